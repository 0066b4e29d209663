#[derive(ftl::Template)]
#[template(source = "${open}
<#if count > 0>some</#if>
<#if title == 3></#if>
${count?string('0.0.0')}
${repeat('a')}")]
struct Page {
    title: String,
    count: u32,
    open: bool,
}

#[ftl::methods]
impl Page {
    fn repeat(&self, times: usize) -> String {
        self.title.repeat(times)
    }
}

fn main() {}

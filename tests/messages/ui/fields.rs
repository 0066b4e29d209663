use ftl::Template;
use std::time::Duration;

#[derive(Template)]
#[template(source = "<#list ids as id>${id}</#list> ${lock} ${times[0]} ${inner}")]
struct Fields<I: Iterator<Item = u8>> {
    ids: I,
    lock: std::sync::Mutex<u8>,
    #[ftl(display)]
    times: Vec<Duration>,
    #[ftl(deref)]
    inner: Duration,
}

#[derive(ftl::Model)]
#[ftl(display)]
struct Plain {
    n: u8,
}

#[derive(ftl::Model)]
struct Misspelt {
    #[ftl(renam = "m")]
    n: u8,
}

#[derive(Template)]
#[template(source = "${plain} ${misspelt.m} ${value}")]
struct Page<T: std::fmt::Display> {
    plain: Plain,
    misspelt: Misspelt,
    value: T,
}

fn render(page: Page<std::io::ErrorKind>) {
    page.render().unwrap();
}

fn main() {}

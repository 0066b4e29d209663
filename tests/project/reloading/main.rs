//! The program that `tests/project/reloading.rs` edits the templates of. It answers each line of
//! its input with a line.

use ftl::Template;

#[derive(Template)]
#[template(path = "page.ftlh")]
struct Page<'a, T: ftl::Model> {
    name: &'a str,
    count: T,
}

#[ftl::methods]
impl<T: ftl::Model> Page<'_, T> {
    fn shout(&self, text: &str) -> String {
        text.to_uppercase()
    }
}

#[derive(Template)]
#[template(path = "parts.ftlh", fragment = "bold")]
struct Fragment {
    text: &'static str,
}

#[derive(Template)]
#[template(source = "<#import 'parts.ftlh' as ui><@ui.bold 'i'/>${'1 + 1'?eval}", ext = "ftlh")]
struct Inline;

fn main() {
    let page = Page { name: "A&B", count: 1200 };
    for line in std::io::stdin().lines() {
        let result = match line.unwrap().as_str() {
            "page" => page.render(),
            "fragment" => Fragment { text: "f" }.render(),
            "inline" => Inline.render(),
            // Compiled code makes no call, so only the interpreter reaches this limit.
            "compiled" => page.render_with(&ftl::Settings::new().max_call_depth(0)).map(|_| "yes".into()).or(Ok("no".into())),
            _ => std::thread::scope(|scope| {
                let renders = || (0..200).map(|_| page.render()).collect::<ftl::Result<Vec<_>>>();
                let threads: Vec<_> = (0..4).map(|_| scope.spawn(renders)).collect();
                let mut pages = std::collections::BTreeSet::new();
                for thread in threads {
                    pages.extend(thread.join().unwrap()?);
                }
                Ok(Vec::from_iter(pages).join("|"))
            }),
        };
        println!("{}", result.unwrap_or_else(|error| error.to_string()).lines().next().unwrap_or_default());
    }
}

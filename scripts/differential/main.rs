//! Renders the trials from the index in the first argument, and prints each result as a JSON line.

#![allow(unused)]

#[macro_use]
mod shop;

type Rendered = Result<String, String>;

macro_rules! render_json {
    ($dir:tt, $path:tt) => {{
        #[derive(ftl::Template)]
        #[template(dir = $dir, path = $path)]
        struct Page {
            #[ftl(flatten)]
            data: serde_json::Value,
        }

        render($dir, $path, &Page { data: serde_json::from_str(shop::JSON).unwrap() })
    }};
}

const TRIALS: &[fn() -> Rendered] = include!("trials.rs");

/// Renders the compiled template, and fails unless the interpreter gives the same answer.
fn render(dir: &str, path: &str, page: &(impl ftl::Template + ftl::Model)) -> Rendered {
    let engine = ftl::Engine::new(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(dir));
    let (compiled, interpreted) = (page.render(), engine.render(path, page));
    if outcome(&compiled) != outcome(&interpreted) {
        return Err(format!("interpreted differently\n{interpreted:?}\ncompiled\n{compiled:?}"));
    }
    compiled.map_err(|error| error.to_string())
}

/// The output, or the kind of the error and its `file:line:column`.
fn outcome(result: &ftl::Result<String>) -> Result<&str, (ftl::ErrorKind, String)> {
    let place = |error: &ftl::Error| error.to_string().split(": ").next().unwrap_or_default().to_owned();
    result.as_deref().map_err(|error| (error.kind(), place(error)))
}

fn main() {
    let start = std::env::args().nth(1).and_then(|index| index.parse().ok()).unwrap_or(0);
    for trial in &TRIALS[start..] {
        println!("{}", serde_json::to_string(&trial()).unwrap());
    }
}

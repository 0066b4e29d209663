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

        render(&Page { data: serde_json::from_str(shop::JSON).unwrap() })
    }};
}

const TRIALS: &[fn() -> Rendered] = include!("trials.rs");

fn render(page: &impl ftl::Template) -> Rendered {
    page.render().map_err(|error| error.to_string())
}

fn main() {
    let start = std::env::args().nth(1).and_then(|index| index.parse().ok()).unwrap_or(0);
    for trial in &TRIALS[start..] {
        println!("{}", serde_json::to_string(&trial()).unwrap());
    }
}

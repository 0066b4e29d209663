//! One test for each case in the `.cases` files. `build.rs` writes them.

#![forbid(unsafe_code)]
// A build of only some topics does not use every helper.
#![cfg_attr(some_topics, allow(dead_code, unused_macros))]

#[macro_use]
mod shop;

/// The output of a case, or the message of its failure.
type Rendered = Result<String, String>;

/// Renders a template with no data, or with JSON as its root.
macro_rules! render {
    ($dir:tt, $path:tt) => {{
        #[derive(ftl::Template)]
        #[template(dir = $dir, path = $path)]
        struct Page {}

        crate::render(&Page {})
    }};
    ($dir:tt, $path:tt, $json:expr) => {{
        #[derive(ftl::Template)]
        #[template(dir = $dir, path = $path)]
        struct Page {
            #[ftl(flatten)]
            data: serde_json::Value,
        }

        crate::render(&Page { data: serde_json::from_str($json).unwrap() })
    }};
}

fn render(page: &impl ftl::Template) -> Rendered {
    page.render().map_err(|error| error.to_string())
}

#[track_caller]
fn assert_output(result: Rendered, expected: &str) {
    assert_eq!(result.unwrap_or_else(|error| panic!("{error}")), expected);
}

#[track_caller]
fn assert_error(result: Rendered, place: &str) {
    let error = result.expect_err("the case must fail");
    assert!(error.contains(&format!("{place}:")), "the error does not name {place}:\n{error}");
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

//! One test for each case in the `.cases` files, which runs it both compiled and interpreted.
//! `build.rs` writes them.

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

        crate::render($dir, $path, &Page {})
    }};
    ($dir:tt, $path:tt, $json:expr) => {{
        #[derive(ftl::Template)]
        #[template(dir = $dir, path = $path)]
        struct Page {
            #[ftl(flatten)]
            data: serde_json::Value,
        }

        crate::render($dir, $path, &Page { data: serde_json::from_str($json).unwrap() })
    }};
}

/// Renders the compiled template, and holds the interpreter to the same answer.
#[track_caller]
fn render(dir: &str, path: &str, page: &impl ftl::Template) -> Rendered {
    let compiled = page.render();
    let interpreted =
        ftl::Engine::new(dir).render_with(path, page, &ftl::Settings::new().max_steps(u64::MAX));
    assert_eq!(
        outcome(&interpreted),
        outcome(&compiled),
        "interpreted: {interpreted:?}\ncompiled: {compiled:?}"
    );
    compiled.map_err(|error| error.to_string())
}

/// The output, or the kind of the error and its `file:line:column`.
fn outcome(result: &ftl::Result<String>) -> Result<&str, (ftl::ErrorKind, String)> {
    let place = |error: &ftl::Error| error.to_string().split(": ").next().unwrap_or_default().to_owned();
    result.as_deref().map_err(|error| (error.kind(), place(error)))
}

/// Interprets a template that does not compile.
fn interpret(dir: &str, path: &str, json: &str) -> Rendered {
    let data: serde_json::Value = serde_json::from_str(json).unwrap();
    ftl::Engine::new(dir).render(path, &data).map_err(|error| error.to_string())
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

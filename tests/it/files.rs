//! Template files as people save them.

use ftl::Template;

macro_rules! saved {
    ($path:literal, $name:expr) => {{
        #[derive(Template)]
        #[template(dir = "tests/templates/saved", path = $path)]
        struct Page {
            name: Option<&'static str>,
        }
        Page { name: $name }.render()
    }};
}

#[test]
fn the_encoding_does_not_show() {
    let results = [
        saved!("utf8-bom.ftl", Some("x")),
        saved!("utf16-le.ftl", Some("x")),
        saved!("utf16-be.ftl", Some("x")),
        saved!("latin1.ftl", Some("x")),
        saved!("mes modèles/été 1.ftl", Some("x")),
    ];
    assert_eq!(results.map(Result::unwrap), ["  é x\n"; 5]);
}

#[test]
fn line_ends_are_kept_and_stripped_alike() {
    assert_eq!(saved!("crlf.ftl", Some("x")).unwrap(), "  é x\r\n");
    assert_eq!(saved!("cr.ftl", Some("x")).unwrap(), "  é x\r");
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    let message = saved!("wide.ftl", None).unwrap_err().to_string();
    let lines: Vec<&str> = message.lines().collect();
    assert!(lines[0].starts_with("wide.ftl:2:9: `name` is missing"), "{message}");
    assert_eq!(lines[1..], ["2 |     b 日本 ${name}", "  |              ^^^^"]);
}

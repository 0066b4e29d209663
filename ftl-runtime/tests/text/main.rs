//! The string built-ins, against FreeMarker's answers and against real parsers.

mod call;
mod case;
mod long_texts;
mod properties;
#[cfg(feature = "regex")]
mod regex;
mod writers;

use ftl_runtime::Settings;
use serde_json::Value as Json;

/// Each line is `[built-in, operand, [argument…], what FreeMarker gives or null for an error]`.
fn check_samples(file: &str) {
    let samples =
        std::fs::read_to_string(format!("{}/tests/text/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut differences = Vec::new();
    for line in samples.lines() {
        let (name, text, arguments, expected): (String, String, Vec<Json>, Option<String>) =
            serde_json::from_str(line).unwrap();
        let result = call::call(&Settings::new(), &name, &text, &arguments);
        if result.as_ref().ok() != expected.as_ref() {
            differences.push(format!("{line} gave {result:?}"));
        }
    }
    assert!(!samples.is_empty() && differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn plain_built_ins_agree_with_freemarker() {
    check_samples("plain.jsonl");
}

#[test]
#[cfg(feature = "regex")]
fn regular_expressions_agree_with_freemarker() {
    check_samples("regex.jsonl");
}

#[test]
fn a_string_for_computers_follows_c_format() {
    for (format, expected) in [
        ("JavaScript", r#""/'\"<\/\x01--\>""#),
        ("JSON", r#""/'\"<\/\u0001--\u003E""#),
        ("Java", r#""/'\"</\u0001-->""#),
        ("XS", "/'\"</\u{1}-->"),
    ] {
        let settings = Settings::new().c_format(format).unwrap();
        assert_eq!(ftl_runtime::text::computer_string(&settings, "/'\"</\u{1}-->").unwrap(), expected);
    }
}

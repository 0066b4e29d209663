//! Regular expressions on long texts, and large ones.

use crate::call::call;
use ftl_runtime::{ErrorKind, Result, Settings};
use serde_json::json;

/// The length of what is left when the matches are removed.
fn rest(settings: &Settings, text: &str, pattern: &str, flags: &str) -> Result<usize> {
    call(settings, "replace", text, &[json!(pattern), json!(""), json!(flags)]).map(|rest| rest.len())
}

#[test]
fn anchors_and_large_repeats_agree_with_freemarker() {
    crate::check_samples("anchors.jsonl");
}

#[test]
fn anchors_need_no_backtracking() {
    let none = Settings::new().max_regex_backtracks(0);
    let line = "word ".repeat(400);
    for ending in ["", "\n", "\r\n", "\u{2028}"] {
        let text = format!("  {line}{ending}");
        assert_eq!(rest(&none, &text, r".*\.txt$", "r").unwrap(), text.len());
        assert_eq!(rest(&none, &text, r"^ +| +$", "r").unwrap(), text.len() - 3);
        assert_eq!(rest(&none, &text, r"(word )+(x|\Z)", "r").unwrap(), 2 + ending.len());
    }
    let lines = "# one\r\ntwo TODO\nthree é\n".repeat(100);
    assert_eq!(rest(&none, &lines, "^#.*", "rm").unwrap(), lines.len() - 500);
    assert_eq!(rest(&none, &lines, ".*TODO$", "rm").unwrap(), lines.len() - 800);
}

#[test]
fn a_long_text_may_backtrack_more() {
    let settings = Settings::new().max_regex_backtracks(100_000);
    let text = "word ".repeat(60_000) + "1x";
    assert_eq!(rest(&settings, &text, r"(?<=\d)x", "r").unwrap(), text.len() - 1);
    let error = rest(&settings, &text, r"(?=w)(\w+ ?)+\1y", "r").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn a_pattern_obeys_the_size_limit() {
    let small = Settings::new().max_value_size(1000);
    for pattern in [r"\pL".repeat(2000), "a".repeat(100_000), r"(?<=\pL{1,500})a".to_owned()] {
        assert_eq!(rest(&small, "abc", &pattern, "r").unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(rest(&small, "abc é-", r"\p{L}{1,5000}\s\pL", "r").unwrap(), 1);
}

#[test]
fn what_the_build_takes_can_be_compiled() {
    let names =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../ftl-formats/src/regex/names.txt"));
    let names = names.unwrap();
    let classes = names.lines().filter_map(|line| match line.split(' ').collect::<Vec<_>>()[..] {
        ["script", _, code] => Some(format!(r"\p{{Is{code}}}")),
        ["block", _, _, name, ..] => Some(format!(r"\p{{In{name}}}")),
        _ => None,
    });
    let all = format!("[{}]", classes.collect::<String>());
    assert_eq!(rest(&Settings::new(), "aж한", &all, "r").unwrap(), 0);
    let too_large = ftl_formats::check_search(r"(?<=\pL{1,100000})a", "", true);
    assert!(too_large.unwrap_err().contains("too much memory"));
}

//! The benchmark of constructs leaves out no built-in, so that no slow one can hide.

use ftl_syntax::builtins::FAMILIES;
use std::fs;

/// These fail the build or run the interpreter, so there is no compiled code to measure.
const NOT_COMPILED: [&str; 4] = ["api", "eval", "interpret", "new"];

fn starts_with_name(text: &str, name: &str) -> bool {
    text.strip_prefix(name)
        .is_some_and(|rest| !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_'))
}

/// A row starts on a line of its own, with its label and then its template.
fn is_row_of(line: &str, name: &str) -> bool {
    let Some((label, template)) =
        line.trim_start().strip_prefix("\"?").and_then(|row| row.split_once("\", "))
    else {
        return false;
    };
    starts_with_name(&format!("{label} "), name)
        && template.split('?').any(|used| starts_with_name(used, name))
}

#[test]
fn every_built_in_has_a_row() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/src/bin/constructs");
    let rows: String =
        fs::read_dir(folder).unwrap().map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let names = FAMILIES.into_iter().flat_map(|(_, family)| family).map(|built_in| built_in.name);
    let missing: Vec<_> = names
        .filter(|name| !NOT_COMPILED.contains(name) && !rows.lines().any(|line| is_row_of(line, name)))
        .collect();
    assert!(missing.is_empty(), "{folder} has no row for {missing:?}");
}

#[test]
fn a_row_must_use_the_built_in_that_it_names() {
    assert!(is_row_of(r#"    "?trim, twice", "${a?trim?trim}","#, "trim"));
    assert!(!is_row_of(r#"    "?trim", "${a?trim_to_null}","#, "trim"));
    assert!(!is_row_of(r#"    "?trim_to_null", "${a?trim}","#, "trim"));
}

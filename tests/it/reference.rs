//! Holds `docs/built-ins.md` against the table of built-ins.

use ftl_syntax::builtins::{BuiltIn, FAMILIES};
use std::fmt::Write;

fn row(built_in: &BuiltIn) -> String {
    let required = built_in.required.iter().map(|(name, _)| (*name).to_owned());
    let optional = built_in.optional.iter().map(|(name, _)| format!("[{name}]"));
    let arguments: Vec<String> =
        required.chain(optional).chain(built_in.variadic.then(|| "…".to_owned())).collect();
    let call = if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(", ")) };
    let missing = if built_in.may_be_missing { " Can be missing." } else { "" };
    let feature = built_in
        .feature
        .map(|feature| format!(" Needs `{feature:?}`.").replace("`D", "`d").replace("`R", "`r"));
    format!("| `?{}{call}` | {}{missing}{} |", built_in.name, built_in.summary, feature.unwrap_or_default())
}

#[test]
fn the_reference_lists_every_built_in() {
    let mut expected = String::new();
    for (heading, family) in FAMILIES {
        let rows: Vec<String> = family.iter().map(row).collect();
        writeln!(expected, "\n## {heading}\n\n| Built-in | Gives |\n| --- | --- |\n{}", rows.join("\n"))
            .unwrap();
    }
    let page = include_str!("../../docs/built-ins.md");
    assert!(page.ends_with(&expected), "docs/built-ins.md must end with:\n{expected}");
}

//! `[lints]`, the comments that allow a lint, and the page that lists them.

use crate::{assert_lints, compiled, lints_of};
use ftl_project::Lint;

const PAGE: [(&str, &str); 1] = [("main.ftlh", "<a class=${x} href='/${x?size}'>")];

#[test]
fn a_lint_s_own_level_counts_before_all() {
    assert_eq!(lints_of(&PAGE, ""), "unquoted_attribute number_in_url");
    assert_eq!(lints_of(&PAGE, "[lints]\nnumber_in_url = 'warn'\nall = 'allow'"), "number_in_url");
    let denied = compiled(&PAGE, "[lints]\nall = 'deny'\nnumber_in_url = 'allow'");
    let errors: Vec<_> = denied.errors.iter().map(|error| (error.lint, error.is_warning)).collect();
    assert_eq!((errors, denied.warnings), (vec![(Some("unquoted_attribute"), false)], vec![]));
}

#[test]
fn a_wrong_name_or_level_is_a_mistake_in_the_settings() {
    let error = |settings| compiled(&PAGE, settings).errors.remove(0).to_string();
    assert!(error("[lints]\nnumber_in_urls = 'deny'").contains("did you mean `number_in_url`?"));
    assert!(error("[lints]\nall = 'error'").starts_with("ftl.toml:2:"));
}

#[test]
fn comments_allow_a_line_or_a_file() {
    assert_lints(&[
        ("<#-- ftl:allow name_context -->\n<a ${x}>\n<a ${x}>", "name_context"),
        ("<#-- ftl:allow url_context, name_context: both are checked -->\n<a ${x} href='?${x}'>", ""),
        ("<#-- ftl:allow url_context -->\n<a ${x}>", "name_context"),
        ("<#-- ftl:allow-file name_context -->\n\n<a ${x}>\n<a ${x} b=${x}>", "unquoted_attribute"),
        ("<#macro m v><a ${v}></#macro>\n<#-- ftl:allow all -->\n<@m x/>", ""),
        ("<#-- ftl:allow name_contxt -->\n<a ${x}>", "unknown_lint name_context"),
    ]);
}

#[test]
fn a_mistake_in_a_literal_warns() {
    let warning = compiled(&[("main.ftl", "<#assign a = {'name': 1}>\n${a.nmae}")], "").warnings.remove(0);
    assert_eq!((warning.lint, warning.line), (Some("mistake"), 2));
    assert_eq!(warning.help.as_deref(), Some("did you mean `name`?"));
}

#[test]
fn the_manual_lists_every_lint_and_its_examples_warn() {
    let rows = include_str!("../../../docs/lints.md").lines().filter_map(|line| line.strip_prefix("| `"));
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('`').collect()).collect();
    let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).collect();
    assert_eq!(rows.iter().map(|row| row[0]).collect::<Vec<_>>(), names);
    let pages: Vec<_> = rows.iter().filter(|row| row[2].starts_with('<')).collect();
    assert!(pages.len() > 10);
    assert_lints(&pages.iter().map(|row| (row[2], row[0])).collect::<Vec<_>>());
    let fixes = pages.iter().filter_map(|row| row.get(4)).filter(|fix| fix.starts_with('<'));
    assert_lints(&fixes.map(|fix| (*fix, "")).collect::<Vec<_>>());
}

#[test]
fn what_a_computed_include_cannot_do_warns() {
    let files = [("main.ftl", "<#include 'part-${name}.ftl'>"), ("part-a.ftl", "${x?api}")];
    assert_eq!(lints_of(&files, ""), "mistake");
}

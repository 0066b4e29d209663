//! The lints, on data whose types show only at run time, so that no finding waits for rustc.

mod contexts;
mod flow;
mod levels;

use ftl_compiler::{Compiled, DynamicParts, Features, Request, Root, Source, compile};

/// Compiles the first template, in a project with these settings.
fn compiled(files: &[(&str, &str)], settings: &str) -> Compiled {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("templates")).unwrap();
    std::fs::write(folder.path().join("ftl.toml"), settings).unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join("templates").join(name), text).unwrap();
    }
    let dynamic = DynamicParts { has_rest: true, ..DynamicParts::default() };
    compile(&Request {
        project: folder.path().to_owned(),
        dir: None,
        source: Source::Path(files[0].0.to_owned()),
        strict: false,
        fragment: None,
        root: Root { name: "Page".to_owned(), is_open: true, dynamic, ..Root::default() },
        features: Features { dates: true, regex: true, locales: true },
        library: "::ftl".to_owned(),
    })
}

/// The names of the lints that warn, with spaces between them.
fn lints_of(files: &[(&str, &str)], settings: &str) -> String {
    let Compiled { errors, warnings, .. } = compiled(files, settings);
    assert_eq!(errors, [], "{files:?}");
    warnings.iter().map(|warning| warning.lint.unwrap()).collect::<Vec<_>>().join(" ")
}

/// Asserts what each HTML page is warned of.
#[track_caller]
fn assert_lints(pages: &[(&str, &str)]) {
    let found = pages.iter().map(|(page, expected)| (page, expected, lints_of(&[("main.ftlh", page)], "")));
    let wrong: Vec<_> = found.filter(|(_, expected, found)| found != *expected).collect();
    assert!(wrong.is_empty(), "page, expected and found: {wrong:#?}");
}

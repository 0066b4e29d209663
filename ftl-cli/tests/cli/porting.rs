//! What `ftl.toml` has for sites that come from Java.

use crate::{Folder, run_in};

#[test]
fn a_prefix_leads_to_its_folders() {
    let folder = Folder::with(&[
        ("ftl.toml", "[prefixes]\n'component://common' = 'common'\n'/theme/' = ['dark', 'base']"),
        ("templates/page.ftl", "<#include 'component://common/parts/a.ftl'><#include '/theme/${name}.ftl'>"),
        ("common/parts/a.ftl", "<#include '../b.ftl'>"),
        ("common/b.ftl", "<#include '/common/c.ftl'>"),
        ("common/c.ftl", "common text"),
        ("dark/top.ftl", "dark top"),
        ("base/top.ftl", "base top"),
        ("base/end.ftl", "base end"),
    ]);
    let code = folder.run(&["expand", "templates/page.ftl"]).out;
    let has = ["common text", "dark top", "base top", "base end"].map(|text| code.contains(text));
    assert_eq!(has, [true, true, false, true]);
    folder.assert_finds(&["templates", "common"], &[]);
    folder.write("common/c.ftl", b"${c?upper_cas}");
    folder.assert_finds(&["templates"], &["common/c.ftl:1:"]);
}

#[test]
fn a_prefix_must_be_a_name_and_lead_to_a_folder() {
    let folder =
        Folder::with(&[("ftl.toml", "[prefixes]\n'../up' = '.'\nlib = 'nowhere'"), ("templates/a.ftl", "")]);
    folder.assert_finds(
        &["templates"],
        &[
            "ftl.toml:2:2: no template's name can start with `../up`",
            "ftl.toml:3:8: there is no folder `nowhere`",
        ],
    );
}

#[test]
fn directives_of_the_data_are_declared_once() {
    let folder = Folder::with(&[("templates/a.ftl", "<@url>/</@url><@cms_menu/><@other/>")]);
    let found = folder.mistakes(&["templates"]);
    assert!(found.len() == 3 && found[0].contains("add `directives = [\"url\"]` to `ftl.toml`"), "{found:?}");
    folder.write("ftl.toml", b"directives = ['url', 'cms_*']");
    folder.assert_finds(&["templates"], &["templates/a.ftl:1:29: unknown macro `other`"]);
}

/// What `ftl vars` printed for the folder that it is in. Including it proves that it compiles.
#[allow(dead_code)]
mod starter {
    include!("../site/pages.rs");
}

#[test]
fn the_structs_for_a_folder_compile_with_their_templates() {
    let run = run_in(env!("CARGO_MANIFEST_DIR").as_ref(), &["vars", "tests/site"]);
    assert_eq!(run.out.replace("\\\\", "/"), include_str!("../site/pages.rs").replace("\r\n", "\n"));
}

#[test]
fn a_broken_page_is_reported_and_the_others_are_printed() {
    let run = Folder::with(&[("templates/a.ftl", "<#if>"), ("templates/b.ftl", "${x}")])
        .run(&["vars", "templates"]);
    assert!(run.status == 1 && run.err.contains("a.ftl:1:"), "{run:?}");
    assert!(run.out.contains("struct B {") && !run.out.contains("struct A {"), "{run:?}");
}

#[test]
fn what_one_of_many_computed_includes_reads_is_optional() {
    let folder = Folder::with(&[("a.ftl", "<#include 'skins/${skin}.ftl'>"), ("skins/dark.ftl", "${moon}")]);
    (0..100).for_each(|number| folder.write(&format!("skins/{number}.ftl"), b"plain"));
    let run = folder.run(&["vars", "a.ftl"]);
    assert!(run.out.contains("moon: Option<String>,"), "{run:?}");
}

#[test]
fn a_java_method_without_the_option_names_both_ways_on() {
    let folder = Folder::with(&[("templates/a.ftl", "${name?trim.length()}")]);
    let found = folder.mistakes(&["templates"]);
    assert!(
        found.len() == 1 && found[0].contains("`x?length`") && found[0].contains("`java_methods`"),
        "{found:?}"
    );
    folder.write("ftl.toml", b"java_methods = true");
    folder.assert_finds(&["templates"], &[]);
    for (source, mistake) in [
        ("${a?c.length(1)}", "1:7: `length` does not take 1 argument"),
        ("${a?c.substring('b')}", "1:17: `substring` takes a number here, but `'b'` is a string"),
        ("<#if a?c.length()></#if>", "1:6: expected a boolean"),
        ("${a?c.split('(')[0]}", "1:13: "),
    ] {
        folder.write("templates/a.ftl", source.as_bytes());
        folder.assert_finds(&["templates"], &[&format!("templates/a.ftl:{mistake}")]);
    }
}

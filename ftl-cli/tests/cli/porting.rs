//! What `ftl.toml` has for sites that come from Java.

use crate::Folder;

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

//! `ftl check`

use crate::{Folder, utf16};

#[test]
fn the_status_tells_success_from_mistakes_and_wrong_usage() {
    let folder =
        Folder::with(&[("good.ftl", "${any.thing}"), ("bad.ftl", "${a?uper_case}"), ("empty/a.png", "")]);
    assert_eq!(folder.run(&["check", "good.ftl"]).err, "checked 1 template: no mistakes\n");
    let bad = folder.run(&["check", "."]);
    assert!(bad.err.starts_with("error: bad.ftl:1:5: ") && !bad.err.contains('\x1b'), "{bad:?}");
    assert!(bad.err.ends_with("did you mean `?upper_case`?\n\nchecked 2 templates: 1 mistake\n"), "{bad:?}");
    assert_eq!(bad.status, 1);
    folder.assert_finds(
        &["absent.ftl", "empty"],
        &["absent.ftl: cannot read", "empty: there are no templates"],
    );
    for arguments in [&[][..], &["check"], &["check", "--format", "xml", "."], &["vars"]] {
        assert_eq!(folder.run(arguments).status, 2);
    }
}

#[test]
fn includes_calls_and_built_ins_are_checked() {
    let folder = Folder::with(&[
        ("ui.ftl", "<#macro button label>${label}</#macro>\n<#macro unused>${1?string('0.0.0')}</#macro>"),
        ("a.ftl", "<#import 'ui.ftl' as ui>\n<@ui.button lable='x'/>\n<@ui.buton/>\n<@button label='x'/>"),
        ("b.ftl", "<#include 'iu.ftl'>\n${code?eval}"),
        ("c.ftl", "<#macro card></#macro><@crad/><#if extra??><@extra/></#if>"),
        ("d.ftl", "<#-- @ftlvariable name='repeat' type='crate::Repeat' --><@repeat/>"),
    ]);
    folder.assert_finds(
        &["."],
        &[
            "a.ftl:2:13: `button` has no parameter `lable`",
            "a.ftl:3:6: the namespace `ui` has no `buton`",
            "a.ftl:4:3: unknown macro `button` (`ui.ftl` defines it",
            "b.ftl:1:11: there is no template `iu.ftl`",
            "b.ftl:2:",
            "c.ftl:1:25: unknown macro `crad` (did you mean `card`?)",
            "ui.ftl:2:",
        ],
    );
}

#[test]
fn a_partial_may_count_on_its_includer() {
    let folder = Folder::with(&[
        (
            "page.ftl",
            "<#macro m></#macro><#assign n = 0><#setting boolean_format='y,n'><#include 'part.ftl'>",
        ),
        ("part.ftl", "<@m/><#assign n++>${n} ${true} ${user.name}"),
    ]);
    folder.assert_finds(&["."], &[]);
    folder.assert_finds(&["part.ftl"], &[]);
}

#[test]
fn libraries_candidates_and_raw_files_are_not_taken_for_pages() {
    let folder = Folder::with(&[
        ("templates/page.ftl", "<#assign n = 0><#include 'parts/${x}.ftl'><#include 'raw.txt' parse=false>"),
        ("templates/parts/bump.ftl", "<#assign n++>"),
        ("templates/raw.txt", "<#if ${"),
        ("templates/library.ftl", "<#macro run><@.main.hook/></#macro>"),
    ]);
    folder.assert_finds(&["."], &[]);
}

#[test]
fn a_mistake_in_a_shared_file_is_reported_once() {
    let include = "<#include 'part.ftl'><#include 'broken.ftl'>";
    let folder =
        Folder::with(&[("a.ftl", include), ("b.ftl", include), ("part.ftl", "${a??}"), ("broken.ftl", "${")]);
    folder.assert_finds(&[".", "a.ftl"], &["broken.ftl:1:", "part.ftl:1:3: cannot print"]);
    assert!(folder.run(&["check", "a.ftl"]).err.contains("reached from a.ftl:1:1"));
}

#[test]
fn a_folder_that_threads_share_gives_each_mistake_once_and_in_order() {
    let folder = Folder::with(&[("part.ftl", "${a??}"), ("first.ftl", "${"), ("whole.ftl", "${")]);
    (0..200).for_each(|page| folder.write(&format!("page{page}.ftl"), b"<#include 'part.ftl'>"));
    folder.assert_finds(&["."], &["first.ftl:1:", "part.ftl:1:3: cannot print", "whole.ftl:1:"]);
}

#[test]
fn syntax_only_accepts_what_freemarker_parses() {
    let folder = Folder::with(&[
        (
            "a.ftl",
            "<#include 'absent.ftl'><@nothing/>${x?eval}${'C'?new()}<#setting classic_compatible=true>",
        ),
        ("templates/b.html", "${x?html}"),
        ("c.ftl", "<#if x>"),
    ]);
    folder.write("latin.ftl", b"caf\xE9");
    folder.assert_finds(&["--syntax-only", "."], &["c.ftl:1:"]);
}

#[test]
fn the_root_is_found_or_given() {
    let folder = Folder::with(&[
        ("templates/mail/a.ftl", "<#include '/base.ftl'>"),
        ("templates/base.ftl", ""),
        ("views/mail/a.ftl", "<#include '../base.ftl'>"),
        ("views/base.ftl", ""),
    ]);
    folder.assert_finds(&["views/../templates/mail/a.ftl", "views"], &[]);
    folder.assert_finds(&["views/mail"], &["views/mail/a.ftl:1:11: the name \"../base.ftl\" leaves"]);
    folder.assert_finds(&["views/mail", "--root", "views"], &[]);
    folder.assert_finds(
        &["views/base.ftl", "--root", "templates"],
        &["views/base.ftl: this is not under the root"],
    );
}

#[test]
fn files_are_read_as_people_save_them() {
    let text = "é\r\n${a??}\r\n";
    let folder = Folder::with(&[("a b/bom é.FTL", &format!("\u{feff}{text}")), (".hidden/a.ftl", "${")]);
    folder.write("utf16.ftl", &utf16(text));
    folder.write("japanese.ftl", b"<#ftl encoding='Shift_JIS'>\x93\xFA");
    folder.assert_finds(&["."], &["a b/bom é.FTL:2:3: cannot print", "utf16.ftl:2:3: cannot print"]);
}

#[cfg(unix)]
#[test]
fn linked_folders_are_a_part_of_the_root() {
    let folder =
        Folder::with(&[("templates/base.ftl", ""), ("theme/a.ftl", "<#include '../base.ftl'>${a??}")]);
    for (target, link) in [("../theme", "templates/skin"), (".", "templates/loop")] {
        std::os::unix::fs::symlink(target, folder.0.path().join(link)).unwrap();
    }
    folder.assert_finds(&["templates"], &["templates/skin/a.ftl:1:27: cannot print"]);
}

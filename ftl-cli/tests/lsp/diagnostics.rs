//! Diagnostics on unsaved text, and their quick fixes.

use crate::{PAGE, UI, site};

const IMPORT: &str = r#"<#import "lib/ui.ftlh" as ui>"#;
const NONE: [&str; 0] = [];

#[test]
fn mistakes_come_and_go_with_the_unsaved_text() {
    let mut client = site();
    assert_eq!(
        client.check(PAGE, "é😀\r\n😀 ${title?uper_case}"),
        ["error at uper_case: unknown built-in `?uper_case`; help: did you mean `?upper_case`?"]
    );
    assert_eq!(client.check(PAGE, "${title}"), NONE);
    let found = client.check(PAGE, &format!("{IMPORT}<@ui.card/>"));
    assert!(
        matches!(&found[..], [only] if only.starts_with("error at ui.card") && only.contains("person")),
        "{found:?}"
    );
    client.close(PAGE);
    client.await_diagnostics(PAGE, 0);
}

#[test]
fn suggestions_are_quick_fixes() {
    let mut client = site();
    for (wrong, right) in [
        ("${title?uper_case}", "${title?upper_case}"),
        ("${.locle}", "${.locale}"),
        ("<#lst users as u></#list>", "<#list users as u></#list>"),
        ("<#if true><#elif false></#if>", "<#if true><#elseif false></#if>"),
        ("<#list users as u></#lsit>", "<#list users as u></#list>"),
        ("<#setting number_fromat='0'>", "<#setting number_format='0'>"),
        ("<#include '/lib/iu.ftlh'>", "<#include '/lib/ui.ftlh'>"),
        ("<@ui.crad user/>", "<@ui.card user/>"),
        ("<@ui.card person=user wdie=true/>", "<@ui.card person=user wide=true/>"),
        ("<#macro footer></#macro><@fotoer/>", "<#macro footer></#macro><@footer/>"),
    ] {
        client.type_in(PAGE, &format!("{IMPORT}😀{wrong}"));
        let edit = client.fixes(PAGE)[0]["edit"]["changes"][client.uri(PAGE)][0].clone();
        assert!(!edit.is_null(), "{wrong}: {:?}", client.diagnostics(PAGE));
        assert_eq!(client.applied(PAGE, &edit), format!("{IMPORT}😀{right}"));
    }
}

#[test]
fn editing_an_import_refreshes_the_templates_that_use_it() {
    let mut client = site();
    assert_eq!(client.check(PAGE, &format!("{IMPORT}<@ui.card user/>")), NONE);
    client.type_in("templates/lib/ui.ftlh", &UI.replace("card", "cart"));
    assert!(client.await_diagnostics(PAGE, 1)[0].ends_with("did you mean `cart`?"));
    client.close("templates/lib/ui.ftlh");
    client.await_diagnostics(PAGE, 0);
    client.write("templates/lib/ui.ftlh", "<#macro card person>\n${person?nope}</#macro>");
    let found = client.await_diagnostics(PAGE, 1);
    assert!(
        found[0].starts_with(&format!("error at {IMPORT}: lib/ui.ftlh:2: unknown built-in")),
        "{found:?}"
    );
}

#[test]
fn a_file_counts_before_it_is_saved_and_when_it_appears() {
    let mut client = site();
    assert_eq!(client.check(PAGE, "<#include 'new.ftlh'>\n<#include 'more/new.ftlh'>").len(), 2);
    client.type_in("templates/new.ftlh", "text");
    client.await_diagnostics(PAGE, 1);
    client.write("templates/more/new.ftlh", "text");
    client.await_diagnostics(PAGE, 0);
}

#[test]
fn a_mistake_in_the_settings_shows_in_the_template() {
    let mut client = site();
    assert_eq!(client.check(PAGE, "${title}"), NONE);
    client.write("ftl.toml", "\nrots = []");
    assert!(client.await_diagnostics(PAGE, 1)[0].starts_with("error at : ftl.toml:2: unknown key `rots`"));
}

#[test]
fn eval_is_a_mistake_only_without_the_interpreter() {
    let mut client = site();
    assert_eq!(client.check(PAGE, "${title?eval}").len(), 1);
    client.write(
        "Cargo.toml",
        &crate::MANIFEST.replace("'0.1'", "{ version = '0.1', features = ['interpreter'] }"),
    );
    client.await_diagnostics(PAGE, 0);
}

#[test]
fn a_lint_is_a_warning() {
    let found = site().check(PAGE, "<p class=${title}>");
    assert!(
        matches!(&found[..], [only] if only.starts_with("warning at title") && only.contains("quotes")),
        "{found:?}"
    );
}

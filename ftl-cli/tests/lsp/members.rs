//! Wrong members, found with the types from the Rust sources.

use crate::{MAIN, MODELS, PAGE, UI, site, site_with};

const IMPORT: &str = r#"<#import "lib/ui.ftlh" as ui>"#;
const NONE: [&str; 0] = [];

#[test]
fn a_wrong_member_is_a_warning_with_a_fix() {
    let mut client = site();
    assert_eq!(
        client.check(PAGE, "${user.address.cty}"),
        [
            "warning at cty: `user.address` is of the type `Address`, which has no member `cty`; help: did you mean `city`?"
        ]
    );
    for (text, wrong, right) in [
        ("${NAME}", "titel", "title"),
        ("${NAME(user)}", "linkTp", "linkTo"),
        ("${user.NAME}", "first_name", "firstName"),
        ("${user['NAME']}", "aeg", "age"),
        ("${user.NAME()}", "fulName", "fullName"),
        ("${users[0].NAME}", "aeg", "age"),
        ("<#assign card = {'who': user}>${card.who.NAME}", "aeg", "age"),
        ("${user.NAME()}", "getFristName", "getFirstName"),
        ("${user.getAddress().NAME}", "zpi", "zip"),
        ("<#list users as u><#if u.address??>${u.address.NAME}</#if></#list>", "cty", "city"),
        ("<#list users><#items as user>${user.NAME}</#items></#list>", "aeg", "age"),
        ("${users?filter(u -> u.NAME gt 1)?size}", "aeg", "age"),
        (
            "<#assign first = users?first><#if user.age gt 1><#assign first = user></#if>${first.NAME}",
            "aeg",
            "age",
        ),
        ("<@ui.card user; home>${home.NAME}</@>", "cty", "city"),
    ] {
        let text = format!("{IMPORT}{text}");
        let found = client.check(PAGE, &text.replace("NAME", wrong));
        assert!(
            matches!(&found[..], [only] if only.starts_with("warning") && only.contains(wrong)),
            "{text}: {found:?}"
        );
        let edit = client.fixes(PAGE)[0]["edit"]["changes"][client.uri(PAGE)][0].clone();
        assert_eq!(client.applied(PAGE, &edit), text.replace("NAME", right));
    }
    assert!(
        client.check(PAGE, "${user.nothing}")[0].contains("its members: firstName, age, address, fullName")
    );
    assert!(client.check(PAGE, "${users.size}")[0].contains("`?size`"));
}

#[test]
fn what_the_build_excuses_is_no_mistake() {
    let mut client = site();
    for text in [
        "${user.nickname!'none'} ${(user.boss.name)!}",
        "<#if user.nickname??>${user.nickname} ${user.other}</#if>",
        "<#if false>${nothing}</#if>",
        "<#macro uncalled>${nothing}</#macro>",
        "<#macro m x><#if x?is_sequence>${x[0].age}<#elseif x?is_hash>${x.age}</#if></#macro><@m title/><@m user/>",
        "${user.getFirstName()} ${user.full_name} ${user.toString()} ${title.equals('a')?c}",
    ] {
        assert_eq!(client.check(PAGE, text), NONE, "{text}");
    }
}

#[test]
fn what_cannot_be_resolved_raises_no_alarm() {
    let (main, text) =
        (MAIN.replace("user: &'a Person", "user: Other"), "${user.anything.more} ${user.call()}");
    for items in [
        "",
        "use elsewhere::Other;",
        "type Other = serde_json::Value;",
        "struct Other { id: u8 } impl ftl::Model for Other {}",
        "#[derive(Model)] struct Other { #[ftl(flatten)] rest: serde_json::Value }",
        "#[derive(Model)] struct Other { #[ftl(serde)] anything: Person, #[ftl(deref)] call: Few }",
        "#[adds_fields] #[derive(Model)] struct Other {}",
        "#[derive(Model)] #[ftl(from_a_later_version)] struct Other {}",
        "#[derive(Model)] struct Other {} #[ftl::methods] impl Other { getters!(); }",
        "#[derive(Model)] struct Other {} macro_rules! m { ($t:ty) => { #[ftl::methods] impl $t {} } }",
        "#[cfg(a)] #[derive(Model)] struct Other {} #[cfg(not(a))] type Other = Person;",
    ] {
        assert_eq!(
            site_with(&[("src/main.rs", &format!("{main}{items}"))]).check(PAGE, text),
            NONE,
            "{items}"
        );
    }
    let known = format!("{main}#[derive(Model)] struct Other {{}}");
    assert_eq!(site_with(&[("src/main.rs", &known)]).check(PAGE, text).len(), 2);
}

#[test]
fn javas_methods_count_where_they_are_asked_for() {
    let text = "${title.toUpperCase()} ${users.size()}";
    assert_eq!(site().check(PAGE, text).len(), 2);
    assert_eq!(site_with(&[("ftl.toml", "java_methods = true")]).check(PAGE, text), NONE);
    let main = MAIN.replace("\"page.ftlh\"", "\"page.ftlh\", java_methods");
    assert_eq!(site_with(&[("src/main.rs", &main)]).check(PAGE, text), NONE);
}

#[test]
fn a_mistake_in_a_macro_shows_there_and_at_the_call() {
    let mut client = site();
    let found = client.check("templates/lib/ui.ftlh", &UI.replace("firstName", "frstName"));
    assert!(found[0].starts_with("warning at frstName: `person` is of the type `User`"), "{found:?}");
    let found = client.check(PAGE, &format!("{IMPORT}<@ui.card user/>"));
    assert!(found[0].starts_with("warning at <@ui.card user/>: lib/ui.ftlh:2: `person`"), "{found:?}");
    let related = &client.published[&client.uri(PAGE)]["diagnostics"][0]["relatedInformation"][0]["location"];
    assert_eq!(client.text_in("templates/lib/ui.ftlh", &related["range"]), "frstName");
}

#[test]
fn editing_rust_refreshes_the_templates_saved_or_not() {
    let mut client = site();
    assert_eq!(client.check("templates/row.ftlh", "${row.age}"), NONE);
    client.type_in("src/models.rs", &MODELS.replace("age", "years"));
    client.await_diagnostics("templates/row.ftlh", 1);
    client.close("src/models.rs");
    client.await_diagnostics("templates/row.ftlh", 0);
    client.write("src/models.rs", &MODELS.replace("age", "ages"));
    assert!(client.await_diagnostics("templates/row.ftlh", 1)[0].ends_with("did you mean `ages`?"));
}

#[test]
fn declared_variables_are_all_the_data_only_for_a_build_script() {
    let text = r#"<#-- @ftlvariable name="home" type="crate::models::Address" -->${home.cty} ${hme}"#;
    assert_eq!(site().check("templates/other.ftlh", text).len(), 1);
    let script = r#"fn main() { ftl::build::Templates::new().write("templates.rs").unwrap() }"#;
    assert_eq!(site_with(&[("build.rs", script)]).check("templates/other.ftlh", text).len(), 2);
}

#[test]
fn an_inline_template_is_checked_in_its_rust_file() {
    let inline =
        "#[derive(Template)] #[template(source = r#\"é\n${user.aeg}\"#)] struct Short { user: Person }";
    let found = site().check("src/main.rs", &format!("{MAIN}{inline}"));
    assert!(matches!(&found[..], [only] if only.starts_with("warning at aeg")), "{found:?}");
}

//! Hover, definitions and references.

use crate::{MODELS, PAGE, UI, site, site_with};

const IMPORT: &str = r#"<#import "lib/ui.ftlh" as ui>"#;

#[test]
fn hover_gives_types_signatures_and_comments() {
    let mut client = site();
    for (text, shown) in [
        ("${ti‸tle}", "title: &'a str\nShown in the tab."),
        ("${user.‸address.city}", "address: Option<Box<Address>>"),
        ("${user.full_name‸()}", "fn full_name(&self) -> String\nBoth names."),
        ("<#list users as u>${‸u}</#list>", "u: Person"),
        ("<#assign n = users?size>${‸n}", "n: number"),
        ("<@ui.ca‸rd user/>", "<#macro card person wide=false>\nA box for one person."),
        (
            "${users?jo‸in(', ')}",
            "?join(separator, [if_empty], [ending])\nThe items as one string, skipping missing ones.",
        ),
        ("<#li‸st users as u>", "<#list items as item>"),
        ("te‸xt", ""),
    ] {
        assert_eq!(client.hover(PAGE, &format!("{IMPORT}{text}")), shown, "{text}");
    }
}

#[test]
fn hover_on_a_parameter_gives_the_type_from_each_caller() {
    let text = "<#macro show value>${val‸ue}</#macro><@show title/><@show user.age/><@show title/>";
    assert_eq!(site().hover(PAGE, text), "value: &'a str\nvalue: u8");
}

#[test]
fn definitions_are_in_rust_and_in_templates() {
    let mut client = site();
    for (text, place) in [
        ("${user.first‸Name}", "src/models.rs:6:first_name"),
        ("${user.getA‸ge()}", "src/models.rs:7:age"),
        ("${link‸To(user)}", "src/main.rs:16:link_to"),
        ("<@ui.c‸ard user/>", "templates/lib/ui.ftlh:2:card"),
        ("<@ui.card wi‸de=true/>", "templates/lib/ui.ftlh:2:wide"),
        ("<@u‸i.card user/>", "templates/lib/ui.ftlh:1:"),
        ("<#include 'r‸ow.ftlh'>", "templates/row.ftlh:1:"),
        ("\n<#assign n = 1>\n<#assign n++>${‸n}", "templates/page.ftlh:2:n"),
    ] {
        assert_eq!(client.places("definition", PAGE, &format!("{IMPORT}{text}")), [place], "{text}");
    }
}

#[test]
fn references_are_found_in_all_templates() {
    let other = r#"<#import "lib/ui.ftlh" as parts><@parts.card x/><#macro card></#macro><@card/>"#;
    let mut client = site_with(&[("templates/other.ftlh", other)]);
    assert_eq!(
        client.places("references", "templates/lib/ui.ftlh", &UI.replace("card", "ca‸rd")),
        ["templates/lib/ui.ftlh:2:card", "templates/other.ftlh:1:card", "templates/page.ftlh:1:card"]
    );
    let uses = [
        "src/models.rs:6:first_name",
        "templates/lib/ui.ftlh:2:firstName",
        "templates/page.ftlh:2:firstName",
    ];
    let page =
        format!("{IMPORT}<@ui.card user/>\n${{users[0].first‸Name}} ${{{{'firstName': 1}}.firstName}}");
    assert_eq!(client.places("references", PAGE, &page), uses);
    assert_eq!(client.places("references", "src/models.rs", &MODELS.replace("first_", "first‸_")), uses);
}

#[test]
fn references_keep_variables_of_one_name_apart() {
    let text = "<#list users as u>\n${‸u.age}</#list>\n<#list users as u>${u.age}</#list>";
    assert_eq!(
        site().places("references", PAGE, text),
        ["templates/page.ftlh:1:u", "templates/page.ftlh:2:u"]
    );
}

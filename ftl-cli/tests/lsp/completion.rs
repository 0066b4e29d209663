//! Completion in code that is not finished.

use crate::{PAGE, site};

const IMPORT: &str = r#"<#import "lib/ui.ftlh" as ui>"#;
const USER: &str = "firstName age address fullName";

#[test]
fn members_are_offered_wherever_the_code_stops() {
    let mut client = site();
    for text in [
        "${user.‸",
        "${user.fi‸}",
        "<#if user.‸\n<p>Don't stop</p></#if>",
        "<#if (title?length > 1 && user.‸",
        r#"<a href="${user.‸">x</a> <a href="y">"#,
        r#"<#assign text = "Hi ${user.‸"#,
        "${users?filter(u -> u.‸",
        "${linkTo(users[0].‸",
        "<#list users as u><#if u.age gt 1>${u.‸</#list>",
        "<#list users><ul><#items as u>${u.‸",
        "<#assign both = {'a': users + users}>${both.a[1].‸",
        "${broken + } <#nonsense> </#if> ${.data_model.user.‸",
        "${user['‸']}",
    ] {
        assert_eq!(client.complete(PAGE, text), USER, "{text}");
    }
    assert_eq!(client.complete(PAGE, &format!("{IMPORT}${{ui.oldest(users).‸")), USER);
    assert_eq!(client.complete(PAGE, &format!("{IMPORT}<@ui.card user; home>${{home.‸")), "city zip");
    assert_eq!(client.complete(PAGE, "${users?map(u -> u.address)?first.‸"), "city zip");
}

#[test]
fn variables_are_offered_only_in_their_scope() {
    let (mut client, data) = (site(), "title user users linkTo");
    assert_eq!(client.complete(PAGE, "<#assign a = 1><#list users as u>${‸"), format!("u a {data}"));
    assert_eq!(client.complete(PAGE, "<#list users as u><#else>${‸}</#list><#assign later = 1>"), data);
    assert_eq!(client.complete(PAGE, "<#macro m p><#local l = 1>${‸}</#macro>"), format!("l p m {data}"));
    assert_eq!(client.complete(PAGE, "<#macro m p><#local l = 1></#macro>${‸"), format!("m {data}"));
    for text in ["user.‸", "<#-- ${user.‸} -->", "<#noparse>${user.‸}</#noparse>", "${'user.‸'}"] {
        assert_eq!(client.complete(PAGE, text), "", "{text}");
    }
}

#[test]
fn built_ins_fit_the_type() {
    let mut client = site();
    for (text, fitting, unfit) in [
        ("${title?‸", "upper_case has_content", "round size index eval"),
        ("${user.age?‸}", "round c string", "upper_case join"),
        ("${users?‸", "size filter join", "upper_case keys c"),
        ("${user?‸", "keys", "trim first"),
        ("${title?split(',')?first?length?‸", "abs", "trim"),
        ("<#list users as u>${u?‸", "index has_next keys", "trim"),
        ("${unknown?‸", "trim round size", "index api"),
        ("${title?capFirst} ${title?‸", "upperCase", "upper_case"),
    ] {
        let labels = client.complete(PAGE, text);
        let is_offered = |name| labels.split(' ').any(|label| label == name);
        assert!(fitting.split(' ').all(is_offered) && !unfit.split(' ').any(is_offered), "{text}: {labels}");
    }
}

#[test]
fn directives_and_their_words_are_offered() {
    let mut client = site();
    assert!(client.complete(PAGE, "<p><#‸</p>").starts_with("if else elseif list "));
    assert_eq!(client.complete(PAGE, "<#list users as u><#if true></#if></#‸"), "list");
    assert_eq!(client.complete(PAGE, &format!("{IMPORT}<@ui.card user><#if true></#if></@‸")), "ui.card");
    assert!(client.complete(PAGE, "<#setting ‸").contains("number_format"));
    assert!(client.complete(PAGE, "${.‸").contains("locale"));
}

#[test]
fn macros_and_the_parameters_that_are_left_are_offered() {
    let mut client = site();
    let mut complete = |text: &str| client.complete(PAGE, &format!("{IMPORT}{text}"));
    assert!(complete("<#assign a = 1><@‸<#macro own></#macro>").starts_with("own ui a"));
    assert_eq!(complete("<@ui.‸"), "card oldest");
    assert!(complete("<@ui.card ‸\n<p>text</p>").starts_with("person wide ui title"));
    assert_eq!(complete("<@ui.card person=user ‸/>"), "wide");
    assert_eq!(complete("<@ui.card ‸ wide=true/>"), "person");
    assert_eq!(complete("<@ui.card wide=true person=user.‸"), USER);
}

#[test]
fn file_names_are_offered_folder_by_folder() {
    let mut client = site();
    assert_eq!(client.complete(PAGE, "<#include \"‸\n<a href=\"x\">"), "lib/ row.ftlh");
    assert_eq!(client.complete(PAGE, "<#import '/lib/u‸' as ui>"), "ui.ftlh");
    assert_eq!(client.complete("templates/lib/ui.ftlh", "<#include \"../‸"), "page.ftlh row.ftlh");
}

#[test]
fn an_item_replaces_what_is_typed_and_has_its_type_and_comment() {
    let mut client = site();
    let item = client.ask_at("completion", PAGE, "😀 ${user.fir‸}")[0].clone();
    assert_eq!(client.applied(PAGE, &item["textEdit"]), "😀 ${user.firstName}");
    assert_eq!([&item["detail"], &item["documentation"]["value"]], ["String", "What friends say."]);
    for (text, completed) in [
        ("<#macro m data\\-id></#macro><@m d‸", "<#macro m data\\-id></#macro><@m data\\-id="),
        ("<#include 'lib/u‸'>", "<#include 'lib/ui.ftlh'>"),
        ("<#i‸", "<#if"),
    ] {
        let item = client.ask_at("completion", PAGE, text)[0].clone();
        assert_eq!(client.applied(PAGE, &item["textEdit"]), completed);
    }
}

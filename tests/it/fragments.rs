//! One macro of a file as a template of its own.

use crate::inline::assert_fails;
use ftl::{ErrorKind, Template};

#[derive(Template)]
#[template(dir = "tests/templates/fragments", path = "page.ftlh", fragment = "row")]
struct Row<'a> {
    price: u32,
    name: &'a str,
}

#[derive(Template)]
#[template(dir = "tests/templates/fragments", path = "page.ftlh", fragment = "row")]
struct OptionalRow {
    #[ftl(rename = "name")]
    label: Option<&'static str>,
    price: u32,
    note: Option<&'static str>,
}

#[test]
fn a_fragment_has_the_imports_settings_constants_and_functions_of_its_file() {
    let row = Row { name: "<tea>", price: 5 }.render().unwrap();
    assert_eq!(row, "<li><b>&lt;tea&gt;</b> 6.00 EUR (none)</li>\n");
}

#[test]
fn a_fragment_prints_what_it_prints_in_the_page() {
    #[derive(Template)]
    #[template(dir = "tests/templates/fragments", path = "page.ftlh")]
    struct Page {
        title: &'static str,
        prices: [u32; 1],
    }
    let row = Row { name: "tea", price: 5 }.render().unwrap();
    assert_eq!(Page { title: "tea", prices: [5] }.render().unwrap(), format!("<h1>TEA</h1>\n{row}"));
}

#[test]
fn none_takes_the_default_of_the_parameter() {
    let render = |note| OptionalRow { label: Some("tea"), price: 5, note }.render().unwrap();
    assert_eq!(render(None), "<li><b>tea</b> 6.00 EUR (none)</li>\n");
    assert_eq!(render(Some("new")), "<li><b>tea</b> 6.00 EUR (new)</li>\n");
}

#[test]
fn none_for_a_required_parameter_is_an_error() {
    assert_fails(
        OptionalRow { label: None, price: 5, note: None }.render(),
        ErrorKind::Invalid,
        "`row` needs its parameter `name`",
    );
}

#[test]
fn a_fragment_has_no_nested_content() {
    #[derive(Template)]
    #[template(dir = "tests/templates/fragments", path = "page.ftlh", fragment = "rule")]
    struct Rule;
    assert_eq!(Rule.render().unwrap(), "<hr>");
}

#[test]
fn a_catch_all_parameter_takes_the_other_fields() {
    #[derive(Template)]
    #[template(
        source = "page<#macro tag name rest...>${name}<#list rest as k, v> ${k}=${v}</#list></#macro>",
        fragment = "tag"
    )]
    struct Tag {
        id: u32,
        name: &'static str,
        class: &'static str,
    }
    assert_eq!(Tag { id: 7, name: "p", class: "wide" }.render().unwrap(), "p id=7 class=wide");
}

#[test]
fn a_fragment_may_call_itself() {
    #[derive(Template)]
    #[template(source = "<#macro down n>${n}<#if n gt 0><@down n - 1/></#if></#macro>", fragment = "down")]
    struct Down {
        n: i32,
    }
    assert_eq!(Down { n: 3 }.render().unwrap(), "3210");
}

#[test]
fn constants_may_build_on_one_another() {
    #[derive(Template)]
    #[template(
        source = "<#assign a = 2 b = [3]?map(n -> a * n)?first c = absent c++><#global d = b + 1><#macro m>${a} ${b} ${d}</#macro>",
        fragment = "m"
    )]
    struct Constants;
    assert_eq!(Constants.render().unwrap(), "2 6 7");
}

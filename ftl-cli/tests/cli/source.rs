//! `ftl vars` and `ftl expand`

use crate::{Folder, run_in};

/// What `ftl vars` printed for the template beside it. Including it proves that it compiles.
#[allow(dead_code)]
mod starter {
    include!("../shop/order-page.rs");
}

#[test]
fn starter_structs_compile_with_their_template() {
    let run = run_in(env!("CARGO_MANIFEST_DIR").as_ref(), &["vars", "tests/shop/order-page.ftlh"]);
    let expected = include_str!("../shop/order-page.rs").replace("\r\n", "\n");
    assert_eq!(run.out.replace("\\\\", "/"), expected);
}

#[test]
fn variables_that_templates_set_are_not_data() {
    let folder = Folder::with(&[
        ("a.ftl", "<#assign own = 1><#list 1..2 as i><#include 'b.ftl'></#list>"),
        ("b.ftl", "${own} ${i} ${given}"),
    ]);
    let run = folder.run(&["vars", "a.ftl"]);
    assert!(run.out.starts_with("// \"a.ftl\" reads:\n//   given  string\n\n"), "{run:?}");
}

#[test]
fn expand_prints_formatted_rust() {
    let run = Folder::with(&[("greeting.ftl", "Hello, ${name}!")]).run(&["expand", "greeting.ftl"]);
    assert!(run.out.contains("\n    impl ::ftl::__private::Render for Greeting {\n"), "{run:?}");
    assert!(run.out.contains("\"Hello, \"") && run.status == 0, "{run:?}");
}

#[test]
fn a_broken_template_gives_its_mistakes_and_no_source() {
    let folder = Folder::with(&[("a.ftl", "<#if>")]);
    for command in ["vars", "expand"] {
        let run = folder.run(&[command, "a.ftl"]);
        assert!(run.status == 1 && run.out.is_empty() && run.err.starts_with("error: a.ftl:1:"), "{run:?}");
    }
}

#[test]
fn expand_names_the_places_that_make_a_value_dynamic() {
    let page =
        "<#assign x = 1>\n<#if wide><#assign x = 'a'></#if>\n${x} ${x} ${x?length}\n${text?eval_json.a.b}";
    let run = Folder::with(&[("a.ftl", page)]).run(&["expand", "--dynamic", "a.ftl"]);
    assert!(run.out.starts_with("a.ftl:3:3: `x` is given values of several types"), "{run:?}");
    assert!(run.out.contains("\nhelp: give the variable one type"), "{run:?}");
    assert!(run.out.contains("a.ftl:4:3: `text?eval_json` gives a result"), "{run:?}");
    assert!(run.out.ends_with("\n2 places make a value dynamic.\n") && run.status == 0, "{run:?}");
}

#[test]
fn expand_finds_nothing_dynamic_in_literals_that_are_never_built() {
    let page = "<#assign h = {'a': name, 'b': 2}>${h.a}${h.b}<#list name?split(',') as x>${x}</#list>";
    let run = Folder::with(&[("a.ftl", page)]).run(&["expand", "--dynamic", "a.ftl"]);
    assert_eq!(run.out, "Nothing in the template makes a value dynamic.\n");
}

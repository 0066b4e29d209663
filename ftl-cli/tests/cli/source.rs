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

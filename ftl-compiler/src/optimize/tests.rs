use crate::load::{Arena, Loader};
use crate::{DynamicParts, Features, Field, Request, Root, Source, evaluate};

/// The optimised program of a template, as text.
fn program(root: Root, template: &str) -> String {
    let request = Request {
        project: env!("CARGO_MANIFEST_DIR").into(),
        dir: Some("tests/templates".to_owned()),
        source: Source::Inline { text: template.to_owned(), extension: "ftl".to_owned() },
        strict: false,
        fragment: None,
        root,
        features: Features::default(),
        library: "::ftl".to_owned(),
    };
    crate::on_large_stack(|| {
        let arena = Arena::default();
        let mut program = evaluate::evaluate(&request, &Loader::new(&request, &arena));
        super::optimize(&mut program, &request.root);
        program.to_string()
    })
}

fn typed(template: &str) -> String {
    let fields = ["a", "b", "rows", "map"].map(|name| Field { name: name.to_owned() }).to_vec();
    program(Root { name: "Page".to_owned(), fields, ..Root::default() }, template)
}

fn on_json(template: &str) -> String {
    let dynamic = DynamicParts { has_rest: true, ..DynamicParts::default() };
    program(Root { name: "Page".to_owned(), is_open: true, dynamic, ..Root::default() }, template)
}

/// The lines of the main function, without the checks of the output and the end.
fn steps(program: &str) -> Vec<&str> {
    program
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with("Poll(") && !["main", "exit"].contains(line))
        .collect()
}

#[test]
fn texts_join_the_print_beside_them() {
    assert_eq!(steps(&typed("a${1 + 2}<#if true>b</#if>c")), [r#"print "a" Plain(3) "bc""#]);
}

#[test]
fn a_literal_whose_parts_suffice_is_not_built() {
    assert_eq!(steps(&typed("<#assign h = {'k': a}>${h.k}")), [r#"print "" Plain(.a(root)) """#]);
}

#[test]
fn a_result_that_is_only_printed_is_not_built() {
    let function = "<#function f n><#if n gt 1><#return n?c + ' rows'></#if><#return 'a row'></#function>";
    let printed = typed(&format!("{function}${{f(a)}}"));
    assert!(!printed.contains("AddText") && printed.contains(r#"" rows""#), "{printed}");
    assert!(typed(&format!("{function}${{f(a)?length}}")).contains("AddText"));
}

#[test]
fn a_read_joins_its_only_use() {
    assert_eq!(
        steps(&typed("<${a}>${b!'x'}.")),
        [r#"print "<" Plain(.a(root)) """#, r#"print ">" Plain(.b(root)) or "x" ".""#]
    );
}

#[test]
fn a_field_is_read_once_but_what_may_be_a_getter_each_time() {
    let program = typed("${a.b}${a.b}");
    assert_eq!((program.matches(".a(").count(), program.matches(".b(").count()), (1, 2), "{program}");
}

#[test]
fn dynamic_data_is_read_once() {
    let program = on_json("${a.b}${a.b}");
    assert_eq!((program.matches("root.a(").count(), program.matches("Entry(").count()), (1, 1), "{program}");
}

#[test]
fn a_read_in_a_branch_is_not_seen_after_it() {
    let program = on_json("<#if c>${a}</#if>${a}");
    assert_eq!(program.matches("root.a(").count(), 2, "{program}");
}

#[test]
fn a_loop_variable_falls_back_on_the_data_once_in_a_round() {
    let program = on_json("<#list rows as r>${r.x}${r.y}</#list>");
    assert!(program.matches("root.r(").count() == 1 && !program.contains("Value"), "{program}");
}

#[test]
fn a_tested_lookup_is_not_made_again() {
    assert!(typed("<#if map[a]??>${map[a]}</#if>").contains("Plain(Again("));
    assert!(!typed("<#if map[a]??>${map[b]}</#if>").contains("Again("));
}

#[test]
fn a_recursive_macro_is_one_routine_with_a_typed_parameter() {
    let program = typed("<#macro m n><#if n gt 0>${n}<@m n - 1/></#if></#macro><@m a/>");
    assert_eq!((program.matches("= routine(").count(), program.matches("CallRoutine(").count()), (1, 2));
    assert!(!program.contains("Value") && !program.contains("unit"), "{program}");
}

#[test]
fn a_large_macro_is_compiled_once_for_each_signature() {
    let body = "${x.a.b}${x.c?upper_case}".repeat(30);
    let program = typed(&format!("<#macro m x>{body}</#macro><@m a/><@m a/><@m a/><@m b/><@m b/>"));
    assert_eq!((program.matches("= routine(").count(), program.matches("CallRoutine(").count()), (2, 5));
}

#[test]
fn a_listed_split_builds_no_sequence() {
    let program = typed("<#list a?split(',') as x>${x}</#list>");
    assert!(program.matches("split").count() == 1 && program.contains("Lazily?split"), "{program}");
}

#[test]
fn only_a_leading_setting_is_a_preset() {
    assert!(typed("<#setting number_format='0.0'>${a}").starts_with("preset number_format"));
    assert!(typed("${a}<#setting number_format='0.0'>${a}").contains("Set("));
}

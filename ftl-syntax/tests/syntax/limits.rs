use crate::{errors, parsed};
use ftl_syntax::ast::{ExprKind, NodeKind};
use ftl_syntax::limits::{
    MAX_ERRORS, MAX_EXPRESSION_DEPTH, MAX_HEX_DIGITS, MAX_TAG_DEPTH, MAX_TEMPLATE_SIZE,
};

fn nest((open, close): (&str, &str), depth: usize, inside: &str) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[track_caller]
fn assert_past_limit(source: &str) {
    let errors = errors(source);
    assert!(errors.len() == 1 && errors[0].message.contains("limit"), "{errors:?}");
}

/// Each adds one level to an expression.
const EXPRESSION_LEVELS: &[(&str, &str)] = &[
    ("(", ")"),
    ("[", "]"),
    ("{'a':", "}"),
    ("f(", ")"),
    ("a[", "]"),
    ("a?join(", ")"),
    ("!", ""),
    ("a!", ""),
    ("", ".b"),
    ("", "?c"),
    ("", "[0]"),
    ("", "?? "),
];

const TAG_LEVELS: &[(&str, &str)] = &[
    ("<#if a>", "</#if>"),
    ("<#list a as b><#else>", "</#list>"),
    ("<#switch a><#on 1>", "</#switch>"),
    ("<#attempt>a", "<#recover></#attempt>"),
    ("<@m>", "</@m>"),
    ("<#noautoesc>", "</#noautoesc>"),
];

#[test]
fn the_deepest_trees_fit_a_small_stack() {
    let work = || {
        for (&expression, &tag) in EXPRESSION_LEVELS.iter().zip(TAG_LEVELS.iter().cycle()) {
            let deepest = format!("<#stop {}>", nest(expression, MAX_EXPRESSION_DEPTH - 1, "x"));
            let template = parsed(&nest(tag, MAX_TAG_DEPTH, &deepest));
            assert_eq!(template.clone().body.len(), template.body.len());
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn deeper_ones_are_refused() {
    for &level in EXPRESSION_LEVELS {
        for depth in [MAX_EXPRESSION_DEPTH, 20_000] {
            assert_past_limit(&format!("<#stop {}>", nest(level, depth, "x")));
        }
    }
    for &level in TAG_LEVELS {
        assert_past_limit(&nest(level, MAX_TAG_DEPTH + 1, ""));
    }
}

#[test]
fn depth_adds_up_across_chains_strings_and_escapes() {
    let chain = ".b".repeat(MAX_EXPRESSION_DEPTH / 2);
    assert_past_limit(&format!("${{(a{chain}){chain}}}"));
    assert_past_limit(&format!("${{'${{a{chain}}}'?c{chain}}}"));
    assert_past_limit(&format!("<#escape x as x{chain}>${{a{chain}}}</#escape>"));
    assert_past_limit(&format!("${{{}}}", nest(("a?map(b -> ", ")"), MAX_EXPRESSION_DEPTH / 2, "x")));
    assert_past_limit(&format!("${{{}}}", nest(("(", " * 1 + 1)"), MAX_EXPRESSION_DEPTH / 2, "x")));
}

#[test]
fn nested_escapes_cannot_explode() {
    let rule = format!("<#escape x as f(x, x, '{}')>", "a".repeat(10_000));
    assert_past_limit(&nest((&rule, "</#escape>"), 60, "${a}"));
}

#[test]
fn long_flat_input_stays_flat() {
    let count = 20_000;
    let sum = parsed(&format!("${{1{}}}", " + 1".repeat(count))).body.remove(0);
    let NodeKind::Interpolation(sum) = sum.kind else { panic!("no interpolation") };
    assert!(matches!(sum.kind, ExprKind::Arithmetic { rest, .. } if rest.len() == count));

    let chain = parsed(&format!("<#if a>{}</#if>", "<#elseif b>c".repeat(count))).body.remove(0);
    assert!(matches!(chain.kind, NodeKind::If { branches, .. } if branches.len() == count + 1));

    assert_eq!(parsed(&"${a} <#t>".repeat(count)).body.len(), 2 * count);
}

#[test]
fn size_and_errors_are_bounded() {
    assert_past_limit(&format!("${{0x{}}}", "F".repeat(MAX_HEX_DIGITS + 1)));
    assert_past_limit(&"a".repeat(MAX_TEMPLATE_SIZE + 1));
    assert_eq!(errors(&"${a?nope}".repeat(1000)).len(), MAX_ERRORS);
}

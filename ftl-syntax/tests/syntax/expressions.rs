use crate::{outline, parsed, text_at};
use ftl_syntax::ast::{Expr, ExprKind, NodeKind};

#[track_caller]
fn value_of(source: &str) -> Expr {
    match parsed(source).body.pop().map(|node| node.kind) {
        Some(NodeKind::Interpolation(value)) => value,
        other => panic!("{source:?} ends with {other:?}"),
    }
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(outline::expression(&value_of(&format!("${{{source}}}"))), *expected, "{source}");
    }
}

#[test]
fn operators_bind_by_precedence() {
    check(&[
        ("a || b && c == d < e .. f + g * -h.i", "(a || (b && (c == (d < (e..(f + (g * (-h.i))))))))"),
        ("a * b + c - d / e % f", "((a * b) + c - (d / e % f))"),
        ("a < b == c", "((a < b) == c)"),
        ("!!a == b", "((!(!a)) == b)"),
        ("a && b && c || d", "((a && b && c) || d)"),
        ("-1?abs", "(-1?abs)"),
    ]);
}

#[test]
fn a_default_takes_a_whole_expression() {
    check(&[
        ("a!b + c", "(a!(b + c))"),
        ("2 * a!b == c", "(2 * (a!(b == c)))"),
        ("a!b!c", "(a!(b!c))"),
        ("a!-1", "(a!(-1))"),
        ("a!!b", "(a!(!b))"),
        ("a!!", "((a!)!)"),
        ("a!?size", "(a!)?size"),
        ("a! == b", "((a!) == b)"),
        ("a!=b", "(a != b)"),
    ]);
}

#[test]
fn operators_have_several_spellings() {
    check(&[
        (r"a gt b & c \gte d \and e &gt; f", "((a > b) && (c >= d) && (e > f))"),
        (r"a lt b | c &lt;= d || e \lt f", "((a < b) || (c <= d) || (e < f))"),
        ("a = b &amp;&amp; (c >= d)", "((a == b) && ((c >= d)))"),
        ("a > b", "(a > b)"),
        ("f(1..2, 1..<2, 1..!2, 1..*2, 1.5..)", "(f)((1..2), (1..<2), (1..<2), (1..*2), (1.5..))"),
    ]);
}

#[test]
fn names() {
    check(&[
        (r"data\-id.a\.b\:c\#d", "data-id.a.b:c#d"),
        ("größe + 名前 + $a + @b + नाम", "(größe + 名前 + $a + @b + नाम)"),
        ("a.in.true.gt.*.**.@@text", "a.in.true.gt.*.**.@@text"),
        (r#"a.["b"]"#, r#"a["b"]"#),
        (".currentNode?nodeName", ".node?node_name"),
        ("a <#-- one --> . [!-- two --] b", "a.b"),
    ]);
}

#[test]
fn collections_and_arguments() {
    check(&[
        (r#"f([1 2, 3], {"a": 1, "b", 2}, [], {})"#, r#"(f)([1, 2, 3], {"a": 1, "b": 2}, [], {})"#),
        ("a?join(b)(c)", "(a?join(b))(c)"),
        ("a?size()", "(a?size)()"),
        ("a?string.short", "a?string.short"),
        ("a?filter(x -> x > 1)?map((y) -&gt; y!0)?map(f)", "a?filter(x -> (x > 1))?map(y -> (y!0))?map(f)"),
    ]);
}

#[test]
fn hexadecimal_numbers_become_decimal() {
    check(&[
        ("0xFF + 0X0 + 0x00a", "(255 + 0 + 10)"),
        ("0x1FFFFFFFFFFFFFFFFFFFFFFFF", "158456325028528675187087900671"),
    ]);
}

#[test]
fn strings() {
    check(&[
        (r#""\l\g\a\{\=\'\"\\\n\x41\x00411""#, r#""<>&{='\"\\\nAA1""#),
        (r#""\xD83D\xDE00 \xD83D""#, "\"😀 \u{FFFD}\""),
        (r#"r"\d${a}""#, r#""\\d${a}""#),
        (r#""${""#, r#""${""#),
        (r#""$\{a} ${b}""#, r#"concat("${a} ", b)"#),
        (r#""${a}${'${b}!'} #{c; M2}""#, r#"concat(a, concat(b, "!"), " ", #(c; m0M2))"#),
        (r#""${f(\"}\")}""#, r#"concat((f)("}"))"#),
    ]);
}

#[test]
fn numeric_formats_imply_their_other_bound() {
    let printed = outline::body(&parsed("#{a}#{a;m1}#{a;M2}#{a;M3m2}").body);
    assert_eq!(printed, "${#(a; m0M50)}${#(a; m1M1)}${#(a; m0M2)}${#(a; m2M3)}");
}

#[test]
fn spans_inside_strings_point_into_the_file() {
    let source = r#"é ${"\n\x00E9 ${user.name + \"\l${inner}\"} end"}"#;
    let ExprKind::Interpolated(parts) = value_of(source).kind else { panic!("not interpolated") };
    let texts: Vec<_> = parts.iter().map(|part| text_at(source, part.span)).collect();
    assert_eq!(texts, [r"\n\x00E9 ", r#"user.name + \"\l${inner}\""#, " end"]);

    let ExprKind::Arithmetic { rest, .. } = &parts[1].kind else { panic!("not a sum") };
    let ExprKind::Interpolated(inner) = &rest[0].1.kind else { panic!("not interpolated") };
    assert_eq!(text_at(source, inner[1].span), "inner");
}

use crate::{outline, parsed, text_at};
use ftl_syntax::ast::NodeKind;
use ftl_syntax::{InterpolationSyntax, Options, OutputFormat, TagSyntax, parse};

#[track_caller]
pub fn check(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(outline::body(&parsed(source).body), *expected, "{source:?}");
    }
}

#[test]
fn conditions_and_loops() {
    check(&[
        ("<#if a>1<#elseif b/>2<#else>3</#if >", "if(a){1}if(b){2}else{3}"),
        ("<#if a > b>1</#if>", "if(a){ b>1}"),
        ("<#list a as k, v>1<#sep>,<#else>2</#list>", "list(a as k, v){1sep(){,}}else{2}"),
        (
            "<#list a>1<#items as i><#sep>,</#sep><#break></#items></#list>",
            "list(a){1items(i){sep(){,}Break}}",
        ),
        ("<#forEach i in a><#continue></#forEach>", "list(a as i){Continue}"),
        ("<#attempt>1${a}<#recover>2</#recover>", "attempt(){1${a}}else{2}"),
    ]);
}

#[test]
fn switches() {
    check(&[
        (
            "<#switch a> <#-- c --> <#case 1>x<#break><#default>y<#case 2></#switch>",
            "switch(a)case(1){xBreak}case(){y}case(2){}",
        ),
        ("<#switch a><#on 1, 2>x<#default>y</#switch>", "switch(a)on(1, 2){x}on(){y}"),
        (
            "<#list a as i><#switch i><#case 1><#continue></#switch></#list>",
            "list(a as i){switch(i)case(1){Break}}",
        ),
        (
            "<#list a as i><#switch i><#on 1><#continue></#switch></#list>",
            "list(a as i){switch(i)on(1){Continue}}",
        ),
    ]);
}

#[test]
fn declarations() {
    check(&[
        (r#"<#assign a=1, "b c"+=2 d-- in ns/>"#, "Namespace[ns](a = 1, b c Add= 2, d Subtract= )"),
        ("<#global a>x</#global>", "Global[](a){x}"),
        (
            "<#macro m(a, b=1, c...)><#nested a b><#return></#macro>",
            "define m(a=, b=1; c){nested(a, b)return()}",
        ),
        (
            "<#function f a a=2><#local b=a><#return b></#function>",
            "define f(a=2; ){Local[](b = a)return(b)}",
        ),
        ("<#include a; ignoreMissing=true PARSE=b><#import a as b>", "include(a; b; ; true)import(a as b)"),
        ("<#setting numberFormat=a>", "setting(number_format=a)"),
        (
            "<#visit a using b><#recurse><#recurse using b><#stop a>",
            "visit(a; b)recurse(; )recurse(; b)stop(a)",
        ),
    ]);
}

#[test]
fn calls() {
    check(&[
        ("<@a.b c=1 d=e! f=2 c=3; x, y>z</@a.b>", "@a.b(c=3 d=(e!) f=2; x, y){z}"),
        ("<@m [1] a -2, (3)/>", "@m([1], (a - 2), (3); ){}"),
        ("<@m[1] 2></@>", "@m[1](2; ){}"),
        ("<@m?with_args(a)></@m>", "@m?with_args(a)(; ){}"),
        ("<#call m(1, 2)><#call m a=1>", "@m(1, 2; ){}@m(a=1; ){}"),
        ("<#transform t; a=1>x</#transform>", "@t(a=1; ){x}"),
    ]);
}

#[test]
fn what_only_looks_like_markup_is_text() {
    check(&[
        ("<#1> <# a> </@ b $ {a} # [#if a] [=a] <if a>", "<#1> <# a> </@ b $ {a} # [#if a] [=a] <if a>"),
        ("a<#noparse>${b}<#if></#noparse>c<#comment><#if></#comment>d<#-- --] -->e", "a${b}<#if>cde"),
        ("[#ftl][#if a > b[0]]<#if>[/#if][@m/][#-- --> --]", "if((a > b[0])){<#if>}@m(; ){}"),
    ]);
}

#[test]
fn options_choose_the_brackets() {
    let outline = |source, options| outline::body(&parse(source, &options).unwrap().body);
    let tags = |tag_syntax| Options { tag_syntax, ..Options::default() };
    assert_eq!(outline("<#flush>[#flush]", tags(TagSyntax::Square)), "<#flush>Flush");
    assert_eq!(outline("[#flush]<#flush>", tags(TagSyntax::Detect)), "Flush<#flush>");
    assert_eq!(outline("<#ftl>[#flush]<#flush>", tags(TagSyntax::Square)), "[#flush]Flush");

    let marks = |interpolation_syntax| Options { interpolation_syntax, ..Options::default() };
    assert_eq!(outline("${(a)}#{(b)}", marks(InterpolationSyntax::Dollar)), "${(a)}#{(b)}");
    assert_eq!(
        outline(r#"#{a}[=b[0]+"[=c]"]"#, marks(InterpolationSyntax::Square)),
        "#{a}${(b[0] + concat(c))}"
    );
}

#[test]
fn escape_wraps_interpolations() {
    check(&[
        ("<#escape x as x?html>${a + b}#{c}</#escape>${d}", "${(a + b)?html}${#(c; m0M50)}${d}"),
        (
            "<#escape x as f(x)><#escape y as y + y>${a}<#noescape>${b}</#noescape></#escape></#escape>",
            "${(f)((a + a))}${(f)(b)}",
        ),
    ]);
}

#[test]
fn each_node_knows_its_escaping() {
    let template = parsed(
        r#"<#ftl output_format="HTML">${a}<#noautoesc>${b}<#outputformat "{RTF}"><#autoesc>${c}</#autoesc></#outputformat></#noautoesc><#outputformat "JSON">${d}</#outputformat>"#,
    );
    let found: Vec<_> =
        template.body.iter().map(|node| format!("{} {}", node.escaping.format, node.escaping.auto)).collect();
    assert_eq!(found, ["HTML true", "HTML false", "HTML{RTF} true", "JSON false"]);
    assert_eq!(template.escaping.format, OutputFormat::HTML);
}

#[test]
fn the_template_lists_its_prefixes_definitions_and_comments() {
    let source = r#"<#ftl ns_prefixes={"D": "a", "e": "b" + "c"} attributes={"n": [1]}>
        <#-- one --><#if a><#macro m>${.args.a}</#macro></#if><#function f><#comment>two</#comment></#function>"#;
    let template = parsed(source);
    assert_eq!(template.ns_prefixes, [("D".into(), "a".into()), ("e".into(), "bc".into())]);
    let definitions: Vec<_> =
        template.definitions.iter().map(|found| (&*found.name.text, found.reads_args)).collect();
    assert_eq!(definitions, [("m", true), ("f", false)]);
    assert_eq!(
        template.comments.iter().map(|span| text_at(source, *span)).collect::<Vec<_>>(),
        [" one ", "two"]
    );
    let branch = template.body.iter().find(|node| matches!(node.kind, NodeKind::If { .. })).unwrap();
    assert_eq!(text_at(source, branch.span), "<#if a>");
}

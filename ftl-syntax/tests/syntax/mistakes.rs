use crate::{errors, parsed, text_at};
use ftl_syntax::ast::NodeKind;
use ftl_syntax::{cut_comparison_help, suggest};

/// Each case is a template, the text that its one error points at, and a part of the advice.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (source, place, words) in cases {
        let errors = errors(source);
        let [error] = errors.as_slice() else { panic!("{source:?} gives {errors:?}") };
        let said = format!("{}; {}", error.message, error.help.as_deref().unwrap_or_default());
        assert!(text_at(source, error.span) == *place && said.contains(words), "{source:?} gives {error:?}");
    }
}

#[test]
fn habits_from_other_languages() {
    check(&[
        ("<#if ${open}>x</#if>", "${", "write `open`"),
        ("<#if a>x<#else if b>y</#if>", "<#else", "<#elseif"),
        ("<#if a>x<#elif b>y</#if>", "<#elif", "<#elseif"),
        ("<#if a>x<#else>y</#else></#if>", "</#else", "has no end tag"),
        ("<#if(a)>x</#if>", "<#if", "needs a space"),
        ("<#if a and b></#if>", "and", "`&&`"),
        ("<#list a in b></#list>", "in", "items as item"),
        ("<#assign a.b = 1>", ".", "whole variable"),
        ("<@m a=1, b=2/>", ",", "remove the `,`"),
        ("<@m a=1 data-id=1/>", "-", r"`\-`"),
        ("<@m a=b > 1/>", "<@m a=b >", "`gt`"),
        ("${a ? b.c : d}", "b", "?then(b, c)"),
        ("${a >= b}", "=", "`gte`"),
        ("${a ?? b}", "b", "value!default"),
        ("${a.0}", "0", "`[0]`"),
        ("${.5}", ".5", "`0.5`"),
        (r#"${"\d"}"#, r"\d", "raw string"),
        ("${f(a -> a)}", "->", "?filter"),
    ]);
}

#[test]
fn unknown_names_get_suggestions() {
    check(&[
        ("${a?upper_cas}", "upper_cas", "`?upper_case`"),
        ("${a?upperCas(1)}", "upperCas", "`?upperCase`"),
        (r#"${"\n ${a?lenght}"}"#, "lenght", "`?length`"),
        ("${.locle}", ".locle", "`locale`"),
        ("<#lsit a as b></#lsit>", "<#lsit", "`<#list>`"),
        ("<#setting numberformat='0'>", "numberformat", "`number_format`"),
        ("<#ftl output_format='html'>", "'html'", "`HTML`"),
        ("<#include 'a' prase=true>", "prase", "`parse`"),
        ("${a?upper_case?lowerCase?capFirst}", "lowerCase", "write `lower_case`"),
        ("<#if a><#elseIf b></#if>${.data_model}", ".data_model", "write `dataModel`"),
    ]);
}

#[test]
fn what_is_not_closed_is_named_at_its_start() {
    check(&[
        ("<#if a>\n<#list b as c>\n</#if>", "<#list b as c>", "`</#if>` on line 3"),
        ("[#ftl][#if a]", "[#if a]", "add `[/#if]`"),
        ("<@m>", "<@m>", "slash"),
        ("<@m><@n></@m>", "<@n>", "add `</@n>`"),
        ("<@m></@n>", "</@n>", "`</@m>`"),
        ("<#if a</#if>", "<#if", "`>`"),
        ("<p>${a</p>", "${", "`}`"),
        ("${'a}", "'", "never closed"),
        ("<#-- a", "<#--", "`-->`"),
        ("<#noparse>", "<#noparse>", "`</#noparse>`"),
        ("</#if>", "</#if>", "no open `<#if>`"),
    ]);
}

#[test]
fn misplaced_directives() {
    check(&[
        ("<#break>", "<#break>", "loop"),
        ("<#switch a><#on 1><#break></#switch>", "<#break>", "never falls through"),
        ("<#switch a><#case 1><#continue></#switch>", "<#continue>", "loop"),
        ("<#switch a><#case 1><#on 2></#switch>", "<#on 2>", "mixed"),
        ("<#switch a><#default><#default></#switch>", "<#default>", "once"),
        ("<#switch a> b<#case 1></#switch>", "b", "first case"),
        ("<#list a as b><#macro m><#break></#macro></#list>", "<#break>", "loop"),
        ("<#list a as b><#else><#sep></#list>", "<#sep>", "inside a list"),
        ("<#list a as b><#items as c></#items></#list>", "<#items as c>", "own loop variable"),
        ("<#list a></#list>", "<#list a>", "neither"),
        ("<#list a as b, b></#list>", "b", "different names"),
        ("<#if a><#else><#elseif b></#if>", "<#elseif", "cannot follow"),
        ("<#attempt></#attempt>", "<#attempt>", "<#recover>"),
        ("<#local a=1>", "<#local a=1>", "<#assign>"),
        ("<#global a=1 in b>", "b", "only `#assign`"),
        ("<#function f><#nested></#function>", "<#nested>", "inside a macro"),
        ("<#function f><#return></#function>", "<#return>", "needs a value"),
        ("<#macro m><#return 1></#macro>", "<#return 1>", "#function"),
        ("<#macro m><#macro n></#macro></#macro>", "<#macro", "another macro"),
        ("<#macro m a=1 b c></#macro>", "b", "no default"),
        ("<#macro m a... b></#macro>", "a", "last"),
        ("a<#ftl>", "<#ftl>", "first thing"),
    ]);
}

#[test]
fn misused_expressions() {
    check(&[
        (r#"${3 * "5"}"#, r#""5""#, "needs a number"),
        ("${'a' < 'b'}", "'a'", "no order"),
        ("${a || 1}", "1", "needs a boolean"),
        ("${[1]}", "[1]", "?join"),
        ("${{1: 2}.a}", "1", "quotes"),
        ("${(a < b < c)}", "<", "do not chain"),
        ("${.args}", ".args", "inside a macro"),
        ("<#list a as b>${c?index}</#list>", "c", "is `b`"),
        ("<#list a as b><@m; b>${b?index}</@m></#list>", "b", "macro call"),
        ("${a?then(1)}", "then", "2 arguments"),
        ("${a?map((b, c) -> b)}", ",", "one parameter"),
        ("#{a; m3M2}", "m3M2", "not a format"),
    ]);
}

#[test]
fn escaping_and_settings() {
    check(&[
        ("<#ftl output_format='HTML'>${a?html}", "html", "remove `?html`"),
        ("<#ftl output_format='XML'><#escape x as x></#escape>", "<#escape", "already escapes"),
        ("${a?no_esc}", "no_esc", ".ftlh"),
        ("<#ftl auto_esc=true>", "auto_esc", "markup"),
        ("<#outputformat a></#outputformat>", "a", "constant"),
        ("<#outputformat '{HTML}'></#outputformat>", "'{HTML}'", "combined"),
        ("<#noescape></#noescape>", "<#noescape>", "`#escape`"),
        ("<#ftl strict_syntax=false>", "false", "FreeMarker 1"),
        ("<#setting classic_compatible=true>", "classic_compatible", "FreeMarker 1"),
    ]);
}

#[test]
fn independent_mistakes_come_together_in_order() {
    let source = "<#list a>${b?nope?index} ${c +} <#nested></#list>";
    let places: Vec<_> = errors(source).iter().map(|error| text_at(source, error.span)).collect();
    assert_eq!(places, ["<#list a>", "nope", "}", "<#nested>"]);
}

#[test]
fn a_cut_comparison_is_explained_on_request() {
    let help = |source| {
        let NodeKind::If { branches, .. } = &parsed(source).body[0].kind else { panic!("no condition") };
        cut_comparison_help(source, branches[0].0.span)
    };
    assert!(help("<#if a.b > 0>c</#if>").unwrap().contains("`a.b gt 0`"));
    assert!(help("<#if a>=b>c</#if>").unwrap().contains("`a gte b`"));
    assert_eq!(help("<#if a><b>c</b></#if>"), None);
}

#[test]
fn suggestions_are_close_or_absent() {
    let names = ["id", "first_name", "title", "titles", "card"];
    for (wrong, meant) in
        [("firstName", "first_name"), ("fristName", "first_name"), ("TITLE", "title"), ("crad", "card")]
    {
        assert_eq!(suggest(wrong, names), Some(meant));
    }
    for wrong in ["", "x", "is", "price", &"a".repeat(10_000)] {
        assert_eq!(suggest(wrong, names), None);
    }
}

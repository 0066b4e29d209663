//! The tokenizer's state, through everything that decides what is printed next.

use crate::{assert_lints, lints_of};

#[test]
fn branches_and_loops() {
    assert_lints(&[
        ("<#if a><script><#else><p></#if>${x}", "script_context"),
        ("<#if a.b><script></#if>1<#if a.b></script></#if>${x}", ""),
        ("<#if a??><script></#if><#if !a??>${x}</#if>", ""),
        ("<a href=\"/<#list xs as x>${x}?</#list>\">", "url_context"),
        ("<#list xs as x><#if x.a><style><#break></#if></#list>${y}", "style_context"),
        ("<script>[<#list xs as x>'${x?js_string?no_esc}'<#sep>,</#list>]</script>${x}", ""),
        ("<#attempt><p>${a}<#recover><p>${b}</#attempt><a ${x}>", "name_context"),
    ]);
}

#[test]
fn macros_and_their_bodies() {
    assert_lints(&[
        ("<#macro js><script><#nested></script></#macro><@js>${x}</@js>${x}", "script_context"),
        ("<#macro show v>${v}</#macro><@show x/><a ${''}<@show 'id'/>>", ""),
        (
            "<#macro r n><#if n.last><a <#nested>><#else><@r n.next><#nested></@r></#if></#macro><@r x>${y}</@r>",
            "name_context",
        ),
        (
            "<#macro r n>'${n.a}'<#list n.all as m><@r m/></#list></#macro><script><@r x/></script>",
            "script_context",
        ),
        (
            "<#macro a>${x}</#macro><#macro b>1</#macro><#assign m = on?then(a, b)><style><@m/></style>",
            "style_context",
        ),
        ("<#function f v><#return v?url></#function><a href='?q=${f(x)}'>", ""),
        ("<script><@fromData>${x}</@fromData></script>", "script_context"),
    ]);
}

#[test]
fn captured_output_counts_where_it_is_printed() {
    assert_lints(&[
        ("<#assign code>go('${x}')</#assign><script>${code}</script>", "script_context"),
        ("<script><#assign text>${x}</#assign></script><p>${text}", ""),
    ]);
}

#[test]
fn includes() {
    let parts = [("parts-a.ftlh", "'${x}'"), ("open.ftlh", "<script>")];
    let with = |main| lints_of(&[&[("main.ftlh", main)], &parts[..]].concat(), "");
    assert_eq!(with("<#include 'open.ftlh'>${x}"), "script_context");
    assert_eq!(with("<script><#include 'parts-${name}.ftlh'></script>"), "script_context");
    assert_eq!(with("<p><#include 'parts-${name}.ftlh'>"), "");
}

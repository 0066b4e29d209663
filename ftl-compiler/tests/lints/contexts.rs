//! Which values are wrong in which places.

use crate::{assert_lints, compiled, lints_of};

#[test]
fn scripts() {
    assert_lints(&[
        ("<script>a = '${x}'</script>", "script_context"),
        ("<SCRIPT type=module>a = ${x}</SCRIPT>${x}", "script_context"),
        ("<script>a = '${x?no_esc}'</script>", "script_context"),
        ("<script>a = ${x?js_string?no_esc}</script>", "script_context"),
        ("<script>a = '${x?json_string?no_esc}'</script>", "script_context"),
        ("<script>a = `${x?js_string?no_esc}`</script>", "script_context"),
        ("<script>// it's ${x?js_string?no_esc}\n</script>", "script_context"),
        ("<script>a = '${x?js_string}'</script>", "spoilt_escape"),
        ("<#assign y = x?js_string><script>a = '${y}', b = '${y?no_esc}'</script>", "spoilt_escape"),
        ("<script>a = ${x?c?no_esc}, b = ${n?c}, c = ${json?no_esc}</script>", ""),
        ("<script>/* it's */ a = /['/]/, b = 1 / 2, c = '\\'${x?js_string?no_esc}'</script>", ""),
        ("<script type=\"application/ld+json\">{\"a\": \"${x?json_string?no_esc}\"}</script>", ""),
        ("<script><#outputformat 'JavaScript'>a = ${x?c}, b = '${x?js_string}'</#outputformat></script>", ""),
        ("<script type=\"text/template\"><p>${x}</p></script><textarea><script>${x}</textarea>", ""),
    ]);
}

#[test]
fn attributes() {
    assert_lints(&[
        ("<a onclick=\"go('${x}')\">", "handler_context"),
        ("<a onclick=\"go('${x?url}')\">", "handler_context"),
        ("<a href=\"JavaScript:go(${x})\">", "handler_context"),
        ("<a onclick=\"go(${x?c?no_esc})\">", "unescaped_attribute"),
        ("<a title=\"${x?js_string?no_esc}\">", "unescaped_attribute"),
        ("<a onclick=\"go('${x?js_string}', ${x?c}, &quot;${x?js_string}&quot;)\">", ""),
        ("<a class=${x}><a class=a-${x}>", "unquoted_attribute unquoted_attribute"),
        ("<${x}><a ${x}><a data-${x}=1>", "name_context name_context name_context"),
        ("<a style=\"color: ${x}\"><style>a { color: ${x} }</style>", "style_context style_context"),
        ("<a href=\"/?q=${x}\"><a href='${base}&amp;q=${x}'>", "url_context url_context"),
        ("<a href=\"${x}\"><a href=\"/${x}?q=${x?url}#${x}\" title='?${x}' ${more?no_esc}>", ""),
        ("<iframe srcdoc=\"${x}\"></iframe>", "srcdoc_context"),
        ("<iframe srcdoc=\"${x?esc?markup_string}\"></iframe>", ""),
    ]);
}

#[test]
fn numbers() {
    assert_lints(&[
        ("<a href=\"/p/${x?size}\">", "number_in_url"),
        ("<input value=\"${x?number}\" data-n=${x * 2}>", "number_in_attribute number_in_attribute"),
        ("<script>go(${x?length})</script>", "number_in_script"),
        ("<p style=\"width: ${x / 3}%\">", "number_in_style"),
        ("<h${x?size} title=\"${x?size}\" data-n=\"${x?size?c} ${x?size?string('0')} ${7}\">${x?size}", ""),
        ("<#setting number_format='computer'><a href=\"/p/${x?size}\">", ""),
    ]);
    let page = [("main.ftlh", "<a href=\"/p/${x?size}\">")];
    assert_eq!(lints_of(&page, "[defaults]\nnumber_format = \"0.###\""), "");
    assert_eq!(lints_of(&page, "[defaults]\nnumber_format = \"#,##0\""), "number_in_url");
}

#[test]
fn what_the_template_chose_is_harmless() {
    assert_lints(&[
        ("<a ${on?then('checked', '')} class=${on?string('a', 'b')}>", ""),
        (
            "<#if on><#assign c = 'red'><#else><#assign c = 'blue'></#if><a style='color: ${c?upper_case}'>",
            "",
        ),
        ("<#if on><#assign c = 'red'><#else><#assign c = x></#if><a style='color: ${c}'>", "style_context"),
        ("<#list ['a', 'b'] as name><i ${name}></#list><a style='color: ${{'a': 'red'}[x]}'>", ""),
        ("<#macro m all...><a<#list all as k, v> ${k}=\"${v}\"</#list>></#macro><@m id=x title=y/>", ""),
        ("<script>a = '${.lang}', b = '${.now?string.iso}'</script>", ""),
        ("<a href=\"/?q=${words?map(w -> w?url)?join('+')}\">", ""),
    ]);
}

#[test]
fn files_that_do_not_escape() {
    let with = |part| lints_of(&[("main.ftlh", "<p><#include 'part.ftl'>"), ("part.ftl", part)], "");
    assert_eq!(with("${x}"), "unescaped_include");
    assert_eq!(with("${x?html} ${x?size} <#escape y as y?html>${x}</#escape>"), "");
    assert_eq!(with("<#ftl output_format='HTML'>${x}"), "");
    assert_eq!(lints_of(&[("main.ftl", "<script>${x}</script>")], ""), "");
    assert_eq!(lints_of(&[("main.flth", "${x}")], ""), "unknown_extension");
    assert_eq!(lints_of(&[("main.toml", "${x}")], ""), "");
}

#[test]
fn the_advice_fits_the_expression_and_the_place() {
    let help = |page| compiled(&[("main.ftlh", page)], "").warnings.remove(0).help.unwrap();
    assert!(help("<script>'${a.b?no_esc}'").contains("`${a.b?js_string?no_esc}`"));
    assert!(help("<script><#noautoesc>'${a}'</#noautoesc>").contains("`${a?js_string}`"));
    assert!(help("<a href='/${a * 2}'>").contains("`${(a * 2)?c}`"));
}

use crate::templates::check;

#[test]
fn lines_of_tags_vanish() {
    check(&[
        ("${a}\n  <#if b>  \n  c\n  </#if>\nd", "${a}\nif(b){  c\n}d"),
        ("${a}\r\n <#if b>\r\nc\r </#if>\rd", "${a}\r\nif(b){c\r}d"),
        ("${a}\n  <#-- b --> \nc", "${a}\nc"),
        ("a\n  ${b}  \nc", "a\n  ${b}  \nc"),
    ]);
}

#[test]
fn the_first_text_is_left_alone() {
    check(&[("  <#flush>\na", "  Flush\na"), ("a\n  <#flush>\nb", "a\n  Flushb"), (" \n", " \n")]);
}

#[test]
fn blanks_between_declarations_vanish() {
    check(&[
        ("\n\n<#assign a=1>\n\n<#-- b -->\n\n<#macro m></#macro>\n\n", "Namespace[](a = 1)define m(; ){}"),
        ("<#flush>\n\n<#flush>", "Flush\nFlush"),
    ]);
}

#[test]
fn trim_tags() {
    check(&[
        ("a\n  b  <#t>\nc", "a\nb  c"),
        ("a\n  <#t>b  \nc", "a\nbc"),
        ("a\n  b<#lt>  \nc", "a\nb  \nc"),
        ("a\n  <#rt>b  \nc", "a\n  bc"),
        ("<#rt><#rt>a\nb\nc\nd", "abc\nd"),
        ("${a}\n  <#flush><#nt>  \nb", "${a}\n  Flush  \nb"),
        (" a<#lt>", "a"),
        ("\ta<#lt>", "\ta"),
    ]);
}

#[test]
fn the_header_controls_stripping() {
    check(&[
        (" \n<#ftl>  \r\n a", " a"),
        ("<#ftl strip_whitespace=false>\n<#flush>\n a<#t>\nb", "Flush\nab"),
        ("<#ftl strip_text=true>a<#if b>c</#if>d", "if(b){c}"),
    ]);
}

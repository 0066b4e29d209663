//! Text stays text: whichever way a string takes from the data to the output, it is escaped once.

use ftl::{Model, Template};
use std::collections::BTreeMap;

#[derive(Model)]
enum Tag {
    #[ftl(rename = "<b>")]
    Bold,
}

#[derive(Template)]
#[template(source = "${text}")]
struct Plain<'a> {
    text: &'a str,
}

macro_rules! routes {
    ($($name:ident $ext:literal)*) => {$(
        #[derive(Template)]
        #[template(dir = "tests/templates/escaping", ext = $ext, source = r#"<#import "library.ftl" as lib>
<#macro show x>${x}</#macro>
<#macro down x n><#if n == 0>${x}<#else><@down x n - 1/></#if></#macro>
<#function pick xs...><#return xs[0]></#function>
<#assign captured>${text}</#assign>
<#assign sum = ""><#list [text] as part><#assign sum += part></#list>
<@lib.keep text/><#t>
${text}|${"" + text}|${"${text}"}|${sum}|${captured}|${captured + ""}|${""?no_esc + text}|${text + ""?esc}|<#t>
<@show text/>|<@down text 3/>|<@show?with_args([text])/>|<@lib.wrap>${text}</@lib.wrap>|${lib.same(text)}|<#t>
${kept}|${pick(text)}|${[text]?join("")}|${["", ""]?join(text)}|${[]?join("", text)}|${[text]?map(t -> t)[0]}|<#t>
<#list map as key, value>${key}|${value}|</#list>${map?keys[0]}|${{text: 1}?keys?first}|<#t>
${nothing!text}|${text!}|${true?then(text, "")}|${1?switch(1, text)}|${true?string(text, "")}|${text?string}|<#t>
${shown}|${method()}|${plain}|${.vars["te" + sum[0..<0] + "xt"]}|${"x"?replace("x", text)}|${text?esc}|<#t>
<#attempt>${text}<#recover></#attempt>|<#noautoesc>${text?esc}</#noautoesc>|<#t>
<#setting boolean_format="c">${text[0..]}|"#)]
        struct $name<'a> {
            text: &'a str,
            map: BTreeMap<&'a str, &'a str>,
            #[ftl(display)]
            shown: std::path::Display<'a>,
            plain: Plain<'a>,
        }

        #[ftl::methods]
        impl $name<'_> {
            fn method(&self) -> String {
                self.text.to_owned()
            }
        }

        impl<'a> $name<'a> {
            fn of(text: &'a str) -> Self {
                let shown = std::path::Path::new(text).display();
                Self { text, map: [(text, text)].into(), shown, plain: Plain { text } }
            }
        }
    )*};
}

routes!(Html "ftlh" Xml "ftlx");

fn escaped(text: &str, apostrophe: &str) -> String {
    let entities = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", apostrophe)];
    entities.iter().fold(text.to_owned(), |text, (sign, entity)| text.replace(sign, entity))
}

fn hostile_texts() -> impl Iterator<Item = String> {
    const PIECES: [&str; 14] =
        ["<", ">", "&", "\"", "'", "&amp;", "${x}", "<#if", "é", "😀", "\0", "\n", " ", "plain words"];
    let mut random = fastrand::Rng::with_seed(7);
    (0..300).map(move |_| (0..random.usize(1..30)).map(|_| PIECES[random.usize(..PIECES.len())]).collect())
}

#[test]
fn every_route_escapes_once() {
    for text in hostile_texts() {
        for (output, apostrophe) in [(Html::of(&text).render(), "&#39;"), (Xml::of(&text).render(), "&apos;")]
        {
            assert_eq!(output.unwrap(), format!("{}|", escaped(&text, apostrophe)).repeat(38));
        }
    }
}

#[test]
fn names_formats_and_other_markup_are_escaped_too() {
    #[derive(Template)]
    #[template(
        dir = "tests/templates/escaping",
        ext = "ftlh",
        source = "${tag} <#include 'feed.ftlx'> ${text?upper_case} ${text?c} ${1?string(text + '0')} ${1?string('<0')}"
    )]
    struct Page {
        tag: Tag,
        text: &'static str,
    }
    let output = Page { tag: Tag::Bold, text: "<a>" }.render().unwrap();
    assert_eq!(output, "&lt;b&gt; &lt;a&gt; &lt;A&gt; &quot;&lt;a&gt;&quot; &lt;a&gt;1 &lt;1");
}

#[test]
fn template_text_and_names_are_never_rust() {
    #[derive(Template)]
    #[template(
        source = r##"");panic!();("\{}*/ <#assign "\");panic!(\"" = "\"#{1}">${.vars["\");panic!(\""]}"##
    )]
    struct Page;
    assert_eq!(Page.render().unwrap(), r#"");panic!();("\{}*/ "1"#);
}

//! Seeded property tests: no input panics, and every place that is reported can be shown.

use crate::text_at;
use ftl_syntax::source::{Lines, caret_width, decode};
use ftl_syntax::{InterpolationSyntax, Options, OutputFormat, TagSyntax, parse};

const TEMPLATES: &[&str] = &[
    "<#ftl encoding='UTF-8' ns_prefixes={'a': 'b'} auto_esc=false> \r\n é${a?html}<#t>\n",
    "<#macro m(a, b=1, c...)>\n <#nested a, b><#rt>x\n<#return></#macro><@m 1 2; a>x</@m><@m a=y! b=2/>",
    "<#switch x> <#-- c --> <#case 1>a<#break><#default>b</#switch><#switch x><#on 1, 2></#switch>",
    "<#list xs><#items as i>${i?index}<#sep>,<#continue></#items><#else>e</#list>",
    "<#assign a=1, b+=2 'c'++ in ns><#global d>\n\tx</#global><#include 'a' parse=false>",
    "<#attempt><#lt><#recover>b</#attempt><#noparse>${</#noparse><#comment>a</#comment>",
    "<#escape x as x?xml>${a}<#noescape>#{b; m1M2}</#noescape></#escape>",
    "<#if (1..2)[0]!(3..)?size + -a.b * !c?? lt 4 && {'a': [1]}.a>\n<#elseif .now??>\n</#if>",
    r#"${xs?filter(x -> x > 1)?then(r"\", "名\x41${b + 'c${d}'}\n")}"#,
    "[#ftl][#outputformat 'XML'][@a.b c=d[0]][='[=e]'][/@a.b][/#outputformat]",
];

const PIECES: &[&str] = &[
    "<", ">", "[", "]", "{", "}", "(", ")", "/", "#", "@", "$", "\\", "\"", "'", "!", "?", ".", ",", "=",
    "-", " ", "\n", "\r", "\0", "é", "名", "😀", "\u{2003}", "${", "[=", "<#", "</#", "</@", "<#--", "\\x",
    "<#t>", "<#else>",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn damaged_template(&mut self) -> String {
        let mut letters: Vec<char> = self.pick(TEMPLATES).chars().collect();
        for _ in 0..self.below(4) {
            let start = self.below(letters.len() + 1);
            let end = letters.len().min(start + self.pick(&[0, 0, 1, 1, 5, 200]));
            letters.splice(start..end, self.pick(PIECES).chars().take(self.pick(&[0, 9, 9])));
        }
        letters.into_iter().collect()
    }

    fn options(&mut self) -> Options {
        use InterpolationSyntax::{Dollar, Legacy, Square};
        Options {
            output_format: self.pick(&[OutputFormat::UNDEFINED, OutputFormat::HTML]),
            tag_syntax: self.pick(&[TagSyntax::Angle, TagSyntax::Detect, TagSyntax::Square]),
            interpolation_syntax: self.pick(&[Legacy, Legacy, Dollar, Square]),
            strip_whitespace: self.pick(&[true, false]),
        }
    }
}

#[test]
fn damaged_templates_give_a_tree_or_errors_with_places() {
    let mut random = Random(1);
    for _ in 0..20_000 {
        let source = random.damaged_template();
        let spans: Vec<_> = match parse(&source, &random.options()) {
            Ok(template) => template.body.iter().map(|node| node.span).collect(),
            Err(errors) => {
                assert!(
                    !errors.is_empty() && errors.is_sorted_by_key(|error| error.span.start),
                    "{source:?}"
                );
                errors.iter().map(|error| error.span).collect()
            }
        };
        let lines = Lines::new(&source);
        for span in spans {
            assert!(!text_at(&source, span).is_empty(), "{source:?}");
            let location = lines.locate(&source, span.start);
            assert!(location.caret_offset + caret_width(&source, span) <= 122, "{source:?}");
        }
    }
}

#[test]
fn damaged_bytes_give_text_or_a_message() {
    let mut random = Random(2);
    for _ in 0..5_000 {
        let mut bytes = random.pick::<&[u8]>(&[b"", b"", b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF"]).to_vec();
        bytes.extend(random.damaged_template().bytes());
        bytes.insert(random.below(bytes.len() + 1), random.below(256) as u8);
        let encoding = random.pick(&[None, Some("ascii"), Some("cp1252"), Some("UTF-16"), Some("Shift_JIS")]);
        if let Err(message) = decode(&bytes, encoding) {
            assert!(message.contains("line") || message.contains("save"), "{message}");
        }
    }
}

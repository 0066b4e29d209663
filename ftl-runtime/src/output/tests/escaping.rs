use super::super::cursor::Lent;
use super::super::escape::{self, Escapes};
use super::super::{Out, Sink, escape_into, escaped_len};
use super::{Dice, check, check_each_limit};
use crate::OutputFormat;

type Path = fn(Lent<'_, '_>, &str, &Escapes) -> *mut u8;

/// The safe twin, the baseline instructions, and the best that this processor has.
const PATHS: &[Path] = &[
    |out, text, escapes| escape::write_portably(out, text, escapes),
    #[cfg(target_arch = "x86_64")]
    |out, text, escapes| super::super::simd::write_sse2(out, text, escapes),
    #[cfg(target_arch = "x86_64")]
    escape::write,
];
const FORMATS: [OutputFormat; 4] =
    [OutputFormat::HTML, OutputFormat::XHTML, OutputFormat::XML, OutputFormat::RTF];
const ROOMY: usize = 1500;

fn by_replacing(format: OutputFormat, text: &str) -> String {
    if format == OutputFormat::RTF {
        return text.replace('\\', r"\\").replace('{', r"\{").replace('}', r"\}");
    }
    let apostrophe = if format == OutputFormat::XML { "&apos;" } else { "&#39;" };
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\'', apostrophe)
}

fn write_by(path: Path, out: &mut Out<'_>, format: OutputFormat, text: &str) {
    out.write_by(|lent| path(lent, text, Escapes::of(format).unwrap()));
}

/// Checks each path on a copy of the text that has `offset` special bytes before it.
fn check_paths(format: OutputFormat, text: &str, offset: usize) {
    let expected = by_replacing(format, text);
    let placed: Box<str> = ("<".repeat(offset) + text).into();
    for &path in PATHS {
        check(ROOMY, &expected, |out| write_by(path, out, format, &placed[offset..]));
    }
}

#[test]
fn every_length_and_alignment() {
    let mut dice = Dice(1);
    for len in 0..=132 {
        for offset in 0..=32 {
            for rarity in [1, 8, 1000] {
                check_paths(FORMATS[dice.below(4)], &dice.text(len, rarity), offset);
            }
        }
    }
}

#[test]
fn a_special_byte_at_every_position() {
    for len in 1..=100 {
        for at in 0..len {
            let mut text: String = ('A'..='Z').cycle().take(len - 1).collect();
            text.insert(at, ['<', '>', '&', '"', '\''][(len + at) % 5]);
            check_paths(OutputFormat::HTML, &text, 0);
        }
    }
}

#[test]
fn every_byte_value_at_each_width() {
    let leads = (0x800..=0x10_ffff).step_by(0x800);
    for character in (0..0x100).chain((0x100..0x800).step_by(0x40)).chain(leads).filter_map(char::from_u32) {
        if character.len_utf8() == 4 && !u32::from(character).is_multiple_of(0x1_0000) {
            continue;
        }
        for count in [1, 5, 9, 17, 40] {
            for format in FORMATS {
                check_paths(format, &character.to_string().repeat(count), 0);
            }
        }
    }
}

#[test]
fn every_amount_of_room() {
    let mut dice = Dice(2);
    for len in [0, 1, 7, 16, 21, 32, 33, 64, 65, 97] {
        for text in ["'".repeat(len), dice.text(len, 3), dice.text(len, 40)].map(String::into_boxed_str) {
            let expected = by_replacing(OutputFormat::XML, &text);
            for &path in PATHS {
                check_each_limit(&expected, |out| write_by(path, out, OutputFormat::XML, &text));
            }
        }
    }
}

#[test]
fn long_text_crosses_growth_and_flushes() {
    let mut dice = Dice(3);
    for round in 0..60 {
        let len = dice.below(if round < 3 { 100_000 } else { 3000 });
        let (format, text) = (FORMATS[round % 4], dice.text(len, [1, 10, 500][round % 3]).into_boxed_str());
        let expected = by_replacing(format, &text);
        for &path in PATHS {
            let mut string = String::with_capacity(dice.below(2 * len + 1));
            let mut stream = Vec::new();
            for mut sink in
                [Sink::string(&mut string, usize::MAX), Sink::stream(&mut stream, 1 << (round % 20))]
            {
                write_by(path, &mut sink.out(), format, &text);
                sink.finish(Ok(())).unwrap();
            }
            assert_eq!(string, expected);
            assert_eq!(stream, expected.as_bytes());
        }
    }
}

#[test]
fn each_format_escapes_as_freemarker_does() {
    let text = "<>&\"'\\{}/`=\né";
    for (name, expected) in [
        ("HTML", "&lt;&gt;&amp;&quot;&#39;\\{}/`=\né"),
        ("XHTML", "&lt;&gt;&amp;&quot;&#39;\\{}/`=\né"),
        ("XML", "&lt;&gt;&amp;&quot;&apos;\\{}/`=\né"),
        ("RTF", "<>&\"'\\\\\\{\\}/`=\né"),
        ("HTML{RTF}", "&lt;&gt;&amp;&quot;&#39;\\\\\\{\\}/`=\né"),
        ("XML{HTML}", "&amp;lt;&amp;gt;&amp;amp;&amp;quot;&amp;#39;\\{}/`=\né"),
        ("RTF{XML{HTML}}", "&amp;lt;&amp;gt;&amp;amp;&amp;quot;&amp;#39;\\\\\\{\\}/`=\né"),
        ("plainText", text),
        ("JSON", text),
        ("undefined", text),
    ] {
        let format = OutputFormat::parse(name).unwrap();
        check_each_limit(expected, |out| out.escaped(format, text));
        assert_eq!(escaped_len(format, text), expected.len(), "{name}");
        let mut appended = String::from("<");
        escape_into(format, text, &mut appended);
        assert_eq!(appended, format!("<{expected}"));
    }
}

#[test]
fn unescaped_text_of_every_length() {
    let mut dice = Dice(4);
    for len in 0..=140 {
        let text = dice.text(len, 4).into_boxed_str();
        check_each_limit(&text, |out| out.text(&text));
        check_each_limit(&text, |out| out.raw(&text));
    }
}

#[test]
fn a_change_of_case_stops_at_what_is_not_plain_ascii_or_does_not_fit() {
    for (start, rest) in [("Az, 09 `@[~", "<b"), ("Az", "é"), ("", "{"), (&*"aB".repeat(100), "")] {
        for upper in [false, true] {
            let changed = if upper { start.to_uppercase() } else { start.to_lowercase() };
            let text = format!("{start}{rest}");
            check(ROOMY, &changed, |out| assert_eq!(out.ascii_start(&text, upper), start.len()));
            check_each_limit(&changed, |out| {
                let done = out.ascii_start(&text, upper);
                out.raw(&changed[done..]);
            });
        }
    }
}

//! Escaping for the string literals of Java, JavaScript and JSON.

use crate::output::{Change, Lanes, Out, Sink, position};
use crate::settings::numbers::CFormat;
use crate::value::string::{Changed, Computed};
use crate::{OutputFormat, Result, Settings};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Java,
    JavaScript,
    Json,
}

#[derive(Clone, Copy)]
enum Escape {
    /// A backslash and this character.
    Backslash(char),
    /// The character's number.
    Code,
}

/// The text escaped to stand between quotes that the template writes.
pub(crate) fn escape_literal(settings: &Settings, text: &str, language: Language) -> Changed {
    if !text.starts_with('/') && position(text.as_bytes(), may_need_escape).is_none() {
        return Ok(Computed::SAME);
    }
    Computed::written(settings, text.len(), &|sink| {
        write_literal(text, language, false, sink, OutputFormat::UNDEFINED);
        Ok(())
    })
}

/// `?c` of a string: a whole literal, in the language of `c_format`.
pub fn computer_string(settings: &Settings, text: &str) -> Result<String> {
    let mut literal = String::new();
    Sink::append(settings, &mut literal, |sink| {
        write_computer_string(settings, text, sink, OutputFormat::UNDEFINED);
        Ok(())
    })?;
    settings.check_size(literal.len()).map(|()| literal)
}

/// Writes what [`computer_string`] gives.
pub(crate) fn write_computer_string(
    settings: &Settings,
    text: &str,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) {
    let language = match settings.numbers.c_format {
        CFormat::Xs => return sink.out().escaped(escape, text),
        CFormat::Java => Language::Java,
        CFormat::JavaScript => Language::JavaScript,
        _ => Language::Json,
    };
    sink.out().character(escape, '"');
    write_literal(text, language, true, sink, escape);
    sink.out().character(escape, '"');
}

/// Leaves out `/`, which is escaped only at the start or after `<`, but takes in all that HTML escapes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn may_need_escape(lanes: Lanes) -> Lanes {
    let quotes = lanes.is(b'"').or(lanes.is_either(b'&', b'\'')).or(lanes.is(b'\\'));
    // 0xC2 starts the C1 controls, and 0xE2 the line and paragraph separators.
    let controls = lanes.is_within(0, 0x1F).or(lanes.is(0x7F)).or(lanes.is_either(0xC2, 0xE2));
    quotes.or(controls).or(lanes.is_either(b'<', b'>'))
}

/// Writes the inside of a string literal. If it is `quoted`, the quotes come directly around it.
pub(crate) fn write_literal(
    text: &str,
    language: Language,
    quoted: bool,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) {
    let mut out = sink.out();
    // Any other markup format may escape braces, so it gets one character at a time.
    let has_runs =
        !escape.is_markup() || [OutputFormat::HTML, OutputFormat::XHTML, OutputFormat::XML].contains(&escape);
    let mut done = 0;
    while let Some(rest) = text.get(done..) {
        if has_runs && !rest.starts_with('/') {
            done += out.run(rest, Change::NONE, may_need_escape);
        }
        let Some((before, rest)) = text.split_at_checked(done) else { break };
        let mut after = rest.chars();
        let Some(character) = after.next() else { break };
        done += character.len_utf8();
        match common_escape(character).or_else(|| match language {
            Language::Java => None,
            _ => script_escape(before, character, after.as_str(), language, quoted),
        }) {
            None => out.character(escape, character),
            Some(Escape::Backslash(letter)) => {
                out.character(escape, '\\');
                out.character(escape, letter);
            }
            Some(Escape::Code) => {
                out.with_sink(|sink| write_code(character, language, &mut sink.out(), escape))
            }
        }
    }
}

#[inline(never)]
fn write_code(character: char, language: Language, out: &mut Out<'_>, escape: OutputFormat) {
    let code = u32::from(character);
    let (letter, digits) = if language == Language::JavaScript && code < 0x100 { ('x', 2) } else { ('u', 4) };
    let alphabet = if language == Language::Java { b"0123456789abcdef" } else { b"0123456789ABCDEF" };
    out.character(escape, '\\');
    out.character(escape, letter);
    for place in (0..digits).rev() {
        out.ascii(alphabet[(code >> (4 * place) & 15) as usize].into(), 1);
    }
}

fn common_escape(character: char) -> Option<Escape> {
    Some(match character {
        '"' | '\\' => Escape::Backslash(character),
        '\u{8}' => Escape::Backslash('b'),
        '\t' => Escape::Backslash('t'),
        '\n' => Escape::Backslash('n'),
        '\u{C}' => Escape::Backslash('f'),
        '\r' => Escape::Backslash('r'),
        ..' ' => Escape::Code,
        _ => return None,
    })
}

/// Breaks up `</`, `<!`, `<?`, `]]>` and `-->`, which mean something around a script.
///
/// Unless the text is `quoted`, whatever is printed next to it could complete one of them.
fn script_escape(
    before: &str,
    character: char,
    after: &str,
    language: Language,
    quoted: bool,
) -> Option<Escape> {
    let may_follow = |start: &str| before.ends_with(start) || (!quoted && start.ends_with(before));
    let is_javascript = language == Language::JavaScript;
    match character {
        '\'' if is_javascript && !quoted => Some(Escape::Backslash('\'')),
        '/' if may_follow("<") => Some(Escape::Backslash('/')),
        '>' if may_follow("]]") || may_follow("--") => {
            Some(if is_javascript { Escape::Backslash('>') } else { Escape::Code })
        }
        '<' if after.starts_with(['!', '?']) || (!quoted && after.is_empty()) => Some(Escape::Code),
        '\u{7F}'..='\u{9F}' | '\u{2028}' | '\u{2029}' => Some(Escape::Code),
        _ => None,
    }
}

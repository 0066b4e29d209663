//! Escaping for the string literals of Java, JavaScript and JSON.

use std::fmt::Write;

use crate::settings::numbers::CFormat;
use crate::{Result, Settings, Str};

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
pub(crate) fn escape_literal<'a>(settings: &Settings, text: &Str<'a>, language: Language) -> Result<Str<'a>> {
    if !text.bytes().any(may_need_escape) {
        return Ok(text.clone());
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    push_escaped(settings, &mut escaped, text, language, false)?;
    Ok(escaped.into())
}

/// `?c` of a string: a whole literal, in the language of `c_format`.
pub fn computer_string(settings: &Settings, text: &str) -> Result<String> {
    let language = match settings.numbers.c_format {
        CFormat::Xs => return Ok(text.to_owned()),
        CFormat::Java => Language::Java,
        CFormat::JavaScript => Language::JavaScript,
        _ => Language::Json,
    };
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    push_escaped(settings, &mut literal, text, language, true)?;
    literal.push('"');
    Ok(literal)
}

fn may_need_escape(byte: u8) -> bool {
    // 0xC2 starts the C1 controls, and 0xE2 the line and paragraph separators.
    matches!(byte, ..b' ' | b'"' | b'\'' | b'\\' | b'/' | b'<' | b'>' | 0x7F | 0xC2 | 0xE2)
}

fn push_escaped(
    settings: &Settings,
    out: &mut String,
    text: &str,
    language: Language,
    quoted: bool,
) -> Result<()> {
    let mut copied = 0;
    for (at, _) in text.bytes().enumerate().filter(|&(_, byte)| may_need_escape(byte)) {
        let Some((before, rest)) = text.split_at_checked(at) else { continue };
        let mut after = rest.chars();
        let Some(character) = after.next() else { continue };
        let escape = common_escape(character).or_else(|| match language {
            Language::Java => None,
            _ => script_escape(before, character, after.as_str(), language, quoted),
        });
        let Some(escape) = escape else { continue };
        settings.check_size(out.len() + (text.len() - copied))?;
        out.push_str(before.get(copied..).unwrap_or_default());
        copied = at + character.len_utf8();
        let code = u32::from(character);
        // Writing to a `String` cannot fail.
        let _ = match (escape, language) {
            (Escape::Backslash(letter), _) => out.write_char('\\').and(out.write_char(letter)),
            (Escape::Code, Language::Java) => write!(out, "\\u{code:04x}"),
            (Escape::Code, Language::JavaScript) if code < 0x100 => write!(out, "\\x{code:02X}"),
            (Escape::Code, _) => write!(out, "\\u{code:04X}"),
        };
    }
    out.push_str(text.get(copied..).unwrap_or_default());
    Ok(())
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

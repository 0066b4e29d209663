//! String literals: their escapes, and the interpolations inside them.

use super::{Kind, Mode, Reader, opens_interpolation};
use crate::ast::{Expr, ExprKind, Span};
use crate::error::{Error, Result, error};
use std::ops::Range;

/// A literal's value. The interpolations are read from this, not from the text as written.
#[derive(Default)]
struct Decoded {
    text: String,
    /// Where in the file each byte came from, and then where the closing quote is.
    origins: Vec<u32>,
    /// The offsets of the interpolation openers that were written without an escape.
    openers: Vec<usize>,
}

impl Decoded {
    fn plain_part(&self, range: Range<usize>) -> Option<Expr> {
        let span = Span { start: self.origins[range.start], end: self.origins[range.end] };
        (!range.is_empty()).then(|| Expr { kind: ExprKind::String(self.text[range].to_owned()), span })
    }
}

impl<'a> Reader<'a> {
    /// The current token's value, with no regard to interpolations.
    pub(super) fn plain_string(&self) -> Result<String> {
        if self.kind() == Kind::RawString || !self.body().contains('\\') {
            return Ok(self.body().to_owned());
        }
        Ok(self.decode()?.text)
    }

    /// The current token as an expression.
    pub(super) fn string(&mut self) -> Result<ExprKind> {
        if self.kind() == Kind::RawString || !(self.body().contains('{') || self.body().contains("[=")) {
            return self.plain_string().map(ExprKind::String);
        }
        let decoded = self.decode()?;
        // FreeMarker does not look into a literal too short for `${x}`, so `"${"` is plain text.
        if decoded.openers.is_empty() || decoded.text.encode_utf16().nth(3).is_none() {
            return Ok(ExprKind::String(decoded.text));
        }
        self.parts(&decoded).map(ExprKind::Interpolated)
    }

    fn parts(&mut self, decoded: &Decoded) -> Result<Vec<Expr>> {
        let mut parts = Vec::new();
        let mut at = 0;
        for &opener in &decoded.openers {
            if opener < at {
                continue;
            }
            parts.extend(decoded.plain_part(at..opener));
            let mut inner = Reader::new(self.context, &decoded.text, opener..opener + 2, Mode::Plain);
            inner.origins = Some(&decoded.origins);
            inner.depth = self.depth;
            let value;
            (value, at) = inner.interpolation()?;
            self.deepest = self.deepest.max(inner.deepest);
            parts.push(value);
        }
        parts.extend(decoded.plain_part(at..decoded.text.len()));
        Ok(parts)
    }

    /// What stands between the quotes.
    fn body(&self) -> &'a str {
        let opening = if self.kind() == Kind::RawString { 2 } else { 1 };
        &self.lexer.text[self.token.start + opening..self.token.end - 1]
    }

    fn decode(&self) -> Result<Decoded> {
        let mut decoded = Decoded::default();
        let (mut at, end) = (self.token.start + 1, self.token.end - 1);
        while let Some(first) = self.lexer.text[at..end].chars().next() {
            let rest = &self.lexer.text[at..end];
            if opens_interpolation(rest.as_bytes(), self.context.interpolation_syntax) {
                decoded.openers.push(decoded.text.len());
            }
            let (letter, length) = match first {
                '\\' => escape(rest).ok_or_else(|| self.unknown_escape(at))?,
                _ => (first, first.len_utf8()),
            };
            decoded.text.push(letter);
            decoded.origins.resize(decoded.text.len(), self.span_of(at..at).start);
            at += length;
        }
        decoded.origins.push(self.span_of(end..end).start);
        Ok(decoded)
    }

    fn unknown_escape(&self, at: usize) -> Error {
        let letter = self.lexer.text[at + 1..].chars().next().unwrap_or_default();
        let help = match letter {
            'u' | 'x' => "a character code is `\\x` and 1 to 4 hexadecimal digits, as in `\\x00A9`",
            '$' | '#' => "to keep `${` as text, write `$\\{`",
            _ => "write `\\\\` for a backslash, or use a raw string such as `r\"\\d+\"`",
        };
        let span = self.span_of(at..at + 1 + letter.len_utf8());
        error(span, format!("unknown escape `\\{}` in a string", letter.escape_debug())).help(help)
    }
}

/// The character that the escape at the start of `rest` stands for, and the escape's length.
fn escape(rest: &str) -> Option<(char, usize)> {
    let letter = match rest.as_bytes().get(1)? {
        b'x' => return coded_character(rest),
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'b' => '\u{8}',
        b'f' => '\u{C}',
        b'l' => '<',
        b'g' => '>',
        b'a' => '&',
        itself @ (b'"' | b'\'' | b'\\' | b'{' | b'=') => char::from(*itself),
        _ => return None,
    };
    Some((letter, 2))
}

/// Two escapes may make a surrogate pair. Half of one becomes U+FFFD.
fn coded_character(rest: &str) -> Option<(char, usize)> {
    let (first, length) = code_unit(rest)?;
    let second = code_unit(&rest[length..]).map(|(unit, _)| unit);
    let letter = char::decode_utf16([first].into_iter().chain(second)).next()?;
    let letter = letter.unwrap_or(char::REPLACEMENT_CHARACTER);
    Some((letter, length * letter.len_utf16()))
}

fn code_unit(rest: &str) -> Option<(u16, usize)> {
    let digits = rest.strip_prefix("\\x")?;
    let count = digits.bytes().take(4).take_while(u8::is_ascii_hexdigit).count();
    Some((u16::from_str_radix(&digits[..count], 16).ok()?, count + 2))
}

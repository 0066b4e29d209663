//! Finds where text stops and markup starts.

use super::Parser;
use crate::TagSyntax;
use crate::expression::{blank_length, identifier_length, opens_interpolation};

#[derive(Clone, Copy)]
pub(crate) enum Markup {
    Interpolation,
    Comment,
    /// `<#name` or `</#name`
    Directive,
    /// `<@`
    Call,
    /// `</@name>`, whole.
    CallEnd {
        length: usize,
    },
}

impl Parser<'_> {
    /// The next markup and its offset, or the end of the file.
    pub(super) fn next_markup(&mut self) -> (usize, Option<Markup>) {
        let bytes = self.source.as_bytes();
        let mut at = self.at;
        while at < bytes.len() {
            if matches!(bytes[at], b'<' | b'[' | b'$' | b'#')
                && let Some(markup) = self.markup_at(at)
            {
                return (at, Some(markup));
            }
            at += 1;
        }
        (at, None)
    }

    fn markup_at(&mut self, at: usize) -> Option<Markup> {
        let rest = &self.source[at..];
        if opens_interpolation(rest.as_bytes(), self.context.interpolation_syntax) {
            return Some(Markup::Interpolation);
        }
        let (syntax, markup) = tag_at(rest)?;
        // A header sets the syntax, so a misplaced one is a tag even in the other brackets.
        if !self.has_seen_tag && (self.tag_syntax == TagSyntax::Detect || is_header(rest)) {
            self.tag_syntax = syntax;
        }
        self.has_seen_tag |= syntax == self.tag_syntax;
        (syntax == self.tag_syntax).then_some(markup)
    }
}

/// The tag or comment that `rest` starts with, in either brackets.
pub(crate) fn tag_at(rest: &str) -> Option<(TagSyntax, Markup)> {
    let (syntax, after) = match rest.as_bytes() {
        [b'<', after @ ..] => (TagSyntax::Angle, after),
        [b'[', after @ ..] => (TagSyntax::Square, after),
        _ => return None,
    };
    let markup = match after {
        [b'#', b'-', b'-', ..] => Markup::Comment,
        [b'#', first, ..] | [b'/', b'#', first, ..] if is_name_letter(*first) => Markup::Directive,
        [b'@', ..] => Markup::Call,
        [b'/', b'@', ..] => Markup::CallEnd { length: call_end_length(rest)? },
        _ => return None,
    };
    Some((syntax, markup))
}

pub(crate) fn is_name_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub(crate) fn is_header(rest: &str) -> bool {
    matches!(
        rest.as_bytes(),
        [b'<' | b'[', b'#', b'f', b't', b'l', after @ ..]
            if matches!(after, [b' ' | b'\t' | b'\n' | b'\r' | b'>' | b']', ..] | [b'/', b'>' | b']', ..])
    )
}

/// `</@`, an optional dotted name and a bracket. Anything else is text.
fn call_end_length(rest: &str) -> Option<usize> {
    let mut length = 3 + identifier_length(&rest[3..]);
    while length > 3 && rest[length..].starts_with('.') {
        length += 1 + Some(identifier_length(&rest[length + 1..])).filter(|name| *name > 0)?;
    }
    length += blank_length(&rest[length..]);
    rest[length..].starts_with(['>', ']']).then_some(length + 1)
}

/// The start and end of the first end tag called `name`. Any brackets will do, and `#` is optional.
pub(crate) fn find_verbatim_end(text: &str, name: &str) -> Option<(usize, usize)> {
    text.match_indices(name).find_map(|(at, _)| {
        let before = text[..at].strip_suffix('#').unwrap_or(&text[..at]);
        let start = before.strip_suffix('/')?.strip_suffix(['<', '['])?.len();
        let after = at + name.len();
        let bracket = after + blank_length(&text[after..]);
        text[bracket..].starts_with(['>', ']']).then_some((start, bracket + 1))
    })
}

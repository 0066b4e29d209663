//! White-space and line breaks. Each built-in has its own idea of them, inherited from Java.

use std::iter;
use std::ops::Range;

use crate::output::position;

/// Java's white-space: no no-break spaces, but the four ASCII separators.
#[inline]
pub(crate) fn is_space(character: char) -> bool {
    match character {
        '!'..='~' => false,
        '\u{1C}'..='\u{1F}' => true,
        '\u{85}' | '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        _ => character.is_whitespace(),
    }
}

/// Whether there is nothing but white-space, no-break spaces included.
pub fn is_blank(text: &str) -> bool {
    text.chars()
        .all(|character| is_space(character) || matches!(character, '\u{A0}' | '\u{2007}' | '\u{202F}'))
}

/// Without spaces and ASCII control characters at either end.
#[inline]
pub fn java_trim(text: &str) -> &str {
    text.get(trimmed_range(text)).unwrap_or_default()
}

/// Where [`java_trim`] finds its result.
#[inline]
pub(crate) fn trimmed_range(text: &str) -> Range<usize> {
    let end = text.bytes().rposition(|byte| byte > b' ').map_or(0, |last| last + 1);
    text.bytes().position(|byte| byte > b' ').unwrap_or(0)..end
}

/// Each line with the break that ends it. A final break starts no further line.
pub(crate) fn lines_and_breaks(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    iter::from_fn(move || {
        let end = position(text.as_bytes(), |lanes| lanes.is(b'\n').or(lanes.is(b'\r')));
        let (line, rest) = text.split_at_checked(end.unwrap_or(text.len()))?;
        let (line_break, rest) = rest.split_at_checked(leading_break(rest).len())?;
        text = rest;
        (!line.is_empty() || !line_break.is_empty()).then_some((line, line_break))
    })
}

fn leading_break(text: &str) -> &'static str {
    match text.as_bytes() {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        [b'\n', ..] => "\n",
        _ => "",
    }
}

/// Trims, and shortens each run of white-space to its first line break or else to one space.
pub fn compress(text: &str) -> String {
    shorten_spaces(text, false)
}

/// Trims, and shortens each run of white-space to one space.
pub fn compress_to_single_line(text: &str) -> String {
    shorten_spaces(text, true)
}

fn shorten_spaces(text: &str, single_line: bool) -> String {
    let mut compressed = String::with_capacity(text.len());
    let mut rest = text.trim_matches(is_space);
    while let Some((word, tail)) = rest.find(is_space).and_then(|at| rest.split_at_checked(at)) {
        rest = tail.trim_start_matches(is_space);
        let gap = tail.strip_suffix(rest).unwrap_or_default();
        let line_break = leading_break(gap.trim_start_matches(|c| c != '\n' && c != '\r'));
        compressed.push_str(word);
        compressed.push_str(if single_line || line_break.is_empty() { " " } else { line_break });
    }
    compressed + rest
}

/// Ends every line with `\n`, and drops the first line if it is empty.
pub fn normalize_newlines(text: &str) -> String {
    let mut lines = lines_and_breaks(text).peekable();
    lines.next_if(|(line, _)| line.is_empty());
    lines.flat_map(|(line, _)| [line, "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compressing_keeps_the_first_break_of_a_run() {
        let text = " a \n\r b \r\r\n c\t\u{2003}d \r\n\n e\u{A0}\n";
        assert_eq!(compress(text), "a\nb\rc d\r\ne\u{A0}");
        assert_eq!(compress_to_single_line(text), "a b c d e\u{A0}");
    }

    #[test]
    fn normalizing_drops_one_empty_first_line() {
        assert_eq!(normalize_newlines("\na\r\nb\rc\n\n"), "a\nb\nc\n\n");
        assert_eq!(normalize_newlines("\n\na"), "\na\n");
        assert_eq!(normalize_newlines(""), "");
    }

    #[test]
    fn blank_and_trimmed_are_different_ideas() {
        assert!(is_blank("\u{A0}\u{2003}\u{1F}") && !is_blank("\u{1}") && !is_blank("\u{85}"));
        assert_eq!(java_trim("\u{1} a\u{2003}\n"), "a\u{2003}");
        assert_eq!(java_trim(" \n"), "");
    }
}

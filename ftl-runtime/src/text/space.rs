//! White-space and line breaks. Each built-in has its own idea of them, inherited from Java.

use std::iter;
use std::ops::Range;

use crate::output::{LANES, Lanes, position, push_short};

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
    let text = text.trim_matches(is_space);
    let (mut copied, mut from) = (0, 0);
    while let Some(start) = doubtful_space(text.as_bytes(), from, single_line) {
        let tail = text.get(start..).unwrap_or_default();
        // Indentation is skipped a block at a time.
        let plain =
            position(tail.as_bytes(), |lanes| is_ascii_space(lanes).xor(Lanes::all(255))).unwrap_or(0);
        let end = text.len() - tail.get(plain..).unwrap_or_default().trim_start_matches(is_space).len();
        if end > start {
            let gap = text.get(start..end).unwrap_or_default();
            let line_break = leading_break(gap.trim_start_matches(|c| c != '\n' && c != '\r'));
            push_short(&mut compressed, text.get(copied..start).unwrap_or_default());
            push_short(&mut compressed, if single_line || line_break.is_empty() { " " } else { line_break });
            copied = end;
        }
        from = end.max(start + 1);
    }
    compressed + text.get(copied..).unwrap_or_default()
}

/// Where the next run of white-space may start that is not a lone space or, if those stay, line feed.
fn doubtful_space(bytes: &[u8], mut from: usize, single_line: bool) -> Option<usize> {
    // White-space beyond ASCII starts with one of three bytes.
    let may_be_space = |lanes: Lanes| is_ascii_space(lanes).or(lanes.is_within(0xE1, 0xE3));
    let block = |at: usize| {
        let rest = bytes.get(at..).unwrap_or_default();
        rest.first_chunk().map_or_else(|| Lanes::padded(rest), |&block| Lanes::new(block))
    };
    while from < bytes.len() {
        let (here, next) = (block(from), block(from + 1));
        let may_stay = here.is(b' ').or(here.is(if single_line { b' ' } else { b'\n' }));
        let found = may_be_space(here).bits() & (!may_stay.bits() | may_be_space(next).bits());
        if found != 0 {
            return Some(from + found.trailing_zeros() as usize);
        }
        from += LANES;
    }
    None
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_ascii_space(lanes: Lanes) -> Lanes {
    lanes.is_within(b'\t', b'\r').or(lanes.is_within(0x1C, b' '))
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
    fn compressing_agrees_with_splitting_at_white_space() {
        const PIECES: [&str; 9] =
            [" ", " ", "\n", "\t", "\u{2003}", "\u{3000}", "…", "a", "a long word-like_piece"];
        let mut rng = fastrand::Rng::with_seed(9);
        for _ in 0..2000 {
            let text: String = (0..rng.usize(..20)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
            let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
            let lines: Vec<_> = text.lines().map(words).filter(|line| !line.is_empty()).collect();
            assert_eq!((compress(&text), compress_to_single_line(&text)), (lines.join("\n"), words(&text)));
        }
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

//! From byte offsets to lines, columns and excerpts.

use super::width::{cells, is_plain, plain_start, show};
use crate::ast::Span;

/// The most cells of a line that an excerpt shows.
const WINDOW: usize = 120;

/// How much of a cut line stays visible from the place onwards.
const AFTER: usize = WINDOW / 2;

/// The distance in bytes between the places whose character count is kept.
const STRIDE: usize = 64;

/// Where the lines of a text start. A line ends with LF, CRLF or CR.
#[derive(Clone, Debug)]
pub struct Lines {
    starts: Vec<u32>,
    /// The characters before each multiple of `STRIDE`, to find a column on a long line quickly.
    characters: Vec<u32>,
}

/// A place in a text, ready to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1. A tab is one character.
    pub column: u32,
    /// The line with its tabs expanded. A long one is cut around the place, with `…` for the rest.
    pub excerpt: String,
    /// How many terminal cells of the excerpt come before the place.
    pub caret_offset: usize,
}

impl Lines {
    /// Indexes `text`.
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut lines = Self { starts: vec![0], characters: Vec::new() };
        let (mut at, mut characters) = (0, 0);
        // Macros run unoptimised, where this loop is several times quicker than iterators.
        while at < bytes.len() {
            if at & (STRIDE - 1) == 0 {
                lines.characters.push(characters);
            }
            let byte = bytes[at];
            at += 1;
            characters += (byte & 0xC0 != 0x80) as u32;
            if byte == b'\n' || (byte == b'\r' && bytes.get(at) != Some(&b'\n')) {
                lines.starts.push(at as u32);
            }
        }
        lines.characters.push(characters);
        lines
    }

    /// The line that `offset` is on, from 1.
    pub fn number(&self, offset: u32) -> u32 {
        self.starts.partition_point(|start| *start <= offset) as u32
    }

    /// The line and column of `offset` in `text`, which must be the text that was indexed.
    pub fn position(&self, text: &str, offset: u32) -> (u32, u32) {
        let offset = boundary(text, offset);
        let line = self.number(offset as u32);
        let start = boundary(text, self.starts[line as usize - 1]);
        (line, self.characters_before(text, offset) - self.characters_before(text, start) + 1)
    }

    /// Describes `offset` in `text`, which must be the text that was indexed.
    ///
    /// The time it takes does not grow with the length of the line.
    pub fn locate(&self, text: &str, offset: u32) -> Location {
        let (line, column) = self.position(text, offset);
        let (start, offset) = (boundary(text, self.starts[line as usize - 1]), boundary(text, offset));
        let (before, after) = (text[start..offset].trim_end_matches('\r'), &text[offset..]);
        let left = fit_end(before, WINDOW - fit_start(after, AFTER).cells);
        let right = fit_start(after, WINDOW - left.cells);
        let mut excerpt = String::from(if left.is_cut { "…" } else { "" });
        for part in [&before[before.len() - left.bytes..], &after[..right.bytes]] {
            if is_plain(part) {
                excerpt.push_str(part);
            } else {
                part.chars().for_each(|letter| show(letter, &mut excerpt));
            }
        }
        excerpt.push_str(if right.is_cut { "…" } else { "" });
        Location { line, column, excerpt, caret_offset: left.cells + usize::from(left.is_cut) }
    }

    fn characters_before(&self, text: &str, offset: usize) -> u32 {
        let (bytes, mut at) = (text.as_bytes(), offset - offset % STRIDE);
        let mut counted = self.characters.get(offset / STRIDE).copied().unwrap_or_default();
        while at < offset {
            counted += (bytes[at] & 0xC0 != 0x80) as u32;
            at += 1;
        }
        counted
    }
}

/// How many carets underline `span`: at least one, and never past the excerpt of its first line.
pub fn caret_width(text: &str, span: Span) -> usize {
    let start = boundary(text, span.start);
    fit_start(&text[start..boundary(text, span.end).max(start)], AFTER).cells.max(1)
}

/// The start of the character that `offset` is in, or the end of the text.
fn boundary(text: &str, offset: u32) -> usize {
    (0..=text.len().min(offset as usize)).rev().find(|at| text.is_char_boundary(*at)).unwrap_or(0)
}

#[derive(Default)]
struct Fit {
    bytes: usize,
    cells: usize,
    is_cut: bool,
}

/// Measures as much of the first line as fits into `room` cells.
fn fit_start(text: &str, room: usize) -> Fit {
    let bytes = &text.as_bytes()[..text.len().min(room + 1)];
    let plain = plain_start(bytes);
    if matches!(bytes.get(plain), None | Some(b'\n' | b'\r')) {
        return Fit { bytes: plain.min(room), cells: plain.min(room), is_cut: plain > room };
    }
    fit(text.chars().take_while(|letter| !matches!(letter, '\n' | '\r')), room)
}

/// Measures as much of the end of a line as fits into `room` cells.
fn fit_end(line: &str, room: usize) -> Fit {
    let bytes = &line.as_bytes()[line.len().saturating_sub(room + 1)..];
    if plain_start(bytes) == bytes.len() {
        return Fit {
            bytes: bytes.len().min(room),
            cells: bytes.len().min(room),
            is_cut: bytes.len() > room,
        };
    }
    fit(line.chars().rev(), room)
}

/// Measures as many letters as fit into `room` cells.
fn fit(letters: impl Iterator<Item = char>, room: usize) -> Fit {
    let mut fit = Fit::default();
    for letter in letters {
        // The second test ends a run of letters that have no width.
        if fit.cells + cells(letter) > room || fit.bytes > 8 * WINDOW {
            return Fit { is_cut: true, ..fit };
        }
        fit.bytes += letter.len_utf8();
        fit.cells += cells(letter);
    }
    fit
}

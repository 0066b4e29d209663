//! From offsets in bytes to the protocol's lines and characters, and back.

use ftl_analysis::Span;
use lsp_types::{Position, Range};
use std::sync::Arc;

/// What the `character` of a position counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    fn units(self, letter: char) -> usize {
        match self {
            Self::Utf8 => letter.len_utf8(),
            Self::Utf16 => letter.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// A text and where its lines start. A line ends with LF, CRLF or CR.
pub struct Lines {
    text: Arc<str>,
    starts: Vec<usize>,
    encoding: Encoding,
}

impl Lines {
    pub fn new(text: Arc<str>, encoding: Encoding) -> Self {
        let bytes = text.as_bytes();
        let ends_line =
            |at: &usize| bytes[*at] == b'\n' || (bytes[*at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let starts = [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1)).collect();
        // Bytes are the quickest to count.
        Self { starts, encoding: if text.is_ascii() { Encoding::Utf8 } else { encoding }, text }
    }

    /// A line without its break, and where it starts.
    fn line(&self, number: usize) -> (usize, &str) {
        let start = |number: usize| self.starts.get(number).copied().unwrap_or(self.text.len());
        (
            start(number),
            self.text[start(number)..start(number.saturating_add(1))].trim_end_matches(['\r', '\n']),
        )
    }

    /// A position past the end of a line or of the text is that end. One inside a character is its start.
    pub fn offset(&self, position: Position) -> u32 {
        let ((start, line), mut units) = (self.line(position.line as usize), 0);
        let inside = line.char_indices().find(|(_, letter)| {
            units += self.encoding.units(*letter);
            units > position.character as usize
        });
        (start + inside.map_or(line.len(), |(at, _)| at)) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let number = self.starts.partition_point(|start| *start <= offset as usize) - 1;
        let (start, line) = self.line(number);
        let length = (offset as usize - start).min(line.len());
        let character = match self.encoding {
            Encoding::Utf8 => length,
            encoding => {
                line.char_indices().take_while(|(at, _)| *at < length).map(|(_, it)| encoding.units(it)).sum()
            }
        };
        Position { line: number as u32, character: character as u32 }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// The part of a span on each of its lines.
    pub fn line_by_line(&self, span: Span) -> impl Iterator<Item = Range> {
        let Range { start, end } = self.range(span);
        (start.line..=end.line).map(move |line| {
            let (at, text) = self.line(line as usize);
            Range {
                start: start.max(Position { line, character: 0 }),
                end: if line == end.line { end } else { self.position((at + text.len()) as u32) },
            }
        })
    }

    pub fn replaced(&self, range: Range, text: &str) -> Arc<str> {
        let (start, end) = (self.offset(range.start) as usize, self.offset(range.end) as usize);
        [&self.text[..start.min(end)], text, &self.text[start.max(end)..]].concat().into()
    }
}

//! A run of text, and the cuts that white-space stripping makes at its ends.

use std::borrow::Cow;

pub(crate) struct Text<'a> {
    pub value: Cow<'a, str>,
    /// Whether it starts in the first column.
    pub starts_line: bool,
}

impl Text<'_> {
    /// Whether it holds the start of a line. Other text is never stripped.
    pub(super) fn has_line_start(&self) -> bool {
        self.starts_line || first_line_length(&self.value).is_some()
    }

    /// Where the line that the text ends on starts, or 0.
    pub(super) fn last_line_start(&self) -> usize {
        self.value.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')).map_or(0, |at| at + 1)
    }

    /// Removes the indentation of the last line.
    pub(super) fn unindent_last_line(&mut self) {
        let start = self.last_line_start();
        let line = &self.value[start..];
        let kept = if is_blank(line) { 0 } else { line.trim_start_matches(is_space).len() };
        let end = self.value.len() - kept;
        self.value.to_mut().drain(start..end);
    }

    pub(super) fn keep(&mut self, start: usize, end: usize) {
        self.value = match &self.value {
            Cow::Borrowed(value) => Cow::Borrowed(&value[start..end]),
            Cow::Owned(value) => Cow::Owned(value[start..end].to_owned()),
        };
    }
}

/// The length of the first line with its line break, if it has one.
pub(super) fn first_line_length(text: &str) -> Option<usize> {
    let at = text.bytes().position(|byte| matches!(byte, b'\n' | b'\r'))?;
    Some(at + if text[at..].starts_with("\r\n") { 2 } else { 1 })
}

/// Whether the text could be stripped: it has only spaces and control characters.
pub(super) fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte <= b' ')
}

/// White-space as Java defines it, which leaves out the no-break spaces.
pub(super) fn is_space(letter: char) -> bool {
    match letter {
        '\u{1C}'..='\u{1F}' => true,
        '\u{85}' | '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        _ => letter.is_whitespace(),
    }
}

/// Whether only white-space comes before the first line break, and there is one.
pub(super) fn reaches_line_break(mut letters: impl Iterator<Item = char>) -> bool {
    matches!(letters.find(|letter| matches!(letter, '\n' | '\r') || !is_space(*letter)), Some('\n' | '\r'))
}

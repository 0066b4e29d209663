//! Marks, which hold output back so that it can be captured or dropped.

use super::Sink;

/// A place in the output. While it is open, nothing after it reaches a stream.
///
/// Closing a mark also closes those made after it. Closing one twice, or on another sink, is
/// a mistake that may lose text but does no other harm.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// The index in the buffer, plus what had been passed on, so that flushing does not move it.
    position: usize,
    /// How many marks were open before this one.
    depth: usize,
}

impl Sink<'_> {
    /// Opens a mark at the end of the output.
    pub fn mark(&mut self) -> Mark {
        let depth = self.open_marks;
        if depth == 0 {
            self.held_from = self.buffer.len();
        }
        self.open_marks = depth.saturating_add(1);
        Mark { position: self.passed_on.wrapping_add(self.buffer.len()), depth }
    }

    /// Closes a mark and keeps the text after it.
    pub fn commit(&mut self, mark: Mark) {
        self.close(mark);
    }

    /// Closes a mark and drops the text after it.
    pub fn rollback(&mut self, mark: Mark) {
        if let Some(index) = self.close(mark) {
            self.buffer.truncate(index);
        }
    }

    /// Closes a mark, and removes and returns the text after it.
    pub fn take(&mut self, mark: Mark) -> String {
        let Some(index) = self.close(mark) else { return String::new() };
        let text = self.buffer[index..].to_owned();
        self.buffer.truncate(index);
        text
    }

    /// The mark's index in the buffer, if the buffer can be cut there.
    fn close(&mut self, mark: Mark) -> Option<usize> {
        if mark.depth >= self.open_marks {
            return None;
        }
        self.open_marks = mark.depth;
        let index = mark.position.wrapping_sub(self.passed_on);
        (index >= self.held_from && self.buffer.is_char_boundary(index)).then_some(index)
    }
}

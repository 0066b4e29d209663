//! Slices, reversals and concatenations that copy no items.

use super::{Cut, Range, Shared, Types, Value, release};
use crate::{Error, ErrorKind, Result, Settings};

/// Cuts of other sequences, end to end. No part is itself spliced, so lookups never recurse.
#[derive(Default)]
pub struct Spliced<'a> {
    parts: Vec<Part<'a>>,
}

struct Part<'a> {
    whole: Value<'a>,
    cut: Cut,
    /// The index, in the spliced sequence, just past this part.
    end: usize,
}

impl<'a> Spliced<'a> {
    /// Appends a cut of a sequence.
    pub(super) fn push(&mut self, settings: &Settings, sequence: &Value<'a>, cut: Cut) -> Result<()> {
        if self.length() + cut.length > Range::MAX_LENGTH {
            return Err(Error::new(ErrorKind::Limit, "a sequence holds at most 2147483647 items"));
        }
        let Value::Spliced(inner) = sequence else {
            self.push_part(sequence.clone(), cut);
            return Ok(());
        };
        let (low, high) = (cut.start, cut.start + cut.length);
        let first = inner.parts.partition_point(|part| part.end <= low);
        let last = inner.parts.partition_point(|part| part.end - part.cut.length < high).max(first);
        let touched = &inner.parts[first..last];
        settings.check_size((self.parts.len() + touched.len()).saturating_mul(size_of::<Part<'_>>()))?;
        for at in 0..touched.len() {
            let part = &touched[if cut.reversed { touched.len() - 1 - at } else { at }];
            let begin = part.end - part.cut.length;
            let (before, after) = (low.saturating_sub(begin), part.end.saturating_sub(high));
            let narrowed = Cut {
                start: part.cut.start + if part.cut.reversed { after } else { before },
                length: part.cut.length - before - after,
                reversed: part.cut.reversed != cut.reversed,
            };
            self.push_part(part.whole.clone(), narrowed);
        }
        Ok(())
    }

    fn push_part(&mut self, whole: Value<'a>, cut: Cut) {
        if cut.length > 0 {
            self.parts.push(Part { whole, cut, end: self.length() + cut.length });
        }
    }

    /// About how much memory the parts take, each with a small list that only it holds.
    pub(super) fn bytes(&self) -> usize {
        self.parts.len().saturating_mul(3 * size_of::<Part<'_>>())
    }

    pub(super) fn drain(&mut self) -> impl Iterator<Item = Value<'a>> {
        self.parts.drain(..).map(|part| part.whole)
    }
}

impl<'a> Shared<'a> for Spliced<'a> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.parts.last().map_or(0, |part| part.end)
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        let part = self.parts.get(self.parts.partition_point(|part| part.end <= index))?;
        part.whole.compound()?.item(part.cut.source(index - (part.end - part.cut.length))?)
    }
}

impl Drop for Spliced<'_> {
    fn drop(&mut self) {
        release::all(self.drain());
    }
}

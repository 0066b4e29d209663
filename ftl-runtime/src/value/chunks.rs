//! The rows of `?chunk`, which are cut when they are read.

use super::spliced::Spliced;
use super::{Cut, Shared, Types, Value, release};
use crate::{Error, Result};
use std::rc::Rc;

/// How a sequence falls into rows.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    length: usize,
    pub(crate) size: usize,
}

impl Rows {
    pub(crate) fn new(length: usize, size: i64) -> Result<Self> {
        if size < 1 {
            return Err(Error::invalid(format!("the size of a chunk must be at least 1, but it is {size}")));
        }
        Ok(Self { length, size: usize::try_from(size).unwrap_or(usize::MAX) })
    }

    pub(crate) fn count(self) -> usize {
        self.length.div_ceil(self.size)
    }

    pub(crate) fn row(self, index: usize) -> Option<Cut> {
        let start = index.checked_mul(self.size).filter(|&start| start < self.length)?;
        Some(Cut { start, length: self.size.min(self.length - start), reversed: false })
    }
}

struct Chunks<'a> {
    /// It is there until this is dropped.
    whole: Option<Rc<Spliced<'a>>>,
    rows: Rows,
}

impl Value<'_> {
    /// `value?chunk(size)`
    pub fn chunks(&self, size: i64) -> Result<Self> {
        let whole = self.spliced()?;
        Ok(Self::shared(Chunks { rows: Rows::new(whole.length(), size)?, whole: Some(whole) }))
    }
}

impl<'a> Shared<'a> for Chunks<'a> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.rows.count()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        Some(Value::Spliced(Spliced::cut(self.whole.as_ref()?, self.rows.row(index)?)))
    }

    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        parts.extend(self.whole.take().map(Value::Spliced));
    }
}

impl Drop for Chunks<'_> {
    fn drop(&mut self) {
        release::parts_of(self);
    }
}

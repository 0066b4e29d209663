//! Ranges, and what they select when they slice.

use super::{Shared, Types, Value};
use crate::{Error, Result};

/// Consecutive whole numbers, up or down. Holds only its ends.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    start: i64,
    length: u32,
    descending: bool,
    end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum End {
    Inclusive,
    Exclusive,
    Length,
    Unbounded,
}

/// The part of a sequence or string that a range selects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cut {
    /// The lowest index.
    pub start: usize,
    /// How many items.
    pub length: usize,
    /// Whether they are taken from the highest index down.
    pub reversed: bool,
}

impl Cut {
    /// All of `length` items, in order.
    #[inline]
    pub fn all(length: usize) -> Self {
        Self { start: 0, length, reversed: false }
    }

    /// All of `length` items, last first.
    pub fn reversal(length: usize) -> Self {
        Self { start: 0, length, reversed: true }
    }

    /// Where the item at `index` of the cut stands in the whole.
    #[inline]
    pub fn source(&self, index: usize) -> Option<usize> {
        (index < self.length)
            .then(|| self.start + if self.reversed { self.length - 1 - index } else { index })
    }

    /// A cut of this cut, as a cut of the whole.
    #[inline]
    pub fn narrowed(self, inner: Self) -> Self {
        let skipped = if self.reversed { self.length - inner.start - inner.length } else { inner.start };
        Self { start: self.start + skipped, length: inner.length, reversed: self.reversed != inner.reversed }
    }

    /// The items that it selects from a slice.
    #[inline]
    pub fn of<T>(self, whole: &[T]) -> impl ExactSizeIterator<Item = &T> {
        let items = whole.get(self.start..self.start + self.length).unwrap_or_default().iter();
        Directed { items, is_reversed: self.reversed }
    }
}

struct Directed<I> {
    items: I,
    is_reversed: bool,
}

impl<I: DoubleEndedIterator> Iterator for Directed<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.is_reversed { self.items.next_back() } else { self.items.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> ExactSizeIterator for Directed<I> {}

impl Range {
    /// The size that FreeMarker reports for `start..`, and the most that any sequence has.
    pub const MAX_LENGTH: usize = i32::MAX as usize;

    /// `start..end`
    #[inline]
    pub fn inclusive(start: i64, end: i64) -> Result<Self> {
        Self::new(start, start.abs_diff(end).saturating_add(1), end < start, End::Inclusive)
    }

    /// `start..<end`
    #[inline]
    pub fn exclusive(start: i64, end: i64) -> Result<Self> {
        Self::new(start, start.abs_diff(end), end < start, End::Exclusive)
    }

    /// `start..*length`
    #[inline]
    pub fn limited(start: i64, length: i64) -> Result<Self> {
        Self::new(start, length.unsigned_abs(), length < 0, End::Length)
    }

    /// `start..`
    #[inline]
    pub fn unbounded(start: i64) -> Result<Self> {
        Self::new(start, Self::MAX_LENGTH as u64, false, End::Unbounded)
    }

    #[inline]
    fn new(start: i64, length: u64, descending: bool, end: End) -> Result<Self> {
        if length > Self::MAX_LENGTH as u64 || start.unsigned_abs() > 1 << 62 {
            return Err(Error::invalid("a range holds at most 2147483647 numbers, and starts within ±2^62"));
        }
        Ok(Self { start, length: length as u32, descending, end })
    }

    /// How many numbers it reports.
    #[inline]
    pub fn count(&self) -> usize {
        self.length as usize
    }

    /// The number at `index`.
    #[inline]
    pub fn number(&self, index: usize) -> Option<i64> {
        (index < self.count()).then(|| self.at(index as i64))
    }

    #[inline]
    fn at(&self, offset: i64) -> i64 {
        if self.descending { self.start.wrapping_sub(offset) } else { self.start.wrapping_add(offset) }
    }

    /// How many numbers a listing gives: an unbounded range goes on past its reported size.
    #[inline]
    pub(crate) fn listed_count(&self) -> usize {
        if self.end == End::Unbounded { usize::MAX >> 2 } else { self.count() }
    }

    /// The numbers in order.
    #[inline]
    pub fn numbers(self) -> impl Iterator<Item = i64> {
        (0..self.listed_count()).map(move |offset| self.at(offset as i64))
    }

    #[inline]
    pub(super) fn listed(&self, index: usize) -> i64 {
        self.at(index as i64)
    }

    /// How many items of a lazy sequence a slice by this range must read.
    pub fn reach(&self) -> usize {
        let highest = if self.descending { self.start } else { self.at(i64::from(self.length) - 1) };
        if self.length == 0 { 0 } else { usize::try_from(highest + 1).unwrap_or(0) }
    }

    /// What the range selects from `available` items.
    #[inline]
    pub fn cut(&self, available: usize) -> Result<Cut> {
        if let Ok(start) = usize::try_from(self.start)
            && let Some(room @ 1..) = available.checked_sub(start)
            && (!self.descending && self.length > 0)
            && (self.count() <= room || matches!(self.end, End::Length | End::Unbounded))
        {
            return Ok(Cut { start, length: self.count().min(room), reversed: false });
        }
        self.cut_any(available)
    }

    fn cut_any(&self, available: usize) -> Result<Cut> {
        if self.length == 0 {
            return Ok(Cut::default());
        }
        let adapts = matches!(self.end, End::Length | End::Unbounded);
        let outside = |which: &str, index: i64| {
            Error::invalid(format!("the slice {which} at index {index}, but the length is {available}"))
        };
        let may_start_at_end = adapts && !self.descending;
        let first = usize::try_from(self.start)
            .ok()
            .filter(|&first| first < available + usize::from(may_start_at_end))
            .ok_or_else(|| outside("starts", self.start))?;
        let room = if self.descending { first + 1 } else { available - first };
        if self.count() > room && !adapts {
            return Err(outside("ends", self.at(i64::from(self.length) - 1)));
        }
        let length = self.count().min(room);
        Ok(Cut {
            start: if self.descending { first + 1 - length } else { first },
            length,
            reversed: self.descending,
        })
    }

    /// What the range selects from a string of `available` UTF-16 units.
    pub(crate) fn cut_text(&self, available: usize) -> Result<Cut> {
        let cut = self.cut(available)?;
        match cut.length {
            // FreeMarker keeps this old quirk: `s[1..0]` is empty.
            2 if cut.reversed && self.end == End::Inclusive => Ok(Cut::default()),
            2.. if cut.reversed => {
                Err(Error::invalid("a string cannot be sliced with a range that goes down"))
            }
            _ => Ok(cut),
        }
    }
}

impl<'a> Shared<'a> for Range {
    fn types(&self) -> Types {
        if self.end == End::Unbounded { Types::LISTABLE } else { Types::SEQUENCE }
    }

    fn length(&self) -> usize {
        self.count()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.number(index).map(Value::from)
    }
}

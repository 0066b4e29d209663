//! Rust's ranges of integers and of characters, as sequences.

use super::scalars::converted;
use super::{Detach, Detached, Model};
use crate::typed::{No, Operand, kind};
use crate::value::{Cut, Shared, Types, Value};
use crate::{Result, Settings, Str};
use std::ops::{Range, RangeFrom, RangeInclusive};

/// A longer range is cut short here, which no listing reaches, so that sums of lengths cannot overflow.
const MAX_LENGTH: usize = usize::MAX >> 2;

/// What a range counts in.
pub trait Step: Detach + Copy + Ord + 'static {
    /// The greatest.
    const LAST: Self;

    /// How many steps lead to an end that is no less.
    fn steps_to(self, end: Self) -> u128;

    /// The one that is this many steps on.
    fn after(self, steps: usize) -> Self;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Step for $integer {
            const LAST: Self = Self::MAX;

            #[inline]
            fn steps_to(self, end: Self) -> u128 {
                end.abs_diff(self) as u128
            }

            #[inline]
            fn after(self, steps: usize) -> Self {
                self.wrapping_add(steps as Self)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The code points that are no characters.
const SURROGATES: Range<u32> = 0xD800..0xE000;

#[inline]
fn ordinal(letter: char) -> u32 {
    let code = u32::from(letter);
    if code < SURROGATES.start { code } else { code - (SURROGATES.end - SURROGATES.start) }
}

impl Step for char {
    const LAST: Self = Self::MAX;

    #[inline]
    fn steps_to(self, end: Self) -> u128 {
        ordinal(end).abs_diff(ordinal(self)).into()
    }

    #[inline]
    fn after(self, steps: usize) -> Self {
        let ordinal = ordinal(self).saturating_add(steps as u32);
        let skipped = if ordinal < SURROGATES.start { 0 } else { SURROGATES.end - SURROGATES.start };
        Self::from_u32(ordinal.saturating_add(skipped)).unwrap_or(Self::LAST)
    }
}

/// The handle on a range, or on a part of one.
#[derive(Clone, Copy)]
pub struct Counted<T> {
    first: T,
    cut: Cut,
}

impl<T: Step> Counted<T> {
    #[inline]
    fn new(first: T, end: T, is_inclusive: bool) -> Self {
        let count = if first <= end { first.steps_to(end).saturating_add(is_inclusive.into()) } else { 0 };
        Self { first, cut: Cut::all(count.min(MAX_LENGTH as u128) as usize) }
    }

    #[inline]
    fn get<'a>(&self, index: usize) -> Option<T::Handle<'a>> {
        self.first.after(self.cut.source(index)?).ftl_detach()
    }
}

converted! { 'a;
    [T: Step] Range<T> => Counted<T>, |range| Counted::new(range.start, range.end, false);
    [T: Step] RangeInclusive<T> => Counted<T>, |range| Counted::new(*range.start(), *range.end(), !range.is_empty());
    [T: Step] RangeFrom<T> => Counted<T>, |range| Counted::new(range.start, T::LAST, true);
}

impl<'a, T: Step> Operand<'a> for Counted<T> {
    type Kind = kind::Sequence;
    type Subject = Range<T>;
    type Item = T::Handle<'a>;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = No;

    const MAY_BE_ENDLESS: bool = true;

    fn value(&self) -> Value<'a> {
        Value::shared(*self)
    }

    #[inline]
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(self.cut.length > 0)
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        Ok(self.cut.length)
    }

    #[inline]
    fn length(&self) -> Result<usize> {
        Ok(self.cut.length)
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        Ok((0..self.cut.length).map(|index| self.get(index)))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        Ok(self.get(Value::index(index)?))
    }

    #[inline]
    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        Ok(Self { first: self.first, cut: self.cut.narrowed(cut) })
    }
}

impl<'a, T: Step> Shared<'a> for Counted<T> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.cut.length
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.get(index).as_ref().map(Operand::value)
    }
}

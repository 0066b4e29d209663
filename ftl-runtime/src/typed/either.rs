//! One of two sequences whose items have the same type, such as a slice and a filtered list.

use super::{Flag, Operand, kind};
use crate::template::DEFAULTS;
use crate::value::{Cut, Types, Value};
use crate::{Result, Settings, Str};

/// An `A` or a `B`, or a part of one.
#[derive(Clone)]
pub struct Either<A, B> {
    side: Side<A, B>,
    cut: Option<Cut>,
}

#[derive(Clone)]
enum Side<A, B> {
    Left(A),
    Right(B),
}

/// Runs the same code on whichever side there is.
macro_rules! on {
    ($side:expr, $name:ident => $body:expr) => {
        match $side {
            Side::Left($name) => $body,
            Side::Right($name) => $body,
        }
    };
}

impl<A, B> Either<A, B> {
    #[inline]
    pub(super) fn left(sequence: A) -> Self {
        Self { side: Side::Left(sequence), cut: None }
    }

    #[inline]
    pub(super) fn right(sequence: B) -> Self {
        Self { side: Side::Right(sequence), cut: None }
    }
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Side<A, B> {
    type Item = A::Item;

    #[inline]
    fn next(&mut self) -> Option<A::Item> {
        on!(self, items => items.next())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        on!(self, items => items.size_hint())
    }
}

impl<'a, A: Operand<'a>, B: Operand<'a, Item = A::Item>> Operand<'a> for Either<A, B> {
    type Kind = kind::Sequence;
    type Subject = A::Subject;
    type Item = A::Item;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = <A::Gaps as Flag>::Or<B::Gaps>;

    const MAY_BE_ENDLESS: bool = A::MAY_BE_ENDLESS || B::MAY_BE_ENDLESS;

    fn value(&self) -> Value<'a> {
        let whole = on!(&self.side, sequence => sequence.value());
        self.cut.and_then(|cut| whole.cut(&DEFAULTS, cut).ok()).unwrap_or(whole)
    }

    #[inline]
    fn types(&self) -> Types {
        if self.cut.is_some() { Types::SEQUENCE } else { on!(&self.side, sequence => sequence.types()) }
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(self.length()? > 0)
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        self.length()
    }

    #[inline]
    fn length(&self) -> Result<usize> {
        self.cut.map_or_else(|| on!(&self.side, sequence => sequence.length()), |cut| Ok(cut.length))
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<A::Item>>> {
        Ok(match (self.cut, &self.side) {
            (None, Side::Left(sequence)) => Side::Left(Side::Left(sequence.items()?)),
            (None, Side::Right(sequence)) => Side::Left(Side::Right(sequence.items()?)),
            (Some(cut), _) => {
                Side::Right((0..cut.length).map(|index| self.at(&DEFAULTS, index as i64).ok()?))
            }
        })
    }

    #[inline]
    fn at(&self, settings: &Settings, index: i64) -> Result<Option<A::Item>> {
        let index = Value::index(index)?;
        let Some(index) = self.cut.map_or(Some(index), |cut| cut.source(index)) else { return Ok(None) };
        on!(&self.side, sequence => sequence.at(settings, index as i64))
    }

    #[inline]
    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        Ok(Self { side: self.side.clone(), cut: Some(self.cut.map_or(cut, |outer| outer.narrowed(cut))) })
    }
}

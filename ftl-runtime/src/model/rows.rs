//! The handle on a sequence that the render owns.

use super::holding::HeldOf;
use super::places::{Store, Stored};
use super::{Holding, Model};
use crate::typed::{Operand, kind};
use crate::value::{Cut, Shared, Types, Value, check_depth};
use crate::{Result, Settings, Str};
use std::rc::Rc;

/// Owned items, or a slice of them. The handle on an item shares their allocation.
pub struct Rows<'a, T> {
    store: Store<'a, T>,
    cut: Cut,
}

impl<'a, T: Model + 'a> Rows<'a, T> {
    #[inline]
    pub(super) fn new(store: Store<'a, T>) -> Self {
        Self { cut: Cut::all(store.values().len()), store }
    }

    #[inline]
    pub(super) fn owning(items: Rc<[T]>) -> Self {
        Self::new(Store::Own(items))
    }

    #[inline]
    fn row(&self, index: usize) -> Option<HeldOf<'a, T, Stored<'a, T>>> {
        let index = self.cut.source(index)?;
        T::Holding::held(self.store.values().get(index)?, || Stored::new(self.store.clone(), index))
    }
}

impl<T> Clone for Rows<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { store: self.store.clone(), cut: self.cut }
    }
}

impl<'a, T: Model + 'a> Operand<'a> for Rows<'a, T> {
    type Kind = kind::Sequence;
    type Subject = [T];
    type Item = HeldOf<'a, T, Stored<'a, T>>;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = T::Optional;

    fn value(&self) -> Value<'a> {
        Value::shared(self.clone())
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
        check_depth(self.store.depth())?;
        Ok((0..self.cut.length).map(|index| self.row(index)))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        check_depth(self.store.depth())?;
        Ok(self.row(Value::index(index)?))
    }

    #[inline]
    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        Ok(Self { store: self.store.clone(), cut: self.cut.narrowed(cut) })
    }
}

impl<'a, T: Model + 'a> Shared<'a> for Rows<'a, T> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.cut.length
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        check_depth(self.store.depth()).ok()?;
        self.row(index).as_ref().map(Operand::value)
    }
}

//! Computed sequences that keep the type of their items.

use super::{Flag, No, Operand, kind};
use crate::value::{Cut, Shared, Types, Value};
use crate::{Result, Settings, Str};
use std::rc::Rc;

/// How messages name a computed sequence.
pub struct Sequence<T: ?Sized>(std::marker::PhantomData<T>);

/// Items of one type, held in memory. `Gaps` says whether one can be missing.
pub struct List<H, Gaps = No> {
    items: Rc<Vec<Option<H>>>,
    types: Types,
    gaps: Gaps,
}

impl<H, Gaps: Flag> List<H, Gaps> {
    /// A sequence of these items.
    #[inline]
    pub fn new(items: Vec<Option<H>>) -> Self {
        Self { items: Rc::new(items), types: Types::SEQUENCE, gaps: Gaps::default() }
    }

    /// FreeMarker's keys and values of a hash are collections as well as sequences.
    pub(super) fn into_collection(self) -> Self {
        Self { types: Types::LISTABLE | Types::SIZED, ..self }
    }

    pub(super) fn into_items(self) -> Vec<Option<H>> {
        Rc::into_inner(self.items).unwrap_or_default()
    }

    /// The items that a cut selects, fetched by their index in the whole.
    pub(crate) fn select(cut: Cut, item: impl Fn(usize) -> Option<H>) -> Self {
        Self::new((0..cut.length).map(|index| item(cut.source(index)?)).collect())
    }
}

impl<H, Gaps: Flag> Clone for List<H, Gaps> {
    #[inline]
    fn clone(&self) -> Self {
        Self { items: Rc::clone(&self.items), types: self.types, gaps: self.gaps }
    }
}

impl<'a, H: Operand<'a>, Gaps: Flag> Operand<'a> for List<H, Gaps> {
    type Kind = kind::Sequence;
    type Subject = Sequence<H::Subject>;
    type Item = H;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = Gaps;

    fn value(&self) -> Value<'a> {
        Value::shared(self.clone())
    }

    #[inline]
    fn types(&self) -> Types {
        self.types
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(!self.items.is_empty())
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        Ok(self.items.len())
    }

    #[inline]
    fn length(&self) -> Result<usize> {
        Ok(self.items.len())
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<H>>> {
        Ok(self.items.iter().cloned())
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<H>> {
        Ok(self.items.get(Value::index(index)?).cloned().flatten())
    }

    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        Ok(Self::select(cut, |index| self.items.get(index)?.clone()))
    }
}

impl<'a, H: Operand<'a>, Gaps> Shared<'a> for List<H, Gaps> {
    fn types(&self) -> Types {
        self.types
    }

    fn length(&self) -> usize {
        self.items.len()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.items.get(index)?.as_ref().map(H::value)
    }
}

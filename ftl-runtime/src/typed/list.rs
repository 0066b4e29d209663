//! Computed sequences that keep the type of their items.

use super::{Flag, No, Operand, kind};
use crate::value::{Cut, Shared, Types, Value, release};
use crate::{Result, Settings, Str};
use std::marker::PhantomData;
use std::mem::needs_drop;
use std::rc::Rc;

/// How messages name a computed sequence.
pub struct Sequence<T: ?Sized>(PhantomData<T>);

/// Items of one type, held in memory. `Gaps` says whether one can be missing.
pub struct List<H, Gaps = No> {
    items: Rc<Vec<Option<H>>>,
    /// Which of the items it has. A slice shares them with its whole.
    cut: Cut,
    types: Types,
    gaps: PhantomData<Gaps>,
}

impl<H, Gaps: Flag> List<H, Gaps> {
    /// A sequence of these items.
    #[inline]
    pub fn new(items: Vec<Option<H>>) -> Self {
        Self { cut: Cut::all(items.len()), items: Rc::new(items), types: Types::SEQUENCE, gaps: PhantomData }
    }

    /// FreeMarker's keys and values of a hash are collections as well as sequences.
    pub(super) fn into_collection(self) -> Self {
        Self { types: Types::LISTABLE | Types::SIZED, ..self }
    }

    #[inline]
    fn get(&self, index: usize) -> Option<&H> {
        self.items.get(self.cut.source(index)?)?.as_ref()
    }
}

impl<H, Gaps: Flag> Clone for List<H, Gaps> {
    #[inline]
    fn clone(&self) -> Self {
        Self { items: Rc::clone(&self.items), ..*self }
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
        Value::shared(Erased(self.clone(), PhantomData))
    }

    #[inline]
    fn types(&self) -> Types {
        self.types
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
    fn items(&self) -> Result<impl Iterator<Item = Option<H>>> {
        Ok(self.cut.of(&self.items).cloned())
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<H>> {
        Ok(self.get(Value::index(index)?).cloned())
    }

    #[inline]
    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        Ok(Self { cut: self.cut.narrowed(cut), types: Types::SEQUENCE, ..self.clone() })
    }
}

/// A list as a dynamic value, in which form it can be nested to any depth.
struct Erased<'a, H: Operand<'a>, Gaps: Flag>(List<H, Gaps>, PhantomData<&'a ()>);

impl<'a, H: Operand<'a>, Gaps: Flag> Shared<'a> for Erased<'a, H, Gaps> {
    fn types(&self) -> Types {
        self.0.types
    }

    fn length(&self) -> usize {
        self.0.cut.length
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.0.get(index).map(H::value)
    }

    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        if needs_drop::<H>()
            && let Some(items) = Rc::get_mut(&mut self.0.items)
        {
            let may_nest = |item: &H| !item.types().intersects(Types::SCALAR);
            parts.extend(items.drain(..).flatten().filter(may_nest).map(|item| item.value()));
        }
    }
}

impl<'a, H: Operand<'a>, Gaps: Flag> Drop for Erased<'a, H, Gaps> {
    fn drop(&mut self) {
        release::parts_of(self);
    }
}

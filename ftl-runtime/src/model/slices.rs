//! Slices, arrays and vectors as sequences.

use super::holding::holdings;
use super::places::{Inside, Place, Store};
use super::{Collected, Holding, Model, Rows};
use crate::typed::{No, Operand, kind};
use crate::value::{Cut, Shared, Types, Value};
use crate::{Result, Settings, Str};
use std::rc::Rc;

/// The handle on everything that is a slice, and on any part of one.
pub struct Slice<'a, T> {
    items: &'a [T],
    is_reversed: bool,
}

impl<'a, T> Slice<'a, T> {
    #[inline]
    fn whole(&self) -> Cut {
        Cut { start: 0, length: self.items.len(), reversed: self.is_reversed }
    }

    #[inline]
    fn get(&self, index: usize) -> Option<&'a T> {
        self.items.get(self.whole().source(index)?)
    }

    /// The Rust slice, unless the items are read backwards.
    #[inline]
    pub(super) fn in_order(&self) -> Option<&'a [T]> {
        (!self.is_reversed).then_some(self.items)
    }
}

impl<T> Clone for Slice<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Slice<'_, T> {}

impl<'a, T: Model> Operand<'a> for Slice<'a, T> {
    type Kind = kind::Sequence;
    type Subject = [T];
    type Item = T::Handle<'a>;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = T::Optional;

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::shared(*self)
    }

    #[inline]
    fn types(&self) -> Types {
        Types::SEQUENCE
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
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        Ok(self.whole().of(self.items).map(Model::ftl_handle))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        Ok(self.get(Value::index(index)?).and_then(Model::ftl_handle))
    }

    #[inline]
    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        let Cut { start, length, reversed } = self.whole().narrowed(cut);
        Ok(Self { items: self.items.get(start..start + length).unwrap_or_default(), is_reversed: reversed })
    }
}

impl<'a, T: Model> Shared<'a> for Slice<'a, T> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.items.len()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.get(index)?.ftl_value()
    }
}

/// Items that lie side by side.
pub trait Contiguous {
    /// An item.
    type Item: Model;

    /// The items.
    fn items(&self) -> &[Self::Item];

    /// The items, for many handles to own.
    fn into_shared(self) -> Rc<[Self::Item]>
    where
        Self: Sized;
}

/// As [`Rows`].
pub enum AsRows {}

holdings! { 'a, P;
    impl[S: Contiguous + ?Sized] AsRows, for S, () {
        Rows<'a, S::Item> = |_, place| Some(Rows::new(Store::part(Inside(place(), |whole: &S| Some(whole.items())))));
        Rows<'a, S::Item> = |value, _| Some(Rows::owning(value.into_shared()));
    }
}

macro_rules! slices {
    ($([$($generic:tt)*] $model:ty $(, $sized:ident)?;)*) => {$(
        impl<T: Model, $($generic)*> Contiguous for $model {
            type Item = T;

            #[inline]
            fn items(&self) -> &[T] {
                self
            }

            $(#[inline]
            fn into_shared(self) -> Rc<[T]> where Self: $sized {
                self.into()
            })?
        }

        impl<T: Model, $($generic)*> Model for $model {
            type Handle<'a> = Slice<'a, T> where Self: 'a;
            type Holding = AsRows;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Slice<'_, T>> {
                Some(Slice { items: self, is_reversed: false })
            }
        }
    )*};
}

slices! {
    [] [T];
    [] Vec<T>, Sized;
    [const N: usize] [T; N], Sized;
    [] Collected<T>, Sized;
}

//! The collections that are no slices, as sequences.

use super::holding::{holdings, lent};
use super::places::Place;
use super::{Holding, Model, Rows};
use crate::typed::{Loose, No, Operand, kind};
use crate::value::{Cut, Listing, Shared, Types, Value};
use crate::{Result, Settings, Str};
use std::cell::OnceCell;
use std::collections::{BTreeSet, BinaryHeap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;

/// Up to this index, an element is found by a walk from the start.
const WALKED: usize = 16;

/// A Rust collection of models.
pub trait Collection: IntoIterator<Item: Model> {
    /// Whether `nth` of its elements takes constant time.
    const IS_INDEXED: bool;

    /// The elements in order.
    fn elements(&self) -> impl ExactSizeIterator<Item = &Self::Item>;
}

/// The handle on a collection, or on a part of one.
pub struct Elements<'a, C: Collection> {
    collection: &'a C,
    cut: Cut,
    /// Made when an element far from the start is first asked for, so that a loop of those is linear.
    index: OnceCell<Rc<[&'a C::Item]>>,
}

impl<'a, C: Collection> Elements<'a, C> {
    /// The element at a position in the whole collection.
    #[inline]
    fn source(&self, position: usize) -> Option<&'a C::Item> {
        if C::IS_INDEXED || position <= WALKED {
            return self.collection.elements().nth(position);
        }
        self.index.get_or_init(|| self.collection.elements().collect()).get(position).copied()
    }

    #[inline]
    fn element(&self, index: usize) -> Option<&'a C::Item> {
        self.source(self.cut.source(index)?)
    }

    /// Whether its elements are the first ones of the collection, in order.
    #[inline]
    fn is_prefix(&self) -> bool {
        self.cut.start == 0 && !self.cut.reversed
    }
}

impl<C: Collection> Clone for Elements<'_, C> {
    #[inline]
    fn clone(&self) -> Self {
        Self { collection: self.collection, cut: self.cut, index: self.index.clone() }
    }
}

impl<'a, C: Collection> Operand<'a> for Elements<'a, C> {
    type Kind = kind::Sequence;
    type Subject = C;
    type Item = <C::Item as Model>::Handle<'a>;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = <C::Item as Model>::Optional;

    #[inline]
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
        self.size()
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        let (mut walk, is_prefix) = (self.collection.elements(), self.is_prefix());
        Ok((0..self.cut.length)
            .map(move |index| if is_prefix { walk.next() } else { self.element(index) }?.ftl_handle()))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        Ok(self.element(Value::index(index)?).and_then(Model::ftl_handle))
    }

    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        let cut = self.cut.narrowed(cut);
        if cut.start > 0 || cut.reversed {
            // The index is made before the clone, so that all parts share it.
            self.source(cut.start + cut.length);
        }
        Ok(Self { cut, ..self.clone() })
    }
}

impl<'a, C: Collection> Shared<'a> for Elements<'a, C> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.cut.length
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.element(index)?.ftl_value()
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        let walk = || Box::new(self.collection.elements().take(self.cut.length).map(Model::ftl_value)) as _;
        Ok((!C::IS_INDEXED && self.is_prefix()).then(walk))
    }
}

/// As [`Rows`] if it was given away, and else by name.
pub enum AsElements {}

holdings! { 'a, P;
    impl[C: Collection + Model] AsElements, for C, () {
        Loose<'a, Elements<'a, C>> = |_, place| lent(place()).map(Loose::new);
        Rows<'a, C::Item> = |value, _| Some(Rows::owning(value.into_iter().collect()));
    }
}

macro_rules! collections {
    ($([$($generic:tt)*] $collection:ty, $is_indexed:literal;)*) => {$(
        impl<T: Model, $($generic)*> Collection for $collection {
            const IS_INDEXED: bool = $is_indexed;

            #[inline]
            fn elements(&self) -> impl ExactSizeIterator<Item = &T> {
                self.iter()
            }
        }

        impl<T: Model, $($generic)*> Model for $collection {
            type Handle<'a> = Elements<'a, Self> where Self: 'a;
            type Holding = AsElements;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                Some(Elements { collection: self, cut: Cut::all(self.len()), index: OnceCell::new() })
            }
        }
    )*};
}

collections! {
    [] VecDeque<T>, true;
    [] LinkedList<T>, false;
    [] BTreeSet<T>, false;
    [] BinaryHeap<T>, false;
    [S] HashSet<T, S>, false;
}

#[cfg(feature = "indexmap")]
collections! { [S] indexmap::IndexSet<T, S>, true; }

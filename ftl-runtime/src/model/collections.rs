//! Slices, the other collections and tuples, as sequences.

use super::{Model, Opaque};
use crate::typed::{List, No, Operand, kind};
use crate::value::{Cut, Listing, Object, Shared, Types, Value};
use crate::{Result, Settings, Str};
use std::collections::{BTreeSet, BinaryHeap, HashSet, LinkedList, VecDeque};

/// A Rust collection of models.
pub trait Collection {
    /// An element.
    type Element: Model;
    /// Whether `element` takes constant time.
    const IS_INDEXED: bool;

    /// The elements in order.
    fn elements(&self) -> impl ExactSizeIterator<Item = &Self::Element>;

    /// The element at `index`.
    #[inline]
    fn element(&self, index: usize) -> Option<&Self::Element> {
        self.elements().nth(index)
    }
}

/// The handle on a collection. Everything that is a slice has the same one.
pub struct Elements<'a, C: ?Sized>(&'a C);

impl<C: ?Sized> Clone for Elements<'_, C> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: ?Sized> Copy for Elements<'_, C> {}

impl<'a, C: Collection + ?Sized> Operand<'a> for Elements<'a, C> {
    type Kind = kind::Sequence;
    type Subject = C;
    type Item = <C::Element as Model>::Handle<'a>;
    type Key = Str<'a>;
    type Part = List<Self::Item, Self::Gaps>;
    type Gaps = <C::Element as Model>::Optional;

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
        Ok(self.0.elements().len() > 0)
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        Ok(self.0.elements().len())
    }

    #[inline]
    fn length(&self) -> Result<usize> {
        self.size()
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        Ok(self.0.elements().map(Model::ftl_handle))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        Ok(self.0.element(Value::index(index)?).and_then(Model::ftl_handle))
    }

    fn cut(&self, _: &Settings, cut: Cut) -> Result<Self::Part> {
        let mut items: Vec<_> =
            self.0.elements().skip(cut.start).take(cut.length).map(Model::ftl_handle).collect();
        if cut.reversed {
            items.reverse();
        }
        Ok(List::new(items))
    }
}

impl<'a, C: Collection + ?Sized> Shared<'a> for Elements<'a, C> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.0.elements().len()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.0.element(index)?.ftl_value()
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        Ok((!C::IS_INDEXED).then(|| Box::new(self.0.elements().map(Model::ftl_value)) as _))
    }
}

macro_rules! collections {
    ($([$($generic:tt)*] $collection:ty, $is_indexed:literal;)*) => {$(
        impl<T: Model, $($generic)*> Collection for $collection {
            type Element = T;
            const IS_INDEXED: bool = $is_indexed;

            #[inline]
            fn elements(&self) -> impl ExactSizeIterator<Item = &T> {
                self.iter()
            }
        }
    )*};
}

macro_rules! sequences {
    ($([$($generic:tt)*] $model:ty => $collection:ty $(, $sized:ident)?;)*) => {$(
        impl<T: Model, $($generic)*> Model for $model {
            type Handle<'a> = Elements<'a, $collection> where Self: 'a;
            type Owned<'a> = List<T::Owned<'a>, T::Optional> where Self: 'a;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                Some(Elements(self))
            }

            $(fn ftl_owned<'a>(self) -> Option<Self::Owned<'a>> where Self: $sized + 'a {
                Some(List::new(self.into_iter().map(T::ftl_owned).collect()))
            })?
        }
    )*};
}

macro_rules! other_collections {
    ($([$($generic:tt)*] $collection:ty, $is_indexed:literal;)*) => {
        collections! { $([$($generic)*] $collection, $is_indexed;)* }
        sequences! { $([$($generic)*] $collection => Self, Sized;)* }
    };
}

collections! { [] [T], true; }

sequences! {
    [] [T] => [T];
    [] Vec<T> => [T], Sized;
    [const N: usize] [T; N] => [T], Sized;
}

other_collections! {
    [] VecDeque<T>, true;
    [] LinkedList<T>, false;
    [] BTreeSet<T>, false;
    [] BinaryHeap<T>, false;
    [S] HashSet<T, S>, false;
}

#[cfg(feature = "indexmap")]
other_collections! { [S] indexmap::IndexSet<T, S>, true; }

macro_rules! tuples {
    ([$($index:tt $element:ident)*]) => {};
    ([$($index:tt $element:ident)*] $next:tt $added:ident $($rest:tt)*) => {
        impl<$($element: Model,)* $added: Model> Object for ($($element,)* $added,) {
            fn types(&self) -> Types {
                Types::SEQUENCE
            }

            fn length(&self) -> usize {
                $next + 1
            }

            fn item(&self, index: usize) -> Option<Value<'_>> {
                match index {
                    $($index => self.$index.ftl_value(),)*
                    $next => self.$next.ftl_value(),
                    _ => None,
                }
            }
        }

        impl<$($element: Model,)* $added: Model> Model for ($($element,)* $added,) {
            type Handle<'a> = Opaque<'a, kind::Sequence, Self> where Self: 'a;
            type Owned<'a> = Self::Handle<'a> where Self: 'a;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                Some(Opaque::new(Value::Object(self)))
            }
        }

        tuples!([$($index $element)* $next $added] $($rest)*);
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);

//! An iterator as a collection.

use super::Model;
use crate::typed::{Loose, No, Operand, kind};
use crate::value::{Listing, Shared, Types, Value};
use crate::{Error, Result, Settings, Str};
use std::cell::Cell;
use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

/// To a template, a stream is a collection. `<#list>`, `?has_content` and the lazy built-ins such as
/// `?filter` and `?map` take it as it is. For an index or `?sort`, `?sequence` must first read it
/// into memory. Listing it a second time is an error of the kind
/// [`Invalid`](crate::ErrorKind::Invalid).
pub struct Stream<I: Iterator>(Cell<Option<Ahead<I>>>);

/// An iterator that is read one item ahead, once it has been asked for its first.
struct Ahead<I: Iterator> {
    source: I,
    next: Option<I::Item>,
    is_started: bool,
}

impl<I: Iterator> Stream<I> {
    /// Wraps the items. None is read before the template asks for it.
    pub fn new(items: impl IntoIterator<IntoIter = I>) -> Self {
        Self(Cell::new(Some(Ahead { source: items.into_iter(), next: None, is_started: false })))
    }

    fn start(&self) -> Result<Ahead<I>> {
        let used = || Error::invalid("this stream has been listed already; `?sequence` keeps its items");
        let mut ahead = self.0.take().ok_or_else(used)?;
        if !ahead.is_started {
            ahead.is_started = true;
            ahead.next = ahead.source.next();
        }
        Ok(ahead)
    }

    fn has_items(&self) -> Result<bool> {
        let ahead = self.start()?;
        let has_items = ahead.next.is_some();
        self.0.set(Some(ahead));
        Ok(has_items)
    }
}

impl<I: Iterator> fmt::Debug for Stream<I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Stream").finish_non_exhaustive()
    }
}

impl<I: Iterator> Iterator for Ahead<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        let item = self.next.take()?;
        self.next = self.source.next();
        Some(item)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.next.is_some().into(), None)
    }
}

impl<I: Iterator<Item: Model>> Model for Stream<I> {
    type Handle<'a>
        = &'a Self
    where
        I: 'a;
    type Owned<'a>
        = Loose<'a, &'a Self>
    where
        I: 'a;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<&Self> {
        Some(self)
    }

    fn ftl_owned<'a>(self) -> Option<Self::Owned<'a>>
    where
        Self: 'a,
    {
        Some(Loose::new(Value::shared(Dynamic(Rc::new(self)))))
    }
}

impl<'a, I: Iterator<Item: Model>> Operand<'a> for &'a Stream<I> {
    type Kind = kind::Collection;
    type Subject = Stream<I>;
    type Item = <I::Item as Model>::Owned<'a>;
    type Key = Str<'a>;
    type Part = Value<'a>;
    type Gaps = <I::Item as Model>::Optional;

    fn value(&self) -> Value<'a> {
        Value::shared(Dynamic(*self))
    }

    #[inline]
    fn types(&self) -> Types {
        Types::COLLECTION
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        self.has_items()
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        Ok(self.start()?.map(Model::ftl_owned))
    }
}

/// A borrowed or an owned stream as a dynamic value.
struct Dynamic<P>(P);

impl<'a, I: Iterator<Item: Model> + 'a, P: Deref<Target = Stream<I>>> Shared<'a> for Dynamic<P> {
    fn types(&self) -> Types {
        Types::COLLECTION
    }

    fn type_name(&self) -> Option<&'static str> {
        Some("Stream")
    }

    fn length(&self) -> usize {
        // One that is used up claims an item, so that the listing which follows says what is wrong.
        self.0.has_items().unwrap_or(true).into()
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        let value = |item: I::Item| item.ftl_owned().as_ref().map(Operand::value);
        Ok(Some(Box::new(self.0.start()?.map(value))))
    }
}

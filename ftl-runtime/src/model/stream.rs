//! An iterator as a collection.

use super::holding::holdings;
use super::places::{Place, Spare, Stored};
use super::{Holding, Model, OwnedOf};
use crate::typed::{No, Operand, kind};
use crate::value::{Listing, Shared, Types, Value};
use crate::{Error, Result, Settings, Str};
use std::cell::Cell;
use std::fmt;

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

    #[inline]
    fn start(&self) -> Result<Ahead<I>> {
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

#[cold]
fn used() -> Error {
    Error::invalid("this stream has been listed already; `?sequence` keeps its items")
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
        self.next.as_ref()?;
        std::mem::replace(&mut self.next, self.source.next())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.next.is_some().into(), None)
    }
}

impl<I: Iterator<Item: Model>> Model for Stream<I> {
    type Handle<'a>
        = Streaming<&'a Self>
    where
        I: 'a;
    type Holding = AsStream;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<Streaming<&Self>> {
        Some(Streaming(self))
    }
}

/// What a method's `Stream<impl Iterator>` becomes, which has a name.
pub type BoxedStream<'a, T> = Stream<Box<dyn Iterator<Item = T> + 'a>>;

/// Makes it.
pub fn boxed<'a, I: Iterator + 'a>(stream: Stream<I>) -> BoxedStream<'a, I::Item> {
    let boxed =
        |Ahead { source, next, is_started }| Ahead { source: Box::new(source) as _, next, is_started };
    Stream(Cell::new(stream.0.into_inner().map(boxed)))
}

/// As a stream still, whose items do not borrow from it.
pub enum AsStream {}

holdings! { 'a, P;
    impl[I: Iterator<Item: Model>] AsStream, for Stream<I>, Spare<Stream<I>> {
        Streaming<Stored<'a, Stream<I>>> = |_, place| Some(Streaming(place().into_stored()));
        Streaming<Stored<'a, Stream<I>>> = |value, spare| Some(Streaming(Stored::owning(value, spare)));
    }
}

/// The handle on a stream at the place `P`.
#[derive(Clone)]
pub struct Streaming<P>(P);

/// Each row takes the room of the one before it, so that a listing allocates once.
#[inline]
fn rows<'a, I: Iterator<Item: Model> + 'a>(
    stream: Option<&Stream<I>>,
) -> Result<impl Iterator<Item = Option<OwnedOf<'a, I::Item>>> + use<'a, I>> {
    let (ahead, mut spare) = (stream.ok_or_else(used)?.start()?, Default::default());
    Ok(ahead.map(move |row| <I::Item as Model>::Holding::owned(row, &mut spare)))
}

impl<'a, I: Iterator<Item: Model> + 'a, P: Place<'a, Target = Stream<I>>> Operand<'a> for Streaming<P> {
    type Kind = kind::Collection;
    type Subject = Stream<I>;
    type Item = OwnedOf<'a, I::Item>;
    type Key = Str<'a>;
    type Part = Value<'a>;
    type Gaps = <I::Item as Model>::Optional;

    fn value(&self) -> Value<'a> {
        Value::shared(self.clone())
    }

    #[inline]
    fn types(&self) -> Types {
        Types::COLLECTION
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        self.0.target().ok_or_else(used)?.has_items()
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        rows(self.0.target())
    }
}

impl<'a, I: Iterator<Item: Model> + 'a, P: Place<'a, Target = Stream<I>>> Shared<'a> for Streaming<P> {
    fn types(&self) -> Types {
        Types::COLLECTION
    }

    fn type_name(&self) -> Option<&'static str> {
        Some("Stream")
    }

    fn length(&self) -> usize {
        // One that is used up claims an item, so that the listing which follows says what is wrong.
        self.0.target().is_none_or(|stream| stream.has_items().unwrap_or(true)).into()
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        Ok(Some(Box::new(rows(self.0.target())?.map(|row| row.as_ref().map(Operand::value)))))
    }
}

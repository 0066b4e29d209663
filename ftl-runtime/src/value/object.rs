//! The two interfaces behind values that have parts.
//!
//! They differ in who owns the parts: an [`Object`] lends them from the data, and a [`Shared`]
//! value hands out values that outlive it.

use super::merged::Merged;
use super::{Types, Value};
use crate::node::{Placed, Prefixes};
use crate::output::Sink;
use crate::{Error, ErrorKind, OutputFormat, Result, Settings};
use std::any::Any;

/// The keys and values of a hash, in its order.
pub type Entries<'a> = Vec<(Value<'a>, Option<Value<'a>>)>;

/// Items in order. The lower bound of its size is above zero exactly when an item is left.
pub type Listing<'a> = Box<dyn Iterator<Item = Option<Value<'a>>> + 'a>;

/// As [`Entries`], one at a time.
pub type EntryListing<'a> = Box<dyn Iterator<Item = (Value<'a>, Option<Value<'a>>)> + 'a>;

/// A part of the data, seen dynamically. Only the methods that fit `types` are called.
pub trait Object {
    /// The types that it has.
    fn types(&self) -> Types;

    /// The Rust type's name, for messages.
    fn type_name(&self) -> Option<&'static str> {
        None
    }

    /// The plain string, number, boolean, date or markup that it also is.
    fn scalar(&self, _settings: &Settings) -> Result<Option<Value<'_>>> {
        Ok(None)
    }

    /// For a template, the format of what `render` writes.
    fn rendered_format(&self) -> Option<OutputFormat> {
        None
    }

    /// Writes a template without holding its text first.
    fn render(&self, _settings: &Settings, _sink: &mut Sink<'_>) -> Result<()> {
        Ok(())
    }

    /// How many items it has. For a stream: 1 if any is left, else 0.
    fn length(&self) -> usize {
        0
    }

    /// The item at `index`.
    fn item(&self, _index: usize) -> Option<Value<'_>> {
        None
    }

    /// The items, where that is faster than `item` or the only way.
    fn listing(&self) -> Result<Option<Listing<'_>>> {
        Ok(None)
    }

    /// A field, an entry, a getter's result, or a method as a value. `None` if it is no hash.
    fn member(&self, _name: &str) -> Result<Option<Value<'_>>> {
        Ok(None)
    }

    /// The keys and values.
    fn entries(&self) -> Result<Entries<'_>> {
        Ok(Vec::new())
    }

    /// The keys and values one by one, where that saves a copy. Its size must be exact.
    fn entry_listing(&self) -> Option<EntryListing<'_>> {
        None
    }

    /// How many keys it has.
    fn entry_count(&self) -> Result<usize> {
        self.entries().map(|entries| entries.len())
    }

    /// The method of this name as a value, even if it is a getter or a field hides it.
    fn method(&self, _name: &str) -> Option<Value<'_>> {
        None
    }

    /// Calls the method that a [`Callable::Method`](super::Callable::Method) numbers `index`.
    fn call(
        &self,
        _index: u32,
        _settings: &Settings,
        _arguments: &[Option<Value<'_>>],
    ) -> Result<Option<Value<'_>>> {
        Err(not_callable())
    }

    /// The Rust value, so that a method can take it as an argument.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }
}

/// A computed value. The methods mean what those of [`Object`] mean.
pub trait Shared<'a> {
    /// The types that it has.
    fn types(&self) -> Types;

    /// The Rust type's name, for messages.
    fn type_name(&self) -> Option<&'static str> {
        None
    }

    /// The plain string, number, boolean, date or markup that it also is.
    fn scalar(&self, _settings: &Settings) -> Result<Option<Value<'a>>> {
        Ok(None)
    }

    /// How many items it has.
    fn length(&self) -> usize {
        0
    }

    /// The item at `index`.
    fn item(&self, _index: usize) -> Option<Value<'a>> {
        None
    }

    /// The items, where that is faster than `item` or the only way.
    fn listing(&self) -> Result<Option<Listing<'a>>> {
        Ok(None)
    }

    /// The member of this name.
    fn member(&self, _name: &str) -> Result<Option<Value<'a>>> {
        Ok(None)
    }

    /// The keys and values.
    fn entries(&self) -> Result<Entries<'a>> {
        Ok(Vec::new())
    }

    /// The keys and values one by one, where that saves a copy. Its size must be exact.
    fn entry_listing(&self) -> Option<EntryListing<'a>> {
        None
    }

    /// How many keys it has.
    fn entry_count(&self) -> Result<usize> {
        self.entries().map(|entries| entries.len())
    }

    /// Whether it has a key.
    fn has_entries(&self) -> Result<bool> {
        self.entry_count().map(|count| count > 0)
    }

    /// Itself, if it is a sum of hashes.
    fn merged(&self) -> Option<&Merged<'a>> {
        None
    }

    /// The method of this name as a value.
    fn method(&self, _name: &str) -> Option<Value<'a>> {
        None
    }

    /// Calls the value itself, if it is a method.
    fn call(&self, _settings: &Settings, _arguments: &[Option<Value<'_>>]) -> Result<Option<Value<'a>>> {
        Err(not_callable())
    }

    /// The Rust value, so that a method can take it as an argument.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }

    /// `?groups`, for the result of `?matches`.
    fn groups(&self) -> Option<Result<Value<'a>>> {
        None
    }

    /// Gives up the values that it holds, if they can nest without end; see `release`.
    fn take_parts(&mut self, _parts: &mut Vec<Value<'a>>) {}

    /// Its place in a tree, for a node.
    fn node(&self) -> Option<&dyn Placed<'a>> {
        None
    }

    /// A copy that reads names by these prefixes, if it has a use for them.
    fn prefixed(&self, _prefixes: Prefixes<'a>) -> Option<Value<'a>> {
        None
    }

    /// The namespace's number, for a namespace.
    fn namespace(&self) -> Option<u32> {
        None
    }
}

fn not_callable() -> Error {
    Error::new(ErrorKind::Type, "this value cannot be called")
}

impl<'a> Shared<'a> for &'a dyn Object {
    fn types(&self) -> Types {
        Object::types(*self)
    }

    fn type_name(&self) -> Option<&'static str> {
        Object::type_name(*self)
    }

    fn scalar(&self, settings: &Settings) -> Result<Option<Value<'a>>> {
        Object::scalar(*self, settings)
    }

    fn length(&self) -> usize {
        Object::length(*self)
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        Object::item(*self, index)
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        Object::listing(*self)
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Object::member(*self, name)
    }

    fn entries(&self) -> Result<Entries<'a>> {
        Object::entries(*self)
    }

    fn entry_listing(&self) -> Option<EntryListing<'a>> {
        Object::entry_listing(*self)
    }

    fn entry_count(&self) -> Result<usize> {
        Object::entry_count(*self)
    }

    fn method(&self, name: &str) -> Option<Value<'a>> {
        Object::method(*self, name)
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Object::as_any(*self)
    }
}

/// The parts of [`Value::Empty`].
pub(super) struct Nothing;

impl<'a> Shared<'a> for Nothing {
    fn types(&self) -> Types {
        Value::Empty.types()
    }

    fn scalar(&self, _: &Settings) -> Result<Option<Value<'a>>> {
        Ok(Some("".into()))
    }
}

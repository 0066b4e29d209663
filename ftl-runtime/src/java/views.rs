//! A map's entries and a list's iterator, as values.

use super::objects::text_of;
use crate::value::{Listing, Shared, Types, Value};
use crate::{Error, Result, Settings};
use std::cell::Cell;
use std::rc::Rc;

const ENTRY: &str = "Map.Entry";

/// An item of `entrySet()`: a hash with a `key` and a `value`, which prints as `key=value`.
pub(super) struct Pair<'a>(Value<'a>);

impl<'a> Pair<'a> {
    #[inline]
    pub(super) fn of(key: Option<Value<'a>>, value: Option<Value<'a>>) -> Value<'a> {
        Value::shared(Self(Value::list(vec![key, value])))
    }
}

/// The key and the value of an entry. A walk takes these, since printing an entry starts a new one.
#[inline]
pub(super) fn entry_parts<'a>(value: &Value<'a>) -> Option<Value<'a>> {
    let entry = value.compound().filter(|compound| compound.type_name() == Some(ENTRY))?;
    Some(Value::list(vec![entry.item(0), entry.item(1)]))
}

impl<'a> Shared<'a> for Pair<'a> {
    #[inline]
    fn types(&self) -> Types {
        Types::HASH | Types::STRING
    }

    #[inline]
    fn type_name(&self) -> Option<&'static str> {
        Some(ENTRY)
    }

    #[inline]
    fn scalar(&self, settings: &Settings) -> Result<Option<Value<'a>>> {
        Ok(Some(Value::String(text_of(settings, &Value::shared(Self(self.0.clone())))?)))
    }

    #[inline]
    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.0.compound()?.item(index)
    }

    #[inline]
    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(["key", "value"].iter().position(|part| *part == name).and_then(|index| self.item(index)))
    }

    #[inline]
    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        parts.push(std::mem::replace(&mut self.0, Value::Empty));
    }
}

/// What `iterator()` gives, or one of its two methods.
pub(super) struct Iteration<'a> {
    items: Value<'a>,
    next: Rc<Cell<usize>>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Iterator,
    HasNext,
    Next,
}

impl<'a> Iteration<'a> {
    #[inline]
    pub(super) fn over(items: Vec<Option<Value<'a>>>) -> Value<'a> {
        Value::shared(Self { items: Value::list(items), next: Rc::default(), role: Role::Iterator })
    }

    #[inline]
    fn left(&self) -> usize {
        self.items.sequence_length().unwrap_or(0).saturating_sub(self.next.get())
    }
}

impl<'a> Shared<'a> for Iteration<'a> {
    #[inline]
    fn types(&self) -> Types {
        if self.role == Role::Iterator { Types::COLLECTION | Types::HASH } else { Types::METHOD }
    }

    #[inline]
    fn length(&self) -> usize {
        self.left().min(1)
    }

    #[inline]
    fn listing(&self) -> Result<Option<Listing<'a>>> {
        let (rest, next) = (self.items.listed()?.skip(self.next.get()), Rc::clone(&self.next));
        Ok(Some(Box::new(rest.inspect(move |_| next.set(next.get() + 1)))))
    }

    #[inline]
    fn method(&self, name: &str) -> Option<Value<'a>> {
        let role = match name {
            "hasNext" => Role::HasNext,
            "next" => Role::Next,
            _ => return None,
        };
        Some(Value::shared(Self { items: self.items.clone(), next: Rc::clone(&self.next), role }))
    }

    #[inline]
    fn call(&self, settings: &Settings, arguments: &[Option<Value<'_>>]) -> Result<Option<Value<'a>>> {
        if !arguments.is_empty() {
            Err(Error::invalid("the methods of an iterator take no arguments"))
        } else if self.role == Role::HasNext {
            Ok(Some(Value::Boolean(self.left() > 0)))
        } else if self.left() == 0 {
            Err(Error::invalid("the iterator has no more items"))
        } else {
            self.items.at(settings, self.next.replace(self.next.get() + 1) as i64)
        }
    }

    #[inline]
    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        parts.push(std::mem::replace(&mut self.items, Value::Empty));
    }
}

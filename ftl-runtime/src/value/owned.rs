//! Data that the render owns: what a method returned or a stream gave.
//!
//! Nothing can borrow from such data for the whole render. So its scalars are copied when they
//! are read, and any other part is held as the way to it from its owner.

use super::{Entries, Listing, Shared, Types, Value};
use crate::{Error, ErrorKind, Model, Result, Settings};
use std::any::Any;
use std::rc::Rc;

/// How deep a part of owned data may lie. Each read walks the whole way.
const MAX_DEPTH: usize = 500;

trait Owner {
    fn lend(&self) -> Option<Value<'_>>;
}

impl<T: Model> Owner for T {
    fn lend(&self) -> Option<Value<'_>> {
        self.ftl_value()
    }
}

#[derive(Clone)]
enum Step {
    Item(usize),
    Member(Rc<str>),
    Method(Rc<str>),
}

#[derive(Clone)]
struct Owned<'a> {
    owner: Rc<dyn Owner + 'a>,
    way: Vec<Step>,
    types: Types,
}

impl<'a> Value<'a> {
    /// Takes a model over.
    pub fn owning<T: Model + 'a>(model: T) -> Option<Self> {
        let owner = Rc::new(model);
        let value = owner.ftl_value()?;
        Some(value.detached_scalar().unwrap_or_else(|| {
            Self::shared(Owned { owner: Rc::<T>::clone(&owner), way: Vec::new(), types: value.types() })
        }))
    }

    fn detached_scalar<'b>(&self) -> Option<Value<'b>> {
        Some(match self {
            Self::Boolean(flag) => Value::Boolean(*flag),
            Self::Number(number) => Value::Number(number.clone()),
            Self::String(text) => Value::String(text.detach()),
            Self::Markup(markup) => Value::Markup(markup.detach()),
            Self::Date(date) => Value::Date(*date),
            Self::Empty => Value::Empty,
            Self::Range(range) => Value::Range(*range),
            _ => return None,
        })
    }

    /// A copy that borrows nothing, and so has no methods.
    pub(crate) fn copied<'b>(&self, settings: &Settings, depth: usize) -> Result<Value<'b>> {
        if let Some(scalar) = self.detached_scalar() {
            return Ok(scalar);
        }
        if depth > MAX_DEPTH / 5 {
            return Err(too_deep(MAX_DEPTH / 5));
        }
        let copy = |part: Option<Self>| part.map(|part| part.copied(settings, depth + 1)).transpose();
        if self.is(Types::LISTABLE) {
            Ok(Value::list(self.listed()?.map(copy).collect::<Result<_>>()?))
        } else if self.is(Types::SCALAR) {
            self.scalar(settings)?.copied(settings, depth + 1)
        } else {
            let entries =
                self.entries()?.into_iter().map(|(key, value)| Ok((key.key_text()?.detach(), copy(value)?)));
            Ok(Value::hash(entries.collect::<Result<Vec<_>>>()?))
        }
    }
}

fn too_deep(limit: usize) -> Error {
    Error::new(ErrorKind::Limit, format!("data from a method or a stream nests more than {limit} deep"))
}

impl<'a> Owned<'a> {
    /// The part that this stands for, borrowed from the owner.
    fn reach(&self) -> Result<Value<'_>> {
        if self.way.len() > MAX_DEPTH {
            return Err(too_deep(MAX_DEPTH));
        }
        let mut part = self.owner.lend();
        for step in &self.way {
            let Some(compound) = part.as_ref().and_then(Value::compound) else { break };
            part = match step {
                Step::Item(index) => compound.item(*index),
                Step::Member(name) => compound.member(name)?,
                Step::Method(name) => compound.method(name),
            };
        }
        part.ok_or_else(|| Error::invalid("a method's result changed while the template was reading it"))
    }

    fn hold(&self, part: &Value<'_>, step: impl FnOnce() -> Step) -> Value<'a> {
        part.detached_scalar().unwrap_or_else(|| {
            let way = self.way.iter().cloned().chain([step()]).collect();
            Value::shared(Self { owner: Rc::clone(&self.owner), way, types: part.types() })
        })
    }
}

impl<'a> Shared<'a> for Owned<'a> {
    fn types(&self) -> Types {
        self.types
    }

    fn type_name(&self) -> Option<&'static str> {
        self.reach().ok()?.compound()?.type_name()
    }

    fn scalar(&self, settings: &Settings) -> Result<Option<Value<'a>>> {
        Ok(self.reach()?.scalar(settings)?.detached_scalar())
    }

    fn length(&self) -> usize {
        self.reach().ok().and_then(|part| part.compound().map(Shared::length)).unwrap_or(0)
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        let item = self.reach().ok()?.compound()?.item(index)?;
        Some(self.hold(&item, || Step::Item(index)))
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        let part = self.reach()?;
        let Some(listing) = part.compound().map(Shared::listing).transpose()?.flatten() else {
            return Ok(None);
        };
        let held =
            listing.enumerate().map(|(index, item)| item.map(|item| self.hold(&item, || Step::Item(index))));
        Ok(Some(Box::new(held.collect::<Vec<_>>().into_iter())))
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(self.reach()?.member(name)?.map(|member| self.hold(&member, || Step::Member(name.into()))))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        let hold = |(key, value): (Value<'_>, Option<Value<'_>>)| {
            let name = key.key_text()?.detach();
            let value = value.map(|value| self.hold(&value, || Step::Member(name.as_str().into())));
            Ok((key.detached_scalar().unwrap_or(Value::String(name)), value))
        };
        self.reach()?.entries()?.into_iter().map(hold).collect()
    }

    fn entry_count(&self) -> Result<usize> {
        self.reach()?.compound().map_or(Ok(0), Shared::entry_count)
    }

    fn method(&self, name: &str) -> Option<Value<'a>> {
        let method = self.reach().ok()?.compound()?.method(name)?;
        Some(self.hold(&method, || Step::Method(name.into())))
    }

    fn call(&self, settings: &Settings, arguments: &[Option<Value<'_>>]) -> Result<Option<Value<'a>>> {
        let result = self.reach()?.call_method(settings, arguments)?;
        result.map(|result| result.copied(settings, 0)).transpose()
    }

    fn as_any(&self) -> Option<&dyn Any> {
        if let Value::Object(object) = self.reach().ok()? { super::Object::as_any(object) } else { None }
    }
}

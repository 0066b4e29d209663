//! `serde_json::Value` as a model, read in place.

use super::maps::is_same;
use super::{Loosely, Model};
use crate::output::Out;
use crate::typed::{Operand, Yes, kind};
use crate::value::{Entries, Escaping, Object, Types, Value};
use crate::{Error, Number, Result, Settings, Str, number};
use serde_json::Value as Node;

/// Up to this many entries, comparing lengths first beats the map's own search.
const SCANNED: usize = 16;

/// The handle on JSON. As a pair of words it stays in registers, which an enum would not.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    /// `null` stands for what an index into a string gives, because a missing value has no handle.
    node: &'a Node,
    /// Its code. The second half of a surrogate pair has [`NO_CHARACTER`], and is empty.
    character: u32,
}

const NO_CHARACTER: u32 = u32::MAX;

impl Model for Node {
    type Handle<'a> = Json<'a>;
    type Holding = Loosely;
    type Optional = Yes;

    #[inline]
    fn ftl_handle(&self) -> Option<Json<'_>> {
        if self.is_null() { None } else { Some(Json { node: self, character: NO_CHARACTER }) }
    }
}

#[inline]
fn number_of(number: &serde_json::Number) -> Number {
    match (number.as_i64(), number.as_u64()) {
        (Some(int), _) => Number::int(int),
        (_, Some(large)) => large.into(),
        _ => number.as_f64().unwrap_or(f64::NAN).into(),
    }
}

#[inline]
fn entry<'a>(object: &'a serde_json::Map<String, Node>, name: &str) -> Option<&'a Node> {
    if object.len() <= SCANNED {
        object.iter().find(|(key, _)| is_same(key.as_bytes(), name.as_bytes())).map(|(_, value)| value)
    } else {
        object.get(name)
    }
}

impl Json<'_> {
    /// The error that a dynamic value gives where this one is of the wrong type for `operation`.
    #[cold]
    #[inline(never)]
    fn refusal(self, operation: impl FnOnce(Value<'_>) -> Option<Error>) -> Error {
        operation(self.value()).unwrap_or_else(|| self.value().mismatch("an array or an object"))
    }

    #[inline(never)]
    fn print_slowly(
        self,
        settings: &Settings,
        sink: &mut crate::output::Sink<'_>,
        at: Escaping,
    ) -> Result<()> {
        self.value().write(settings, sink, at)
    }
}

impl<'a> Operand<'a> for Json<'a> {
    type Kind = kind::Dynamic;
    type Subject = Node;
    type Item = Self;
    type Key = &'a str;
    type Part = Value<'a>;
    type Gaps = Yes;

    #[inline]
    fn value(&self) -> Value<'a> {
        match self.node {
            Node::Bool(flag) => Value::Boolean(*flag),
            Node::Number(number) => Value::Number(number_of(number)),
            Node::String(text) => text.as_str().into(),
            Node::Null => String::from_iter(char::from_u32(self.character)).into(),
            node => Value::Object(node),
        }
    }

    #[inline]
    fn types(&self) -> Types {
        if self.node.is_null() { Types::STRING } else { Object::types(self.node) }
    }

    #[inline]
    fn as_int(&self) -> Option<i64> {
        self.node.as_i64()
    }

    #[inline]
    fn as_number(&self) -> Option<Number> {
        if let Node::Number(number) = self.node { Some(number_of(number)) } else { None }
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        if let Node::String(text) = self.node { Some(text) } else { None }
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        if let Node::String(text) = self.node { Some(Str::Borrowed(text)) } else { None }
    }

    #[inline]
    fn as_boolean(&self) -> Option<bool> {
        if let Node::Bool(flag) = self.node { Some(*flag) } else { None }
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        if let Some(text) = self.as_str() {
            out.escaped(escaping.strings, text);
            Ok(())
        } else if let Some(int) = self.as_int() {
            number::print_int(settings, int, out, escaping.strings)
        } else {
            let this = *self;
            out.with_sink(|sink| this.print_slowly(settings, sink, escaping))
        }
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(match self.node {
            Node::String(text) => !text.is_empty(),
            Node::Array(items) => !items.is_empty(),
            Node::Object(object) => !object.is_empty(),
            Node::Null => self.character != NO_CHARACTER,
            _ => true,
        })
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        match self.node {
            Node::Array(items) => Ok(items.len()),
            Node::Object(object) => Ok(object.len()),
            _ => Err(self.refusal(|value| value.size().err())),
        }
    }

    #[inline]
    fn length(&self) -> Result<usize> {
        match self.node {
            Node::Array(items) => Ok(items.len()),
            _ => Err(self.refusal(|value| value.sequence_length().err())),
        }
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self>>> {
        match self.node {
            Node::Array(items) => Ok(items.iter().map(Node::ftl_handle)),
            _ => Err(self.refusal(|value| value.listed().err())),
        }
    }

    #[inline]
    fn entries(&self) -> Result<impl Iterator<Item = (Option<&'a str>, Option<Self>)>> {
        match self.node {
            Node::Object(object) => {
                Ok(object.iter().map(|(key, value)| (Some(key.as_str()), value.ftl_handle())))
            }
            _ => Err(self.refusal(|value| value.entries().err())),
        }
    }

    #[inline]
    fn at(&self, settings: &Settings, index: i64) -> Result<Option<Self>> {
        if let Node::Array(items) = self.node {
            return Ok(items.get(Value::index(index)?).and_then(Node::ftl_handle));
        }
        let character = self.value().at(settings, index)?;
        let code = |text: Value<'_>| Some(text.as_str()?.chars().next().map_or(NO_CHARACTER, u32::from));
        Ok(character.and_then(code).map(|character| Self { node: &Node::Null, character }))
    }

    #[inline]
    fn lookup(&self, name: &str) -> Result<Option<Self>> {
        match self.node {
            Node::Object(object) => Ok(entry(object, name).and_then(Node::ftl_handle)),
            _ => Err(self.refusal(|value| value.member(name).err())),
        }
    }
}

impl Object for Node {
    #[inline]
    fn types(&self) -> Types {
        match self {
            Self::Null => Types::NONE,
            Self::Bool(_) => Types::BOOLEAN,
            Self::Number(_) => Types::NUMBER,
            Self::String(_) => Types::STRING,
            Self::Array(_) => Types::SEQUENCE,
            Self::Object(_) => Types::HASH | Types::KEYS,
        }
    }

    fn length(&self) -> usize {
        self.as_array().map_or(0, Vec::len)
    }

    fn item(&self, index: usize) -> Option<Value<'_>> {
        self.get(index)?.ftl_value()
    }

    fn member(&self, name: &str) -> Result<Option<Value<'_>>> {
        Ok(self.as_object().and_then(|object| entry(object, name)?.ftl_value()))
    }

    fn entries(&self) -> Result<Entries<'_>> {
        let entries = self.as_object().into_iter().flatten();
        Ok(entries.map(|(key, value)| (key.as_str().into(), value.ftl_value())).collect())
    }

    fn entry_listing(&self) -> Option<crate::value::EntryListing<'_>> {
        Some(Box::new(self.as_object()?.iter().map(|(key, value)| (key.as_str().into(), value.ftl_value()))))
    }

    fn entry_count(&self) -> Result<usize> {
        Ok(self.as_object().map_or(0, serde_json::Map::len))
    }
}

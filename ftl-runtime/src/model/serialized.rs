//! `#[ftl(serde)]`: a field as the dynamic value that it serializes to, in the shapes of JSON.

use super::views::views;
use super::{Dynamic, InForce, Place, View};
use crate::program::Depth;
use crate::typed::Yes;
use crate::value::{Hash, Types, Value};
use crate::{Error, ErrorKind, Number, Settings, Str, builtins};
use serde::ser::{self, Serialize, Serializer};
use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

/// The names under which serde_json passes the text of a number, and any JSON text, to its own serializer.
const JSON_NUMBER: &str = "$serde_json::private::Number";
const JSON_TEXT: &str = "$serde_json::private::RawValue";

const BAD_KEY: &str = "a map in this `#[ftl(serde)]` field has a key that is no string, number or boolean; \
                       serialize it as a sequence of pairs, or mark it `#[serde(skip)]`";

/// As what it serializes to.
pub enum Serialized {}

mod view {
    use super::{Place, Serialize, Serialized, Value, View, Yes, serialized, views};
    use crate::Result;

    views! { 'a, P;
        impl[F: Serialize + ?Sized + 'a] Serialized, for F, Yes {
            Value<'a> = |field| serialized(field);
            Value<'a> = |field, _| serialized(field);
        }
    }
}

/// A field as a dynamic value.
fn serialized<'a>(field: &(impl Serialize + ?Sized)) -> Dynamic<'a> {
    let budget = Budget { settings: InForce::settings(), bytes: Cell::new(0) };
    budget.convert(field).map_err(|failure| failure.0)
}

type Converted<'a> = Result<Option<Value<'a>>, Failure>;

/// The limits, and how much of them the value has taken so far.
struct Budget {
    settings: Settings,
    bytes: Cell<usize>,
}

impl Budget {
    fn spend(&self, bytes: usize) -> Result<(), Failure> {
        self.bytes.set(self.bytes.get().saturating_add(bytes));
        self.settings.check_size(self.bytes.get()).map_err(Failure)
    }

    fn convert<'a>(&self, value: &(impl Serialize + ?Sized)) -> Converted<'a> {
        let too_deep = |error: Error| {
            Error::new(
                error.kind(),
                format!("a field with `#[ftl(serde)]` nests too deep, or is too long: {error}"),
            )
        };
        let _depth = Depth::enter(&self.settings).map_err(too_deep).map_err(Failure)?;
        self.spend(size_of::<Value<'_>>())?;
        value.serialize(Converter(self, PhantomData))
    }
}

/// Keeps serde's traits off the public error type.
#[derive(Debug)]
struct Failure(Error);

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl std::error::Error for Failure {}

impl ser::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(Error::caused_by(ErrorKind::Method, message.to_string().into()))
    }
}

struct Converter<'b, 'a>(&'b Budget, PhantomData<Value<'a>>);

/// A sequence or a hash that is being built, and the variant that it is the content of.
struct Parts<'b, 'a> {
    budget: &'b Budget,
    variant: Option<&'static str>,
    items: Vec<Option<Value<'a>>>,
    entries: Hash<'a>,
    key: Option<Str<'a>>,
}

fn tagged<'a>(variant: Option<&'static str>, content: Option<Value<'a>>) -> Converted<'a> {
    Ok(match variant {
        Some(name) => Some(Value::hash([(name.into(), content)])),
        None => content,
    })
}

macro_rules! numbers {
    ($($method:ident $number:ty,)*) => {$(
        fn $method(self, number: $number) -> Converted<'a> {
            Ok(Some(Value::Number(Number::from(number))))
        }
    )*};
}

macro_rules! starts {
    ($($method:ident($($name:tt: $parameter:ty),*) -> $state:ident = $variant:expr;)*) => {$(
        type $state = Parts<'b, 'a>;

        fn $method(self, $($name: $parameter),*) -> Result<Parts<'b, 'a>, Failure> {
            Ok(Parts { budget: self.0, variant: $variant, items: Vec::new(), entries: Hash::default(), key: None })
        }
    )*};
}

type Name = &'static str;

impl<'b, 'a> Serializer for Converter<'b, 'a> {
    type Ok = Option<Value<'a>>;
    type Error = Failure;

    numbers! {
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64, serialize_i128 i128,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64, serialize_u128 u128,
        serialize_f32 f32, serialize_f64 f64,
    }

    starts! {
        serialize_seq(_: Option<usize>) -> SerializeSeq = None;
        serialize_tuple(_: usize) -> SerializeTuple = None;
        serialize_tuple_struct(_: Name, _: usize) -> SerializeTupleStruct = None;
        serialize_tuple_variant(_: Name, _: u32, variant: Name, _: usize) -> SerializeTupleVariant = Some(variant);
        serialize_map(_: Option<usize>) -> SerializeMap = None;
        serialize_struct(_: Name, _: usize) -> SerializeStruct = None;
        serialize_struct_variant(_: Name, _: u32, variant: Name, _: usize) -> SerializeStructVariant = Some(variant);
    }

    fn serialize_bool(self, flag: bool) -> Converted<'a> {
        Ok(Some(Value::Boolean(flag)))
    }

    fn serialize_char(self, character: char) -> Converted<'a> {
        Ok(Some(character.to_string().into()))
    }

    fn serialize_str(self, text: &str) -> Converted<'a> {
        self.0.spend(text.len())?;
        Ok(Some(text.to_owned().into()))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Converted<'a> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Converted<'a> {
        Ok(None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Converted<'a> {
        self.0.convert(value)
    }

    fn serialize_unit(self) -> Converted<'a> {
        Ok(None)
    }

    fn serialize_unit_struct(self, _: Name) -> Converted<'a> {
        Ok(None)
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Converted<'a> {
        Ok(Some(variant.into()))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Converted<'a> {
        self.0.convert(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Converted<'a> {
        tagged(Some(variant), self.0.convert(value)?)
    }
}

/// Implements the traits that add one part at a time.
macro_rules! builders {
    ($($builder:ident::$method:ident($($name:ident)?)),* => |$this:ident, $part:ident| $add:expr, $end:expr) => {$(
        impl<'a> ser::$builder for Parts<'_, 'a> {
            type Ok = Option<Value<'a>>;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, $($name: Name,)? value: &T) -> Result<(), Failure> {
                $(self.key = Some($name.into());)?
                let $part = self.budget.convert(value)?;
                let $this = self;
                $add;
                Ok(())
            }

            fn end(self) -> Converted<'a> {
                let $this = self;
                tagged($this.variant, $end)
            }
        }
    )*};
}

builders! {
    SerializeSeq::serialize_element(), SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(), SerializeTupleVariant::serialize_field()
    => |parts, item| parts.items.push(item), Some(Value::list(parts.items))
}

builders! {
    SerializeStruct::serialize_field(name), SerializeStructVariant::serialize_field(name)
    => |parts, value| parts.insert(value), parts.into_hash()?
}

impl<'a> Parts<'_, 'a> {
    fn insert(&mut self, value: Option<Value<'a>>) {
        if let Some(key) = self.key.take() {
            self.entries.insert(key, value);
        }
    }

    /// The hash, or what serde_json means by it.
    fn into_hash(self) -> Converted<'a> {
        let is_token = self.entries.contains(JSON_NUMBER) || self.entries.contains(JSON_TEXT);
        let hash = Value::Hash(Rc::new(self.entries));
        match is_token.then(|| hash.entries().unwrap_or_default()).as_deref() {
            Some([(_, Some(Value::String(json)))]) => {
                builtins::eval_json(&self.budget.settings, json).map_err(Failure)
            }
            _ => Ok(Some(hash)),
        }
    }
}

impl<'a> ser::SerializeMap for Parts<'_, 'a> {
    type Ok = Option<Value<'a>>;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Failure> {
        // As in JSON, a key is a string or is written as one.
        let text = |key: Value<'a>| {
            if key.is(Types::SCALAR) { key.key_text() } else { Err(Error::new(ErrorKind::Type, BAD_KEY)) }
        };
        self.key = self.budget.convert(key)?.map(text).transpose().map_err(Failure)?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Failure> {
        self.budget.convert(value).map(|value| self.insert(value))
    }

    fn end(self) -> Converted<'a> {
        ser::SerializeStruct::end(self)
    }
}

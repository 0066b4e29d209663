//! `#[ftl(serde)]`: a field as the dynamic value that it serializes to, in the shapes of JSON.

use super::View;
use crate::program::Depth;
use crate::template::DEFAULTS;
use crate::typed::Yes;
use crate::value::{Hash, Value};
use crate::{Error, ErrorKind, Number, Str};
use serde::ser::{self, Serialize, Serializer};
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

/// As what it serializes to.
pub enum Serialized {}

impl<'a, F: Serialize + ?Sized> View<'a, F> for Serialized {
    type Handle = Value<'a>;
    type Optional = Yes;

    fn view(field: &'a F) -> crate::Result<Option<Value<'a>>> {
        convert(field).map_err(|failure| failure.0)
    }
}

type Converted<'a> = Result<Option<Value<'a>>, Failure>;

fn convert<'a>(value: &(impl Serialize + ?Sized)) -> Converted<'a> {
    let _depth = Depth::enter(&DEFAULTS)
        .map_err(|_| Failure(Error::new(ErrorKind::Limit, "a field with `#[ftl(serde)]` nests too deep")))?;
    value.serialize(Converter(PhantomData))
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

struct Converter<'a>(PhantomData<Value<'a>>);

/// A sequence or a hash that is being built, and the variant that it is the content of.
#[derive(Default)]
struct Parts<'a> {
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
        type $state = Parts<'a>;

        fn $method(self, $($name: $parameter),*) -> Result<Parts<'a>, Failure> {
            Ok(Parts { variant: $variant, ..Parts::default() })
        }
    )*};
}

type Name = &'static str;

impl<'a> Serializer for Converter<'a> {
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
        Ok(Some(text.to_owned().into()))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Converted<'a> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Converted<'a> {
        Ok(None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Converted<'a> {
        convert(value)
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
        convert(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Converted<'a> {
        tagged(Some(variant), convert(value)?)
    }
}

/// Implements the traits that add one part at a time.
macro_rules! builders {
    ($($builder:ident::$method:ident($($name:ident)?)),* => |$this:ident, $part:ident| $add:expr, $end:expr) => {$(
        impl<'a> ser::$builder for Parts<'a> {
            type Ok = Option<Value<'a>>;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, $($name: Name,)? value: &T) -> Result<(), Failure> {
                $(self.key = Some($name.into());)?
                let ($this, $part) = (self, convert(value)?);
                $add;
                Ok(())
            }

            fn end(self) -> Converted<'a> {
                let $this = self;
                tagged($this.variant, Some($end))
            }
        }
    )*};
}

builders! {
    SerializeSeq::serialize_element(), SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(), SerializeTupleVariant::serialize_field()
    => |parts, item| parts.items.push(item), Value::list(parts.items)
}

builders! {
    SerializeStruct::serialize_field(name), SerializeStructVariant::serialize_field(name)
    => |parts, value| parts.insert(value), Value::Hash(Rc::new(parts.entries))
}

impl<'a> Parts<'a> {
    fn insert(&mut self, value: Option<Value<'a>>) {
        if let Some(key) = self.key.take() {
            self.entries.insert(key, value);
        }
    }
}

impl<'a> ser::SerializeMap for Parts<'a> {
    type Ok = Option<Value<'a>>;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Failure> {
        self.key = convert(key)?.map(|key| key.key_text()).transpose().map_err(Failure)?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Failure> {
        convert(value).map(|value| self.insert(value))
    }

    fn end(self) -> Converted<'a> {
        ser::SerializeStruct::end(self)
    }
}

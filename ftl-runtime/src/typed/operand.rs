//! The one trait that generated code operates on.

use super::kind::{self, Kind};
use super::{Flag, No, Yes};
use crate::node::Prefixes;
use crate::output::Out;
use crate::value::{Cut, Escaping, Range, Types, Value};
use crate::{Number, Result, Settings, Str};

/// A key of a hash and its value.
pub type Entry<Key, Item> = (Option<Key>, Option<Item>);

/// A handle on a value that is not missing. Cheap to clone.
///
/// Each provided method does what [`Value`] does. A type overrides those that it can do faster.
pub trait Operand<'a>: Clone + 'a {
    /// Its FTL types.
    type Kind: Kind;
    /// The Rust type that messages name.
    type Subject: ?Sized;
    /// An item of a sequence, a value of a hash, or a character of a string.
    type Item: Operand<'a>;
    /// A key of a hash.
    type Key: Operand<'a>;
    /// A slice.
    type Part: Operand<'a>;
    /// Whether an item can be missing.
    type Gaps: Flag;

    /// Whether listing it can take longer than walking data in memory does.
    const MAY_BE_ENDLESS: bool = <Self::Kind as Kind>::Collection::HOLDS;

    /// Whether its members are entries, so that reading one twice gives the same.
    const IS_MAP: bool = false;

    /// The same thing as a dynamic value.
    fn value(&self) -> Value<'a>;

    /// The inverse of `value`, for the types that serve as parts where a provided method is kept.
    #[inline]
    fn from_value(_: Value<'a>) -> Option<Self> {
        None
    }

    /// Its FTL types.
    #[inline]
    fn types(&self) -> Types {
        self.value().types()
    }

    /// The number, if it is a machine integer. Like every `as_` method, a short cut that may decline.
    #[inline]
    fn as_int(&self) -> Option<i64> {
        None
    }

    /// The number.
    #[inline]
    fn as_number(&self) -> Option<Number> {
        self.as_int().map(Number::int)
    }

    /// The string.
    #[inline]
    fn as_str(&self) -> Option<&str> {
        None
    }

    /// The string, to keep.
    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        None
    }

    /// The boolean.
    #[inline]
    fn as_boolean(&self) -> Option<bool> {
        None
    }

    /// `${self}`
    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        let value = self.value();
        out.with_sink(|sink| value.write(settings, sink, escaping))
    }

    /// `self?has_content`
    #[inline]
    fn has_content(&self, settings: &Settings) -> Result<bool> {
        self.value().has_content(settings)
    }

    /// `self?size`
    #[inline]
    fn size(&self) -> Result<usize> {
        self.value().size()
    }

    /// The length, if it is a sequence.
    #[inline]
    fn length(&self) -> Result<usize> {
        self.value().sequence_length()
    }

    /// The items. The lower bound of the iterator's size is above zero exactly when one is left.
    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Self::Item>>> {
        Ok(self.value().listed()?.map(narrow))
    }

    /// The keys and values, with a size as for `items`.
    #[inline]
    fn entries(&self) -> Result<impl Iterator<Item = Entry<Self::Key, Self::Item>>> {
        Ok(self.value().listed_entries()?.map(|(key, value)| (narrow(Some(key)), narrow(value))))
    }

    /// `self[index]`
    #[inline]
    fn at(&self, settings: &Settings, index: i64) -> Result<Option<Self::Item>> {
        self.value().at(settings, index).map(narrow)
    }

    /// `self[name]`
    #[inline]
    fn lookup(&self, name: &str) -> Result<Option<Self::Item>> {
        self.value().member(name).map(narrow)
    }

    /// The same thing, as a template with these `ns_prefixes` reads it.
    #[inline]
    fn prefixed(&self, _: Prefixes<'a>) -> Self {
        self.clone()
    }

    /// `self[range]`
    #[inline]
    fn slice(&self, settings: &Settings, range: Range) -> Result<Self::Part> {
        if self.types().intersects(Types::SEQUENCE) {
            return self.cut(settings, range.cut(self.length()?)?);
        }
        let whole = self.value();
        Self::Part::from_value(whole.slice(settings, range)?).ok_or_else(|| whole.mismatch("a sequence"))
    }

    /// A part of a sequence, which lies within its length.
    #[inline]
    fn cut(&self, settings: &Settings, cut: Cut) -> Result<Self::Part> {
        let whole = self.value();
        Self::Part::from_value(whole.cut(settings, cut)?).ok_or_else(|| whole.mismatch("a sequence"))
    }
}

#[inline]
fn narrow<'a, H: Operand<'a>>(value: Option<Value<'a>>) -> Option<H> {
    H::from_value(value?)
}

/// The part types of an operand that leaves its parts to [`Value`].
macro_rules! dynamic_parts {
    ($a:lifetime) => {
        type Item = $crate::value::Value<$a>;
        type Key = $crate::Str<$a>;
        type Part = $crate::value::Value<$a>;
        type Gaps = $crate::typed::Yes;
    };
}
pub(crate) use dynamic_parts;

/// The type of what cannot exist, such as a member that a struct lacks.
#[derive(Clone, Copy, Debug)]
pub enum Absent {}

impl<'a> Operand<'a> for Absent {
    type Kind = kind::Nothing;
    type Subject = Self;
    type Item = Self;
    type Key = Self;
    type Part = Self;
    type Gaps = No;

    fn value(&self) -> Value<'a> {
        match *self {}
    }
}

impl<'a> Operand<'a> for Value<'a> {
    type Kind = kind::Dynamic;
    type Subject = Self;
    type Item = Self;
    type Key = Self;
    type Part = Self;
    type Gaps = Yes;

    #[inline]
    fn value(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn from_value(value: Self) -> Option<Self> {
        Some(value)
    }

    #[inline]
    fn types(&self) -> Types {
        self.types()
    }

    #[inline]
    fn as_int(&self) -> Option<i64> {
        if let Self::Number(number) = self { number.as_int() } else { None }
    }

    #[inline]
    fn as_number(&self) -> Option<Number> {
        if let Self::Number(number) = self { Some(number.clone()) } else { None }
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text.as_str()) } else { None }
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        if let Self::String(text) = self { Some(text.clone()) } else { None }
    }

    #[inline]
    fn as_boolean(&self) -> Option<bool> {
        if let Self::Boolean(flag) = self { Some(*flag) } else { None }
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        out.with_sink(|sink| self.write(settings, sink, escaping))
    }

    #[inline]
    fn lookup(&self, name: &str) -> Result<Option<Self>> {
        self.member(name)
    }

    #[inline]
    fn prefixed(&self, prefixes: Prefixes<'a>) -> Self {
        self.with_prefixes(prefixes)
    }
}

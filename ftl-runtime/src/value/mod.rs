//! The dynamic value: what generated code falls back to where it cannot know a type.
//!
//! Every operation of the language is defined here once. The typed tier only adds short cuts.

mod callable;
mod chunks;
mod coerce;
mod entries;
mod hash;
mod list;
mod markup;
mod merged;
mod object;
mod operators;
mod owned;
mod range;
pub(crate) mod release;
mod sequence;
mod spliced;
pub(crate) mod string;
mod types;

pub use callable::{Callable, Definition, Partial, Signature};
pub(crate) use chunks::Rows;
pub use entries::EntryItems;
pub use hash::Hash;
pub use list::List;
pub use markup::{Escaping, Markup};
pub use object::{Entries, EntryListing, Listing, Object, Shared};
pub use operators::Relation;
pub(crate) use owned::check_depth;
pub use range::{Cut, Range};
pub use sequence::Items;
pub use types::Types;

use crate::{Date, DateKind, Error, ErrorKind, Number, Result, Str};
use spliced::Spliced;
use std::rc::Rc;

/// Any value that is not missing. Borrows from the data, and is cheap to clone.
#[derive(Clone)]
pub enum Value<'a> {
    /// A boolean.
    Boolean(bool),
    /// A number.
    Number(Number),
    /// A string.
    String(Str<'a>),
    /// Text that is already in an output format.
    Markup(Markup<'a>),
    /// A date, a time or both.
    Date(Date),
    /// What `x!` gives: an empty string, sequence and hash at once.
    Empty,
    /// A part of the data.
    Object(&'a dyn Object),
    /// Consecutive whole numbers.
    Range(Range),
    /// A computed sequence.
    List(Rc<List<'a>>),
    /// Slices of other sequences, end to end.
    Spliced(Rc<Spliced<'a>>),
    /// A computed hash.
    Hash(Rc<Hash<'a>>),
    /// A macro, function or method.
    Callable(Callable<'a>),
    /// Any other computed value.
    Shared(Rc<dyn Shared<'a> + 'a>),
}

impl<'a> Value<'a> {
    /// Wraps a computed value.
    pub fn shared(value: impl Shared<'a> + 'a) -> Self {
        Self::Shared(Rc::new(value))
    }

    /// The types that this value has.
    #[inline]
    pub fn types(&self) -> Types {
        match self {
            Self::Boolean(_) => Types::BOOLEAN,
            Self::Number(_) => Types::NUMBER,
            Self::String(_) => Types::STRING,
            Self::Markup(_) => Types::MARKUP,
            Self::Date(_) => Types::DATE,
            Self::Empty => Types::STRING | Types::SEQUENCE | Types::HASH | Types::KEYS,
            Self::Object(object) => object.types(),
            Self::Range(range) => range.types(),
            Self::List(list) => list.types(),
            Self::Spliced(_) => Types::SEQUENCE,
            Self::Hash(_) => Types::HASH | Types::KEYS,
            Self::Callable(callable) => callable.types(),
            Self::Shared(shared) => shared.types(),
        }
    }

    /// Whether it has at least one of these types.
    #[inline]
    pub fn is(&self, types: Types) -> bool {
        self.types().intersects(types)
    }

    /// The value as something with parts, unless it is a plain scalar or a callable.
    #[inline]
    pub(crate) fn compound(&self) -> Option<&dyn Shared<'a>> {
        match self {
            Self::Empty => Some(&object::Nothing),
            Self::Object(object) => Some(object),
            Self::Range(range) => Some(range),
            Self::List(list) => Some(&**list),
            Self::Spliced(spliced) => Some(&**spliced),
            Self::Hash(hash) => Some(&**hash),
            Self::Shared(shared) => Some(&**shared),
            _ => None,
        }
    }

    /// As [`compound`](Self::compound), if the value has one of `types`; else an error.
    #[inline]
    pub(crate) fn expect(&self, types: Types, expected: &str) -> Result<&dyn Shared<'a>> {
        self.compound()
            .filter(|compound| compound.types().intersects(types))
            .ok_or_else(|| self.mismatch(expected))
    }

    /// The error for using this value where `expected` is needed.
    #[cold]
    pub(crate) fn mismatch(&self, expected: &str) -> Error {
        Error::new(ErrorKind::Type, format!("expected {expected}, but this is {}", self.describe()))
    }

    /// The type, for messages. Never the content, which may be private.
    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Markup(markup) => format!("{} markup", markup.format()),
            Self::Date(date) if date.kind() == DateKind::Time => "a time".to_owned(),
            Self::Date(date) if date.kind() == DateKind::DateTime => "a date-time".to_owned(),
            Self::Empty => "the empty value that `!` gives".to_owned(),
            _ => match self.compound().and_then(Shared::type_name) {
                Some(name) => format!("{} (`{name}`)", self.types().describe()),
                None => self.types().describe().to_owned(),
            },
        }
    }

    /// `value.name`
    #[inline]
    pub fn member(&self, name: &str) -> Result<Option<Self>> {
        if let Self::Object(object) = self
            && let Some(member) = Object::member(*object, name)?
        {
            return Ok(Some(member));
        }
        self.other_member(name)
    }

    fn other_member(&self, name: &str) -> Result<Option<Self>> {
        match self.compound().filter(|compound| compound.types().intersects(Types::HASH)) {
            // `member` has asked already, and a getter must not run twice.
            Some(_) if matches!(self, Self::Object(_)) => Ok(None),
            Some(hash) => hash.member(name),
            None => Err(self.mismatch(&format!("a hash with the member `{name}`"))),
        }
    }

    /// The keys and values of a hash.
    pub fn entries(&self) -> Result<Entries<'a>> {
        self.expect(Types::KEYS, "a hash whose keys can be listed")?.entries()
    }

    /// `value?size`
    pub fn size(&self) -> Result<usize> {
        let compound = self.expect(Types::SEQUENCE | Types::SIZED | Types::KEYS, "a sequence or a hash")?;
        if self.is(Types::SEQUENCE | Types::SIZED) { Ok(compound.length()) } else { compound.entry_count() }
    }
}

impl<'a> From<&'a str> for Value<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self::String(Str::Borrowed(text))
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Self::String(text.into())
    }
}

impl From<i64> for Value<'_> {
    #[inline]
    fn from(number: i64) -> Self {
        Self::Number(Number::int(number))
    }
}

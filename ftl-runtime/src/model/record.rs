//! Structs and enums: what the derives implement, and the handle made from that.

use super::{Dynamic, Given, Methods, text_of};
use crate::output::{Out, Sink};
use crate::program::Depth;
use crate::text::positions;
use crate::typed::kind::Kind;
use crate::typed::{Flag, Operand, dynamic_parts};
use crate::value::{Escaping, Types, Value};
use crate::{OutputFormat, Result, Settings, Str, Template};
use std::any::Any;
use std::fmt::Display;

/// What messages list for a type that has no members.
pub type NoMembers = ();

/// A struct or an enum with a derive, or a tuple.
pub trait Record: Sized {
    /// Its FTL types.
    type Kind: Kind;
    /// A type whose name lists the members, for messages.
    type Names;
    /// The same with their getters.
    type Getters;
    /// The name of the Rust type.
    const NAME: &'static str;
    /// The names of the fields. The fields of a tuple struct have empty ones.
    const FIELDS: &'static [&'static str];
    /// How many flattened fields are numbered after those.
    const FLATTENED: usize = 0;
    /// The names of the fields that hold closures.
    const CLOSURES: &'static [&'static str] = &[];
    /// How it is found again behind a `dyn Any`, if it has no lifetime or type parameters.
    const IDENTITY: Identity<Self> = Identity(None);
    /// How it prints, if it is a template.
    const RENDERING: Rendering<Self> = Rendering(None);

    /// The field with this number.
    fn ftl_field(&self, index: usize) -> Dynamic<'_>;

    /// What `#[ftl::methods]` implemented, if anything.
    fn ftl_methods(&self) -> Option<&dyn Methods>;

    /// For an enum, the name of the variant.
    #[inline]
    fn ftl_variant(&self) -> Option<&'static str> {
        None
    }

    /// For an enum without data, the variant of this name.
    #[inline]
    fn ftl_named<'a>(_name: &str) -> Option<&'a Self> {
        None
    }

    /// Itself, if it has `#[ftl(display)]`.
    #[inline]
    fn ftl_display(&self) -> Option<&dyn Display> {
        None
    }

    /// Whether the field of this closure holds one.
    #[inline]
    fn ftl_has_closure(&self, _index: usize) -> bool {
        true
    }

    /// Calls the closure with this number.
    fn ftl_closure(&self, _: u32, _: Given<'_, '_>) -> Dynamic<'_> {
        Ok(None)
    }
}

type Upcast<T> = fn(&T) -> &dyn Any;
type Downcast<T> = fn(&dyn Any) -> Option<&T>;

/// See [`Record::IDENTITY`]. As a constant, it costs a derive less than functions would.
pub struct Identity<T>(pub(super) Option<(Upcast<T>, Downcast<T>)>);

impl<T: Any> Identity<T> {
    /// That of a `T`.
    pub const OWN: Self = Self(Some((|record| record, <dyn Any>::downcast_ref)));
}

type Format<T> = fn(&T) -> OutputFormat;
type Write<T> = fn(&T, &Settings, &mut Sink<'_>) -> Result<()>;

/// See [`Record::RENDERING`].
pub struct Rendering<T>(pub(super) Option<(Format<T>, Write<T>)>);

impl<T: Template> Rendering<T> {
    /// That of a `T`.
    pub const OWN: Self = Self(Some((T::ftl_format, render_within)));
}

/// For a template, the format of its output.
#[inline]
pub(super) fn format_of<T: Record>(record: &T) -> Option<OutputFormat> {
    T::RENDERING.0.map(|(format, _)| format(record))
}

/// Writes a template that is a part of another one's data.
pub fn render_within(
    template: &(impl Template + ?Sized),
    settings: &Settings,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let _depth = Depth::enter(settings)?;
    // An owned template lends its strings from room that the next one may take.
    positions::forget_all();
    let result = template.write(settings, sink);
    positions::forget_all();
    result
}

#[inline]
pub(super) fn types_of<T: Record>(record: &T) -> Types {
    const fn only<F: Flag>(types: Types) -> Types {
        if F::HOLDS { types } else { Types::NONE }
    }
    let hash = Types::HASH | Types::KEYS;
    match format_of(record) {
        Some(format) => hash | if format.is_markup() { Types::MARKUP } else { Types::STRING },
        None => {
            only::<<T::Kind as Kind>::Hash>(hash)
                | only::<<T::Kind as Kind>::Text>(Types::STRING)
                | only::<<T::Kind as Kind>::Sequence>(Types::SEQUENCE)
        }
    }
}

/// The name of the variant, if that is the text of the value.
#[inline]
pub(super) fn plain_name(record: &impl Record) -> Option<&'static str> {
    record.ftl_variant().filter(|_| record.ftl_display().is_none() && format_of(record).is_none())
}

impl<'a, T: Record> Operand<'a> for &'a T {
    type Kind = T::Kind;
    type Subject = T;
    dynamic_parts!('a);

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::Object(*self)
    }

    #[inline]
    fn types(&self) -> Types {
        types_of(*self)
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        plain_name(*self)
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        plain_name(*self).map(Str::Borrowed)
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        match (plain_name(*self), T::ftl_display(self)) {
            (Some(name), _) => out.escaped(escaping.strings, name),
            (_, Some(shown)) => out.escaped(escaping.strings, &text_of(shown)?),
            _ => self.value().print(settings, out, escaping)?,
        }
        Ok(())
    }

    #[inline]
    fn at(&self, settings: &Settings, index: i64) -> Dynamic<'a> {
        if <T::Kind as Kind>::Sequence::HOLDS {
            T::ftl_field(self, Value::index(index)?)
        } else {
            self.value().at(settings, index)
        }
    }

    #[inline]
    fn has_content(&self, settings: &Settings) -> Result<bool> {
        match plain_name(*self) {
            Some(name) => Ok(!name.is_empty()),
            None if types_of(*self) == Types::HASH | Types::KEYS => Ok(true),
            None => self.value().has_content(settings),
        }
    }
}

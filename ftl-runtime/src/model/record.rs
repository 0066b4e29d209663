//! Structs and enums: what the derives implement, and the handle and object made from that.

use super::Methods;
use crate::generated::Render;
use crate::output::{Out, Sink};
use crate::program::Depth;
use crate::typed::kind::Kind;
use crate::typed::{Flag, Operand, dynamic_parts};
use crate::value::{Callable, Entries, Escaping, Markup, Object, Shared, Types, Value};
use crate::{OutputFormat, Result, Settings, Str};
use std::any::Any;

/// Set in the number of a method that is a closure in a field.
const IN_FIELD: u32 = 1 << 31;

/// A struct or an enum with a derive.
pub trait Record: Sized {
    /// Its FTL types.
    type Kind: Kind;
    /// A type whose name lists the members, for messages.
    type Names;
    /// The name of the Rust type.
    const NAME: &'static str;
    /// The names of the fields. The fields of a tuple struct have empty ones.
    const FIELDS: &'static [&'static str];
    /// How many flattened fields are numbered after those.
    const FLATTENED: usize = 0;
    /// The names of the fields that hold closures.
    const CLOSURES: &'static [&'static str] = &[];
    /// For a template, the format of its output.
    const RENDERS: Option<OutputFormat> = None;

    /// The field with this number.
    fn ftl_field(&self, index: usize) -> Result<Option<Value<'_>>>;

    /// What `#[ftl::methods]` implemented, if anything.
    fn ftl_methods(&self) -> Option<&dyn Methods>;

    /// For an enum, the name of the variant.
    #[inline]
    fn ftl_variant(&self) -> Option<&'static str> {
        None
    }

    /// Calls the closure with this number.
    fn ftl_closure(&self, _: u32, _: &Settings, _: &[Option<Value<'_>>]) -> Result<Option<Value<'_>>> {
        Ok(None)
    }

    /// For a template, writes it.
    fn ftl_render(&self, _: &Settings, _: &mut Sink<'_>) -> Result<()> {
        Ok(())
    }

    /// Itself, if it is [`Identified`].
    fn ftl_any(&self) -> Option<&dyn Any> {
        None
    }
}

/// A struct or an enum with data that has no parameters, so that a method can take it by reference.
pub trait Identified: Record + 'static {}

/// Writes a template that is a part of another one's data.
pub fn render_within(template: &impl Render, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
    let _depth = Depth::enter(settings)?;
    template.write(settings, sink)
}

const fn types_of<K: Kind>() -> Types {
    const fn only<F: Flag>(types: Types) -> Types {
        if F::HOLDS { types } else { Types::NONE }
    }
    only::<K::Hash>(Types::HASH.with(Types::KEYS))
        .with(only::<K::Text>(Types::STRING))
        .with(only::<K::Markup>(Types::MARKUP))
        .with(only::<K::Sequence>(Types::SEQUENCE))
}

impl<'a, T: Record> Operand<'a> for &'a T {
    type Kind = T::Kind;
    type Subject = T;
    dynamic_parts!('a);

    #[inline]
    fn value(&self) -> Value<'a> {
        match T::ftl_variant(self) {
            Some(name) if !<T::Kind as Kind>::Hash::HOLDS && T::ftl_methods(self).is_none() => name.into(),
            _ => Value::Object(*self),
        }
    }

    #[inline]
    fn types(&self) -> Types {
        types_of::<T::Kind>()
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        T::ftl_variant(self)
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        T::ftl_variant(self).map(Str::Borrowed)
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        let Some(name) = T::ftl_variant(self) else { return self.value().print(settings, out, escaping) };
        out.escaped(escaping.strings, name);
        Ok(())
    }

    #[inline]
    fn has_content(&self, settings: &Settings) -> Result<bool> {
        if Operand::types(self) == Types::HASH | Types::KEYS {
            Ok(true)
        } else {
            self.value().has_content(settings)
        }
    }
}

/// The parts of a [`Record`] that need no code for each type.
trait Fields {
    fn names(&self) -> (&'static [&'static str], usize);
    fn field(&self, index: usize) -> Result<Option<Value<'_>>>;
}

impl<T: Record> Fields for T {
    fn names(&self) -> (&'static [&'static str], usize) {
        (T::FIELDS, T::FLATTENED)
    }

    fn field(&self, index: usize) -> Result<Option<Value<'_>>> {
        self.ftl_field(index)
    }
}

impl<'t> dyn Fields + 't {
    fn flattened(&self) -> impl Iterator<Item = Result<Value<'_>>> {
        let (names, count) = self.names();
        (names.len()..names.len() + count).filter_map(|index| self.field(index).transpose())
    }

    fn flattened_member(&self, name: &str) -> Result<Option<Value<'_>>> {
        self.flattened().find_map(|part| part.and_then(|part| part.member(name)).transpose()).transpose()
    }

    fn flattened_method(&self, name: &str) -> Option<Value<'_>> {
        self.flattened().find_map(|part| part.ok()?.compound()?.method(name))
    }

    /// A variant has only the fields that are present, and the first of two equal keys wins.
    fn entries(&self, is_variant: bool) -> Result<Entries<'_>> {
        let mut entries = Vec::new();
        for (index, name) in self.names().0.iter().enumerate() {
            let value = self.field(index)?;
            if value.is_some() || !is_variant {
                entries.push(((*name).into(), value));
            }
        }
        let mut seen: std::collections::HashSet<String> = std::collections::HashSet::new();
        for part in self.flattened() {
            for (key, value) in part?.entries()? {
                let name = key.key_text()?;
                if !self.names().0.contains(&name.as_str()) && seen.insert(name.to_string()) {
                    entries.push((key, value));
                }
            }
        }
        Ok(entries)
    }
}

fn rendered<'a>(template: &dyn Object, format: OutputFormat, settings: &Settings) -> Result<Value<'a>> {
    let mut text = String::new();
    let mut sink = Sink::string(&mut text, settings.limits.value_bytes);
    let result = template.render(settings, &mut sink);
    sink.finish(result)?;
    Ok(if format.is_markup() { Value::Markup(Markup::trusted(format, text.into())) } else { text.into() })
}

impl<T: Record> Object for T {
    fn types(&self) -> Types {
        types_of::<T::Kind>()
    }

    fn type_name(&self) -> Option<&'static str> {
        Some(T::NAME)
    }

    fn scalar(&self, settings: &Settings) -> Result<Option<Value<'_>>> {
        match T::RENDERS {
            Some(format) => rendered(self, format, settings).map(Some),
            None => Ok(self.ftl_variant().map(Value::from)),
        }
    }

    fn rendered_format(&self) -> Option<OutputFormat> {
        T::RENDERS
    }

    fn render(&self, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
        self.ftl_render(settings, sink)
    }

    fn length(&self) -> usize {
        T::FIELDS.len()
    }

    fn item(&self, index: usize) -> Option<Value<'_>> {
        self.ftl_field(index).ok()?
    }

    fn member(&self, name: &str) -> Result<Option<Value<'_>>> {
        if let Some(index) = T::FIELDS.iter().position(|field| *field == name) {
            return self.ftl_field(index);
        }
        match own_method(self, name) {
            Some((index, true)) => Object::call(self, index, &crate::template::DEFAULTS, &[]),
            Some((index, false)) => Ok(Some(Value::Callable(Callable::Method(self, index)))),
            None if T::FLATTENED == 0 => Ok(None),
            None => <dyn Fields>::flattened_member(self, name),
        }
    }

    fn entries(&self) -> Result<Entries<'_>> {
        <dyn Fields>::entries(self, self.ftl_variant().is_some())
    }

    fn method(&self, name: &str) -> Option<Value<'_>> {
        match own_method(self, name) {
            Some((index, _)) => Some(Value::Callable(Callable::Method(self, index))),
            None if T::FLATTENED == 0 => None,
            None => <dyn Fields>::flattened_method(self, name),
        }
    }

    fn call(
        &self,
        index: u32,
        settings: &Settings,
        values: &[Option<Value<'_>>],
    ) -> Result<Option<Value<'_>>> {
        match self.ftl_methods() {
            Some(methods) if index & IN_FIELD == 0 => methods.ftl_call(index, settings, values),
            _ => self.ftl_closure(index & !IN_FIELD, settings, values),
        }
    }

    fn as_any(&self) -> Option<&dyn Any> {
        self.ftl_any()
    }
}

/// The number of a method or closure, and whether it is a getter.
#[inline]
fn own_method<T: Record>(record: &T, name: &str) -> Option<(u32, bool)> {
    match T::CLOSURES.iter().position(|closure| *closure == name) {
        Some(index) => Some((index as u32 | IN_FIELD, false)),
        None => record.ftl_methods()?.ftl_find(name),
    }
}

/// `.data_model`: the root as a hash alone, which does not print as its template.
pub fn data_model<'a>(root: &'a dyn Object) -> Value<'a> {
    Value::shared(DataModel(root))
}

struct DataModel<'a>(&'a dyn Object);

impl<'a> Shared<'a> for DataModel<'a> {
    fn types(&self) -> Types {
        Types::HASH | Types::KEYS
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Object::member(self.0, name)
    }

    fn entries(&self) -> Result<Entries<'a>> {
        Object::entries(self.0)
    }

    fn method(&self, name: &str) -> Option<Value<'a>> {
        Object::method(self.0, name)
    }
}

//! A struct or an enum as a dynamic value.

use super::beans::{self, STANDARD};
use super::record::{format_of, types_of};
use super::{Dynamic, Given, Record, text_of};
use crate::output::Sink;
use crate::value::{Callable, Entries, Markup, Object, Shared, Types, Value};
use crate::{OutputFormat, Result, Settings};
use std::any::Any;

/// Set in the number of a method that is a closure in a field.
const IN_FIELD: u32 = 1 << 31;

/// The parts of a [`Record`] from which the rest is made, with no code for each type.
pub(super) trait Fields: Object {
    /// The names of its fields, and how many flattened ones follow.
    fn names(&self) -> (&'static [&'static str], usize);
    fn field(&self, index: usize) -> Dynamic<'_>;
    fn variant(&self) -> Option<&'static str>;
    /// The number of a method or closure, and whether it is a getter.
    fn own_method(&self, name: &str) -> Option<(u32, bool)>;
}

impl<T: Record> Fields for T {
    fn names(&self) -> (&'static [&'static str], usize) {
        (T::FIELDS, T::FLATTENED)
    }

    fn field(&self, index: usize) -> Dynamic<'_> {
        self.ftl_field(index)
    }

    fn variant(&self) -> Option<&'static str> {
        self.ftl_variant()
    }

    #[inline]
    fn own_method(&self, name: &str) -> Option<(u32, bool)> {
        match T::CLOSURES.iter().position(|closure| *closure == name) {
            Some(index) => self.ftl_has_closure(index).then_some((index as u32 | IN_FIELD, false)),
            None => self.ftl_methods()?.ftl_find(name),
        }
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

    /// A method that the user wrote comes before one that every model has.
    fn any_method(&self, name: &str) -> Option<Value<'_>> {
        let numbered = |index| Value::Callable(Callable::Method(self, index));
        if let Some((index, _)) = self.own_method(name) {
            return Some(numbered(index));
        }
        let mut inner = self.flattened().filter_map(|part| part.ok()?.compound()?.method(name)).peekable();
        let first = inner.peek().cloned();
        let is_standard = |method: &Value<'_>| matches!(method, Value::Callable(Callable::Method(_, index)) if index & STANDARD != 0);
        inner.find(|method| !is_standard(method)).or_else(|| beans::find(self, name).map(numbered)).or(first)
    }

    /// A variant has only the fields that are present, and the first of two equal keys wins.
    fn all_entries(&self) -> Result<Entries<'_>> {
        let (mut entries, is_variant) = (Vec::new(), self.variant().is_some());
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
        types_of(self)
    }

    fn type_name(&self) -> Option<&'static str> {
        Some(T::NAME)
    }

    fn scalar(&self, settings: &Settings) -> Result<Option<Value<'_>>> {
        match (format_of(self), self.ftl_display()) {
            (Some(format), _) => rendered(self, format, settings).map(Some),
            (_, Some(shown)) => Ok(Some(Value::String(text_of(shown)?))),
            _ => Ok(self.ftl_variant().map(Value::from)),
        }
    }

    fn rendered_format(&self) -> Option<OutputFormat> {
        format_of(self)
    }

    fn render(&self, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
        T::RENDERING.0.map_or(Ok(()), |(_, write)| write(self, settings, sink))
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
        match self.own_method(name) {
            Some((index, true)) => Object::call(self, index, &crate::template::DEFAULTS, &[]),
            Some((index, false)) => Ok(Some(Value::Callable(Callable::Method(self, index)))),
            None if T::FLATTENED == 0 => Ok(None),
            None => <dyn Fields>::flattened_member(self, name),
        }
    }

    fn entries(&self) -> Result<Entries<'_>> {
        <dyn Fields>::all_entries(self)
    }

    fn method(&self, name: &str) -> Option<Value<'_>> {
        <dyn Fields>::any_method(self, name)
    }

    fn call(
        &self,
        index: u32,
        settings: &Settings,
        values: &[Option<Value<'_>>],
    ) -> Result<Option<Value<'_>>> {
        match self.ftl_methods() {
            _ if index & STANDARD != 0 => beans::call(self, index, settings, values),
            Some(methods) if index & IN_FIELD == 0 => methods.ftl_call(index, Given::all(settings, values)),
            _ => self.ftl_closure(index, Given::all(settings, values)),
        }
    }

    fn as_any(&self) -> Option<&dyn Any> {
        T::IDENTITY.0.map(|(upcast, _)| upcast(self))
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

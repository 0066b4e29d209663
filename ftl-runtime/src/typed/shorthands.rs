//! Small steps that generated code takes often. One call costs rustc less than the step written out.

use super::operand::Entry;
use super::{Operand, string};
use crate::value::{Callable, Definition, Value};
use crate::{Result, Settings};

/// An operand that is not missing, as an optional dynamic value.
#[inline]
pub fn some_value<'a>(operand: &impl Operand<'a>) -> Option<Value<'a>> {
    Some(operand.value())
}

/// The same for a string literal.
#[inline]
pub fn literal_value(text: &str) -> Option<Value<'_>> {
    Some(text.into())
}

/// `first!second`, as a dynamic value.
#[inline]
pub fn or_else<'a>(first: &Option<impl Operand<'a>>, second: &impl Operand<'a>) -> Value<'a> {
    match first {
        Some(first) => first.value(),
        None => second.value(),
    }
}

/// `operand?has_content`
#[inline]
pub fn is_filled<'a>(operand: &Option<impl Operand<'a>>, settings: &Settings) -> Result<bool> {
    match operand {
        Some(operand) => operand.has_content(settings),
        None => Ok(false),
    }
}

/// The same for the result of a read.
#[inline]
pub fn is_filled_read<'a>(read: Result<Option<impl Operand<'a>>>, settings: &Settings) -> Result<bool> {
    is_filled(&read?, settings)
}

/// `operand?size`
#[inline]
pub fn size<'a>(operand: &impl Operand<'a>) -> Result<i64> {
    Ok(operand.size()? as i64)
}

/// Whether a lookup in the operand gives the same each time.
#[inline]
pub fn is_map<'a, H: Operand<'a>>(_: &H) -> bool {
    H::IS_MAP
}

/// Whether a value is this macro or function.
#[inline]
pub fn is_definition(value: &Value<'_>, definition: &Definition) -> bool {
    matches!(value, Value::Callable(Callable::Definition(its)) if std::ptr::eq(*its, definition))
}

/// The position of a key among those of a hash literal.
#[inline]
pub fn key_position<'a>(
    key: &impl Operand<'a>,
    settings: &Settings,
    position: impl FnOnce(&str) -> i64,
) -> Result<i64> {
    match key.as_str() {
        Some(key) => Ok(position(key)),
        None => string(key, settings).map(|key| position(&key)),
    }
}

/// `owner.name(arguments)`, for an owner whose methods are known only at run time.
#[inline]
pub fn call_by_name<'a>(
    owner: &impl Operand<'a>,
    name: &str,
    settings: &Settings,
    arguments: &[Option<Value<'_>>],
) -> Result<Option<Value<'a>>> {
    call_dynamic(&owner.value(), name, settings, arguments)
}

/// The same for arguments that are string literals.
#[inline]
pub fn call_on_texts<'a>(
    owner: &impl Operand<'a>,
    name: &str,
    settings: &Settings,
    texts: &[&str],
) -> Result<Option<Value<'a>>> {
    fn call<'a>(
        owner: &Value<'a>,
        name: &str,
        settings: &Settings,
        texts: &[&str],
    ) -> Result<Option<Value<'a>>> {
        match texts {
            [only] => call_dynamic(owner, name, settings, &[literal_value(only)]),
            _ => call_dynamic(
                owner,
                name,
                settings,
                &texts.iter().map(|text| literal_value(text)).collect::<Vec<_>>(),
            ),
        }
    }
    call(&owner.value(), name, settings, texts)
}

fn call_dynamic<'a>(
    owner: &Value<'a>,
    name: &str,
    settings: &Settings,
    arguments: &[Option<Value<'_>>],
) -> Result<Option<Value<'a>>> {
    owner.callee(name)?.map_or(Ok(None), |callee| callee.call_method(settings, arguments))
}

/// Gives a counter, and adds one to it.
#[inline]
pub fn count_up(counter: &mut i64) -> i64 {
    *counter += 1;
    *counter - 1
}

/// The positions in a literal of this length, as items.
#[inline]
pub fn positions(count: i64) -> impl Iterator<Item = Option<i64>> {
    (0..count).map(Some)
}

/// The keys of entries, as items.
#[inline]
pub fn keys_of<K, V>(entries: impl Iterator<Item = Entry<K, V>>) -> impl Iterator<Item = Option<K>> {
    entries.map(|(key, _)| key)
}

/// The values of entries, as items.
#[inline]
pub fn values_of<K, V>(entries: impl Iterator<Item = Entry<K, V>>) -> impl Iterator<Item = Option<V>> {
    entries.map(|(_, value)| value)
}

/// The item at an index.
#[inline]
pub fn nth_item<H>(mut items: impl Iterator<Item = Option<H>>, index: usize) -> Option<H> {
    items.nth(index)?
}

/// The item at the end.
#[inline]
pub fn final_item<H>(items: impl Iterator<Item = Option<H>>) -> Option<H> {
    items.last()?
}

//! `equals` and `toString`, which reach into lists and maps.

use super::JavaCall;
use super::views::entry_parts;
use crate::text::append;
use crate::typed::Operand;
use crate::value::{Relation, Types, Value};
use crate::{Error, ErrorKind, Number, Result, Settings, Str};

/// Data can hold itself, and a template can nest lists in a loop.
const MAX_DEPTH: usize = 64;

impl<'a, R: Operand<'a>> JavaCall<'_, 'a, R> {
    /// `equals(other)`
    #[inline]
    pub fn equals(self) -> Result<bool> {
        match (self.receiver.as_str(), self.optional(0)) {
            (Some(text), Some(Value::String(other))) => Ok(text == other.as_str()),
            (_, other) => Walk::new(self.settings).same(Some(&self.receiver.value()), other, 0),
        }
    }

    /// `toString()`
    pub fn to_string(self) -> Result<Str<'a>> {
        self.receiver.as_string().map_or_else(|| text_of(self.settings, &self.receiver.value()), Ok)
    }
}

/// What Java's `toString` gives.
#[inline]
pub(super) fn text_of<'a>(settings: &Settings, value: &Value<'a>) -> Result<Str<'a>> {
    let mut text = String::new();
    Walk::new(settings).write(Some(value), &mut text, 0)?;
    Ok(text.into())
}

/// One visit of nested values. Lists that share their items can hold far more than fits in memory,
/// so it may see only as many as one value could take.
pub(super) struct Walk<'s> {
    settings: &'s Settings,
    seen: usize,
}

impl<'s> Walk<'s> {
    #[inline]
    pub(super) fn new(settings: &'s Settings) -> Self {
        Self { settings, seen: 0 }
    }

    #[inline]
    fn step(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(Error::new(ErrorKind::Limit, format!("this value nests more than {MAX_DEPTH} deep")));
        }
        self.seen += 1;
        self.settings.check_size(self.seen.saturating_mul(size_of::<Value<'_>>()))
    }

    /// Where the first item that equals `wanted` is.
    pub(super) fn position<'a>(
        &mut self,
        items: impl Iterator<Item = Option<impl Operand<'a>>>,
        wanted: Option<&Value<'a>>,
    ) -> Result<Option<usize>> {
        for (index, item) in items.enumerate() {
            if self.same(item.as_ref().map(Operand::value).as_ref(), wanted, 0)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    #[inline]
    fn same<'a>(
        &mut self,
        left: Option<&Value<'a>>,
        right: Option<&Value<'a>>,
        depth: usize,
    ) -> Result<bool> {
        self.step(depth)?;
        let (Some(left), Some(right)) = (left, right) else { return Ok(left.is_none() && right.is_none()) };
        let both = |types| left.is(types) && right.is(types);
        if let (Some(left), Some(right)) = (entry_parts(left), entry_parts(right)) {
            self.same(Some(&left), Some(&right), depth + 1)
        } else if both(Types::SEQUENCE) && !both(Types::STRING) {
            if left.sequence_length()? != right.sequence_length()? {
                return Ok(false);
            }
            for (left, right) in left.listed()?.zip(right.listed()?) {
                if !self.same(left.as_ref(), right.as_ref(), depth + 1)? {
                    return Ok(false);
                }
            }
            Ok(true)
        } else if both(Types::KEYS) && !both(Types::STRING) {
            if left.size()? != right.size()? {
                return Ok(false);
            }
            for (key, value) in left.entries()? {
                if !self.same(value.as_ref(), right.member(&key.key_text()?)?.as_ref(), depth + 1)? {
                    return Ok(false);
                }
            }
            Ok(true)
        } else {
            // What FTL refuses to compare, such as a date and a time, differs.
            Ok(left.compare(self.settings, Relation::Search, right).is_ok_and(|order| order.is_eq()))
        }
    }

    #[inline]
    fn write(&mut self, value: Option<&Value<'_>>, out: &mut String, depth: usize) -> Result<()> {
        self.step(depth)?;
        let settings = self.settings;
        let Some(value) = value else { return append(settings, out, "null") };
        if let Some(parts) = entry_parts(value) {
            self.write_items(&parts, "=", out, depth)
        } else if value.is(Types::STRING) {
            append(settings, out, &value.string(settings)?)
        } else if value.is(Types::NUMBER) {
            append(settings, out, &number_text(&value.number(settings)?))
        } else if value.is(Types::BOOLEAN) {
            append(settings, out, if value.boolean(settings)? { "true" } else { "false" })
        } else if value.is(Types::LISTABLE) {
            append(settings, out, "[")?;
            self.write_items(value, ", ", out, depth)?;
            append(settings, out, "]")
        } else if value.is(Types::KEYS) && !value.is(Types::SCALAR) {
            append(settings, out, "{")?;
            for (index, (key, value)) in value.entries()?.into_iter().enumerate() {
                append(settings, out, if index > 0 { ", " } else { "" })?;
                self.write_items(&Value::list(vec![Some(key), value]), "=", out, depth)?;
            }
            append(settings, out, "}")
        } else {
            append(settings, out, &value.text(settings)?)
        }
    }

    #[inline]
    fn write_items(
        &mut self,
        items: &Value<'_>,
        separator: &str,
        out: &mut String,
        depth: usize,
    ) -> Result<()> {
        for (index, item) in items.listed()?.enumerate() {
            append(self.settings, out, if index > 0 { separator } else { "" })?;
            self.write(item.as_ref(), out, depth + 1)?;
        }
        Ok(())
    }
}

/// A float always has a fraction, and has an exponent unless it is from 0.001 up to 10,000,000.
#[inline]
fn number_text(number: &Number) -> String {
    let text = number.to_string();
    let Some(float) = number.as_float().filter(|float| float.is_finite()) else { return text };
    // The text has the shortest digits for the float's own width.
    let float = text.parse::<f64>().unwrap_or(float).copysign(float);
    if float == 0.0 || (1e-3..1e7).contains(&float.abs()) {
        return format!("{float:?}");
    }
    let text = format!("{float:E}");
    if text.contains('.') { text } else { text.replace('E', ".0E") }
}

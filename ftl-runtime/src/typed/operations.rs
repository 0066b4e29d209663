//! Conversions, comparisons and lookups on any operand.

use super::Operand;
use crate::builtins;
use crate::settings::numbers::CFormat;
use crate::value::string::Computed;
use crate::value::{Escaping, Markup, Relation, Shared, Types, Value};
use crate::{
    Date, DateKind, Error, ErrorKind, Number, OutputFormat, Result, Settings, Str, date, number as numbers,
    text as texts,
};
use std::cmp::Ordering;

macro_rules! conversions {
    ($($(#[$doc:meta])* $name:ident -> $output:ty, $short_cut:ident;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<$output> {
            match operand.$short_cut() {
                Some(plain) => Ok(plain),
                None => operand.value().$name(settings),
            }
        }
    )*};
}

conversions! {
    /// The operand as a number.
    number -> Number, as_number;
    /// The operand as a boolean.
    boolean -> bool, as_boolean;
    /// The operand as a string, with no conversion.
    string -> Str<'a>, as_string;
}

/// The operand as `${…}` would print it before escaping.
#[inline]
pub fn text<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<Str<'a>> {
    if let Some(text) = operand.as_string() {
        Ok(text)
    } else if let Some(int) = operand.as_int() {
        integer_text(int, settings).map(Str::Shared)
    } else {
        operand.value().text(settings)
    }
}

fn integer_text(int: i64, settings: &Settings) -> Result<Computed> {
    Computed::build(|text| numbers::format(settings, &Number::int(int), text))
}

/// The operand as a number, cut to a whole one.
#[inline]
pub fn integer<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<i64> {
    match operand.as_int() {
        Some(int) => Ok(int),
        None => number(operand, settings).map(|number| number.truncated()),
    }
}

/// The operand as a date.
#[inline]
pub fn instant<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<Date> {
    operand.value().date(settings)
}

/// An operand that may be missing, as a dynamic value.
#[inline]
pub fn optional_value<'a>(operand: &Option<impl Operand<'a>>) -> Option<Value<'a>> {
    operand.as_ref().map(Operand::value)
}

/// Compares two operands. Where only equality is asked, any other order means that they differ.
#[inline]
pub fn compare<'a>(
    left: &impl Operand<'a>,
    right: &impl Operand<'a>,
    settings: &Settings,
    relation: Relation,
) -> Result<Ordering> {
    if let (Some(left), Some(right)) = (left.as_int(), right.as_int()) {
        Ok(left.cmp(&right))
    } else if let (Some(left), Some(right), true) =
        (left.as_str(), right.as_str(), relation != Relation::Order)
    {
        Ok(if left == right { Ordering::Equal } else { Ordering::Less })
    } else if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
        left.compare(&right)
    } else {
        left.value().compare(settings, relation, &right.value())
    }
}

/// `target[key]`, for a key that is a number or a string.
#[inline]
pub fn keyed<'a, H: Operand<'a>>(
    target: &H,
    key: &impl Operand<'a>,
    settings: &Settings,
) -> Result<Option<H::Item>> {
    if let Some(name) = key.as_str() {
        target.lookup(name)
    } else if key.types().intersects(Types::NUMBER) {
        target.at(settings, integer(key, settings)?)
    } else {
        Ok(target.value().keyed(settings, &key.value())?.and_then(H::Item::from_value))
    }
}

/// `operand?c`
#[inline]
pub fn computer<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<Str<'a>> {
    if let Some(int) = operand.as_int() {
        Ok(Str::Shared(digits(int)))
    } else if let Some(flag) = operand.as_boolean() {
        Ok(Str::Borrowed(if flag { "true" } else { "false" }))
    } else {
        computer_value(&operand.value(), settings)
    }
}

fn digits(int: i64) -> Computed {
    Computed::joined([itoa::Buffer::new().format(int)])
}

pub(super) fn computer_value<'a>(operand: &Value<'a>, settings: &Settings) -> Result<Str<'a>> {
    if operand.is(Types::NUMBER) {
        Str::build(|text| numbers::format_computer(settings, &operand.number(settings)?, text))
    } else if operand.is(Types::BOOLEAN) {
        Ok(if operand.boolean(settings)? { "true" } else { "false" }.into())
    } else if operand.is(Types::STRING) {
        let text = operand.string(settings)?;
        let literal = Computed::written(settings, text.len(), &|sink| {
            texts::write_computer_string(settings, &text, sink, OutputFormat::UNDEFINED);
            Ok(())
        });
        literal.map(Str::Shared)
    } else {
        Err(operand.mismatch("a number, a boolean or a string"))
    }
}

/// `operand?string`, with no format.
#[inline]
pub fn stringify<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<Str<'a>> {
    if operand.types().intersects(Types::BOOLEAN) {
        return Ok(texts::boolean_string(settings, boolean(operand, settings)?));
    }
    text(operand, settings)
}

/// A literal format, parsed once for numbers and once for dates.
#[derive(Default)]
pub struct FormatCache {
    pub(super) number: numbers::NumberFormatCache,
    pub(super) date: date::DateFormatCache,
}

impl FormatCache {
    /// A cache that has parsed nothing yet.
    pub const fn new() -> Self {
        Self { number: numbers::NumberFormatCache::new(), date: date::DateFormatCache::new() }
    }
}

/// `operand?string(format)`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn formatted<'a>(
    operand: &Value<'a>,
    settings: &Settings,
    format: &str,
    cache: Option<&FormatCache>,
) -> Result<Str<'a>> {
    formatted_text(operand, settings, format, cache).map(Str::Shared)
}

fn formatted_text(
    operand: &Value<'_>,
    settings: &Settings,
    format: &str,
    cache: Option<&FormatCache>,
) -> Result<Computed> {
    if operand.is(Types::NUMBER) {
        let (number, cache) = (operand.number(settings)?, cache.map(|cache| &cache.number));
        Computed::build(|text| numbers::format_with(settings, &number, format, cache, text))
    } else if operand.is(Types::DATE) {
        let (date, cache) = (operand.date(settings)?, cache.map(|cache| &cache.date));
        Computed::build(|text| date::format_with(settings, date, format, cache, text))
    } else {
        Err(operand.mismatch("a number or a date"))
    }
}

/// `#{operand; format}`
pub fn fractional<'a>(operand: &Number, settings: &Settings, min: u8, max: u8) -> Result<Str<'a>> {
    Str::build(|text| numbers::format_fraction(settings, operand, min, max, text))
}

/// `operand?date`, `?time` or `?datetime`
pub fn dated(
    operand: &Value<'_>,
    settings: &Settings,
    kind: DateKind,
    format: Option<&str>,
    cache: Option<&FormatCache>,
) -> Result<Date> {
    match (operand.is(Types::DATE), format) {
        (true, None) => date::convert(operand.date(settings)?, kind),
        (true, Some(_)) => Err(Error::new(ErrorKind::Type, "this is a date already, so it takes no format")),
        (false, None) => date::parse(settings, &operand.text(settings)?, kind, None),
        (false, Some(format)) => {
            date::parse_with(settings, &operand.text(settings)?, kind, format, cache.map(|cache| &cache.date))
        }
    }
}

/// `operand?long`, which also takes a date.
#[inline]
pub fn long_number<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<i64> {
    if operand.types().intersects(Types::DATE) && !operand.types().intersects(Types::NUMBER) {
        return Ok(instant(operand, settings)?.millis(settings));
    }
    builtins::long(settings, &number(operand, settings)?)
}

/// `operand?number`, which leaves a number as it is.
#[inline]
pub fn parsed_number<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<Number> {
    if operand.types().intersects(Types::NUMBER) {
        number(operand, settings)
    } else {
        builtins::number(settings, &text(operand, settings)?)
    }
}

/// `?cn` of a missing value.
pub fn computer_null<'a>(settings: &Settings) -> Result<Str<'a>> {
    Ok(if settings.numbers.c_format == CFormat::Xs { "" } else { "null" }.into())
}

/// What `x?if_exists` gives for a missing `x`.
pub fn nothing<'a>() -> Value<'a> {
    Value::shared(Anything)
}

/// As [`Value::Empty`], and also false, and a method that returns nothing.
struct Anything;

impl<'a> Shared<'a> for Anything {
    fn types(&self) -> Types {
        Value::Empty.types() | Types::BOOLEAN | Types::METHOD
    }

    fn scalar(&self, _: &Settings) -> Result<Option<Value<'a>>> {
        Ok(Some("".into()))
    }

    fn call(&self, _: &Settings, _: &[Option<Value<'_>>]) -> Result<Option<Value<'a>>> {
        Ok(None)
    }
}

/// Whether the operand is a date of this kind.
#[inline]
pub fn is_date_of(operand: &Value<'_>, settings: &Settings, kind: DateKind) -> bool {
    operand.is(Types::DATE) && operand.date(settings).is_ok_and(|date| date.kind() == kind)
}

/// `operand?esc`, or `operand?no_esc` if it is trusted.
pub fn marked_up<'a>(
    operand: &Value<'a>,
    settings: &Settings,
    at: Escaping,
    trusted: bool,
) -> Result<Value<'a>> {
    let markup =
        operand.to_markup(settings, at.format, if trusted { Markup::trusted } else { Markup::plain })?;
    markup.into_format(at.format).map(Value::Markup)
}

/// `operand?markup_string`
pub fn markup_string<'a>(operand: &Value<'a>, settings: &Settings) -> Result<Str<'a>> {
    operand.markup(settings)?.source(settings)
}

/// What a capture in a markup format holds.
#[inline]
pub fn captured<'a>(text: String, at: Escaping) -> Value<'a> {
    Value::Markup(Markup::trusted(at.format, text.into()))
}

/// `?trim_to_null`
#[inline]
pub fn trim_to_null(text: Str<'_>) -> Option<Str<'_>> {
    empty_to_null(text.part(texts::trimmed_range(&text)))
}

/// `?blank_to_null`
#[inline]
pub fn blank_to_null(text: Str<'_>) -> Option<Str<'_>> {
    (!texts::is_blank(&text)).then_some(text)
}

/// `?empty_to_null`
#[inline]
pub fn empty_to_null(text: Str<'_>) -> Option<Str<'_>> {
    (!text.is_empty()).then_some(text)
}

/// `text?length`, or else any count that is at least `limit` if the length is.
#[inline]
pub fn length_up_to(text: &str, limit: i64) -> i64 {
    // No unit takes more than three bytes.
    if text.len().div_ceil(3) as i64 >= limit { limit } else { texts::utf16_len(text) as i64 }
}

//! Built-ins that write their result without holding it first.

use super::operations::computer_value;
use super::{FormatCache, Operand, formatted, marked_up, text};
use crate::builtins::writers;
use crate::output::{Out, Sink};
use crate::text::write_computer_string;
use crate::value::{Escaping, Types, Value};
use crate::{Result, Settings, date, number};
use ftl_formats::SimplePattern;

/// `before${operand}after`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_between<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> Result<()> {
    match operand.as_int() {
        Some(int) if settings.has_plain_integers() => {
            out.separated_between(before, int, || settings.integer_separators(), after);
        }
        Some(int) => out.with_sink(|sink| print_as_set(int, settings, sink, at, before, after))?,
        None => {
            literal(out, before);
            operand.print(settings, out, at)?;
            literal(out, after);
        }
    }
    Ok(())
}

#[cold]
#[inline(never)]
fn print_as_set(
    int: i64,
    settings: &Settings,
    sink: &mut Sink<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> Result<()> {
    if !before.is_empty() {
        sink.out().raw(before);
    }
    number::print_int_as_set(settings, int, sink, at.strings)?;
    if !after.is_empty() {
        sink.out().raw(after);
    }
    Ok(())
}

/// `before${operand?c}after`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_computer_between<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> Result<()> {
    if let Some(int) = operand.as_int() {
        out.integer_between(before, int, false, after);
        return Ok(());
    }
    literal(out, before);
    if let Some(flag) = operand.as_boolean() {
        let word = u64::from_le_bytes(if flag { *b"true    " } else { *b"false   " });
        out.ascii(word, 5 - usize::from(flag));
    } else if let Some(text) = operand.as_str() {
        out.with_sink(|sink| write_computer_string(settings, text, sink, at.strings));
    } else if let Some(number) = operand.as_number() {
        number::print_computer(settings, &number, out)?;
    } else {
        out.escaped(at.strings, &computer_value(&operand.value(), settings)?);
    }
    literal(out, after);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn literal(out: &mut Out<'_>, text: &str) {
    if !text.is_empty() {
        out.text(text);
    }
}

/// `${operand?string(format)}`. A literal format has a cache, and may be a simple number pattern.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_formatted<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    (format, simple, cache): (&str, Option<SimplePattern>, Option<&FormatCache>),
) -> Result<()> {
    if let (Some(pattern), Some(number)) = (simple, operand.as_number()) {
        return number::print_simple(settings, &number, pattern, out, at.strings);
    }
    if format == "currency"
        && operand.as_number().is_some_and(|number| number::print_dollars(settings, &number, out))
    {
        return Ok(());
    }
    let value = operand.value();
    out.with_sink(|sink| print_any_formatted(&value, settings, sink, at, format, cache))
}

fn print_any_formatted(
    value: &Value<'_>,
    settings: &Settings,
    sink: &mut Sink<'_>,
    at: Escaping,
    format: &str,
    cache: Option<&FormatCache>,
) -> Result<()> {
    if value.is(Types::DATE) {
        let format = Some((format, cache.map(|cache| &cache.date)));
        return date::print(settings, value.date(settings)?, format, sink, at.strings);
    }
    if let Value::Number(number) = value {
        return number::print_with(
            settings,
            number,
            format,
            cache.map(|cache| &cache.number),
            sink,
            at.strings,
        );
    }
    sink.out().escaped(at.strings, &formatted(value, settings, format, cache)?);
    Ok(())
}

/// `${operand?upper_case}`, or else `${operand?lower_case}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_cased<'a, const UPPER: bool>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    let text = text(operand, settings)?;
    if UPPER {
        writers::upper_case(settings, &text, out, at)
    } else {
        writers::lower_case(settings, &text, out, at)
    }
}

/// `${operand?no_esc}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_trusted<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    if let Some(text) = operand.as_str() {
        out.raw(text);
        return Ok(());
    }
    marked_up(&operand.value(), settings, at, true)?.print(settings, out, at)
}

/// Prints an operand that must be text rather than markup, as an item of `?join` must.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_text<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    if operand.types().intersects(Types::MARKUP) {
        text(operand, settings)?;
    }
    operand.print(settings, out, at)
}

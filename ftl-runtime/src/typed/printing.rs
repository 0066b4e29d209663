//! Built-ins that write their result without holding it first.

use super::{FormatCache, Operand, computer, formatted, marked_up, text};
use crate::output::Out;
use crate::value::{Escaping, Types};
use crate::{Result, Settings, date, number};
use ftl_formats::SimplePattern;

/// `${operand?c}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_computer<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    if let Some(int) = operand.as_int() {
        out.integer(int);
    } else if let Some(flag) = operand.as_boolean() {
        out.raw(if flag { "true" } else { "false" });
    } else if let Some(number) = operand.as_number() {
        number::print_computer(settings, &number, out)?;
    } else {
        out.escaped(at.strings, &computer(&operand.value(), settings)?);
    }
    Ok(())
}

/// `${operand?string(format)}`, for a literal format that may be a simple number pattern.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_formatted<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    (format, simple, cache): (&str, Option<SimplePattern>, &'static FormatCache),
) -> Result<()> {
    if let (Some(pattern), Some(number)) = (simple, operand.as_number()) {
        return number::print_simple(settings, &number, pattern, out, at.strings);
    }
    let value = operand.value();
    out.with_sink(|sink| {
        if value.is(Types::DATE) {
            return date::print(
                settings,
                value.date(settings)?,
                Some((format, Some(&cache.date))),
                sink,
                at.strings,
            );
        }
        sink.out().escaped(at.strings, &formatted(&value, settings, format, Some(cache))?);
        Ok(())
    })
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

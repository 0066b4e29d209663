//! Numbers written straight to the output.
//!
//! The inline parts cover the locales whose digits and signs are ASCII that no output format escapes.
//! The rest borrows the sink and takes the number by value, so that neither it nor the cursor has to
//! be in memory.

use ftl_formats::{NumberFormat, SimplePattern};

use super::digits::Rounded;
use super::{Number, Repr, computer, direct, format};
use crate::output::{Out, Separators, Sink};
use crate::settings::numbers::CFormat;
use crate::{OutputFormat, Result, Settings};

/// Prints the number as `${…}` does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print(settings: &Settings, number: &Number, out: &mut Out<'_>, escape: OutputFormat) -> Result<()> {
    match number.as_int() {
        Some(value) => print_int(settings, value, out, escape),
        None => match (&number.0, settings.usual_separators()) {
            (&Repr::Decimal { mantissa, scale: scale @ 1..=3 }, Some(separators)) => {
                out.separated_decimal(mantissa < 0, mantissa.unsigned_abs(), scale as u8, 0, separators);
                Ok(())
            }
            _ => {
                let number = number.clone();
                out.with_sink(|sink| print_any(settings, &number, sink, escape))
            }
        },
    }
}

/// Prints an integer as `${…}` does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_int(settings: &Settings, value: i64, out: &mut Out<'_>, escape: OutputFormat) -> Result<()> {
    if settings.has_plain_integers() {
        out.separated(value, || settings.integer_separators());
        return Ok(());
    }
    out.with_sink(|sink| print_int_rarely(settings, value, sink, escape))
}

/// Prints a float as `${…}` does. An `f32` prints as the `f64` that it widens to, except in the
/// number format `computer`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_float(settings: &Settings, value: f64, out: &mut Out<'_>, escape: OutputFormat) -> Result<()> {
    if let Some(separators) = settings.usual_separators()
        && let Some(rounded) = Rounded::of_double(value, SimplePattern::DEFAULT.max_fraction, false)
    {
        put(rounded, SimplePattern::DEFAULT, separators, out);
        return Ok(());
    }
    out.with_sink(|sink| print_float_as_set(settings, value, sink, escape))
}

/// Prints the number as `?c` does. No output format escapes any of that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_computer(settings: &Settings, number: &Number, out: &mut Out<'_>) -> Result<()> {
    if let Some(value) = number.as_int() {
        out.integer(value);
        return Ok(());
    }
    let number = number.clone();
    out.with_sink(|sink| print_any_computer(settings, &number, sink))
}

/// Prints the number as `?string` does with this pattern.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_simple(
    settings: &Settings,
    number: &Number,
    pattern: SimplePattern,
    out: &mut Out<'_>,
    escape: OutputFormat,
) -> Result<()> {
    if let Some(separators) = settings.locale.plain_separators()
        && let Some(rounded) = round_for(number, pattern)
    {
        put(rounded, pattern, separators, out);
        return Ok(());
    }
    let number = number.clone();
    out.with_sink(|sink| print_pattern(settings, number, pattern, sink, escape))
}

/// Prints the number as `?string.currency` does, if that takes only machine integers in `en_US`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_dollars(settings: &Settings, number: &Number, out: &mut Out<'_>) -> bool {
    const CENTS: SimplePattern =
        SimplePattern { min_integer: 1, min_fraction: 2, max_fraction: 2, grouped: true };
    let Some(rounded) = round_for(number, CENTS).filter(|_| settings.locale.is_default()) else {
        return false;
    };
    if rounded.negative {
        out.text("-");
    }
    out.text("$");
    put(Rounded { negative: false, ..rounded }, CENTS, Separators::ENGLISH, out);
    true
}

/// Rounds, if `Out::decimal` can write the pattern: it shows one digit before the point, and is fast
/// for three after it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn round_for(number: &Number, pattern: SimplePattern) -> Option<Rounded> {
    let fits = pattern.min_integer == 1 || (pattern.min_integer == 0 && pattern.max_fraction == 0);
    if fits && pattern.max_fraction <= 3 { Rounded::of(number, pattern.max_fraction) } else { None }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put(rounded: Rounded, pattern: SimplePattern, separators: Separators, out: &mut Out<'_>) {
    let Rounded { negative, mantissa, scale } = rounded;
    out.separated_decimal(
        negative,
        mantissa,
        scale,
        pattern.min_fraction,
        separators.grouping(pattern.grouped),
    );
}

#[cold]
#[inline(never)]
fn print_int_rarely(
    settings: &Settings,
    value: i64,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    print_int_as_set(settings, value, sink, escape)
}

/// Prints an integer as `${…}` does in any locale and format. The cold callers keep a page's own code
/// straight for the defaults.
#[inline(never)]
pub(crate) fn print_int_as_set(
    settings: &Settings,
    value: i64,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let locale = settings.locale.get().numbers();
    let pattern = match settings.numbers.format() {
        NumberFormat::Computer => {
            sink.out().integer(value);
            return Ok(());
        }
        NumberFormat::Number if locale.number_pattern != format::USUAL_PATTERN => None,
        _ => settings.numbers.simple_pattern(),
    };
    match pattern {
        Some(SimplePattern { min_integer: ..=1, min_fraction: 0, grouped, .. })
            if value >= 0 && locale.zero_digit == '0' =>
        {
            direct::write_whole(
                value.unsigned_abs(),
                grouped.then_some(locale.grouping_separator),
                sink,
                escape,
            );
            Ok(())
        }
        _ => print_any(settings, &Number::int(value), sink, escape),
    }
}

#[cold]
#[inline(never)]
fn print_float_as_set(
    settings: &Settings,
    value: f64,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    print_any(settings, &value.into(), sink, escape)
}

#[inline(never)]
fn print_any(settings: &Settings, number: &Number, sink: &mut Sink<'_>, escape: OutputFormat) -> Result<()> {
    if let Some(separators) = settings.locale.plain_separators()
        && let Some(pattern) = settings.numbers.simple_pattern()
        && let Some(rounded) = round_for(number, pattern)
    {
        put(rounded, pattern, separators, &mut sink.out());
        return Ok(());
    }
    format::write(settings, number, settings.numbers.format(), sink, escape)
}

#[inline(never)]
pub(super) fn print_any_computer(settings: &Settings, number: &Number, sink: &mut Sink<'_>) -> Result<()> {
    if let Some(value) = number.as_int() {
        sink.out().integer(value);
    // Every `c_format` writes a price alike. Only zero has a sign in some.
    } else if let Some(hundredths) = number.hundredths().filter(|&hundredths| hundredths != 0) {
        sink.out().decimal(hundredths < 0, hundredths.unsigned_abs(), 2, 0, false);
    } else if settings.numbers.c_format == CFormat::Legacy || direct::write_computer(number, sink).is_none() {
        let mut out = sink.out();
        return computer::write_as_set(settings, number, &mut |text| out.raw(text));
    }
    Ok(())
}

#[inline(never)]
pub(super) fn print_pattern(
    settings: &Settings,
    number: Number,
    pattern: SimplePattern,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    match direct::write_simple(&number, pattern, settings.locale.get().numbers(), sink, escape) {
        Some(()) => Ok(()),
        None => format::write_pattern(settings, &number, &pattern.into(), None, sink, escape),
    }
}

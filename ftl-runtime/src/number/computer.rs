//! Numbers for computers: `?c`.

use ftl_formats::SimplePattern;

use super::digits::Digits;
use super::print::print_any_computer;
use super::symbols::Symbols;
use super::{Emit, Number, Repr, layout};
use crate::locale::EN_US;
use crate::output::{Sink, push_short};
use crate::settings::numbers::CFormat;
use crate::{Result, Settings};

/// `0.################`
const LEGACY: SimplePattern =
    SimplePattern { min_integer: 1, min_fraction: 0, max_fraction: 16, grouped: false };

/// Appends the number as `?c` does.
pub fn format_computer(settings: &Settings, number: &Number, into: &mut String) -> Result<()> {
    if let Some(value) = number.as_int() {
        push_short(into, itoa::Buffer::new().format(value));
        return Ok(());
    }
    Sink::append(settings, into, |sink| print_any_computer(settings, number, sink))
}

/// Writes after the `c_format` setting.
pub(super) fn write_as_set(settings: &Settings, number: &Number, emit: Emit<'_>) -> Result<()> {
    match settings.numbers.c_format {
        format if number.as_float().is_some_and(|value| !value.is_finite()) => {
            emit(not_finite(number, format))
        }
        CFormat::Legacy => {
            let symbols = Symbols { locale: EN_US.numbers(), options: None };
            return layout::write(settings, number, &LEGACY.into(), symbols, emit);
        }
        _ => write(number, emit),
    }
    Ok(())
}

fn not_finite(number: &Number, format: CFormat) -> &'static str {
    let [positive, negative, nan] = match (format, &number.0) {
        (CFormat::Java, Repr::Float(_)) => {
            ["Float.POSITIVE_INFINITY", "Float.NEGATIVE_INFINITY", "Float.NaN"]
        }
        (CFormat::Java, _) => ["Double.POSITIVE_INFINITY", "Double.NEGATIVE_INFINITY", "Double.NaN"],
        (CFormat::Xs | CFormat::Legacy, _) => ["INF", "-INF", "NaN"],
        _ => ["Infinity", "-Infinity", "NaN"],
    };
    match number.to_f64() {
        0.0.. => positive,
        ..0.0 => negative,
        _ => nan,
    }
}

/// Writes in the default format.
pub(super) fn write(number: &Number, emit: Emit<'_>) {
    let mut buffer = itoa::Buffer::new();
    let digits = match (&number.0, number.small()) {
        (Repr::Int(value), _) => return emit(buffer.format(*value)),
        (Repr::Big(big), _) => Digits::of_big(big),
        (_, Some((mantissa, scale))) => {
            Digits::new(mantissa < 0, buffer.format(mantissa.unsigned_abs()), scale.into())
        }
        (_, None) => return emit(not_finite(number, CFormat::JavaScriptOrJson)),
    };
    if digits.negative {
        emit("-");
    }
    match number.0 {
        Repr::Double(value) if value.abs() > (1_u64 << 53) as f64 => scientific(&digits, "E", emit),
        Repr::Float(value) if value.abs() > f64::from(1 << 24) => scientific(&digits, "E", emit),
        // From above 1E-7 to below 1E-3, FreeMarker keeps the second digit of Java's 5.0E-4.
        Repr::Double(_) | Repr::Float(_) if digits.text.len() == 1 && (-5..=-3).contains(&digits.point) => {
            plain(&digits, emit);
            emit("0");
        }
        Repr::Double(_) | Repr::Float(_)
            if digits.text.len() == 1 && digits.point == -6 && digits.text != "1" =>
        {
            emit(&digits.text);
            emit(".0E-7");
        }
        _ if digits.point < -5 => scientific(&digits, "E", emit),
        _ if digits.scale() <= -100 => scientific(&digits, "E+", emit),
        _ => plain(&digits, emit),
    }
}

fn plain(digits: &Digits<'_>, emit: Emit<'_>) {
    let (whole, fraction) = digits.text.split_at(digits.point.clamp(0, digits.text.len() as i64) as usize);
    emit(if whole.is_empty() { "0" } else { whole });
    (digits.scale()..0).for_each(|_| emit("0"));
    if !fraction.is_empty() {
        emit(".");
        (digits.point..0).for_each(|_| emit("0"));
        emit(fraction);
    }
}

fn scientific(digits: &Digits<'_>, separator: &str, emit: Emit<'_>) {
    plain(&Digits { negative: false, text: digits.text.as_ref().into(), point: 1 }, emit);
    emit(separator);
    emit(itoa::Buffer::new().format(digits.point - 1));
}

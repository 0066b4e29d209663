//! The built-ins for numbers.

use crate::number::Towards;
use crate::{Error, Number, Result, Settings, Str};

/// `?abs`
#[inline]
pub fn abs(_: &Settings, number: &Number) -> Result<Number> {
    Ok(number.as_int().and_then(i64::checked_abs).map_or_else(|| number.magnitude(), Number::int))
}

/// `?round`
#[inline]
pub fn round(_: &Settings, number: &Number) -> Result<Number> {
    number.to_whole(Towards::Nearest)
}

/// `?floor`
#[inline]
pub fn floor(_: &Settings, number: &Number) -> Result<Number> {
    number.to_whole(Towards::Floor)
}

/// `?ceiling`
#[inline]
pub fn ceiling(_: &Settings, number: &Number) -> Result<Number> {
    number.to_whole(Towards::Ceiling)
}

/// `?byte`
#[inline]
pub fn byte(settings: &Settings, number: &Number) -> Result<i64> {
    Ok((int(settings, number)? as i8).into())
}

/// `?short`
#[inline]
pub fn short(settings: &Settings, number: &Number) -> Result<i64> {
    Ok((int(settings, number)? as i16).into())
}

/// `?int`. As in Java, a decimal wraps and a float saturates.
#[inline]
pub fn int(_: &Settings, number: &Number) -> Result<i64> {
    Ok(number.as_float().map_or_else(|| number.wrapped() as i32, |value| value as i32).into())
}

/// `?long` on a number.
#[inline]
pub fn long(_: &Settings, number: &Number) -> Result<i64> {
    Ok(number.wrapped())
}

/// `?float`
#[inline]
pub fn float(_: &Settings, number: &Number) -> Result<Number> {
    Ok(number.to_f32().into())
}

/// `?double`
#[inline]
pub fn double(_: &Settings, number: &Number) -> Result<Number> {
    Ok(number.to_f64().into())
}

/// `?is_nan`
#[inline]
pub fn is_nan(_: &Settings, number: &Number) -> Result<bool> {
    Ok(number.as_float().is_some_and(f64::is_nan))
}

/// `?is_infinite`
#[inline]
pub fn is_infinite(_: &Settings, number: &Number) -> Result<bool> {
    Ok(number.as_float().is_some_and(f64::is_infinite))
}

/// `?lower_abc`
#[inline]
pub fn lower_abc<'a>(_: &Settings, number: &Number) -> Result<Str<'a>> {
    letters(number, "abcdefghijklmnopqrstuvwxyz")
}

/// `?upper_abc`
#[inline]
pub fn upper_abc<'a>(_: &Settings, number: &Number) -> Result<Str<'a>> {
    letters(number, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
}

/// `?number`
pub fn number(_: &Settings, text: &Str<'_>) -> Result<Number> {
    Number::parse(text)
}

/// Counts as the columns of a spreadsheet do.
#[inline]
fn letters(number: &Number, alphabet: &'static str) -> Result<Str<'static>> {
    let letter = number.as_int().and_then(|position| usize::try_from(position).ok());
    match letter.and_then(|position| alphabet.get(position.checked_sub(1)?..position)) {
        Some(letter) => Ok(letter.into()),
        None => any_letters(number, alphabet),
    }
}

fn any_letters(number: &Number, alphabet: &'static str) -> Result<Str<'static>> {
    let Some(position @ 1..=0x7FFF_FFFF) = number.to_u128() else {
        return Err(Error::invalid("only a whole number from 1 to 2147483647 can be written as letters"));
    };
    let letter = |position: usize| &alphabet[(position - 1) % 26..][..1];
    let mut rest = position as usize;
    let mut text = String::new();
    while rest > 0 {
        text.insert_str(0, letter(rest));
        rest = (rest - 1) / 26;
    }
    Ok(text.into())
}

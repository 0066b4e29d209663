//! Reading numbers from text.

use num_bigint::BigInt;

use super::Number;
use super::big::{Big, check_digits};
use crate::{Error, Result};

/// The zeros of the scripts in the Basic Multilingual Plane, whose digits Java reads as ASCII's.
#[rustfmt::skip]
const ZEROS: [u16; 36] = [
    0x0660, 0x06F0, 0x07C0, 0x0966, 0x09E6, 0x0A66, 0x0AE6, 0x0B66, 0x0BE6, 0x0C66, 0x0CE6, 0x0D66,
    0x0DE6, 0x0E50, 0x0ED0, 0x0F20, 0x1040, 0x1090, 0x17E0, 0x1810, 0x1946, 0x19D0, 0x1A80, 0x1A90,
    0x1B50, 0x1BB0, 0x1C40, 0x1C50, 0xA620, 0xA8D0, 0xA900, 0xA9D0, 0xA9F0, 0xAA50, 0xABF0, 0xFF10,
];

impl Number {
    /// Reads a decimal such as `-1.5E3` exactly, or `INF`, `Infinity`, their negatives or `NaN`.
    ///
    /// # Errors
    ///
    /// If the text is anything else, or has more than 100,000 digits.
    pub fn parse(text: &str) -> Result<Self> {
        if let Ok(whole) = text.parse() {
            return Ok(Self::int(whole));
        }
        match text {
            "INF" | "Infinity" => Ok(f64::INFINITY.into()),
            "-INF" | "-Infinity" => Ok(f64::NEG_INFINITY.into()),
            "NaN" => Ok(f64::NAN.into()),
            _ if text.is_ascii() => parse_decimal(text)?.ok_or_else(|| not_a_number(text)),
            _ => parse_decimal(&text.chars().map(ascii_digit).collect::<String>())?
                .ok_or_else(|| not_a_number(text)),
        }
    }
}

fn ascii_digit(letter: char) -> char {
    let digit = |&zero: &u16| char::from_digit(u32::from(letter).checked_sub(zero.into())?, 10);
    ZEROS.iter().find_map(digit).unwrap_or(letter)
}

fn parse_decimal(text: &str) -> Result<Option<Number>> {
    let negative = text.starts_with('-');
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (body, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = body.split_once('.').unwrap_or((body, ""));
    let digits = || whole.bytes().chain(fraction.bytes()).map(|digit| digit.wrapping_sub(b'0'));
    let scale = exponent.parse::<i32>().map(|exponent| fraction.len() as i64 - i64::from(exponent));
    let Some(scale) = scale.ok().and_then(|scale| i32::try_from(scale).ok()) else { return Ok(None) };
    if digits().next().is_none() || digits().any(|digit| digit > 9) {
        return Ok(None);
    }
    if let Some(size) =
        digits().try_fold(0_i64, |size, digit| size.checked_mul(10)?.checked_add(digit.into()))
    {
        return Ok(Some(Number::scaled(if negative { -size } else { size }, scale)));
    }
    check_digits((whole.len() + fraction.len()) as i64)?;
    let size = BigInt::parse_bytes([whole, fraction].concat().as_bytes(), 10);
    Ok(size.map(|size| Big { mantissa: if negative { -size } else { size }, scale: scale.into() }.into()))
}

#[cold]
fn not_a_number(text: &str) -> Error {
    let start: String = text.chars().take(40).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    Error::invalid(format!("{start:?}{more} is not a number"))
}

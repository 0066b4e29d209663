//! A finite number as a string of digits, and its rounding for a format.

use std::borrow::Cow;
use std::cmp::Ordering;

use ftl_formats::Rounding;

use super::big::Big;
use super::{Number, Repr, float, power_of_ten, ratio};
use crate::{Error, Result};

/// `0.text * 10^point`
pub(super) struct Digits<'a> {
    pub(super) negative: bool,
    /// Has no leading or trailing zero, so it is empty for zero.
    pub(super) text: Cow<'a, str>,
    /// How many digits precede the point. It is 0 for zero.
    pub(super) point: i64,
}

impl<'a> Digits<'a> {
    /// `mantissa / 10^scale`
    pub(super) fn new(negative: bool, mantissa: &'a str, scale: i64) -> Self {
        let text = mantissa.trim_end_matches('0');
        let point = if text.is_empty() { 0 } else { mantissa.len() as i64 - scale };
        Self { negative, text: text.into(), point }
    }

    /// The digits of a number, unless it is not finite.
    pub(super) fn of(number: &Number) -> Option<Self> {
        match (&number.0, number.small()) {
            (Repr::Big(big), _) => Some(Self::of_big(big)),
            (_, small) => small.map(|(mantissa, scale)| {
                let negative = number.as_float().map_or(mantissa < 0, f64::is_sign_negative);
                Digits::new(negative, itoa::Buffer::new().format(mantissa.unsigned_abs()), scale.into())
                    .detach()
            }),
        }
    }

    pub(super) fn of_big(big: &Big) -> Self {
        Digits::new(big.is_negative(), &big.mantissa.magnitude().to_string(), big.scale).detach()
    }

    fn detach<'b>(self) -> Digits<'b> {
        Digits { negative: self.negative, text: self.text.into_owned().into(), point: self.point }
    }

    /// How many digits follow the point. It is negative if the number ends in zeros.
    pub(super) fn scale(&self) -> i64 {
        self.text.len() as i64 - self.point
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let sign = |digits: &Self| i8::from(!digits.text.is_empty()) * if digits.negative { -1 } else { 1 };
        let size = (self.point, &self.text).cmp(&(other.point, &other.text));
        sign(self).cmp(&sign(other)).then(if self.negative { size.reverse() } else { size })
    }

    /// Keeps the first `kept` digits. `double` is the value, if the digits only approximate one.
    pub(super) fn round(&mut self, kept: i64, rounding: Rounding, double: Option<f64>) -> Result<()> {
        if kept >= self.text.len() as i64 {
            return Ok(());
        }
        // Java drops a number that starts beyond the first dropped place, whatever the mode.
        let up = kept >= 0 && self.rounds_up(kept as usize, rounding, double)?;
        let text = self.text.to_mut();
        text.truncate(kept.max(0) as usize);
        text.truncate(text.trim_end_matches(if up { '9' } else { '0' }).len());
        match text.pop() {
            Some(last) => text.push(char::from(last as u8 + u8::from(up))),
            None if up => {
                text.push('1');
                self.point += 1;
            }
            None => self.point = 0,
        }
        Ok(())
    }

    fn rounds_up(&self, kept: usize, rounding: Rounding, double: Option<f64>) -> Result<bool> {
        let (front, dropped) = self.text.split_at(kept);
        let against_half = || match (dropped.cmp("5"), double) {
            // Java holds a small double with two digits, as in 5.0E-4, and then sees an exact tie.
            (Ordering::Equal, Some(value)) if kept > 0 || self.point > -3 => {
                float::compare_with_digits(value)
            }
            (order, _) => order,
        };
        let odd = front.ends_with(['1', '3', '5', '7', '9']);
        Ok(match rounding {
            Rounding::Up => true,
            Rounding::Down => false,
            Rounding::Ceiling => !self.negative,
            Rounding::Floor => self.negative,
            Rounding::HalfDown => against_half().is_gt(),
            Rounding::HalfUp => against_half().is_ge(),
            Rounding::HalfEven => against_half().then(odd.cmp(&false)).is_gt(),
            Rounding::Unnecessary => {
                return Err(Error::invalid(
                    "the format has `roundingMode=unnecessary`, but the number needs rounding",
                ));
            }
        })
    }
}

/// A number that is ready for `Out::decimal`: `mantissa / 10^scale`.
#[derive(Clone, Copy)]
pub(super) struct Rounded {
    pub(super) negative: bool,
    pub(super) mantissa: u64,
    pub(super) scale: u8,
}

impl Rounded {
    /// Rounds half to even to at most `scale` decimals, if machine integers are enough for that.
    #[inline]
    pub(super) fn of(number: &Number, scale: u8) -> Option<Self> {
        Self::with_ties(number, scale, false)
    }

    /// As `of`, but a half may always go `up`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn with_ties(number: &Number, scale: u8, up: bool) -> Option<Self> {
        match number.0 {
            Repr::Int(value) => Some(Self { negative: value < 0, mantissa: value.unsigned_abs(), scale: 0 }),
            Repr::Decimal { mantissa, scale: own } => {
                Self::of_decimal(mantissa, own.try_into().ok()?, scale, up)
            }
            Repr::Ratio { numerator, denominator } => Self::of_ratio(numerator, denominator, scale, up),
            Repr::Double(value) | Repr::Float(value) => Self::of_double(value, scale, up),
            Repr::Big(_) => None,
        }
    }

    #[inline]
    pub(super) fn of_double(value: f64, scale: u8, up: bool) -> Option<Self> {
        Some(Self { negative: value.is_sign_negative(), mantissa: float::rounded(value, scale, up)?, scale })
    }

    #[inline]
    fn of_ratio(numerator: i64, denominator: i32, scale: u8, up: bool) -> Option<Self> {
        if scale > ratio::MAX_PLACES {
            let (mantissa, own_scale) = ratio::as_decimal(numerator, denominator);
            return Self::of_decimal(mantissa, own_scale as u8, scale, up);
        }
        let (size, unit) =
            (numerator.unsigned_abs() * power_of_ten(scale.into())? as u64, denominator as u64);
        let (floor, rest) = (size.checked_div(unit)?, size % unit);
        Some(Self {
            negative: numerator < 0,
            mantissa: floor + u64::from(2 * rest + ((floor % 2) | u64::from(up)) > unit),
            scale,
        })
    }

    #[inline]
    fn of_decimal(mantissa: i64, own_scale: u8, scale: u8, up: bool) -> Option<Self> {
        let (negative, size) = (mantissa < 0, mantissa.unsigned_abs());
        if own_scale <= scale {
            return Some(Self { negative, mantissa: size, scale: own_scale });
        }
        let unit = power_of_ten((own_scale - scale).into())? as u64;
        let (floor, rest) = (size / unit, size % unit);
        Some(Self {
            negative,
            mantissa: floor + u64::from(rest + ((floor % 2) | u64::from(up)) > unit / 2),
            scale,
        })
    }
}

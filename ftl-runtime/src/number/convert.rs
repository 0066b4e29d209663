//! Conversions between numbers and Rust's types, and rounding to whole numbers.

use std::str::FromStr;

use num_bigint::BigInt;

use super::big::{self, Big};
use super::{Number, Repr, float, power_of_ten, ratio};
use crate::Result;

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(value: $integer) -> Self {
                #[cold]
                fn big(value: $integer) -> Number {
                    whole(value.into())
                }
                i64::try_from(value).map_or_else(|_| big(value), Self::int)
            }
        }
    )*};
}

from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Self(Repr::Double(value))
    }
}

impl From<f32> for Number {
    #[inline]
    fn from(value: f32) -> Self {
        Self(Repr::Float(value.into()))
    }
}

fn whole(mantissa: BigInt) -> Number {
    Big { mantissa, scale: 0 }.into()
}

/// Which whole number stands for one with a fraction.
#[derive(Clone, Copy)]
pub(crate) enum Towards {
    Floor,
    Ceiling,
    /// Halves go to the ceiling.
    Nearest,
}

impl Number {
    /// The whole part, or the nearest `i64` if it is too large. NaN gives 0.
    #[inline]
    pub fn truncated(&self) -> i64 {
        self.short_whole_part().unwrap_or_else(|| {
            self.cut(|whole| {
                i64::try_from(whole).unwrap_or(if *whole < BigInt::ZERO { i64::MIN } else { i64::MAX })
            })
        })
    }

    /// The whole part as Java's `longValue` gives it: a decimal wraps, and a float saturates.
    #[inline]
    pub(crate) fn wrapped(&self) -> i64 {
        self.short_whole_part().unwrap_or_else(|| {
            self.cut(|whole| {
                let low = whole.iter_u64_digits().next().unwrap_or(0) as i64;
                if *whole < BigInt::ZERO { low.wrapping_neg() } else { low }
            })
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn short_whole_part(&self) -> Option<i64> {
        match self.0 {
            Repr::Int(value) => Some(value),
            Repr::Ratio { numerator, denominator } => numerator.checked_div(denominator.into()),
            Repr::Double(value) => Some(value as i64),
            _ => None,
        }
    }

    fn cut(&self, narrow: fn(&BigInt) -> i64) -> i64 {
        if let Some(value) = self.as_float() {
            value as i64
        } else if let Some((mantissa, unit)) = self.fraction() {
            mantissa / unit
        } else {
            Big::of(self).map_or(0, |big| narrow(&split(big).0))
        }
    }

    /// The value, if it is whole and fits.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        self.as_int().map(i128::from).or_else(|| self.exactly_whole()?.try_into().ok())
    }

    /// The value, if it is whole and fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match self.as_int() {
            Some(value) => value.try_into().ok(),
            None => self.exactly_whole()?.try_into().ok(),
        }
    }

    #[cold]
    fn exactly_whole(&self) -> Option<BigInt> {
        match self.as_float() {
            Some(value) => (value.fract() == 0.0).then(|| float::whole_part(value)),
            None => Some(split(Big::of(self).ok()?)).filter(|(_, exact)| *exact).map(|(whole, _)| whole),
        }
    }

    /// The nearest `f64`.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        let decimal = match self.0 {
            Repr::Ratio { numerator, denominator } => {
                let (mantissa, scale) = ratio::as_decimal(numerator, denominator);
                power_of_ten(scale.into()).map(|unit| (mantissa, unit))
            }
            _ => self.fraction(),
        };
        match (self.as_float(), decimal) {
            (Some(value), _) => value,
            // Both operands are exact, so the quotient is rounded correctly.
            (_, Some((mantissa, unit))) if unit == 1 || mantissa.unsigned_abs() <= 1 << 53 => {
                mantissa as f64 / unit as f64
            }
            _ => self.reparsed(),
        }
    }

    /// The nearest `f32`.
    pub fn to_f32(&self) -> f32 {
        match self.0 {
            Repr::Int(value) => value as f32,
            Repr::Double(value) | Repr::Float(value) => value as f32,
            _ => self.reparsed(),
        }
    }

    #[cold]
    fn reparsed<F: FromStr + Default>(&self) -> F {
        self.to_string().parse().unwrap_or_default()
    }

    /// A whole number next to this one. It is an error if this one is not finite.
    #[inline]
    pub(crate) fn to_whole(&self, towards: Towards) -> Result<Self> {
        self.as_int().map_or_else(|| self.drop_fraction(towards), |value| Ok(Self::int(value)))
    }

    fn drop_fraction(&self, towards: Towards) -> Result<Self> {
        if let Some(value) = self.as_float() {
            let rounded = match towards {
                Towards::Floor => value.floor(),
                Towards::Ceiling => value.ceil(),
                Towards::Nearest if value - value.trunc() == -0.5 => value.trunc(),
                Towards::Nearest => value.round(),
            };
            return match rounded.abs() {
                ..9e18 => Ok(Self::int(rounded as i64)),
                ..f64::INFINITY => Ok(whole(float::whole_part(rounded))),
                _ => Err(big::not_finite(self)),
            };
        }
        if let Some((mantissa, unit)) = self.fraction() {
            let (floor, rest) = (mantissa.div_euclid(unit), mantissa.rem_euclid(unit));
            return Ok(Self::int(floor + i64::from(towards.goes_up(&rest, &unit, &(2 * rest)))));
        }
        let big = Big::of(self)?;
        if big.scale <= 0 {
            return Ok(self.clone());
        }
        let unit = big.divisor(big.scale);
        let rest = (&big.mantissa % &unit + &unit) % &unit;
        let floor = (big.mantissa - &rest) / &unit;
        Ok(whole(floor + u8::from(towards.goes_up(&rest, &unit, &(&rest * 2)))))
    }

    /// A numerator and a denominator, if both fit.
    #[inline]
    fn fraction(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Int(value) => Some((value, 1)),
            Repr::Decimal { mantissa, scale } => Some((mantissa, power_of_ten(scale.into())?)),
            Repr::Ratio { numerator, denominator } => Some((numerator, denominator.into())),
            _ => None,
        }
    }
}

impl Towards {
    /// Whether a number that is `rest / unit` above its floor goes to the next whole number.
    fn goes_up<N: Ord + Default>(self, rest: &N, unit: &N, twice_rest: &N) -> bool {
        match self {
            Self::Floor => false,
            Self::Ceiling => *rest != N::default(),
            Self::Nearest => twice_rest >= unit,
        }
    }
}

/// The whole part, and whether nothing was cut off. Zeros past the 128th are left out: they change
/// neither the low bits nor that the number fits no Rust type.
fn split(big: Big) -> (BigInt, bool) {
    if big.scale <= 0 {
        return (big.mantissa * big::power_of_ten((-big.scale).min(128)), true);
    }
    let unit = big.divisor(big.scale);
    (&big.mantissa / &unit, &big.mantissa % &unit == BigInt::ZERO)
}

//! The operators, as FreeMarker's `BigDecimal` engine defines them.

use std::cmp::Ordering;

use super::big::Big;
use super::digits::Digits;
use super::{Number, Repr, float, power_of_ten, ratio};
use crate::{Error, Result, Settings};

/// The most decimals that a product keeps, and the fewest that a quotient gets.
pub(super) const SCALE: i64 = 12;

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

// These take settings and can fail, so they cannot be the traits of `std::ops`.
#[allow(clippy::should_implement_trait)]
impl Number {
    /// `self + other`, exactly.
    #[inline]
    pub fn add(&self, other: &Self, settings: &Settings) -> Result<Self> {
        self.operate(Operator::Add, other, settings, i64::checked_add)
    }

    /// `self - other`, exactly.
    #[inline]
    pub fn subtract(&self, other: &Self, settings: &Settings) -> Result<Self> {
        self.operate(Operator::Subtract, other, settings, i64::checked_sub)
    }

    /// `self * other`, rounded to 12 decimals.
    #[inline]
    pub fn multiply(&self, other: &Self, settings: &Settings) -> Result<Self> {
        self.operate(Operator::Multiply, other, settings, i64::checked_mul)
    }

    /// `self / other`, rounded to 12 decimals, or to as many as an operand has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn divide(&self, other: &Self, settings: &Settings) -> Result<Self> {
        if let (Some(left), Some(right)) = (self.as_int(), other.as_int())
            && let Some(quotient) = ratio::quotient(left, right)
        {
            return Ok(quotient);
        }
        operate_on_any(self.clone(), Operator::Divide, other.clone(), settings)
    }

    /// `self % other`, after both are cut to 64-bit integers.
    #[inline]
    pub fn remainder(&self, other: &Self, _settings: &Settings) -> Result<Self> {
        match other.wrapped() {
            0 => Err(division_by_zero()),
            divisor => Ok(Self::int(self.wrapped().wrapping_rem(divisor))),
        }
    }

    /// `-self`. This is a multiplication, so a decimal is rounded to 12 places.
    #[inline]
    pub fn negate(&self) -> Self {
        match self.0 {
            Repr::Int(value) if value != i64::MIN => Self::int(-value),
            Repr::Decimal { mantissa, scale } if mantissa != i64::MIN && i64::from(scale) <= SCALE => {
                Self::scaled(-mantissa, scale)
            }
            Repr::Ratio { numerator, denominator } => {
                Self(Repr::Ratio { numerator: -numerator, denominator })
            }
            Repr::Double(value) => Self(Repr::Double(-value)),
            Repr::Float(value) => Self(Repr::Float(-value)),
            _ => self.clone().negate_big(),
        }
    }

    #[cold]
    fn negate_big(self) -> Self {
        Big::of(&self).map_or(self, |big| big.negated().rounded(SCALE).into())
    }

    /// The number without its sign.
    pub(crate) fn magnitude(&self) -> Self {
        match self.0 {
            Repr::Int(value) => value.unsigned_abs().into(),
            Repr::Decimal { mantissa, scale } if mantissa != i64::MIN => Self::scaled(mantissa.abs(), scale),
            Repr::Ratio { numerator, denominator } => {
                Self(Repr::Ratio { numerator: numerator.abs(), denominator })
            }
            Repr::Double(value) | Repr::Float(value) if value < 0.0 => self.negate(),
            Repr::Double(_) | Repr::Float(_) => self.clone(),
            _ => Big::of(self).map_or_else(|_| self.clone(), |big| big.magnitude().into()),
        }
    }

    /// Which is greater. It is an error if either is NaN.
    #[inline]
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        // Up to 2^53, an integer is a double that prints as itself.
        let double = |number: &Self| match number.0 {
            Repr::Int(value) if value.unsigned_abs() <= 1 << 53 => Some(value as f64),
            Repr::Double(value) => Some(value),
            // A decimal of up to fifteen digits is the shortest one for its nearest double.
            Repr::Decimal { mantissa, scale: scale @ 1..=3 }
                if mantissa.unsigned_abs() < float::FIFTEEN_DIGITS =>
            {
                Some(mantissa as f64 / [10.0, 100.0, 1000.0][scale as usize - 1])
            }
            _ => None,
        };
        if let (Some(left), Some(right)) = (self.as_int(), other.as_int()) {
            Ok(left.cmp(&right))
        } else if let (Some(left), Some(right)) = (double(self), double(other)) {
            left.partial_cmp(&right).ok_or_else(unordered)
        } else {
            compare_decimals(self, other)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn operate(
        &self,
        operator: Operator,
        other: &Self,
        settings: &Settings,
        on_integers: impl FnOnce(i64, i64) -> Option<i64>,
    ) -> Result<Self> {
        if let (Some(left), Some(right)) = (self.as_int(), other.as_int()) {
            if let Some(result) = on_integers(left, right) {
                return Ok(Self::int(result));
            }
        } else if let (Some(left), Some(right)) = (self.short(), other.short())
            && let Some(result) = operate_on_short(left, operator, right)
        {
            return Ok(result);
        }
        operate_on_any(self.clone(), operator, other.clone(), settings)
    }

    /// The number times 100, if that is whole and cheap to find. It orders numbers as they compare.
    #[inline]
    pub(crate) fn hundredths(&self) -> Option<i64> {
        let (mantissa, scale) = self.short()?;
        mantissa.checked_mul(power_of_ten(2 - i64::from(scale))?)
    }

    /// As `small`, but only where that takes no call.
    #[inline]
    fn short(&self) -> Option<(i64, i32)> {
        match self.0 {
            Repr::Int(value) => Some((value, 0)),
            Repr::Decimal { mantissa, scale } => Some((mantissa, scale)),
            Repr::Double(value) => Some((float::hundredths(value)?, 2)),
            _ => None,
        }
    }

    /// The mantissa and scale, unless the number is big or not finite.
    #[inline]
    pub(super) fn small(&self) -> Option<(i64, i32)> {
        match self.0 {
            Repr::Int(value) => Some((value, 0)),
            Repr::Decimal { mantissa, scale } => Some((mantissa, scale)),
            Repr::Ratio { numerator, denominator } => Some(ratio::as_decimal(numerator, denominator)),
            Repr::Double(value) => float::double_as_decimal(value),
            Repr::Float(value) => float::float_as_decimal(value as f32),
            Repr::Big(_) => None,
        }
    }
}

/// A short cut for prices: sums at one scale, and products that need no rounding.
#[cfg_attr(not(debug_assertions), inline(always))]
fn operate_on_short(left: (i64, i32), operator: Operator, right: (i64, i32)) -> Option<Number> {
    let (mantissa, scale) = match operator {
        Operator::Add if left.1 == right.1 => (left.0.checked_add(right.0)?, left.1),
        Operator::Subtract if left.1 == right.1 => (left.0.checked_sub(right.0)?, left.1),
        Operator::Multiply if i64::from(left.1) + i64::from(right.1) <= SCALE => {
            (left.0.checked_mul(right.0)?, left.1.checked_add(right.1)?)
        }
        _ => return None,
    };
    Some(Number::scaled(mantissa, scale))
}

/// Takes its operands by value, so that the caller need not keep them in memory.
#[inline(never)]
fn operate_on_any(left: Number, operator: Operator, right: Number, settings: &Settings) -> Result<Number> {
    if let (Some(left), Some(right)) = (left.small(), right.small())
        && let Some(result) = operate_on_small(left, operator, right)
    {
        return Ok(result);
    }
    operate_on_big(&left, operator, &right, settings)
}

#[cold]
fn operate_on_big(left: &Number, operator: Operator, right: &Number, settings: &Settings) -> Result<Number> {
    Big::of(left)?.operate(operator, Big::of(right)?, settings).map(Number::from)
}

/// Gives up if the result needs more than 64 bits, or is an error.
#[inline]
fn operate_on_small(left: (i64, i32), operator: Operator, right: (i64, i32)) -> Option<Number> {
    let (left_scale, right_scale) = (i64::from(left.1), i64::from(right.1));
    let (mantissa, scale) = match operator {
        Operator::Add => aligned(left, right).map(|(left, right, scale)| (left + right, scale))?,
        Operator::Subtract => aligned(left, right).map(|(left, right, scale)| (left - right, scale))?,
        Operator::Multiply => {
            let product = i128::from(left.0) * i128::from(right.0);
            match left_scale + right_scale {
                scale @ ..=SCALE => (product, scale),
                scale => (divide_half_up(product, shifted(1, scale - SCALE)?)?, SCALE),
            }
        }
        Operator::Divide => {
            let scale = SCALE.max(left_scale).max(right_scale);
            // Cents to units, and the like, only move the point.
            if let (10 | 100 | 1000, 0, 0..=9) = (right.0, right.1, left.1) {
                return Some(Number::scaled(left.0, left.1 + right.0.ilog10() as i32));
            }
            let quotient =
                divide_half_up(shifted(left.0, scale - left_scale + right_scale)?, right.0.into())?;
            if scale == SCALE { without_zeros(quotient) } else { (quotient, scale) }
        }
    };
    Some(Number::scaled(mantissa.try_into().ok()?, scale.try_into().ok()?))
}

/// Both mantissas at the larger scale, and that scale. Their sum cannot overflow.
#[inline]
fn aligned(left: (i64, i32), right: (i64, i32)) -> Option<(i128, i128, i64)> {
    let scale = i64::from(left.1.max(right.1));
    let align = |(mantissa, own): (i64, i32)| {
        Some(i128::from(mantissa) * i128::from(power_of_ten(scale - i64::from(own))?))
    };
    Some((align(left)?, align(right)?, scale))
}

/// `mantissa * 10^places`
fn shifted(mantissa: i64, places: i64) -> Option<i128> {
    let first = places.min(18);
    (i128::from(mantissa) * i128::from(power_of_ten(first)?))
        .checked_mul(power_of_ten(places - first)?.into())
}

fn divide_half_up(dividend: i128, divisor: i128) -> Option<i128> {
    let (above, below) = (dividend.unsigned_abs() + divisor.unsigned_abs() / 2, divisor.unsigned_abs());
    let size = match (u64::try_from(above), u64::try_from(below)) {
        (Ok(above), Ok(below)) => above.checked_div(below)?.into(),
        _ => i128::try_from(above.checked_div(below)?).ok()?,
    };
    Some(if (dividend < 0) == (divisor < 0) { size } else { -size })
}

/// Shortens a mantissa at `SCALE`, so that what is computed from it stays within 64 bits.
pub(super) fn without_zeros(mantissa: i128) -> (i128, i64) {
    let Ok(narrow) = i64::try_from(mantissa) else {
        // Only a quotient with a few decimals is worth the wide division.
        return if mantissa % 100_000_000 == 0 {
            (mantissa / 100_000_000, SCALE - 8)
        } else {
            (mantissa, SCALE)
        };
    };
    let strip = |(mantissa, scale): (i64, i64), places: u32| match 10_i64.pow(places) {
        power if scale >= places.into() && mantissa % power == 0 => {
            (mantissa / power, scale - i64::from(places))
        }
        _ => (mantissa, scale),
    };
    let (mantissa, scale) = strip(strip(strip(strip((narrow, SCALE), 8), 4), 2), 1);
    (mantissa.into(), scale)
}

#[inline(never)]
fn compare_decimals(left: &Number, right: &Number) -> Result<Ordering> {
    if let (&Repr::Ratio { numerator, denominator }, Some(whole)) = (&left.0, right.as_int()) {
        return Ok(i128::from(numerator).cmp(&(i128::from(whole) * i128::from(denominator))));
    }
    if let Some((left, right, _)) =
        left.small().zip(right.small()).and_then(|(left, right)| aligned(left, right))
    {
        return Ok(left.cmp(&right));
    }
    match (Digits::of(left), Digits::of(right)) {
        (Some(left), Some(right)) => Ok(left.compare(&right)),
        _ => {
            // One side is not finite, so any finite value stands for the other.
            let extreme = |number: &Number| number.as_float().unwrap_or(0.0);
            extreme(left).partial_cmp(&extreme(right)).ok_or_else(unordered)
        }
    }
}

#[cold]
pub(super) fn division_by_zero() -> Error {
    Error::invalid("division by zero")
}

#[cold]
fn unordered() -> Error {
    Error::invalid("NaN cannot be compared")
}

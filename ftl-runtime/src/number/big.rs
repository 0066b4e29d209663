//! Decimals whose mantissa needs more than 64 bits.

use std::ops::Deref;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};

use super::arithmetic::{Operator, SCALE, division_by_zero};
use super::{Number, Repr};
use crate::{Error, ErrorKind, Result, Settings};

/// The most digits that a number may have. Time grows faster than size, so this is far below the
/// limit on memory.
pub(super) const MAX_DIGITS: i64 = 100_000;

/// `mantissa / 10^scale`. The scale fits in an `i32`, but sums of scales need not.
#[derive(Clone)]
pub(super) struct Big {
    pub(super) mantissa: BigInt,
    pub(super) scale: i64,
}

/// An `Arc` that is moved out to be dropped, and is absent only then. Dropping one in place takes
/// its address, which would keep every `Number` in memory, small ones too.
#[derive(Clone)]
pub(super) struct SharedBig(Option<Arc<Big>>);

impl Deref for SharedBig {
    type Target = Big;

    fn deref(&self) -> &Big {
        static ZERO: Big = Big { mantissa: BigInt::ZERO, scale: 0 };
        self.0.as_deref().unwrap_or(&ZERO)
    }
}

impl Drop for SharedBig {
    #[inline(always)]
    fn drop(&mut self) {
        /// `extern "C"` tells the callers that it does not unwind.
        #[cold]
        #[inline(never)]
        #[allow(improper_ctypes_definitions)]
        extern "C" fn release(_: Option<Arc<Big>>) {}

        release(self.0.take());
    }
}

impl Big {
    /// It is an error if the number is not finite.
    pub(super) fn of(number: &Number) -> Result<Self> {
        match (&number.0, number.small()) {
            (Repr::Big(big), _) => Ok(Self::clone(big)),
            (_, Some((mantissa, scale))) => Ok(Self { mantissa: mantissa.into(), scale: scale.into() }),
            _ => Err(not_finite(number)),
        }
    }

    pub(super) fn operate(self, operator: Operator, other: Self, settings: &Settings) -> Result<Self> {
        let result = match operator {
            Operator::Subtract => return self.operate(Operator::Add, other.negated(), settings),
            Operator::Add => {
                let scale = self.scale.max(other.scale);
                Self { mantissa: self.mantissa_at(scale)? + other.mantissa_at(scale)?, scale }
            }
            Operator::Multiply => {
                check_digits(self.digits() + other.digits())?;
                Self { mantissa: self.mantissa * other.mantissa, scale: self.scale + other.scale }
                    .rounded(SCALE)
            }
            Operator::Divide if other.is_zero() => return Err(division_by_zero()),
            Operator::Divide => {
                let scale = SCALE.max(self.scale).max(other.scale);
                let common = self.scale.max(scale + other.scale);
                let (dividend, divisor) = (self.mantissa_at(common)?, other.mantissa_at(common - scale)?);
                Self { mantissa: divide_half_up(dividend, &divisor), scale }
            }
        };
        if i32::try_from(result.scale).is_err() {
            return Err(too_many_digits());
        }
        settings.check_size((result.mantissa.bits() / 8) as usize)?;
        Ok(result)
    }

    pub(super) fn negated(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }

    pub(super) fn magnitude(self) -> Self {
        if self.is_negative() { self.negated() } else { self }
    }

    pub(super) fn is_negative(&self) -> bool {
        self.mantissa.sign() == Sign::Minus
    }

    fn is_zero(&self) -> bool {
        self.mantissa.sign() == Sign::NoSign
    }

    /// With at most `scale` decimals. Halves go away from zero.
    pub(super) fn rounded(self, scale: i64) -> Self {
        if self.scale <= scale {
            return self;
        }
        let divisor = self.divisor(self.scale - scale);
        Self { mantissa: divide_half_up(self.mantissa, &divisor), scale }
    }

    /// `10^places`, or a smaller power if that too is over ten times the mantissa.
    pub(super) fn divisor(&self, places: i64) -> BigInt {
        power_of_ten(places.min(self.digits() + 1))
    }

    /// The number of digits in the mantissa, or slightly more.
    fn digits(&self) -> i64 {
        (self.mantissa.bits() * 30_103 / 100_000) as i64 + 1
    }

    /// The mantissa at a scale that is not less than its own.
    fn mantissa_at(self, scale: i64) -> Result<BigInt> {
        if self.is_zero() {
            return Ok(self.mantissa);
        }
        check_digits(self.digits() + scale - self.scale)?;
        Ok(self.mantissa * power_of_ten(scale - self.scale))
    }
}

impl From<Big> for Number {
    fn from(big: Big) -> Self {
        match (i64::try_from(&big.mantissa), i32::try_from(big.scale)) {
            (Ok(mantissa), Ok(scale)) => Self::scaled(mantissa, scale),
            _ => Self(Repr::Big(SharedBig(Some(Arc::new(big))))),
        }
    }
}

/// The caller bounds the exponent.
pub(super) fn power_of_ten(exponent: i64) -> BigInt {
    BigInt::from(10).pow(exponent.try_into().unwrap_or(0))
}

fn divide_half_up(dividend: BigInt, divisor: &BigInt) -> BigInt {
    let (sign, size) = dividend.into_parts();
    BigInt::from_biguint(sign * divisor.sign(), (size + (divisor.magnitude() >> 1)) / divisor.magnitude())
}

pub(super) fn check_digits(digits: i64) -> Result<()> {
    if digits <= MAX_DIGITS { Ok(()) } else { Err(too_many_digits()) }
}

#[cold]
fn too_many_digits() -> Error {
    Error::new(ErrorKind::Limit, format!("this number would have more than {MAX_DIGITS} digits"))
}

#[cold]
pub(super) fn not_finite(number: &Number) -> Error {
    Error::invalid(format!("cannot calculate with {number}"))
}

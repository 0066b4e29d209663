//! Numbers: exact decimal arithmetic, and FreeMarker's formats.
//!
//! Machine integers are handled inline. Decimals with a 64-bit mantissa and floats are handled out
//! of line without allocating, and only what is left uses big integers.

mod arithmetic;
mod big;
mod computer;
mod convert;
mod digits;
mod direct;
mod float;
mod format;
mod layout;
mod parse;
mod print;
mod ratio;
mod symbols;
#[cfg(test)]
mod tests;

use std::fmt;

pub use computer::format_computer;
pub use format::{NumberFormatCache, format, format_fraction, format_with};
pub use ftl_formats::SimplePattern;
pub use print::{print, print_computer, print_dollars, print_float, print_int, print_simple};

use big::SharedBig;
pub(crate) use convert::Towards;
pub(crate) use format::print_with;
pub(crate) use print::print_int_as_set;

/// A number of a template: an exact decimal of any size, or a float from the data.
///
/// Arithmetic takes a float as the decimal that it prints as, so `0.1 + 0.2` is `0.3`.
#[derive(Clone)]
pub struct Number(Repr);

/// A scale up to `arithmetic::SCALE` has no visible effect, so trailing zeros within it may be
/// dropped. A larger one sets the precision of a quotient, and is kept.
#[derive(Clone)]
enum Repr {
    Int(i64),
    /// `mantissa / 10^scale`
    Decimal {
        mantissa: i64,
        scale: i32,
    },
    /// A quotient that is not whole, within the bounds that `ratio` sets.
    Ratio {
        numerator: i64,
        denominator: i32,
    },
    Double(f64),
    /// An `f32`, widened.
    Float(f64),
    /// The mantissa does not fit in an `i64`.
    Big(SharedBig),
}

const _: () = assert!(size_of::<Number>() <= 16);

impl Number {
    /// A whole number.
    #[inline]
    pub const fn int(value: i64) -> Self {
        Self(Repr::Int(value))
    }

    /// `mantissa / 10^scale`, so `decimal(150, 2)` is 1.50.
    #[inline]
    pub const fn decimal(mantissa: i64, scale: u32) -> Self {
        Self::scaled(mantissa, if scale > i32::MAX as u32 { i32::MAX } else { scale as i32 })
    }

    #[inline]
    const fn scaled(mantissa: i64, scale: i32) -> Self {
        if scale == 0 { Self::int(mantissa) } else { Self(Repr::Decimal { mantissa, scale }) }
    }

    /// The value, if it is held as a machine integer. A whole number such as `2.0` may not be.
    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        if let Repr::Int(value) = self.0 { Some(value) } else { None }
    }

    /// The value, if it is held as a float of either width.
    #[inline]
    pub(crate) fn as_float(&self) -> Option<f64> {
        if let Repr::Double(value) | Repr::Float(value) = self.0 { Some(value) } else { None }
    }
}

/// As `?c` with the default settings.
impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        computer::write(self, &mut |piece| text.push_str(piece));
        formatter.pad(&text)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Takes formatted text piece by piece.
type Emit<'a> = &'a mut dyn FnMut(&str);

/// `10^exponent`, if it fits.
#[inline]
fn power_of_ten(exponent: i64) -> Option<i64> {
    const POWERS: [i64; 19] = {
        let mut powers = [1; 19];
        let mut index = 1;
        while index < powers.len() {
            powers[index] = powers[index - 1] * 10;
            index += 1;
        }
        powers
    };
    POWERS.get(usize::try_from(exponent).ok()?).copied()
}

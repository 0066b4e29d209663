//! Floats as decimals, with the digits that JDK 17 prints for them.
//!
//! Those are the shortest digits that identify the float, except for large values and powers of two,
//! where JDK 17 may print a digit or two more.

use std::cmp::Ordering;
use std::fmt::LowerExp;
use std::io::Write;

use num_bigint::BigInt;

use super::{big, power_of_ten};

/// Below this, neighbouring doubles are less than a quarter of a unit in the last digit apart.
pub(super) const FIFTEEN_DIGITS: u64 = 1_000_000_000_000_000;

/// The mantissa and scale of a finite double.
#[inline]
pub(super) fn double_as_decimal(value: f64) -> Option<(i64, i32)> {
    match hundredths(value) {
        Some(hundredths) => Some((hundredths, 2)),
        None => as_decimal(value, f64::MANTISSA_DIGITS, f64::MIN_EXP, &value.abs()),
    }
}

/// Prices and the like: a decimal this short that reads back as the value is the shortest one.
#[inline]
pub(super) fn hundredths(value: f64) -> Option<i64> {
    /// Adding this rounds to a whole number, which then stands in the low bits.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    let shifted = value * 100.0 + ROUNDER;
    let hundredths = shifted.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
    (hundredths.unsigned_abs() < FIFTEEN_DIGITS && (shifted - ROUNDER) / 100.0 == value).then_some(hundredths)
}

/// The mantissa and scale of a finite `f32`.
pub(super) fn float_as_decimal(value: f32) -> Option<(i64, i32)> {
    as_decimal(value.into(), f32::MANTISSA_DIGITS, f32::MIN_EXP, &value.abs())
}

/// `size` is the value without its sign, in its own type of `precision` bits.
#[inline(never)]
fn as_decimal(value: f64, precision: u32, min_exponent: i32, size: &dyn LowerExp) -> Option<(i64, i32)> {
    if !value.is_finite() {
        return None;
    } else if value == 0.0 {
        return Some((0, 0));
    }
    let (bits, exponent) = binary_parts(value);
    let top_bit = exponent + bits.ilog2() as i32;
    let last_bit = (top_bit + 1).max(min_exponent) - precision as i32;
    let (digits, scale) = if is_long(value) {
        // Only the decimal places that lie wholly below a quarter of the float's last bit are rounded off.
        let unit = 10_u64.pow((1_u64 << (last_bit - 2).max(0)).ilog10());
        let whole = (value.abs() as u64 + unit / 2) / unit;
        (whole as i64, -(unit.ilog10() as i32))
    } else if last_bit > 0 || top_bit < min_exponent || (bits.is_power_of_two() && top_bit < -8) {
        digits_within(bits, exponent, last_bit - 1 - i32::from(bits.is_power_of_two()))?
    } else if let Some(found) = shortest_by_scaling(bits >> (last_bit - exponent), -last_bit, precision) {
        found
    } else {
        let (digits, scale) = shortest(size)?;
        // With exactly one decimal more, the value ends in 5. Rust rounds that up, and Java to even.
        let is_tie = scale + 1 == -(exponent + bits.trailing_zeros() as i32);
        (if is_tie { digits & !1 } else { digits }, scale)
    };
    // Scientific notation has at least one decimal, as in 1.0E-13.
    let (digits, scale) = if digits < 10 && scale > 3 { (digits * 10, scale + 1) } else { (digits, scale) };
    Some((if value < 0.0 { -digits } else { digits }, scale))
}

/// Whether the value is a whole number that Java prints by way of a `long`.
fn is_long(value: f64) -> bool {
    value.abs() < i64::MAX as f64 && (value as i64) as f64 == value
}

/// The shortest decimal that reads back as `bits / 2^shift`, if that is from 2^-7 up and not whole.
///
/// Up to some number of digits, only one decimal does, which may then have zeros to spare. Past that,
/// it is the nearest one.
#[inline]
fn shortest_by_scaling(bits: u64, shift: i32, precision: u32) -> Option<(i64, i32)> {
    let top_bit = precision as i32 - 1 - shift;
    if top_bit < -7 || shift < 1 {
        return None;
    }
    let unique_digits = if precision == f64::MANTISSA_DIGITS { f64::DIGITS } else { f32::DIGITS };
    // 1233 / 4096 is just below the logarithm of two, and this is at most one too high.
    let whole_digits = (((top_bit + 1) * 1233) >> 12) + 1;
    let first = (unique_digits as i32 - whole_digits).max(1);
    let (digits, scale) = (first..first + 4).find_map(|scale| {
        let power = 10_u64.checked_mul(power_of_ten((scale - 1).into())? as u64)?;
        let exact = u128::from(bits) * u128::from(power);
        let nearest = (exact + (1 << (shift - 1)) - 1 + (exact >> shift & 1)) >> shift;
        // The neighbouring floats are `power` away.
        (2 * exact.abs_diff(nearest << shift) < power.into()).then_some((nearest as i64, scale))
    })?;
    if scale > first {
        return Some((digits, scale));
    }
    let strip = |(digits, scale): (i64, i32), places: u32| match 10_i64.pow(places) {
        power if digits % power == 0 => (digits / power, scale - places as i32),
        _ => (digits, scale),
    };
    Some(strip(strip(strip(strip((digits, scale), 8), 4), 2), 1))
}

fn shortest(size: &dyn LowerExp) -> Option<(i64, i32)> {
    let mut buffer = [0; 32];
    let mut free = &mut buffer[..];
    write!(free, "{size:e}").ok()?;
    let unused = free.len();
    let (digits, exponent) = str::from_utf8(&buffer[..buffer.len() - unused]).ok()?.split_once('e')?;
    let digits = digits.bytes().filter(u8::is_ascii_digit);
    let (value, count) =
        digits.fold((0, 0), |(value, count), digit| (value * 10 + i64::from(digit - b'0'), count + 1));
    Some((value, count - 1 - exponent.parse::<i32>().ok()?))
}

/// The shortest decimal of at least two digits that is within `2^margin` of `bits * 2^exponent`.
#[cold]
fn digits_within(bits: u64, exponent: i32, margin: i32) -> Option<(i64, i32)> {
    let magnitude = (bits as f64).log10() + f64::from(exponent) * std::f64::consts::LOG10_2;
    let first_scale = -(magnitude.floor() as i32);
    (first_scale + 1..first_scale + 19).find_map(|scale| {
        let twos = exponent.min(margin).min(0);
        let scaled = |bits: u64, exponent: i32| {
            (BigInt::from(bits) << (exponent - twos)) * big::power_of_ten(scale.into())
        };
        let (value, margin) = (scaled(bits, exponent), scaled(1, margin));
        let unit = big::power_of_ten((-scale).into()) << -twos;
        let below = &value % &unit;
        let above = &unit - &below;
        let floor = i64::try_from(value / unit).ok()?;
        // Only from 1E26 on does Java accept digits that lie exactly on the margin.
        let above_fits = above < margin || (above == margin && magnitude >= 26.0);
        let up = match (below < margin, above_fits) {
            (false, false) => return None,
            (true, true) => above < below || (above == below && floor % 2 == 1),
            (_, up) => up,
        };
        Some((floor + i64::from(up), scale))
    })
}

/// The size of a finite double as `bits * 2^exponent`.
#[inline]
fn binary_parts(value: f64) -> (u64, i32) {
    let (fraction, biased) = (value.to_bits() & ((1 << 52) - 1), (value.to_bits() >> 52) as i32 & 0x7FF);
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) }
}

/// The exact whole part of a finite double.
pub(super) fn whole_part(value: f64) -> BigInt {
    let (bits, exponent) = binary_parts(value);
    let size = BigInt::from(bits) << exponent.max(0) >> (-exponent).max(0);
    if value < 0.0 { -size } else { size }
}

/// How Java takes the size of a double to compare with its digits, when those end in a tie.
pub(super) fn compare_with_digits(value: f64) -> Ordering {
    let Some((digits, scale)) = double_as_decimal(value).filter(|_| !is_long(value)) else {
        return Ordering::Greater;
    };
    let (bits, exponent) = binary_parts(value);
    let exact = (BigInt::from(bits) << exponent.max(0)) * big::power_of_ten(scale.into());
    exact.cmp(
        &((BigInt::from(digits.unsigned_abs()) << (-exponent).max(0)) * big::power_of_ten((-scale).into())),
    )
}

/// The size of `value * 10^scale`, with a half rounded to even or else `up`, where that is what Java's formats print.
#[inline]
pub(super) fn rounded(value: f64, scale: u8, up: bool) -> Option<u64> {
    let (bits, exponent) = binary_parts(value);
    // From 2^-9 to 2^51. Smaller values have a rule of their own for ties, in `Digits::round`.
    let shift = -exponent;
    if !(1..=61).contains(&shift) {
        return (value == 0.0).then_some(0);
    }
    let (power, under_half) = (power_of_ten(scale.into())? as u64, (1 << (shift - 1)) - 1);
    let result = if scale <= 3 {
        let product = bits * power;
        (product + under_half + (product >> shift & 1 | u64::from(up))) >> shift
    } else {
        let product = u128::from(bits) * u128::from(power);
        ((product + u128::from(under_half) + (product >> shift & 1 | u128::from(up))) >> shift)
            .try_into()
            .ok()?
    };
    (result < FIFTEEN_DIGITS).then_some(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaling_finds_the_digits_that_rust_prints() {
        let mut rng = fastrand::Rng::with_seed(3);
        let check = |value: f64, precision: u32, size: &dyn LowerExp| {
            let (bits, exponent) = binary_parts(value);
            let dropped = (f64::MANTISSA_DIGITS - precision) as i32;
            if value >= 1.0 / 128.0 && !is_long(value) {
                let found = shortest_by_scaling(bits >> dropped, -exponent - dropped, precision).unwrap();
                let (digits, scale) = shortest(size).unwrap();
                let is_tie = scale + 1 == -(exponent + bits.trailing_zeros() as i32);
                assert_eq!(found, (if is_tie { digits & !1 } else { digits }, scale), "{value}");
            }
        };
        for round in 0..60_000 {
            let value = match round % 3 {
                0 => (1.0 + rng.f64()) * 2_f64.powi(rng.i32(-7..52)),
                1 => (rng.u64(..) >> rng.u32(8..64)) as f64 / 10_f64.powi(rng.i32(1..17)),
                _ => (rng.u64(..) >> rng.u32(11..64)) as f64 / 2_f64.powi(rng.i32(1..24)),
            };
            check(value, f64::MANTISSA_DIGITS, &value);
            check((value as f32).into(), f32::MANTISSA_DIGITS, &(value as f32));
        }
    }
}

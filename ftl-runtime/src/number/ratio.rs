//! A quotient of two integers that has not been worked out yet.
//!
//! Most quotients are only cut to a whole number, compared with one, or printed with a few decimals.
//! None of that needs the twelve decimals that define them: with a denominator this small, rounding
//! to twelve decimals never reaches or passes a whole number or a tie at three.

use super::arithmetic::SCALE;
use super::{Number, Repr};

const MAX_DENOMINATOR: i64 = 100_000_000;
/// With twelve decimals, a quotient below this fits in an `i64`.
const MAX_QUOTIENT: u64 = 9_000_000;
/// The most decimals to which a ratio rounds as its quotient does.
pub(super) const MAX_PLACES: u8 = 3;

/// `numerator / denominator`, if it is whole or can wait.
#[inline]
pub(super) fn quotient(numerator: i64, denominator: i64) -> Option<Number> {
    let whole = numerator.checked_div(denominator)?;
    if whole * denominator == numerator {
        Some(Number::int(whole))
    } else if let 10 | 100 | 1000 = denominator {
        // Cents to units, and the like, only move the point.
        Some(Number::scaled(numerator, denominator.ilog10() as i32))
    } else {
        let can_wait = (1..=MAX_DENOMINATOR).contains(&denominator) && whole.unsigned_abs() < MAX_QUOTIENT;
        can_wait.then(|| Number(Repr::Ratio { numerator, denominator: denominator as i32 }))
    }
}

/// The mantissa and scale of the quotient, rounded half up.
#[inline(never)]
pub(super) fn as_decimal(numerator: i64, denominator: i32) -> (i64, i32) {
    const HALF_SCALE: u64 = 1_000_000;
    // Long division in two steps, each of which fits in 64 bits.
    let (size, denominator) = (numerator.unsigned_abs(), u64::from(denominator.unsigned_abs()).max(1));
    let rest = size % denominator * HALF_SCALE;
    let low = (rest % denominator * HALF_SCALE + denominator / 2) / denominator;
    let size = ((size / denominator * HALF_SCALE + rest / denominator) * HALF_SCALE + low) as i64;
    let (mantissa, scale) = super::arithmetic::without_zeros((size * numerator.signum()).into());
    debug_assert!(scale <= SCALE);
    (mantissa as i64, scale as i32)
}

#[cfg(test)]
mod tests {
    use super::super::{Towards, format_with};
    use super::*;
    use crate::{Settings, builtins};

    /// All that a template can learn about a number without more arithmetic.
    fn observed(number: &Number) -> String {
        let settings = &Settings::new();
        let mut text = format!(
            "{number} {} {} {:?} {:?} ",
            number.truncated(),
            number.negate(),
            number.to_f64(),
            number.to_i128()
        );
        for format in
            ["0", "0.0", "0.000", "0.00000", "0.00;; roundingMode=halfUp", "0.0%", "0.0;; roundingMode=floor"]
        {
            format_with(settings, number, format, None, &mut text).unwrap();
        }
        let wholes = [Towards::Floor, Towards::Ceiling, Towards::Nearest]
            .map(|towards| number.to_whole(towards).unwrap());
        let orders =
            wholes.each_ref().map(|whole| (number.compare(whole).unwrap(), whole.compare(number).unwrap()));
        let (int, size) =
            (builtins::int(settings, number).unwrap(), builtins::abs(settings, number).unwrap());
        format!("{text} {wholes:?} {orders:?} {int} {size}")
    }

    #[test]
    fn a_ratio_behaves_as_its_quotient() {
        let (mut rng, settings) = (fastrand::Rng::with_seed(8), &Settings::new());
        let mut ratios = 0;
        for _ in 0..3000 {
            let denominator =
                [rng.i64(-3..20), 8000, MAX_DENOMINATOR - rng.i64(0..3), rng.i64(1..1 << 28)][rng.usize(..4)];
            let near_a_tie = denominator * rng.i64(-9999..9999) / 2000 + rng.i64(-1..=1);
            let numerator = if rng.bool() { near_a_tie } else { rng.i64(..) >> rng.u32(10..64) };
            let Some(lazy) = quotient(numerator, denominator) else { continue };
            ratios += usize::from(matches!(lazy.0, Repr::Ratio { .. }));
            // A decimal takes the general way.
            let general =
                Number::decimal(numerator * 10, 1).divide(&Number::int(denominator), settings).unwrap();
            assert_eq!(observed(&lazy), observed(&general), "{numerator} / {denominator}");
        }
        assert!(ratios > 1500, "{ratios}");
    }
}

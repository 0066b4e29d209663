//! The cursor's methods for numbers.

use super::cursor::OVERHANG;
use super::{Out, SLACK, Separators, digits};

impl Out<'_> {
    /// Writes an integer in plain digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer(&mut self, value: i64) {
        if !self.small_integer(value) {
            self.cursor = digits::write_integer(self.lend(), value);
        }
    }

    /// Writes an integer with a comma between thousands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn grouped(&mut self, value: i64) {
        self.separated(value, || Separators::ENGLISH);
    }

    /// Writes an integer with this comma, if any, between thousands. A small one does not ask for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn separated(&mut self, value: i64, separators: impl FnOnce() -> Separators) {
        if !self.small_integer(value) {
            self.cursor = digits::write_grouped(self.lend(), value, separators());
        }
    }

    /// Writes an integer between two literals, with one check for room instead of three.
    ///
    /// Either literal may be empty. `grouped` puts a comma between thousands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer_between(&mut self, before: &str, value: i64, grouped: bool, after: &str) {
        self.separated_between(before, value, || Separators::ENGLISH.grouping(grouped), after);
    }

    /// As [`integer_between`](Self::integer_between), with these separators.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn separated_between(
        &mut self,
        before: &str,
        value: i64,
        separators: impl FnOnce() -> Separators,
        after: &str,
    ) {
        if before.len() + after.len() > SLACK - digits::ROOM - OVERHANG {
            self.text(before);
            self.separated(value, separators);
            self.text(after);
        } else if self.has_slack() {
            // SAFETY: the slack holds all three.
            unsafe {
                self.put(before);
                self.cursor = digits::put_integer(self.cursor, value, separators);
                self.put(after);
            }
        } else {
            self.cursor = digits::write_between(self.lend(), before, after, value, separators());
        }
    }

    /// Writes `mantissa / 10^scale` with at least one integer digit. The fraction loses its trailing
    /// zeros, but has at least `min_fraction` digits. A negative zero keeps its sign.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decimal(&mut self, negative: bool, mantissa: u64, scale: u8, min_fraction: u8, grouped: bool) {
        self.separated_decimal(
            negative,
            mantissa,
            scale,
            min_fraction,
            Separators::ENGLISH.grouping(grouped),
        );
    }

    /// As [`decimal`](Self::decimal), with these separators.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn separated_decimal(
        &mut self,
        negative: bool,
        mantissa: u64,
        scale: u8,
        min_fraction: u8,
        separators: Separators,
    ) {
        let shape = digits::Shape { negative, scale, min_fraction, grouped: true };
        self.cursor = digits::write_decimal(self.lend(), mantissa, shape, separators);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn small_integer(&mut self, value: i64) -> bool {
        let fits = (0..1000).contains(&value) && self.has_slack();
        if fits {
            // SAFETY: the slack has room for four bytes.
            self.cursor = unsafe { digits::put_leading(self.cursor, value as u64) };
        }
        fits
    }
}

//! Writes a number after a pattern, as Java's `DecimalFormat` does.

use ftl_formats::{AffixPart, Exponent, NumberPattern, Rounding};

use super::big::{Big, check_digits};
use super::digits::{Digits, Rounded};
use super::symbols::Symbols;
use super::{Emit, Number, Repr};
use crate::{Result, Settings};

pub(super) fn write(
    settings: &Settings,
    number: &Number,
    pattern: &NumberPattern,
    symbols: Symbols<'_>,
    emit: Emit<'_>,
) -> Result<()> {
    let (point, comma) = symbols.separators(pattern.is_monetary());
    let mut layout = Layout { settings, pattern, symbols, zero: symbols.zero_digit(), point, comma, emit };
    let number = multiplied(number, pattern.multiplier)?;

    if pattern.exponent.is_none()
        && pattern.rounding == Rounding::HalfEven
        && let Some(rounded) =
            pattern.max_fraction.try_into().ok().and_then(|scale| Rounded::of(&number, scale))
    {
        let mut buffer = itoa::Buffer::new();
        return layout.finite(&Digits::new(
            rounded.negative,
            buffer.format(rounded.mantissa),
            rounded.scale.into(),
        ));
    }
    let Some(mut digits) = Digits::of(&number) else { return layout.not_finite(number.to_f64()) };
    let whole_digits = pattern.exponent.map_or(digits.point, |exponent| exponent.max_integer as i64);
    digits.round(whole_digits + pattern.max_fraction as i64, pattern.rounding, number.as_float())?;
    layout.finite(&digits)
}

/// A float of either width is multiplied as a double, and a decimal exactly.
pub(super) fn multiplied(number: &Number, multiplier: i32) -> Result<Number> {
    if let Some(value) = number.as_float() {
        Ok(Number(Repr::Double(value * f64::from(multiplier))))
    } else if multiplier == 1 {
        Ok(number.clone())
    } else if let Some((mantissa, scale)) = number.small()
        && let Some(product) = mantissa.checked_mul(multiplier.into())
    {
        Ok(Number::scaled(product, scale))
    } else {
        Big::of(number).map(|big| Big { mantissa: big.mantissa * multiplier, ..big }.into())
    }
}

struct Layout<'a, 'e> {
    settings: &'a Settings,
    pattern: &'a NumberPattern,
    symbols: Symbols<'a>,
    zero: char,
    point: char,
    comma: char,
    emit: Emit<'e>,
}

impl Layout<'_, '_> {
    fn finite(&mut self, digits: &Digits<'_>) -> Result<()> {
        if let Some(exponent) = self.pattern.exponent {
            return self.with_affixes(digits.negative, |layout| layout.scientific(digits, exponent));
        }
        check_digits(digits.point.max(digits.scale()))?;
        self.with_affixes(digits.negative, |layout| layout.fixed(digits))
    }

    fn not_finite(&mut self, value: f64) -> Result<()> {
        if value.is_nan() {
            (self.emit)(self.symbols.nan());
            return Ok(());
        }
        self.with_affixes(value < 0.0, |layout| (layout.emit)(layout.symbols.infinity()))
    }

    fn with_affixes(&mut self, negative: bool, body: impl FnOnce(&mut Self)) -> Result<()> {
        let own = self.pattern.negative.as_ref().filter(|_| negative);
        if negative && own.is_none() {
            (self.emit)(self.symbols.minus());
        }
        let affixes = own.unwrap_or(&self.pattern.positive);
        self.affix(&affixes.prefix)?;
        body(self);
        self.affix(&affixes.suffix)
    }

    fn affix(&mut self, parts: &[AffixPart]) -> Result<()> {
        let mut buffer = [0; 4];
        for &part in parts {
            let text = self.symbols.spell(part, &mut buffer);
            // A format can repeat a long currency symbol of its own many times.
            self.settings.check_size(text.len().saturating_mul(parts.len()))?;
            (self.emit)(text);
        }
        Ok(())
    }

    fn fixed(&mut self, digits: &Digits<'_>) {
        let fraction = digits.scale().max(self.pattern.min_fraction as i64);
        let mut whole = digits.point.max(self.pattern.min_integer as i64).max((fraction == 0).into());
        let group = self.pattern.group_size as i64;
        while whole > 0 {
            let rest = if group == 0 { 0 } else { (whole - 1) / group * group };
            self.places(&digits.text, digits.point - whole, digits.point - rest);
            if rest > 0 {
                self.letter(self.comma);
            }
            whole = rest;
        }
        self.fraction(&digits.text, digits.point, fraction);
    }

    fn scientific(&mut self, digits: &Digits<'_>, exponent: Exponent) {
        let (least, most) = (self.pattern.min_integer as i64, exponent.max_integer as i64);
        let whole = match most > least.max(1) {
            true if digits.text.is_empty() => 1,
            // Engineering notation: the exponent is a multiple of the places before the point.
            true => (digits.point - 1).rem_euclid(most) + 1,
            false => least,
        };
        let shown = (least + self.pattern.min_fraction as i64).max(digits.text.len() as i64);
        self.places(&digits.text, 0, whole);
        self.fraction(&digits.text, whole, (shown - whole).max(0));

        let power = if digits.text.is_empty() { 0 } else { digits.point - whole };
        (self.emit)(self.symbols.exponent());
        if power < 0 {
            (self.emit)(self.symbols.minus());
        }
        let mut buffer = itoa::Buffer::new();
        let power = buffer.format(power.unsigned_abs());
        let end = power.len() as i64;
        self.places(power, (end - exponent.min_digits as i64).min(0), end);
    }

    fn fraction(&mut self, text: &str, start: i64, count: i64) {
        if count > 0 || self.pattern.always_point {
            self.letter(self.point);
        }
        self.places(text, start, start + count);
    }

    /// Writes the digits from `start` to `end`. Places outside the text are zeros.
    fn places(&mut self, text: &str, start: i64, end: i64) {
        let len = text.len() as i64;
        (start..end.min(0)).for_each(|_| self.letter(self.zero));
        let inside = text.get(start.clamp(0, len) as usize..end.clamp(0, len) as usize).unwrap_or_default();
        if self.zero == '0' {
            (self.emit)(inside);
        } else {
            for digit in inside.bytes() {
                let code = u32::from(self.zero) + u32::from(digit - b'0');
                self.letter(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            }
        }
        (start.max(len)..end).for_each(|_| self.letter(self.zero));
    }

    fn letter(&mut self, letter: char) {
        (self.emit)(letter.encode_utf8(&mut [0; 4]));
    }
}

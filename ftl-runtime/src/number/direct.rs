//! Everyday numbers in everyday formats, in any locale with ASCII digits, with machine integers only.
//!
//! Each function declines what it does not cover, before it writes anything. `layout` covers all.

use ftl_formats::{AffixPart, NumberPattern, Rounding, SimplePattern};

use super::digits::Rounded;
use super::layout::multiplied;
use super::symbols::Symbols;
use super::{Number, power_of_ten};
use crate::OutputFormat;
use crate::locale::NumberSymbols;
use crate::output::{Out, Separators, Sink, three_digits};

/// The most digits on either side of the point that a pattern may ask for.
const MAX_PLACES: usize = 18;
/// The most characters in a prefix or suffix.
const MAX_AFFIX: usize = 16;

/// Writes the number after a pattern of digits alone, or declines.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_simple(
    number: &Number,
    pattern: SimplePattern,
    locale: &NumberSymbols,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Option<()> {
    // Patterns such as `00`.
    if let (Some(value @ 0..1000), 1..=3, 0, '0') =
        (number.as_int(), pattern.min_integer, pattern.min_fraction, locale.zero_digit)
    {
        let digits = 1 + u8::from(value >= 10) + u8::from(value >= 100);
        write_leading(value as u64, digits.max(pattern.min_integer), &mut sink.out());
        return Some(());
    }
    let fits =
        locale.zero_digit == '0' && usize::from(pattern.min_integer.max(pattern.max_fraction)) <= MAX_PLACES;
    let rounded = Rounded::of(number, pattern.max_fraction).filter(|_| fits)?;
    if rounded.negative {
        sink.out().escaped(escape, locale.minus);
    }
    write_size(rounded, pattern, (locale.decimal_separator, locale.grouping_separator), sink, escape);
    Some(())
}

/// Writes the size of an `i64`, with `comma` between its thousands.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_whole(value: u64, comma: Option<char>, sink: &mut Sink<'_>, escape: OutputFormat) {
    let mut out = sink.out();
    match (value, comma) {
        (..1000, _) | (_, None) => out.integer(value as i64),
        (_, Some(',')) => out.grouped(value as i64),
        _ => write_places(value, value.ilog10() as u8 + 1, comma, &mut out, escape),
    }
}

/// Writes the number after any pattern, or declines.
pub(super) fn write(
    number: &Number,
    pattern: &NumberPattern,
    symbols: Symbols<'_>,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Option<()> {
    let places = |count: usize| (count <= MAX_PLACES).then_some(count as u8);
    let simple = SimplePattern {
        min_integer: places(pattern.min_integer)?,
        min_fraction: places(pattern.min_fraction)?,
        max_fraction: places(pattern.max_fraction)?,
        grouped: pattern.group_size == 3,
    };
    let is_everyday = pattern.exponent.is_none()
        && !pattern.always_point
        && matches!(pattern.group_size, 0 | 3)
        && matches!(pattern.rounding, Rounding::HalfEven | Rounding::HalfUp)
        && symbols.zero_digit() == '0';
    let round = |number: &Number| {
        Rounded::with_ties(number, simple.max_fraction, pattern.rounding == Rounding::HalfUp)
    };
    let rounded = match pattern.multiplier {
        _ if !is_everyday => return None,
        1 => round(number)?,
        multiplier => round(&multiplied(number, multiplier).ok()?)?,
    };
    let own = pattern.negative.as_ref().filter(|_| rounded.negative);
    let affixes = own.unwrap_or(&pattern.positive);
    if affixes.prefix.len().max(affixes.suffix.len()) > MAX_AFFIX {
        return None;
    }
    if rounded.negative && own.is_none() {
        sink.out().escaped(escape, symbols.minus());
    }
    write_affix(&affixes.prefix, symbols, &mut sink.out(), escape);
    // Few locales have separators of their own for money.
    let (usual, monetary) = (symbols.separators(false), symbols.separators(true));
    write_size(
        rounded,
        simple,
        if usual != monetary && pattern.is_monetary() { monetary } else { usual },
        sink,
        escape,
    );
    write_affix(&affixes.suffix, symbols, &mut sink.out(), escape);
    Some(())
}

/// Writes a number with a fraction as every `c_format` but `legacy` does, or declines.
pub(super) fn write_computer(number: &Number, sink: &mut Sink<'_>) -> Option<()> {
    let (mantissa, scale @ 1..=18) = number.small()? else { return None };
    // Below a thousandth, there are rules for zero and for exponents.
    if mantissa.unsigned_abs() < power_of_ten((scale - 3).max(0).into())? as u64 {
        return None;
    }
    let rounded = Rounded { negative: mantissa < 0, mantissa: mantissa.unsigned_abs(), scale: scale as u8 };
    if scale <= 3 {
        sink.out().decimal(rounded.negative, rounded.mantissa, rounded.scale, 0, false);
        return Some(());
    }
    sink.out().ascii(b'-'.into(), rounded.negative.into());
    let pattern =
        SimplePattern { min_integer: 1, min_fraction: 0, max_fraction: rounded.scale, grouped: false };
    write_size(rounded, pattern, ('.', ','), sink, OutputFormat::UNDEFINED);
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_affix(parts: &[AffixPart], symbols: Symbols<'_>, out: &mut Out<'_>, escape: OutputFormat) {
    for &part in parts {
        match part {
            AffixPart::Literal(letter) => out.character(escape, letter),
            _ => out.escaped(escape, symbols.spell(part, &mut [0; 4])),
        }
    }
}

/// Writes the number without its sign. It has at most `MAX_PLACES` decimals.
fn write_size(
    rounded: Rounded,
    pattern: SimplePattern,
    (point, comma): (char, char),
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) {
    if let (1, ..=3, Some(separators)) =
        (pattern.min_integer, pattern.max_fraction, Separators::new(point, comma))
    {
        let separators = separators.grouping(pattern.grouped);
        return sink.out().separated_decimal(
            false,
            rounded.mantissa,
            rounded.scale,
            pattern.min_fraction,
            separators,
        );
    }
    let power = |places: u8| power_of_ten(places.into()).unwrap_or(1) as u64;
    let Rounded { mantissa, scale: mut places, .. } = rounded;
    let whole = if places == 0 { mantissa } else { mantissa / power(places) };
    let mut fraction = mantissa - whole * power(places);
    while places > pattern.min_fraction && fraction % 10 == 0 {
        (fraction, places) = (fraction / 10, places - 1);
    }
    if places < pattern.min_fraction {
        (fraction, places) = (fraction * power(pattern.min_fraction - places), pattern.min_fraction);
    }
    let digits = whole.checked_ilog10().map_or(u8::from(places == 0), |log| log as u8 + 1);
    let mut out = sink.out();
    write_places(whole, digits.max(pattern.min_integer), pattern.grouped.then_some(comma), &mut out, escape);
    if places > 0 {
        out.character(escape, point);
        write_places(fraction, places, None, &mut out, escape);
    }
}

/// Writes a number that has at most `count` digits with exactly that many.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_places(value: u64, count: u8, comma: Option<char>, out: &mut Out<'_>, escape: OutputFormat) {
    match count {
        0..=3 => return write_leading(value, count, out),
        4..=6 => write_leading(value / 1000, count - 3, out),
        _ => out.with_sink(|sink| write_many_places(value / 1000, count - 3, comma, sink, escape)),
    }
    if let Some(comma) = comma {
        out.character(escape, comma);
    }
    out.ascii(three_digits(value), 3);
}

#[inline(never)]
fn write_many_places(value: u64, count: u8, comma: Option<char>, sink: &mut Sink<'_>, escape: OutputFormat) {
    let mut out = sink.out();
    // From the last group to the first. A `u64` has at most seven.
    let (mut groups, mut rest) = ([0; 7], value);
    let full = usize::from((count - 1) / 3).min(groups.len());
    for group in &mut groups[..full] {
        (*group, rest) = (three_digits(rest), rest / 1000);
    }
    write_leading(rest, (count - 1) % 3 + 1, &mut out);
    for &group in groups[..full].iter().rev() {
        if let Some(comma) = comma {
            out.character(escape, comma);
        }
        out.ascii(group, 3);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_leading(value: u64, count: u8, out: &mut Out<'_>) {
    out.ascii(three_digits(value) >> (8 * (3 - count)), count.into());
}

#[cfg(test)]
mod tests {
    use ftl_formats::NumberFormat;

    use super::super::{computer, layout};
    use super::*;
    use crate::Settings;
    use crate::locale::EN_US;

    fn numbers() -> impl Iterator<Item = Number> {
        let mut rng = fastrand::Rng::with_seed(7);
        (0..4000).map(move |round| {
            let mantissa = rng.i64(..) >> rng.u32(..64);
            match round % 5 {
                0 => Number::int(mantissa),
                1 => Number::decimal(mantissa, rng.u32(..20)),
                2 => (rng.i32(-99_999..99_999) as f32 / 8.0).into(),
                3 => (f64::from(rng.i32(-99_999..99_999)) / 1000.0).into(),
                _ => (mantissa as f64 / 10_f64.powi(rng.i32(0..20))).into(),
            }
        })
    }

    fn printed(write: impl FnOnce(&mut Sink<'_>) -> Option<()>) -> Option<String> {
        let mut text = String::with_capacity(1000);
        write(&mut Sink::string(&mut text, usize::MAX))?;
        Some(text)
    }

    #[test]
    fn patterns_agree_with_the_general_layout() {
        let locale = &NumberSymbols {
            decimal_separator: ',',
            grouping_separator: '\u{202F}',
            minus: "−",
            ..EN_US.numbers().clone()
        };
        for format in [
            "#",
            "#.##",
            "0000",
            "0,000.0",
            ",##0.00 ¤",
            "0.#%;(#)",
            "0.00000##",
            "0.0;; roundingMode=halfUp",
            ",##0.00;; roundingMode=halfUp",
        ] {
            let Ok(NumberFormat::Pattern(parts)) = NumberFormat::parse(format) else { panic!("{format}") };
            let symbols = Symbols { locale, options: Some(&parts.1) };
            let mut covered = 0;
            for number in numbers() {
                let mut general = String::new();
                layout::write(&Settings::new(), &number, &parts.0, symbols, &mut |text| {
                    general.push_str(text)
                })
                .unwrap();
                if let Some(text) =
                    printed(|sink| write(&number, &parts.0, symbols, sink, OutputFormat::UNDEFINED))
                {
                    assert_eq!(text, general, "{number} as {format}");
                    covered += 1;
                }
                let simple = SimplePattern::parse(format);
                let text =
                    printed(|sink| write_simple(&number, simple?, locale, sink, OutputFormat::UNDEFINED));
                assert!(text.is_none_or(|text| text == general), "{number} as {format}");
            }
            assert!(covered > 3000, "{format} covers {covered}");
        }
    }

    #[test]
    fn numbers_for_computers_agree_with_the_general_routine() {
        let pairs =
            numbers().filter_map(|number| Some((printed(|sink| write_computer(&number, sink))?, number)));
        let agreeing = pairs.inspect(|(text, number)| {
            let mut general = String::new();
            computer::write(number, &mut |piece| general.push_str(piece));
            assert_eq!(*text, general);
        });
        assert!(agreeing.count() > 2000);
    }
}

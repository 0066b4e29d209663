//! The patterns of Java's `DecimalFormat`.

use std::iter::Peekable;
use std::str::Chars;

use crate::Rounding;

/// A parsed pattern such as `¤#,##0.00;(¤#)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberPattern {
    /// What surrounds a number that is not negative.
    pub positive: Affixes,
    /// What surrounds a negative number. Without it, a minus sign precedes the positive form.
    pub negative: Option<Affixes>,
    /// The fewest digits before the point.
    pub min_integer: usize,
    /// The fewest digits after the point.
    pub min_fraction: usize,
    /// The most digits after the point.
    pub max_fraction: usize,
    /// How many digits make a group, or 0 for no groups.
    pub group_size: usize,
    /// Whether the point is shown even with no digit after it.
    pub always_point: bool,
    /// Present for scientific notation.
    pub exponent: Option<Exponent>,
    /// What the number is multiplied by first.
    pub multiplier: i32,
    /// How surplus digits are dropped.
    pub rounding: Rounding,
}

/// The text around the digits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Affixes {
    /// Before the digits.
    pub prefix: Vec<AffixPart>,
    /// After the digits.
    pub suffix: Vec<AffixPart>,
}

/// One character of a prefix or suffix, or a sign that the locale spells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AffixPart {
    /// Itself.
    Literal(char),
    /// `-`
    Minus,
    /// `%`
    Percent,
    /// `‰`
    PerMille,
    /// `¤`
    CurrencySymbol,
    /// `¤¤`
    CurrencyCode,
}

/// What scientific notation adds to a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exponent {
    /// The fewest digits of the exponent.
    pub min_digits: usize,
    /// How many places the pattern has before the point.
    pub max_integer: usize,
}

impl Default for NumberPattern {
    /// The pattern `#`.
    fn default() -> Self {
        Self {
            positive: Affixes::default(),
            negative: None,
            min_integer: 0,
            min_fraction: 0,
            max_fraction: 0,
            group_size: 0,
            always_point: false,
            exponent: None,
            multiplier: 1,
            rounding: Rounding::HalfEven,
        }
    }
}

impl NumberPattern {
    /// Reads a pattern that has no options. The error says what is wrong with it.
    pub fn parse(pattern: &str) -> Result<Self, &'static str> {
        if pattern.is_empty() {
            return Ok(Self { max_fraction: i32::MAX as usize, group_size: 3, ..Self::default() });
        }
        let mut letters = pattern.chars().peekable();
        let mut places = Places::default();
        let positive = read_half(&mut letters, Some(&mut places))?;
        let negative = match letters.peek() {
            Some(_) => Some(read_half(&mut letters, None)?).filter(|negative| *negative != positive),
            None => None,
        };
        let multiplier = positive.parts().find_map(AffixPart::multiplier).unwrap_or(1);
        Ok(Self { positive, negative, multiplier, ..places.into_pattern()? })
    }

    /// Whether it has a currency sign, and so takes the locale's separators for money.
    pub fn is_monetary(&self) -> bool {
        let mut parts = self.positive.parts().chain(self.negative.iter().flat_map(Affixes::parts));
        parts.any(|part| matches!(part, AffixPart::CurrencySymbol | AffixPart::CurrencyCode))
    }
}

impl Affixes {
    fn parts(&self) -> impl Iterator<Item = AffixPart> {
        self.prefix.iter().chain(&self.suffix).copied()
    }
}

impl AffixPart {
    fn multiplier(self) -> Option<i32> {
        match self {
            Self::Percent => Some(100),
            Self::PerMille => Some(1000),
            _ => None,
        }
    }
}

type Letters<'a> = Peekable<Chars<'a>>;

fn is_place(letter: &char) -> bool {
    matches!(letter, '#' | '0' | ',' | '.')
}

/// Reads up to a semicolon or the end. The digits of the negative half, with no `places`, are skipped.
fn read_half(letters: &mut Letters<'_>, mut places: Option<&mut Places>) -> Result<Affixes, &'static str> {
    let mut affixes = Affixes::default();
    let mut after_digits = false;
    loop {
        if letters.peek().is_some_and(is_place) {
            // Digits that come after some of the suffix still count as part of the number.
            match &mut places {
                Some(places) => places.read(letters)?,
                None => while letters.next_if(|letter| is_place(letter) || *letter == 'E').is_some() {},
            }
            after_digits = true;
            continue;
        }
        let affix = if after_digits { &mut affixes.suffix } else { &mut affixes.prefix };
        match letters.next() {
            None => break,
            Some(';') if after_digits && places.is_some() => break,
            Some(';') => return Err("a `;` must follow the digits of the positive form, or be quoted"),
            Some('\'') if letters.next_if_eq(&'\'').is_some() => affix.push(AffixPart::Literal('\'')),
            Some('\'') => read_quoted(letters, affix)?,
            Some('¤') if letters.next_if_eq(&'¤').is_some() => affix.push(AffixPart::CurrencyCode),
            Some('¤') => affix.push(AffixPart::CurrencySymbol),
            Some('-') => affix.push(AffixPart::Minus),
            Some('%') => affix.push(AffixPart::Percent),
            Some('‰') => affix.push(AffixPart::PerMille),
            Some(letter) => affix.push(AffixPart::Literal(letter)),
        }
    }
    if affixes.parts().filter_map(AffixPart::multiplier).count() > 1 {
        return Err("it has more than one `%` or `‰`");
    }
    Ok(affixes)
}

fn read_quoted(letters: &mut Letters<'_>, affix: &mut Vec<AffixPart>) -> Result<(), &'static str> {
    loop {
        match letters.next().ok_or("a quote is not closed")? {
            '\'' if letters.next_if_eq(&'\'').is_none() => return Ok(()),
            letter => affix.push(AffixPart::Literal(letter)),
        }
    }
}

/// The digits of a pattern, which come as some `#`, some `0` and some more `#`.
#[derive(Default)]
struct Places {
    leading: usize,
    zeros: usize,
    trailing: usize,
    /// How many digits precede the point.
    point: Option<usize>,
    /// How many digits of the integer part follow the last comma.
    last_group: Option<usize>,
    exponent_digits: Option<usize>,
}

impl Places {
    fn count(&self) -> usize {
        self.leading + self.zeros + self.trailing
    }

    fn read(&mut self, letters: &mut Letters<'_>) -> Result<(), &'static str> {
        while let Some(letter) = letters.next_if(is_place) {
            match letter {
                '#' if self.zeros == 0 => self.leading += 1,
                '#' => self.trailing += 1,
                '0' if self.trailing == 0 => self.zeros += 1,
                '0' => return Err("a `#` stands between two `0`"),
                ',' => self.last_group = Some(0),
                _ if self.point.is_none() => self.point = Some(self.count()),
                _ => return Err("it has more than one `.`"),
            }
            if letter != ',' && self.point.is_none() {
                self.last_group = self.last_group.map(|digits| digits + 1);
            }
        }
        if letters.next_if_eq(&'E').is_some() {
            let digits = std::iter::from_fn(|| letters.next_if_eq(&'0')).count();
            if self.exponent_digits.replace(digits).is_some() {
                return Err("it has more than one exponent");
            } else if digits == 0 || self.count() == 0 {
                return Err("an `E` needs a digit before it and a `0` after it");
            }
        }
        Ok(())
    }

    fn into_pattern(self) -> Result<NumberPattern, &'static str> {
        let count = self.count();
        let point = self.point.unwrap_or(count);
        // With a point but no `0`, the digit next to the point is always shown.
        let required = match self.point {
            Some(point) if self.zeros == 0 && count > 0 => point.max(1) - 1..point.max(1),
            _ => self.leading..self.leading + self.zeros,
        };
        if point < required.start {
            return Err("after the point, every `0` must come before the first `#`");
        } else if point > required.end {
            return Err("before the point, every `#` must come before the first `0`");
        } else if self.last_group == Some(0) {
            return Err("a `,` must be followed by a digit, before the point");
        }
        Ok(NumberPattern {
            min_integer: point - required.start,
            min_fraction: required.end - point,
            max_fraction: count - point,
            group_size: self.last_group.unwrap_or(0),
            always_point: self.point.is_some_and(|point| point == 0 || point == count),
            exponent: self.exponent_digits.map(|min_digits| Exponent { min_digits, max_integer: point }),
            ..NumberPattern::default()
        })
    }
}

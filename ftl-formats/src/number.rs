//! The values of `number_format` and the argument of `?string` on a number.

use crate::{NumberOptions, NumberPattern, Rounding};

/// A format for numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NumberFormat {
    /// `number`: the locale's usual format.
    Number,
    /// `currency`
    Currency,
    /// `percent`
    Percent,
    /// `c` or `computer`: as `?c`.
    Computer,
    /// A pattern, with the options after its second semicolon.
    Pattern(Box<(NumberPattern, NumberOptions)>),
}

impl NumberFormat {
    /// Reads a name or a pattern. The error is a message for the template's author.
    pub fn parse(format: &str) -> Result<Self, String> {
        match format {
            "number" => Ok(Self::Number),
            "currency" => Ok(Self::Currency),
            "percent" => Ok(Self::Percent),
            "c" | "computer" => Ok(Self::Computer),
            _ => Self::parse_pattern(format)
                .map_err(|problem| format!("{format:?} is not a number format: {problem}")),
        }
    }

    fn parse_pattern(format: &str) -> Result<Self, String> {
        if format.strip_prefix('@').is_some_and(|name| name.starts_with(char::is_alphabetic)) {
            return Err("there are no custom formats; quote the `@` to print it".into());
        }
        let (pattern, options) = split_options(format);
        let (mut pattern, options) = (NumberPattern::parse(pattern)?, NumberOptions::parse(options)?);
        pattern.multiplier = options.multiplier.unwrap_or(pattern.multiplier);
        pattern.rounding = options.rounding.unwrap_or(Rounding::HalfEven);
        Ok(Self::Pattern(Box::new((pattern, options))))
    }
}

/// Cuts at the second semicolon outside quotes.
fn split_options(format: &str) -> (&str, &str) {
    let mut quoted = false;
    let mut semicolons = format.match_indices(['\'', ';']).filter(|&(_, mark)| {
        quoted ^= mark == "'";
        mark == ";" && !quoted
    });
    match (semicolons.next(), semicolons.next()) {
        (Some((first, _)), Some((second, _))) => {
            (&format[..if second == first + 1 { first } else { second }], &format[second + 1..])
        }
        _ => (format, ""),
    }
}

/// Checks a literal number format. The error is a message for the template's author.
pub fn check_number_format(format: &str) -> Result<(), String> {
    NumberFormat::parse(format).map(drop)
}

/// A pattern of digits alone, such as `0.00`, `#,##0.##` or `000`, which generated code spells out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SimplePattern {
    /// The fewest digits before the point.
    pub min_integer: u8,
    /// The fewest digits after the point.
    pub min_fraction: u8,
    /// The most digits after the point.
    pub max_fraction: u8,
    /// Whether the digits before the point are in groups of three.
    pub grouped: bool,
}

impl SimplePattern {
    /// `#,##0.###`, the default format in `en_US`.
    pub const DEFAULT: Self = Self { min_integer: 1, min_fraction: 0, max_fraction: 3, grouped: true };

    /// The pattern, if the format is valid and says no more than this type can.
    pub fn parse(format: &str) -> Option<Self> {
        if !format.chars().all(|letter| "#0,.".contains(letter)) {
            return None;
        }
        let pattern = NumberPattern::parse(format).ok()?;
        let simple = Self {
            min_integer: pattern.min_integer.try_into().ok()?,
            min_fraction: pattern.min_fraction.try_into().ok()?,
            max_fraction: pattern.max_fraction.try_into().ok()?,
            grouped: pattern.group_size == 3,
        };
        (NumberPattern::from(simple) == pattern).then_some(simple)
    }
}

impl From<SimplePattern> for NumberPattern {
    fn from(simple: SimplePattern) -> Self {
        Self {
            min_integer: simple.min_integer.into(),
            min_fraction: simple.min_fraction.into(),
            max_fraction: simple.max_fraction.into(),
            group_size: if simple.grouped { 3 } else { 0 },
            ..Self::default()
        }
    }
}

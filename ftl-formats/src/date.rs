//! Date formats: the named styles, `iso` and `xs` with their options, and patterns.

use crate::DatePattern;

/// What a date format string asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DateFormat {
    /// The locale's own patterns, as in `long` or `short_medium`.
    Styles {
        /// The style of a date, of a time, or of a date-time's date.
        first: DateStyle,
        /// The style of a date-time's time, if it names one. The other kinds ignore it.
        second: Option<DateStyle>,
    },
    /// `iso` or `xs`.
    Iso(IsoFormat),
    /// Anything else.
    Pattern(DatePattern),
}

/// How much of a date a locale's own pattern spells out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateStyle {
    /// `short`
    Short,
    /// `medium`, the default.
    Medium,
    /// `long`
    Long,
    /// `full`
    Full,
}

/// ISO 8601, or XML Schema's variant of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IsoFormat {
    /// Whether it is `xs`.
    pub xml_schema: bool,
    /// The smallest unit to show.
    pub accuracy: IsoAccuracy,
    /// Whether to show the offset.
    pub offset: IsoSwitch,
    /// Whether to use UTC instead of the current time zone.
    pub utc: IsoSwitch,
}

/// The smallest unit that an [`IsoFormat`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum IsoAccuracy {
    /// `h`
    Hours,
    /// `m`
    Minutes,
    /// `s`
    Seconds,
    /// As many digits of the milliseconds as are needed: the default.
    Fraction,
    /// `ms`: always three digits.
    Milliseconds,
}

/// When an option of an [`IsoFormat`] applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IsoSwitch {
    /// To no value.
    Never,
    /// To instants, but not to values that have no time zone.
    IfZoned,
    /// To every value.
    Always,
}

/// Checks a format string for dates, times or date-times.
pub fn check_date_format(format: &str) -> Result<(), String> {
    DateFormat::parse(format).map(drop)
}

impl DateFormat {
    /// The format of the empty string.
    pub const DEFAULT: Self = Self::Styles { first: DateStyle::Medium, second: Some(DateStyle::Medium) };

    /// Reads a format string, or says what is wrong with it.
    pub fn parse(format: &str) -> Result<Self, String> {
        if let Some(options) = format.strip_prefix("iso") {
            IsoFormat::parse(options, false).map(Self::Iso)
        } else if let Some(options) = format.strip_prefix("xs") {
            IsoFormat::parse(options, true).map(Self::Iso)
        } else if format.strip_prefix('@').is_some_and(|name| name.starts_with(char::is_alphabetic)) {
            Err("custom date formats (`@name`) are not available; use a pattern or a method".to_owned())
        } else if let Some(styles) = Self::styles(format) {
            Ok(styles)
        } else {
            DatePattern::parse(format).map(Self::Pattern)
        }
    }

    fn styles(format: &str) -> Option<Self> {
        let mut styles = format.split('_').filter(|word| !word.is_empty()).map(DateStyle::named);
        let first = styles.next().unwrap_or(Some(DateStyle::Medium))?;
        Some(Self::Styles { first, second: styles.next().unwrap_or(Some(first)) })
    }
}

impl DateStyle {
    fn named(name: &str) -> Option<Self> {
        match name {
            "short" => Some(Self::Short),
            "medium" => Some(Self::Medium),
            "long" => Some(Self::Long),
            "full" => Some(Self::Full),
            _ => None,
        }
    }
}

impl IsoFormat {
    fn parse(options: &str, xml_schema: bool) -> Result<Self, String> {
        const SEPARATORS: [char; 2] = [' ', '_'];
        if !options.is_empty() && !options.starts_with(SEPARATORS) {
            return Err("a space or `_` must come between `iso` or `xs` and its options".to_owned());
        }
        let (mut accuracy, mut offset, mut utc) = (None, None, None);
        for option in options.split(SEPARATORS).filter(|option| !option.is_empty()) {
            let repeated = match option {
                "h" | "m" if xml_schema => {
                    return Err(format!("`xs` always shows seconds, so it has no option `{option}`"));
                }
                "h" => accuracy.replace(IsoAccuracy::Hours).is_some(),
                "m" => accuracy.replace(IsoAccuracy::Minutes).is_some(),
                "s" => accuracy.replace(IsoAccuracy::Seconds).is_some(),
                "ms" => accuracy.replace(IsoAccuracy::Milliseconds).is_some(),
                "nz" => offset.replace(IsoSwitch::Never).is_some(),
                "fz" => offset.replace(IsoSwitch::Always).is_some(),
                "u" => utc.replace(IsoSwitch::IfZoned).is_some(),
                "fu" => utc.replace(IsoSwitch::Always).is_some(),
                _ => {
                    return Err(format!(
                        "`{option}` is not an option of `iso` or `xs`; they are h, m, s, ms, nz, fz, u and fu"
                    ));
                }
            };
            if repeated {
                return Err(format!("the option `{option}` repeats or contradicts an earlier one"));
            }
        }
        Ok(Self {
            xml_schema,
            accuracy: accuracy.unwrap_or(IsoAccuracy::Fraction),
            offset: offset.unwrap_or(IsoSwitch::IfZoned),
            utc: utc.unwrap_or(IsoSwitch::Never),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::check_date_format;

    #[test]
    fn accepts_every_family_of_format() {
        for format in ["", "short__long", "iso", "iso_ms fz_fu", "xs  s", "@", "@ a", "h 'o''clock'"] {
            assert_eq!(check_date_format(format), Ok(()), "{format}");
        }
    }

    #[test]
    fn says_what_is_wrong() {
        for (format, problem) in [
            ("isom", "must come between"),
            ("iso m s", "contradicts"),
            ("iso x", "not an option"),
            ("xs m", "always shows seconds"),
            ("@mine", "custom date formats"),
            ("yyyy-MM-ddTHH", "`T` is not a letter"),
            ("'at", "never closed"),
            ("XXXX", "at most three"),
        ] {
            let message = check_date_format(format).unwrap_err();
            assert!(message.contains(problem), "{format}: {message}");
        }
    }
}

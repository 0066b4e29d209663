//! Numbers as strings, in the format of the settings or in a given one.

use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

use ftl_formats::{NumberFormat, NumberPattern, SimplePattern};

use super::symbols::Symbols;
use super::{Emit, Number, computer, layout, print_simple};
use crate::locale::{EN_US, NumberSymbols};
use crate::output::Sink;
use crate::{Error, OutputFormat, Result, Settings};

/// Holds a literal format once it is parsed. Each belongs to one format, and serves every locale.
#[derive(Debug, Default)]
pub struct NumberFormatCache(OnceLock<(NumberFormat, Option<SimplePattern>)>);

impl NumberFormatCache {
    /// An empty cache.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    fn get(&self, format: &str) -> Result<&(NumberFormat, Option<SimplePattern>)> {
        match self.0.get() {
            Some(parsed) => Ok(parsed),
            None => parse(format).map(|parsed| self.0.get_or_init(|| (parsed, SimplePattern::parse(format)))),
        }
    }
}

/// Appends the number as `${…}` prints it.
pub fn format(settings: &Settings, number: &Number, into: &mut String) -> Result<()> {
    if let Some(value @ -999..=999) = number.as_int()
        && settings.prints_numbers_plainly()
    {
        into.push_str(itoa::Buffer::new().format(value));
        return Ok(());
    }
    append(settings, number, settings.numbers.format(), settings.numbers.simple_pattern(), into)
}

/// Appends the number as `?string(format)` does.
pub fn format_with(
    settings: &Settings,
    number: &Number,
    format: &str,
    cache: Option<&NumberFormatCache>,
    into: &mut String,
) -> Result<()> {
    match cache {
        Some(cache) => {
            cache.get(format).and_then(|(format, simple)| append(settings, number, format, *simple, into))
        }
        None => append(settings, number, &parse(format)?, None, into),
    }
}

/// `simple` is the same format, if it has that form.
fn append(
    settings: &Settings,
    number: &Number,
    format: &NumberFormat,
    simple: Option<SimplePattern>,
    into: &mut String,
) -> Result<()> {
    let Some(pattern) = simple.filter(|_| settings.locale.is_default()) else {
        return write(settings, number, format, &mut |text| into.push_str(text));
    };
    Sink::append(into, |sink| {
        print_simple(settings, number, pattern, &mut sink.out(), OutputFormat::UNDEFINED)
    })
}

/// Appends the number as `#{…}` prints it: with `min` to `max` decimals, and no groups.
pub fn format_fraction(
    settings: &Settings,
    number: &Number,
    min: u8,
    max: u8,
    into: &mut String,
) -> Result<()> {
    let pattern = NumberPattern {
        min_fraction: min.min(max).into(),
        max_fraction: max.into(),
        group_size: 0,
        ..locale_pattern(settings.locale.get().numbers().number_pattern)?.into_owned()
    };
    write_pattern(settings, number, &pattern, &mut |text| into.push_str(text))
}

fn parse(format: &str) -> Result<NumberFormat> {
    NumberFormat::parse(format).map_err(Error::invalid)
}

pub(super) fn write(
    settings: &Settings,
    number: &Number,
    format: &NumberFormat,
    emit: Emit<'_>,
) -> Result<()> {
    let locale = settings.locale.get().numbers();
    let pattern = match format {
        NumberFormat::Number => locale.number_pattern,
        NumberFormat::Currency => locale.currency_pattern,
        NumberFormat::Percent => locale.percent_pattern,
        NumberFormat::Computer => return computer::write_as_set(settings, number, emit),
        NumberFormat::Pattern(parts) => {
            return layout::write(
                settings,
                number,
                &parts.0,
                Symbols { locale, options: Some(&parts.1) },
                emit,
            );
        }
    };
    write_pattern(settings, number, &*locale_pattern(pattern)?, emit)
}

pub(super) fn write_pattern(
    settings: &Settings,
    number: &Number,
    pattern: &NumberPattern,
    emit: Emit<'_>,
) -> Result<()> {
    layout::write(
        settings,
        number,
        pattern,
        Symbols { locale: settings.locale.get().numbers(), options: None },
        emit,
    )
}

/// The patterns of `en_US`, which many locales share, are parsed only once.
fn locale_pattern(pattern: &str) -> Result<Cow<'static, NumberPattern>> {
    static COMMON: LazyLock<[(&str, NumberPattern); 3]> = LazyLock::new(|| {
        let NumberSymbols { number_pattern, currency_pattern, percent_pattern, .. } = *EN_US.numbers();
        [number_pattern, currency_pattern, percent_pattern]
            .map(|text| (text, NumberPattern::parse(text).unwrap_or_else(|_| SimplePattern::DEFAULT.into())))
    });
    match COMMON.iter().find(|(text, _)| *text == pattern) {
        Some((_, parsed)) => Ok(Cow::Borrowed(parsed)),
        None => NumberPattern::parse(pattern).map(Cow::Owned).map_err(Error::invalid),
    }
}

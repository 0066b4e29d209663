//! Numbers as strings, in the format of the settings or in a given one.

use std::borrow::Cow;
use std::sync::OnceLock;

use ftl_formats::{NumberFormat, NumberOptions, NumberPattern, SimplePattern};

use super::print::{print_any_computer, print_pattern};
use super::symbols::Symbols;
use super::{Number, direct, layout, print, print_simple};
use crate::output::{Sink, push_short};
use crate::{Error, OutputFormat, Result, Settings};

/// The pattern for `number` in nearly every locale: [`SimplePattern::DEFAULT`].
pub(super) const USUAL_PATTERN: &str = "#,##0.###";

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
        && settings.has_plain_integers()
    {
        push_short(into, itoa::Buffer::new().format(value));
        return Ok(());
    }
    Sink::append(settings, into, |sink| print(settings, number, &mut sink.out(), OutputFormat::UNDEFINED))
}

/// Appends the number as `?string(format)` does.
pub fn format_with(
    settings: &Settings,
    number: &Number,
    format: &str,
    cache: Option<&NumberFormatCache>,
    into: &mut String,
) -> Result<()> {
    Sink::append(settings, into, |sink| {
        print_with(settings, number, format, cache, sink, OutputFormat::UNDEFINED)
    })
}

/// Prints the number as `?string(format)` does.
pub(crate) fn print_with(
    settings: &Settings,
    number: &Number,
    format: &str,
    cache: Option<&NumberFormatCache>,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    match cache.map(|cache| cache.get(format)).transpose()? {
        Some(&(_, Some(simple))) => print_simple(settings, number, simple, &mut sink.out(), escape),
        Some((format, None)) => write(settings, number, format, sink, escape),
        None => write(settings, number, &parse(format)?, sink, escape),
    }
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
    Sink::append(settings, into, |sink| {
        write_pattern(settings, number, &pattern, None, sink, OutputFormat::UNDEFINED)
    })
}

fn parse(format: &str) -> Result<NumberFormat> {
    NumberFormat::parse(format).map_err(Error::invalid)
}

pub(super) fn write(
    settings: &Settings,
    number: &Number,
    format: &NumberFormat,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let locale = settings.locale.get().numbers();
    let pattern = match format {
        NumberFormat::Number if locale.number_pattern == USUAL_PATTERN => {
            return print_pattern(settings, number.clone(), SimplePattern::DEFAULT, sink, escape);
        }
        NumberFormat::Number => locale.number_pattern,
        NumberFormat::Currency => locale.currency_pattern,
        NumberFormat::Percent => locale.percent_pattern,
        NumberFormat::Computer => return print_any_computer(settings, number, sink),
        NumberFormat::Pattern(parts) => {
            return write_pattern(settings, number, &parts.0, Some(&parts.1), sink, escape);
        }
    };
    write_pattern(settings, number, &*locale_pattern(pattern)?, None, sink, escape)
}

pub(super) fn write_pattern(
    settings: &Settings,
    number: &Number,
    pattern: &NumberPattern,
    options: Option<&NumberOptions>,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let symbols = Symbols { locale: settings.locale.get().numbers(), options };
    if direct::write(number, pattern, symbols, sink, escape).is_some() {
        return Ok(());
    }
    let mut out = sink.out();
    layout::write(settings, number, pattern, symbols, &mut |text| out.escaped(escape, text))
}

/// A pattern of a locale, which the process parses only once. All locales together have a few dozen.
fn locale_pattern(pattern: &'static str) -> Result<Cow<'static, NumberPattern>> {
    const SLOTS: usize = 128;
    static PARSED: [OnceLock<Box<(&str, NumberPattern)>>; SLOTS] = [const { OnceLock::new() }; SLOTS];

    let parse = || NumberPattern::parse(pattern).map_err(Error::invalid);
    let hash = pattern.len() * 7 + pattern.bytes().next_back().map_or(0, usize::from);
    for slot in (0..SLOTS).map(|step| &PARSED[(hash + step) % SLOTS]) {
        let (text, parsed) = &**match slot.get() {
            Some(entry) => entry,
            None => parse().map(|parsed| slot.get_or_init(|| Box::new((pattern, parsed))))?,
        };
        if std::ptr::eq(*text, pattern) || *text == pattern {
            return Ok(Cow::Borrowed(parsed));
        }
    }
    parse().map(Cow::Owned)
}

//! Formatting and parsing dates, in any time zone.

mod calendar;
mod fields;
mod foreign;
mod read_iso;
mod read_pattern;
mod region;
mod scanner;
mod styles;
#[cfg(test)]
mod tests;
mod write_iso;
mod write_pattern;
mod writer;
mod zone;
mod zone_names;

use std::sync::{Arc, OnceLock};

use ftl_formats::{DateFormat, IsoFormat, IsoSwitch};

use self::writer::Writer;
pub(crate) use self::zone::Zone;
use super::{Date, DateKind};
use crate::output::Sink;
use crate::{Error, OutputFormat, Result, Settings};

/// The time zone and the formats in force.
#[derive(Clone, Debug)]
pub(crate) struct State {
    zone: Zone,
    /// By kind, with the text that each was read from. `None` is the default.
    formats: [Option<Arc<(String, DateFormat)>>; 3],
}

impl State {
    pub(crate) const DEFAULT: Self = Self { zone: Zone::Utc, formats: [None, None, None] };

    /// Takes the formats that are not set here, and perhaps the zone.
    pub(crate) fn fill_from(&mut self, defaults: &Self, takes_zone: bool) {
        if takes_zone {
            self.zone = defaults.zone;
        }
        for (format, default) in self.formats.iter_mut().zip(&defaults.formats) {
            *format = format.take().or_else(|| default.clone());
        }
    }

    pub(crate) fn zone_id(&self) -> &str {
        self.zone.id()
    }

    #[inline]
    fn format(&self, kind: DateKind) -> (&str, &DateFormat) {
        match self.formats[kind as usize].as_deref() {
            Some((source, format)) => (source, format),
            None => ("medium", &DateFormat::DEFAULT),
        }
    }
}

pub(crate) fn set_zone(settings: &mut Settings, id: &str) -> Result<()> {
    settings.dates.state.zone = Zone::named(id)?;
    Ok(())
}

pub(crate) fn set_zone_or_gmt(settings: &mut Settings, id: &str) -> Result<()> {
    settings.dates.state.zone = Zone::exactly(id).unwrap_or(Zone::Gmt);
    Ok(())
}

pub(crate) fn set_format(settings: &mut Settings, kind: DateKind, source: &str) -> Result<()> {
    let format = read_format(settings, source)?;
    settings.dates.state.formats[kind as usize] = Some(Arc::new((source.to_owned(), format)));
    Ok(())
}

/// Keeps the parsed form of one literal format for the life of the process.
#[derive(Debug, Default)]
pub struct DateFormatCache(OnceLock<DateFormat>);

impl DateFormatCache {
    /// An empty cache.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    fn get(&self, settings: &Settings, source: &str) -> Result<&DateFormat> {
        match self.0.get() {
            Some(format) => Ok(format),
            None => read_format(settings, source).map(|format| self.0.get_or_init(|| format)),
        }
    }
}

fn read_format(settings: &Settings, source: &str) -> Result<DateFormat> {
    /// The most that one letter takes, parsed or printed.
    const BYTES_PER_LETTER: usize = 48;
    /// A format of everyday length is no threat to memory, however low the limit is.
    const EVERYDAY_LENGTH: usize = 100;

    settings.check_size(source.len().saturating_sub(EVERYDAY_LENGTH).saturating_mul(BYTES_PER_LETTER))?;
    DateFormat::parse(source).map_err(Error::invalid)
}

/// Appends a date in the current format for its kind.
pub fn format(settings: &Settings, date: Date, out: &mut String) -> Result<()> {
    append(settings, date, settings.dates.state.format(date.kind()).1, out)
}

/// Appends a date in the given format. A cache must always come with the same format.
pub fn format_with(
    settings: &Settings,
    date: Date,
    format: &str,
    cache: Option<&DateFormatCache>,
    out: &mut String,
) -> Result<()> {
    match cache {
        Some(cache) => append(settings, date, cache.get(settings, format)?, out),
        None => append(settings, date, &read_format(settings, format)?, out),
    }
}

/// Writes a date to the output, in the given format or else in the current one for its kind.
pub fn print(
    settings: &Settings,
    date: Date,
    format: Option<(&str, Option<&DateFormatCache>)>,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let parsed;
    let format = match format {
        None => settings.dates.state.format(date.kind()).1,
        Some((source, Some(cache))) => cache.get(settings, source)?,
        Some((source, None)) => {
            parsed = read_format(settings, source)?;
            &parsed
        }
    };
    write(settings, date, format, &mut Writer::new(sink, escape))
}

fn append(settings: &Settings, date: Date, format: &DateFormat, out: &mut String) -> Result<()> {
    Sink::append(settings, out, |sink| {
        write(settings, date, format, &mut Writer::new(sink, OutputFormat::UNDEFINED))
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write(settings: &Settings, date: Date, format: &DateFormat, out: &mut Writer<'_>) -> Result<()> {
    let (zone, symbols) = (&settings.dates.state.zone, settings.locale.get().dates());
    match *format {
        DateFormat::Iso(iso) => write_iso::write(date, iso, zone, out),
        DateFormat::Pattern(ref pattern) => write_pattern::write(date, pattern, zone, symbols, out),
        DateFormat::Styles { first, second } => {
            let write = |pattern: &_| write_pattern::write(date, pattern, zone, symbols, out);
            styles::with_pattern(settings, date.kind(), first, second, write)?;
        }
    }
    Ok(())
}

/// Writes a date in ISO 8601, in `zone` or else in the current time zone. No format escapes any of it.
pub(crate) fn print_iso(
    settings: &Settings,
    date: Date,
    format: IsoFormat,
    zone: Option<&Zone>,
    sink: &mut Sink<'_>,
) {
    // A day or a time of day alone names no instant, so it is the same in every zone.
    let is_instant = date.kind() == DateKind::DateTime || format.offset == IsoSwitch::Always;
    let date = if is_instant { Date::from_millis(date.millis(settings), date.kind()) } else { date };
    let zone = zone.unwrap_or(&settings.dates.state.zone);
    write_iso::write(date, format, zone, &mut Writer::new(sink, OutputFormat::UNDEFINED));
}

/// Reads a value of this kind, in the given format or else in the current one.
pub fn parse(settings: &Settings, text: &str, kind: DateKind, format: Option<&str>) -> Result<Date> {
    match format {
        Some(source) => parse_with(settings, text, kind, source, None),
        None => read(settings, text, kind, settings.dates.state.format(kind)),
    }
}

/// Reads a value of this kind in the given format. A cache must always come with the same format.
pub fn parse_with(
    settings: &Settings,
    text: &str,
    kind: DateKind,
    format: &str,
    cache: Option<&DateFormatCache>,
) -> Result<Date> {
    match cache {
        Some(cache) => read(settings, text, kind, (format, cache.get(settings, format)?)),
        None => read(settings, text, kind, (format, &read_format(settings, format)?)),
    }
}

fn read(
    settings: &Settings,
    text: &str,
    kind: DateKind,
    (source, format): (&str, &DateFormat),
) -> Result<Date> {
    let millis = match *format {
        DateFormat::Iso(iso) => read_iso::read(text, kind, iso, &settings.dates.state.zone),
        DateFormat::Pattern(ref pattern) => read_pattern::read(text, pattern, settings),
        DateFormat::Styles { first, second } => {
            styles::with_pattern(settings, kind, first, second, |pattern| {
                read_pattern::read(text, pattern, settings)
            })?
        }
    };
    match millis {
        Some(millis) => Ok(Date::from_millis(millis, kind)),
        None => Err(unreadable(settings, text, kind, source, format)),
    }
}

#[cold]
fn unreadable(settings: &Settings, text: &str, kind: DateKind, source: &str, format: &DateFormat) -> Error {
    /// 2001-12-31T13:45:30Z, in which no two fields look alike.
    const EXAMPLE: i64 = 1_009_806_330_000;

    let mut example = String::new();
    if let Err(error) = append(settings, Date::from_millis(EXAMPLE, kind), format, &mut example) {
        return error;
    }
    Error::invalid(format!(
        "`{text:.80}` is not a {kind} in the format `{source:.80}`, which looks like `{example:.80}`"
    ))
}

/// The instant at which the clocks of the current time zone show this time.
pub(super) fn instant_of(settings: &Settings, wall_clock: i64) -> i64 {
    settings.dates.state.zone.instant_showing(wall_clock)
}

/// What the clocks of the current time zone show at this date, as milliseconds since 1970.
pub(crate) fn wall_clock(settings: &Settings, date: Date) -> i64 {
    let offset = if date.is_zoneless() { 0 } else { settings.dates.state.zone.offset_at(date.millis).millis };
    date.millis.saturating_add(offset)
}

//! The built-ins for dates.

use ftl_formats::IsoAccuracy::{self, Fraction, Hours, Minutes, Seconds};
use ftl_formats::IsoFormat;
use ftl_formats::IsoSwitch::{self, Always, IfZoned, Never};

use crate::date::engine::{Zone, iso_text};
use crate::number::Towards;
use crate::{Date, DateKind, Error, Number, Result, Settings, Str};

fn iso_in(
    settings: &Settings,
    date: Date,
    zone: Option<&Zone>,
    accuracy: IsoAccuracy,
    offset: IsoSwitch,
) -> Result<Str<'static>> {
    iso_text(settings, date, IsoFormat { xml_schema: false, accuracy, offset, utc: Never }, zone)
}

/// Each row defines the built-ins for a named zone, for the current one and for UTC.
macro_rules! iso_built_ins {
    ($($named:ident, $local:ident, $utc:ident: $accuracy:ident, $offset:ident;)*) => {$(
        #[doc = concat!("`?", stringify!($named), "`: ISO 8601 in the given time zone.")]
        pub fn $named<'a>(settings: &Settings, date: Date, time_zone: &Str<'a>) -> Result<Str<'a>> {
            iso_in(settings, date, Some(&Zone::named(time_zone)?), $accuracy, $offset)
        }

        #[doc = concat!("`?", stringify!($local), "`: ISO 8601 in the current time zone.")]
        pub fn $local<'a>(settings: &Settings, date: Date) -> Result<Str<'a>> {
            iso_in(settings, date, None, $accuracy, $offset)
        }

        #[doc = concat!("`?", stringify!($utc), "`: ISO 8601 in UTC.")]
        pub fn $utc<'a>(settings: &Settings, date: Date) -> Result<Str<'a>> {
            iso_in(settings, date, Some(&Zone::Utc), $accuracy, $offset)
        }
    )*};
}

iso_built_ins! {
    iso, iso_local, iso_utc: Seconds, IfZoned;
    iso_nz, iso_local_nz, iso_utc_nz: Seconds, Never;
    iso_ms, iso_local_ms, iso_utc_ms: Fraction, IfZoned;
    iso_ms_nz, iso_local_ms_nz, iso_utc_ms_nz: Fraction, Never;
    iso_m, iso_local_m, iso_utc_m: Minutes, IfZoned;
    iso_m_nz, iso_local_m_nz, iso_utc_m_nz: Minutes, Never;
    iso_h, iso_local_h, iso_utc_h: Hours, IfZoned;
    iso_h_nz, iso_local_h_nz, iso_utc_h_nz: Hours, Never;
}

/// `?iso_utc_fz`: ISO 8601 in UTC, even for a value that has no time zone.
pub fn iso_utc_fz<'a>(settings: &Settings, date: Date) -> Result<Str<'a>> {
    iso_in(settings, date, Some(&Zone::Utc), Seconds, Always)
}

/// `?date_if_unknown`: the value itself, as its kind is always known.
#[inline]
pub fn date_if_unknown(_: &Settings, date: Date) -> Result<Date> {
    Ok(date)
}

pub use {date_if_unknown as datetime_if_unknown, date_if_unknown as time_if_unknown};

/// `?number_to_date`: milliseconds since 1970 as a date.
#[inline]
pub fn number_to_date(_: &Settings, number: &Number) -> Result<Date> {
    from_number(number, DateKind::Date)
}

/// `?number_to_time`: milliseconds since 1970 as a time.
#[inline]
pub fn number_to_time(_: &Settings, number: &Number) -> Result<Date> {
    from_number(number, DateKind::Time)
}

/// `?number_to_datetime`: milliseconds since 1970 as a date-time.
#[inline]
pub fn number_to_datetime(_: &Settings, number: &Number) -> Result<Date> {
    from_number(number, DateKind::DateTime)
}

#[inline]
fn from_number(number: &Number, kind: DateKind) -> Result<Date> {
    number.as_int().map_or_else(|| whole_millis(number), Ok).map(|millis| Date::from_millis(millis, kind))
}

/// As in Java, a float's half goes up and its range is cut off; a decimal's half goes away from zero.
fn whole_millis(number: &Number) -> Result<i64> {
    let whole = match number.as_float() {
        Some(float) if float.is_nan() || float.abs() >= i64::MAX as f64 => return Ok(float as i64),
        None if number.compare(&Number::int(0))?.is_lt() => {
            number.negate().to_whole(Towards::Nearest)?.negate()
        }
        _ => number.to_whole(Towards::Nearest)?,
    };
    let millis = whole.to_i128().and_then(|millis| millis.try_into().ok());
    millis.ok_or_else(|| Error::invalid("this number of milliseconds is too large for a date"))
}

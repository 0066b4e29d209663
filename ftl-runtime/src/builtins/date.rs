//! The built-ins for dates.

use ftl_formats::IsoAccuracy::{self, Fraction, Hours, Minutes, Seconds};
use ftl_formats::IsoFormat;
use ftl_formats::IsoSwitch::{self, Always, IfZoned, Never};

use crate::date::engine::{Zone, print_iso};
use crate::number::Towards;
use crate::output::Out;
use crate::value::Escaping;
use crate::value::string::{Changed, Computed};
use crate::{Date, DateKind, Error, Number, Result, Settings, Str};

#[inline]
fn iso_format(accuracy: IsoAccuracy, offset: IsoSwitch) -> IsoFormat {
    IsoFormat { xml_schema: false, accuracy, offset, utc: Never }
}

fn iso_text(settings: &Settings, date: Date, format: IsoFormat, zone: Option<&Zone>) -> Changed {
    Computed::written(settings, 0, &|sink| {
        print_iso(settings, date, format, zone, sink);
        Ok(())
    })
}

/// Each row defines a built-in and its writer, from its arguments, its zone and its format.
macro_rules! iso_built_ins {
    ($($name:ident($($argument:ident)?): $zone:expr, $accuracy:ident, $offset:ident;)*) => {
        $(
            #[doc = concat!("`?", stringify!($name), "`")]
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $name<'a>(settings: &Settings, date: Date, $($argument: &Str<'a>)?) -> Result<Str<'a>> {
                iso_text(settings, date, iso_format($accuracy, $offset), $zone).map(Str::Shared)
            }
        )*

        pub(super) mod printed {
            use super::*;
            $(
                #[doc = concat!("`${date?", stringify!($name), "}`")]
                #[cfg_attr(not(debug_assertions), inline(always))]
                pub fn $name(settings: &Settings, date: Date, $($argument: &Str<'_>,)? out: &mut Out<'_>, _: Escaping) -> Result<()> {
                    let zone = $zone.copied();
                    out.with_sink(|sink| print_iso(settings, date, iso_format($accuracy, $offset), zone.as_ref(), sink));
                    Ok(())
                }
            )*
        }
    };
}

/// Each row names the built-ins for a given zone, for the current one and for UTC.
macro_rules! in_each_zone {
    ($($named:ident, $local:ident, $utc:ident: $accuracy:ident, $offset:ident;)*) => {
        iso_built_ins! {
            $(
                $named(time_zone): Some(&Zone::named(time_zone)?), $accuracy, $offset;
                $local(): None::<&Zone>, $accuracy, $offset;
                $utc(): Some(&Zone::Utc), $accuracy, $offset;
            )*
            iso_utc_fz(): Some(&Zone::Utc), Seconds, Always;
        }
    };
}

in_each_zone! {
    iso, iso_local, iso_utc: Seconds, IfZoned;
    iso_nz, iso_local_nz, iso_utc_nz: Seconds, Never;
    iso_ms, iso_local_ms, iso_utc_ms: Fraction, IfZoned;
    iso_ms_nz, iso_local_ms_nz, iso_utc_ms_nz: Fraction, Never;
    iso_m, iso_local_m, iso_utc_m: Minutes, IfZoned;
    iso_m_nz, iso_local_m_nz, iso_utc_m_nz: Minutes, Never;
    iso_h, iso_local_h, iso_utc_h: Hours, IfZoned;
    iso_h_nz, iso_local_h_nz, iso_utc_h_nz: Hours, Never;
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

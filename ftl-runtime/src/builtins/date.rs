//! The built-ins for dates.

use ftl_formats::IsoAccuracy::{self, Fraction, Hours, Minutes, Seconds};
use ftl_formats::IsoFormat;
use ftl_formats::IsoSwitch::{self, Always, IfZoned, Never};

use crate::date::engine::{Zone, iso_text};
use crate::{Date, Result, Settings, Str};

fn iso_in(
    settings: &Settings,
    date: Date,
    zone: Option<&Zone>,
    accuracy: IsoAccuracy,
    offset: IsoSwitch,
) -> Str<'static> {
    iso_text(settings, date, IsoFormat { xml_schema: false, accuracy, offset, utc: Never }, zone).into()
}

/// Each row defines the built-ins for a named zone, for the current one and for UTC.
macro_rules! iso_built_ins {
    ($($named:ident, $local:ident, $utc:ident: $accuracy:ident, $offset:ident;)*) => {$(
        #[doc = concat!("`?", stringify!($named), "`: ISO 8601 in the given time zone.")]
        pub fn $named<'a>(settings: &Settings, date: Date, time_zone: &Str<'a>) -> Result<Str<'a>> {
            Ok(iso_in(settings, date, Some(&Zone::named(time_zone)?), $accuracy, $offset))
        }

        #[doc = concat!("`?", stringify!($local), "`: ISO 8601 in the current time zone.")]
        pub fn $local<'a>(settings: &Settings, date: Date) -> Result<Str<'a>> {
            Ok(iso_in(settings, date, None, $accuracy, $offset))
        }

        #[doc = concat!("`?", stringify!($utc), "`: ISO 8601 in UTC.")]
        pub fn $utc<'a>(settings: &Settings, date: Date) -> Result<Str<'a>> {
            Ok(iso_in(settings, date, Some(&Zone::Utc), $accuracy, $offset))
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
    Ok(iso_in(settings, date, Some(&Zone::Utc), Seconds, Always))
}

/// `?date_if_unknown`: the value itself, as its kind is always known.
#[inline]
pub fn date_if_unknown(_: &Settings, date: Date) -> Result<Date> {
    Ok(date)
}

pub use {date_if_unknown as datetime_if_unknown, date_if_unknown as time_if_unknown};

//! The date types of other crates as parameters of methods.

use super::parameters::parameters;
use super::{Arguments, Expected, Parameter};
use crate::date::engine::wall_clock;
use crate::typed::{No, kind};
use crate::value::Value;
use crate::{Date, DateKind, Error, Result, Settings, date};

fn instant(settings: &Settings, date: Date) -> i64 {
    date.millis(settings)
}

/// Each type takes a date of one kind, or a date-time, and is made from milliseconds since 1970.
macro_rules! dates {
    ($($type:ty: $kind:ident, $clock:ident, |$millis:ident| $convert:expr;)*) => {
        parameters! { $($type: Date, |value, settings| {
            let $millis = $clock(settings, date::convert(value.date(settings)?, DateKind::$kind)?);
            $convert.ok_or_else(|| Error::invalid(concat!("this date is out of the range of `", stringify!($type), "`")))
        };)* }
    };
}

fn jiff_civil(millis: i64) -> Option<jiff::civil::DateTime> {
    Some(jiff::tz::Offset::UTC.to_datetime(jiff::Timestamp::from_millisecond(millis).ok()?))
}

dates! {
    jiff::Timestamp: DateTime, instant, |millis| Self::from_millisecond(millis).ok();
    jiff::civil::DateTime: DateTime, wall_clock, |millis| jiff_civil(millis);
    jiff::civil::Date: Date, wall_clock, |millis| jiff_civil(millis).map(|both| both.date());
    jiff::civil::Time: Time, wall_clock, |millis| jiff_civil(millis).map(|both| both.time());
}

#[cfg(feature = "chrono")]
fn chrono_naive(millis: i64) -> Option<chrono::NaiveDateTime> {
    chrono::DateTime::from_timestamp_millis(millis).map(|utc| utc.naive_utc())
}

#[cfg(feature = "chrono")]
dates! {
    chrono::DateTime<chrono::Utc>: DateTime, instant, |millis| Self::from_timestamp_millis(millis);
    chrono::NaiveDateTime: DateTime, wall_clock, |millis| chrono_naive(millis);
    chrono::NaiveDate: Date, wall_clock, |millis| chrono_naive(millis).map(|both| both.date());
    chrono::NaiveTime: Time, wall_clock, |millis| chrono_naive(millis).map(|both| both.time());
}

#[cfg(feature = "time")]
fn time_utc(millis: i64) -> Option<time::OffsetDateTime> {
    time::OffsetDateTime::from_unix_timestamp_nanos(i128::from(millis) * 1_000_000).ok()
}

#[cfg(feature = "time")]
dates! {
    time::OffsetDateTime: DateTime, instant, |millis| time_utc(millis);
    time::PrimitiveDateTime: DateTime, wall_clock, |millis| time_utc(millis).map(|utc| Self::new(utc.date(), utc.time()));
    time::Date: Date, wall_clock, |millis| time_utc(millis).map(time::OffsetDateTime::date);
    time::Time: Time, wall_clock, |millis| time_utc(millis).map(time::OffsetDateTime::time);
}

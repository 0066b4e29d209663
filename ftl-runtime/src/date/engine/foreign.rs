//! The date types of other crates.

use super::calendar::{DAY, HOUR, MINUTE, SECOND, gregorian_day};
use crate::date::{Date, DateKind};

impl Date {
    #[inline]
    fn civil_date(year: i64, month: i64, day: i64) -> Self {
        let civil = i16::try_from(year).ok().map(|year| (year, month as u8, day as u8));
        Self::zoneless(gregorian_day(year, month, day) * DAY, DateKind::Date, civil)
    }

    /// A leap second stays in the second before it.
    #[inline]
    fn civil_time([hour, minute, second]: [i64; 3], nanosecond: i64) -> Self {
        let millis = hour * HOUR + minute * MINUTE + second * SECOND + (nanosecond / 1_000_000).min(999);
        Self::zoneless(millis, DateKind::Time, None)
    }

    #[inline]
    fn civil_date_time(date: Self, time: Self) -> Self {
        Self::zoneless(date.millis + time.millis, DateKind::DateTime, date.civil())
    }

    #[inline]
    fn instant(second: i64, nanosecond: i64) -> Self {
        Self::from_millis(second * SECOND + nanosecond.div_euclid(1_000_000).min(999), DateKind::DateTime)
    }
}

macro_rules! dates_from {
    ($($type:ty: |$value:ident| $date:expr;)*) => {$(
        impl From<&$type> for Date {
            #[inline]
            fn from($value: &$type) -> Self {
                $date
            }
        }
    )*};
}

dates_from! {
    jiff::Timestamp: |at| Self::instant(at.as_second(), at.subsec_nanosecond().into());
    jiff::ZonedDateTime: |at| Self::from(&at.timestamp());
    jiff::civil::Date: |date| Self::civil_date(date.year().into(), date.month().into(), date.day().into());
    jiff::civil::Time: |time| {
        Self::civil_time([time.hour(), time.minute(), time.second()].map(i64::from), time.subsec_nanosecond().into())
    };
    jiff::civil::DateTime: |both| Self::civil_date_time(Self::from(&both.date()), Self::from(&both.time()));
}

#[cfg(feature = "chrono")]
mod from_chrono {
    use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeZone, Timelike};

    use super::Date;

    impl<Zone: TimeZone> From<&DateTime<Zone>> for Date {
        fn from(at: &DateTime<Zone>) -> Self {
            Self::instant(at.timestamp(), at.timestamp_subsec_nanos().into())
        }
    }

    dates_from! {
        NaiveDate: |date| Self::civil_date(date.year().into(), date.month().into(), date.day().into());
        NaiveTime: |time| {
            Self::civil_time([time.hour(), time.minute(), time.second()].map(i64::from), time.nanosecond().into())
        };
        NaiveDateTime: |both| Self::civil_date_time(Self::from(&both.date()), Self::from(&both.time()));
    }
}

#[cfg(feature = "time")]
dates_from! {
    time::OffsetDateTime: |at| Self::instant(at.unix_timestamp(), at.nanosecond().into());
    time::UtcDateTime: |at| Self::instant(at.unix_timestamp(), at.nanosecond().into());
    time::Date: |date| Self::civil_date(date.year().into(), u8::from(date.month()).into(), date.day().into());
    time::Time: |time| {
        Self::civil_time([time.hour(), time.minute(), time.second()].map(i64::from), time.nanosecond().into())
    };
    time::PrimitiveDateTime: |both| Self::civil_date_time(Self::from(&both.date()), Self::from(&both.time()));
}

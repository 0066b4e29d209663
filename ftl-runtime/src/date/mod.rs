//! Dates, times and date-times.
//!
//! The value itself is always here. Everything that needs a calendar or a time zone is in
//! `engine`, which the `dates` feature turns on.

#[cfg_attr(not(feature = "dates"), path = "disabled.rs")]
pub(crate) mod engine;

use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroU64;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

pub use engine::{DateFormatCache, format, format_with, parse, parse_with, print};

use crate::{Error, ErrorKind, Result, Settings};

/// A date, time or date-time, to the millisecond.
#[derive(Clone, Copy, Debug)]
pub struct Date {
    /// Since 1970. For a zone-less value, the instant at which a clock in UTC shows its fields.
    millis: i64,
    form: Form,
}

/// All else about a date, in one word, so that a date is passed and moved in two registers. Its bytes,
/// lowest first: the kind from 1, whether it is zone-less, and a month, a day and a year, or zeros.
#[derive(Clone, Copy, Debug)]
struct Form(NonZeroU64);

impl Form {
    const ZONELESS: u64 = 1 << 8;

    #[inline]
    const fn new(kind: DateKind, rest: u64) -> Self {
        Self(NonZeroU64::MIN.saturating_add(kind as u64 | (rest & !0xFF)))
    }
}

/// Which parts of a [`Date`] are in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateKind {
    /// The day alone.
    Date,
    /// The time of day alone.
    Time,
    /// Both.
    DateTime,
}

impl Date {
    /// The instant this many milliseconds after the start of 1970 in UTC.
    #[inline]
    pub const fn from_millis(millis: i64, kind: DateKind) -> Self {
        Self { millis, form: Form::new(kind, 0) }
    }

    /// A value with no time zone, and the year, month and day that it came with, which printing then
    /// need not work out again.
    #[cfg(feature = "dates")]
    #[inline]
    fn zoneless(millis: i64, kind: DateKind, civil: Option<(i16, u8, u8)>) -> Self {
        let (year, month, day) = civil.unwrap_or_default();
        let fields = u64::from(month) << 16 | u64::from(day) << 24 | u64::from(year as u16) << 32;
        Self { millis, form: Form::new(kind, Form::ZONELESS | fields) }
    }

    #[cfg(feature = "dates")]
    #[inline]
    fn civil(self) -> Option<(i16, u8, u8)> {
        let word = self.form.0.get();
        (word >> 16 != 0).then_some(((word >> 32) as i16, (word >> 16) as u8, (word >> 24) as u8))
    }

    #[inline]
    fn is_zoneless(self) -> bool {
        self.form.0.get() & Form::ZONELESS != 0
    }

    /// `.now`: the present, or the time at which the settings stopped the clock.
    ///
    /// # Errors
    ///
    /// On a target that has no clock, unless the settings have a time.
    pub fn present(settings: &Settings) -> crate::Result<Self> {
        // There, `SystemTime::now` panics.
        let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
        let time = settings.dates.now.or_else(|| has_clock.then(SystemTime::now));
        time.map(Self::from).ok_or_else(|| {
            crate::Error::invalid("this target has no clock, so `.now` needs a time from `Settings::now`")
        })
    }

    /// Which parts are in use.
    #[inline]
    pub fn kind(&self) -> DateKind {
        match self.form.0.get() as u8 {
            1 => DateKind::Date,
            2 => DateKind::Time,
            _ => DateKind::DateTime,
        }
    }

    /// Milliseconds since 1970. A zone-less value is taken to be in the current time zone.
    #[inline]
    pub fn millis(&self, settings: &Settings) -> i64 {
        if self.is_zoneless() { engine::instant_of(settings, self.millis) } else { self.millis }
    }

    /// Which of two values comes first. It is an error if they are of different kinds.
    #[inline]
    pub fn compare(&self, other: &Self, settings: &Settings) -> Result<Ordering> {
        if self.kind() != other.kind() {
            Err(incomparable(self.kind(), other.kind()))
        } else if self.is_zoneless() == other.is_zoneless() {
            Ok(self.millis.cmp(&other.millis))
        } else {
            Ok(self.millis(settings).cmp(&other.millis(settings)))
        }
    }

    /// The instant of [`Date::millis`]. It is an error if the platform cannot hold it.
    pub fn to_system_time(&self, settings: &Settings) -> Result<SystemTime> {
        let millis = self.millis(settings);
        let distance = Duration::from_millis(millis.unsigned_abs());
        let time =
            if millis < 0 { UNIX_EPOCH.checked_sub(distance) } else { UNIX_EPOCH.checked_add(distance) };
        time.ok_or_else(|| Error::invalid("this date is out of the range of `SystemTime`"))
    }
}

#[cold]
fn incomparable(left: DateKind, right: DateKind) -> Error {
    Error::new(ErrorKind::Type, format!("a {left} cannot be compared with a {right}"))
}

/// `?date`, `?time` or `?datetime` on a date value: only a date-time can become another kind.
pub fn convert(date: Date, kind: DateKind) -> Result<Date> {
    if date.kind() == kind || date.kind() == DateKind::DateTime {
        Ok(Date { form: Form::new(kind, date.form.0.get()), ..date })
    } else {
        Err(Error::new(ErrorKind::Type, format!("a {} cannot be converted to a {kind}", date.kind())))
    }
}

impl From<SystemTime> for Date {
    fn from(time: SystemTime) -> Self {
        let millis = match time.duration_since(UNIX_EPOCH) {
            Ok(after) => i64::try_from(after.as_millis()).unwrap_or(i64::MAX),
            Err(before) => i64::try_from(before.duration().as_nanos().div_ceil(1_000_000))
                .map_or(i64::MIN, |millis| -millis),
        };
        Self::from_millis(millis, DateKind::DateTime)
    }
}

impl From<&SystemTime> for Date {
    fn from(time: &SystemTime) -> Self {
        Self::from(*time)
    }
}

impl fmt::Display for DateKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Date => "date",
            Self::Time => "time",
            Self::DateTime => "date-time",
        })
    }
}

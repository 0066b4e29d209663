//! The settings for dates.

use std::time::SystemTime;

use crate::date::{DateKind, engine};
use crate::{Result, Settings};

#[derive(Clone, Debug)]
pub(crate) struct DateSettings {
    pub(crate) state: engine::State,
    pub(crate) now: Option<SystemTime>,
}

impl DateSettings {
    pub(super) const DEFAULT: Self = Self { state: engine::State::DEFAULT, now: None };
}

impl Default for DateSettings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    /// The time zone in which dates are shown and read: `UTC` by default.
    ///
    /// Takes an IANA id (`Europe/Paris`), an offset (`GMT+02:00`) or one of Java's short ids (`PST`).
    ///
    /// # Errors
    ///
    /// If there is no such zone, or the `dates` feature is off.
    pub fn time_zone(mut self, id: &str) -> Result<Self> {
        engine::set_zone(&mut self, id)?;
        self.chosen.time_zone = true;
        Ok(self)
    }

    /// How dates are shown and read: `medium` by default.
    ///
    /// Takes a pattern such as `dd.MM.yyyy`, a style such as `long`, `iso` or `xs`.
    ///
    /// # Errors
    ///
    /// If the format is malformed, or the `dates` feature is off.
    pub fn date_format(mut self, format: &str) -> Result<Self> {
        self.set_date_format(format)?;
        Ok(self)
    }

    /// How times are shown and read: `medium` by default.
    ///
    /// Takes a pattern such as `HH:mm`, a style such as `short`, `iso` or `xs`.
    ///
    /// # Errors
    ///
    /// If the format is malformed, or the `dates` feature is off.
    pub fn time_format(mut self, format: &str) -> Result<Self> {
        self.set_time_format(format)?;
        Ok(self)
    }

    /// How date-times are shown and read: `medium` by default.
    ///
    /// Takes a pattern such as `yyyy-MM-dd HH:mm`, styles such as `long_short`, `iso` or `xs`.
    ///
    /// # Errors
    ///
    /// If the format is malformed, or the `dates` feature is off.
    pub fn datetime_format(mut self, format: &str) -> Result<Self> {
        self.set_datetime_format(format)?;
        Ok(self)
    }

    /// Stops the clock behind `.now` at this time, so that a test can expect exact output.
    #[must_use]
    pub fn now(mut self, time: SystemTime) -> Self {
        self.dates.now = Some(time);
        self
    }

    pub(crate) fn time_zone_id(&self) -> &str {
        self.dates.state.zone_id()
    }

    /// As in FreeMarker, an id that names no zone means GMT.
    pub(crate) fn set_time_zone(&mut self, id: &str) -> Result<()> {
        self.chosen.time_zone = true;
        engine::set_zone_or_gmt(self, id)
    }

    /// Does nothing. In FreeMarker this setting keeps SQL dates and times from shifting
    /// between zones; their counterparts here, the zone-less values, never shift.
    pub(crate) fn set_sql_date_and_time_time_zone(&mut self, _id: &str) -> Result<()> {
        Ok(())
    }

    pub(crate) fn set_date_format(&mut self, format: &str) -> Result<()> {
        engine::set_format(self, DateKind::Date, format)
    }

    pub(crate) fn set_time_format(&mut self, format: &str) -> Result<()> {
        engine::set_format(self, DateKind::Time, format)
    }

    pub(crate) fn set_datetime_format(&mut self, format: &str) -> Result<()> {
        engine::set_format(self, DateKind::DateTime, format)
    }
}

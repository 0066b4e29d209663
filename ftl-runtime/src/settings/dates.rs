//! The settings for dates.

use std::time::SystemTime;

use crate::Settings;

#[derive(Clone, Debug, Default)]
pub(crate) struct DateSettings {
    pub(crate) now: Option<SystemTime>,
}

impl DateSettings {
    pub(super) const DEFAULT: Self = Self { now: None };
}

impl Settings {
    /// Stops the clock behind `.now` at this time, so that a test can expect exact output.
    #[must_use]
    pub fn now(mut self, time: SystemTime) -> Self {
        self.dates.now = Some(time);
        self
    }
}

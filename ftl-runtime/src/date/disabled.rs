//! What stands in for the engine when the `dates` feature is off.

use super::{Date, DateKind};
use crate::{Error, Result, Settings};

/// Holds nothing, as no format can be used.
#[derive(Debug, Default)]
pub struct DateFormatCache;

impl DateFormatCache {
    /// An empty cache.
    pub const fn new() -> Self {
        Self
    }
}

fn disabled() -> Error {
    Error::invalid("dates need the `dates` feature of `ftl-template`")
}

/// Fails: formatting needs the `dates` feature.
pub fn format(_: &Settings, _: Date, _: &mut String) -> Result<()> {
    Err(disabled())
}

/// Fails: formatting needs the `dates` feature.
pub fn format_with(
    _: &Settings,
    _: Date,
    _: &str,
    _: Option<&'static DateFormatCache>,
    _: &mut String,
) -> Result<()> {
    Err(disabled())
}

/// Fails: parsing needs the `dates` feature.
pub fn parse(_: &Settings, _: &str, _: DateKind, _: Option<&str>) -> Result<Date> {
    Err(disabled())
}

/// The time zone is always UTC.
pub(super) fn instant_of(_: &Settings, wall_clock: i64) -> i64 {
    wall_clock
}

//! What stands in for the engine when the `dates` feature is off.

use super::{Date, DateKind};
use crate::output::Sink;
use crate::{Error, OutputFormat, Result, Settings};

/// The time zone is always UTC, and there are no formats.
#[derive(Clone, Debug)]
pub(crate) struct State;

impl State {
    pub(crate) const DEFAULT: Self = Self;

    pub(crate) fn fill_from(&mut self, _: &Self, _: bool) {}

    pub(crate) fn zone_id(&self) -> &str {
        "UTC"
    }
}

pub(crate) fn set_zone(_: &mut Settings, _: &str) -> Result<()> {
    Err(disabled())
}

pub(crate) fn set_zone_or_gmt(_: &mut Settings, _: &str) -> Result<()> {
    Err(disabled())
}

pub(crate) fn set_format(_: &mut Settings, _: DateKind, _: &str) -> Result<()> {
    Err(disabled())
}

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
    _: Option<&DateFormatCache>,
    _: &mut String,
) -> Result<()> {
    Err(disabled())
}

/// Fails: parsing needs the `dates` feature.
pub fn parse(_: &Settings, _: &str, _: DateKind, _: Option<&str>) -> Result<Date> {
    Err(disabled())
}

/// Fails: parsing needs the `dates` feature.
pub fn parse_with(_: &Settings, _: &str, _: DateKind, _: &str, _: Option<&DateFormatCache>) -> Result<Date> {
    Err(disabled())
}

/// Fails: formatting needs the `dates` feature.
pub fn print(
    _: &Settings,
    _: Date,
    _: Option<(&str, Option<&DateFormatCache>)>,
    _: &mut Sink<'_>,
    _: OutputFormat,
) -> Result<()> {
    Err(disabled())
}

pub(super) fn instant_of(_: &Settings, wall_clock: i64) -> i64 {
    wall_clock
}

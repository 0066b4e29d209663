//! The built-ins for dates.

use super::Type::{Any, Date, Number, String};
use super::{BuiltIn, Feature, Type};

const ZONE: &[(&str, Type)] = &[("time_zone", String)];

const fn dated(name: &'static str, operand: Type, result: Type, summary: &'static str) -> BuiltIn {
    BuiltIn::new(name, operand, result, summary).needs(Feature::Dates)
}

const fn iso(name: &'static str, summary: &'static str) -> BuiltIn {
    dated(name, Date, String, summary).writes()
}

#[rustfmt::skip]
pub(super) const DATE: &[BuiltIn] = &[
    dated("date", Any, Date, "A string parsed as a date, or a date value narrowed to a date.").may_take(&[("format", String)]),
    dated("date_if_unknown", Date, Date, "The value itself: a date's kind is always known here."),
    dated("datetime", Any, Date, "A string parsed as a date-time, or a date value narrowed to a date-time.").may_take(&[("format", String)]),
    dated("datetime_if_unknown", Date, Date, "The value itself: a date's kind is always known here."),
    iso("iso", "ISO 8601 in `time_zone`, to seconds.").takes(ZONE),
    iso("iso_h", "ISO 8601 in `time_zone`, to hours.").takes(ZONE),
    iso("iso_h_nz", "ISO 8601 in `time_zone`, to hours, with no offset.").takes(ZONE).camel("isoHNZ"),
    iso("iso_local", "ISO 8601 in the current time zone, to seconds."),
    iso("iso_local_h", "ISO 8601 in the current time zone, to hours."),
    iso("iso_local_h_nz", "ISO 8601 in the current time zone, to hours, with no offset.").camel("isoLocalHNZ"),
    iso("iso_local_m", "ISO 8601 in the current time zone, to minutes."),
    iso("iso_local_m_nz", "ISO 8601 in the current time zone, to minutes, with no offset.").camel("isoLocalMNZ"),
    iso("iso_local_ms", "ISO 8601 in the current time zone, to milliseconds."),
    iso("iso_local_ms_nz", "ISO 8601 in the current time zone, to milliseconds, with no offset.").camel("isoLocalMsNZ"),
    iso("iso_local_nz", "ISO 8601 in the current time zone, to seconds, with no offset.").camel("isoLocalNZ"),
    iso("iso_m", "ISO 8601 in `time_zone`, to minutes.").takes(ZONE),
    iso("iso_m_nz", "ISO 8601 in `time_zone`, to minutes, with no offset.").takes(ZONE).camel("isoMNZ"),
    iso("iso_ms", "ISO 8601 in `time_zone`, to milliseconds.").takes(ZONE),
    iso("iso_ms_nz", "ISO 8601 in `time_zone`, to milliseconds, with no offset.").takes(ZONE).camel("isoMsNZ"),
    iso("iso_nz", "ISO 8601 in `time_zone`, to seconds, with no offset.").takes(ZONE).camel("isoNZ"),
    iso("iso_utc", "ISO 8601 in UTC, to seconds."),
    iso("iso_utc_fz", "ISO 8601 in UTC, to seconds, with the offset even for a value that has no zone.").camel("isoUtcFZ"),
    iso("iso_utc_h", "ISO 8601 in UTC, to hours."),
    iso("iso_utc_h_nz", "ISO 8601 in UTC, to hours, with no offset.").camel("isoUtcHNZ"),
    iso("iso_utc_m", "ISO 8601 in UTC, to minutes."),
    iso("iso_utc_m_nz", "ISO 8601 in UTC, to minutes, with no offset.").camel("isoUtcMNZ"),
    iso("iso_utc_ms", "ISO 8601 in UTC, to milliseconds."),
    iso("iso_utc_ms_nz", "ISO 8601 in UTC, to milliseconds, with no offset.").camel("isoUtcMsNZ"),
    iso("iso_utc_nz", "ISO 8601 in UTC, to seconds, with no offset.").camel("isoUtcNZ"),
    dated("number_to_date", Number, Date, "Milliseconds since 1970 as a date."),
    dated("number_to_datetime", Number, Date, "Milliseconds since 1970 as a date-time."),
    dated("number_to_time", Number, Date, "Milliseconds since 1970 as a time."),
    dated("time", Any, Date, "A string parsed as a time, or a date value narrowed to a time.").may_take(&[("format", String)]),
    dated("time_if_unknown", Date, Date, "The value itself: a date's kind is always known here."),
];

//! The built-ins for dates.

use super::Type::{Any, Date, Number, String};
use super::{BuiltIn, Feature, Type};

const ZONE: &[(&str, Type)] = &[("time_zone", String)];

const fn dated(name: &'static str, operand: Type, result: Type, summary: &'static str) -> BuiltIn {
    BuiltIn::new(name, operand, result, summary).needs(Feature::Dates)
}

#[rustfmt::skip]
pub(super) const DATE: &[BuiltIn] = &[
    dated("date", Any, Date, "A string parsed as a date, or a date value narrowed to a date.").may_take(&[("format", String)]),
    dated("date_if_unknown", Date, Date, "The value itself: a date's kind is always known here."),
    dated("datetime", Any, Date, "A string parsed as a date-time, or a date value narrowed to a date-time.").may_take(&[("format", String)]),
    dated("datetime_if_unknown", Date, Date, "The value itself: a date's kind is always known here."),
    dated("iso", Date, String, "ISO 8601 in `time_zone`, to seconds.").takes(ZONE),
    dated("iso_h", Date, String, "ISO 8601 in `time_zone`, to hours.").takes(ZONE),
    dated("iso_h_nz", Date, String, "ISO 8601 in `time_zone`, to hours, with no offset.").takes(ZONE).camel("isoHNZ"),
    dated("iso_local", Date, String, "ISO 8601 in the current time zone, to seconds."),
    dated("iso_local_h", Date, String, "ISO 8601 in the current time zone, to hours."),
    dated("iso_local_h_nz", Date, String, "ISO 8601 in the current time zone, to hours, with no offset.").camel("isoLocalHNZ"),
    dated("iso_local_m", Date, String, "ISO 8601 in the current time zone, to minutes."),
    dated("iso_local_m_nz", Date, String, "ISO 8601 in the current time zone, to minutes, with no offset.").camel("isoLocalMNZ"),
    dated("iso_local_ms", Date, String, "ISO 8601 in the current time zone, to milliseconds."),
    dated("iso_local_ms_nz", Date, String, "ISO 8601 in the current time zone, to milliseconds, with no offset.").camel("isoLocalMsNZ"),
    dated("iso_local_nz", Date, String, "ISO 8601 in the current time zone, to seconds, with no offset.").camel("isoLocalNZ"),
    dated("iso_m", Date, String, "ISO 8601 in `time_zone`, to minutes.").takes(ZONE),
    dated("iso_m_nz", Date, String, "ISO 8601 in `time_zone`, to minutes, with no offset.").takes(ZONE).camel("isoMNZ"),
    dated("iso_ms", Date, String, "ISO 8601 in `time_zone`, to milliseconds.").takes(ZONE),
    dated("iso_ms_nz", Date, String, "ISO 8601 in `time_zone`, to milliseconds, with no offset.").takes(ZONE).camel("isoMsNZ"),
    dated("iso_nz", Date, String, "ISO 8601 in `time_zone`, to seconds, with no offset.").takes(ZONE).camel("isoNZ"),
    dated("iso_utc", Date, String, "ISO 8601 in UTC, to seconds."),
    dated("iso_utc_fz", Date, String, "ISO 8601 in UTC, to seconds, with the offset even for a value that has no zone.").camel("isoUtcFZ"),
    dated("iso_utc_h", Date, String, "ISO 8601 in UTC, to hours."),
    dated("iso_utc_h_nz", Date, String, "ISO 8601 in UTC, to hours, with no offset.").camel("isoUtcHNZ"),
    dated("iso_utc_m", Date, String, "ISO 8601 in UTC, to minutes."),
    dated("iso_utc_m_nz", Date, String, "ISO 8601 in UTC, to minutes, with no offset.").camel("isoUtcMNZ"),
    dated("iso_utc_ms", Date, String, "ISO 8601 in UTC, to milliseconds."),
    dated("iso_utc_ms_nz", Date, String, "ISO 8601 in UTC, to milliseconds, with no offset.").camel("isoUtcMsNZ"),
    dated("iso_utc_nz", Date, String, "ISO 8601 in UTC, to seconds, with no offset.").camel("isoUtcNZ"),
    dated("number_to_date", Number, Date, "Milliseconds since 1970 as a date."),
    dated("number_to_datetime", Number, Date, "Milliseconds since 1970 as a date-time."),
    dated("number_to_time", Number, Date, "Milliseconds since 1970 as a time."),
    dated("time", Any, Date, "A string parsed as a time, or a date value narrowed to a time.").may_take(&[("format", String)]),
    dated("time_if_unknown", Date, Date, "The value itself: a date's kind is always known here."),
];

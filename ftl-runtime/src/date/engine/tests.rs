//! Dates against recorded results of FreeMarker, and on random input.

use std::cmp::Ordering;
use std::time::{Duration, UNIX_EPOCH};

use jiff::civil;

use super::{DateFormatCache, format, format_with, parse, print};
use crate::output::Sink;
use crate::{Date, DateKind, ErrorKind, Number, OutputFormat, Result, Settings, builtins};

const KINDS: [DateKind; 3] = [DateKind::Date, DateKind::Time, DateKind::DateTime];

/// 2010-09-09T02:40:00.120Z
const INSTANT: Date = Date::from_millis(1_284_000_000_120, DateKind::DateTime);

/// The clock stands at the day of the samples, as years of two digits depend on it.
fn in_zone(id: &str) -> Settings {
    Settings::new().now(UNIX_EPOCH + Duration::from_secs(1_797_854_400)).time_zone(id).unwrap()
}

fn shown(settings: &Settings, date: Date, format: &str) -> Result<String> {
    let mut text = String::new();
    format_with(settings, date, format, None, &mut text).map(|()| text)
}

fn samples() -> impl Iterator<Item = [&'static str; 7]> {
    let lines = include_str!("samples.txt").lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split_terminator('|').collect::<Vec<_>>().try_into().unwrap())
}

#[test]
fn gives_the_results_of_freemarker() {
    for sample in samples().filter(|sample| cfg!(feature = "locales") || sample[1] == "en_US") {
        let [action, locale, zone, kind, format, input, expected] = sample;
        let settings = in_zone(zone).locale(locale).unwrap();
        let kind = KINDS.into_iter().find(|known| known.to_string().replace('-', "") == kind).unwrap();
        let result = match action {
            "format" => shown(&settings, Date::from_millis(input.parse().unwrap(), kind), format),
            _ => parse(&settings, input, kind, Some(format)).map(|date| date.millis(&settings).to_string()),
        };
        assert_eq!(result.as_deref().unwrap_or("error"), expected, "{sample:?}");
    }
}

#[test]
fn prints_in_the_current_or_a_cached_format_and_escapes() {
    static CACHE: DateFormatCache = DateFormatCache::new();
    let settings = Settings::new().datetime_format("'<'yyyy'>'").unwrap();
    let mut text = String::new();
    let mut sink = Sink::string(&mut text, usize::MAX);
    for format in [None, Some(("d&", Some(&CACHE))), Some(("d&", Some(&CACHE))), Some(("H", None))] {
        print(&settings, INSTANT, format, &mut sink, OutputFormat::HTML).unwrap();
    }
    sink.finish(Ok(())).unwrap();
    format(&Settings::new(), INSTANT, &mut text).unwrap();
    assert_eq!(text, "&lt;2010&gt;9&amp;9&amp;2Sep 9, 2010, 2:40:00 AM");
}

#[test]
fn a_long_format_works_within_the_size_limit() {
    let format = "MMMM é".repeat(100);
    assert_eq!(shown(&Settings::new(), INSTANT, &format).unwrap(), "September é".repeat(100));
    let error = shown(&Settings::new().max_value_size(1000), INSTANT, &format).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn an_unknown_zone_is_refused_from_rust_and_is_gmt_in_a_template() {
    assert!(Settings::new().time_zone("Europe/Atlantis").is_err());
    assert!(builtins::iso(&Settings::new(), INSTANT, &"UTC+1".into()).is_err());
    let mut settings = Settings::new();
    for (id, known_as) in [("Europe/Atlantis", "GMT"), ("GMT+1", "GMT+01:00"), ("PST", "PST")] {
        settings.set_time_zone(id).unwrap();
        assert_eq!(settings.time_zone_id(), known_as);
    }
}

#[test]
fn the_iso_built_ins_choose_zone_accuracy_and_offset() {
    let settings = in_zone("Asia/Kolkata");
    assert_eq!(&*builtins::iso_utc_ms(&settings, INSTANT).unwrap(), "2010-09-09T02:40:00.12Z");
    assert_eq!(&*builtins::iso_local_h(&settings, INSTANT).unwrap(), "2010-09-09T08+05:30");
    assert_eq!(&*builtins::iso_m_nz(&settings, INSTANT, &"GMT-3".into()).unwrap(), "2010-09-08T23:40");
}

#[test]
fn a_number_is_rounded_to_milliseconds() {
    let settings = Settings::new();
    let millis =
        |number| builtins::number_to_time(&settings, &number).ok().map(|date| date.millis(&settings));
    assert_eq!([25, -25, -24].map(|tenths| millis(Number::decimal(tenths, 1))), [3, -3, -2].map(Some));
    assert_eq!(
        [-2.5, f64::NAN, f64::INFINITY].map(|float| millis(float.into())),
        [-2, 0, i64::MAX].map(Some)
    );
    assert_eq!(millis(u64::MAX.into()), None);
}

#[test]
fn a_value_with_no_zone_shows_the_same_fields_everywhere() {
    let both = civil::date(1500, 3, 1).at(0, 30, 0, 0);
    for settings in ["UTC", "America/Los_Angeles", "Asia/Tokyo"].map(in_zone) {
        assert_eq!(shown(&settings, Date::from(&both), "y-M-d H:m").unwrap(), "1500-3-1 0:30");
        assert_eq!(shown(&settings, Date::from(&both), "iso").unwrap(), "1500-03-01T00:30:00");
        assert_eq!(&*builtins::iso_utc(&settings, Date::from(&both.date())).unwrap(), "1500-03-01");
        assert_eq!(&*builtins::iso_utc(&settings, Date::from(&both.time())).unwrap(), "00:30:00");
    }
}

#[test]
fn a_value_with_no_zone_is_an_instant_in_the_current_one() {
    let (settings, local) = (in_zone("Asia/Tokyo"), civil::date(2010, 9, 9).at(11, 40, 0, 120_000_000));
    assert_eq!(Date::from(&local).compare(&INSTANT, &settings).unwrap(), Ordering::Equal);
    assert_eq!(&*builtins::iso_utc(&settings, Date::from(&local)).unwrap(), "2010-09-09T02:40:00Z");
    assert_eq!(&*builtins::iso_utc_fz(&settings, Date::from(&local.time())).unwrap(), "02:40:00Z");
}

/// Checks half a millisecond before 1970, as an instant and as a date-time with no zone.
fn assert_just_before_1970(instant: Date, zoneless: Date) {
    let settings = in_zone("GMT+1");
    assert_eq!(shown(&settings, instant, "iso").unwrap(), "1970-01-01T00:59:59.999+01:00");
    assert_eq!(shown(&settings, zoneless, "iso").unwrap(), "1969-12-31T23:59:59.999");
}

#[test]
fn takes_the_types_of_jiff() {
    let at = jiff::Timestamp::from_microsecond(-500).unwrap().to_zoned_datetime(jiff::tz::TimeZone::UTC);
    assert_just_before_1970(Date::from(&at), Date::from(&at.datetime()));
}

#[test]
#[cfg(feature = "chrono")]
fn takes_the_types_of_chrono() {
    let at = chrono::DateTime::from_timestamp_micros(-500).unwrap();
    assert_just_before_1970(Date::from(&at), Date::from(&at.naive_utc()));
}

#[test]
#[cfg(feature = "time")]
fn takes_the_types_of_time() {
    let at = time::OffsetDateTime::from_unix_timestamp_nanos(-500_000).unwrap();
    assert_just_before_1970(Date::from(&at), Date::from(&time::PrimitiveDateTime::new(at.date(), at.time())));
}

#[test]
fn no_format_and_no_text_causes_a_panic() {
    const PIECES: [&str; 16] = [
        "",
        "'",
        "é",
        "😀",
        "-",
        ":",
        " ",
        "0",
        "2147483647",
        "99999999999",
        "GMT+",
        "Z",
        "Y",
        "w",
        "F",
        "zzzz",
    ];

    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    let mut accepted = 0;
    for [action, _, zone, _, format, input, result] in samples() {
        let settings = in_zone(zone);
        for _ in 0..60 {
            let mut texts = [format, if action == "format" { result } else { input }].map(str::to_owned);
            for _ in 0..=below(3) {
                let text = &mut texts[below(3).min(1)];
                let at = below(text.len() + 1);
                if text.is_char_boundary(at) {
                    text.insert_str(at, PIECES[below(PIECES.len())]);
                }
            }
            let ([format, text], kind) = (&texts, KINDS[below(3)]);
            let extreme = Date::from_millis([i64::MIN, i64::MAX][below(2)], kind);
            let is_valid_format = shown(&settings, extreme, format).is_ok();
            if let Ok(date) = parse(&settings, text, kind, Some(format)) {
                assert!(is_valid_format && shown(&settings, date, format).is_ok(), "{texts:?}");
                accepted += 1;
            }
        }
    }
    assert!(accepted > 500, "only {accepted} texts got to the end of a parser");
}

//! No date format, text or time zone makes formatting or parsing panic.

#![no_main]

use ftl_runtime::date::{format_with, parse};
use ftl_runtime::{Date, DateKind, Settings};

const INSTANTS: [i64; 5] = [i64::MIN, -12_219_292_800_001, 0, 1_711_846_800_123, i64::MAX];

// The lines are a format, a text to parse and a time zone.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut lines = input.splitn(3, '\n');
    let [pattern, text, zone] = [(); 3].map(|()| lines.next().unwrap_or_default());
    let settings = Settings::new().time_zone(zone).unwrap_or_default();
    let is_valid = ftl_formats::check_date_format(pattern).is_ok();
    for kind in [DateKind::Date, DateKind::Time, DateKind::DateTime] {
        let parsed = parse(&settings, text, kind, Some(pattern)).ok();
        for date in INSTANTS.map(|millis| Date::from_millis(millis, kind)).into_iter().chain(parsed) {
            let mut written = String::new();
            let is_written = format_with(&settings, date, pattern, None, &mut written).is_ok();
            // As in FreeMarker, only a date-time needs the second word of `long_short` to be a style.
            assert!(
                is_written == is_valid || (is_valid && kind == DateKind::DateTime && pattern.contains('_'))
            );
            // Most formats lose something, so the text need not read back as the same date.
            if let Ok(read) = parse(&settings, &written, kind, Some(pattern)) {
                assert_eq!(read.kind(), kind);
            }
        }
    }
});

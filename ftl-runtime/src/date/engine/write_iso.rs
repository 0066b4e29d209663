//! Writing a date as ISO 8601 or XML Schema does.

use ftl_formats::{IsoAccuracy, IsoFormat, IsoSwitch};

use super::calendar::{Calendar, MINUTE, SECOND, WallClock};
use super::writer::{Writer, pair};
use super::zone::Zone;
use crate::date::{Date, DateKind};

pub(super) fn write(date: Date, format: IsoFormat, zone: &Zone, out: &mut Writer<'_>) {
    let applies =
        |switch| switch == IsoSwitch::Always || (switch == IsoSwitch::IfZoned && !date.is_zoneless());
    let (clock, offset) = match (applies(format.utc), date.is_zoneless()) {
        (true, true) => (WallClock::at(zone.instant_showing(date.millis), 0), 0),
        (true, false) => (WallClock::at(date.millis, 0), 0),
        (false, true) => (WallClock::at(date.millis, 0), zone.offset_showing(date.millis).millis),
        (false, false) => {
            let offset = zone.offset_at(date.millis).millis;
            (WallClock::at(date.millis, offset), offset)
        }
    };
    if date.kind() != DateKind::Time {
        write_day(clock.day, format.xml_schema, out);
    }
    if date.kind() == DateKind::DateTime {
        out.push("T");
    }
    if date.kind() != DateKind::Date {
        write_time(clock.time, format.accuracy, out);
    }
    // ISO 8601 has no offset for a day alone.
    if applies(format.offset) && (date.kind() != DateKind::Date || format.xml_schema) {
        write_offset(offset, out);
    }
}

fn write_day(day: i64, xml_schema: bool, out: &mut Writer<'_>) {
    let date = Calendar::Gregorian.date_of(day);
    // XML Schema has no year 0.
    let year = if xml_schema && date.year <= 0 { date.year - 1 } else { date.year };
    match year {
        0..10_000 => out.push_word(pair(year / 100) | pair(year % 100) << 16, 4),
        10_000.. => out.push_number(year, 4, '0'),
        _ => {
            out.push("-");
            out.push_number(-year, 1, '0');
        }
    }
    out.push_word(u64::from_le_bytes(*b"-\0\0-\0\0\0\0") | pair(date.month) << 8 | pair(date.day) << 32, 6);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_time(time: i64, accuracy: IsoAccuracy, out: &mut Writer<'_>) {
    // Narrow and unsigned division is faster.
    let seconds = time as u32 / SECOND as u32;
    let [hour, minute, second] =
        [seconds / 3600, seconds / 60 % 60, seconds % 60].map(|field| pair(field.into()));
    let shown = usize::from(accuracy >= IsoAccuracy::Minutes) + usize::from(accuracy >= IsoAccuracy::Seconds);
    out.push_word(u64::from_le_bytes(*b"\0\0:\0\0:\0\0") | hour | minute << 24 | second << 48, 2 + 3 * shown);
    let millis = time % SECOND;
    let (fraction, digits) = match accuracy {
        IsoAccuracy::Fraction if millis == 0 => return,
        IsoAccuracy::Fraction if millis % 100 == 0 => (millis / 100, 1),
        IsoAccuracy::Fraction if millis % 10 == 0 => (millis / 10, 2),
        IsoAccuracy::Fraction | IsoAccuracy::Milliseconds => (millis, 3),
        _ => return,
    };
    out.push(".");
    out.push_number(fraction, digits, '0');
}

fn write_offset(offset: i64, out: &mut Writer<'_>) {
    if offset == 0 {
        return out.push("Z");
    }
    out.push(if offset < 0 { "-" } else { "+" });
    let accuracy = if offset % MINUTE == 0 { IsoAccuracy::Minutes } else { IsoAccuracy::Seconds };
    write_time(offset.abs(), accuracy, out);
}

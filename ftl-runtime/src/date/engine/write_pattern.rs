//! Writing a date as a pattern says.

use ftl_formats::{DateField, DatePattern};

use super::calendar::{
    Calendar, HOUR, MINUTE, SECOND, WallClock, YearMonthDay, first_week_start, long_eras, weekday,
};
use super::writer::Writer;
use super::zone::Zone;
use crate::date::Date;
use crate::locale::{DateSymbols, EN_US};

/// A value as the people of one place see it.
struct Local<'a> {
    clock: WallClock,
    date: YearMonthDay,
    calendar: Calendar,
    zone: &'a Zone,
    /// Not an `Offset`, whose copy right after its parts are written would stall the processor.
    offset: i64,
    is_daylight: bool,
    is_nameless: bool,
    symbols: &'a DateSymbols,
}

pub(super) fn write(
    date: Date,
    pattern: &DatePattern,
    zone: &Zone,
    symbols: &DateSymbols,
    out: &mut Writer<'_>,
) {
    let local = Local::new(date, zone, symbols);
    for part in &pattern.fields {
        out.push(&part.prefix);
        let stands_alone = part.field == DateField::Month && pattern.fields.len() == 1;
        local.write(if stands_alone { DateField::StandaloneMonth } else { part.field }, part.width, out);
    }
    out.push(&pattern.suffix);
}

impl<'a> Local<'a> {
    #[inline]
    fn new(date: Date, zone: &'a Zone, symbols: &'a DateSymbols) -> Self {
        let (offset, shift, calendar) = if date.is_zoneless() {
            (zone.offset_showing(date.millis), 0, Calendar::Gregorian)
        } else {
            let offset = zone.offset_at(date.millis);
            (offset, offset.millis, Calendar::Historical)
        };
        let clock = WallClock::at(date.millis, shift);
        let date = match date.civil() {
            Some((year, month, day)) => {
                YearMonthDay { year: year.into(), month: month.into(), day: day.into() }
            }
            None => calendar.date_of(clock.day),
        };
        Self {
            clock,
            date,
            calendar,
            zone,
            offset: offset.millis,
            is_daylight: offset.daylight,
            is_nameless: offset.is_nameless,
            symbols,
        }
    }

    /// The other fields are out of line, or the optimiser would compute them all before the loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, field: DateField, width: usize, out: &mut Writer<'_>) {
        let (symbols, YearMonthDay { year, month, day }) = (self.symbols, self.date);
        let number = match field {
            DateField::Month | DateField::StandaloneMonth if width < 3 => month,
            DateField::Month => return out.push(name(&symbols.short_months, &symbols.months, width, month)),
            DateField::Day => day,
            DateField::Year if year > 0 && width != 2 && symbols.year_offset == 0 => year,
            DateField::Hour0To23 | DateField::Minute | DateField::Second => self.time_field(field),
            _ => return self.write_other(field, width, out),
        };
        out.push_number(number, width, symbols.zero_digit);
    }

    /// The hour from 0 to 23, the minute or the second. Narrow and unsigned division is faster.
    #[inline(never)]
    fn time_field(&self, field: DateField) -> i64 {
        let seconds = self.clock.time as u32 / SECOND as u32;
        i64::from(match field {
            DateField::Hour0To23 => seconds / 3600,
            DateField::Minute => seconds / 60 % 60,
            _ => seconds % 60,
        })
    }

    #[inline(never)]
    fn write_other(&self, field: DateField, width: usize, out: &mut Writer<'_>) {
        let (symbols, WallClock { day, time }) = (self.symbols, self.clock);
        let YearMonthDay { year, month, .. } = self.date;
        let number = match field {
            DateField::Month | DateField::StandaloneMonth => {
                return out.push(name(
                    &symbols.short_standalone_months,
                    &symbols.standalone_months,
                    width,
                    month,
                ));
            }
            DateField::WeekdayName => {
                return out.push(name(&symbols.short_weekdays, &symbols.weekdays, width, weekday(day)));
            }
            DateField::Era if width >= 4 => return out.push(long_eras(symbols)[usize::from(year > 0)]),
            DateField::Era => return out.push(symbols.eras[usize::from(year > 0)]),
            DateField::AmPm => return out.push(symbols.am_pm[usize::from(time >= 12 * HOUR)]),
            DateField::ZoneName => return self.write_zone_name(width >= 4, out),
            DateField::Offset => return write_offset(self.offset, Some(""), out),
            DateField::IsoOffset => return self.write_iso_offset(width, out),
            DateField::Year => self.year_to_show(if year > 0 { year } else { 1 - year }, width, out),
            DateField::WeekYear => self.year_to_show(self.week_of_year().0, width, out),
            DateField::WeekOfYear => self.week_of_year().1,
            DateField::WeekOfMonth => self.week_counted_from(self.calendar.month_start(year, month)),
            DateField::DayOfYear => day - self.calendar.month_start(year, 1) + 1,
            DateField::Day => self.date.day,
            DateField::WeekdayInMonth => (day - self.calendar.month_start(year, month)) / 7 + 1,
            DateField::WeekdayNumber => weekday(day),
            DateField::Hour0To23 | DateField::Minute | DateField::Second => self.time_field(field),
            DateField::Hour1To24 => (time / HOUR + 23) % 24 + 1,
            DateField::Hour0To11 => time / HOUR % 12,
            DateField::Hour1To12 => (time / HOUR + 11) % 12 + 1,
            DateField::Millisecond => time % SECOND,
        };
        out.push_number(number, width, symbols.zero_digit);
    }

    /// Writes the year's sign and gives its digits.
    fn year_to_show(&self, year: i64, width: usize, out: &mut Writer<'_>) -> i64 {
        let year = year + i64::from(self.symbols.year_offset);
        if year < 0 {
            out.push(self.symbols.minus);
        }
        if width == 2 { year.abs() % 100 } else { year.abs() }
    }

    fn week_counted_from(&self, start: i64) -> i64 {
        (self.clock.day - first_week_start(start, self.symbols)).div_euclid(7) + 1
    }

    /// The year that the week belongs to, and its number in that year.
    fn week_of_year(&self) -> (i64, i64) {
        [self.date.year + 1, self.date.year, self.date.year - 1]
            .into_iter()
            .map(|year| (year, self.week_counted_from(self.calendar.month_start(year, 1))))
            .find(|(_, week)| *week > 0)
            .unwrap_or_default()
    }

    fn write_iso_offset(&self, width: usize, out: &mut Writer<'_>) {
        match (self.offset, width) {
            (0, _) => out.push("Z"),
            (offset, 1) => write_offset(offset, None, out),
            (offset, 2) => write_offset(offset, Some(""), out),
            (offset, _) => write_offset(offset, Some(":"), out),
        }
    }

    fn write_zone_in_digits(&self, out: &mut Writer<'_>) {
        out.push("GMT");
        write_offset(self.offset, Some(":"), out);
    }

    fn write_zone_name(&self, long: bool, out: &mut Writer<'_>) {
        if self.is_nameless {
            return self.write_zone_in_digits(out);
        }
        if let Some(name) = self.symbols.zone_name(self.zone.id(), self.is_daylight, long) {
            return out.push(name);
        }
        let (local, english, length) = (self.symbols, EN_US.dates(), usize::from(long));
        let name = match self.zone {
            Zone::Utc => english.utc_names[length],
            Zone::Gmt => english.gmt_names[length],
            Zone::Fixed { .. } => self.zone.id(),
            Zone::Region(region) => {
                let Some(names) = &region.names else { return self.write_zone_in_digits(out) };
                let name = if self.is_daylight { &names.daylight } else { &names.standard };
                if long { name.long } else { name.short }
            }
        };
        out.push(if name == english.utc_names[length] {
            local.utc_names[length]
        } else if name == english.gmt_names[length] {
            local.gmt_names[length]
        } else {
            name
        });
    }
}

/// The short or long name with this number, from 1.
#[inline]
fn name(short: &[&'static str], long: &[&'static str], width: usize, number: i64) -> &'static str {
    let names = if width < 4 { short } else { long };
    names.get(number as usize - 1).copied().unwrap_or_default()
}

/// A sign and the hours, then the minutes if there is something to separate them with.
fn write_offset(offset: i64, separator: Option<&str>, out: &mut Writer<'_>) {
    let minutes = offset / MINUTE;
    out.push(if minutes < 0 { "-" } else { "+" });
    out.push_pair(minutes.abs() / 60);
    if let Some(separator) = separator {
        out.push(separator);
        out.push_pair(minutes.abs() % 60);
    }
}

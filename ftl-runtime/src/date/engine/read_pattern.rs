//! Reading a date as a pattern says, leniently: text may follow it, and fields may overflow.

use ftl_formats::{DateField, DatePattern, DatePatternField};

use super::calendar::{Calendar, HOUR, MINUTE, WallClock, long_eras};
use super::fields::{Fields, Slot};
use super::scanner::Scanner;
use super::zone::Zone;
use super::zone_names::ZoneNames;
use crate::Settings;
use crate::date::Date;
use crate::locale::DateSymbols;

/// A year of two digits lies in the century that began this many years ago.
const YEARS_BACK: i64 = 80;
/// What that is counted from on a target that has no clock: the start of 2027.
const WITHOUT_CLOCK: i64 = 1_798_761_600_000;

/// The zeros of the digits that are read in any locale: ASCII, Arabic, Persian, Devanagari, full-width.
const ZEROS: [char; 5] = ['0', '\u{660}', '\u{6f0}', '\u{966}', '\u{ff10}'];

/// What the text says about its time zone.
#[derive(Clone, Copy)]
enum StatedZone {
    Nothing,
    Offset(i64),
    /// One of the current zone's names, and how far its clocks go forward.
    Season {
        daylight: bool,
        saving: i64,
    },
}

/// The longest name of a zone that the text starts with: what follows it, and what it says.
struct Longest<'a> {
    start: Scanner<'a>,
    found: Option<(Scanner<'a>, StatedZone)>,
}

impl Longest<'_> {
    fn offer<'n>(&mut self, names: impl IntoIterator<Item = &'n str>, stated: StatedZone) {
        for name in names {
            let mut rest = self.start;
            if rest.eat_in_any_case(name) && self.found.is_none_or(|(best, _)| rest.0.len() < best.0.len()) {
                self.found = Some((rest, stated));
            }
        }
    }
}

struct Reader<'a> {
    text: Scanner<'a>,
    settings: &'a Settings,
    symbols: &'a DateSymbols,
    fields: Fields,
    stated_zone: StatedZone,
    /// The instant before which a year of two digits belongs to the next century.
    century_start: Option<i64>,
}

/// The instant that the text names, if it fits the pattern.
pub(super) fn read(text: &str, pattern: &DatePattern, settings: &Settings) -> Option<i64> {
    let mut reader = Reader {
        text: Scanner(text),
        settings,
        symbols: settings.locale.get().dates(),
        fields: Fields::default(),
        stated_zone: StatedZone::Nothing,
        century_start: None,
    };
    for (index, part) in pattern.fields.iter().enumerate() {
        let next = pattern.fields.get(index + 1);
        reader.text.expect(&part.prefix)?;
        reader.field(part, next.is_some_and(|next| next.prefix.is_empty() && next.is_numeric()))?;
    }
    reader.text.expect(&pattern.suffix)?;
    if reader.text.0.len() == text.len() {
        return None;
    }
    let instant = reader.instant()?;
    if reader.century_start.is_some_and(|start| instant < start) {
        reader.fields.add_century();
        return reader.instant();
    }
    Some(instant)
}

impl Reader<'_> {
    /// A number that touches the next one is only as wide as its letters. Others take every digit.
    fn field(&mut self, part: &DatePatternField, touches_next: bool) -> Option<()> {
        if !part.is_numeric() {
            return self.word(part);
        }
        let blanks = self.text.blanks();
        let limit = if touches_next { part.width.checked_sub(blanks)? } else { usize::MAX };
        let (number, digits) = self.number(limit)?;
        let is_short_year = part.width <= 2 && digits == Some(2);
        let (slot, value) = match part.field {
            DateField::Year => (Slot::Year, self.year(number, is_short_year)),
            DateField::WeekYear => (Slot::WeekYear, self.year(number, is_short_year)),
            DateField::WeekOfYear => (Slot::WeekOfYear, number),
            DateField::WeekOfMonth => (Slot::WeekOfMonth, number),
            DateField::DayOfYear => (Slot::DayOfYear, number),
            DateField::Day => (Slot::Day, number),
            DateField::WeekdayInMonth => (Slot::WeekdayInMonth, number),
            // Outside its range, the number counts from Sunday as 1.
            DateField::WeekdayNumber if !(1..=7).contains(&number) => (Slot::Weekday, number - 1),
            DateField::WeekdayNumber => (Slot::Weekday, number),
            DateField::Hour1To24 if number == 24 => (Slot::Hour, 0),
            DateField::Hour0To23 | DateField::Hour1To24 => (Slot::Hour, number),
            DateField::Hour1To12 if number == 12 => (Slot::HourOfHalf, 0),
            DateField::Hour0To11 | DateField::Hour1To12 => (Slot::HourOfHalf, number),
            DateField::Minute => (Slot::Minute, number),
            DateField::Second => (Slot::Second, number),
            DateField::Millisecond => (Slot::Millisecond, number),
            _ => (Slot::Month, number),
        };
        self.fields.set(slot, value);
        Some(())
    }

    /// A number of at most `limit` characters and, if it has no sign, how many digits it has.
    fn number(&mut self, limit: usize) -> Option<(i64, Option<usize>)> {
        let negative = self.text.eat(self.symbols.minus);
        let (mut number, mut digits) = (0_i32, 0);
        while digits + usize::from(negative) < limit
            && let Some(digit) = self.digit()
        {
            number = number.checked_mul(10)?.checked_add_unsigned(digit)?;
            digits += 1;
        }
        let number = i64::from(number);
        (digits > 0).then_some(if negative { (-number, None) } else { (number, Some(digits)) })
    }

    fn digit(&mut self) -> Option<u32> {
        let mut rest = self.text.0.chars();
        let next = u32::from(rest.next()?);
        let zeros = ZEROS.into_iter().chain([self.symbols.zero_digit]);
        let digit = zeros.map(|zero| next.wrapping_sub(zero.into())).find(|digit| *digit < 10)?;
        self.text.0 = rest.as_str();
        Some(digit)
    }

    fn year(&mut self, number: i64, is_short: bool) -> i64 {
        let number = number - i64::from(self.symbols.year_offset);
        if !is_short {
            return number;
        }
        let now = WallClock::at(Date::present(self.settings).map_or(WITHOUT_CLOCK, |now| now.millis), 0);
        let today = Calendar::Gregorian.date_of(now.day);
        let first_year = today.year - YEARS_BACK;
        let year = first_year + (number - first_year).rem_euclid(100);
        if year == first_year {
            let day = Calendar::Gregorian.month_start(first_year, today.month) + today.day - 1;
            self.century_start = WallClock { day, ..now }.millis();
        }
        year
    }

    fn word(&mut self, part: &DatePatternField) -> Option<()> {
        let symbols = self.symbols;
        let months: [&[&str]; 4] = [
            &symbols.months,
            &symbols.standalone_months,
            &symbols.short_months,
            &symbols.short_standalone_months,
        ];
        let (slot, first, lists): (_, _, &[&[&str]]) = match part.field {
            DateField::Era => (Slot::Era, 0, &[&long_eras(symbols), &symbols.eras]),
            DateField::AmPm => (Slot::HalfOfDay, 0, &[&symbols.am_pm]),
            DateField::WeekdayName => (Slot::Weekday, 1, &[&symbols.weekdays, &symbols.short_weekdays]),
            DateField::Month | DateField::StandaloneMonth => (Slot::Month, 1, &months),
            DateField::IsoOffset => return self.iso_offset(part.width).map(|zone| self.stated_zone = zone),
            _ => return self.any_zone().map(|zone| self.stated_zone = zone),
        };
        let index = lists.iter().find_map(|names| self.text.one_of(names))?;
        self.fields.set(slot, first + index);
        Some(())
    }

    fn iso_offset(&mut self, width: usize) -> Option<StatedZone> {
        self.text.blanks();
        if self.text.eat("Z") {
            return Some(StatedZone::Offset(0));
        }
        let (sign, hours) = (self.text.sign()?, self.text.pair(23)?);
        if width == 3 {
            self.text.expect(":")?;
        }
        let minutes = if width == 1 { 0 } else { self.text.pair(59)? };
        Some(StatedZone::Offset(sign * (hours * HOUR + minutes * MINUTE)))
    }

    /// `+0100`, `GMT+1:00` or a name.
    fn any_zone(&mut self) -> Option<StatedZone> {
        self.text.blanks();
        if self.text.0.starts_with(['+', '-']) {
            return self.iso_offset(2);
        }
        if !self.text.eat_in_any_case("GMT") {
            return self.zone_name();
        }
        let Some(sign) = self.text.sign() else { return Some(StatedZone::Offset(0)) };
        let hours = self.text.digits(2).parse::<i64>().ok().filter(|hours| *hours < 24)?;
        self.text.expect(":")?;
        Some(StatedZone::Offset(sign * (hours * HOUR + self.text.pair(59)? * MINUTE)))
    }

    /// The longest name counts, since `EAST` also starts `Easter Island Summer Time`. The current
    /// zone has the first claim to a name that several zones share.
    fn zone_name(&mut self) -> Option<StatedZone> {
        let mut best = Longest { start: self.text, found: None };
        if let Zone::Region(region) = self.settings.dates.state.zone
            && let Some(names) = &region.names
        {
            let season = |daylight: bool| {
                if (daylight && region.saving == 0) || names.standard.short == names.daylight.short {
                    return StatedZone::Nothing;
                }
                StatedZone::Season { daylight, saving: if region.saving == 0 { HOUR } else { region.saving } }
            };
            for (daylight, long) in [(false, true), (false, false), (true, true), (true, false)] {
                best.offer(self.symbols.zone_name(region.id, daylight, long), season(daylight));
            }
            best.offer([names.standard.long, names.standard.short], season(false));
            best.offer([names.daylight.long, names.daylight.short], season(true));
        }
        best.offer(self.symbols.utc_names.into_iter().chain(self.symbols.gmt_names), StatedZone::Offset(0));
        if best.found.is_none_or(|(rest, _)| rest.0.starts_with(char::is_alphabetic)) {
            for name in ZoneNames::all().flat_map(|names| [names.standard, names.daylight]) {
                best.offer([name.long, name.short], StatedZone::Offset(name.offset));
            }
        }
        let (rest, stated) = best.found?;
        self.text = rest;
        Some(stated)
    }

    fn instant(&self) -> Option<i64> {
        let wall_clock = self.fields.wall_clock(self.symbols).millis()?;
        let usual = self.settings.dates.state.zone.offset_showing(wall_clock);
        wall_clock.checked_sub(match self.stated_zone {
            StatedZone::Nothing => usual.millis,
            StatedZone::Offset(offset) => offset,
            StatedZone::Season { daylight, saving } => {
                usual.millis + saving * (i64::from(daylight) - i64::from(usual.daylight))
            }
        })
    }
}

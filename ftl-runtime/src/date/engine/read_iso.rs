//! Reading ISO 8601 and XML Schema dates, strictly.

use ftl_formats::{IsoFormat, IsoSwitch};

use super::calendar::{Calendar, DAY, HOUR, MINUTE, SECOND, WallClock};
use super::scanner::Scanner;
use super::zone::Zone;
use crate::date::DateKind;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    XmlSchema,
    /// ISO 8601 with `-` and `:`.
    Extended,
    /// ISO 8601 without them.
    Basic,
}

/// The instant that the text names, if it is well formed and there is one.
pub(super) fn read(text: &str, kind: DateKind, format: IsoFormat, zone: &Zone) -> Option<i64> {
    let zone = if format.utc == IsoSwitch::Never { zone } else { &Zone::Utc };
    let read = |notation| Reader { text: Scanner(text), notation }.instant(kind, zone);
    if format.xml_schema {
        read(Notation::XmlSchema)
    } else {
        read(Notation::Extended).or_else(|| read(Notation::Basic))
    }
}

struct Reader<'a> {
    text: Scanner<'a>,
    notation: Notation,
}

impl Reader<'_> {
    fn instant(mut self, kind: DateKind, zone: &Zone) -> Option<i64> {
        let day = if kind == DateKind::Time { 0 } else { self.day()? };
        if kind == DateKind::DateTime {
            self.text.expect("T")?;
        }
        let time = if kind == DateKind::Date { 0 } else { self.time()? };
        let wall_clock = WallClock::new(day, time).millis()?;
        if self.text.0.is_empty() {
            let offset = zone.offset_showing(wall_clock).millis;
            // A time that the clocks skip is refused.
            return wall_clock
                .checked_sub(offset)
                .filter(|instant| zone.offset_at(*instant).millis == offset);
        }
        let offset = self.offset()?;
        let may_have_offset = kind != DateKind::Date || self.notation == Notation::XmlSchema;
        wall_clock.checked_sub(offset).filter(|_| may_have_offset && self.text.0.is_empty())
    }

    fn day(&mut self) -> Option<i64> {
        let year = self.year()?;
        self.separator("-")?;
        let month = self.text.pair(12)?;
        self.separator("-")?;
        let day_of_month = self.text.pair(31)?;
        let day = Calendar::Gregorian.month_start(year, month) + day_of_month - 1;
        (Calendar::Gregorian.date_of(day).month == month).then_some(day)
    }

    fn year(&mut self) -> Option<i64> {
        let negative = self.text.eat("-");
        let available = { self.text }.digits(usize::MAX).len();
        let (length, least) = match self.notation {
            Notation::XmlSchema => (available, 1),
            Notation::Extended => (available, 4),
            Notation::Basic => (available.checked_sub("MMdd".len())?, 4),
        };
        let year = i64::from(self.text.digits(length).parse::<i32>().ok().filter(|_| length >= least)?);
        match (self.notation, negative) {
            (Notation::XmlSchema, _) if year == 0 => None,
            (Notation::XmlSchema, true) => Some(1 - year),
            (_, true) => Some(-year),
            (_, false) => Some(year),
        }
    }

    /// `24:00:00` is the end of the day.
    fn time(&mut self) -> Option<i64> {
        let mut time = self.text.pair(24)? * HOUR;
        if self.has_next_unit() {
            time += self.next_unit()? * MINUTE;
            if self.has_next_unit() {
                time += self.next_unit()? * SECOND + self.fraction()?;
            }
        }
        (time <= DAY).then_some(time)
    }

    fn fraction(&mut self) -> Option<i64> {
        if !(self.text.eat(".") || (self.notation != Notation::XmlSchema && self.text.eat(","))) {
            return Some(0);
        }
        let digits = self.text.digits(usize::MAX);
        let millis = digits.bytes().zip([100, 10, 1]).map(|(digit, unit)| i64::from(digit - b'0') * unit);
        (!digits.is_empty()).then(|| millis.sum())
    }

    fn offset(&mut self) -> Option<i64> {
        if self.text.eat("Z") {
            return Some(0);
        }
        let (sign, hours) = (self.text.sign()?, self.text.pair(23)?);
        let minutes = if self.has_next_unit() { self.next_unit()? } else { 0 };
        Some(sign * (hours * HOUR + minutes * MINUTE))
    }

    /// Whether minutes or seconds come next. XML Schema never leaves them out.
    fn has_next_unit(&self) -> bool {
        match self.notation {
            Notation::XmlSchema => true,
            Notation::Extended => self.text.0.starts_with(':'),
            Notation::Basic => self.text.at_digit(),
        }
    }

    fn next_unit(&mut self) -> Option<i64> {
        self.separator(":")?;
        self.text.pair(59)
    }

    fn separator(&mut self, separator: &str) -> Option<()> {
        if self.notation == Notation::Basic { Some(()) } else { self.text.expect(separator) }
    }
}

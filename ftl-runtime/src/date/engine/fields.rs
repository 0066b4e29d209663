//! Making one moment of the fields that a pattern has read, which may be too few or too many.

use super::calendar::{
    Calendar, HOUR, MINUTE, REFORM_DAY, REFORM_YEAR, SECOND, WallClock, first_week_start, weekday_on_or_after,
};
use crate::locale::DateSymbols;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    Era,
    Year,
    WeekYear,
    Month,
    Day,
    DayOfYear,
    WeekOfYear,
    WeekOfMonth,
    WeekdayInMonth,
    Weekday,
    HalfOfDay,
    HourOfHalf,
    Hour,
    Minute,
    Second,
    Millisecond,
}

#[derive(Default)]
pub(super) struct Fields {
    /// By slot: when it was read, counting from 1, and its value.
    slots: [Option<(usize, i64)>; Slot::Millisecond as usize + 1],
    count: usize,
}

impl Fields {
    pub(super) fn set(&mut self, slot: Slot, value: i64) {
        self.count += 1;
        self.slots[slot as usize] = Some((self.count, value));
    }

    pub(super) fn add_century(&mut self) {
        for slot in [Slot::Year, Slot::WeekYear] {
            if let Some((_, year)) = &mut self.slots[slot as usize] {
                *year += 100;
            }
        }
    }

    fn get(&self, slot: Slot) -> Option<i64> {
        self.slots[slot as usize].map(|(_, value)| value)
    }

    fn turn(&self, slot: Slot) -> Option<usize> {
        self.slots[slot as usize].map(|(turn, _)| turn)
    }

    /// When the second of two fields that belong together was read.
    fn turn_of_pair(&self, first: Slot, second: Slot) -> Option<usize> {
        Some(self.turn(first)?.max(self.turn(second)?))
    }

    /// What is missing comes from midnight on 1 January 1970. Of two rivals, the later one counts.
    pub(super) fn wall_clock(&self, symbols: &DateSymbols) -> WallClock {
        let time = self.time();
        if self.turn(Slot::WeekYear) > self.turn(Slot::Year) {
            let start = Calendar::Historical.month_start(self.get(Slot::WeekYear).unwrap_or(1970), 1);
            return WallClock::new(self.day_in_week(start, Slot::WeekOfYear, symbols), time);
        }
        let year = self.get(Slot::Year).unwrap_or(1970);
        let year = if self.get(Slot::Era) == Some(0) { 1 - year } else { year };
        let deciding = self.deciding_slot();
        let [julian, gregorian] = [Calendar::Julian, Calendar::Gregorian]
            .map(|calendar| WallClock::new(self.day(calendar, year, deciding, symbols), time));
        let is_julian = match year {
            ..REFORM_YEAR => julian.day < REFORM_DAY,
            REFORM_YEAR if matches!(deciding, Slot::DayOfYear | Slot::WeekOfYear) => true,
            _ => gregorian.day < REFORM_DAY,
        };
        if is_julian { julian } else { gregorian }
    }

    fn time(&self) -> i64 {
        let [half, hour_of_half, hour, minute, second, millisecond] =
            [Slot::HalfOfDay, Slot::HourOfHalf, Slot::Hour, Slot::Minute, Slot::Second, Slot::Millisecond]
                .map(|slot| self.get(slot).unwrap_or(0));
        let by_whole_day = self.turn(Slot::Hour) > self.turn_of_pair(Slot::HourOfHalf, Slot::HalfOfDay);
        let hour = if by_whole_day { hour } else { half * 12 + hour_of_half };
        hour * HOUR + minute * MINUTE + second * SECOND + millisecond
    }

    /// The field that picks the day: the last to be complete, where a week needs its weekday.
    fn deciding_slot(&self) -> Slot {
        const WEEKS: [Slot; 3] = [Slot::WeekOfYear, Slot::WeekOfMonth, Slot::WeekdayInMonth];
        let latest = |slots: &[Slot]| {
            slots
                .iter()
                .copied()
                .filter(|slot| self.turn(*slot).is_some())
                .max_by_key(|slot| self.turn(*slot))
        };
        match (latest(&[Slot::Day, Slot::DayOfYear]), latest(&WEEKS)) {
            (Some(day), Some(week)) if self.turn_of_pair(week, Slot::Weekday) > self.turn(day) => week,
            (Some(slot), _) | (None, Some(slot)) => slot,
            (None, None) if self.turn(Slot::Weekday).is_some() => Slot::WeekdayInMonth,
            (None, None) => Slot::Day,
        }
    }

    fn day(&self, calendar: Calendar, year: i64, deciding: Slot, symbols: &DateSymbols) -> i64 {
        let month = self.get(Slot::Month).unwrap_or(1);
        let (year_start, month_start) = (calendar.month_start(year, 1), calendar.month_start(year, month));
        let number = self.get(deciding).unwrap_or(1);
        match deciding {
            Slot::DayOfYear => year_start + number - 1,
            Slot::WeekOfYear => self.day_in_week(year_start, deciding, symbols),
            Slot::WeekOfMonth => self.day_in_week(month_start, deciding, symbols),
            Slot::WeekdayInMonth if number < 0 => {
                self.weekday_from(calendar.month_start(year, month + 1) + 7 * number, symbols)
            }
            Slot::WeekdayInMonth => self.weekday_from(month_start + 7 * (number - 1), symbols),
            _ => month_start + number - 1,
        }
    }

    fn day_in_week(&self, start: i64, week: Slot, symbols: &DateSymbols) -> i64 {
        self.weekday_from(first_week_start(start, symbols) + 7 * (self.get(week).unwrap_or(1) - 1), symbols)
    }

    fn weekday_from(&self, day: i64, symbols: &DateSymbols) -> i64 {
        weekday_on_or_after(day, self.get(Slot::Weekday).unwrap_or(symbols.first_day_of_week.into()))
    }
}

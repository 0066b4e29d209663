//! Days since 1970 as years, months and weeks, and back.
//!
//! Years are astronomical: the year 0 is 1 BC. No sum here can overflow, as days come from
//! milliseconds in an `i64` and parsed fields fit an `i32`.

use crate::locale::DateSymbols;

pub(super) const SECOND: i64 = 1000;
pub(super) const MINUTE: i64 = 60 * SECOND;
pub(super) const HOUR: i64 = 60 * MINUTE;
pub(super) const DAY: i64 = 24 * HOUR;

/// After this many days, 400 years, the Gregorian calendar repeats.
pub(super) const GREGORIAN_CYCLE: i64 = 146_097;
const JULIAN_CYCLE: i64 = 1461;

/// 15 October 1582, the first day of the Gregorian calendar.
pub(super) const REFORM_DAY: i64 = -141_427;
pub(super) const REFORM_YEAR: i64 = 1582;

/// The days from 1 March of the year 0 to 1970. Counting from March puts the leap day last.
const GREGORIAN_EPOCH: i64 = 719_468;
const JULIAN_EPOCH: i64 = 719_470;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Calendar {
    /// Gregorian even before its introduction, as ISO 8601 and Rust's date types are.
    Gregorian,
    Julian,
    /// Julian, then Gregorian, as patterns are.
    Historical,
}

/// A year, a month from 1 and a day of the month from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct YearMonthDay {
    pub(super) year: i64,
    pub(super) month: i64,
    pub(super) day: i64,
}

impl Calendar {
    #[inline]
    pub(super) fn date_of(self, day: i64) -> YearMonthDay {
        let (century_start, day_of_century) =
            if self == Self::Julian || (self == Self::Historical && day < REFORM_DAY) {
                let days = day + JULIAN_EPOCH;
                (days.div_euclid(JULIAN_CYCLE) * 4, days.rem_euclid(JULIAN_CYCLE))
            } else if let Ok(quarters) = u32::try_from(4 * (day + GREGORIAN_EPOCH) + 3) {
                // Narrow and unsigned division is faster, and covers millions of years.
                let cycle = GREGORIAN_CYCLE as u32;
                ((quarters / cycle * 100).into(), (quarters % cycle / 4).into())
            } else {
                let quarters = 4 * (day + GREGORIAN_EPOCH) + 3;
                (quarters.div_euclid(GREGORIAN_CYCLE) * 100, quarters.rem_euclid(GREGORIAN_CYCLE) / 4)
            };
        let (quarters, cycle) = (4 * day_of_century as u32 + 3, JULIAN_CYCLE as u32);
        let (year, day_from_march) = (century_start + i64::from(quarters / cycle), quarters % cycle / 4);
        let month_from_march = i64::from((5 * day_from_march + 2) / 153);
        let day = i64::from(day_from_march) - days_before(month_from_march) + 1;
        if month_from_march < 10 {
            YearMonthDay { year, month: month_from_march + 3, day }
        } else {
            YearMonthDay { year: year + 1, month: month_from_march - 9, day }
        }
    }

    /// The first day of a month. Months outside 1 to 12 run on into other years.
    pub(super) fn month_start(self, year: i64, month: i64) -> i64 {
        let months = year * 12 + month - 3;
        let years = months.div_euclid(12);
        let days = years * 365 + years.div_euclid(4) + days_before(months.rem_euclid(12));
        let gregorian = days - years.div_euclid(100) + years.div_euclid(400) - GREGORIAN_EPOCH;
        match self {
            Self::Gregorian => gregorian,
            Self::Historical if gregorian >= REFORM_DAY => gregorian,
            _ => days - JULIAN_EPOCH,
        }
    }
}

/// Takes 0 to 11.
#[inline]
fn days_before(month_from_march: i64) -> i64 {
    ((153 * month_from_march as u32 + 2) / 5).into()
}

/// The day of a real Gregorian date within a million years of ours. Faster than `month_start`.
#[inline]
pub(super) fn gregorian_day(year: i64, month: i64, day: i64) -> i64 {
    /// Enough cycles of 400 years to make each such year positive.
    const CYCLES: i64 = 2500;
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let years = (year + 400 * CYCLES) as u32;
    let days = years * 365 + years / 4 - years / 100 + years / 400;
    i64::from(days) + days_before(month) + day - 1 - GREGORIAN_EPOCH - CYCLES * GREGORIAN_CYCLE
}

/// From 1 for Monday to 7 for Sunday.
pub(super) fn weekday(day: i64) -> i64 {
    (day + 3).rem_euclid(7) + 1
}

pub(super) fn weekday_on_or_after(day: i64, wanted: i64) -> i64 {
    day + (wanted - weekday(day)).rem_euclid(7)
}

/// The day on which week 1 begins, for a month or year that begins on `start`.
pub(super) fn first_week_start(start: i64, symbols: &DateSymbols) -> i64 {
    let first_whole_week = weekday_on_or_after(start, symbols.first_day_of_week.into());
    let partial_week_counts = first_whole_week - start >= symbols.minimal_days_in_first_week.into();
    if partial_week_counts { first_whole_week - 7 } else { first_whole_week }
}

/// The eras for `GGGG`. Only the Buddhist one has a longer name than it has for `G`.
pub(super) fn long_eras(symbols: &DateSymbols) -> [&'static str; 2] {
    if symbols.year_offset == 0 { symbols.eras } else { [symbols.eras[0], "พุทธศักราช"] }
}

/// What a clock and a calendar on the wall show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct WallClock {
    /// Days since 1970.
    pub(super) day: i64,
    /// Milliseconds since midnight.
    pub(super) time: i64,
}

impl WallClock {
    #[inline]
    pub(super) fn at(instant: i64, offset: i64) -> Self {
        let (day, time) = (instant.div_euclid(DAY), instant.rem_euclid(DAY));
        if offset == 0 { Self { day, time } } else { Self::new(day, time + offset) }
    }

    /// A time outside the day runs on into other days.
    #[inline]
    pub(super) fn new(day: i64, time: i64) -> Self {
        Self { day: day + time.div_euclid(DAY), time: time.rem_euclid(DAY) }
    }

    /// The instant at which a clock in UTC shows this, if it is in range.
    pub(super) fn millis(self) -> Option<i64> {
        self.day.checked_mul(DAY)?.checked_add(self.time)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_and_dates_convert_both_ways() {
        for calendar in [Calendar::Gregorian, Calendar::Julian] {
            for day in (-900_000..200_000).step_by(11).chain([i64::MIN / DAY, i64::MAX / DAY]) {
                let date = calendar.date_of(day);
                assert_eq!(calendar.month_start(date.year, date.month) + date.day - 1, day);
            }
        }
    }

    #[test]
    fn the_short_way_to_a_day_agrees_with_the_general_one() {
        for year in (-999_999..=999_999).step_by(997).chain(1895..2105) {
            for month in 1..=12 {
                assert_eq!(gregorian_day(year, month, 1), Calendar::Gregorian.month_start(year, month));
            }
        }
    }

    #[test]
    fn the_reform_skips_ten_days() {
        let october = |day| YearMonthDay { year: 1582, month: 10, day };
        assert_eq!(Calendar::Historical.date_of(REFORM_DAY - 1), october(4));
        assert_eq!(Calendar::Historical.date_of(REFORM_DAY), october(15));
        assert_eq!(Calendar::Gregorian.date_of(REFORM_DAY - 1), october(14));
    }
}

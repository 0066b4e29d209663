//! Time zones, by the ids that Java gives them.

use super::calendar::{DAY, HOUR, MINUTE};
use super::region::Region;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Zone {
    Utc,
    Gmt,
    /// An id such as `GMT+02:00`.
    Fixed {
        minutes: i16,
        id: [u8; 9],
    },
    Region(&'static Region),
}

/// How far a zone's clocks are ahead of UTC at some instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Offset {
    pub(super) millis: i64,
    pub(super) daylight: bool,
    /// Neither of the zone's names stands for it.
    pub(super) is_nameless: bool,
}

impl Offset {
    #[inline]
    pub(super) fn new(millis: i64, daylight: bool) -> Self {
        Self { millis, daylight, is_nameless: false }
    }
}

impl Zone {
    /// The only way to the time zone database, so a program that never calls it carries none.
    pub(super) fn exactly(id: &str) -> Option<Self> {
        match id {
            "UTC" => Some(Self::Utc),
            "GMT" => Some(Self::Gmt),
            _ => Self::fixed(id).or_else(|| Region::named(id).map(Self::Region)),
        }
    }

    /// Also takes loose spellings of UTC.
    pub(crate) fn named(id: &str) -> Result<Self> {
        Self::exactly(id).or_else(|| spells_utc(id).then_some(Self::Utc)).ok_or_else(|| {
            Error::invalid(format!(
                "there is no time zone `{id:.80}`; use an id such as `UTC`, `Europe/Paris` or `GMT+02:00`"
            ))
        })
    }

    /// `GMT` and a sign, then `h`, `hh`, `hmm`, `hhmm`, `h:mm` or `hh:mm`.
    fn fixed(id: &str) -> Option<Self> {
        let (sign, digits) = id.strip_prefix("GMT")?.split_at_checked(1)?;
        let (hours, minutes) = match digits.split_once(':') {
            Some((hours, minutes)) if hours.len() <= 2 && minutes.len() == 2 => (hours, minutes),
            Some(_) => return None,
            None if digits.len() <= 2 => (digits, "0"),
            None => digits.split_at_checked(digits.len() - 2)?,
        };
        let (hours, minutes) = (number_below(hours, 24)?, number_below(minutes, 60)?);
        let distance = i16::from(hours) * 60 + i16::from(minutes);
        let (sign, signed) = match sign {
            "+" => (b'+', distance),
            "-" => (b'-', -distance),
            _ => return None,
        };
        let [h, hh, m, mm] = [hours / 10, hours % 10, minutes / 10, minutes % 10].map(|digit| b'0' + digit);
        Some(Self::Fixed { minutes: signed, id: [b'G', b'M', b'T', sign, h, hh, b':', m, mm] })
    }

    pub(super) fn id(&self) -> &str {
        match self {
            Self::Utc => "UTC",
            Self::Gmt => "GMT",
            Self::Fixed { id, .. } => str::from_utf8(id).unwrap_or_default(),
            Self::Region(region) => region.id,
        }
    }

    #[inline]
    pub(super) fn offset_at(&self, instant: i64) -> Offset {
        match self {
            Self::Utc | Self::Gmt => Offset::new(0, false),
            Self::Fixed { minutes, .. } => Offset::new(i64::from(*minutes) * MINUTE, false),
            Self::Region(region) => region.offset_at(instant),
        }
    }

    /// The offset at which the clocks show this time. A time that they show twice is the second;
    /// one that they skip is read as if they had not been changed yet.
    #[inline]
    pub(super) fn offset_showing(&self, wall_clock: i64) -> Offset {
        if !matches!(self, Self::Region(_)) {
            return self.offset_at(wall_clock);
        }
        let later = self.offset_at(wall_clock.saturating_add(15 * HOUR));
        let found = self.offset_at(wall_clock.saturating_sub(later.millis));
        if found.millis == later.millis { found } else { self.offset_at(wall_clock.saturating_sub(DAY)) }
    }

    pub(super) fn instant_showing(&self, wall_clock: i64) -> i64 {
        wall_clock.saturating_sub(self.offset_showing(wall_clock).millis)
    }
}

fn number_below(digits: &str, limit: u8) -> Option<u8> {
    digits.parse().ok().filter(|number| *number < limit && !digits.starts_with('+'))
}

/// Whether an id is a loose spelling of UTC, such as `utc` or `UTC+00:00`.
fn spells_utc(id: &str) -> bool {
    id.split_at_checked(3).is_some_and(|(name, offset)| {
        ["UTC", "GMT", "UT1"].iter().any(|known| name.eq_ignore_ascii_case(known))
            && (offset.is_empty()
                || matches!(offset.strip_prefix(['+', '-']), Some("0" | "00" | "0:00" | "00:00")))
    })
}

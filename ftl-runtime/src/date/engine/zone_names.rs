//! The English names of time zones.

use super::calendar::MINUTE;

/// One line for each set of names, in the order in which an ambiguous name is resolved.
const TABLE: &str = include_str!("zone_names.txt");

/// What some zones are called in standard time and in daylight saving time.
#[derive(Clone, Copy, Debug)]
pub(super) struct ZoneNames {
    pub(super) standard: ZoneName,
    pub(super) daylight: ZoneName,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ZoneName {
    pub(super) short: &'static str,
    pub(super) long: &'static str,
    /// What the name means in JDK 17, in milliseconds. A summer time that is out of use adds nothing.
    pub(super) offset: i64,
}

impl ZoneNames {
    pub(super) fn of(id: &str) -> Option<Self> {
        rows().find(|(_, ids)| ids.split(' ').any(|known| known == id)).map(|(names, _)| names)
    }

    /// How far the clocks go forward in summer.
    pub(super) fn saving(&self) -> i64 {
        self.daylight.offset - self.standard.offset
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        rows().map(|(names, _)| names)
    }
}

impl ZoneName {
    /// The offsets that it stands for: in its own zones, and in the first that has its long form.
    pub(super) fn meanings(&self) -> [i64; 2] {
        let mut names = ZoneNames::all().flat_map(|names| [names.standard, names.daylight]);
        [self.offset, names.find(|name| name.long == self.long).map_or(self.offset, |first| first.offset)]
    }
}

fn rows() -> impl Iterator<Item = (ZoneNames, &'static str)> {
    TABLE.lines().filter(|line| !line.starts_with('#')).filter_map(|line| {
        let mut columns = line.split('|');
        let mut name = || {
            let (short, long) = (columns.next()?, columns.next()?);
            Some(ZoneName { short, long, offset: columns.next()?.parse::<i64>().ok()? * MINUTE })
        };
        let names = ZoneNames { standard: name()?, daylight: name()? };
        Some((names, columns.next()?))
    })
}

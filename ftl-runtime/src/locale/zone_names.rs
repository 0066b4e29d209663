//! What locales call the time zones, read from `data/zone_names.txt`.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

#[derive(Default)]
struct Index {
    /// The line that each zone is on.
    zones: HashMap<&'static str, usize>,
    zone_lines: usize,
    /// The table that each locale uses.
    locales: HashMap<&'static str, usize>,
    tables: Vec<Table>,
}

struct Table {
    base: Option<usize>,
    changes: &'static str,
    names: OnceLock<Vec<String>>,
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index::default();
    let mut lines = include_str!("data/zone_names.txt").lines();
    lines.find(|line| *line == "[zones]");
    for ids in lines.by_ref().take_while(|line| *line != "[tables]") {
        index.zones.extend(ids.split(' ').map(|id| (id, index.zone_lines)));
        index.zone_lines += 1;
    }
    for (locales, table) in lines.filter_map(|line| line.split_once('\t')) {
        let (base, changes) = table.split_once('\t').unwrap_or_default();
        index.locales.extend(locales.split(' ').map(|locale| (locale, index.tables.len())));
        index.tables.push(Table { base: base.parse().ok(), changes, names: OnceLock::new() });
    }
    index
});

pub(super) fn find(locale: &str, zone: &str, daylight: bool, long: bool) -> Option<&'static str> {
    let names = INDEX.tables.get(*INDEX.locales.get(locale)?)?.names();
    let pair = INDEX.zones.get(zone)? + if long { INDEX.zone_lines } else { 0 };
    names.get(pair * 2 + usize::from(daylight)).map(String::as_str)
}

impl Table {
    fn names(&self) -> &[String] {
        self.names.get_or_init(|| {
            let chain: Vec<_> =
                std::iter::successors(Some(self), |table| INDEX.tables.get(table.base?)).collect();
            let mut names = vec![String::new(); INDEX.zone_lines * 4];
            for table in chain.into_iter().rev() {
                apply(table.changes, &mut names);
            }
            names
        })
    }
}

/// Stops at a change that it cannot read.
fn apply(changes: &str, names: &mut [String]) -> Option<()> {
    let (mut next, mut spelt) = (0, Vec::new());
    for change in changes.split_terminator('|') {
        if let Some(count) = change.strip_prefix('+') {
            next += count.parse::<usize>().ok()?;
            continue;
        }
        *names.get_mut(next)? = match change.strip_prefix('=') {
            Some(earlier) => names.get(earlier.parse::<usize>().ok()?)?.clone(),
            None => {
                spelt = spell(change, &spelt)?;
                spelt.iter().collect()
            }
        };
        next += 1;
    }
    Some(())
}

fn spell(change: &str, previous: &[char]) -> Option<Vec<char>> {
    let mut text = change.chars();
    let (head, tail) = (text.next()?.to_digit(36)? as usize, text.next()?.to_digit(36)? as usize);
    let (head, tail) = (previous.get(..head)?, previous.get(previous.len().checked_sub(tail)?..)?);
    Some(head.iter().copied().chain(text).chain(tail.iter().copied()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_table_is_complete() {
        assert!(INDEX.tables.len() > 100);
        for (number, table) in INDEX.tables.iter().enumerate() {
            assert!(table.base.is_none_or(|base| base < number));
            let mut names = table.names().to_vec();
            assert!(!names.iter().any(String::is_empty), "{number}");
            assert_eq!(apply(table.changes, &mut names), Some(()), "{number}");
        }
    }
}

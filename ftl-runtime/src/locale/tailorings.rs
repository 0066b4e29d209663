//! The locales that sort otherwise than English, read from `data/tailorings.txt`.

use std::sync::{LazyLock, OnceLock};

use super::Name;
use super::weights::{Entry, Table, Weight, hexadecimal};

struct Tailoring {
    locales: &'static str,
    changes: &'static str,
    table: OnceLock<Table>,
}

static TAILORINGS: LazyLock<Vec<Tailoring>> = LazyLock::new(|| {
    let sections = include_str!("data/tailorings.txt").split("\n[").skip(1);
    sections
        .filter_map(|section| section.split_once(']'))
        .map(|(locales, changes)| Tailoring { locales, changes, table: OnceLock::new() })
        .collect()
});

/// The locale's table, unless it is that of English.
pub(super) fn find(name: &Name) -> Option<&'static Table> {
    let tailoring = name.fallbacks().find_map(|key| {
        TAILORINGS.iter().find(|tailoring| tailoring.locales.split(' ').any(|name| name == key))
    })?;
    Some(tailoring.table.get_or_init(|| build(tailoring.changes)))
}

fn build(changes: &str) -> Table {
    let mut table = Table::english().clone();
    let shifts: Vec<_> = changes.lines().filter_map(read_shift).collect();
    for entry in table.entries.values_mut().flatten() {
        entry.weights.iter_mut().for_each(|weight| *weight = shifted(*weight, &shifts));
    }
    table.accents_backwards = changes.lines().any(|line| line == "backwards");
    for line in changes.lines() {
        match line.split_once(' ') {
            Some(("run", run)) => read_run(run, &mut table),
            Some(("twins", pairs)) => read_twins(pairs, &mut table),
            _ => table.read_entry(line),
        }
    }
    table.index_ascii();
    table
}

fn read_shift(line: &str) -> Option<(u32, u32)> {
    let (from, by) = line.strip_prefix("shift ")?.split_once(' ')?;
    Some((hexadecimal(from)?, hexadecimal(by)?))
}

fn shifted(weight: Weight, shifts: &[(u32, u32)]) -> Weight {
    let shift = shifts.iter().rfind(|(from, _)| *from <= weight.0);
    Weight(weight.0.wrapping_add(shift.map_or(0, |(_, by)| *by)))
}

fn read_run(run: &str, table: &mut Table) {
    let mut fields = run.split(' ');
    let mut number = || fields.next().and_then(hexadecimal).unwrap_or(0);
    let (mut weight, step) = (number(), number());
    for character in fields.flat_map(str::chars) {
        table.insert(character, Entry { tail: String::new(), weights: vec![Weight(weight)] });
        weight = weight.wrapping_add(step);
    }
}

fn read_twins(pairs: &str, table: &mut Table) {
    let mut characters = pairs.chars();
    while let (Some(character), Some(twin)) = (characters.next(), characters.next()) {
        let weights = table.weigh(twin.encode_utf8(&mut [0; 4]));
        table.insert(character, Entry { tail: String::new(), weights });
    }
}

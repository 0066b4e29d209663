//! The table of weights that strings are sorted by.

use std::collections::BTreeMap;
use std::sync::LazyLock;

/// What one letter or accent counts for: 16 bits for the letter, 8 for the accent, 8 for the case.
#[derive(Clone, Copy)]
pub(super) struct Weight(pub(super) u32);

impl Weight {
    /// Precedes the code of a character that the table does not have, and puts it after all others.
    const UNLISTED: Self = Self(0x7FFF_0000);

    /// Zero for accents, spaces and hyphens, which count only when the letters are the same.
    pub(super) fn letter(self) -> u16 {
        (self.0 >> 16) as u16
    }

    pub(super) fn accent(self) -> u8 {
        (self.0 >> 8) as u8
    }

    pub(super) fn case(self) -> u8 {
        self.0 as u8
    }
}

/// The weights of a character, when `tail` follows it.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) tail: String,
    pub(super) weights: Vec<Weight>,
}

/// A locale's weights.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// Each list has the longest tail first.
    pub(super) entries: BTreeMap<char, Vec<Entry>>,
    /// Whether the last accent that differs decides, as in French.
    pub(super) accents_backwards: bool,
    /// The key bytes of ASCII characters, for the fast path.
    pub(super) ascii: Vec<Option<[u8; 3]>>,
}

impl Table {
    pub(super) fn english() -> &'static Self {
        static ENGLISH: LazyLock<Table> = LazyLock::new(|| {
            let mut table = Table::default();
            include_str!("data/order.txt").lines().for_each(|line| table.read_entry(line));
            table.index_ascii();
            table
        });
        &ENGLISH
    }

    /// Adds the entry on a line of the data. Comments add nothing.
    pub(super) fn read_entry(&mut self, line: &str) {
        let (codes, weights) = line.split_once(' ').unwrap_or_default();
        let mut text = codes.split('+').filter_map(hexadecimal).filter_map(char::from_u32);
        if let Some(first) = text.next() {
            let weights = weights.split(' ').filter_map(hexadecimal).map(Weight).collect();
            self.insert(first, Entry { tail: text.collect(), weights });
        }
    }

    pub(super) fn insert(&mut self, first: char, entry: Entry) {
        let entries = self.entries.entry(first).or_default();
        entries.retain(|other| other.tail != entry.tail);
        let place = entries.partition_point(|other| other.tail.len() > entry.tail.len());
        entries.insert(place, entry);
    }

    /// The weights of a text, without those that count for nothing.
    pub(super) fn weigh(&self, text: &str) -> Vec<Weight> {
        let mut weights = Vec::with_capacity(text.len());
        let mut rest = text.chars();
        while let Some(first) = rest.next() {
            let mut entries = self.entries.get(&first).into_iter().flatten();
            let after = rest.as_str();
            match entries.find_map(|entry| Some((entry, after.strip_prefix(&entry.tail)?))) {
                Some((entry, after)) => {
                    weights.extend(entry.weights.iter().filter(|weight| weight.0 != 0));
                    rest = after.chars();
                }
                None => {
                    weights.push(Weight::UNLISTED);
                    for unit in first.encode_utf16(&mut [0; 2]) {
                        weights.push(Weight(u32::from(*unit) << 16));
                    }
                }
            }
        }
        weights
    }
}

pub(super) fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok()
}

//! Sort keys.
//!
//! A key has three levels, with a zero byte between them: the letters, then the accents, spaces and
//! hyphens, then the case. No weight starts with a zero byte, so a shorter level sorts first.

use std::cmp::Ordering;

use super::weights::{Table, Weight};

/// Above the accent of any letter in the tables, and low enough for ASCII marks to fit a byte.
const FIRST_MARK: u16 = 0x80;

/// The order of strings in a locale.
#[derive(Clone, Copy)]
pub(crate) struct Collator(&'static Table);

impl std::fmt::Debug for Collator {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Collator").finish_non_exhaustive()
    }
}

impl Collator {
    pub(super) fn new(table: &'static Table) -> Self {
        Self(table)
    }

    /// Appends bytes that compare as the text does in the locale.
    pub(crate) fn sort_key(&self, text: &str, key: &mut Vec<u8>) {
        let start = key.len();
        if self.ascii_key(text, key).is_none() {
            key.truncate(start);
            self.general_key(text, key);
        }
    }

    /// The first eight bytes of the key, padded with zeros. `scratch` is left with anything in it.
    pub(crate) fn key_start(&self, text: &str, scratch: &mut Vec<u8>) -> u64 {
        self.ascii_key_start(text).unwrap_or_else(|| {
            scratch.clear();
            self.general_key(text, scratch);
            scratch.iter().zip((0..8).rev()).map(|(&byte, place)| u64::from(byte) << (8 * place)).sum()
        })
    }

    /// The order of two ASCII texts, if their first letters that differ decide it.
    #[inline]
    pub(crate) fn order_by_letters(&self, left: &str, right: &str) -> Option<Ordering> {
        let letter =
            |byte: u8| self.0.ascii.get(usize::from(byte)).copied().flatten().map(|[letter, ..]| letter);
        for (left, right) in left.bytes().zip(right.bytes()) {
            match (letter(left)?, letter(right)?) {
                (left, right) if left == right => {}
                (0, _) | (_, 0) => return None,
                (left, right) => return Some(left.cmp(&right)),
            }
        }
        let (longer, order) =
            if left.len() < right.len() { (right, Ordering::Less) } else { (left, Ordering::Greater) };
        match longer.as_bytes().get(left.len().min(right.len())) {
            Some(&next) => (letter(next)? != 0).then_some(order),
            None => (left == right).then_some(Ordering::Equal),
        }
    }

    fn ascii_key_start(&self, text: &str) -> Option<u64> {
        let (mut start, mut free) = (0, if text.is_ascii() { 8_u32 } else { return None });
        for level in 0..3 {
            for byte in text.bytes() {
                let weight = self.0.ascii.get(usize::from(byte)).copied().flatten()?[level];
                if weight != 0 {
                    free -= 1;
                    start |= u64::from(weight) << (8 * free);
                }
                if free == 0 {
                    return Some(start);
                }
            }
            free -= 1;
            if free == 0 {
                break;
            }
        }
        Some(start)
    }

    /// Gives up at the first character that does not take one byte at each level.
    fn ascii_key(&self, text: &str, key: &mut Vec<u8>) -> Option<()> {
        let bytes_of = |byte: u8| self.0.ascii.get(usize::from(byte)).copied().flatten();
        key.reserve(text.len().saturating_mul(3).saturating_add(2));
        for byte in text.bytes() {
            let [letter, ..] = bytes_of(byte)?;
            if letter != 0 {
                key.push(letter);
            }
        }
        key.push(0);
        key.extend(text.bytes().map(|byte| bytes_of(byte).unwrap_or_default()[1]));
        key.push(0);
        key.extend(text.bytes().map(|byte| bytes_of(byte).unwrap_or_default()[2]));
        Some(())
    }

    pub(super) fn general_key(&self, text: &str, key: &mut Vec<u8>) {
        let weights = self.0.weigh(text);
        for weight in weights.iter().filter(|weight| weight.letter() != 0) {
            push(weight.letter(), key);
        }
        key.push(0);
        if self.0.accents_backwards {
            for letter_with_marks in weights.chunk_by(|_, next| next.letter() == 0).rev() {
                // Marks at the start of the text must not pass for those of the first letter.
                if letter_with_marks.first().is_some_and(|weight| weight.letter() == 0) {
                    key.push(1);
                }
                letter_with_marks.iter().for_each(|&weight| push(accent(weight), key));
            }
        } else {
            weights.iter().for_each(|&weight| push(accent(weight), key));
        }
        key.push(0);
        weights.iter().for_each(|&weight| push(case(weight), key));
    }
}

impl Table {
    /// Prepares the fast path. Call it when the table is complete.
    pub(super) fn index_ascii(&mut self) {
        self.ascii = ('\0'..='\x7F').map(|character| self.ascii_bytes(character)).collect();
    }

    fn ascii_bytes(&self, character: char) -> Option<[u8; 3]> {
        // A longer entry with other characters in it cannot match in a text that is all ASCII.
        let entry = self.entries.get(&character)?.iter().find(|entry| entry.tail.is_ascii())?;
        let &[weight] = entry.weights.as_slice() else { return None };
        let reads_the_same_backwards = weight.letter() != 0 && weight.accent() == 0;
        if !entry.tail.is_empty() || weight.0 == 0 || (self.accents_backwards && !reads_the_same_backwards) {
            return None;
        }
        Some([short(weight.letter())?, short(accent(weight))?, short(case(weight))?])
    }
}

/// A mark of its own outweighs any accent that is part of a letter's weight.
fn accent(weight: Weight) -> u16 {
    match (weight.letter(), u16::from(weight.accent())) {
        (0, accent) => FIRST_MARK + accent,
        (_, accent) => accent + 1,
    }
}

fn case(weight: Weight) -> u16 {
    u16::from(weight.case()) + 1
}

fn short(value: u16) -> Option<u8> {
    u8::try_from(value).ok().filter(|&byte| byte != u8::MAX)
}

fn push(value: u16, key: &mut Vec<u8>) {
    match short(value) {
        Some(byte) => key.push(byte),
        None => {
            let [high, low] = value.to_be_bytes();
            key.extend([u8::MAX, high, low]);
        }
    }
}

//! Lengths and indexes in UTF-16 units, over UTF-8 text.

use std::ops;

use super::positions::{self, LONG};
use crate::output::{LANES, Lanes};
use crate::value::Range;
use crate::{Error, Result, Str};

/// The length in UTF-16 units.
pub fn utf16_len(text: &str) -> usize {
    count_units(text.as_bytes())
}

/// A byte that starts a character is one unit, and one that starts four bytes is two.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn count_units(bytes: &[u8]) -> usize {
    let Some(&tail) = bytes.last_chunk() else {
        let lanes = Lanes::padded(bytes);
        return if lanes.bits() == 0 {
            bytes.len()
        } else {
            tally(Lanes::all(1), lanes).sum() + bytes.len() - LANES
        };
    };
    // A lane gains at most two from a block, so it cannot overflow in this many.
    let (blocks, rest) = bytes.as_chunks::<LANES>();
    let mut units = 0;
    for group in blocks.chunks(127) {
        let start = Lanes::all(group.len() as u8);
        units += group.iter().fold(start, |counts, &block| tally(counts, Lanes::new(block))).sum();
    }
    const PLACES: [u8; LANES] = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
    let counted = Lanes::new(PLACES).is_within(rest.len() as u8, 15);
    let unseen = Lanes::new(tail).and(counted.xor(Lanes::all(255)));
    units + tally(Lanes::all(1), unseen).sum() + rest.len() - LANES
}

#[inline]
fn units_of(&byte: &u8) -> usize {
    usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)
}

/// Corrects counts that took each byte for one unit. A test gives -1 where it holds.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tally(counts: Lanes, bytes: Lanes) -> Lanes {
    let continues = bytes.and(Lanes::all(0xC0)).is(0x80);
    counts.minus(bytes.and(Lanes::all(0xF0)).is(0xF0).minus(continues))
}

/// A place between two characters.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub(crate) bytes: usize,
    pub(crate) units: usize,
}

impl Place {
    /// Goes on to the unit `index`, or to the end. An index inside a pair gives the end of the pair.
    pub(crate) fn advanced(mut self, text: &str, index: usize) -> Self {
        // No character has more units than bytes, so taking as many bytes does not overshoot.
        while self.units < index && self.bytes < text.len() {
            let mut end = self.bytes.saturating_add(index - self.units).min(text.len());
            while !text.is_char_boundary(end) {
                end += 1;
            }
            let stretch = &text.as_bytes()[self.bytes..end];
            let units =
                if stretch.len() > 3 { count_units(stretch) } else { stretch.iter().map(units_of).sum() };
            self = Self { bytes: end, units: self.units + units };
        }
        self
    }
}

/// The byte offset of a unit, or the end. An index inside a pair gives the end of the pair.
pub(crate) fn byte_offset(text: &str, index: usize) -> usize {
    Place::default().advanced(text, index).bytes
}

/// As [`byte_offset`], for a value that a loop may ask about again and again.
#[inline]
pub(crate) fn place_of(text: &str, index: usize) -> Place {
    let start =
        if index.min(text.len()) < LONG { Place::default() } else { positions::before_unit(text, index) };
    start.advanced(text, index)
}

/// How many units precede a byte offset in a value that a loop may ask about again and again.
pub(crate) fn units_before(text: &str, offset: usize) -> usize {
    let start = if offset < LONG { Place::default() } else { positions::before_byte(text, offset) };
    start.units + count_units(text.as_bytes().get(start.bytes..offset).unwrap_or_default())
}

/// The units from `start` up to `end`, as far as they exist. A pair goes with its first half.
pub fn utf16_slice<'a>(text: &Str<'a>, start: usize, end: usize) -> Str<'a> {
    text.part(place_of(text, start).bytes..place_of(text, end).bytes)
}

/// `text[index]`
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn character_at<'a>(text: &Str<'a>, index: usize) -> Result<Str<'a>> {
    Ok(text.part(bytes_at(text, index)?))
}

fn bytes_at(text: &str, index: usize) -> Result<ops::Range<usize>> {
    let start = place_of(text, index);
    match text.get(start.bytes..).and_then(|rest| rest.chars().next()) {
        _ if start.units > index => Ok(0..0),
        Some(character) => Ok(start.bytes..start.bytes + character.len_utf8()),
        None => {
            Err(Error::invalid(format!("the index is {index}, but the string's length is {}", start.units)))
        }
    }
}

/// `text[range]`, which reads no further than the range goes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sliced<'a>(text: &Str<'a>, range: Range) -> Result<Str<'a>> {
    Ok(text.part(bytes_in(text, &range)?))
}

fn bytes_in(text: &str, range: &Range) -> Result<ops::Range<usize>> {
    // A range that is valid though it reaches past the bytes goes to the end, which needs no counting.
    if range.reach() > text.len()
        && let Ok(cut) = range.cut_text(text.len())
        && let start = place_of(text, cut.start)
        && start.units >= cut.start
    {
        return Ok(start.bytes..text.len());
    }
    let end = place_of(text, range.reach());
    // A message names the whole length.
    let cut = range.cut_text(end.units).or_else(|_| range.cut_text(utf16_len(text)))?;
    if cut.length == 0 {
        return Ok(0..0);
    }
    let start = if end.units == end.bytes { cut.start } else { place_of(text, cut.start).bytes };
    Ok(start..end.bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_counts_twice() {
        assert_eq!(["", "abc", "é€", "a😀"].map(utf16_len), [0, 3, 2, 3]);
    }

    #[test]
    fn the_two_sides_of_any_cut_make_the_whole() {
        let text = Str::from("aé😀€😀");
        for cut in 0..10 {
            let (head, tail) = (utf16_slice(&text, 0, cut), utf16_slice(&text, cut, usize::MAX));
            assert_eq!(format!("{head}{tail}"), *text);
        }
        assert_eq!(&*utf16_slice(&text, 2, 3), "😀");
        assert_eq!(&*utf16_slice(&text, 3, 4), "");
        assert_eq!(&*utf16_slice(&text, 4, 1), "");
    }
}

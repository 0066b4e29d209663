//! Lengths and indexes in UTF-16 units, over UTF-8 text.

use crate::Str;

/// The length in UTF-16 units.
#[inline]
pub fn utf16_len(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { count_units(text) }
}

fn count_units(text: &str) -> usize {
    // Each byte that starts a character is one unit, and one that starts four bytes is two.
    text.bytes().map(|byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
}

/// The byte offset of a unit, or the end. An index inside a pair gives the end of the pair.
pub(crate) fn byte_offset(text: &str, index: usize) -> usize {
    let end = index.min(text.len());
    if text.as_bytes().get(..end).is_some_and(<[u8]>::is_ascii) {
        return end;
    }
    let mut units = 0;
    for (offset, character) in text.char_indices() {
        if units >= index {
            return offset;
        }
        units += character.len_utf16();
    }
    text.len()
}

/// The units from `start` up to `end`, as far as they exist. A pair goes with its first half.
pub fn utf16_slice<'a>(text: &Str<'a>, start: usize, end: usize) -> Str<'a> {
    text.part(byte_offset(text, start)..byte_offset(text, end))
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

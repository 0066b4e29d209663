//! Writing the plain start of a text, changed on its way, and leaving the first other character to
//! the caller.

use super::cursor::Lent;
use super::lanes::{LANES, Lanes, visit_until};
use super::{Out, SLACK, is_never_escaped};
use crate::OutputFormat;

const _: () = assert!(LANES <= SLACK);

/// A change of ASCII bytes into others.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    first: u8,
    last: u8,
    /// The bits that change in a byte from `first` to `last`. All three are ASCII.
    flipped: u8,
}

impl Change {
    pub(crate) const NONE: Self = Self { first: 0, last: 0, flipped: 0 };

    #[inline]
    pub(crate) fn to_case(upper: bool) -> Self {
        let first = if upper { b'a' } else { b'A' };
        Self { first, last: first + 25, flipped: b'a' ^ b'A' }
    }

    #[inline]
    pub(crate) fn of_byte(from: u8, to: u8) -> Option<Self> {
        (from | to).is_ascii().then_some(Self { first: from, last: from, flipped: from ^ to })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn applied(self, lanes: Lanes) -> Lanes {
        lanes.xor(self.touches(lanes).and(Lanes::all(self.flipped)))
    }

    /// Tests for the bytes that change.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn touches(self, lanes: Lanes) -> Lanes {
        lanes.is_within(self.first, self.last)
    }
}

/// Each byte as `?url` writes it, with the length in the top byte, and then the same for `?url_path`.
static PERCENT_ENCODED: [[u32; 256]; 2] = [percent_table(false), percent_table(true)];

/// Whether percent-encoding leaves the byte as it is.
pub(crate) const fn is_safe_in_url(byte: u8, keep_slash: bool) -> bool {
    byte.is_ascii_alphanumeric()
        || matches!(byte, b'_' | b'-' | b'.' | b'!' | b'~' | b'\''..=b'*')
        || (keep_slash && byte == b'/')
}

const fn percent_table(keep_slash: bool) -> [u32; 256] {
    const HEX: &[u8; 16] = b"0123456789ABCDEF";
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = u32::from_le_bytes(match is_safe_in_url(byte as u8, keep_slash) {
            true => [byte as u8, 0, 0, 1],
            false => [b'%', HEX[byte >> 4], HEX[byte & 15], 3],
        });
        byte += 1;
    }
    table
}

impl Out<'_> {
    /// Writes the text up to the first byte whose lane `stops` gives a top bit, or less if there is
    /// no room. Returns how much that is: a whole number of characters, which may be zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run(&mut self, text: &str, change: Change, stops: impl Fn(Lanes) -> Lanes) -> usize {
        let (to, room) = (self.cursor, self.lend().room());
        if room == 0 {
            return 0;
        }
        let mut done = visit_until(&text.as_bytes()[..text.len().min(room)], |at, lanes| {
            // SAFETY: `at` is within the room, and the slack holds what goes past it.
            unsafe { to.add(at).cast::<[u8; LANES]>().write(change.applied(lanes).bytes()) };
            stops(lanes)
        });
        while !text.is_char_boundary(done) {
            done -= 1;
        }
        // SAFETY: whole characters have been written up to here, with ASCII in place of ASCII.
        self.cursor = unsafe { to.add(done) };
        done
    }

    /// Writes a start of the text that is ASCII and needs no escaping, in upper or else lower case.
    /// Returns its length, which may be zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn ascii_start(&mut self, text: &str, upper: bool) -> usize {
        self.run(text, Change::to_case(upper), |lanes| lanes.may_be_escaped().or(lanes))
    }

    /// Writes the first `len` bytes of a word, lowest first. They must be ASCII, and at most eight.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn ascii(&mut self, word: u64, len: usize) {
        let (word, len) = (word & 0x7f7f_7f7f_7f7f_7f7f, len.min(8));
        if self.has_slack() {
            // SAFETY: the slack holds the word, all of which is ASCII.
            unsafe {
                self.cursor.cast::<u64>().write_unaligned(word.to_le());
                self.cursor = self.cursor.add(len);
            }
        } else {
            self.cursor = push_ascii(self.lend(), word, len);
        }
    }

    /// Writes one character, escaped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn character(&mut self, escape: OutputFormat, character: char) {
        let mut bytes = [0; 4];
        let text = &*character.encode_utf8(&mut bytes);
        let len = text.len();
        if self.has_slack() && (is_never_escaped(character.min('\u{7f}') as u8) || !escape.is_markup()) {
            // SAFETY: the slack holds the bytes, and the cursor passes one character.
            unsafe {
                self.cursor.cast::<[u8; 4]>().write(bytes);
                self.cursor = self.cursor.add(len);
            }
        } else {
            self.cursor = push_character(self.lend(), escape, character);
        }
    }

    /// Writes bytes percent-encoded, without a branch for each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn percent_encoded(&mut self, bytes: &[u8], keep_slash: bool) {
        let table = &PERCENT_ENCODED[usize::from(keep_slash)];
        let fits = bytes.len().saturating_mul(3) < self.lend().room();
        for &byte in bytes {
            let entry = table[usize::from(byte)];
            if fits {
                // SAFETY: the room holds three bytes for each, and the slack the last store. They are ASCII.
                unsafe {
                    self.cursor.cast::<u32>().write_unaligned(entry.to_le());
                    self.cursor = self.cursor.add(entry as usize >> 24);
                }
            } else {
                self.ascii(entry.into(), entry as usize >> 24);
            }
        }
    }
}

/// The safe twin of [`Out::ascii`].
#[cold]
#[inline(never)]
extern "C" fn push_ascii(mut out: Lent<'_, '_>, word: u64, len: usize) -> *mut u8 {
    let bytes = word.to_le_bytes();
    out.by_sink(|sink| {
        sink.push(bytes.get(..len).and_then(|bytes| str::from_utf8(bytes).ok()).unwrap_or_default())
    })
}

#[inline(never)]
extern "C" fn push_character(mut out: Lent<'_, '_>, escape: OutputFormat, character: char) -> *mut u8 {
    out.by_sink(|sink| sink.out().escaped(escape, character.encode_utf8(&mut [0; 4])))
}

/// As `String::push_str`, which is its safe twin, but with no call for a short text.
#[inline]
pub(crate) fn push_short(string: &mut String, text: &str) {
    string.reserve(text.len());
    // SAFETY: the room has been reserved, and the text is UTF-8.
    unsafe {
        let bytes = string.as_mut_vec();
        super::cursor::copy_bytes(text.as_bytes(), bytes.as_mut_ptr().add(bytes.len()));
        bytes.set_len(bytes.len() + text.len());
    }
}

/// Appends the text with its ASCII changed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_changed(string: &mut String, text: &str, change: Change) {
    string.reserve(text.len() + LANES);
    // SAFETY: the room for the text and one more store has been reserved. All of the text is written,
    // with ASCII in place of ASCII.
    unsafe {
        let bytes = string.as_mut_vec();
        let to = bytes.as_mut_ptr().add(bytes.len());
        visit_until(text.as_bytes(), |at, lanes| {
            to.add(at).cast::<[u8; LANES]>().write(change.applied(lanes).bytes());
            Lanes::all(0)
        });
        bytes.set_len(bytes.len() + text.len());
    }
}

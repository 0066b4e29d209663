//! Changing the case of ASCII on its way to the output.

use super::cursor::Lent;
use super::escape::is_never_escaped;

/// Each byte in upper case, or zero if it is not ASCII or a format may escape it.
static UPPER: [u8; 256] = table(true);
static LOWER: [u8; 256] = table(false);

const fn table(upper: bool) -> [u8; 256] {
    let mut table = [0; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        if is_never_escaped(byte) {
            table[byte as usize] = if upper { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() };
        }
        byte += 1;
    }
    table
}

/// Writes the plain ASCII that the text starts with, as far as there is room. Returns its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_start(out: &Lent<'_, '_>, text: &str, upper: bool) -> usize {
    let table = if upper { &UPPER } else { &LOWER };
    let fitting = &text.as_bytes()[..text.len().min(out.room())];
    for (at, &byte) in fitting.iter().enumerate() {
        match table[usize::from(byte)] {
            0 => return at,
            // SAFETY: `at` is within the room.
            mapped => unsafe { out.cursor().add(at).write(mapped) },
        }
    }
    fitting.len()
}

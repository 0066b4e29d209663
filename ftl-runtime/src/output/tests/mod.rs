//! The unsafe paths against their safe twins, and the sink against its promises.
//!
//! Inputs end where their allocation ends, so a memory checker sees any load past them. Stores are
//! checked without one: by `written`.

mod escaping;
mod numbers;
mod runs;
mod sinks;
mod size_hints;

use super::{Out, SLACK, Sink};
use crate::{ErrorKind, Result};

const EARLIER: &str = "é…";
const GUARD: u8 = 0xfe;

/// What `write` appends to a string within `limit`, after checking that it touched nothing else.
fn written(limit: usize, write: impl FnOnce(&mut Out<'_>)) -> Result<String> {
    let end = EARLIER.len() + limit;
    let mut bytes = vec![GUARD; end + 2 * SLACK];
    let size = bytes.len();
    bytes.clear();
    let mut text = String::from_utf8(bytes).unwrap() + EARLIER;
    let address = text.as_ptr();

    let mut sink = Sink::string(&mut text, limit);
    write(&mut sink.out());
    let result = sink.finish(Ok(()));

    let mut bytes = text.into_bytes();
    let added = str::from_utf8(&bytes).unwrap().strip_prefix(EARLIER).unwrap().to_owned();
    assert!(result.is_ok() || added.is_empty());
    assert_eq!(bytes.as_ptr(), address, "the buffer moved");
    // SAFETY: the buffer is still the one that was filled with `size` guards.
    unsafe { bytes.set_len(size) };
    assert_eq!(bytes[end..], [GUARD; 2 * SLACK], "a store went past the limit");
    result.map(|()| added)
}

/// Checks that `write` gives `expected` if that fits in `limit`, and fails otherwise.
#[track_caller]
fn check(limit: usize, expected: &str, write: impl FnOnce(&mut Out<'_>)) {
    let wanted = if expected.len() <= limit { Ok(expected) } else { Err(ErrorKind::Limit) };
    assert_eq!(written(limit, write).as_deref().map_err(|error| error.kind()), wanted, "limit {limit}");
}

/// As [`check`], with every limit from none to more than is needed for the fast path.
#[track_caller]
fn check_each_limit(expected: &str, write: impl Fn(&mut Out<'_>)) {
    for limit in 0..expected.len() + SLACK + 48 {
        check(limit, expected, &write);
    }
}

/// Seeded, so that a failure can be repeated.
struct Dice(u64);

impl Dice {
    fn word(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, sides: usize) -> usize {
        (self.word() >> 32) as usize % sides
    }

    /// Text of exactly `len` bytes, with a special character once in about `rarity`.
    fn text(&mut self, len: usize, rarity: usize) -> String {
        // Many of these share their low bits with a special character.
        const PLAIN: [char; 14] =
            ['a', ' ', '\0', '\u{1}', ',', '=', '?', '#', '|', 'ü', '¼', '¦', '€', '😀'];
        const SPECIAL: [char; 8] = ['<', '>', '&', '"', '\'', '\\', '{', '}'];
        let mut text = String::new();
        while text.len() < len {
            let choices: &[char] = if self.below(rarity) == 0 { &SPECIAL } else { &PLAIN };
            let next = choices[self.below(choices.len())];
            if text.len() + next.len_utf8() <= len {
                text.push(next);
            }
        }
        text
    }
}

//! The short texts and numbers that a date is written in.

use crate::OutputFormat;
use crate::output::{Out, Sink, is_never_escaped, three_digits};

/// The two digits of a number under 100, as the low bytes of a word.
#[inline]
pub(super) fn pair(number: i64) -> u64 {
    let tens = ((number as u64 & 127) * 103) >> 10;
    0x3030 + tens + (((number as u64 & 127) - 10 * tens) << 8)
}

/// Writes straight to the output, escaped.
pub(super) struct Writer<'a> {
    out: Out<'a>,
    escape: OutputFormat,
}

impl<'a> Writer<'a> {
    #[inline]
    pub(super) fn new(sink: &'a mut Sink<'_>, escape: OutputFormat) -> Self {
        Self { out: sink.out(), escape }
    }

    /// Each short length has an arm, so that its copy is one store.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, text: &str) {
        match *text.as_bytes() {
            [] => {}
            [a] if is_never_escaped(a) => self.out.text(text),
            [a, b] if is_never_escaped(a) & is_never_escaped(b) => self.out.text(text),
            [a, b, c] if is_never_escaped(a) & is_never_escaped(b) & is_never_escaped(c) => {
                self.out.text(text)
            }
            _ => self.push_long(text),
        }
    }

    #[inline(never)]
    fn push_long(&mut self, text: &str) {
        self.out.escaped(self.escape, text);
    }

    /// A number from 0 to 99, as two digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push_pair(&mut self, number: i64) {
        self.out.ascii(pair(number), 2);
    }

    /// The first `len` bytes of a word, lowest first, which no format escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push_word(&mut self, word: u64, len: usize) {
        self.out.ascii(word, len);
    }

    /// A number that is not negative, padded to `width`, in the digits that follow `zero`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push_number(&mut self, number: i64, width: usize, zero: char) {
        match (zero, number, width) {
            ('0', _, 1) | ('0', 1000.., 2..=4) => self.out.integer(number),
            ('0', 0..100, 2) => self.push_pair(number),
            ('0', 0..1000, 3) => self.push_word(three_digits(number as u64), 3),
            _ => self.push_any_number(number, width, zero),
        }
    }

    fn push_any_number(&mut self, number: i64, width: usize, zero: char) {
        let mut digits = itoa::Buffer::new();
        let digits = digits.format(number.unsigned_abs());
        for digit in std::iter::repeat_n(b'0', width.saturating_sub(digits.len())).chain(digits.bytes()) {
            let digit = char::from_u32(u32::from(zero) + u32::from(digit - b'0')).unwrap_or(zero);
            self.out.raw(digit.encode_utf8(&mut [0; 4]));
        }
    }
}

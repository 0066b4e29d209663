//! Where a date is written before it goes to the output.

const INLINE: usize = 128;

/// Text that stays on the stack unless it is unusually long.
pub(super) struct Buffer {
    /// Whole characters only. They follow those in `spilled`.
    bytes: [u8; INLINE],
    length: usize,
    spilled: String,
}

impl Buffer {
    #[inline]
    pub(super) fn new() -> Self {
        Self { bytes: [0; INLINE], length: 0, spilled: String::new() }
    }

    #[inline]
    pub(super) fn push(&mut self, text: &str) {
        match *text.as_bytes() {
            [] => {}
            [ascii] => self.push_ascii([ascii]),
            _ => match self.bytes.get_mut(self.length..self.length + text.len()) {
                Some(room) => {
                    room.copy_from_slice(text.as_bytes());
                    self.length += text.len();
                }
                None => self.spill(text.as_bytes()),
            },
        }
    }

    #[inline]
    pub(super) fn push_ascii<const N: usize>(&mut self, ascii: [u8; N]) {
        match self.bytes.get_mut(self.length..).and_then(<[u8]>::first_chunk_mut) {
            Some(room) => {
                *room = ascii;
                self.length += N;
            }
            None => self.spill(&ascii),
        }
    }

    /// A number from 0 to 99, as two digits.
    #[inline]
    pub(super) fn push_pair(&mut self, number: i64) {
        let number = number as u8;
        self.push_ascii([b'0' + number / 10, b'0' + number % 10]);
    }

    /// A number that is not negative, padded to `width`, in the digits that follow `zero`.
    #[inline]
    pub(super) fn push_number(&mut self, number: i64, width: usize, zero: char) {
        match (zero, number, width) {
            ('0', 0..10, 1) => self.push_ascii([b'0' + number as u8]),
            ('0', 0..100, 1 | 2) => self.push_pair(number),
            ('0', 1000..10_000, 1..=4) => {
                self.push_pair(number / 100);
                self.push_pair(number % 100);
            }
            _ => self.push_any_number(number, width, zero),
        }
    }

    fn push_any_number(&mut self, number: i64, width: usize, zero: char) {
        let mut digits = itoa::Buffer::new();
        let digits = digits.format(number.unsigned_abs());
        for digit in std::iter::repeat_n(b'0', width.saturating_sub(digits.len())).chain(digits.bytes()) {
            let digit = char::from_u32(u32::from(zero) + u32::from(digit - b'0')).unwrap_or(zero);
            self.push(digit.encode_utf8(&mut [0; 4]));
        }
    }

    #[cold]
    fn spill(&mut self, more: &[u8]) {
        self.spilled.push_str(text_of(self.bytes.get(..self.length).unwrap_or_default()));
        self.spilled.push_str(text_of(more));
        self.length = 0;
    }

    #[inline]
    pub(super) fn finish(&mut self) -> &str {
        if self.spilled.is_empty() {
            return text_of(self.bytes.get(..self.length).unwrap_or_default());
        }
        self.spill(&[]);
        &self.spilled
    }
}

#[inline]
fn text_of(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or_default()
}

//! The separators of a number, where each is one byte.

use super::is_never_escaped;

/// A decimal point and a comma between thousands: ASCII that no format escapes. Zero is no comma.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Separators {
    point: u8,
    comma: u8,
}

impl Separators {
    pub(crate) const ENGLISH: Self = Self { point: b'.', comma: b',' };

    #[inline]
    pub(crate) fn new(point: char, comma: char) -> Option<Self> {
        let byte =
            |sign: char| (sign.is_ascii_graphic() && is_never_escaped(sign as u8)).then_some(sign as u8);
        Some(Self { point: byte(point)?, comma: byte(comma)? })
    }

    /// The same, but with no comma unless numbers are `grouped`.
    #[inline]
    pub(crate) fn grouping(self, grouped: bool) -> Self {
        Self { comma: if grouped { self.comma } else { 0 }, ..self }
    }

    #[inline]
    pub(super) fn point(self) -> u8 {
        self.point
    }

    #[inline]
    pub(super) fn comma(self) -> u8 {
        self.comma
    }
}

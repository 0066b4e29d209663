//! Sixteen bytes at a time: the few operations that searches and changes of case are made of.

#[cfg(not(target_arch = "x86_64"))]
pub(crate) use portable::Lanes;
#[cfg(target_arch = "x86_64")]
pub(crate) use sse2::Lanes;

/// How many bytes [`Lanes`] holds.
pub(crate) const LANES: usize = 16;

#[cfg(target_arch = "x86_64")]
mod sse2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// Bytes, or the result of a test: 255 in each lane that passes, and 0 in the others.
    #[derive(Clone, Copy)]
    pub(crate) struct Lanes(__m128i);

    macro_rules! operations {
        ($($name:ident($($parameter:tt)*) -> $result:ty = $body:expr;)*) => {$(
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) fn $name($($parameter)*) -> $result {
                // SAFETY: every x86-64 has SSE2, and a vector is sixteen plain bytes.
                unsafe { $body }
            }
        )*};
    }

    /// The portable twin says what each of these does.
    impl Lanes {
        operations! {
            new(bytes: [u8; 16]) -> Self = Self(transmute::<[u8; 16], __m128i>(bytes));
            of_words(low: u64, high: u64) -> Self = Self(_mm_set_epi64x(high as i64, low as i64));
            bytes(self) -> [u8; 16] = transmute::<__m128i, [u8; 16]>(self.0);
            or(self, other: Self) -> Self = Self(_mm_or_si128(self.0, other.0));
            and(self, other: Self) -> Self = Self(_mm_and_si128(self.0, other.0));
            xor(self, other: Self) -> Self = Self(_mm_xor_si128(self.0, other.0));
            minus(self, other: Self) -> Self = Self(_mm_sub_epi8(self.0, other.0));
            equals(self, other: Self) -> Self = Self(_mm_cmpeq_epi8(self.0, other.0));
            least(self, other: Self) -> Self = Self(_mm_min_epu8(self.0, other.0));
            bits(self) -> u32 = _mm_movemask_epi8(self.0) as u32;
            sum(self) -> usize = {
                let halves = _mm_sad_epu8(self.0, _mm_setzero_si128());
                (_mm_cvtsi128_si32(halves) + _mm_extract_epi16::<4>(halves)) as usize
            };
        }
    }
}

#[cfg(any(test, not(target_arch = "x86_64")))]
pub(super) mod portable {
    /// The safe twin of the vector, written so that the optimiser can use the target's own.
    #[derive(Clone, Copy)]
    pub(crate) struct Lanes([u8; 16]);

    macro_rules! lane_by_lane {
        ($($name:ident = $operation:expr;)*) => {$(
            #[inline]
            pub(crate) fn $name(self, other: Self) -> Self {
                Self(std::array::from_fn(|lane| $operation(self.0[lane], other.0[lane])))
            }
        )*};
    }

    impl Lanes {
        lane_by_lane! {
            or = |left, right| left | right;
            and = |left, right| left & right;
            xor = |left, right| left ^ right;
            minus = u8::wrapping_sub;
            equals = |left, right| if left == right { 255 } else { 0 };
            least = u8::min;
        }

        #[inline]
        pub(crate) fn new(bytes: [u8; 16]) -> Self {
            Self(bytes)
        }

        /// The lowest byte of `low` comes first.
        #[inline]
        pub(crate) fn of_words(low: u64, high: u64) -> Self {
            Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
        }

        #[inline]
        pub(crate) fn bytes(self) -> [u8; 16] {
            self.0
        }

        /// The top bit of each lane, the first lane's lowest.
        #[inline]
        pub(crate) fn bits(self) -> u32 {
            let gather = |half: u64| (half & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56;
            let whole = u128::from_le_bytes(self.0);
            (gather(whole as u64) | gather((whole >> 64) as u64) << 8) as u32
        }

        #[inline]
        pub(crate) fn sum(self) -> usize {
            self.0.iter().map(|&byte| usize::from(byte)).sum()
        }
    }
}

impl Lanes {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn all(byte: u8) -> Self {
        Self::new([byte; LANES])
    }

    /// Fewer than sixteen bytes, followed by zeros.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn padded(bytes: &[u8]) -> Self {
        let len = bytes.len();
        if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
            // Two shifts, as one of 64 bits is not possible.
            let rest = (u64::from_le_bytes(tail) >> 8).wrapping_shr(8 * 15_u32.wrapping_sub(len as u32));
            Self::of_words(u64::from_le_bytes(head), rest)
        } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let word = |four| u64::from(u32::from_le_bytes(four));
            Self::of_words(word(head) | word(tail) << (8 * (len - 4)), 0)
        } else if len > 0 {
            let placed = |at: usize| u64::from(bytes[at]) << (8 * at);
            Self::of_words(placed(0) | placed(len / 2) | placed(len - 1), 0)
        } else {
            Self::all(0)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is(self, byte: u8) -> Self {
        self.equals(Self::all(byte))
    }

    /// Tests for two bytes that differ in one bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_either(self, one: u8, other: u8) -> Self {
        debug_assert!((one ^ other).is_power_of_two());
        self.or(Self::all(one ^ other)).is(one | other)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_within(self, first: u8, last: u8) -> Self {
        let distance = self.minus(Self::all(first));
        distance.least(Self::all(last - first)).equals(distance)
    }

    /// Tests for the bytes that some output format escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn may_be_escaped(self) -> Self {
        let tagged = self.is_either(b'<', b'>').or(self.is_either(b'&', b'\'')).or(self.is(b'"'));
        tagged.or(self.is(b'\\')).or(self.is(b'{')).or(self.is(b'}'))
    }
}

/// Where the first byte is whose lane `test` gives a top bit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn position(bytes: &[u8], test: impl Fn(Lanes) -> Lanes) -> Option<usize> {
    let end = visit_until(bytes, |_, lanes| test(lanes));
    (end < bytes.len()).then_some(end)
}

/// Shows `visit` the bytes and their offset until it marks one, and returns that one's offset or else
/// the length. The last bytes may be shown twice, and padding once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn visit_until(bytes: &[u8], mut visit: impl FnMut(usize, Lanes) -> Lanes) -> usize {
    let Some(&tail) = bytes.last_chunk() else {
        return (visit(0, Lanes::padded(bytes)).bits() | 1 << bytes.len()).trailing_zeros() as usize;
    };
    let mut at = 0;
    let mut rest = bytes;
    while rest.len() > LANES
        && let Some((&block, after)) = rest.split_first_chunk()
    {
        let found = visit(at, Lanes::new(block)).bits();
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        (at, rest) = (at + LANES, after);
    }
    let last = bytes.len() - LANES;
    last + (visit(last, Lanes::new(tail)).bits() | 1 << LANES).trailing_zeros() as usize
}

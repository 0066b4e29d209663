//! Finding special bytes with SSE2 or AVX2, and choosing between the two at run time.

use std::arch::x86_64::*;
use std::mem;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::cursor::Lent;
use super::escape::Escapes;
use super::vector;

/// How many bytes are examined at once.
pub(super) const BLOCK: usize = 32;

type Write = unsafe extern "C" fn(Lent<'_, '_>, &str, &Escapes) -> *mut u8;

/// A `Write` that this processor can run. Calls between crates are indirect anyway.
static WRITE: AtomicPtr<()> = AtomicPtr::new(choose as Write as *mut ());

/// Writes escaped text, and returns the cursor after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    // SAFETY: `WRITE` only ever holds a `Write` whose instructions the processor has.
    unsafe { mem::transmute::<*mut (), Write>(WRITE.load(Relaxed))(out, text, escapes) }
}

#[cold]
extern "C" fn choose(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    WRITE.store(fastest() as *mut (), Relaxed);
    write(out, text, escapes)
}

fn fastest() -> Write {
    let has_avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1");
    if has_avx2 { write_avx2 } else { write_sse2 }
}

#[target_feature(enable = "avx2,bmi1")]
extern "C" fn write_avx2(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    // SAFETY: this function itself needs the same instructions.
    unsafe { vector::write::<Avx2>(out, text, escapes) }
}

pub(super) extern "C" fn write_sse2(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    // SAFETY: every x86-64 has SSE2.
    unsafe { vector::write::<Sse2>(out, text, escapes) }
}

/// An instruction set. Its methods may be called only on a processor that has it.
pub(super) trait Simd {
    /// A bit for each special byte of half a block.
    unsafe fn find_half(bytes: __m128i, escapes: &Escapes) -> u32;

    /// A bit for each special byte of a block.
    unsafe fn find(block: &[u8; BLOCK], escapes: &Escapes) -> u32;

    /// [`vector::write_long`], out of line, so that short text saves no registers for it.
    unsafe extern "C" fn write_long(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8;
}

/// Compares each byte three times.
pub(super) struct Sse2;

impl Simd for Sse2 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find_half(bytes: __m128i, escapes: &Escapes) -> u32 {
        // SAFETY: every x86-64 has SSE2.
        unsafe {
            let test = |[bits, wanted]: &[[u8; 16]; 2]| {
                _mm_cmpeq_epi8(_mm_or_si128(bytes, load(bits)), load(wanted))
            };
            let [a, b, c] = &escapes.tests;
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(test(a), test(b)), test(c))) as u32
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find(block: &[u8; BLOCK], escapes: &Escapes) -> u32 {
        // SAFETY: every x86-64 has SSE2, and a block is two vectors of plain bytes.
        unsafe {
            let [low, high] = mem::transmute::<[u8; BLOCK], [__m128i; 2]>(*block);
            Self::find_half(low, escapes) | Self::find_half(high, escapes) << 16
        }
    }

    #[inline(never)]
    unsafe extern "C" fn write_long(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
        // SAFETY: every x86-64 has SSE2.
        unsafe { vector::write_long::<Self>(out, text, escapes) }
    }
}

/// Looks up the special byte that has the same low bits, and compares once.
struct Avx2;

impl Simd for Avx2 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find_half(bytes: __m128i, escapes: &Escapes) -> u32 {
        // SAFETY: the caller vouches for AVX2.
        unsafe {
            _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_shuffle_epi8(load(&escapes.specials), bytes), bytes)) as u32
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find(block: &[u8; BLOCK], escapes: &Escapes) -> u32 {
        // SAFETY: the caller vouches for AVX2, and a block is one vector long.
        unsafe {
            let specials = _mm256_broadcastsi128_si256(load(&escapes.specials));
            let bytes = _mm256_loadu_si256(block.as_ptr().cast());
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(specials, bytes), bytes)) as u32
        }
    }

    #[inline(never)]
    #[target_feature(enable = "avx2,bmi1")]
    unsafe extern "C" fn write_long(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
        // SAFETY: the caller vouches for AVX2.
        unsafe { vector::write_long::<Self>(out, text, escapes) }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the array is one vector long.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

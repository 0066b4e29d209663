//! Escaping with SSE2 and AVX2.
//!
//! Text is stored before it is examined, and each special character is then overwritten along with
//! what follows it. Stores may reach into the slack, but loads never leave the text.

use std::arch::x86_64::*;

use super::cursor::{Lent, copy_bytes};
use super::escape::Escapes;
use super::{SLACK, Sink};

/// Writes escaped text, and returns the cursor after it.
#[inline(never)]
pub(super) extern "C" fn write(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    if text.len() > 32 {
        return write_long(out, text, escapes);
    }
    if out.room() == 0 {
        return write_in_pieces(out, text, escapes);
    }
    // SAFETY: the text has at most 32 bytes, which fit in the slack.
    unsafe {
        match copy_short(text.as_bytes(), out.cursor(), escapes) {
            0 => out.cursor().add(text.len()),
            found => repair_short(out, text, escapes, found),
        }
    }
}

/// Copies text by overlapping moves, and returns a bit for each special byte in it.
///
/// # Safety
///
/// The text must have at most 32 bytes, and `to` room for it.
#[inline(always)]
unsafe fn copy_short(text: &[u8], to: *mut u8, escapes: &Escapes) -> u32 {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: SSE2 is part of x86-64. Each arm's width is at most `len`, so all moves stay within
    // `len` bytes.
    unsafe {
        if len > 16 {
            let (head, tail) = move_ends::<__m128i>(from, to, len);
            find_sse2(head, escapes) | find_sse2(tail, escapes) << (len - 16)
        } else if len >= 8 {
            let (head, tail) = move_ends::<i64>(from, to, len);
            let found = find_sse2(_mm_set_epi64x(tail, head), escapes);
            if found == 0 { 0 } else { found & 0xff | found >> 8 << (len - 8) }
        } else if len >= 4 {
            let (head, tail) = move_ends::<i32>(from, to, len);
            let found = find_sse2(_mm_set_epi32(0, 0, tail, head), escapes);
            if found == 0 { 0 } else { found & 0xf | found >> 4 << (len - 4) }
        } else if len > 0 {
            let (first, last) = move_ends::<u8>(from, to, len);
            let middle = from.add(len / 2).read();
            to.add(len / 2).write(middle);
            let bytes = _mm_cvtsi32_si128(i32::from_le_bytes([first, middle, last, 0]));
            find_sse2(bytes, escapes) & ((1 << len) - 1)
        } else {
            0
        }
    }
}

/// Copies and returns the first and the last `T` of `len` bytes.
///
/// # Safety
///
/// `T` must be plain bytes and no longer than `len`, for which both pointers must be valid.
#[inline(always)]
unsafe fn move_ends<T: Copy>(from: *const u8, to: *mut u8, len: usize) -> (T, T) {
    let last = len - size_of::<T>();
    // SAFETY: both ends lie within `len` bytes.
    unsafe {
        let (head, tail) = (from.cast::<T>().read_unaligned(), from.add(last).cast::<T>().read_unaligned());
        to.cast::<T>().write_unaligned(head);
        to.add(last).cast::<T>().write_unaligned(tail);
        (head, tail)
    }
}

/// A bit for each special byte.
#[inline(always)]
fn find_sse2(bytes: __m128i, escapes: &Escapes) -> u32 {
    // SAFETY: SSE2 is part of x86-64. The tests are rows of 16 bytes, aligned as `Escapes` is.
    unsafe {
        let test = |[bits, wanted]: &[[u8; 16]; 2]| {
            let merged = _mm_or_si128(bytes, _mm_load_si128(bits.as_ptr().cast()));
            _mm_cmpeq_epi8(merged, _mm_load_si128(wanted.as_ptr().cast()))
        };
        let [a, b, c] = &escapes.tests;
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(test(a), test(b)), test(c))) as u32
    }
}

/// Replaces the special bytes of short text that has been copied to the cursor.
///
/// # Safety
///
/// `copy_short` must have put the text at the cursor and returned `found`.
#[inline(never)]
unsafe extern "C" fn repair_short(out: Lent<'_, '_>, text: &str, escapes: &Escapes, found: u32) -> *mut u8 {
    if text.len() * 6 + 8 > out.room() + SLACK {
        return write_in_pieces(out, text, escapes);
    }
    // SAFETY: the text fits even if every byte becomes six.
    unsafe { repair(text.as_bytes(), out.cursor(), found, escapes) }
}

/// Replaces the bytes that `found` names in a copy of `text` at `to`, and returns the new end.
///
/// # Safety
///
/// `found` must name bytes of the text, and `to` have room for the result and eight more bytes.
#[inline(always)]
unsafe fn repair(text: &[u8], mut to: *mut u8, mut found: u32, escapes: &Escapes) -> *mut u8 {
    // SAFETY: `at` is in the text, and `to + at` is where that byte belongs in the result.
    unsafe {
        while found != 0 {
            let at = found.trailing_zeros() as usize;
            found &= found - 1;
            to = to.add(replace(*text.get_unchecked(at), to.add(at), escapes));
            copy_bytes(text.get_unchecked(at + 1..), to.add(at + 1));
        }
        to.add(text.len())
    }
}

/// Writes the replacement of a special byte, and returns how much longer that is.
///
/// # Safety
///
/// `to` must have room for eight bytes.
#[inline(always)]
unsafe fn replace(special: u8, to: *mut u8, escapes: &Escapes) -> usize {
    let padded = &escapes.padded[usize::from(special & 15)];
    // SAFETY: the caller promises the room.
    unsafe { to.cast::<[u8; 8]>().write(*padded) };
    padded[7].into()
}

#[inline(never)]
extern "C" fn write_long(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    write_in_pieces(out, text, escapes)
}

#[cold]
#[inline(never)]
extern "C" fn write_in_pieces(mut out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    // SAFETY: nothing is passed over.
    unsafe { out.advance_to(out.cursor()) };
    out.by_sink(|sink: &mut Sink<'_>| escapes.split(text, &mut |piece| sink.push(piece)))
}

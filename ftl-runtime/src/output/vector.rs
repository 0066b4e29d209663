//! Escaping a vector at a time.
//!
//! Text is stored before it is examined, and each special character is then overwritten along with
//! what follows it. Stores may reach into the slack, but loads never leave the text.

use std::arch::x86_64::*;
use std::mem::MaybeUninit;
use std::slice;

use super::SLACK;
use super::cursor::{Lent, copy_bytes};
use super::escape::{Escapes, GROWTH};
use super::simd::{BLOCK, Simd, Sse2};

/// How much text is escaped at a time when it may not fit.
const PIECE: usize = 256;
const SCRATCH: usize = PIECE * GROWTH + SLACK;
/// The width of the store that writes a replacement.
const WORD: usize = size_of::<u64>();

/// Writes escaped text with the instructions of `S`, and returns the cursor after it.
///
/// # Safety
///
/// The processor must have those instructions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn write<S: Simd>(out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    // SAFETY: the caller vouches for `S`. Text of up to a block fits in the slack.
    unsafe {
        if text.len() > BLOCK {
            return S::write_long(out, text, escapes);
        }
        if out.room() == 0 {
            return write_in_pieces(out, text, escapes);
        }
        match copy_short::<S>(text.as_bytes(), out.cursor(), escapes) {
            0 => out.cursor().add(text.len()),
            found => repair_short(out, text, escapes, found),
        }
    }
}

/// Copies text by overlapping moves, and returns a bit for each special byte in it.
///
/// # Safety
///
/// As for [`write`]. The text must be no longer than a block, and `to` have room for it.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_short<S: Simd>(text: &[u8], to: *mut u8, escapes: &Escapes) -> u32 {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: the caller vouches for `S`. No arm's width is above `len`, so all moves stay within it.
    unsafe {
        if len > 16 {
            let (head, tail) = move_ends::<__m128i>(from, to, len);
            S::find_half(head, escapes) | S::find_half(tail, escapes) << (len - 16)
        } else if len >= 8 {
            let (head, tail) = move_ends::<i64>(from, to, len);
            let found = S::find_half(_mm_set_epi64x(tail, head), escapes);
            if found == 0 { 0 } else { found & 0xff | found >> 8 << (len - 8) }
        } else if len >= 4 {
            let (head, tail) = move_ends::<i32>(from, to, len);
            let found = S::find_half(_mm_set_epi32(0, 0, tail, head), escapes);
            if found == 0 { 0 } else { found & 0xf | found >> 4 << (len - 4) }
        } else if len > 0 {
            let (first, last) = move_ends::<u8>(from, to, len);
            let middle = from.add(len / 2).read();
            to.add(len / 2).write(middle);
            let bytes = _mm_cvtsi32_si128(i32::from_le_bytes([first, middle, last, 0]));
            S::find_half(bytes, escapes) & ((1 << len) - 1)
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
#[cfg_attr(not(debug_assertions), inline(always))]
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

/// Replaces the special bytes of short text that has been copied to the cursor.
///
/// # Safety
///
/// `copy_short` must have put the text at the cursor and returned `found`.
#[cold]
#[inline(never)]
unsafe extern "C" fn repair_short(out: Lent<'_, '_>, text: &str, escapes: &Escapes, found: u32) -> *mut u8 {
    if text.len() * GROWTH + WORD > out.room() + SLACK {
        return write_in_pieces(out, text, escapes);
    }
    // SAFETY: the text fits even if every byte is replaced.
    unsafe { repair(text.as_bytes(), out.cursor(), found, escapes) }
}

/// Replaces the bytes that `found` names in a copy of `text` at `to`, and returns the new end.
///
/// # Safety
///
/// `found` must name bytes of the text, and `to` have room for the result and `WORD` more bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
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
/// `to` must have room for `WORD` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn replace(special: u8, to: *mut u8, escapes: &Escapes) -> usize {
    let padded = escapes.padded[usize::from(special & 15)];
    // SAFETY: the caller promises the room.
    unsafe { to.cast::<u64>().write_unaligned(padded) };
    (padded >> 56) as usize
}

/// The part of [`write`] for text that is longer than a block.
///
/// # Safety
///
/// As for `write`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn write_long<S: Simd>(mut out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    if text.len() < BLOCK || text.len() >= out.room() {
        return write_in_pieces(out, text, escapes);
    }
    // SAFETY: the caller vouches for `S`. The text fills a block and fits with the slack left over.
    // What is done and what is left meet at an ASCII character.
    unsafe {
        let (done, end) = blocks::<S>(text.as_bytes(), out.cursor(), out.room() - text.len(), escapes);
        if done == text.len() {
            return end;
        }
        out.advance_to(end);
        write_in_pieces(out, text.get_unchecked(done..), escapes)
    }
}

/// Writes text that may not fit. Each piece is escaped on the stack and handed to the sink, which
/// thus grows or flushes only when it is really full.
#[cold]
#[inline(never)]
extern "C" fn write_in_pieces(mut out: Lent<'_, '_>, mut text: &str, escapes: &Escapes) -> *mut u8 {
    out.by_sink(|sink| {
        let mut scratch = [MaybeUninit::uninit(); SCRATCH];
        while !text.is_empty() && !sink.failed() {
            let (escaped, rest) = escape_piece(text, &mut scratch, escapes);
            sink.push(escaped);
            text = rest;
        }
    })
}

/// Escapes the start of the text into `scratch`. Returns the result and the rest of the text.
fn escape_piece<'s, 't>(
    text: &'t str,
    scratch: &'s mut [MaybeUninit<u8>; SCRATCH],
    escapes: &Escapes,
) -> (&'s str, &'t str) {
    let piece = (0..=PIECE).rev().find_map(|len| text.get(..len.min(text.len()))).unwrap_or_default();
    let (piece, to) = (piece.as_bytes(), scratch.as_mut_ptr().cast::<u8>());
    // SAFETY: every x86-64 has SSE2. The scratch holds the piece however it grows, and the slack.
    // What is written up to `end` is whole characters of the text, with ASCII in place of ASCII.
    unsafe {
        let (done, end) = if piece.len() > BLOCK {
            blocks::<Sse2>(piece, to, SCRATCH - SLACK - piece.len(), escapes)
        } else {
            (piece.len(), repair(piece, to, copy_short::<Sse2>(piece, to, escapes), escapes))
        };
        (
            str::from_utf8_unchecked(slice::from_raw_parts(to, end.addr() - to.addr())),
            text.get_unchecked(done..),
        )
    }
}

/// Escapes text until it ends, or has grown by `spare` bytes. Returns how much of it is done, and
/// the end of the result.
///
/// # Safety
///
/// As for [`write`]. The text must fill a block, and `to` have room for it, `spare` and `SLACK`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn blocks<S: Simd>(text: &[u8], mut to: *mut u8, spare: usize, escapes: &Escapes) -> (usize, *mut u8) {
    let last = text.len() - BLOCK;
    let furthest = to.addr() + spare;
    // SAFETY: blocks start no later than `last`, so they are in the text. Byte `at` belongs at
    // `to + at`, and `to` passes `furthest` by at most one replacement, which the slack covers.
    unsafe {
        let block = |at: usize| &*text.as_ptr().add(at).cast::<[u8; BLOCK]>();
        let copy = |at: usize, to: *mut u8| to.add(at).cast::<[u8; BLOCK]>().write(*block(at));
        let mut start = 0;
        while start < last {
            let mut found = S::find(block(start), escapes);
            copy(start, to);
            while found != 0 {
                let at = start + found.trailing_zeros() as usize;
                if at >= last {
                    break;
                }
                if to.addr() > furthest {
                    return (at, to.add(at));
                }
                found &= found - 1;
                to = to.add(replace(*text.get_unchecked(at), to.add(at), escapes));
                copy(at + 1, to);
            }
            start += BLOCK;
        }
        // The last block overlaps the one before, whose loop left the shared bytes to it.
        copy(last, to);
        let found = S::find(block(last), escapes);
        if found != 0 && to.addr() + BLOCK * (GROWTH - 1) + WORD > furthest + SLACK {
            let at = last + found.trailing_zeros() as usize;
            return (at, to.add(at));
        }
        (text.len(), repair(block(last), to.add(last), found, escapes))
    }
}

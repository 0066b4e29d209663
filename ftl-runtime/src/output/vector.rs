//! Escaping a vector at a time.
//!
//! Text is stored before it is examined, and each special character is then overwritten along with
//! what follows it. Stores may reach into the slack, but loads never leave the text.

use std::arch::x86_64::*;

use super::SLACK;
use super::cursor::{Lent, copy_bytes};
use super::escape::Escapes;
use super::simd::{BLOCK, Simd, Sse2};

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
            return write_in_pieces::<S>(out, text, escapes);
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
    if text.len() * 6 + 8 > out.room() + SLACK {
        // SAFETY: every x86-64 has SSE2.
        return unsafe { write_in_pieces::<Sse2>(out, text, escapes) };
    }
    // SAFETY: the text fits even if every byte becomes six.
    unsafe { repair(text.as_bytes(), out.cursor(), found, escapes) }
}

/// Replaces the bytes that `found` names in a copy of `text` at `to`, and returns the new end.
///
/// # Safety
///
/// `found` must name bytes of the text, and `to` have room for the result and eight more bytes.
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
/// `to` must have room for eight bytes.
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
    // SAFETY: the caller vouches for `S`.
    unsafe {
        match write_fitting::<S>(&mut out, text, escapes) {
            "" => out.cursor(),
            rest => write_in_pieces::<S>(out, rest, escapes),
        }
    }
}

/// Writes text that may not fit. Ever smaller pieces fill the buffer, and the sink takes the last
/// few bytes, so that it grows or flushes only when it is really full.
///
/// # Safety
///
/// As for [`write`].
#[cold]
#[inline(never)]
unsafe extern "C" fn write_in_pieces<S: Simd>(
    mut out: Lent<'_, '_>,
    mut text: &str,
    escapes: &Escapes,
) -> *mut u8 {
    while !text.is_empty() && !out.failed() {
        let piece = prefix(text, (out.room() / 8).max(2 * BLOCK));
        // The piece must fit however much it grows, or the call would come back here.
        if piece.len() > BLOCK && piece.len() * 6 < out.room() {
            // SAFETY: the caller vouches for `S`, and the call returns the new cursor.
            unsafe { out.relend(|out| S::write_long(out, piece, escapes)) };
        } else {
            out.by_sink(|sink| escapes.split(piece, &mut |part| sink.push(part)));
        }
        text = &text[piece.len()..];
    }
    out.cursor()
}

/// The start of the text, up to the first character boundary from `len` on.
fn prefix(text: &str, len: usize) -> &str {
    (len..text.len()).find_map(|end| text.get(..end)).unwrap_or(text)
}

/// Writes as much of a long text as there is room for, and returns the rest.
///
/// # Safety
///
/// As for [`write`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn write_fitting<'t, S: Simd>(out: &mut Lent<'_, '_>, text: &'t str, escapes: &Escapes) -> &'t str {
    if text.len() < BLOCK || text.len() >= out.room() {
        return text;
    }
    let (to, spare) = (out.cursor(), out.room() - text.len());
    // SAFETY: the text fills a block and fits with `spare` and the slack left over.
    // What is written and what is left meet at an ASCII character.
    unsafe {
        let (done, end) = blocks::<S>(text.as_bytes(), to, spare, escapes);
        out.advance_to(end);
        text.get_unchecked(done..)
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
        copy(last, to);
        let found = S::find(block(last), escapes);
        if found != 0 && to.addr() + BLOCK * 5 + 8 > furthest + SLACK {
            let at = last + found.trailing_zeros() as usize;
            return (at, to.add(at));
        }
        (text.len(), repair(block(last), to.add(last), found, escapes))
    }
}

//! The cursor that generated code writes through.
//!
//! An `Out` stays in registers as long as its address is never taken. So its methods are inlined,
//! and what they call takes an `Out` by value and returns the new cursor. Those functions are
//! `extern "C"`, which cannot unwind, so that their thousands of call sites need no landing pads.

use std::{fmt, ptr};

use super::escape::{self, Escapes};
use super::{Mark, SLACK, Sink};
use crate::{Error, OutputFormat};

/// The longest literal that is copied by inline stores.
const INLINE_TEXT: usize = 64;
/// How far past its end the store of a literal may reach.
pub(super) const OVERHANG: usize = 5;
const _: () = assert!(INLINE_TEXT + OVERHANG <= SLACK);

/// Writes to a [`Sink`]. Keep it in a local, and use [`with_sink`](Self::with_sink) to reach code
/// that is not inlined.
///
/// Writes return nothing: call [`poll`](Self::poll) in loops.
pub struct Out<'a> {
    /// Points into the sink's buffer, within its limit, with valid UTF-8 from the start up to here.
    pub(super) cursor: *mut u8,
    /// The second lifetime is really longer, so this must never be assigned to.
    sink: &'a mut Sink<'a>,
}

/// An `Out` lent by value to a function that returns where the cursor is afterwards.
#[repr(C)]
pub(super) struct Lent<'a, 'w> {
    cursor: *mut u8,
    sink: &'a mut Sink<'w>,
}

impl Sink<'_> {
    /// A cursor at the end of the output.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn out(&mut self) -> Out<'_> {
        let cursor = self.cursor();
        // SAFETY: only a lifetime is shortened. No shorter borrow can be stored in the sink,
        // because `with_sink` lends it to a closure that must accept any lifetime.
        Out { cursor, sink: unsafe { &mut *ptr::from_mut(self).cast() } }
    }

    #[inline]
    fn cursor(&mut self) -> *mut u8 {
        // SAFETY: nothing is written here, and `Out` puts only UTF-8 before its cursor.
        let bytes = unsafe { self.buffer.as_mut_vec() };
        bytes.as_mut_ptr().wrapping_add(bytes.len())
    }

    /// # Safety
    ///
    /// `cursor` must be as `Out::cursor` describes.
    #[inline]
    unsafe fn set_cursor(&mut self, cursor: *mut u8) {
        // SAFETY: the bytes before the cursor are in the buffer, initialised and UTF-8.
        unsafe {
            let bytes = self.buffer.as_mut_vec();
            bytes.set_len(cursor.addr() - bytes.as_ptr().addr());
        }
    }
}

impl<'w> Lent<'_, 'w> {
    /// Where the next byte goes.
    #[inline]
    pub(super) fn cursor(&self) -> *mut u8 {
        self.cursor
    }

    /// How many bytes can be written with `SLACK` to spare. At zero, not even the slack is there.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.sink.fast_end.saturating_sub(self.cursor.addr())
    }

    /// Moves the cursor to `cursor`.
    ///
    /// # Safety
    ///
    /// The bytes passed over must be UTF-8, and lie within the room and its slack.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(super) unsafe fn advance_to(&mut self, cursor: *mut u8) {
        self.cursor = cursor;
    }

    /// Lets the sink do a write, which must not unwind, and returns the cursor after it.
    #[inline]
    pub(super) fn by_sink(&mut self, write: impl FnOnce(&mut Sink<'w>)) -> *mut u8 {
        // SAFETY: the cursor is that of an `Out`.
        unsafe { self.sink.set_cursor(self.cursor) };
        write(self.sink);
        self.cursor = self.sink.cursor();
        self.cursor
    }
}

impl Out<'_> {
    /// Writes a literal, whose length the optimiser knows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) {
        if text.len() > INLINE_TEXT {
            self.raw(text);
        } else if self.has_slack() {
            // SAFETY: the text fits in the slack.
            unsafe { self.put(text) };
        } else {
            self.cursor = push(self.lend(), text);
        }
    }

    /// Writes text of any length as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn raw(&mut self, text: &str) {
        self.cursor = copy(self.lend(), text);
    }

    /// Writes text, escaped for a format that the optimiser knows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped(&mut self, format: OutputFormat, text: &str) {
        self.cursor = match Escapes::of(format) {
            Some(escapes) => escape::write(self.lend(), text, escapes),
            None if format.is_markup() => escape::write_layers(self.lend(), text, format),
            None => copy(self.lend(), text),
        };
    }

    /// Lends the sink to code that makes its own `Out`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_sink<R>(&mut self, work: impl FnOnce(&mut Sink<'_>) -> R) -> R {
        /// Fetches the cursor even after a panic, as the buffer may have moved.
        struct Reload<'o, 'a>(&'o mut Out<'a>);
        impl Drop for Reload<'_, '_> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn drop(&mut self) {
                self.0.cursor = self.0.sink.cursor();
            }
        }
        self.store();
        let guard = Reload(self);
        work(guard.0.sink)
    }

    /// Whether [`poll`](Self::poll) has anything to do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_watched(&self) -> bool {
        self.sink.is_watched
    }

    /// Counts rounds of a loop as steps. Gives the error that must end the loop, if the output has
    /// failed or the steps have run out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn poll(&mut self, rounds: usize) -> Option<Error> {
        if self.sink.is_watched { self.sink.interruption(rounds) } else { None }
    }

    /// See [`Sink::failed`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn failed(&self) -> bool {
        self.sink.failed()
    }

    /// See [`Sink::failure`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn failure(&mut self) -> Error {
        self.sink.failure()
    }

    /// See [`Sink::flush`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn flush(&mut self) {
        self.with_sink(|sink| sink.flush());
    }

    /// See [`Sink::mark`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&mut self) -> Mark {
        self.with_sink(|sink| sink.mark())
    }

    /// See [`Sink::commit`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn commit(&mut self, mark: Mark) {
        self.with_sink(|sink| sink.commit(mark));
    }

    /// See [`Sink::rollback`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rollback(&mut self, mark: Mark) {
        self.with_sink(|sink| sink.rollback(mark));
    }

    /// See [`Sink::take`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, mark: Mark) -> String {
        self.with_sink(|sink| sink.take(mark))
    }

    /// # Safety
    ///
    /// The text and `OVERHANG` more bytes must fit in the buffer and the limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn put(&mut self, text: &str) {
        // SAFETY: the text is UTF-8 and fits, and nothing else can borrow the buffer. A word is
        // longer than the text in it, by at most `OVERHANG`.
        unsafe {
            if matches!(text.len(), 3 | 5..=7) {
                // One store of a padded constant, where an exact copy would take two.
                let mut word = 0_u64;
                ptr::copy_nonoverlapping(text.as_ptr(), (&raw mut word).cast(), text.len());
                self.cursor.cast::<u64>().write_unaligned(word);
            } else {
                ptr::copy_nonoverlapping(text.as_ptr(), self.cursor, text.len());
            }
            self.cursor = self.cursor.add(text.len());
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_slack(&self) -> bool {
        self.cursor.addr() < self.sink.fast_end
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(&mut self) {
        // SAFETY: the cursor is that of an `Out`.
        unsafe { self.sink.set_cursor(self.cursor) };
    }
}

impl<'a> Out<'a> {
    /// The caller must replace the cursor by the one that the borrower returns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lend(&mut self) -> Lent<'_, 'a> {
        Lent { cursor: self.cursor, sink: self.sink }
    }

    /// Writes by one of this module's functions, whichever the processor would choose.
    #[cfg(test)]
    pub(super) fn write_by(&mut self, write: impl FnOnce(Lent<'_, 'a>) -> *mut u8) {
        self.cursor = write(self.lend());
    }
}

impl Drop for Out<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        self.store();
    }
}

/// Formatting takes the address of the `Out`, so make a fresh one for it inside `with_sink`.
impl fmt::Write for Out<'_> {
    /// Never fails, like every other write.
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.raw(text);
        Ok(())
    }
}

#[cold]
#[inline(never)]
extern "C" fn push(mut out: Lent<'_, '_>, text: &str) -> *mut u8 {
    out.by_sink(|sink| sink.push(text))
}

#[inline(never)]
extern "C" fn copy(out: Lent<'_, '_>, text: &str) -> *mut u8 {
    if text.len() >= out.room() {
        return push(out, text);
    }
    // SAFETY: the text is UTF-8 and fits in the room.
    unsafe {
        copy_bytes(text.as_bytes(), out.cursor);
        out.cursor.add(text.len())
    }
}

/// Copies short runs by two overlapping moves, which beats a call to `memcpy`.
///
/// # Safety
///
/// `to` must have room for the bytes, and not overlap them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_bytes(bytes: &[u8], to: *mut u8) {
    let (from, len) = (bytes.as_ptr(), bytes.len());
    // SAFETY: each arm's width is at most `len`, so all moves stay within `len` bytes.
    unsafe {
        let ends = |width: usize| {
            ptr::copy_nonoverlapping(from, to, width);
            ptr::copy_nonoverlapping(from.add(len - width), to.add(len - width), width);
        };
        match len {
            33.. => ptr::copy_nonoverlapping(from, to, len),
            16.. => ends(16),
            8.. => ends(8),
            4.. => ends(4),
            2.. => ends(2),
            1 => ends(1),
            0 => {}
        }
    }
}

//! The buffer of a render: its growth, its limit, its flushing and its failure.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::{io, mem};

use super::{SLACK, SizeHint};
use crate::program::Steps;
use crate::text::positions;
use crate::{Error, ErrorKind, Result, Settings};

/// How much a stream collects before it is written to.
const CHUNK: usize = 32 << 10;
/// The first allocation, if the caller made none.
const FIRST_CAPACITY: usize = 1 << 10;

/// The length that [`Sink::append`] always allows.
const EVERYDAY: usize = 8 << 10;

/// Where the output of a render goes. Write to it through [`out`](Self::out).
///
/// The first failure is remembered, and all output after it is discarded.
pub struct Sink<'w> {
    /// While an `Out` exists, its cursor and not this length says where the text ends.
    pub(super) buffer: String,
    /// `SLACK` bytes fit in the buffer and the limit at any lower address. Zero after a failure.
    pub(super) fast_end: usize,
    /// How much of the buffer was there before the render.
    pub(super) start: usize,
    /// The greatest length that the buffer may have.
    max_len: usize,
    /// How many bytes have left the front of the buffer. It wraps.
    pub(super) passed_on: usize,
    pub(super) open_marks: usize,
    /// Where in the buffer the outermost open mark is.
    pub(super) held_from: usize,
    target: Target<'w>,
    failure: Option<Box<Failure>>,
    /// It has failed, or steps are counted. One flag, so that a loop tests for both at once.
    pub(super) is_watched: bool,
}

enum Target<'w> {
    /// The buffer itself is the result.
    Buffer,
    /// The string that lent its buffer, and gets it back when the sink is dropped.
    String(&'w mut String),
    Stream(&'w mut dyn io::Write),
}

struct Failure {
    kind: ErrorKind,
    message: String,
    /// The error itself, until it is handed over.
    error: Option<Error>,
    /// The writer's panic, which `finish` resumes, because writes must not unwind.
    panic: Option<Box<dyn Any + Send>>,
}

impl<'w> Sink<'w> {
    /// A sink that appends at most `limit` bytes to a string, and allocates only if they do not fit.
    #[inline]
    pub fn string(string: &'w mut String, limit: usize) -> Self {
        positions::forget_all();
        Self::part(string, limit)
    }

    /// As [`string`](Self::string), for a value within a render.
    #[inline]
    pub(super) fn part(string: &'w mut String, limit: usize) -> Self {
        Self::new(mem::take(string), Target::String(string), limit)
    }

    /// Lets `write` append a value, such as a formatted number, to a string.
    #[inline]
    pub(crate) fn append(
        settings: &Settings,
        string: &mut String,
        write: impl FnOnce(&mut Sink<'_>) -> Result<()>,
    ) -> Result<()> {
        // Without the slack, each write would take the slow way.
        string.reserve(2 * SLACK);
        // A number or date of everyday length is no threat to memory, however low the limit is.
        let mut sink =
            Sink::new(mem::take(string), Target::Buffer, settings.limits.value_bytes.max(EVERYDAY));
        let result = write(&mut sink);
        if sink.failed() {
            return settings.check_size(usize::MAX).and(Err(sink.failure()));
        }
        // Neither the string nor the sink owns anything else, which the optimiser cannot tell.
        mem::forget(mem::replace(string, mem::take(&mut sink.buffer)));
        mem::forget(sink);
        result
    }

    /// A sink that writes in large chunks, and holds at most `limit` bytes at a time.
    pub fn stream(writer: &'w mut dyn io::Write, limit: usize) -> Self {
        positions::forget_all();
        Self::new(String::with_capacity(CHUNK.min(limit)), Target::Stream(writer), limit)
    }

    /// Runs `write` on a new string that `hint` sizes and learns from. It is faster than
    /// [`string`](Self::string) and [`finish`](Self::finish), as nothing is moved in between.
    ///
    /// # Errors
    ///
    /// As for `finish`.
    #[inline]
    pub fn collect(
        hint: &SizeHint,
        limit: usize,
        write: impl FnOnce(&mut Sink<'_>) -> Result<()>,
    ) -> Result<String> {
        positions::forget_all();
        let mut sink = Sink::new(String::with_capacity(hint.get()), Target::Buffer, limit);
        let result = write(&mut sink);
        positions::forget_all();
        if result.is_err() || sink.failed() {
            sink.conclude(result)?;
        }
        hint.learn_and_trim(&mut sink.buffer);
        let text = Ok(mem::take(&mut sink.buffer));
        // The sink owns nothing else, which the optimiser cannot tell.
        mem::forget(sink);
        text
    }

    #[inline]
    fn new(buffer: String, target: Target<'w>, limit: usize) -> Self {
        let start = buffer.len();
        let max_len = start.saturating_add(limit);
        let fast_end = fast_end(&buffer, max_len);
        Self {
            buffer,
            fast_end,
            start,
            max_len,
            passed_on: 0,
            open_marks: 0,
            held_from: 0,
            target,
            failure: None,
            is_watched: Steps::are_counted(),
        }
    }

    /// Ends a render that had this result, and writes what a stream still holds.
    ///
    /// # Errors
    ///
    /// The sink's own failure, or else the one in `result`. A string is then as it was before the
    /// render, and a stream gets nothing more.
    #[inline]
    pub fn finish(mut self, result: Result<()>) -> Result<()> {
        positions::forget_all();
        if result.is_ok() && self.failure.is_none() && matches!(self.target, Target::String(_)) {
            return Ok(());
        }
        self.conclude(result)
    }

    fn conclude(&mut self, mut result: Result<()>) -> Result<()> {
        if result.is_ok() {
            self.open_marks = 0;
            self.flush();
        }
        if let Some(failure) = &mut self.failure {
            if let Some(payload) = failure.panic.take() {
                panic::resume_unwind(payload);
            }
            // An error that was handed over comes back with its place in the template.
            let came_back = failure.error.is_none()
                && matches!(&result, Err(error) if matches!(error.kind(), ErrorKind::Io | ErrorKind::Limit));
            if !came_back {
                result = Err(self.failure());
            }
        }
        if result.is_err() {
            self.buffer.truncate(self.start);
        }
        result
    }

    /// Whether output is being discarded.
    #[inline]
    pub fn failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Hands over the error that made the sink fail. Later calls give a copy without its source.
    #[cold]
    pub fn failure(&mut self) -> Error {
        let Some(failure) = &mut self.failure else { return Error::invalid("the output has not failed") };
        failure.error.take().unwrap_or_else(|| Error::new(failure.kind, failure.message.as_str()))
    }

    /// Counts rounds of a loop, and gives the error that must end it, if there is one.
    #[cold]
    #[inline(never)]
    pub(super) fn interruption(&mut self, rounds: usize) -> Option<Error> {
        if self.failed() { Some(self.failure()) } else { Steps::take(rounds).err() }
    }

    /// Writes and flushes what a stream holds, unless a mark is open.
    pub fn flush(&mut self) {
        if self.open_marks == 0 {
            self.pass_on();
            self.call_writer(|writer, _| writer.flush());
        }
    }

    /// Appends text, however little room there is.
    pub(super) fn push(&mut self, text: &str) {
        if self.failed() {
            return;
        }
        if text.len() > self.buffer.capacity().min(self.max_len) - self.buffer.len() {
            let chunk = CHUNK.min(self.max_len);
            if matches!(self.target, Target::Stream(_)) && self.buffer.len() + text.len() > chunk {
                self.pass_on();
                if self.open_marks == 0 && text.len() > chunk {
                    return self.call_writer(|writer, _| writer.write_all(text.as_bytes()));
                }
            }
            self.reserve(text.len());
        }
        if !self.failed() {
            self.buffer.push_str(text);
            self.find_fast_end();
        }
    }

    /// Makes room for `extra` more bytes, or fails.
    fn reserve(&mut self, extra: usize) {
        let needed = self.buffer.len().saturating_add(extra);
        if needed > self.max_len {
            let limit = self.max_len - self.start;
            let message =
                format!("the output is larger than {limit} bytes (see `Settings::max_output_size`)");
            self.fail(Error::new(ErrorKind::Limit, message), None);
        } else if needed > self.buffer.capacity() {
            let doubled = self.buffer.capacity().saturating_mul(2).max(FIRST_CAPACITY);
            // A string that many small renders append to must still double.
            let useful = self.max_len.max(self.start.saturating_mul(2));
            let capacity = doubled.max(needed.saturating_add(SLACK)).min(useful);
            if self.buffer.try_reserve_exact(capacity - self.buffer.len()).is_err() {
                let message = format!(
                    "no memory is left for {needed} bytes of output (see `Settings::max_output_size`)"
                );
                self.fail(Error::new(ErrorKind::Limit, message), None);
            }
        }
    }

    /// Moves the text that no mark holds back from the buffer to a stream.
    fn pass_on(&mut self) {
        let len = if self.open_marks == 0 { self.buffer.len() } else { self.held_from };
        if len > 0 && matches!(self.target, Target::Stream(_)) && self.buffer.is_char_boundary(len) {
            self.call_writer(|writer, buffer| writer.write_all(&buffer.as_bytes()[..len]));
            self.buffer.drain(..len);
            self.passed_on = self.passed_on.wrapping_add(len);
            self.held_from = 0;
        }
    }

    fn call_writer(&mut self, call: impl FnOnce(&mut dyn io::Write, &str) -> io::Result<()>) {
        let (Target::Stream(writer), None) = (&mut self.target, &self.failure) else { return };
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            call(*writer, &self.buffer).map_err(|error| Error::caused_by(ErrorKind::Io, Box::new(error)))
        }));
        match outcome {
            Ok(Ok(())) => {}
            Ok(Err(error)) => self.fail(error, None),
            Err(payload) => self.fail(Error::new(ErrorKind::Io, "the writer panicked"), Some(payload)),
        }
    }

    #[cold]
    fn fail(&mut self, error: Error, panic: Option<Box<dyn Any + Send>>) {
        self.fast_end = 0;
        self.is_watched = true;
        self.failure.get_or_insert_with(|| {
            Box::new(Failure { kind: error.kind(), message: error.to_string(), error: Some(error), panic })
        });
    }

    /// Must follow whatever may have moved the buffer.
    fn find_fast_end(&mut self) {
        self.fast_end = fast_end(&self.buffer, self.max_len);
    }
}

#[inline]
fn fast_end(buffer: &String, max_len: usize) -> usize {
    buffer.as_ptr().addr() + buffer.capacity().min(max_len).saturating_sub(SLACK)
}

impl Drop for Sink<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Target::String(string) = &mut self.target {
            // The string is the empty one that `Sink::string` left, so there is nothing to free.
            mem::forget(mem::replace(*string, mem::take(&mut self.buffer)));
        }
    }
}

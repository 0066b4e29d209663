//! The buffers of computed strings. A thread keeps a few for reuse, so that a string which is built
//! for each row of a page costs no allocation.
//!
//! What is not inlined takes and gives a [`Computed`] by value, in one register. A string that came
//! back through memory would stall the processor each time that it is moved.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use crate::output::{Change, Sink, push_changed, push_short};
use crate::text::positions;
use crate::{Result, Settings};

const MAX_SPARES: usize = 32;
const FIRST_CAPACITY: usize = 64;
/// A larger buffer is freed, so that a thread does not hold on to it.
const MAX_SPARE_CAPACITY: usize = 4 << 10;

struct Spares {
    count: Cell<usize>,
    buffers: [Cell<Option<Rc<String>>>; MAX_SPARES],
}

thread_local! {
    static SPARES: Spares = const { Spares { count: Cell::new(0), buffers: [const { Cell::new(None) }; MAX_SPARES] } };
    static MADE: Cell<usize> = const { Cell::new(0) };
}

/// Shared text, or none. A `String`, so that its only owner can append in place.
#[derive(Clone)]
pub struct Computed(Option<Rc<String>>);

/// What an operation made of a text, or [`Computed::SAME`].
pub(crate) type Changed = Result<Computed>;

impl Computed {
    /// Stands for the text that an operation was given, and is empty if it is taken as a text itself.
    pub(crate) const SAME: Self = Self(None);

    /// The text that `write` appends to an empty string.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn build(write: impl FnOnce(&mut String) -> Result<()>) -> Result<Self> {
        let (text, result) = Self::filled(write);
        result.map(|()| text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filled<R>(write: impl FnOnce(&mut String) -> R) -> (Self, R) {
        let (mut shared, is_surplus) = spare().map_or_else(fresh, |spare| (spare, false));
        let text = Rc::make_mut(&mut shared);
        text.clear();
        let result = write(text);
        if is_surplus {
            text.shrink_to(FIRST_CAPACITY);
        }
        (Self(Some(shared)), result)
    }

    /// The text that `write` prints from a source of this length, unless that is too large.
    pub(crate) fn written(
        settings: &Settings,
        source_len: usize,
        write: &dyn Fn(&mut Sink<'_>) -> Result<()>,
    ) -> Result<Self> {
        Self::build(|text| {
            // Room for the source to grow by half, and for the slack that fast writes need.
            text.reserve((source_len + source_len / 2).min(settings.limits.value_bytes) + 160);
            Sink::append(settings, text, write)?;
            settings.check_size(text.len())
        })
    }

    /// The parts, end to end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn joined<const COUNT: usize>(parts: [&str; COUNT]) -> Self {
        let write = |text: &mut String| {
            text.reserve(parts.iter().map(|part| part.len()).sum());
            for part in parts {
                push_short(text, part);
            }
        };
        Self::filled(write).0
    }

    /// A copy of the text.
    #[inline(never)]
    pub(super) fn copied(text: &str) -> Self {
        Self::joined([text])
    }

    /// The text with its ASCII changed.
    #[inline(never)]
    pub(crate) fn changed(text: &str, change: Change) -> Self {
        Self::filled(|changed| push_changed(changed, text, change)).0
    }

    /// Two texts, end to end.
    #[inline(never)]
    pub(crate) fn pair(head: &str, tail: &str) -> Self {
        Self::joined([head, tail])
    }

    /// Copying a short text into a spare is cheaper than allocating its count.
    pub(super) fn new(text: String) -> Self {
        let has_spare = || SPARES.try_with(|spares| spares.count.get() > 0) == Ok(true);
        if text.len() <= FIRST_CAPACITY && has_spare() {
            Self::copied(&text)
        } else {
            Self(Some(Rc::new(text)))
        }
    }

    #[inline]
    pub(super) fn is_same(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        self.0.as_deref().map_or("", String::as_str)
    }

    /// The bytes in `range`, which must lie on character boundaries.
    #[inline(never)]
    pub(super) fn part(self, range: Range<usize>) -> Self {
        match self.as_str().get(range).unwrap_or_default() {
            "" => Self(None),
            part if part.len() < self.as_str().len() => Self::copied(part),
            _ => self,
        }
    }

    /// With `tail` after it: in place, unless the text is shared.
    #[inline(never)]
    pub(super) fn appended(mut self, tail: &str) -> Self {
        let Some(text) = self.0.as_mut().and_then(Rc::get_mut) else {
            return Self::pair(self.as_str(), tail);
        };
        positions::forget(text);
        push_short(text, tail);
        self
    }
}

#[inline]
fn spare() -> Option<Rc<String>> {
    let take = |spares: &Spares| {
        let last = spares.count.get().checked_sub(1)?;
        spares.count.set(last);
        spares.buffers.get(last)?.take()
    };
    SPARES.try_with(take).ok().flatten()
}

/// A new buffer, and whether the thread has made so many that a template must be keeping them.
#[cold]
fn fresh() -> (Rc<String>, bool) {
    let made = MADE.replace(MADE.get().saturating_add(1));
    (Rc::new(String::with_capacity(FIRST_CAPACITY)), made >= MAX_SPARES)
}

/// The buffer is moved out, as dropping it in place would keep the string in memory.
impl Drop for Computed {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        release(self.0.take());
    }
}

/// `extern "C"` tells the callers that it does not unwind.
#[inline(never)]
#[allow(improper_ctypes_definitions)]
extern "C" fn release(text: Option<Rc<String>>) {
    if let Some(text) = text.filter(|text| Rc::strong_count(text) == 1) {
        keep_as_spare(text);
    }
}

#[inline(never)]
fn keep_as_spare(text: Rc<String>) {
    positions::forget(&text);
    if (FIRST_CAPACITY..=MAX_SPARE_CAPACITY).contains(&text.capacity()) {
        // This fails only in a thread that is ending, which needs no spares.
        let _ = SPARES.try_with(|spares| {
            if let Some(free) = spares.buffers.get(spares.count.get()) {
                free.set(Some(text));
                spares.count.set(spares.count.get() + 1);
            }
        });
    }
}

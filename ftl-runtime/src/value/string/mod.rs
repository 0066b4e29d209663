//! Strings that are cheap to clone.

mod computed;

use std::fmt;
use std::ops::{Deref, Range};

use self::computed::Computed;
use crate::output::{Sink, push_short};
use crate::{Result, Settings};

/// A string that is borrowed from the data or the template, or was computed and is shared.
#[derive(Clone)]
pub enum Str<'a> {
    /// Text of the data or the template.
    Borrowed(&'a str),
    /// Computed text.
    Shared(Computed),
}

impl<'a> Str<'a> {
    /// The empty string.
    pub const EMPTY: Self = Self::Borrowed("");

    /// The text that `write` appends to an empty string.
    #[inline]
    pub(crate) fn build(write: impl FnOnce(&mut String) -> Result<()>) -> Result<Self> {
        let (text, result) = Computed::build(write);
        result.map(|()| Self::Shared(text))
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

    /// A copy of the text.
    pub(crate) fn copied(text: &str) -> Self {
        Self::Shared(Computed::build(|copy| push_short(copy, text)).0)
    }

    /// The parts, end to end.
    #[inline]
    pub(crate) fn joined(parts: &[&str]) -> Self {
        let (joined, ()) = Computed::build(|text| {
            text.reserve(parts.iter().map(|part| part.len()).sum());
            parts.iter().for_each(|part| push_short(text, part));
        });
        Self::Shared(joined)
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Shared(text) => text.as_str(),
        }
    }

    /// The bytes in `range`, which must lie on character boundaries. Borrowed text is not copied.
    #[inline]
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        match self {
            Self::Borrowed(text) => Self::Borrowed(text.get(range).unwrap_or_default()),
            Self::Shared(text) => Self::part_of_shared(text, range),
        }
    }

    fn part_of_shared(text: &Computed, range: Range<usize>) -> Self {
        match text.as_str().get(range).unwrap_or_default() {
            "" => Self::EMPTY,
            part if part.len() == text.as_str().len() => Self::Shared(text.clone()),
            part => Self::copied(part),
        }
    }

    /// Appends, in place if nothing else shares the text, unless the result would be too large.
    #[inline]
    pub fn append(&mut self, settings: &Settings, tail: &str) -> Result<()> {
        settings.check_size(self.len().saturating_add(tail.len()))?;
        self.push_str(tail);
        Ok(())
    }

    /// As [`append`](Self::append), for a caller that has checked the size.
    pub(crate) fn push_str(&mut self, tail: &str) {
        if let Self::Shared(shared) = self
            && let Some(text) = shared.get_mut()
        {
            push_short(text, tail);
        } else if !tail.is_empty() {
            *self = Self::joined(&[self, tail]);
        }
    }

    /// The same text, no longer borrowed.
    pub(crate) fn detach<'b>(&self) -> Str<'b> {
        match self {
            Self::Borrowed(text) => Str::copied(text),
            Self::Shared(text) => Str::Shared(text.clone()),
        }
    }
}

impl Deref for Str<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl<'a> From<&'a str> for Str<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self::Borrowed(text)
    }
}

impl From<String> for Str<'_> {
    #[inline]
    fn from(text: String) -> Self {
        Self::Shared(Computed::new(text))
    }
}

impl fmt::Debug for Str<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}

impl fmt::Display for Str<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}

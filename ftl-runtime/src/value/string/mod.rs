//! Strings that are cheap to clone.

mod computed;

use std::fmt;
use std::ops::{Deref, Range};

pub(crate) use self::computed::{Changed, Computed};
use crate::{Result, Settings};

/// A string that is borrowed from the data or the template, or was computed and is shared.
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
        Computed::build(write).map(Self::Shared)
    }

    /// A copy of the text.
    #[inline]
    pub(crate) fn copied(text: &str) -> Self {
        Self::Shared(Computed::copied(text))
    }

    /// The result of an operation on this text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn changed(&self, result: Changed) -> Result<Self> {
        result.map(|text| if text.is_same() { self.clone() } else { Self::Shared(text) })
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
            Self::Shared(text) => Self::Shared(text.clone().part(range)),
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
    #[inline]
    pub(crate) fn push_str(&mut self, tail: &str) {
        *self = Self::Shared(match std::mem::replace(self, Self::EMPTY) {
            Self::Borrowed(head) => Computed::pair(head, tail),
            Self::Shared(head) => head.appended(tail),
        });
    }

    /// The same text, no longer borrowed.
    pub(crate) fn detach<'b>(&self) -> Str<'b> {
        match self {
            Self::Borrowed(text) => Str::copied(text),
            Self::Shared(text) => Str::Shared(text.clone()),
        }
    }
}

impl Clone for Str<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        match self {
            Self::Borrowed(text) => Self::Borrowed(text),
            Self::Shared(text) => Self::Shared(text.clone()),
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

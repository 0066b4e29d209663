//! Strings that are cheap to clone.

use std::fmt;
use std::ops::{Deref, Range};
use std::rc::Rc;

use crate::{Result, Settings};

/// A string that is borrowed from the data or the template, or was computed and is shared.
#[derive(Clone)]
pub enum Str<'a> {
    /// Text of the data or the template.
    Borrowed(&'a str),
    /// Computed text. A `String`, so that its only owner can append in place.
    Shared(Rc<String>),
}

impl<'a> Str<'a> {
    /// The empty string.
    pub const EMPTY: Self = Self::Borrowed("");

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Shared(text) => text,
        }
    }

    /// The bytes in `range`, which must lie on character boundaries. Borrowed text is not copied.
    #[inline]
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        match self {
            Self::Borrowed(text) => Self::Borrowed(text.get(range).unwrap_or_default()),
            Self::Shared(text) if range == (0..text.len()) => self.clone(),
            Self::Shared(text) => text.get(range).unwrap_or_default().to_owned().into(),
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
            && let Some(text) = Rc::get_mut(shared)
        {
            text.push_str(tail);
        } else if !tail.is_empty() {
            *self = [self.as_str(), tail].concat().into();
        }
    }

    /// The same text, no longer borrowed.
    pub(crate) fn detach<'b>(&self) -> Str<'b> {
        match self {
            Self::Borrowed(text) => (*text).to_owned().into(),
            Self::Shared(text) => Str::Shared(Rc::clone(text)),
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
        Self::Shared(Rc::new(text))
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

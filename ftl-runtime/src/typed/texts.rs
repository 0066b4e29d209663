//! Sequences of strings, such as a list of CSS classes, which are mostly short.

use super::kind::{self, Kind};
use super::{No, Operand, Total};
use crate::value::{Types, Value};
use crate::{Result, Settings, Str};

const CAPACITY: usize = 4;

/// A few strings in place, or any number as a dynamic sequence.
pub enum Texts<'a> {
    /// How many there are, and then those and empty ones. Copying or dropping them takes no work.
    Borrowed(usize, [&'a str; CAPACITY]),
    /// The same, where one is computed.
    Few(usize, [Str<'a>; CAPACITY]),
    /// A sequence of strings.
    Many(Value<'a>),
}

impl Clone for Texts<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        match *self {
            Self::Borrowed(count, texts) => Self::Borrowed(count, texts),
            _ => self.shared_clone(),
        }
    }
}

impl<'a> Texts<'a> {
    const EMPTY: Self = Self::Borrowed(0, [""; CAPACITY]);

    /// A literal of up to four strings.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of<const N: usize>(texts: [Str<'a>; N]) -> Self {
        const { assert!(N <= CAPACITY) };
        let mut borrowed = [""; CAPACITY];
        for at in 0..N {
            let Str::Borrowed(text) = texts[at] else {
                let mut texts = texts.into_iter();
                return Self::Few(N, std::array::from_fn(|_| texts.next().unwrap_or(Str::EMPTY)));
            };
            borrowed[at] = text;
        }
        Self::Borrowed(N, borrowed)
    }

    fn shared_clone(&self) -> Self {
        match self {
            Self::Borrowed(count, texts) => Self::Borrowed(*count, *texts),
            Self::Few(count, texts) => Self::Few(*count, texts.clone()),
            Self::Many(all) => Self::Many(all.clone()),
        }
    }

    /// Adds a string, for which there must be room.
    #[inline]
    fn push(&mut self, text: Str<'a>) {
        if let (Self::Borrowed(count, texts), Str::Shared(_)) = (&*self, &text) {
            *self = Self::Few(*count, texts.map(Str::Borrowed));
        }
        match (self, text) {
            (Self::Borrowed(count @ ..CAPACITY, texts), Str::Borrowed(text)) => {
                texts[*count] = text;
                *count += 1;
            }
            (Self::Few(count @ ..CAPACITY, texts), text) => {
                texts[*count] = text;
                *count += 1;
            }
            _ => {}
        }
    }

    #[inline]
    fn count(&self) -> usize {
        match self {
            Self::Borrowed(count, _) | Self::Few(count, _) => *count,
            Self::Many(all) => all.sequence_length().unwrap_or(0),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(&self, index: usize) -> Option<Str<'a>> {
        match self {
            Self::Borrowed(count, texts) => {
                texts.get(index).filter(|_| index < *count).map(|text| Str::Borrowed(text))
            }
            Self::Few(count, texts) => texts.get(index).filter(|_| index < *count).cloned(),
            Self::Many(all) => all.compound()?.item(index)?.as_string(),
        }
    }

    /// Appends in place, and tells whether there was room to.
    #[inline]
    fn append_few(&mut self, tail: &impl Operand<'a>) -> bool {
        let (Self::Borrowed(count, _) | Self::Few(count, _), Ok(added), Ok(items)) =
            (&*self, tail.length(), tail.items())
        else {
            return false;
        };
        if added > CAPACITY - count {
            return false;
        }
        items.for_each(|item| self.push(item.and_then(|item| item.as_string()).unwrap_or(Str::EMPTY)));
        true
    }
}

impl<'a> Operand<'a> for Texts<'a> {
    type Kind = kind::Sequence;
    type Subject = [&'a str];
    type Item = Str<'a>;
    type Key = Str<'a>;
    type Part = Self;
    type Gaps = No;

    fn value(&self) -> Value<'a> {
        match self {
            Self::Borrowed(count, _) | Self::Few(count, _) => {
                Value::list((0..*count).map(|index| self.get(index).map(Value::String)).collect())
            }
            Self::Many(all) => all.clone(),
        }
    }

    #[inline]
    fn from_value(value: Value<'a>) -> Option<Self> {
        Some(Self::Many(value))
    }

    #[inline]
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(self.count() > 0)
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        Ok(self.count())
    }

    #[inline]
    fn length(&self) -> Result<usize> {
        Ok(self.count())
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<Str<'a>>>> {
        Ok((0..self.count()).map(|index| self.get(index)))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Str<'a>>> {
        Ok(self.get(Value::index(index)?))
    }
}

/// Only sequences of strings are added to it.
impl<'a> Total<'a> for Texts<'a> {
    type Plus<K: Kind> = Value<'a>;

    #[inline]
    fn adopt(handle: &impl Operand<'a>) -> Self {
        let mut texts = Self::EMPTY;
        if texts.append_few(handle) { texts } else { Self::Many(handle.value()) }
    }

    #[inline]
    fn add(&mut self, settings: &Settings, right: &impl Operand<'a>) -> Result<()> {
        if self.append_few(right) {
            return Ok(());
        } else if let Self::Borrowed(..) | Self::Few(..) = self {
            *self = Self::Many(self.value());
        }
        if let Self::Many(all) = self { all.append(settings, &right.value()) } else { Ok(()) }
    }
}

//! Listing, indexing, slicing and concatenating dynamic sequences.

use super::spliced::{COPIED, Spliced};
use super::{Cut, Listing, Range, Types, Value};
use crate::{Error, Result, Settings, text};
use std::rc::Rc;

/// The items of a value, in order.
pub struct Items<'a>(Source<'a>);

enum Source<'a> {
    Indexed { sequence: Value<'a>, indexes: std::ops::Range<usize> },
    Listed(Listing<'a>),
}

impl<'a> Iterator for Items<'a> {
    type Item = Option<Value<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Source::Indexed { sequence, indexes } => indexes.next().map(|index| match sequence {
                Value::Object(object) => super::Object::item(*object, index),
                Value::Range(range) => Some(range.listed(index).into()),
                _ => sequence.compound()?.item(index),
            }),
            Source::Listed(listing) => listing.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Source::Indexed { indexes, .. } => indexes.size_hint(),
            Source::Listed(listing) => listing.size_hint(),
        }
    }
}

impl<'a> Value<'a> {
    /// The items of a sequence or collection.
    pub fn listed(&self) -> Result<Items<'a>> {
        let Some(compound) = self.compound().filter(|compound| compound.types().intersects(Types::LISTABLE))
        else {
            let advice = if self.is(Types::KEYS) { " (a hash is listed `as key, value`)" } else { "" };
            return Err(self.mismatch(&format!("a sequence{advice}")));
        };
        let count = if let Self::Range(range) = self { range.listed_count() } else { compound.length() };
        Ok(Items(match compound.listing()? {
            Some(listing) => Source::Listed(listing),
            None => Source::Indexed { sequence: self.clone(), indexes: 0..count },
        }))
    }

    /// The length of a sequence.
    pub fn sequence_length(&self) -> Result<usize> {
        let advice =
            if self.is(Types::COLLECTION) { "a sequence (`?sequence` makes one)" } else { "a sequence" };
        Ok(self.expect(Types::SEQUENCE, advice)?.length())
    }

    /// `value[index]`: an item of a sequence, or else a character.
    pub fn at(&self, settings: &Settings, index: i64) -> Result<Option<Self>> {
        if self.is(Types::NUMBERED) {
            return self.member(itoa::Buffer::new().format(index));
        }
        let index = Self::index(index)?;
        if let Some(sequence) =
            self.compound().filter(|compound| compound.types().intersects(Types::SEQUENCE))
        {
            return Ok(sequence.item(index));
        }
        text::character_at(&self.indexed_text(settings)?, index)
            .map(|character| Some(Self::String(character)))
    }

    /// Refuses a negative index, which no guard excuses.
    #[inline]
    pub(crate) fn index(index: i64) -> Result<usize> {
        if index < 0 {
            return Err(Error::invalid(format!("the index is {index}, but it cannot be negative")));
        }
        Ok(usize::try_from(index).unwrap_or(usize::MAX))
    }

    fn indexed_text(&self, settings: &Settings) -> Result<crate::Str<'a>> {
        if !self.is(Types::SCALAR) {
            self.sequence_length()?;
        }
        self.text(settings)
    }

    /// `value[range]`: a slice of a sequence, or else of a string.
    pub fn slice(&self, settings: &Settings, range: Range) -> Result<Self> {
        if self.is(Types::SEQUENCE) {
            return self.cut(settings, range.cut(self.sequence_length()?)?);
        }
        text::sliced(&self.indexed_text(settings)?, range).map(Self::String)
    }

    /// `value[key]`, for a key of any type.
    pub fn keyed(&self, settings: &Settings, key: &Self) -> Result<Option<Self>> {
        match key {
            Self::Range(range) => self.slice(settings, *range).map(Some),
            _ if key.is(Types::NUMBER) => self.at(settings, key.number(settings)?.truncated()),
            _ if key.is(Types::STRING) => self.member(&key.string(settings)?),
            _ => Err(key.mismatch("a string, a number or a range as the key")),
        }
    }

    /// A view of a part of a sequence.
    pub(crate) fn cut(&self, _: &Settings, cut: Cut) -> Result<Self> {
        Ok(Self::Spliced(Spliced::cut(&self.spliced()?, cut)))
    }

    /// The sequence as a tree. It is copied if it is slow to index, as a set is.
    pub(super) fn spliced(&self) -> Result<Rc<Spliced<'a>>> {
        let sequence = self.expect(Types::SEQUENCE, "a sequence")?;
        let whole = sequence.listing()?.map_or_else(|| self.clone(), |listing| Self::list(listing.collect()));
        Ok(Spliced::of(whole, sequence.length()))
    }

    /// Appends a sequence to this one, in place if nothing else shares it.
    pub(super) fn append_items(&mut self, settings: &Settings, tail: &Self) -> Result<()> {
        let (length, added) = (self.sequence_length()?, tail.sequence_length()?);
        if let Self::List(list) = self
            && let Some(list) = Rc::get_mut(list)
            && added <= COPIED
        {
            settings.check_size((length + added).saturating_mul(size_of::<Self>()))?;
            list.items.extend(tail.listed()?);
        } else if let Self::Spliced(tree) = self
            && added <= COPIED
            && Spliced::extend(tree, settings, tail)?
        {
            return Ok(());
        } else if length + added <= COPIED {
            *self = Self::list(self.listed()?.chain(tail.listed()?).collect());
        } else {
            *self = Self::Spliced(Spliced::joined(settings, self.spliced()?, tail.spliced()?)?);
        }
        Ok(())
    }
}

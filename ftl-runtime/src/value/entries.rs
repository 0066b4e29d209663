//! The entries, keys and values of a hash, without a copy if a template built it.

use super::{Entries, EntryListing, Hash, Shared, Types, Value, release};
use crate::Result;
use std::rc::Rc;

/// The keys and values of a hash, in order.
pub struct EntryItems<'a>(Source<'a>);

enum Source<'a> {
    Indexed(Rc<Hash<'a>>, std::ops::Range<usize>),
    Listed(EntryListing<'a>),
    Copied(<Entries<'a> as IntoIterator>::IntoIter),
}

impl<'a> Iterator for EntryItems<'a> {
    type Item = (Value<'a>, Option<Value<'a>>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Source::Indexed(hash, indexes) => hash.entry(indexes.next()?),
            Source::Listed(entries) => entries.next(),
            Source::Copied(entries) => entries.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Source::Indexed(_, indexes) => indexes.size_hint(),
            Source::Listed(entries) => entries.size_hint(),
            Source::Copied(entries) => entries.size_hint(),
        }
    }
}

impl<'a> Value<'a> {
    /// As [`entries`](Self::entries), one at a time.
    pub fn listed_entries(&self) -> Result<EntryItems<'a>> {
        Ok(EntryItems(match self.built_hash()? {
            Some(hash) => {
                let count = hash.entry_count()?;
                Source::Indexed(hash, 0..count)
            }
            None => match self.compound().and_then(Shared::entry_listing) {
                Some(listing) => Source::Listed(listing),
                None => Source::Copied(self.entries()?.into_iter()),
            },
        }))
    }

    /// `value?keys`
    pub fn keys(&self) -> Result<Self> {
        self.column(|(key, _)| Some(key))
    }

    /// `value?values`
    pub fn values(&self) -> Result<Self> {
        self.column(|(_, value)| value)
    }

    fn column(&self, pick: Pick<'a>) -> Result<Self> {
        Ok(match self.built_hash()? {
            Some(hash) => Self::shared(Column { hash: Some(hash), pick }),
            None => Self::collection(self.entries()?.into_iter().map(pick).collect()),
        })
    }

    fn built_hash(&self) -> Result<Option<Rc<Hash<'a>>>> {
        let whole = self.merged().map(|merged| merged.whole()).transpose()?;
        Ok(if let Self::Hash(hash) = whole.as_ref().unwrap_or(self) { Some(Rc::clone(hash)) } else { None })
    }
}

type Pick<'a> = fn((Value<'a>, Option<Value<'a>>)) -> Option<Value<'a>>;

/// The keys or the values.
struct Column<'a> {
    /// It is there until this is dropped.
    hash: Option<Rc<Hash<'a>>>,
    pick: Pick<'a>,
}

impl<'a> Shared<'a> for Column<'a> {
    fn types(&self) -> Types {
        Types::LISTABLE | Types::SIZED
    }

    fn length(&self) -> usize {
        self.hash.as_ref().and_then(|hash| hash.entry_count().ok()).unwrap_or(0)
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        (self.pick)(self.hash.as_ref()?.entry(index)?)
    }

    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        parts.extend(self.hash.take().map(Value::Hash));
    }
}

impl Drop for Column<'_> {
    fn drop(&mut self) {
        release::parts_of(self);
    }
}

//! Hashes that a template builds.

use super::{Entries, Shared, Types, Value, release};
use crate::{Result, Settings, Str};
use std::borrow::Borrow;
use std::collections::HashMap;
use std::rc::Rc;

/// Up to this many entries, a scan is faster than an index.
const SCANNED: usize = 8;

/// Entries in the order in which their keys first came.
#[derive(Default)]
pub struct Hash<'a> {
    entries: Vec<(Str<'a>, Option<Value<'a>>)>,
    index: Option<HashMap<Key<'a>, usize>>,
}

struct Key<'a>(Str<'a>);

impl<'a> Hash<'a> {
    /// Sets a key, which keeps its place if it has one.
    pub fn insert(&mut self, key: Str<'a>, value: Option<Value<'a>>) {
        if let Some(at) = self.position(&key) {
            self.entries[at].1 = value;
            return;
        }
        if let Some(index) = &mut self.index {
            index.insert(Key(key.clone()), self.entries.len());
        }
        self.entries.push((key, value));
        if self.index.is_none() && self.entries.len() > SCANNED {
            self.index =
                Some(self.entries.iter().enumerate().map(|(at, (key, _))| (Key(key.clone()), at)).collect());
        }
    }

    pub(crate) fn contains(&self, key: &str) -> bool {
        self.position(key).is_some()
    }

    /// The key and the value at a place in its order.
    pub(super) fn entry(&self, index: usize) -> Option<(Value<'a>, Option<Value<'a>>)> {
        self.entries.get(index).map(|(key, value)| (Value::String(key.clone()), value.clone()))
    }

    fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            Some(index) => index.get(key).copied(),
            None => self.entries.iter().position(|(its, _)| its.as_str() == key),
        }
    }

    /// Adds the entries of another hash. A missing value hides nothing.
    pub(super) fn merge(&mut self, entries: Entries<'a>) -> Result<()> {
        for (key, value) in entries {
            let key = key.key_text()?;
            if value.is_some() || !self.contains(&key) {
                self.insert(key, value);
            }
        }
        Ok(())
    }

    pub(super) fn drain(&mut self) -> impl Iterator<Item = Value<'a>> {
        self.entries.drain(..).filter_map(|(_, value)| value)
    }
}

impl<'a> Value<'a> {
    /// A hash of these entries. A later key replaces the value of an earlier one.
    pub fn hash(entries: impl IntoIterator<Item = (Str<'a>, Option<Self>)>) -> Self {
        let mut hash = Hash::default();
        for (key, value) in entries {
            hash.insert(key, value);
        }
        Self::Hash(Rc::new(hash))
    }

    /// A key of a Rust map, which need not be a string, as one.
    pub(crate) fn key_text(&self) -> Result<Str<'a>> {
        match self {
            Self::Number(number) => Ok(number.to_string().into()),
            Self::Boolean(flag) => Ok(flag.to_string().into()),
            _ => self.string(&Settings::new()),
        }
    }
}

impl<'a> Shared<'a> for Hash<'a> {
    fn types(&self) -> Types {
        Types::HASH | Types::KEYS
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(self.position(name).and_then(|at| self.entries[at].1.clone()))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        Ok(self.entries.iter().map(|(key, value)| (Value::String(key.clone()), value.clone())).collect())
    }

    fn entry_count(&self) -> Result<usize> {
        Ok(self.entries.len())
    }
}

impl Drop for Hash<'_> {
    fn drop(&mut self) {
        release::all(self.drain());
    }
}

impl Borrow<str> for Key<'_> {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_str() == other.0.as_str()
    }
}

impl Eq for Key<'_> {}

impl std::hash::Hash for Key<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.as_str().hash(state);
    }
}

//! Maps as hashes.

use super::holding::{holdings, lent};
use super::pairs::Pairs;
use super::places::Place;
use super::{Holding, Model};
use crate::typed::kind::{self, Kind};
use crate::typed::{Flag, Loose, No, Operand};
use crate::value::{Entries, EntryListing, Shared, Types, Value};
use crate::{Result, Settings};
use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

/// A Rust map of models.
pub trait Table {
    /// A key.
    type Key: Model;
    /// A value.
    type Value: Model;

    /// The entries in the map's own order.
    fn pairs(&self) -> impl ExactSizeIterator<Item = (&Self::Key, &Self::Value)>;

    /// The value of a key.
    fn entry(&self, key: &Self::Key) -> Option<&Self::Value>;

    /// The value of a key that is given in its borrowed form.
    fn find<Q: Hash + Ord + ?Sized>(&self, key: &Q) -> Option<&Self::Value>
    where
        Self::Key: Borrow<Q>;

    /// Whether reading all its keys takes less time than looking one up.
    #[inline]
    fn is_tiny(&self) -> bool {
        false
    }
}

/// The most slots of a `HashMap` that are read in less time than its default hasher takes for one key.
const TINY: usize = 14;

/// The value of a key that is text.
#[inline]
pub(super) fn find_text<'m, M: Table<Key: Borrow<str>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
    if !map.is_tiny() {
        return map.find(name);
    }
    let is_name = |key: &str| is_same(key.as_bytes(), name.as_bytes());
    map.pairs().find(|(key, _)| is_name((*key).borrow())).map(|(_, value)| value)
}

/// Compares a short name by its overlapping ends, which saves a call to `memcmp`.
#[inline]
pub(super) fn is_same(key: &[u8], name: &[u8]) -> bool {
    fn ends<const N: usize>(bytes: &[u8]) -> Option<(&[u8; N], &[u8; N])> {
        bytes.first_chunk().zip(bytes.last_chunk())
    }
    key.len() == name.len()
        && match name.len() {
            2..4 => ends::<2>(key) == ends(name),
            4..8 => ends::<4>(key) == ends(name),
            8..=16 => ends::<8>(key) == ends(name),
            _ => key == name,
        }
}

/// Finds an entry whose key cannot be made from its name, such as a variant of an enum.
pub(super) fn scan<'m, M: Table>(map: &'m M, name: &str) -> Option<&'m M::Value> {
    map.pairs().find(|(key, _)| is_named(*key, name)).map(|(_, value)| value)
}

pub(super) fn is_named(key: &impl Model, name: &str) -> bool {
    key.ftl_handle().is_some_and(|key| match key.as_str() {
        Some(text) => text == name,
        None => key.value().key_text().is_ok_and(|text| text.as_str() == name),
    })
}

/// The types of a map whose keys have the handle `K`.
#[inline]
pub(super) fn types_by<'a, K: Operand<'a>>() -> Types {
    Types::HASH | Types::KEYS | if <K::Kind as Kind>::Number::HOLDS { Types::NUMBERED } else { Types::NONE }
}

/// `map[index]`
#[inline]
pub(super) fn numbered<'a, H: Operand<'a>>(map: &H, index: i64) -> Result<Option<H::Item>> {
    if !map.types().intersects(Types::NUMBERED) {
        return Err(map.value().mismatch("a sequence, or a map whose keys are numbers"));
    }
    map.lookup(itoa::Buffer::new().format(index))
}

/// The handle on a map.
pub struct Map<'a, M>(&'a M);

impl<M> Clone for Map<'_, M> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Map<'_, M> {}

impl<'a, M: Table> Operand<'a> for Map<'a, M> {
    type Kind = kind::Hash;
    type Subject = M;
    type Item = <M::Value as Model>::Handle<'a>;
    type Key = <M::Key as Model>::Handle<'a>;
    type Part = Value<'a>;
    type Gaps = <M::Value as Model>::Optional;

    const IS_MAP: bool = true;

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::shared(*self)
    }

    #[inline]
    fn types(&self) -> Types {
        types_by::<Self::Key>()
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(self.0.pairs().len() > 0)
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        self.entry_count()
    }

    #[inline]
    fn entries(&self) -> Result<impl Iterator<Item = (Option<Self::Key>, Option<Self::Item>)>> {
        Ok(self.0.pairs().map(|(key, value)| (key.ftl_handle(), value.ftl_handle())))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        numbered(self, index)
    }

    #[inline]
    fn lookup(&self, name: &str) -> Result<Option<Self::Item>> {
        Ok(M::Key::ftl_entry(self.0, name).and_then(Model::ftl_handle))
    }
}

impl<'a, M: Table> Shared<'a> for Map<'a, M> {
    fn types(&self) -> Types {
        Operand::types(self)
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(M::Key::ftl_entry(self.0, name).and_then(Model::ftl_value))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        Ok(self.0.pairs().filter_map(|(key, value)| Some((key.ftl_value()?, value.ftl_value()))).collect())
    }

    fn entry_listing(&self) -> Option<EntryListing<'a>> {
        let entry = |(key, value): (&'a M::Key, &'a M::Value)| {
            (key.ftl_value().unwrap_or(Value::Empty), value.ftl_value())
        };
        (!<M::Key as Model>::Optional::HOLDS).then(|| Box::new(self.0.pairs().map(entry)) as _)
    }

    #[inline]
    fn entry_count(&self) -> Result<usize> {
        Ok(self.0.pairs().len())
    }
}

/// As [`Pairs`] if it was given away, and else by name.
pub enum AsEntries {}

holdings! { 'a, P;
    impl[M: Table + Model + IntoIterator<Item = (M::Key, M::Value)>] AsEntries, for M, () {
        Loose<'a, Map<'a, M>> = |_, place| lent(place()).map(Loose::new);
        Pairs<'a, M> = |value, _| Some(Pairs::owning(value));
    }
}

macro_rules! maps {
    ($([$($generic:tt)*] $map:ty: $key:ty => $value:ty $(, $method:item)?;)*) => {$(
        impl<$($generic)*> Table for $map {
            type Key = $key;
            type Value = $value;

            #[inline]
            fn pairs(&self) -> impl ExactSizeIterator<Item = (&$key, &$value)> {
                self.iter()
            }

            #[inline]
            fn entry(&self, key: &$key) -> Option<&$value> {
                self.get(key)
            }

            #[inline]
            fn find<Q: Hash + Ord + ?Sized>(&self, key: &Q) -> Option<&$value> where $key: Borrow<Q> {
                self.get(key)
            }

            $($method)?
        }

        impl<$($generic)*> Model for $map {
            type Handle<'a> = Map<'a, Self> where Self: 'a;
            type Holding = AsEntries;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Map<'_, Self>> {
                Some(Map(self))
            }
        }
    )*};
}

maps! {
    [K: Model + Ord, V: Model] BTreeMap<K, V>: K => V;
    [K: Model + Hash + Eq, V: Model, S: BuildHasher] HashMap<K, V, S>: K => V,
        #[inline] fn is_tiny(&self) -> bool { self.capacity() <= TINY };
}

#[cfg(feature = "json")]
maps! { [] serde_json::Map<String, serde_json::Value>: String => serde_json::Value; }

#[cfg(feature = "indexmap")]
maps! { [K: Model + Hash + Eq, V: Model, S: BuildHasher] indexmap::IndexMap<K, V, S>: K => V; }

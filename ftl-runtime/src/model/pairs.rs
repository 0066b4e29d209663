//! The handle on a map that a method or a stream gave away.

use super::holding::HeldOf;
use super::places::{Inside, Store, Stored};
use super::{Holding, Model, Table, maps};
use crate::typed::{Flag, Operand, kind};
use crate::value::{Entries, EntryListing, Shared, Types, Value};
use crate::{Result, Settings};
use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Up to this many entries, a scan is faster than an index.
const SCANNED: usize = 8;

type Pair<M> = (<M as Table>::Key, <M as Table>::Value);

/// The handle on the key or the value, an `F`, of an entry.
type Half<'a, M, F> = HeldOf<'a, F, Inside<Stored<'a, Pair<M>>, Pair<M>, F>>;

/// The entries of an `M` in a row, since a handle finds its entry again at each read.
pub struct Pairs<'a, M: Table> {
    store: Store<'a, Pair<M>>,
    positions: Rc<OnceCell<HashMap<String, usize>>>,
}

impl<'a, M: Table + 'a> Pairs<'a, M> {
    pub(super) fn owning(entries: impl IntoIterator<Item = Pair<M>>) -> Self {
        Self { store: Store::Own(entries.into_iter().collect()), positions: Rc::default() }
    }

    #[inline]
    fn half<F: Model + 'a>(&self, index: usize, half: fn(&Pair<M>) -> Option<&F>) -> Option<Half<'a, M, F>> {
        let place = || Inside(Stored::new(self.store.clone(), index), half);
        F::Holding::held(half(self.store.values().get(index)?)?, place)
    }

    #[inline]
    fn key_at(&self, index: usize) -> Option<Half<'a, M, M::Key>> {
        self.half(index, |pair| Some(&pair.0))
    }

    #[inline]
    fn value_at(&self, index: usize) -> Option<Half<'a, M, M::Value>> {
        self.half(index, |pair| Some(&pair.1))
    }

    fn position(&self, name: &str) -> Option<usize> {
        let pairs = self.store.values();
        if pairs.len() <= SCANNED {
            return pairs.iter().position(|(key, _)| maps::is_named(key, name));
        }
        let named = |(index, (key, _)): (usize, &Pair<M>)| {
            Some((key.ftl_value()?.key_text().ok()?.as_str().to_owned(), index))
        };
        let index = || pairs.iter().enumerate().rev().filter_map(named).collect();
        self.positions.get_or_init(index).get(name).copied()
    }
}

impl<M: Table> Clone for Pairs<'_, M> {
    #[inline]
    fn clone(&self) -> Self {
        Self { store: self.store.clone(), positions: Rc::clone(&self.positions) }
    }
}

impl<'a, M: Table + 'a> Operand<'a> for Pairs<'a, M> {
    type Kind = kind::Hash;
    type Subject = M;
    type Item = Half<'a, M, M::Value>;
    type Key = Half<'a, M, M::Key>;
    type Part = Value<'a>;
    type Gaps = <M::Value as Model>::Optional;

    const IS_MAP: bool = true;

    fn value(&self) -> Value<'a> {
        Value::shared(self.clone())
    }

    #[inline]
    fn types(&self) -> Types {
        maps::types_by::<Self::Key>()
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(!self.store.values().is_empty())
    }

    #[inline]
    fn size(&self) -> Result<usize> {
        self.entry_count()
    }

    #[inline]
    fn entries(&self) -> Result<impl Iterator<Item = (Option<Self::Key>, Option<Self::Item>)>> {
        Ok((0..self.store.values().len()).map(|index| (self.key_at(index), self.value_at(index))))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<Self::Item>> {
        maps::numbered(self, index)
    }

    #[inline]
    fn lookup(&self, name: &str) -> Result<Option<Self::Item>> {
        Ok(self.position(name).and_then(|index| self.value_at(index)))
    }
}

impl<'a, M: Table + 'a> Shared<'a> for Pairs<'a, M> {
    fn types(&self) -> Types {
        Operand::types(self)
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(self.lookup(name)?.as_ref().map(Operand::value))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        let entries = Operand::entries(self)?;
        Ok(entries
            .filter_map(|(key, value)| Some((key?.value(), value.as_ref().map(Operand::value))))
            .collect())
    }

    fn entry_listing(&self) -> Option<EntryListing<'a>> {
        let (pairs, count) = (self.clone(), self.store.values().len());
        let entry = move |index| {
            (
                pairs.key_at(index).map_or(Value::Empty, |key| key.value()),
                pairs.value_at(index).as_ref().map(Operand::value),
            )
        };
        (!<M::Key as Model>::Optional::HOLDS).then(|| Box::new((0..count).map(entry)) as _)
    }

    #[inline]
    fn entry_count(&self) -> Result<usize> {
        Ok(self.store.values().len())
    }
}

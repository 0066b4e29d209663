//! The methods of `List`, `Set` and `Map`, and those that strings share with them.

use super::JavaCall;
use super::objects::Walk;
use super::views::{Iteration, Pair};
use crate::typed::{Flag, Operand};
use crate::value::{Cut, Types, Value};
use crate::{Error, Result, Str, builtins};

impl<'a, R: Operand<'a>> JavaCall<'_, 'a, R> {
    /// `size()`
    #[inline]
    pub fn size(self) -> Result<i64> {
        Ok(self.receiver.size()? as i64)
    }

    /// `isEmpty()`
    #[inline]
    pub fn is_empty(self) -> Result<bool> {
        if self.is_string() {
            Ok(self.string()?.is_empty())
        } else if self.is(Types::LISTABLE) {
            Ok(!self.receiver.has_content(self.settings)?)
        } else {
            Ok(self.receiver.size()? == 0)
        }
    }

    /// `get(index)`, which fails beyond the end, and `get(key)`.
    #[inline]
    pub fn get(self) -> Result<Option<R::Item>> {
        if self.is(Types::SEQUENCE) {
            return self.item(self.int_argument(0)?);
        }
        self.key()?.map_or(Ok(None), |key| self.receiver.lookup(&key))
    }

    /// `getFirst()`
    pub fn get_first(self) -> Result<Option<R::Item>> {
        self.item(0)
    }

    /// `getLast()`
    pub fn get_last(self) -> Result<Option<R::Item>> {
        self.item(self.receiver.length()? as i64 - 1)
    }

    #[inline]
    fn item(&self, index: i64) -> Result<Option<R::Item>> {
        let length = self.receiver.length()?;
        if !usize::try_from(index).is_ok_and(|index| index < length) {
            return Err(Error::invalid(format!("the index is {index}, but the list's size is {length}")));
        }
        self.receiver.at(self.settings, index)
    }

    /// The first argument as the name of an entry. One of another type than the keys names none.
    #[inline]
    fn key(&self) -> Result<Option<Str<'a>>> {
        if !self.is(Types::HASH) {
            return Err(self.receiver.value().mismatch("a sequence or a hash"));
        }
        let types = if self.is(Types::NUMBERED) { Types::NUMBER } else { Types::STRING | Types::BOOLEAN };
        self.optional(0).filter(|key| key.is(types)).map(Value::key_text).transpose()
    }

    /// `containsKey(key)`, which holds for a key whose value is missing too.
    pub fn contains_key(self) -> Result<bool> {
        let Some(name) = self.key()? else { return Ok(false) };
        let is_named = |key: R::Key| key.value().key_text().is_ok_and(|key| *key == *name);
        Ok(self.receiver.lookup(&name)?.is_some()
            || (R::Gaps::HOLDS && self.receiver.entries()?.filter_map(|(key, _)| key).any(is_named)))
    }

    /// `getOrDefault(key, default)`
    pub fn get_or_default(self) -> Result<Option<Value<'a>>> {
        if Self::new(self.settings, self.receiver, self.arguments).contains_key()? {
            Ok(self.get()?.as_ref().map(Operand::value))
        } else {
            Ok(self.optional(1).cloned())
        }
    }

    /// `containsValue(value)`
    pub fn contains_value(self) -> Result<bool> {
        let values = self.receiver.entries()?.map(|(_, value)| value);
        Ok(Walk::new(self.settings).position(values, self.optional(0))?.is_some())
    }

    /// `contains(part)` and `contains(item)`
    pub fn contains(self) -> Result<bool> {
        if self.is_string() {
            builtins::contains(self.settings, &self.string()?, &self.string_argument(0)?)
        } else {
            Ok(self.index_of()? >= 0)
        }
    }

    /// `containsAll(items)`
    pub fn contains_all(self) -> Result<bool> {
        let mut walk = Walk::new(self.settings);
        for wanted in self.argument(0)?.listed()? {
            if walk.position(self.receiver.items()?, wanted.as_ref())?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `indexOf(part)`, `indexOf(part, from)` and `indexOf(item)`
    pub fn index_of(self) -> Result<i64> {
        if self.is_string() {
            return builtins::index_of(
                self.settings,
                &self.string()?,
                &self.string_argument(0)?,
                self.extra_int(1)?,
            );
        }
        let found = Walk::new(self.settings).position(self.receiver.items()?, self.optional(0))?;
        Ok(found.map_or(-1, |index| index as i64))
    }

    /// `lastIndexOf(part)`, `lastIndexOf(part, from)` and `lastIndexOf(item)`
    pub fn last_index_of(self) -> Result<i64> {
        if self.is_string() {
            let (text, part) = (self.string()?, self.string_argument(0)?);
            return builtins::last_index_of(self.settings, &text, &part, self.extra_int(1)?);
        }
        let items = self.collect(self.receiver.items()?)?;
        let last = items.len() as i64 - 1;
        let found = Walk::new(self.settings).position(items.into_iter().rev(), self.optional(0))?;
        Ok(found.map_or(-1, |index| last - index as i64))
    }

    /// `subList(start, end)`
    pub fn sub_list(self) -> Result<R::Part> {
        let (start, end, length) = (self.int_argument(0)?, self.int_argument(1)?, self.receiver.length()?);
        if start < 0 || start > end || end > length as i64 {
            return Err(Error::invalid(format!("a list of size {length} has no part from {start} to {end}")));
        }
        let cut = Cut { start: start as usize, length: (end - start) as usize, reversed: false };
        self.receiver.cut(self.settings, cut)
    }

    /// `toArray()`
    pub fn to_array(self) -> Result<Vec<Option<R::Item>>> {
        self.collect(self.receiver.items()?)
    }

    /// `iterator()`
    pub fn iterator(self) -> Result<Option<Value<'a>>> {
        let items = self.receiver.items()?.map(|item| item.as_ref().map(Operand::value));
        Ok(Some(Iteration::over(self.collect(items)?)))
    }

    /// `keySet()`
    pub fn key_set(self) -> Result<Vec<Option<R::Key>>> {
        self.collect(self.receiver.entries()?.map(|(key, _)| key))
    }

    /// `values()`
    pub fn values(self) -> Result<Vec<Option<R::Item>>> {
        self.collect(self.receiver.entries()?.map(|(_, value)| value))
    }

    /// `entrySet()`
    pub fn entry_set(self) -> Result<Value<'a>> {
        let pairs = self.receiver.entries()?.map(|(key, value)| {
            Some(Pair::of(key.as_ref().map(Operand::value), value.as_ref().map(Operand::value)))
        });
        Ok(Value::list(self.collect(pairs)?))
    }

    fn collect<T>(&self, items: impl Iterator<Item = T>) -> Result<Vec<T>> {
        let mut all = Vec::new();
        for item in items {
            self.settings.check_size((all.len() + 1).saturating_mul(size_of::<Value<'_>>()))?;
            all.push(item);
        }
        Ok(all)
    }
}

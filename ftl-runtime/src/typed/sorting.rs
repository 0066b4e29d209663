//! `?sort` and `?sort_by`.

use crate::value::{Types, Value};
use crate::{Error, ErrorKind, Number, Result, Settings};
use std::cmp::Ordering;

/// Collects items with their keys, and gives them back in order.
pub struct Sorter<'a, H> {
    items: Vec<Option<H>>,
    keys: Vec<Value<'a>>,
}

impl<'a, H> Sorter<'a, H> {
    /// A sorter with room for `count` items.
    pub fn new(count: usize) -> Self {
        Self { items: Vec::with_capacity(count), keys: Vec::with_capacity(count) }
    }

    /// Adds an item.
    #[inline]
    pub fn push(&mut self, item: Option<H>, key: Value<'a>) {
        self.items.push(item);
        self.keys.push(key);
    }

    /// The items by ascending key. Equal ones keep their order.
    pub fn finish(mut self, settings: &Settings) -> Result<Vec<Option<H>>> {
        Ok(order(&self.keys, settings)?.into_iter().map(|index| self.items[index].take()).collect())
    }
}

/// The indexes of the keys, sorted. The first key decides which type all must have.
fn order(keys: &[Value<'_>], settings: &Settings) -> Result<Vec<usize>> {
    let Some(first) = keys.first() else { return Ok(Vec::new()) };
    if first.is(Types::STRING) {
        order_strings(keys, settings)
    } else if first.is(Types::NUMBER) {
        order_numbers(keys, settings)
    } else if first.is(Types::DATE) {
        sorted(keys, |key| Ok(key.date(settings)?.millis(settings)), Ord::cmp)
    } else if first.is(Types::BOOLEAN) {
        sorted(keys, |key| key.boolean(settings), Ord::cmp)
    } else {
        Err(first.mismatch("strings, numbers, dates or booleans to sort by"))
    }
}

fn order_strings(keys: &[Value<'_>], settings: &Settings) -> Result<Vec<usize>> {
    let collator = settings.locale.get().collator()?;
    let mut bytes = Vec::new();
    let mut ranges = Vec::with_capacity(keys.len());
    for key in keys {
        let (text, start) = (key.string(settings)?, bytes.len());
        settings.check_size(start.saturating_add(text.len().saturating_mul(3)))?;
        collator.sort_key(&text, &mut bytes);
        ranges.push(start..bytes.len());
    }
    let mut indexes: Vec<usize> = (0..keys.len()).collect();
    indexes.sort_by_key(|&index| &bytes[ranges[index].clone()]);
    Ok(indexes)
}

fn order_numbers(keys: &[Value<'_>], settings: &Settings) -> Result<Vec<usize>> {
    // A comparison that fails would make the order inconsistent, so such numbers are refused first.
    let comparable = |key: &Value<'_>| {
        let number = key.number(settings)?;
        if keys.len() > 1 && number.as_int().is_none() {
            number.compare(&Number::int(0))?;
        }
        Ok(number)
    };
    sorted(keys, comparable, |left, right| match (left.as_int(), right.as_int()) {
        (Some(left), Some(right)) => left.cmp(&right),
        _ => left.compare(right).unwrap_or(Ordering::Equal),
    })
}

fn sorted<K>(
    keys: &[Value<'_>],
    convert: impl Fn(&Value<'_>) -> Result<K>,
    compare: impl Fn(&K, &K) -> Ordering,
) -> Result<Vec<usize>> {
    let keys = keys.iter().map(convert).collect::<Result<Vec<K>>>()?;
    let mut indexes: Vec<usize> = (0..keys.len()).collect();
    indexes.sort_by(|&left, &right| compare(&keys[left], &keys[right]));
    Ok(indexes)
}

/// The key of an item for `?sort_by(path)`, where the path is a name or a sequence of names.
pub fn key_at<'a>(item: &Value<'a>, path: &Value<'a>, settings: &Settings) -> Result<Value<'a>> {
    let step = |hash: Value<'a>, name: Option<Value<'a>>| {
        let name = name
            .ok_or_else(|| Error::invalid("a name in the path to sort by is missing"))?
            .string(settings)?;
        let absent = || Error::new(ErrorKind::Invalid, format!("an item has no `{name}` to sort by"));
        hash.member(&name)?.ok_or_else(absent)
    };
    if path.is(Types::STRING) {
        step(item.clone(), Some(path.clone()))
    } else {
        path.listed()?.try_fold(item.clone(), step)
    }
}

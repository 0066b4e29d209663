//! What the loops that the compiler writes for sequence built-ins call.

use super::operand::Entry;
use super::{Flag, List, Operand, compare};
use crate::value::{Cut, Relation, Rows, Types, Value};
use crate::{Error, ErrorKind, Result, Settings};
use std::cmp::Ordering;

/// Whether an iterator from `items` or `entries` has more.
#[inline]
pub fn has_more(items: &impl Iterator) -> bool {
    items.size_hint().0 > 0
}

/// The items of a sequence that counts as empty if it is missing.
#[inline]
pub fn optional_items<'a, H: Operand<'a>>(
    sequence: &Option<H>,
) -> Result<impl Iterator<Item = Option<H::Item>>> {
    sequence.as_ref().map(H::items).transpose().map(OrNone)
}

/// The entries of a hash that counts as empty if it is missing.
#[inline]
pub fn optional_entries<'a, H: Operand<'a>>(
    hash: &Option<H>,
) -> Result<impl Iterator<Item = Entry<H::Key, H::Item>>> {
    hash.as_ref().map(H::entries).transpose().map(OrNone)
}

/// Unlike `flatten`, this knows its size before it starts.
struct OrNone<I>(Option<I>);

impl<I: Iterator> Iterator for OrNone<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.0.as_mut()?.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.as_ref().map_or((0, Some(0)), I::size_hint)
    }
}

/// The items of a sequence in which none is missing.
pub fn without_gaps<T>(items: Vec<T>) -> Vec<Option<T>> {
    items.into_iter().map(Some).collect()
}

/// How many items of a lazy sequence must be read to index or slice it by this key.
pub fn reach(key: &Value<'_>) -> usize {
    match key {
        Value::Range(range) => range.reach(),
        Value::Number(index) => usize::try_from(index.truncated()).map_or(0, |index| index.saturating_add(1)),
        _ => 0,
    }
}

/// An index, unless it is negative.
#[inline]
pub fn checked_index(index: i64) -> Result<usize> {
    Value::index(index)
}

/// Adds an item to a sequence that is being collected.
#[inline]
pub fn collect<T>(items: &mut Vec<T>, item: T, settings: &Settings) -> Result<()> {
    if items.len() == items.capacity() {
        settings.check_size((items.len() + 1).saturating_mul(size_of::<T>().max(8)))?;
    }
    items.push(item);
    Ok(())
}

/// Refuses to hold in memory what was made from a stream, or from a range with no end.
#[inline]
pub fn require_finite<'a>(source: &impl Operand<'a>) -> Result<()> {
    let types = source.types();
    if types.intersects(Types::COLLECTION) && !types.intersects(Types::SEQUENCE) {
        let message = "this comes from a stream, so it can only be listed; `?sequence` holds it in memory";
        return Err(Error::new(ErrorKind::Type, message));
    }
    Ok(())
}

/// Refuses a range with no end, which has no least or greatest number that a loop could find.
pub fn require_end(source: &Value<'_>) -> Result<()> {
    let is_endless = matches!(source, Value::Range(_)) && source.is(Types::COLLECTION);
    if is_endless { Err(Error::invalid("this range has no end")) } else { Ok(()) }
}

/// The length of a sequence that is about to be copied.
#[inline]
pub fn copied_length<'a, H: Operand<'a>>(sequence: &H, settings: &Settings) -> Result<usize> {
    let length = sequence.length()?;
    settings.check_size(length.saturating_mul(size_of::<Value<'_>>()))?;
    Ok(length)
}

/// `sequence?last`
#[inline]
pub fn last<'a, H: Operand<'a>>(sequence: &H, settings: &Settings) -> Result<Option<H::Item>> {
    match sequence.length()? {
        0 => Ok(None),
        length => sequence.at(settings, length as i64 - 1),
    }
}

/// `sequence?reverse`
#[inline]
pub fn reversed<'a, H: Operand<'a>>(sequence: &H, settings: &Settings) -> Result<H::Part> {
    sequence.cut(settings, Cut::reversal(sequence.length()?))
}

/// The rows of `sequence?chunk(size)`.
pub fn chunks<'a, H: Operand<'a>>(
    sequence: &H,
    settings: &Settings,
    size: i64,
) -> Result<Vec<Option<H::Part>>> {
    let rows = Rows::new(sequence.length()?, size)?;
    settings.check_size(rows.count().saturating_mul(4 * size_of::<Value<'_>>()))?;
    (0..rows.count())
        .map(|index| rows.row(index).map(|row| sequence.cut(settings, row)).transpose())
        .collect()
}

/// The rows of `?chunk(size, filler)`, each made into a sequence by `row`.
pub fn filled_chunks<H: Clone, Row>(
    items: &[Option<H>],
    settings: &Settings,
    size: i64,
    filler: Option<H>,
    row: impl Fn(Vec<Option<H>>) -> Row,
) -> Result<Vec<Option<Row>>> {
    let size = Rows::new(items.len(), size)?.size;
    let padded = if filler.is_some() && !items.is_empty() { size } else { 0 };
    settings.check_size(padded.saturating_mul(size_of::<Value<'_>>()))?;
    let fill = |items: &[Option<H>]| {
        let mut items = items.to_vec();
        items.resize(padded.max(items.len()), filler.clone());
        Some(row(items))
    };
    Ok(items.chunks(size).map(fill).collect())
}

/// Whether an item is the one that `?seq_contains` and its kin look for.
#[inline]
pub fn is_sought<'a>(
    item: &Option<impl Operand<'a>>,
    sought: &Option<impl Operand<'a>>,
    settings: &Settings,
) -> Result<bool> {
    match (item, sought) {
        (Some(item), Some(sought)) => compare(item, sought, settings, Relation::Search).map(Ordering::is_eq),
        _ => Ok(false),
    }
}

/// One step of `?min` or `?max`: keeps the item if it stands to the best so far as `wanted`.
#[inline]
pub fn keep_extreme<'a, H: Operand<'a>>(
    best: &mut Option<H>,
    item: &Option<H>,
    wanted: Ordering,
    settings: &Settings,
) -> Result<()> {
    match (&*best, item) {
        (_, None) => {}
        (Some(best), Some(item)) if compare(item, best, settings, Relation::Order)? != wanted => {}
        _ => best.clone_from(item),
    }
    Ok(())
}

/// `hash?keys`
pub fn keys<'a, H: Operand<'a>>(hash: &H) -> Result<List<H::Key>> {
    Ok(List::new(hash.entries()?.map(|(key, _)| key).collect()).into_collection())
}

/// `hash?values`
pub fn values<'a, H: Operand<'a, Gaps = Gaps>, Gaps: Flag>(hash: &H) -> Result<List<H::Item, Gaps>> {
    Ok(List::new(hash.entries()?.map(|(_, value)| value).collect()).into_collection())
}

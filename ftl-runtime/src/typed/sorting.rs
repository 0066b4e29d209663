//! `?sort` and `?sort_by`.

use super::Operand;
use crate::locale::Collator;
use crate::value::{Types, Value};
use crate::{Error, ErrorKind, Number, Result, Settings, Str};
use std::cmp::Ordering;

/// Up to this many strings are sorted by insertion.
const FEW: usize = 12;

/// Collects items with their keys, and gives them back in order.
pub struct Sorter<'a, H> {
    items: Vec<Option<H>>,
    /// The keys, for as long as they are a few borrowed ASCII strings.
    texts: [&'a str; FEW],
    text_count: usize,
    /// Or else the keys before the first that is no integer.
    integers: Vec<i64>,
    /// The keys from there on.
    others: Vec<Value<'a>>,
}

impl<'a, H> Sorter<'a, H> {
    /// A sorter with room for `count` items.
    pub fn new(count: usize) -> Self {
        let (texts, integers, others) = ([""; FEW], Vec::new(), Vec::new());
        Self { items: Vec::with_capacity(count), texts, text_count: 0, integers, others }
    }

    /// Adds an item.
    #[inline]
    pub fn push(&mut self, item: Option<H>, key: &impl Operand<'a>) {
        let has_only_texts = self.text_count == self.items.len();
        self.items.push(item);
        if has_only_texts
            && let Some(slot) = self.texts.get_mut(self.text_count)
            && let Some(Str::Borrowed(text)) = key.as_string()
            && text.is_ascii()
        {
            *slot = text;
            self.text_count += 1;
            return;
        } else if self.text_count > 0 {
            self.spill_texts();
        }
        match key.as_int() {
            Some(int) if self.others.is_empty() => push(&mut self.integers, int, self.items.capacity()),
            _ => push(&mut self.others, key.value(), self.items.capacity()),
        }
    }

    fn spill_texts(&mut self) {
        let texts = &self.texts[..std::mem::take(&mut self.text_count)];
        self.others.reserve(self.items.capacity());
        self.others.extend(texts.iter().map(|&text| Value::from(text)));
    }

    /// The items by ascending key. Equal ones keep their order.
    pub fn finish(mut self, settings: &Settings) -> Result<Vec<Option<H>>> {
        if self.text_count > 0 {
            let (texts, items) = (&mut self.texts[..self.text_count], &mut self.items);
            let collator = settings.locale.get().collator()?;
            if sort_few(texts, collator, &mut |left, right| items.swap(left, right)).is_some() {
                return Ok(self.items);
            }
            self.spill_texts();
        }
        let order = order(self.integers, self.others, settings)?;
        Ok(order.into_iter().map(|index| self.items[index].take()).collect())
    }
}

/// Only one of the two lists of keys is usually used, so it gets its room with its first key.
#[inline]
fn push<T>(keys: &mut Vec<T>, key: T, room: usize) {
    if keys.is_empty() {
        keys.reserve(room);
    }
    keys.push(key);
}

/// The indexes of the keys, sorted. The first key decides which type all must have.
fn order(integers: Vec<i64>, mut keys: Vec<Value<'_>>, settings: &Settings) -> Result<Vec<usize>> {
    if keys.is_empty() {
        return Ok(order_integers(integers));
    }
    keys.splice(..0, integers.into_iter().map(|int| Value::Number(Number::int(int))));
    let by_rank = |rank: &dyn Fn(&Value<'_>) -> Result<i64>| {
        Ok(order_integers(keys.iter().map(rank).collect::<Result<Vec<_>>>()?))
    };
    let first = &keys[0];
    if first.is(Types::STRING) {
        order_strings(&keys, settings)
    } else if first.is(Types::NUMBER) {
        order_numbers(&keys, settings)
    } else if first.is(Types::DATE) {
        by_rank(&|key| Ok(key.date(settings)?.millis(settings)))
    } else if first.is(Types::BOOLEAN) {
        by_rank(&|key| key.boolean(settings).map(i64::from))
    } else {
        Err(first.mismatch("strings, numbers, dates or booleans to sort by"))
    }
}

/// Sorts words that hold a key above its index where both fit, which is several times as fast.
fn order_integers(keys: Vec<i64>) -> Vec<usize> {
    let (least, greatest) =
        keys.iter().fold((i64::MAX, i64::MIN), |(low, high), &key| (low.min(key), high.max(key)));
    let index_bits = usize::BITS - keys.len().leading_zeros();
    if greatest.abs_diff(least).leading_zeros() < index_bits {
        return order_by(keys.len(), &|left, right| keys[left].cmp(&keys[right]));
    }
    let mut words: Vec<u64> = keys
        .into_iter()
        .enumerate()
        .map(|(index, key)| key.abs_diff(least) << index_bits | index as u64)
        .collect();
    words.sort_unstable();
    words.into_iter().map(|word| (word & ((1 << index_bits) - 1)) as usize).collect()
}

/// Sorts by the starts of the keys as integers, and makes whole keys only for texts that start alike.
fn order_strings(keys: &[Value<'_>], settings: &Settings) -> Result<Vec<usize>> {
    let (collator, mut bytes) = (settings.locale.get().collator()?, Vec::new());
    if let Some(order) = order_few_strings(keys, collator) {
        return Ok(order);
    }
    let index_mask = u64::MAX >> (keys.len() as u64).leading_zeros();
    let (mut words, mut size) = (Vec::with_capacity(keys.len()), 0_usize);
    for (key, index) in keys.iter().zip(0..) {
        let text = key.string(settings)?;
        size = size.saturating_add(text.len().saturating_mul(3));
        settings.check_size(size)?;
        words.push(collator.key_start(&text, &mut bytes) & !index_mask | index);
    }
    words.sort_unstable();
    let key_of = |word: u64| &keys[(word & index_mask) as usize];
    for alike in words.chunk_by_mut(|left, right| left ^ right <= index_mask) {
        let first = Operand::as_str(key_of(alike[0]));
        if alike[1..].iter().all(|&word| first.is_some() && Operand::as_str(key_of(word)) == first) {
            continue;
        }
        bytes.clear();
        let mut whole_keys = Vec::with_capacity(alike.len());
        for &word in &*alike {
            let start = bytes.len();
            collator.sort_key(&key_of(word).string(settings)?, &mut bytes);
            whole_keys.push((start..bytes.len(), word));
        }
        let whole = |at: usize| &bytes[whole_keys[at].0.clone()];
        let order = order_by(alike.len(), &|left, right| whole(left).cmp(whole(right)));
        alike.iter_mut().zip(order).for_each(|(word, at)| *word = whole_keys[at].1);
    }
    Ok(words.into_iter().map(|word| (word & index_mask) as usize).collect())
}

/// The order of a few ASCII strings, if their letters alone decide it.
fn order_few_strings(keys: &[Value<'_>], collator: Collator) -> Option<Vec<usize>> {
    let mut texts = [""; FEW];
    let texts = texts.get_mut(..keys.len())?;
    for (text, key) in texts.iter_mut().zip(keys) {
        *text = Operand::as_str(key).filter(|text| text.is_ascii())?;
    }
    let mut order: Vec<usize> = (0..keys.len()).collect();
    sort_few(texts, collator, &mut |left, right| order.swap(left, right))?;
    Some(order)
}

/// Sorts by insertion, with no keys. It gives up where letters do not decide, with equal texts still in order.
fn sort_few(texts: &mut [&str], collator: Collator, swap: &mut dyn FnMut(usize, usize)) -> Option<()> {
    for mut at in 1..texts.len() {
        while at > 0 && collator.order_by_letters(texts[at - 1], texts[at])?.is_gt() {
            texts.swap(at - 1, at);
            swap(at - 1, at);
            at -= 1;
        }
    }
    Some(())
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
    let numbers = keys.iter().map(comparable).collect::<Result<Vec<_>>>()?;
    Ok(match numbers.iter().map(Number::hundredths).collect::<Option<Vec<_>>>() {
        Some(hundredths) => order_integers(hundredths),
        None => order_by(keys.len(), &|left, right| {
            numbers[left].compare(&numbers[right]).unwrap_or(Ordering::Equal)
        }),
    })
}

/// Not generic, so that a program holds one copy of the stable sort.
fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indexes: Vec<usize> = (0..count).collect();
    indexes.sort_by(|&left, &right| compare(left, right));
    indexes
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sorter_is_stable_however_its_strings_are_kept() {
        let mut rng = fastrand::Rng::with_seed(11);
        let settings = &Settings::new();
        for _ in 0..2000 {
            let pick = |_| ["b", "a", "c", "ab", "A", "a-b", "é"][rng.usize(..50).saturating_sub(30) % 7];
            let texts: Vec<&str> = (0..15).map(pick).collect();
            let texts = &texts[..rng.usize(1..=15)];
            let mut sorter = Sorter::new(0);
            texts.iter().enumerate().for_each(|(index, text)| sorter.push(Some(index), text));
            let mut expected: Vec<_> = (0..texts.len()).map(Some).collect();
            expected.sort_by_cached_key(|index| {
                let mut key = Vec::new();
                settings.locale.get().collator().unwrap().sort_key(texts[index.unwrap()], &mut key);
                key
            });
            assert_eq!(sorter.finish(settings).unwrap(), expected, "{texts:?}");
        }
    }

    #[test]
    fn strings_come_in_the_order_of_their_whole_keys() {
        const PIECES: [&str; 12] = ["a", "A", "b", "c", "h", "ch", "é", " ", "-", "\u{1}", "東", "abcabc"];
        let mut rng = fastrand::Rng::with_seed(10);
        let locales: &[&str] =
            if cfg!(feature = "locales") { &["en_US", "cs_CZ", "fr_FR", "da_DK"] } else { &["en_US"] };
        for locale in locales {
            let settings = &Settings::new().locale(locale).unwrap();
            let texts: Vec<String> = (0..1500)
                .map(|_| (0..rng.usize(..6)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect())
                .collect();
            let mut expected: Vec<usize> = (0..texts.len()).collect();
            expected.sort_by_cached_key(|&index| {
                let mut key = Vec::new();
                settings.locale.get().collator().unwrap().sort_key(&texts[index], &mut key);
                key
            });
            let keys: Vec<Value<'_>> = texts.iter().map(|text| text.as_str().into()).collect();
            assert!(order_strings(&keys, settings).unwrap() == expected, "{locale}");
            let mut ranks = vec![0; texts.len()];
            expected.iter().enumerate().for_each(|(rank, &index)| ranks[index] = rank);
            for (few, ranks) in keys.chunks(3).zip(ranks.chunks(3)) {
                assert!(
                    order_strings(few, settings).unwrap().is_sorted_by_key(|&index| ranks[index]),
                    "{locale}"
                );
            }
        }
    }
}

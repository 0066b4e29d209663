//! Sums of hashes that copy few entries.

use super::{Entries, Hash, Shared, Types, Value, release};
use crate::{Result, Settings, Str};
use std::cell::RefCell;
use std::rc::Rc;

/// Up to this many entries, a copy is cheaper to make and to read than a layer.
const COPIED: usize = 16;
/// Up to this many layers are left as they are.
const FEW_LAYERS: usize = 6;

/// Hashes of which each hides the earlier ones. None is itself merged.
///
/// Layers of about the same size are copied into one. So there are only logarithmically many, and
/// an entry is copied only as often, even while the hashes that a sum started from stay in use.
pub struct Merged<'a>(RefCell<Vec<Layer<'a>>>);

#[derive(Clone)]
struct Layer<'a> {
    hash: Value<'a>,
    count: usize,
}

impl<'a> Value<'a> {
    /// Adds the entries of a hash to this one, in place if nothing else shares it.
    pub(super) fn append_entries(&mut self, settings: &Settings, right: &Self) -> Result<()> {
        let added = right.most_entries()?;
        let count = self.most_entries()?.saturating_add(added);
        settings.check_size(count.saturating_mul(size_of::<(Str<'_>, Self)>()))?;
        if self.merge_in_place(right, added)? {
            return Ok(());
        }
        *self = if count <= COPIED {
            Layer::copy([&*self, right])?.hash
        } else {
            let mut layers = self.layers()?;
            layers.append(&mut right.layers()?);
            Self::shared(Merged(RefCell::new(layers)))
        };
        Ok(())
    }

    pub(super) fn merged(&self) -> Option<&Merged<'a>> {
        if let Self::Shared(shared) = self { shared.merged() } else { None }
    }

    /// How many keys it has, but for a sum, where a key counts once for each layer.
    fn most_entries(&self) -> Result<usize> {
        match self.merged() {
            Some(merged) => Ok(merged.0.borrow().iter().map(|layer| layer.count).sum()),
            None => self.expect(Types::KEYS, "a hash")?.entry_count(),
        }
    }

    fn merge_in_place(&mut self, right: &Self, added: usize) -> Result<bool> {
        if let Self::Hash(hash) = self
            && let Some(hash) = Rc::get_mut(hash)
            && added <= hash.entry_count()?.max(COPIED)
        {
            hash.merge(right.entries()?)?;
            return Ok(true);
        }
        if matches!(self, Self::Shared(shared) if Rc::strong_count(shared) == 1)
            && let Some(merged) = self.merged()
            && let Some(last) = merged.0.borrow_mut().last_mut()
            && last.hash.merge_in_place(right, added)?
        {
            last.count = last.hash.most_entries()?;
            return Ok(true);
        }
        Ok(false)
    }

    fn layers(&self) -> Result<Vec<Layer<'a>>> {
        if let Some(merged) = self.merged() {
            // This is done to the operand and not to the sum, so that it is not done again if the
            // operand is added to many times.
            merged.compact()?;
            return Ok(merged.0.borrow().clone());
        }
        let hash = self.expect(Types::KEYS, "a hash")?;
        // A struct has members that are not entries, and a namespace can change.
        let is_plain = hash.type_name().is_none() && hash.namespace().is_none();
        Ok(vec![if is_plain {
            Layer { hash: self.clone(), count: hash.entry_count()? }
        } else {
            Layer::copy([self])?
        }])
    }
}

impl<'a> Layer<'a> {
    fn copy<'v>(hashes: impl IntoIterator<Item = &'v Value<'a>>) -> Result<Self>
    where
        'a: 'v,
    {
        let mut all = Hash::default();
        for hash in hashes {
            all.merge(hash.entries()?)?;
        }
        Ok(Self { count: all.entry_count()?, hash: Value::Hash(Rc::new(all)) })
    }
}

impl<'a> Merged<'a> {
    /// Leaves sizes that at least double towards one largest layer.
    fn compact(&self) -> Result<()> {
        let mut layers = self.0.borrow_mut();
        while layers.len() > FEW_LAYERS {
            let size = |at: usize| layers.get(at).map_or(0, |layer| layer.count.max(1));
            let is_worth_it = |&at: &usize| {
                let (left, right) = (size(at), size(at + 1));
                let beyond = if left > right { size(at + 2) } else { size(at.wrapping_sub(1)) };
                // Either they are alike, or the smaller one lies between two that are larger.
                left.max(right) <= beyond.max(2 * left.min(right))
            };
            let cheapest =
                (0..layers.len() - 1).filter(is_worth_it).min_by_key(|&at| size(at) + size(at + 1));
            let Some(at) = cheapest else { break };
            layers[at] = Layer::copy([&layers[at].hash, &layers[at + 1].hash])?;
            layers.remove(at + 1);
        }
        Ok(())
    }

    /// The sum as one plain hash, which it keeps.
    pub(super) fn whole(&self) -> Result<Value<'a>> {
        let mut layers = self.0.borrow_mut();
        if let [only] = &layers[..] {
            return Ok(only.hash.clone());
        }
        let whole = Layer::copy(layers.iter().map(|layer| &layer.hash))?;
        *layers = vec![whole.clone()];
        Ok(whole.hash)
    }
}

impl<'a> Shared<'a> for Merged<'a> {
    fn types(&self) -> Types {
        Types::HASH | Types::KEYS
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        self.0.borrow().iter().rev().find_map(|layer| layer.hash.member(name).transpose()).transpose()
    }

    fn entries(&self) -> Result<Entries<'a>> {
        self.whole()?.entries()
    }

    fn entry_count(&self) -> Result<usize> {
        self.whole()?.size()
    }

    fn has_entries(&self) -> Result<bool> {
        Ok(self.0.borrow().iter().any(|layer| layer.count > 0))
    }

    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        parts.extend(self.0.get_mut().drain(..).map(|layer| layer.hash));
    }

    fn merged(&self) -> Option<&Self> {
        Some(self)
    }
}

impl Drop for Merged<'_> {
    fn drop(&mut self) {
        release::parts_of(self);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Plain = Vec<(String, Option<i64>)>;

    fn hash<'a>(plain: &Plain) -> Value<'a> {
        Value::hash(plain.iter().map(|(key, value)| (key.clone().into(), value.map(Value::from))))
    }

    fn number(value: Option<Value<'_>>) -> Option<i64> {
        value.map(|value| value.number(&Settings::new()).unwrap().truncated())
    }

    fn sum(mut left: Plain, right: &Plain) -> Plain {
        for (key, value) in right {
            match left.iter_mut().find(|(other, _)| other == key) {
                Some((_, old)) => *old = value.or(*old),
                None => left.push((key.clone(), *value)),
            }
        }
        left
    }

    #[test]
    fn random_sums_agree_with_a_list_of_pairs() {
        let (settings, mut random) = (Settings::new(), fastrand::Rng::with_seed(3));
        let (mut value, mut expected, mut kept) = (hash(&Vec::new()), Plain::new(), Vec::new());
        for round in 0..1500 {
            let first = random.usize(..300);
            let keys = first..first + [1, 1, 2, 40][random.usize(..4)];
            let other: Plain =
                keys.map(|key| (key.to_string(), (random.u8(..8) > 0).then_some(round))).collect();
            if random.bool() {
                kept.push((value.clone(), expected.clone()));
            }
            if random.bool() {
                value.append(&settings, &hash(&other)).unwrap();
                expected = sum(expected, &other);
            } else {
                let right = std::mem::replace(&mut value, hash(&other));
                value.append(&settings, &right).unwrap();
                expected = sum(other, &expected);
            }
            let (key, wanted) = &expected[random.usize(..expected.len())];
            assert_eq!(number(value.member(key).unwrap()), *wanted);
            assert!(value.merged().is_none_or(|merged| merged.0.borrow().len() < 20));
        }
        for (value, expected) in kept.into_iter().step_by(10) {
            let entries = value.entries().unwrap().into_iter();
            let plain = entries.map(|(key, value)| (key.key_text().unwrap().to_string(), number(value)));
            assert_eq!(plain.collect::<Plain>(), expected);
        }
    }
}

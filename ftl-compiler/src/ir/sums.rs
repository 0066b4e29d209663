//! The type of a sum, and the type that holds either of two values.

use super::{Flag, Kinds, Shape, Ty, Types};
use std::rc::Rc;

/// Past this many alternatives a variable is dynamic, which keeps its conversions short.
const MAX_ALTERNATIVES: usize = 8;

impl Types {
    /// Whether a value itself, rather than a part of it, may be an empty stand-in.
    fn is_defaulted(&self, ty: Ty) -> bool {
        match *self.shape(ty) {
            Shape::OrEmpty(..) => true,
            Shape::Join(left, right) => self.is_defaulted(left) || self.is_defaulted(right),
            Shape::Kept(inner, _) => self.is_defaulted(inner),
            _ => false,
        }
    }

    /// Whether a sum of this type has a string among its terms.
    pub(crate) fn is_text_sum(&self, ty: Ty) -> bool {
        self.as_total(ty).0 == Ty::STR
    }

    /// A type as the start of a sum and what was added to it.
    fn as_total(&self, ty: Ty) -> (Ty, Rc<[Ty]>) {
        match (ty, self.shape(ty)) {
            (Ty::INT, _) => (Ty::NUMBER, Rc::default()),
            (Ty::LITERAL | Ty::COMPUTER, _) => (Ty::STR, Rc::default()),
            (_, Shape::Total(seed, addends)) => (*seed, Rc::clone(addends)),
            _ => (ty, Rc::default()),
        }
    }

    fn total(&mut self, seed: Ty, mut addends: Vec<Ty>) -> Ty {
        addends.sort();
        addends.dedup();
        if addends.is_empty() { seed } else { self.intern(Shape::Total(seed, addends.into())) }
    }

    /// The type of `left + right`.
    pub(crate) fn sum(&mut self, left: Ty, right: Ty) -> Ty {
        if left == Ty::ABSENT || right == Ty::ABSENT {
            return Ty::ABSENT;
        } else if self.holds(Ty::TEXTS, left) && self.holds(Ty::TEXTS, right) {
            return Ty::TEXTS;
        }
        let ((mut seed, earlier), (added, later)) = (self.as_total(left), self.as_total(right));
        let is_plain = |ty| self.is_surely(ty, Kinds::PLAIN);
        if added == Ty::STR && (is_plain(seed) || self.kinds(seed).is_none()) && seed != Ty::STR {
            // Whatever the left side is, the sum is text, so it counts as one more addend.
            let left = if is_plain(seed) { earlier.to_vec() } else { vec![left] };
            return self.total(Ty::STR, [left, later.to_vec()].concat());
        }
        let addends = if (seed, added) == (Ty::NUMBER, Ty::NUMBER) || (seed == Ty::STR && is_plain(added)) {
            later.to_vec()
        } else if let Some(dynamic) = self.dynamic_sum(seed, right) {
            return dynamic;
        } else if added == Ty::NUMBER {
            let left = std::mem::replace(&mut seed, Ty::NUMBER);
            [&[left], &*later].concat()
        } else {
            vec![right]
        };
        self.total(seed, [earlier.to_vec(), addends].concat())
    }

    /// The type of a sum that neither a number nor a string can hold, if the compiler knows that.
    fn dynamic_sum(&mut self, seed: Ty, right: Ty) -> Option<Ty> {
        let kinds = [self.kinds(seed), self.kinds(right)];
        let may_accumulate =
            |ty: Ty, kinds: Option<Kinds>| kinds.is_none() || [Ty::INT, Ty::NUMBER, Ty::STR].contains(&ty);
        // `x!{}` is checked as `x` is, but adds as its default does when `x` is missing.
        let has_default = seed != Ty::STR && (self.is_defaulted(seed) || self.is_defaulted(right));
        if !has_default && may_accumulate(seed, kinds[0]) && may_accumulate(right, kinds[1]) {
            return None;
        }
        let sure = [Kinds::SEQUENCE, Kinds::HASH, Kinds::MARKUP]
            .into_iter()
            .find(|&sure| kinds.contains(&Some(sure)));
        Some(self.value(sure.unwrap_or(Kinds::ANY)))
    }

    /// Whether a program can convert `from` into `to`.
    pub(crate) fn holds(&self, to: Ty, from: Ty) -> bool {
        to == from
            || from == Ty::ABSENT
            || match self.shape(to) {
                Shape::Value(_) => true,
                _ if to == Ty::TEXTS => {
                    matches!(self.shape(from), Shape::List(Ty::ABSENT | Ty::LITERAL | Ty::STR, Flag::NO))
                }
                Shape::Join(left, right) => self.holds(*left, from) || self.holds(*right, from),
                Shape::Native(_) | Shape::Total(..) => {
                    let ((seed, addends), (its_seed, its_addends)) = (self.as_total(to), self.as_total(from));
                    ![Ty::INT, Ty::LITERAL, Ty::COMPUTER].contains(&to)
                        && seed == its_seed
                        && its_addends.iter().all(|addend| addends.contains(addend))
                }
                _ => false,
            }
    }

    /// A type that holds both.
    pub(crate) fn join(&mut self, left: Ty, right: Ty) -> Ty {
        // Two parts of the data are likely to have one Rust type, which is faster than `Value`.
        let are_data = self.is_data(left) && self.is_data(right);
        let is_dynamic = !are_data && (self.is_dynamic(left) || self.is_dynamic(right));
        if right == Ty::ABSENT || left == right || (!is_dynamic && self.holds(left, right)) {
            return left;
        } else if left == Ty::ABSENT || (!is_dynamic && self.holds(right, left)) {
            return right;
        }
        let ((seed, addends), (other_seed, others)) = (self.as_total(left), self.as_total(right));
        let is_named = |ty| matches!(self.shape(ty), Shape::Native(_));
        if is_dynamic || (is_named(left) && is_named(right)) || self.alternatives(left) >= MAX_ALTERNATIVES {
            let kinds = |ty| self.kinds(ty).unwrap_or(Kinds::ANY);
            // Type tests do not narrow a value, so one of several kinds must pass every check.
            self.value(if kinds(left) == kinds(right) { kinds(left) } else { Kinds::ANY })
        } else if seed == other_seed {
            self.total(seed, [addends, others].concat())
        } else {
            self.joins_whole_and_slice |= self.is_slice(left) != self.is_slice(right);
            self.intern(Shape::Join(left, right))
        }
    }

    /// Whether a flag asks about a value that is either a sequence or a slice. Version 0.1 made that dynamic.
    pub(crate) fn asks_of_whole_or_slice(&self, flag: Flag) -> bool {
        let is_mixed =
            |ty| matches!(*self.shape(ty), Shape::Join(a, b) if self.is_slice(a) != self.is_slice(b));
        self.joins_whole_and_slice && self.any_part(Vec::new(), vec![flag], is_mixed)
    }

    fn is_slice(&self, ty: Ty) -> bool {
        matches!(self.shape(ty), Shape::Part(_))
    }

    fn alternatives(&self, ty: Ty) -> usize {
        match self.shape(ty) {
            Shape::Join(left, right) => self.alternatives(*left) + self.alternatives(*right),
            _ => 1,
        }
    }
}

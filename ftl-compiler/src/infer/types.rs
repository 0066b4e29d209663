//! The Rust types of generated values: named where the compiler knows them, and otherwise
//! described by how they derive from the root, for rustc to work out.

use super::{Flag, Interner, Kinds, Test};
use std::rc::Rc;

/// Past this many alternatives a variable is dynamic, which keeps its conversions short.
const MAX_ALTERNATIVES: usize = 8;

/// The number of a [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Ty(pub(crate) u32);

/// A type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// A type with a name, and its FTL types.
    Named(&'static str, Kinds),
    /// `Value`, holding one of these FTL types.
    Value(Kinds),
    Root,
    Member(Ty, Rc<str>),
    /// The result of a method.
    Returned(Ty, Rc<str>),
    Item(Ty),
    Key(Ty),
    Part(Ty),
    /// A computed sequence, and whether it has gaps.
    List(Ty, Flag),
    /// The type or an empty value of these FTL types.
    OrEmpty(Ty, Kinds),
    /// The type if the flag holds, else `Absent`.
    Kept(Ty, Flag),
    Join(Ty, Ty),
    /// The first type after any of the others are added to it, any number of times.
    Total(Ty, Rc<[Ty]>),
}

/// Every type and flag of a program.
pub(crate) struct Types {
    shapes: Interner<Shape>,
    pub(super) tests: Interner<Test>,
}

impl Ty {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const NUMBER: Self = Self(2);
    pub(crate) const LITERAL: Self = Self(3);
    pub(crate) const STR: Self = Self(4);
    pub(crate) const DATE: Self = Self(5);
    pub(crate) const RANGE: Self = Self(6);
    pub(crate) const ABSENT: Self = Self(7);
    pub(crate) const VALUE: Self = Self(8);
    pub(crate) const ROOT: Self = Self(9);
    /// `x?c` as a term of a sum.
    pub(crate) const COMPUTER: Self = Self(10);
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self { shapes: Interner::default(), tests: Interner::default() };
        for shape in [
            Shape::Named("bool", Kinds::BOOLEAN),
            Shape::Named("i64", Kinds::NUMBER),
            Shape::Named("Number", Kinds::NUMBER),
            Shape::Named("&'ftl str", Kinds::TEXT),
            Shape::Named("Str<'ftl>", Kinds::TEXT),
            Shape::Named("Date", Kinds::DATE),
            Shape::Named("Range", Kinds::SEQUENCE),
            Shape::Named("Absent", Kinds::ANY),
            Shape::Value(Kinds::ANY),
            Shape::Root,
            Shape::Named("ComputerText<'ftl>", Kinds::TEXT),
        ] {
            types.intern(shape);
        }
        types.tests.intern(Test::Yes);
        types.tests.intern(Test::No);
        types
    }
}

impl Types {
    pub(crate) fn intern(&mut self, shape: Shape) -> Ty {
        Ty(self.shapes.intern(shape))
    }

    pub(crate) fn shape(&self, ty: Ty) -> &Shape {
        self.shapes.get(ty.0)
    }

    pub(crate) fn value(&mut self, kinds: Kinds) -> Ty {
        self.intern(Shape::Value(kinds))
    }

    pub(crate) fn is_value(&self, ty: Ty) -> bool {
        matches!(self.shape(ty), Shape::Value(_))
    }

    /// The FTL types that a value may have, unless only rustc knows.
    pub(crate) fn kinds(&self, ty: Ty) -> Option<Kinds> {
        match self.shape(ty) {
            Shape::Named(_, kinds) | Shape::Value(kinds) => Some(*kinds),
            Shape::List(..) => Some(Kinds::SEQUENCE),
            _ => None,
        }
    }

    /// Whether the compiler knows that every value has one of these types and no other.
    pub(crate) fn is_surely(&self, ty: Ty, kinds: Kinds) -> bool {
        self.kinds(ty).is_some_and(|its| its.within(kinds))
    }

    pub(crate) fn item(&mut self, ty: Ty) -> Ty {
        match (ty, self.shape(ty)) {
            (Ty::ABSENT, _) => ty,
            (Ty::RANGE, _) => Ty::INT,
            (Ty::LITERAL | Ty::STR, _) => Ty::STR,
            (_, Shape::List(item, _)) => *item,
            (_, Shape::Named(..) | Shape::Value(_)) => Ty::VALUE,
            _ => self.intern(Shape::Item(ty)),
        }
    }

    pub(crate) fn key(&mut self, ty: Ty) -> Ty {
        match (ty, self.shape(ty)) {
            (Ty::ABSENT, _) => ty,
            (_, Shape::Value(_)) => Ty::VALUE,
            (_, Shape::Named(..) | Shape::List(..)) => Ty::STR,
            _ => self.intern(Shape::Key(ty)),
        }
    }

    pub(crate) fn part(&mut self, ty: Ty) -> Ty {
        match (ty, self.shape(ty)) {
            (Ty::ABSENT, _) | (_, Shape::List(..) | Shape::Value(Kinds::SEQUENCE)) => ty,
            (Ty::LITERAL | Ty::STR, _) => Ty::STR,
            (_, Shape::Named(..) | Shape::Value(_)) if ty != Ty::RANGE => Ty::VALUE,
            _ => self.intern(Shape::Part(ty)),
        }
    }

    pub(crate) fn list(&mut self, item: Ty, gaps: Flag) -> Ty {
        if self.is_value(item) { self.value(Kinds::SEQUENCE) } else { self.intern(Shape::List(item, gaps)) }
    }

    pub(crate) fn kept(&mut self, ty: Ty, flag: Flag) -> Ty {
        if flag == Flag::YES || ty == Ty::ABSENT { ty } else { self.intern(Shape::Kept(ty, flag)) }
    }

    /// Whether a value may be an empty stand-in, which lacks even the members that its type has.
    pub(crate) fn may_be_empty(&self, ty: Ty) -> bool {
        match *self.shape(ty) {
            Shape::OrEmpty(..) => true,
            Shape::Join(left, right) => self.may_be_empty(left) || self.may_be_empty(right),
            Shape::Kept(inner, _) | Shape::Item(inner) | Shape::Part(inner) | Shape::List(inner, _) => {
                self.may_be_empty(inner)
            }
            _ => false,
        }
    }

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
            return Ty::VALUE;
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

    /// Whether generated code can convert `from` into `to`.
    pub(crate) fn holds(&self, to: Ty, from: Ty) -> bool {
        to == from
            || from == Ty::ABSENT
            || match self.shape(to) {
                Shape::Value(_) => true,
                Shape::Join(left, right) => self.holds(*left, from) || self.holds(*right, from),
                Shape::Named(..) | Shape::Total(..) => {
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
        let is_dynamic = self.is_value(left) || self.is_value(right);
        if right == Ty::ABSENT || (!is_dynamic && self.holds(left, right)) {
            return left;
        } else if left == Ty::ABSENT || (!is_dynamic && self.holds(right, left)) {
            return right;
        }
        let ((seed, addends), (other_seed, others)) = (self.as_total(left), self.as_total(right));
        let is_named = |ty| matches!(self.shape(ty), Shape::Named(..));
        if is_dynamic || (is_named(left) && is_named(right)) || self.alternatives(left) >= MAX_ALTERNATIVES {
            let kinds = |ty| self.kinds(ty).unwrap_or(Kinds::ANY);
            // Type tests do not narrow a value, so one of several kinds must pass every check.
            self.value(if kinds(left) == kinds(right) { kinds(left) } else { Kinds::ANY })
        } else if seed == other_seed {
            self.total(seed, [addends, others].concat())
        } else {
            self.intern(Shape::Join(left, right))
        }
    }

    fn alternatives(&self, ty: Ty) -> usize {
        match self.shape(ty) {
            Shape::Join(left, right) => self.alternatives(*left) + self.alternatives(*right),
            _ => 1,
        }
    }
}

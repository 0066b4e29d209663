//! Questions about types. The compiler answers those that it can, and leaves the rest to rustc.

use super::{Kinds, Shape, Ty, Types};
use std::rc::Rc;

/// The number of a [`Test`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Flag(pub(crate) u32);

/// A question.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Yes,
    No,
    And(Flag, Flag),
    Or(Flag, Flag),
    Not(Flag),
    /// Can a value have one of these FTL types?
    Meets(Ty, Kinds),
    /// Do the two types go together?
    Pairs(Ty, Ty, Pairing),
    /// Is the FTL type known at build time?
    Known(Ty),
    /// Can an item be missing?
    Gaps(Ty),
    /// Does the member or method with this result exist?
    Found(Ty),
    /// Can that result be missing?
    Optional(Ty),
    /// Does the method take this many arguments?
    Takes(Ty, usize),
    /// Does the method take this type, or else a missing value, at this position?
    Accepts(Ty, usize, Option<Ty>),
    /// Are the two one Rust type?
    Same(Ty, Ty),
    /// Is it an enum whose text is never this?
    LacksVariant(Ty, Rc<str>),
    /// Is its text free of every character that needs an escape anywhere?
    Harmless(Ty),
}

/// What a binary operator takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pairing {
    /// Both sides have the same one of these types…
    pub(crate) same: Kinds,
    /// …or each has any of these.
    pub(crate) mixed: Option<Kinds>,
}

impl Flag {
    pub(crate) const YES: Self = Self(0);
    pub(crate) const NO: Self = Self(1);

    pub(crate) fn of(holds: bool) -> Self {
        if holds { Self::YES } else { Self::NO }
    }
}

impl Types {
    pub(crate) fn ask(&mut self, test: Test) -> Flag {
        Flag(self.tests.intern(test))
    }

    pub(crate) fn test(&self, flag: Flag) -> &Test {
        self.tests.get(flag.0)
    }

    pub(crate) fn and(&mut self, left: Flag, right: Flag) -> Flag {
        match (left, right) {
            (Flag::NO, _) | (_, Flag::NO) => Flag::NO,
            (Flag::YES, other) | (other, Flag::YES) => other,
            _ if left == right => left,
            _ => self.ask(Test::And(left, right)),
        }
    }

    pub(crate) fn or(&mut self, left: Flag, right: Flag) -> Flag {
        match (left, right) {
            (Flag::YES, _) | (_, Flag::YES) => Flag::YES,
            (Flag::NO, other) | (other, Flag::NO) => other,
            _ if left == right => left,
            _ => self.ask(Test::Or(left, right)),
        }
    }

    pub(crate) fn not(&mut self, flag: Flag) -> Flag {
        match self.test(flag) {
            Test::Yes => Flag::NO,
            Test::No => Flag::YES,
            Test::Not(inner) => *inner,
            _ => self.ask(Test::Not(flag)),
        }
    }

    /// Holds unless `premise` holds and `conclusion` does not.
    pub(crate) fn implies(&mut self, premise: Flag, conclusion: Flag) -> Flag {
        if premise == conclusion || conclusion == Flag::YES {
            return Flag::YES;
        }
        let excused = self.not(premise);
        self.or(excused, conclusion)
    }

    pub(crate) fn meets(&mut self, ty: Ty, need: Kinds) -> Flag {
        match self.kinds(ty) {
            Some(kinds) => Flag::of(kinds.intersects(need)),
            // A sum that starts with a string is a string or markup.
            None if matches!(self.shape(ty), Shape::Total(Ty::STR, _)) && need.intersects(Kinds::TEXT) => {
                Flag::YES
            }
            None => self.ask(Test::Meets(ty, need)),
        }
    }

    pub(crate) fn pairs(&mut self, left: Ty, right: Ty, pairing: Pairing) -> Flag {
        if self.is_data(left) || self.is_data(right) {
            return Flag::YES;
        }
        let (known, other) = match (self.kinds(left), self.kinds(right)) {
            (Some(kinds), _) => (kinds, right),
            (_, Some(kinds)) => (kinds, left),
            _ => return self.ask(Test::Pairs(left, right, pairing)),
        };
        let same = pairing.same.each().filter(|&kind| known.intersects(kind));
        let need =
            same.chain(pairing.mixed.filter(|&mixed| known.intersects(mixed))).reduce(|all, kind| all | kind);
        need.map_or(Flag::NO, |need| self.meets(other, need))
    }

    pub(crate) fn known(&mut self, ty: Ty) -> Flag {
        match self.shape(ty) {
            Shape::Value(kinds) => Flag::of(kinds.is_single() || *kinds == Kinds::EMPTY),
            Shape::Native(_) | Shape::List(..) | Shape::Root => Flag::YES,
            _ if self.is_data(ty) => Flag::NO,
            _ => self.ask(Test::Known(ty)),
        }
    }

    pub(crate) fn gaps(&mut self, ty: Ty) -> Flag {
        match self.shape(ty) {
            Shape::List(_, gaps) => *gaps,
            Shape::Native(_) => Flag::NO,
            _ if self.is_data(ty) => Flag::YES,
            Shape::Value(_) => Flag::YES,
            _ => self.ask(Test::Gaps(ty)),
        }
    }
}

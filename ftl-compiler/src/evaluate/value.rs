//! The evaluator's view of a value.

use crate::ir::{Constant, Flag, Local, Op, Operand, Operation, Term, Ty};
use crate::load::Problem;
use std::rc::Rc;

/// A value of the program, with all that evaluation knows about it.
#[derive(Clone)]
pub(crate) struct Val {
    pub(crate) term: Term,
    pub(crate) ty: Ty,
    /// If the value is optional: whether it can really be missing.
    pub(crate) optional: Option<Flag>,
    /// The mistake that it is to use this unguarded, if rustc finds that it cannot exist.
    pub(crate) absence: Option<Rc<Absence>>,
    /// For a boolean, what follows from it.
    pub(crate) truth: Option<Rc<Truth>>,
    /// A name that is the same for two readings of the same data, so that a guard covers both.
    pub(crate) path: Option<Rc<str>>,
    /// For a string, how it is known to start and end.
    pub(crate) ends: Option<Rc<(String, String)>>,
    /// What it was made of. Code that uses only the parts leaves the whole unbuilt.
    pub(crate) parts: Option<Rc<Parts>>,
    /// Version 0.1 had a dynamic value here, so a mistake about it is a warning. Nor is it folded if it
    /// is a constant, because a branch that is ruled out can make errors of later code.
    pub(crate) is_advisory: bool,
    /// A constant that stands for any value of its type.
    pub(crate) is_opaque: bool,
}

/// What a value was made of.
pub(crate) enum Parts {
    /// The terms of a string.
    Terms(Vec<Val>),
    /// The terms of a sum that may be a sequence.
    Addends(Vec<Val>),
    Items(Vec<Val>),
    /// The entries of a hash. Those of one of several hashes with different keys are not in order.
    Entries {
        entries: Vec<(Rc<str>, Val)>,
        is_ordered: bool,
    },
    /// The macros or functions of which it is one.
    Definitions(Vec<u32>),
}

pub(crate) struct Absence {
    pub(crate) found: Flag,
    pub(crate) problem: Problem,
    /// The member's type, if rustc knows more than the message says.
    pub(crate) member: Option<Ty>,
}

/// What holds if a boolean is false, and what if it is true.
pub(crate) type Truth = [Consequence; 2];

#[derive(Clone)]
pub(crate) struct Consequence {
    /// Whether the types allow this outcome at all.
    pub(crate) possible: Flag,
    /// The paths that are then not missing.
    pub(crate) present: Vec<Rc<str>>,
}

impl Consequence {
    /// An outcome that shows nothing about missing values.
    pub(crate) fn only_if(possible: Flag) -> Self {
        Self { possible, present: Vec::new() }
    }
}

impl Val {
    pub(crate) fn new(ty: Ty, term: Term) -> Self {
        Self {
            term,
            ty,
            optional: None,
            absence: None,
            truth: None,
            path: None,
            ends: None,
            parts: None,
            is_advisory: false,
            is_opaque: false,
        }
    }

    pub(crate) fn local(ty: Ty, local: Local) -> Self {
        Self::new(ty, Term::Local(local))
    }

    /// The result of an operation that is repeated at each use.
    pub(crate) fn pure(ty: Ty, op: Op, operands: impl Into<Vec<Operand>>) -> Self {
        Self::new(ty, Term::Pure(Box::new(Operation::new(op, operands))))
    }

    pub(crate) fn root() -> Self {
        Self::new(Ty::ROOT, Term::Root)
    }

    /// The value of code that cannot run.
    pub(crate) fn never() -> Self {
        Self::new(Ty::ABSENT, Term::Never)
    }

    pub(crate) fn missing() -> Self {
        Self::new(Ty::ABSENT, Term::Constant(Constant::Missing)).maybe(Flag::YES)
    }

    pub(crate) fn boolean(flag: bool) -> Self {
        Self::new(Ty::BOOL, Term::Constant(Constant::Boolean(flag)))
    }

    pub(crate) fn integer(number: i64) -> Self {
        Self::new(Ty::INT, Term::Constant(Constant::Integer(number)))
    }

    pub(crate) fn string(text: impl Into<Rc<str>>) -> Self {
        Self::new(Ty::LITERAL, Term::Constant(Constant::String(text.into())))
    }

    /// Says that the value is an optional one.
    pub(crate) fn maybe(self, optional: Flag) -> Self {
        Self { optional: Some(optional), ..self }
    }

    pub(crate) fn made_of(self, parts: Parts) -> Self {
        Self { parts: Some(Rc::new(parts)), ..self }
    }

    /// Makes it no mistake for the value to be missing.
    pub(crate) fn excused(self) -> Self {
        Self { absence: None, ..self }
    }

    pub(crate) fn opaque(self) -> Self {
        Self { is_opaque: true, ..self }
    }

    /// A part of a value that version 0.1 did not look into.
    pub(crate) fn advisory(self) -> Self {
        let is_opaque = !matches!(self.term, Term::Constant(Constant::Definition(_)));
        Self { is_advisory: true, is_opaque, truth: None, ends: None, ..self }
    }

    pub(crate) fn constant(&self) -> Option<&Constant> {
        if let (Term::Constant(constant), false) = (&self.term, self.is_opaque) {
            Some(constant)
        } else {
            None
        }
    }

    pub(crate) fn as_boolean(&self) -> Option<bool> {
        if let Some(Constant::Boolean(flag)) = self.constant() { Some(*flag) } else { None }
    }

    pub(crate) fn as_integer(&self) -> Option<i64> {
        if let Some(Constant::Integer(number)) = self.constant() { Some(*number) } else { None }
    }

    pub(crate) fn as_string(&self) -> Option<&Rc<str>> {
        if let Some(Constant::String(text)) = self.constant() { Some(text) } else { None }
    }

    /// The string, even if it is opaque, for a use that decides nothing about later code.
    pub(crate) fn as_literal(&self) -> Option<&Rc<str>> {
        if let Term::Constant(Constant::String(text)) = &self.term { Some(text) } else { None }
    }

    /// The macros and functions that it can be, if it is nothing else.
    pub(crate) fn definitions(&self) -> Option<Vec<u32>> {
        match (&self.term, self.parts.as_deref()) {
            (Term::Constant(Constant::Definition(id)), _) => Some(vec![*id]),
            (_, Some(Parts::Definitions(ids))) => Some(ids.clone()),
            _ => (self.ty == Ty::ABSENT).then(Vec::new),
        }
    }

    pub(crate) fn items(&self) -> Option<&[Self]> {
        if let Some(Parts::Items(items)) = self.parts.as_deref() { Some(items) } else { None }
    }

    pub(crate) fn entries(&self) -> Option<&[(Rc<str>, Self)]> {
        if let Some(Parts::Entries { entries, .. }) = self.parts.as_deref() { Some(entries) } else { None }
    }

    /// The entries, if they are all there and in the hash's order.
    pub(crate) fn ordered_entries(&self) -> Option<&[(Rc<str>, Self)]> {
        self.entries()
            .filter(|_| matches!(self.parts.as_deref(), Some(Parts::Entries { is_ordered: true, .. })))
    }

    pub(crate) fn is_missing(&self) -> bool {
        self.constant() == Some(&Constant::Missing)
    }

    pub(crate) fn can_be_missing(&self) -> Flag {
        self.optional.unwrap_or(Flag::NO)
    }

    pub(crate) fn can_exist(&self) -> Flag {
        self.absence.as_ref().map_or(Flag::of(!self.is_missing()), |absence| absence.found)
    }

    pub(crate) fn consequence(&self, outcome: bool) -> Consequence {
        match (&self.truth, self.as_boolean()) {
            (Some(truth), None) => truth[usize::from(outcome)].clone(),
            (_, known) => Consequence::only_if(Flag::of(known != Some(!outcome))),
        }
    }

    pub(crate) fn identity(&self) -> Rc<str> {
        self.path.clone().unwrap_or_else(|| format!("{:?}", self.term).into())
    }

    /// How the text of the value is known to start and end.
    pub(crate) fn known_ends(&self) -> (String, String) {
        match (self.as_string(), &self.ends) {
            (Some(text), _) => (text.to_string(), text.to_string()),
            (_, Some(ends)) => (**ends).clone(),
            _ => Default::default(),
        }
    }
}

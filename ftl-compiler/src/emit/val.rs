//! The compiler's view of a value.

use super::concatenation::Concatenation;
use crate::infer::{Constant, Flag, Ty};
use crate::load::Problem;
use std::rc::Rc;

/// A value in generated code.
#[derive(Clone)]
pub(super) struct Val {
    pub(super) form: Form,
    pub(super) ty: Ty,
    /// If the Rust value is an `Option`: whether it can really be `None`.
    pub(super) optional: Option<Flag>,
    /// The mistake that it is to use this unguarded, if rustc finds that it cannot exist.
    pub(super) absence: Option<Rc<Absence>>,
    /// For a boolean, what follows from it.
    pub(super) truth: Option<Rc<Truth>>,
    /// A name that is the same for two readings of the same data, so that a guard covers both.
    pub(super) path: Option<Rc<str>>,
    /// For a string, how it is known to start and end.
    pub(super) ends: Option<Rc<(String, String)>>,
}

#[derive(Clone)]
pub(super) enum Form {
    Constant(Constant),
    /// An immutable place, or an expression that cannot fail and has no effect.
    Code(Rc<str>),
    Concatenation(Rc<Concatenation>),
}

pub(super) struct Absence {
    pub(super) found: Flag,
    pub(super) problem: Problem,
    /// The member's type, if rustc knows more than the message says.
    pub(super) member: Option<Ty>,
}

/// What holds if a boolean is false, and what if it is true.
pub(super) type Truth = [Consequence; 2];

#[derive(Clone)]
pub(super) struct Consequence {
    /// Whether the types allow this outcome at all.
    pub(super) possible: Flag,
    /// The paths that are then not missing.
    pub(super) present: Vec<Rc<str>>,
}

impl Val {
    pub(super) fn new(ty: Ty, code: impl Into<Rc<str>>) -> Self {
        Self::of(ty, Form::Code(code.into()))
    }

    pub(super) fn of(ty: Ty, form: Form) -> Self {
        Self { form, ty, optional: None, absence: None, truth: None, path: None, ends: None }
    }

    pub(super) fn missing() -> Self {
        Self::of(Ty::ABSENT, Form::Constant(Constant::Missing)).maybe(Flag::YES)
    }

    pub(super) fn boolean(flag: bool) -> Self {
        Self::of(Ty::BOOL, Form::Constant(Constant::Boolean(flag)))
    }

    pub(super) fn integer(number: i64) -> Self {
        Self::of(Ty::INT, Form::Constant(Constant::Integer(number)))
    }

    pub(super) fn string(text: impl Into<Rc<str>>) -> Self {
        Self::of(Ty::LITERAL, Form::Constant(Constant::String(text.into())))
    }

    /// Says that the Rust value is an `Option`.
    pub(super) fn maybe(self, optional: Flag) -> Self {
        Self { optional: Some(optional), ..self }
    }

    pub(super) fn constant(&self) -> Option<&Constant> {
        if let Form::Constant(constant) = &self.form { Some(constant) } else { None }
    }

    pub(super) fn as_boolean(&self) -> Option<bool> {
        if let Some(Constant::Boolean(flag)) = self.constant() { Some(*flag) } else { None }
    }

    pub(super) fn as_integer(&self) -> Option<i64> {
        if let Some(Constant::Integer(number)) = self.constant() { Some(*number) } else { None }
    }

    pub(super) fn as_string(&self) -> Option<&Rc<str>> {
        if let Some(Constant::String(text)) = self.constant() { Some(text) } else { None }
    }

    pub(super) fn is_missing(&self) -> bool {
        self.constant() == Some(&Constant::Missing)
    }

    pub(super) fn can_be_missing(&self) -> Flag {
        self.optional.unwrap_or(Flag::NO)
    }

    pub(super) fn can_exist(&self) -> Flag {
        self.absence.as_ref().map_or(Flag::of(!self.is_missing()), |absence| absence.found)
    }

    pub(super) fn consequence(&self, outcome: bool) -> Consequence {
        match (&self.truth, self.as_boolean()) {
            (Some(truth), None) => truth[usize::from(outcome)].clone(),
            (_, known) => Consequence { possible: Flag::of(known != Some(!outcome)), present: Vec::new() },
        }
    }

    pub(super) fn identity(&self) -> Option<Rc<str>> {
        self.path.clone().or_else(|| match &self.form {
            Form::Code(code) => Some(Rc::clone(code)),
            Form::Concatenation(text) => Some(Rc::clone(&text.name)),
            Form::Constant(constant) => Some(format!("{constant:?}").into()),
        })
    }

    /// How the text of the value is known to start and end.
    pub(super) fn known_ends(&self) -> (String, String) {
        match (self.as_string(), &self.ends) {
            (Some(text), _) => (text.to_string(), text.to_string()),
            (_, Some(ends)) => (**ends).clone(),
            _ => Default::default(),
        }
    }
}

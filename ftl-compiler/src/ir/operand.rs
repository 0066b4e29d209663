//! The values that statements use.

use super::{Local, Op, Ty};
use std::rc::Rc;

/// A value that the compiler knows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Constant {
    Missing,
    /// What `x!` gives.
    Empty,
    Boolean(bool),
    Integer(i64),
    String(Rc<str>),
    /// A macro or function, by its number among the callees.
    Definition(u32),
    Namespace(u32),
    /// `.pass`
    Pass,
    /// A predefined filter of output.
    Transform(&'static str),
}

/// Where a value is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Constant(Constant),
    Local(Local),
    /// The struct.
    Root,
    /// A value that cannot exist, in code that cannot run.
    Never,
    /// An operation that cannot fail and has no effect, so that it can be repeated.
    Pure(Box<Operation>),
    /// An operation with an optional result, which the statement that uses it runs and answers for.
    Read(Box<Operation>),
}

/// A value with its type.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Operand {
    pub(crate) term: Term,
    /// For an iterator, the type of its items.
    pub(crate) ty: Ty,
    pub(crate) is_optional: bool,
}

/// An [`Op`] and what it is given.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Operation {
    pub(crate) op: Op,
    pub(crate) operands: Vec<Operand>,
}

impl Operation {
    pub(crate) fn new(op: Op, operands: impl Into<Vec<Operand>>) -> Self {
        Self { op, operands: operands.into() }
    }
}

impl Operand {
    pub(crate) fn local(local: Local, ty: Ty) -> Self {
        Self { term: Term::Local(local), ty, is_optional: false }
    }

    pub(crate) fn as_local(&self) -> Option<Local> {
        if let Term::Local(local) = self.term { Some(local) } else { None }
    }

    pub(crate) fn as_string(&self) -> Option<&Rc<str>> {
        if let Term::Constant(Constant::String(text)) = &self.term { Some(text) } else { None }
    }

    pub(crate) fn is_missing(&self) -> bool {
        matches!(self.term, Term::Constant(Constant::Missing))
    }
}

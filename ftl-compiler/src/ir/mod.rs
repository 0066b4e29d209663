//! A compiled template as data: statements, values with types, bodies and sites.
//!
//! Nothing here knows Rust's syntax or the runtime's names. A program is structured: a local is
//! visible from its statement to the end of the list that holds it, and a jump leaves a construct
//! that is around it.

mod demands;
mod effects;
mod flags;
mod interner;
mod kinds;
mod operand;
mod operation;
mod program;
mod recursion;
mod statement;
mod sums;
#[cfg(any(test, feature = "tools"))]
mod text;
mod types;
mod walk;

pub(crate) use demands::{Demand, FIRST, Named, Question, SECOND, Severity};
pub(crate) use flags::{Flag, Pairing, Test};
pub(crate) use interner::Interner;
pub(crate) use kinds::Kinds;
pub(crate) use operand::{Constant, Operand, Operation, Term};
pub(crate) use operation::{DateKind, Op, Trait};
pub(crate) use program::{Callable, Evaluation, Function, Home, Place, Preset, Program, Site};
pub(crate) use statement::{
    Binding, Closure, ClosureKind, Failing, Failure, Fault, Head, Jump, Label, Local, Print, Statement, Style,
};
pub(crate) use types::{Native, Shape, Ty, Types};

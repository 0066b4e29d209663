//! The owners of the evaluator's state. None of them evaluates anything, or knows another's insides.

mod budget;
mod code;
mod control;
mod demands;
mod env;
mod facts;
mod names;
mod notes;
mod routines;
mod sites;
mod units;
mod variables;

pub(crate) use budget::Budget;
pub(crate) use code::Code;
pub(crate) use control::{BlockId, Control, Enclosure, Exit, Flow, Guarded, OpenBlock};
pub(crate) use demands::Demands;
pub(crate) use env::{Active, Binding, Env, Frame, Nested, Position, Role};
pub(crate) use facts::{Facts, Scope, Switch, Variable};
pub(crate) use names::{ByAddress, Callee, Names, Origin, Source};
pub(crate) use notes::{Fallback, Notebook, Notes};
pub(crate) use routines::{Given, Instance, Recursion, Routines, Signature, Target};
pub(crate) use sites::Sites;
pub(crate) use units::{Unit, Units};
pub(crate) use variables::{Changes, State, Variables};

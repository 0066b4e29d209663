//! What the compiler knows: about types, about questions that only rustc can answer, and about the
//! whole program.

mod facts;
mod flags;
mod interner;
mod kinds;
mod types;
mod walk;

pub(crate) use facts::{Constant, Facts, Scope, Switch, Variable};
pub(crate) use flags::{Flag, Pairing, Test};
pub(crate) use interner::Interner;
pub(crate) use kinds::Kinds;
pub(crate) use types::{Shape, Ty, Types};
pub(crate) use walk::{Weight, find_items, mentions, weigh};

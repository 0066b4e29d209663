//! What is known about each variable at the current point of one function.

use super::Variable;
use crate::evaluate::value::Val;
use crate::ir::{Constant, Flag, Local};
use std::collections::{BTreeMap, BTreeSet, HashMap};

#[derive(Clone)]
pub(crate) enum State {
    Unset,
    /// Its last assignment is known, so reading it costs nothing and keeps its type.
    Known(Val),
    Stored {
        may_be_unset: bool,
    },
}

/// The states of the variables that changed on the way to an exit.
pub(crate) type Changes = BTreeMap<Variable, State>;

#[derive(Default)]
pub(crate) struct Variables {
    states: HashMap<Variable, State>,
    /// Each change and what it replaced, so that a branch can be undone.
    journal: Vec<(Variable, Option<State>)>,
    /// Every write, undone or not.
    written: Vec<Variable>,
    homes: BTreeMap<Variable, Local>,
    /// Changes whenever a home may have, so that an earlier guard no longer counts.
    versions: HashMap<Variable, u32>,
}

impl Variables {
    /// The state, unless the function has not touched the variable.
    pub(crate) fn get(&self, variable: Variable) -> Option<&State> {
        self.states.get(&variable)
    }

    pub(crate) fn set(&mut self, variable: Variable, state: State) {
        *self.versions.entry(variable).or_default() += 1;
        self.journal.push((variable, self.states.insert(variable, state)));
    }

    pub(crate) fn version(&self, variable: Variable) -> u32 {
        self.versions.get(&variable).copied().unwrap_or(0)
    }

    pub(crate) fn checkpoint(&self) -> usize {
        self.journal.len()
    }

    pub(crate) fn rewind(&mut self, checkpoint: usize) {
        for (variable, state) in self.journal.drain(checkpoint..).rev() {
            match state {
                Some(state) => self.states.insert(variable, state),
                None => self.states.remove(&variable),
            };
        }
    }

    pub(crate) fn changes_since(&self, checkpoint: usize) -> Changes {
        let current = |&(variable, _): &(Variable, _)| (variable, self.states[&variable].clone());
        self.journal[checkpoint..].iter().map(current).collect()
    }

    pub(crate) fn note_writes(&mut self, variables: impl IntoIterator<Item = Variable>) {
        self.written.extend(variables);
    }

    pub(crate) fn write_count(&self) -> usize {
        self.written.len()
    }

    pub(crate) fn written_since(&self, count: usize) -> Vec<Variable> {
        self.written[count..].iter().copied().collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Strikes the writes to some variables off those since `count`, and gives these variables.
    pub(crate) fn drop_writes(
        &mut self,
        count: usize,
        is_dropped: impl Fn(Variable) -> bool,
    ) -> BTreeSet<Variable> {
        let (dropped, others): (BTreeSet<_>, _) =
            self.written.split_off(count).into_iter().partition(|&variable| is_dropped(variable));
        self.written.extend(others);
        dropped
    }

    pub(crate) fn existing_home(&self, variable: Variable) -> Option<Local> {
        self.homes.get(&variable).copied()
    }

    pub(crate) fn home(&mut self, variable: Variable, new: impl FnOnce() -> Local) -> Local {
        *self.homes.entry(variable).or_insert_with(new)
    }

    /// Gives up the homes of some variables, for the body that has them to declare.
    pub(crate) fn take_homes(&mut self, is_taken: impl Fn(Variable) -> bool) -> BTreeMap<Variable, Local> {
        let taken;
        (taken, self.homes) =
            std::mem::take(&mut self.homes).into_iter().partition(|(variable, _)| is_taken(*variable));
        taken
    }
}

impl State {
    pub(crate) fn may_be_unset(&self) -> bool {
        match self {
            Self::Unset => true,
            Self::Known(val) => val.can_be_missing() != Flag::NO,
            Self::Stored { may_be_unset } => *may_be_unset,
        }
    }

    pub(crate) fn constant(&self) -> Option<&Constant> {
        if let Self::Known(val) = self { val.constant() } else { None }
    }

    /// Whether code that was made for this state is right for another.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Unset, Self::Unset) => true,
            (Self::Known(val), Self::Known(other)) => {
                val.term == other.term && val.optional == other.optional
            }
            (Self::Stored { may_be_unset }, Self::Stored { may_be_unset: other }) => *may_be_unset || !other,
            _ => false,
        }
    }
}

//! Variables.
//!
//! While the pass knows which assignment a variable last had, reading it costs nothing and keeps
//! its type. Otherwise it is read from its home: a mutable Rust local, or a slot of the context if
//! units use it too. A variable that is never read that way has no home.

use super::{Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Scope, Switch, Ty, Variable};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;

#[derive(Clone)]
pub(super) enum State {
    Unset,
    Known(Val),
    Stored { may_be_unset: bool },
}

/// The states of the variables that changed on the way to an exit.
pub(super) type Changes = BTreeMap<Variable, State>;

#[derive(Default)]
pub(super) struct Variables {
    states: HashMap<Variable, State>,
    /// Each change and what it replaced, so that a branch can be undone.
    journal: Vec<(Variable, Option<State>)>,
    /// Every write, undone or not.
    written: Vec<Variable>,
    homes: BTreeSet<Variable>,
    /// Changes whenever a home may have, so that an earlier guard no longer counts.
    versions: HashMap<Variable, u32>,
}

impl Variables {
    pub(super) fn checkpoint(&self) -> usize {
        self.journal.len()
    }

    pub(super) fn rewind(&mut self, checkpoint: usize) {
        for (variable, state) in self.journal.drain(checkpoint..).rev() {
            match state {
                Some(state) => self.states.insert(variable, state),
                None => self.states.remove(&variable),
            };
        }
    }

    fn set(&mut self, variable: Variable, state: State) {
        *self.versions.entry(variable).or_default() += 1;
        self.journal.push((variable, self.states.insert(variable, state)));
    }
}

impl State {
    fn may_be_unset(&self) -> bool {
        match self {
            Self::Unset => true,
            Self::Known(val) => val.can_be_missing() != Flag::NO,
            Self::Stored { may_be_unset } => *may_be_unset,
        }
    }

    fn constant(&self) -> Option<&Constant> {
        if let Self::Known(val) = self { val.constant() } else { None }
    }
}

impl Pass<'_, '_> {
    pub(super) fn state(&self, variable: Variable) -> State {
        self.function.variables.states.get(&variable).cloned().unwrap_or_else(|| {
            match self.is_foreign(variable) {
                true => State::Stored { may_be_unset: true },
                false => State::Unset,
            }
        })
    }

    /// Whether a variable outlives the function that is being written.
    fn is_foreign(&self, variable: Variable) -> bool {
        self.function.is_unit && self.is_in_namespace(variable)
    }

    fn is_in_namespace(&self, variable: Variable) -> bool {
        matches!(self.program.facts.scope_of(variable), Scope::Namespace(_))
    }

    pub(super) fn read(&mut self, variable: Variable) -> Val {
        let may_be_unset = match self.state(variable) {
            State::Unset => return Val::missing(),
            State::Known(val) => return val,
            State::Stored { may_be_unset } => may_be_unset,
        };
        let Some(assigned) = self.facts().assigned(variable) else { return Val::missing() };
        if let Some(constant) =
            assigned.constant.filter(|constant| !may_be_unset || self.is_hoisted(variable, constant))
        {
            return self.constant(constant);
        }
        let storage = if self.is_foreign(variable) { Switch::Shares } else { Switch::Stores };
        self.facts().set(storage(variable));
        self.function.counts.shared_reads += u32::from(self.facts().is(Switch::Appends(variable)));
        // What units only read has a typed home as well.
        let is_written_elsewhere = self.function.is_unit || self.program.facts.is_written_by_unit(variable);
        let val = if let Some(slot) = self.slot(variable).filter(|_| is_written_elsewhere) {
            let kinds = self.types().kinds(assigned.ty).unwrap_or(Kinds::ANY);
            self.bind_value(kinds, &format!("cx.load({slot})"))
        } else {
            self.function.variables.homes.insert(variable);
            self.bind(assigned.ty, &format!("Clone::clone(&h{})", variable.0))
        };
        let version = self.function.variables.versions.get(&variable).unwrap_or(&0);
        Val { path: Some(format!("h{}#{version}", variable.0).into()), ..val.maybe(Flag::of(may_be_unset)) }
    }

    /// Whether a variable that only ever holds this constant is set wherever it can be read.
    fn is_hoisted(&self, variable: Variable, constant: &Constant) -> bool {
        match constant {
            Constant::Namespace(_) => {
                self.function.is_unit && !self.program.facts.variables.get(variable.0).1.starts_with('\0')
            }
            Constant::Definition(callee) => {
                let callee = self.program.callees.get(*callee);
                let (scope, name) = self.program.facts.variables.get(variable.0);
                let is_loaded = [self.program.namespaces.get(callee.namespace), &self.env.source.name]
                    .contains(&&callee.source.name);
                *scope == Scope::Namespace(callee.namespace)
                    && **name == callee.definition.0.name.text
                    && is_loaded
            }
            _ => false,
        }
    }

    /// The slot of a variable, if its home is one.
    pub(super) fn slot(&mut self, variable: Variable) -> Option<u32> {
        let Scope::Namespace(namespace) = self.facts().scope_of(variable) else { return None };
        let is_named = !self.facts().variables.get(variable.0).1.starts_with('\0');
        let is_shared = self.facts().is(Switch::Shares(variable))
            || (is_named
                && (self.facts().is(Switch::Exposes(namespace)) || self.facts().is(Switch::ExposesAll)));
        self.uses_context |= is_shared;
        is_shared.then(|| self.slots.intern(variable))
    }

    pub(super) fn write(&mut self, variable: Variable, val: Val) {
        self.store(variable, &val);
        self.function.variables.set(variable, State::Known(val));
    }

    /// Puts a value in the variable's home, if it has one, and tells whether it has.
    fn store(&mut self, variable: Variable, val: &Val) -> bool {
        let program = &mut *self.program;
        program.facts.assign(&mut program.types, variable, val.ty, val.constant());
        self.function.variables.written.push(variable);
        self.function.counts.assignments += u32::from(self.is_in_namespace(variable));
        if self.is_foreign(variable) {
            self.facts().add_unit_write(variable);
        }
        let (slot, has_local) = (self.slot(variable), self.has_local(variable));
        if let Some(slot) = slot {
            emit!(self, "cx.store({slot}, {});", self.optional_value(val));
        }
        if has_local {
            let ty = self.facts().assigned(variable).map_or(val.ty, |assigned| assigned.ty);
            emit!(self, "h{} = {};", variable.0, self.converted_option(val, ty));
        }
        slot.is_some() || has_local
    }

    fn has_local(&mut self, variable: Variable) -> bool {
        let has_local =
            self.facts().is(Switch::Stores(variable)) && !self.program.facts.is_written_by_unit(variable);
        self.function.variables.homes.extend(has_local.then_some(variable));
        has_local
    }

    /// Writes a variable and keeps no copy if it has a home, so that the next `+=` works in place.
    pub(super) fn write_through(&mut self, variable: Variable, val: Val) {
        let state = if self.store(variable, &val) {
            State::Stored { may_be_unset: false }
        } else {
            State::Known(val)
        };
        self.function.variables.set(variable, state);
    }

    /// Empties the home of a variable, if it has one.
    pub(super) fn release(&mut self, variable: Variable) {
        if let Some(slot) = self.slot(variable) {
            emit!(self, "cx.store({slot}, None);");
        }
        if self.has_local(variable) {
            emit!(self, "h{} = None;", variable.0);
        }
    }

    /// Runs a macro's or function's body. Its variables start unset, and no loop around it sees them.
    pub(super) fn in_frame<T>(&mut self, scope: u32, body: impl FnOnce(&mut Self) -> T) -> T {
        let (start, gap) = (self.function.variables.written.len(), self.function.code.gap());
        let result = body(self);
        let written = self.function.variables.written.split_off(start);
        let (own, others): (BTreeSet<_>, BTreeSet<_>) = written
            .into_iter()
            .partition(|&variable| self.program.facts.scope_of(variable) == Scope::Frame(scope));
        self.function.variables.written.extend(others);
        let mut resets = String::new();
        for variable in own {
            self.function.variables.set(variable, State::Unset);
            if self.function.variables.homes.contains(&variable) {
                let _ = write!(resets, "h{} = None;", variable.0);
            }
        }
        self.function.code.fill(gap, resets);
        result
    }

    /// From here on, the variables may have been written.
    pub(super) fn forget(&mut self, variables: &[Variable]) {
        for &variable in variables {
            let may_be_unset = self.state(variable).may_be_unset();
            self.function.variables.set(variable, State::Stored { may_be_unset });
        }
    }

    /// After a call to a unit, or to a body that one was given.
    pub(super) fn forget_unit_writes(&mut self) {
        let variables = self.facts().unit_writes();
        self.forget(&variables);
        self.function.variables.written.extend(variables);
        self.function.counts.marks += 1;
    }

    /// Writes code that may stop at any point.
    pub(super) fn region<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let variables = &self.function.variables;
        let (journal, start, flow) =
            (variables.checkpoint(), variables.written.len(), self.function.flow.clone());
        let result = body(self);
        self.function.variables.rewind(journal);
        self.function.flow = flow;
        self.forget(&self.written_since(start));
        result
    }

    /// Writes code that runs any number of times. `node` is the address that identifies it.
    pub(super) fn repeated<T>(&mut self, node: usize, body: impl FnOnce(&mut Self) -> T) -> T {
        let (key, start) = ((self.env.expansion, node), self.function.variables.written.len());
        self.function.counts.loops += 1;
        self.forget(&self.program.facts.loop_writes(key));
        let result = self.region(body);
        let written = self.written_since(start);
        self.facts().add_loop_writes(key, &written);
        result
    }

    /// Writes code that runs once, but whose Rust locals do not outlive it. It gives its jumps.
    pub(super) fn apart<T>(&mut self, body: impl FnOnce(&mut Self) -> Vec<T>) -> Vec<T> {
        let variables = &self.function.variables;
        let (journal, start, flow) =
            (variables.checkpoint(), variables.written.len(), self.function.flow.clone());
        let jumps = body(self);
        let changes = self.changes_since(journal);
        self.function.variables.rewind(journal);
        if jumps.is_empty() {
            self.merge_changes(vec![&changes]);
        } else {
            self.function.flow = flow;
            self.forget(&self.written_since(start));
        }
        jumps
    }

    fn written_since(&self, start: usize) -> Vec<Variable> {
        self.function.variables.written[start..]
            .iter()
            .copied()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub(super) fn changes_since(&self, checkpoint: usize) -> Changes {
        self.function.variables.journal[checkpoint..]
            .iter()
            .map(|&(variable, _)| (variable, self.state(variable)))
            .collect()
    }

    /// Applies what holds after any one of these ways through a block.
    pub(super) fn merge_changes(&mut self, ways: Vec<&Changes>) {
        let mut by_variable: BTreeMap<Variable, Vec<State>> = BTreeMap::new();
        for (variable, state) in ways.iter().copied().flatten() {
            by_variable.entry(*variable).or_default().push(state.clone());
        }
        for (variable, mut states) in by_variable {
            states.extend((states.len() < ways.len()).then(|| self.state(variable)));
            let is_settled = |state: &State| match (state, &states[0]) {
                (State::Unset, State::Unset) => true,
                (state, first) => state.constant().is_some() && state.constant() == first.constant(),
            };
            let merged = match states.iter().all(is_settled) {
                true => states[0].clone(),
                false => State::Stored { may_be_unset: states.iter().any(State::may_be_unset) },
            };
            self.function.variables.set(variable, merged);
        }
    }

    /// Writes code that may be entered again while it runs, and so declares its frames' homes itself.
    pub(super) fn with_own_homes(&mut self, body: impl FnOnce(&mut Self)) {
        let (gap, mut outer) = (self.function.code.gap(), std::mem::take(&mut self.function.variables.homes));
        body(self);
        let homes = std::mem::take(&mut self.function.variables.homes);
        let (shared, own): (BTreeSet<_>, _) =
            homes.into_iter().partition(|&variable| self.is_in_namespace(variable));
        self.function.variables.homes = own;
        let declarations = self.home_code();
        self.function.code.fill(gap, declarations);
        outer.extend(shared);
        self.function.variables.homes = outer;
    }

    /// The declarations of the homes of the current function.
    pub(super) fn home_code(&mut self) -> String {
        let mut code = String::new();
        for variable in std::mem::take(&mut self.function.variables.homes) {
            let ty = self.facts().assigned(variable).map_or(Ty::ABSENT, |assigned| assigned.ty);
            let _ = writeln!(code, "let mut h{} = {}.none();", variable.0, self.witness(ty));
        }
        code
    }
}

//! Reading and writing variables.
//!
//! A variable whose last assignment is not known is read from its home, or from a slot if units use
//! it too. A variable that is never read that way has neither.

use super::Evaluator;
use super::state::{Changes, Scope, State, Switch, Variable};
use super::value::{Parts, Val};
use crate::ir::{Constant, Flag, Kinds, Local, Op, Statement, Ty};
use std::collections::BTreeMap;

impl Evaluator<'_, '_> {
    pub(super) fn state(&mut self, variable: Variable) -> State {
        self.routines.note_read(variable);
        match self.variables.get(variable) {
            Some(state) => state.clone(),
            None if self.is_foreign(variable) => State::Stored { may_be_unset: true },
            None => State::Unset,
        }
    }

    /// Whether a variable outlives the function that is being made.
    fn is_foreign(&self, variable: Variable) -> bool {
        self.role.is_unit && self.is_in_namespace(variable)
    }

    fn is_in_namespace(&self, variable: Variable) -> bool {
        matches!(self.facts.scope_of(variable), Scope::Namespace(_))
    }

    pub(super) fn read(&mut self, variable: Variable) -> Val {
        let may_be_unset = match self.state(variable) {
            State::Unset => return Val::missing(),
            State::Known(val) => return val,
            State::Stored { may_be_unset } => may_be_unset,
        };
        let Some(assigned) = self.facts.assigned(variable) else { return Val::missing() };
        let is_advisory = assigned.is_advisory;
        if let Some(constant) =
            assigned.constant.filter(|only| !may_be_unset || self.is_hoisted(variable, only))
        {
            return Val { is_advisory, ..self.constant(constant) };
        }
        let storage = if self.is_foreign(variable) { Switch::Shares } else { Switch::Stores };
        self.facts.set(storage(variable));
        self.control.counts.shared_reads += u32::from(self.facts.is(Switch::Appends(variable)));
        // What units only read has a typed home as well.
        let is_written_elsewhere = self.role.is_unit || self.facts.is_written_by_unit(variable);
        let val = if let Some(slot) = self.slot(variable).filter(|_| is_written_elsewhere) {
            self.bind_value(self.types.kinds(assigned.ty).unwrap_or(Kinds::ANY), Op::LoadSlot, &[&slot])
        } else {
            let home = self.home(variable);
            self.bind(assigned.ty, Op::Load(home), &[])
        };
        let path = self
            .request
            .strict
            .then(|| format!("{}#{}", variable.0, self.variables.version(variable)).into());
        let parts = assigned.definitions.map(|ids| Parts::Definitions(ids).into());
        Val { path, parts, is_advisory, ..val.maybe(Flag::of(may_be_unset)) }
    }

    /// Whether a variable that only ever holds this constant is set wherever it can be read.
    fn is_hoisted(&self, variable: Variable, constant: &Constant) -> bool {
        match constant {
            Constant::Namespace(_) => self.role.is_unit && !self.facts.is_hidden(variable),
            Constant::Definition(callee) => {
                let callee = self.names.callees.get(*callee);
                let loaded = [self.names.namespaces.get(callee.namespace), &self.env.source.name];
                self.facts.scope_of(variable) == Scope::Namespace(callee.namespace)
                    && **self.facts.name_of(variable) == callee.definition.0.name.text
                    && loaded.contains(&&callee.source.name)
            }
            _ => false,
        }
    }

    /// The number of a variable's slot, if it has one.
    pub(super) fn slot(&mut self, variable: Variable) -> Option<Val> {
        let Scope::Namespace(namespace) = self.facts.scope_of(variable) else { return None };
        let is_shared = self.facts.is(Switch::Shares(variable))
            || (!self.facts.is_hidden(variable) && self.facts.is_exposed(namespace));
        is_shared.then(|| Val::integer(self.units.slot(variable).into()))
    }

    fn home(&mut self, variable: Variable) -> Local {
        self.variables.home(variable, || self.code.local())
    }

    pub(super) fn write(&mut self, variable: Variable, val: Val) {
        let val = Val { is_advisory: val.is_advisory || self.demands.is_unchecked(), ..val };
        self.record(variable, &val);
        self.variables.set(variable, State::Known(val));
    }

    /// Writes a variable and keeps no copy if it has a home, so that the next `+=` works in place.
    pub(super) fn write_through(&mut self, variable: Variable, val: Val) {
        let is_stored = self.record(variable, &val);
        self.variables
            .set(variable, if is_stored { State::Stored { may_be_unset: false } } else { State::Known(val) });
    }

    /// Takes note of a write, and tells whether the value was put anywhere.
    fn record(&mut self, variable: Variable, val: &Val) -> bool {
        self.facts.assign(self.types, variable, val);
        self.variables.note_writes([variable]);
        self.control.counts.assignments += u32::from(self.is_in_namespace(variable));
        if self.is_foreign(variable) {
            self.facts.add_unit_write(variable);
        }
        self.put(variable, val)
    }

    /// Puts a value in the variable's slot and home, and tells whether it has either.
    pub(super) fn put(&mut self, variable: Variable, val: &Val) -> bool {
        let slot = self.slot(variable);
        if let Some(slot) = &slot {
            self.perform(Op::StoreSlot, &[slot, val]);
        }
        let has_home = self.facts.is(Switch::Stores(variable)) && !self.facts.is_written_by_unit(variable);
        if has_home {
            let home = self.home(variable);
            self.store(home, val);
        }
        slot.is_some() || has_home
    }

    /// Runs a macro's or function's body. Its variables start unset, and no loop around it sees them.
    pub(super) fn in_frame<T>(&mut self, scope: u32, body: impl FnOnce(&mut Self) -> T) -> T {
        let (writes, start) = (self.variables.write_count(), self.code.position());
        self.routines.note_frame(scope);
        let result = body(self);
        let own = self
            .variables
            .drop_writes(writes, |variable| self.facts.scope_of(variable) == Scope::Frame(scope));
        for variable in own {
            self.variables.set(variable, State::Unset);
            if let Some(home) = self.variables.existing_home(variable) {
                let value = self.operand(&Val::missing());
                self.code.insert(start, [Statement::Store { home, value }]);
            }
        }
        result
    }

    /// Declares, at a position, the homes of the variables in the scopes that `is_own` accepts.
    pub(super) fn declare_homes(&mut self, position: usize, is_own: impl Fn(Scope) -> bool) {
        for (variable, home) in self.variables.take_homes(|variable| is_own(self.facts.scope_of(variable))) {
            let ty = self.facts.assigned(variable).map_or(Ty::ABSENT, |assigned| assigned.ty);
            let declaration = self.code.declaration(home, ty);
            self.code.insert(position, [declaration]);
        }
    }

    /// From here on, the variables may have been written.
    pub(super) fn forget(&mut self, variables: &[Variable]) {
        for &variable in variables {
            let may_be_unset = self.state(variable).may_be_unset();
            self.variables.set(variable, State::Stored { may_be_unset });
        }
    }

    /// After a call to a body that is out of line, and may write these variables.
    pub(super) fn forget_writes(&mut self, variables: &[Variable]) {
        self.forget(variables);
        self.variables.note_writes(variables.iter().copied());
        self.control.counts.marks += 1;
    }

    pub(super) fn forget_unit_writes(&mut self) {
        self.forget_writes(&self.facts.unit_writes());
    }

    /// Evaluates code that may stop at any point.
    pub(super) fn region<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let (journal, writes, flow) =
            (self.variables.checkpoint(), self.variables.write_count(), self.flow.clone());
        let result = body(self);
        self.variables.rewind(journal);
        self.flow = flow;
        self.forget(&self.variables.written_since(writes));
        result
    }

    /// Evaluates code that runs any number of times. `node` is the address that identifies it.
    pub(super) fn repeated<T>(&mut self, node: usize, body: impl FnOnce(&mut Self) -> T) -> T {
        let (key, writes) = ((self.env.expansion, node), self.variables.write_count());
        self.control.counts.loops += 1;
        self.forget(&self.facts.loop_writes(key));
        let result = self.region(body);
        self.facts.add_loop_writes(key, &self.variables.written_since(writes));
        result
    }

    /// Evaluates code that runs once, but whose locals do not outlive it. It gives its jumps.
    pub(super) fn apart<T>(&mut self, body: impl FnOnce(&mut Self) -> Vec<T>) -> Vec<T> {
        let (journal, writes, flow) =
            (self.variables.checkpoint(), self.variables.write_count(), self.flow.clone());
        let jumps = body(self);
        let changes = self.variables.changes_since(journal);
        self.variables.rewind(journal);
        if jumps.is_empty() {
            self.merge_changes(&[&changes]);
        } else {
            self.flow = flow;
            self.forget(&self.variables.written_since(writes));
        }
        jumps
    }

    /// Applies what holds after any one of these ways through a block.
    pub(super) fn merge_changes(&mut self, ways: &[&Changes]) {
        let mut by_variable: BTreeMap<Variable, Vec<State>> = BTreeMap::new();
        for (variable, state) in ways.iter().copied().flatten() {
            by_variable.entry(*variable).or_default().push(state.clone());
        }
        for (variable, mut states) in by_variable {
            if states.len() < ways.len() {
                states.push(self.state(variable));
            }
            let is_settled = |state: &State| match (state, &states[0]) {
                (State::Unset, State::Unset) => true,
                (state, first) => state.constant().is_some() && state.constant() == first.constant(),
            };
            let merged = match states.iter().all(is_settled) {
                true => states[0].clone(),
                false => State::Stored { may_be_unset: states.iter().any(State::may_be_unset) },
            };
            self.variables.set(variable, merged);
        }
    }
}

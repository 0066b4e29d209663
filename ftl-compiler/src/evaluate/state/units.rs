//! The bodies that must exist on dynamic values, and the variables that they share.

use super::{Callee, Facts, Scope, Source, Variable};
use crate::ir::{Callable, Interner};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Unit<'t> {
    Callee(u32),
    /// A file, included into a namespace.
    Include(Source<'t>, u32),
    /// A file, imported; and whether the unit returns its namespace.
    Import(Source<'t>, bool),
}

#[derive(Default)]
pub(crate) struct Units<'t> {
    wanted: Interner<Unit<'t>>,
    /// Those that code calls whose mistakes fail the build.
    live: HashSet<u32>,
    /// Those that something other than a computed name leads to.
    named: HashSet<u32>,
    /// The callees that have been checked with real types.
    checked: HashSet<u32>,
    slots: Interner<Variable>,
    callables: HashMap<u32, Callable<'t>>,
}

/// The slots and the callables of a program.
type Tables<'t> = (Vec<Option<(u32, Rc<str>)>>, HashMap<u32, Callable<'t>>);

impl<'t> Units<'t> {
    /// Asks for a unit, and gives its number.
    pub(crate) fn want(&mut self, unit: Unit<'t>, is_live: bool, is_named: bool) -> u32 {
        let number = self.wanted.intern(unit);
        self.live.extend(is_live.then_some(number));
        self.named.extend(is_named.then_some(number));
        number
    }

    pub(crate) fn get(&self, number: u32) -> Option<&Unit<'t>> {
        self.wanted.items().get(number as usize)
    }

    /// Whether the mistakes of a unit fail the build. They do not if it repeats what has been checked.
    pub(crate) fn is_live(&self, number: u32) -> bool {
        self.live.contains(&number)
            && !matches!(self.get(number), Some(Unit::Callee(id)) if self.is_checked(*id))
    }

    pub(crate) fn is_named(&self, number: u32) -> bool {
        self.named.contains(&number)
    }

    pub(crate) fn set_checked(&mut self, callee: u32) {
        self.checked.insert(callee);
    }

    pub(crate) fn is_checked(&self, callee: u32) -> bool {
        self.checked.contains(&callee)
    }

    pub(crate) fn slot(&mut self, variable: Variable) -> u32 {
        self.slots.intern(variable)
    }

    /// Makes a macro or function exist as a value, which this unit runs.
    pub(crate) fn add_callable(&mut self, id: u32, callee: &Callee<'t>, unit: u32) {
        self.callables
            .insert(id, Callable { definition: callee.definition.0, unit, namespace: callee.namespace });
    }

    pub(crate) fn finish(self, facts: &Facts) -> Tables<'t> {
        let slot = |&variable: &Variable| match facts.scope_of(variable) {
            Scope::Namespace(namespace) if !facts.is_hidden(variable) => {
                Some((namespace, Rc::clone(facts.name_of(variable))))
            }
            _ => None,
        };
        (self.slots.items().iter().map(slot).collect(), self.callables)
    }
}

//! Which local variables a place can see, and the slots that hold them.

use super::Lowering;
use crate::code::{Binding, Kind, Scope, Slot, Symbol};
use foldhash::{HashMap, HashSet};
use ftl_syntax::ast::Name;

/// The variables of one macro or function, or of the top level. No slot is used twice, because a
/// lambda can run long after the expression that holds it.
#[derive(Default)]
pub(super) struct Locals {
    pub(super) slots: u32,
    pub(super) scope: Scope,
    /// The innermost binding of each name.
    visible: HashMap<Symbol, u32>,
    /// In a macro or function, the slots of its parameters and of what `<#local>` assigns.
    pub(super) own: Option<HashMap<Symbol, Slot>>,
    /// The names that `<#local>` assigns, of those that have no slot yet.
    pub(super) undeclared: Vec<Box<str>>,
    /// The slot of `.args`.
    pub(super) args: Option<Slot>,
    /// The position of the innermost loop.
    pub(super) position: Option<Slot>,
    /// The slot of the `<#list>` that waits for its `<#items>`, and whether those name two variables.
    pub(super) waiting: Option<(Slot, Option<bool>)>,
    /// The slots that something reads.
    pub(super) read: HashSet<Slot>,
    /// How many places read all the variables that they can see.
    pub(super) exposures: usize,
}

impl Lowering {
    /// The first of `count` new slots.
    pub(super) fn new_slots(&mut self, count: usize) -> Slot {
        let first = self.locals.slots;
        self.locals.slots += count as u32;
        first
    }

    pub(super) fn bind(&mut self, name: &str, slot: Slot) -> &mut Binding {
        let (symbol, number) = (self.symbol(name), self.bindings.len() as u32);
        let (outer, hidden) = (self.locals.scope.replace(number), self.locals.visible.insert(symbol, number));
        self.bindings.push(Binding { symbol, slot, outer, hidden, always_hides: false, position: None });
        &mut self.bindings[number as usize]
    }

    /// Binds the variable of a loop, with `name_index` and `name_has_next`.
    pub(super) fn bind_in_loop(&mut self, Name { text, .. }: &Name, slot: Slot, position: Slot) {
        self.bind(text, slot).position = Some(position);
        self.bind(&format!("{text}_index"), position);
        self.bind(&format!("{text}_has_next"), position + 1);
    }

    /// Lowers something whose bindings end with it.
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.scope;
        let lowered = lower(self);
        while let Some(number) = self.locals.scope.filter(|_| self.locals.scope != outer) {
            let binding = &self.bindings[number as usize];
            match binding.hidden {
                Some(hidden) => self.locals.visible.insert(binding.symbol, hidden),
                None => self.locals.visible.remove(&binding.symbol),
            };
            self.locals.scope = binding.outer;
        }
        lowered
    }

    /// The scope of a place that can read its variables by name.
    pub(super) fn exposed_scope(&mut self) -> Scope {
        self.locals.exposures += 1;
        self.locals.scope
    }

    pub(super) fn binding_of(&self, symbol: Symbol) -> Scope {
        self.locals.visible.get(&symbol).copied()
    }

    pub(super) fn variable(&mut self, name: &str) -> Kind {
        let symbol = self.symbol(name);
        let Some(number) = self.binding_of(symbol) else {
            self.reads.push(symbol);
            return Kind::Variable(symbol);
        };
        let Binding { slot, always_hides, hidden, .. } = self.bindings[number as usize];
        self.reads.extend((!always_hides).then_some(symbol));
        self.locals.read.insert(slot);
        // A missing item may uncover the index of an outer loop.
        self.locals.exposures += usize::from(hidden.is_some() && name.ends_with("_index"));
        Kind::Local(slot, number)
    }

    pub(super) fn slot(&mut self, slot: Slot) -> Kind {
        self.locals.read.insert(slot);
        Kind::Slot(slot)
    }

    /// The position of the innermost loop that has this variable.
    pub(super) fn position_of(&mut self, name: &str) -> Option<Slot> {
        let (symbol, bindings) = (self.symbol(name), &self.bindings);
        let binding = |number: Scope| bindings.get(number? as usize);
        std::iter::successors(binding(self.binding_of(symbol)), |inner| binding(inner.hidden))
            .find_map(|binding| binding.position)
    }
}

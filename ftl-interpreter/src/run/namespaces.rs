//! The variables of all namespaces. Each has a cell, to which a unit links its symbol on first use.

use super::units::Unit;
use crate::code::Symbol;
use foldhash::HashMap;
use ftl_runtime::Result;
use ftl_runtime::program::locals;
use ftl_runtime::value::{Entries, Shared, Types, Value};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The namespace of the main template.
pub(super) const MAIN: u32 = 0;
/// The namespace of `<#global>`.
pub(super) const GLOBALS: u32 = 1;

const UNLINKED: u32 = u32::MAX;

/// The cells that a symbol stands for: in the unit's namespace, and among the globals.
#[derive(Clone)]
pub(super) struct Link([Cell<u32>; 2]);

#[derive(Default)]
pub(super) struct Namespaces<'a> {
    store: Rc<Store<'a>>,
    /// Whether any variable has been set, in a namespace and among the globals.
    are_used: [bool; 2],
}

#[derive(Default)]
struct Store<'a> {
    cells: RefCell<Vec<Option<Value<'a>>>>,
    /// For each namespace, the cell of each name.
    names: RefCell<Vec<HashMap<&'a str, u32>>>,
}

struct Namespace<'a> {
    store: Rc<Store<'a>>,
    number: u32,
}

/// Which of a symbol's cells is meant.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Own,
    Global,
}

impl Link {
    pub(super) const fn new() -> Self {
        Self([Cell::new(UNLINKED), Cell::new(UNLINKED)])
    }
}

impl<'a> Namespaces<'a> {
    /// The variable that a symbol stands for.
    #[inline]
    pub(super) fn get(&self, unit: &Unit<'a>, symbol: Symbol, side: Side) -> Option<Value<'a>> {
        if self.are_used[side as usize] { self.load(self.linked(unit, symbol, side)) } else { None }
    }

    /// The cell that a symbol stands for.
    #[inline]
    pub(super) fn linked(&self, unit: &Unit<'a>, symbol: Symbol, side: Side) -> u32 {
        let link = &unit.links[symbol as usize].0[side as usize];
        if link.get() == UNLINKED {
            link.set(self.cell([unit.namespace, GLOBALS][side as usize], unit.file.name_of(symbol)));
        }
        link.get()
    }

    /// The cell of a name, which is made if there is none.
    pub(super) fn cell(&self, namespace: u32, name: &'a str) -> u32 {
        let (mut names, mut cells) = (self.store.names.borrow_mut(), self.store.cells.borrow_mut());
        let count = names.len().max(namespace as usize + 1);
        names.resize_with(count, HashMap::default);
        *names[namespace as usize].entry(name).or_insert_with(|| {
            cells.push(None);
            cells.len() as u32 - 1
        })
    }

    #[inline]
    pub(super) fn load(&self, cell: u32) -> Option<Value<'a>> {
        self.store.cells.borrow()[cell as usize].clone()
    }

    /// Works on a cell on this side. `work` must not read a namespace.
    #[inline]
    pub(super) fn change<T>(
        &mut self,
        cell: u32,
        side: Side,
        work: impl FnOnce(&mut Option<Value<'a>>) -> T,
    ) -> T {
        self.are_used[side as usize] = true;
        work(&mut self.store.cells.borrow_mut()[cell as usize])
    }

    pub(super) fn set(&mut self, unit: &Unit<'a>, symbol: Symbol, side: Side, value: Value<'a>) {
        self.change(self.linked(unit, symbol, side), side, |variable| *variable = Some(value));
    }

    pub(super) fn by_name(&self, namespace: u32, name: &str) -> Option<Value<'a>> {
        self.store.get(namespace, name)
    }

    /// A namespace as a value.
    pub(super) fn value(&self, number: u32) -> Value<'a> {
        Value::shared(Namespace { store: Rc::clone(&self.store), number })
    }
}

/// A variable may hold its own namespace, so the cells are emptied to break the cycle.
impl Drop for Namespaces<'_> {
    fn drop(&mut self) {
        drop(self.store.cells.take());
    }
}

impl<'a> Store<'a> {
    fn get(&self, namespace: u32, name: &str) -> Option<Value<'a>> {
        let cell = *self.names.borrow().get(namespace as usize)?.get(name)?;
        self.cells.borrow().get(cell as usize)?.clone()
    }
}

impl<'a> Shared<'a> for Namespace<'a> {
    fn types(&self) -> Types {
        Types::HASH | Types::KEYS
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(self.store.get(self.number, name))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        let (names, cells) = (self.store.names.borrow(), self.store.cells.borrow());
        let mut own: Vec<_> = names.get(self.number as usize).into_iter().flatten().collect();
        own.sort_unstable_by_key(|(_, cell)| **cell);
        locals(own.into_iter().map(|(name, cell)| (*name, cells[*cell as usize].clone())).collect()).entries()
    }

    fn namespace(&self) -> Option<u32> {
        Some(self.number)
    }
}

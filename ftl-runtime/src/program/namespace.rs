//! Variables that are reached by name at run time.

use super::calls::without_arguments;
use super::{Context, Program};
use crate::value::{Callable, Entries, Shared, Types, Value};
use crate::{Result, Str};
use ftl_formats::sort_as_java_map;
use std::cell::RefCell;
use std::rc::Rc;

/// The variables of all namespaces that could not be Rust locals.
pub(super) struct Slots<'a> {
    names: &'static [(u32, &'static str)],
    values: RefCell<Vec<Option<Value<'a>>>>,
}

struct Namespace<'a> {
    slots: Rc<Slots<'a>>,
    number: u32,
}

/// Hashes of which each hides the following ones.
struct Layered<'a>(Vec<Value<'a>>);

impl<'a> Slots<'a> {
    pub(super) fn new(program: &'static Program) -> Self {
        Self { names: program.slots, values: RefCell::new(vec![None; program.slots.len()]) }
    }

    pub(super) fn clear(&self) {
        drop(self.values.take());
    }

    fn find(&self, namespace: u32, name: &str) -> Option<usize> {
        self.names.iter().position(|&slot| slot == (namespace, name))
    }

    #[inline]
    fn get(&self, slot: usize) -> Option<Value<'a>> {
        self.values.borrow().get(slot)?.clone()
    }
}

impl<'a> Context<'a> {
    /// The variable in a slot.
    #[inline]
    pub fn load(&self, slot: usize) -> Option<Value<'a>> {
        self.slots.get(slot)
    }

    /// Sets the variable in a slot.
    #[inline]
    pub fn store(&self, slot: usize, value: Option<Value<'a>>) {
        let _old = self.slots.values.borrow_mut().get_mut(slot).map(|old| std::mem::replace(old, value));
    }

    /// The variable of this name in a namespace.
    pub(super) fn variable(&self, namespace: u32, name: &str) -> Option<Value<'a>> {
        self.load(self.slots.find(namespace, name)?)
    }

    /// A namespace as a value.
    pub fn namespace(&self, number: u32) -> Value<'a> {
        Value::shared(Namespace { slots: Rc::clone(&self.slots), number })
    }

    /// The slot that `<#assign name in namespace>` sets.
    pub fn slot_in(&self, namespace: &Value<'a>, name: &str) -> Result<usize> {
        let number = namespace.compound().and_then(Shared::namespace);
        number
            .and_then(|number| self.slots.find(number, name))
            .ok_or_else(|| namespace.mismatch("a namespace"))
    }

    /// `callable?namespace`
    pub fn namespace_of(&self, callable: &Value<'a>) -> Result<Value<'a>> {
        match without_arguments(callable).0 {
            Value::Callable(Callable::Definition(definition)) => Ok(self.namespace(definition.namespace)),
            _ => Err(callable.mismatch("a macro or a function")),
        }
    }
}

/// `.vars` or `.globals`: the first of these hashes that has a name gives its value.
pub fn layered(hashes: Vec<Value<'_>>) -> Value<'_> {
    Value::shared(Layered(hashes))
}

/// The locals of an includer, with those of the included file over them.
pub fn over<'a>(outer: &Value<'a>, inner: Value<'a>) -> Value<'a> {
    let entries = [outer, &inner].into_iter().flat_map(|hash| hash.entries().unwrap_or_default());
    Value::hash(entries.filter_map(|(key, value)| Some((key.key_text().ok()?, value))))
}

/// A hash of the variables that are set, as `.locals` lists them.
pub fn locals<'a>(mut variables: Vec<(&'a str, Option<Value<'a>>)>) -> Value<'a> {
    variables.retain(|(_, value)| value.is_some());
    sort_as_java_map(&mut variables, |(name, _)| name);
    Value::hash(variables.into_iter().map(|(name, value)| (Str::from(name), value)))
}

impl<'a> Shared<'a> for Namespace<'a> {
    fn types(&self) -> Types {
        Types::HASH | Types::KEYS
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        Ok(self.slots.find(self.number, name).and_then(|slot| self.slots.get(slot)))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        let own = self.slots.names.iter().enumerate().filter(|(_, (namespace, _))| *namespace == self.number);
        locals(own.map(|(slot, (_, name))| (*name, self.slots.get(slot))).collect()).entries()
    }

    fn namespace(&self) -> Option<u32> {
        Some(self.number)
    }
}

impl<'a> Shared<'a> for Layered<'a> {
    fn types(&self) -> Types {
        Types::HASH
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        self.0.iter().find_map(|hash| hash.member(name).transpose()).transpose()
    }

    fn take_parts(&mut self, parts: &mut Vec<Value<'a>>) {
        parts.append(&mut self.0);
    }
}

//! Sequences that a template builds.

use super::{Shared, Types, Value, release};
use std::rc::Rc;

/// Items held in memory.
pub struct List<'a> {
    pub(super) items: Vec<Option<Value<'a>>>,
    /// FreeMarker's keys and values of a hash are collections as well as sequences.
    is_collection: bool,
}

impl<'a> Value<'a> {
    /// A sequence of these items.
    pub fn list(items: Vec<Option<Self>>) -> Self {
        Self::List(Rc::new(List { items, is_collection: false }))
    }

    /// A sequence of these items that is a collection too.
    pub(crate) fn collection(items: Vec<Option<Self>>) -> Self {
        Self::List(Rc::new(List { items, is_collection: true }))
    }
}

impl<'a> Shared<'a> for List<'a> {
    fn types(&self) -> Types {
        if self.is_collection { Types::LISTABLE | Types::SIZED } else { Types::SEQUENCE }
    }

    fn length(&self) -> usize {
        self.items.len()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.items.get(index)?.clone()
    }
}

impl Drop for List<'_> {
    fn drop(&mut self) {
        release::all(self.items.drain(..).flatten());
    }
}

//! A node and a list of nodes as values. A node is also the list of itself.

use super::item::Item;
use super::query;
use crate::node::{Placed, Prefixes};
use crate::value::{Shared, Types, Value};
use crate::{Result, Settings, Str};
use std::rc::Rc;

struct One<'a> {
    item: Item<'a>,
    prefixes: Prefixes<'a>,
}

struct Many<'a> {
    items: Rc<[Item<'a>]>,
    prefixes: Prefixes<'a>,
}

impl<'a> From<Item<'a>> for Value<'a> {
    fn from(item: Item<'a>) -> Self {
        Self::shared(One { item, prefixes: Prefixes::default() })
    }
}

/// A list of nodes, however many there are.
pub(super) fn list(items: Vec<Item<'_>>) -> Value<'_> {
    Value::shared(Many { items: items.into(), prefixes: Prefixes::default() })
}

/// What a query found: the node, if it is just one, or else a list.
pub(super) fn found(items: Vec<Item<'_>>) -> Value<'_> {
    if let [item] = *items { item.into() } else { list(items) }
}

impl<'a> Placed<'a> for One<'a> {
    fn name(&self) -> Str<'a> {
        self.item.name()
    }

    fn kind(&self) -> &'a str {
        self.item.kind()
    }

    fn uri(&self) -> Option<&'a str> {
        self.item.uri()
    }

    fn parent(&self) -> Option<Value<'a>> {
        self.item.parent().map(Value::from)
    }

    fn children(&self) -> Value<'a> {
        list(self.item.children())
    }

    fn previous(&self) -> Option<Value<'a>> {
        Some(Item::Node(self.item.node()?.prev_sibling()?).into())
    }

    fn next(&self) -> Option<Value<'a>> {
        Some(Item::Node(self.item.node()?.next_sibling()?).into())
    }

    fn prefixes(&self) -> Prefixes<'a> {
        self.prefixes
    }
}

impl<'a> Shared<'a> for One<'a> {
    fn types(&self) -> Types {
        let is_document = self.item.node().is_some_and(|node| node.is_root());
        Types::NODE | Types::SEQUENCE | Types::HASH | if is_document { Types::NONE } else { Types::STRING }
    }

    fn scalar(&self, _: &Settings) -> Result<Option<Value<'a>>> {
        Ok(Some(Value::String(self.item.string()?)))
    }

    fn length(&self) -> usize {
        1
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        (index == 0).then(|| self.item.into())
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        query::of_one(self.item, name, self.prefixes)
    }

    fn node(&self) -> Option<&dyn Placed<'a>> {
        Some(self)
    }

    fn prefixed(&self, prefixes: Prefixes<'a>) -> Option<Value<'a>> {
        Some(Value::shared(Self { item: self.item, prefixes }))
    }
}

impl<'a> Shared<'a> for Many<'a> {
    fn types(&self) -> Types {
        Types::SEQUENCE | Types::HASH
    }

    fn type_name(&self) -> Option<&'static str> {
        Some(match self.items.len() {
            0 => "no XML nodes",
            1 => "a list of one XML node",
            _ => "several XML nodes",
        })
    }

    fn length(&self) -> usize {
        self.items.len()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        self.items.get(index).copied().map(Value::from)
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        match *self.items {
            [item] => query::of_one(item, name, self.prefixes),
            _ => query::of_many(&self.items, name, self.prefixes).map(Some),
        }
    }

    fn prefixed(&self, prefixes: Prefixes<'a>) -> Option<Value<'a>> {
        Some(Value::shared(Self { items: Rc::clone(&self.items), prefixes }))
    }
}

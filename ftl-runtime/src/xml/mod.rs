//! XML documents that roxmltree has parsed, as models. Nothing here recurses.

mod item;
mod markup;
mod query;
mod values;

use crate::Model;
use crate::typed::No;
use crate::value::Value;
use item::Item;
use roxmltree::{Document, Node};

impl Model for Document<'_> {
    type Handle<'a>
        = Value<'a>
    where
        Self: 'a;
    type Owned<'a>
        = Value<'a>
    where
        Self: 'a;
    type Optional = No;

    fn ftl_handle(&self) -> Option<Value<'_>> {
        self.root().ftl_owned()
    }
}

impl Model for Node<'_, '_> {
    type Handle<'a>
        = Value<'a>
    where
        Self: 'a;
    type Owned<'a>
        = Value<'a>
    where
        Self: 'a;
    type Optional = No;

    fn ftl_handle(&self) -> Option<Value<'_>> {
        Self::ftl_owned(*self)
    }

    fn ftl_owned<'a>(self) -> Option<Value<'a>>
    where
        Self: 'a,
    {
        Some(Item::Node(self).into())
    }
}

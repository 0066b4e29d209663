//! XML documents that roxmltree has parsed, as models. Nothing here recurses.

mod item;
mod markup;
mod query;
mod values;

use crate::Model;
use crate::model::{Adopted, Detach, Detached};
use crate::typed::No;
use crate::value::Value;
use item::Item;
use roxmltree::{Document, Node};

impl Model for Document<'_> {
    type Handle<'a>
        = Value<'a>
    where
        Self: 'a;
    type Holding = Adopted;
    type Optional = No;

    fn ftl_handle(&self) -> Option<Value<'_>> {
        self.root().ftl_detach()
    }
}

impl Model for Node<'_, '_> {
    type Handle<'a>
        = Value<'a>
    where
        Self: 'a;
    type Holding = Detached;
    type Optional = No;

    fn ftl_handle(&self) -> Option<Value<'_>> {
        self.ftl_detach()
    }
}

impl Detach for Node<'_, '_> {
    fn ftl_detach<'a>(&self) -> Option<Self::Handle<'a>>
    where
        Self: 'a,
    {
        Some(Item::Node(*self).into())
    }
}

//! The application's own trees. They need no links to parents: a node remembers the way to it.

use super::{Placed, Prefixes};
use crate::typed::No;
use crate::value::{Entries, Object, Shared, Types, Value};
use crate::{Model, Result, Settings, Str};
use std::any::Any;
use std::ops::Deref;
use std::rc::Rc;

/// Templates also see the members that it has as a [`Model`].
pub trait Node: Model {
    /// The name of the macro that `<#visit>` calls for it, and `?node_name`.
    fn node_name(&self) -> &str;

    /// Its children, in order.
    fn children(&self) -> impl Iterator<Item = &Self>;

    /// `?node_type`. Where no macro has the node's name, `<#visit>` calls the one named `@` and this.
    ///
    /// By default `text` for a node that has [text](Self::node_text), and else `element`.
    fn node_type(&self) -> &str {
        if self.node_text().is_some() { "text" } else { "element" }
    }

    /// The string that it also is, which `${.node}` prints. None by default.
    fn node_text(&self) -> Option<&str> {
        None
    }

    /// `?node_namespace`: a URI that `ns_prefixes` gives a prefix. None by default.
    fn node_namespace(&self) -> Option<&str> {
        None
    }
}

/// It holds a reference, `Box`, `Rc` or `Arc` to the root.
#[derive(Clone, Copy, Debug)]
pub struct Tree<P>(P);

impl<P: Deref<Target: Node>> Tree<P> {
    /// The tree under this node.
    pub fn new(root: P) -> Self {
        Self(root)
    }
}

impl<P: Deref<Target: Node>> Model for Tree<P> {
    type Handle<'a>
        = Value<'a>
    where
        P: 'a;
    type Holding = crate::model::Adopted;
    type Optional = No;

    fn ftl_handle(&self) -> Option<Value<'_>> {
        Family::member(&Rc::new(Family { parent: None, nodes: vec![&*self.0] }), 0)
    }
}

/// The children of one node, or the root alone.
struct Family<'a, N: ?Sized> {
    parent: Option<(Rc<Self>, usize)>,
    nodes: Vec<&'a N>,
}

struct Place<'a, N: ?Sized> {
    node: &'a N,
    family: Rc<Family<'a, N>>,
    index: usize,
    prefixes: Prefixes<'a>,
}

impl<'a, N: Node + ?Sized> Family<'a, N> {
    fn member(family: &Rc<Self>, index: usize) -> Option<Value<'a>> {
        let node = *family.nodes.get(index)?;
        Some(Value::shared(Place { node, family: Rc::clone(family), index, prefixes: Prefixes::default() }))
    }
}

/// A loop can descend to any depth, so the way back is dropped without recursion.
impl<N: ?Sized> Drop for Family<'_, N> {
    fn drop(&mut self) {
        let mut parent = self.parent.take();
        while let Some(mut family) = parent.and_then(|(family, _)| Rc::into_inner(family)) {
            parent = family.parent.take();
        }
    }
}

impl<'a, N: Node + ?Sized> Place<'a, N> {
    fn hash(&self) -> Option<Value<'a>> {
        self.node.ftl_value().filter(|model| model.is(Types::HASH))
    }
}

impl<'a, N: Node + ?Sized> Placed<'a> for Place<'a, N> {
    fn name(&self) -> Str<'a> {
        self.node.node_name().into()
    }

    fn kind(&self) -> &'a str {
        self.node.node_type()
    }

    fn uri(&self) -> Option<&'a str> {
        self.node.node_namespace()
    }

    fn parent(&self) -> Option<Value<'a>> {
        self.family.parent.as_ref().and_then(|(family, index)| Family::member(family, *index))
    }

    fn children(&self) -> Value<'a> {
        let parent = Some((Rc::clone(&self.family), self.index));
        let family = Rc::new(Family { parent, nodes: self.node.children().collect() });
        Value::list((0..family.nodes.len()).map(|index| Family::member(&family, index)).collect())
    }

    fn previous(&self) -> Option<Value<'a>> {
        Family::member(&self.family, self.index.checked_sub(1)?)
    }

    fn next(&self) -> Option<Value<'a>> {
        Family::member(&self.family, self.index + 1)
    }

    fn prefixes(&self) -> Prefixes<'a> {
        self.prefixes
    }
}

impl<'a, N: Node + ?Sized> Shared<'a> for Place<'a, N> {
    fn types(&self) -> Types {
        let hash = match self.hash() {
            Some(hash) if hash.is(Types::KEYS) => Types::HASH | Types::KEYS,
            Some(_) => Types::HASH,
            None => Types::NONE,
        };
        Types::NODE | hash | if self.node.node_text().is_some() { Types::STRING } else { Types::NONE }
    }

    fn type_name(&self) -> Option<&'static str> {
        self.hash()?.compound()?.type_name()
    }

    fn scalar(&self, _: &Settings) -> Result<Option<Value<'a>>> {
        Ok(self.node.node_text().map(Value::from))
    }

    fn member(&self, name: &str) -> Result<Option<Value<'a>>> {
        self.hash().map_or(Ok(None), |hash| hash.member(name))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        self.hash().map_or(Ok(Vec::new()), |hash| hash.entries())
    }

    fn method(&self, name: &str) -> Option<Value<'a>> {
        self.hash()?.compound()?.method(name)
    }

    fn as_any(&self) -> Option<&dyn Any> {
        if let Value::Object(object) = self.hash()? { Object::as_any(object) } else { None }
    }

    fn node(&self) -> Option<&dyn Placed<'a>> {
        Some(self)
    }

    fn prefixed(&self, prefixes: Prefixes<'a>) -> Option<Value<'a>> {
        Some(Value::shared(Self { family: Rc::clone(&self.family), prefixes, ..*self }))
    }
}

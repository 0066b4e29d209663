//! Nodes of trees: what `<#visit>` and the node built-ins need of them.

mod prefixes;
mod tree;

pub use prefixes::Prefixes;
pub use tree::{Node, Tree};

use crate::value::{Shared, Types, Value};
use crate::{Error, ErrorKind, Result, Str};

/// A node in its place in a tree.
pub trait Placed<'a> {
    /// `?node_name`
    fn name(&self) -> Str<'a>;

    /// `?node_type`
    fn kind(&self) -> &'a str;

    /// `?node_namespace`
    fn uri(&self) -> Option<&'a str>;

    /// `?parent`
    fn parent(&self) -> Option<Value<'a>>;

    /// `?children`
    fn children(&self) -> Value<'a>;

    /// `?previous_sibling`
    fn previous(&self) -> Option<Value<'a>>;

    /// `?next_sibling`
    fn next(&self) -> Option<Value<'a>>;

    /// The prefixes of the template that is reading it.
    fn prefixes(&self) -> Prefixes<'a>;
}

impl<'a> Value<'a> {
    /// The value as a node.
    pub(crate) fn node(&self) -> Result<&dyn Placed<'a>> {
        self.compound().and_then(Shared::node).ok_or_else(|| self.unusable_as(Types::NODE, "a node"))
    }

    /// As `mismatch`, for the types that data loses the use of when the render owns it.
    #[cold]
    pub(crate) fn unusable_as(&self, types: Types, expected: &str) -> Error {
        if !self.is(types) {
            return self.mismatch(expected);
        }
        let what = types.describe();
        Error::new(ErrorKind::Type, format!("{what} must be borrowed from the data, but this one is owned"))
    }

    /// The value as a template with these prefixes reads it. Its parts do not inherit them.
    pub(crate) fn with_prefixes(&self, prefixes: Prefixes<'a>) -> Self {
        self.compound().and_then(|compound| compound.prefixed(prefixes)).unwrap_or_else(|| self.clone())
    }
}

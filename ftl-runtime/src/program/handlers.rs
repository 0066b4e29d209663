//! Walking a tree with the macros of a compiled template as its handlers.

use super::visiting::{Visiting, Visitor};
use super::{Context, Current};
use crate::Result;
use crate::node::Prefixes;
use crate::output::Sink;
use crate::value::{Escaping, Value};

impl<'a> Context<'a> {
    /// Notes the `ns_prefixes` of a namespace's template.
    pub fn declare_prefixes(&self, namespace: u32, prefixes: Prefixes<'a>) {
        self.visiting.declare_prefixes(namespace, prefixes);
    }

    /// `.node`
    pub fn node(&self) -> Option<Value<'a>> {
        self.visiting.node()
    }

    /// `<#visit node using namespaces>`, written in the namespace `here`.
    pub fn visit(
        &self,
        sink: &mut Sink<'_>,
        node: Option<Value<'a>>,
        using: Option<Value<'a>>,
        here: u32,
        escaping: Escaping,
    ) -> Result<()> {
        <dyn Visitor<'a>>::visit(&mut &*self, sink, node, using, here, escaping)
    }

    /// `<#recurse node using namespaces>`, written in the namespace `here`.
    pub fn recurse(
        &self,
        sink: &mut Sink<'_>,
        node: Option<Value<'a>>,
        using: Option<Value<'a>>,
        here: u32,
        escaping: Escaping,
    ) -> Result<()> {
        <dyn Visitor<'a>>::recurse(&mut &*self, sink, node, using, here, escaping)
    }

    /// `<#fallback>`
    pub fn fallback(&self, sink: &mut Sink<'_>, escaping: Escaping) -> Result<()> {
        <dyn Visitor<'a>>::fallback(&mut &*self, sink, escaping)
    }
}

impl<'a> Visitor<'a> for &Context<'a> {
    fn visiting(&self) -> &Visiting<'a> {
        &self.visiting
    }

    fn settings(&self) -> Current<'a> {
        Context::settings(self)
    }

    fn variable(&self, namespace: u32, name: &str) -> Option<Value<'a>> {
        Context::variable(self, namespace, name)
    }

    fn call_handler(&mut self, sink: &mut Sink<'_>, handler: &Value<'a>, escaping: Escaping) -> Result<()> {
        self.call_directive(handler, sink, Vec::new(), None, "", escaping).map(drop)
    }
}

//! `<#visit>`, `<#recurse>` and `<#fallback>`. The runtime walks the tree, and calls back for each macro.

use super::frame::Caller;
use super::routines::Given;
use super::{At, Fault, Frame, Machine, Outcome};
use crate::code::{Expr, Visit};
use crate::library::Reading;
use ftl_runtime::Result;
use ftl_runtime::output::Sink;
use ftl_runtime::program::Flow;
use ftl_runtime::program::hosting::{
    Current, Visiting, Visitor, call_foreign, check_size, missing, without_arguments,
};
use ftl_runtime::value::{Callable, Escaping, Types, Value};
use ftl_syntax::ast::Span;

impl<'a> Machine<'a> {
    pub(super) fn visit(
        &mut self,
        frame: &Frame<'_, 'a>,
        visit: &'a Visit,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let node = visit.node.as_ref().map(|node| self.required(frame, node)).transpose()?;
        let using = visit.using.as_ref().map(|using| self.handlers(frame, visit, using)).transpose()?;
        let (visitor, here): (&mut dyn Visitor<'a>, _) = (self, frame.unit.namespace);
        let result = match visit.is_recursion {
            true => visitor.recurse(sink, node, using, here, visit.escaping),
            false => visitor.visit(sink, node, using, here, visit.escaping),
        };
        result.map(|()| Flow::Next).at(visit.span)
    }

    pub(super) fn fallback(&mut self, escaping: Escaping, span: Span, sink: &mut Sink<'_>) -> Outcome<Flow> {
        <dyn Visitor<'a>>::fallback(self, sink, escaping).map(|()| Flow::Next).at(span)
    }

    /// What follows `using`, with the namespace of each template that a string names.
    fn handlers(&mut self, frame: &Frame<'_, 'a>, visit: &Visit, using: &'a Expr) -> Outcome<Value<'a>> {
        let (value, span) = (self.required(frame, using)?, using.span);
        if !value.is(Types::SEQUENCE) {
            return self.handler_namespace(frame, visit, value, span);
        }
        let bytes = value.sequence_length().at(span)?.saturating_mul(size_of::<Value<'_>>());
        check_size(&self.settings, bytes).at(span)?;
        let items = value.listed().at(span)?.map(|item| item.unwrap_or(Value::Empty));
        let namespaces = items.map(|item| self.handler_namespace(frame, visit, item, span).map(Some));
        namespaces.collect::<Outcome<_>>().map(Value::list)
    }

    fn handler_namespace(
        &mut self,
        frame: &Frame<'_, 'a>,
        visit: &Visit,
        value: Value<'a>,
        span: Span,
    ) -> Outcome<Value<'a>> {
        let Value::String(name) = &value else { return Ok(value) };
        let found = self.needed(frame, name, Reading::default(), span)?;
        let outer = self.visible(frame, visit.scope).at(span)?;
        self.imported(found, outer, frame.running, span)
    }
}

impl<'a> Visitor<'a> for Machine<'a> {
    fn visiting(&self) -> &Visiting<'a> {
        &self.visiting
    }

    fn settings(&self) -> Current<'a> {
        self.settings.clone()
    }

    fn variable(&self, namespace: u32, name: &str) -> Option<Value<'a>> {
        self.namespaces.by_name(namespace, name)
    }

    fn call_handler(&mut self, sink: &mut Sink<'_>, handler: &Value<'a>, escaping: Escaping) -> Result<()> {
        let (Value::Callable(Callable::Loaded(signature, unit)), partial) = without_arguments(handler) else {
            return call_foreign(handler, self.settings.clone(), sink, Vec::new(), None, escaping.format)
                .map(drop);
        };
        let (given, caller) = (Given::Values(Vec::new(), partial), Caller { name: "", site: None });
        // The directive that walks the tree adds its own place.
        match self.call_macro((signature, *unit), given, caller, Span::default(), sink) {
            Ok(_) => Ok(()),
            Err(Fault::At(error, _)) => Err(error),
            Err(Fault::Missing(_)) => Err(missing(&signature.name)),
        }
    }
}

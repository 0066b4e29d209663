//! Calls: finding the callee, and calling what is not a macro or function.

use super::frame::{Caller, silent_limit, silently};
use super::routines::Given;
use super::{At, Evaluated, Fault, Frame, Machine, Outcome};
use crate::code::{Argument, Call, Expr, Invocation, Kind};
use ftl_formats::java_methods::getter_keys;
use ftl_runtime::java;
use ftl_runtime::output::Sink;
use ftl_runtime::program::hosting::{self, call_foreign, call_method, without_arguments};
use ftl_runtime::program::{self, Depth, Flow, allow_loop_variables};
use ftl_runtime::value::{Callable, Partial, Value};
use ftl_syntax::ast::Span;

impl<'a> Machine<'a> {
    /// `<@callee arguments; variables>body</@>`
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        frame: &Frame<'_, 'a>,
        call: &'a Call,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let callee = self.required(frame, &call.callee)?;
        match without_arguments(&callee) {
            (Value::Callable(Callable::Loaded(signature, unit)), partial) => {
                let caller = Caller { name: frame.unit.name(), site: Some((call, frame)) };
                let given = Given::Written(frame, &call.arguments, partial);
                self.call_macro((signature, *unit), given, caller, call.callee.span, sink)
            }
            _ => self.call_other(frame, call, &callee, sink),
        }
    }

    #[inline(never)]
    fn call_other(
        &mut self,
        frame: &Frame<'_, 'a>,
        call: &'a Call,
        callee: &Value<'a>,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let arguments = self.arguments(frame, &call.arguments)?;
        if !call.variables.is_empty() {
            allow_loop_variables(callee).at(call.span)?;
        }
        match without_arguments(callee) {
            (Value::Callable(Callable::Include(unit, locals)), partial)
                if arguments.is_empty() && call.body.is_none() && partial.is_none_or(Partial::is_empty) =>
            {
                let (unit, outer) = (self.units.get(*unit), Some(Value::Hash(locals.clone())));
                return self.run_file(&unit, outer, None, sink).at(call.span);
            }
            (Value::Callable(Callable::Transform("capture_output")), _) => {
                let advice = "`capture_output` takes one literal name, as `var`, `local` or `global`";
                let target = call.captured.as_ref().ok_or_else(|| Fault::invalid(advice, call.span))?;
                return self.capture_into(
                    frame,
                    target,
                    call.body.as_deref().unwrap_or_default(),
                    sink,
                    &Value::from,
                );
            }
            _ => {}
        }
        if let Some(found) = self.interpreted(callee) {
            return self.run_interpreted(frame, call, found, sink);
        }
        let settings = self.settings.clone();
        let body: &mut hosting::Body<'_, 'a> = &mut |sink, values| {
            let _depth = Depth::enter(&self.settings)?;
            for (slot, index) in call.variables.clone().zip(0..) {
                *self.slot(frame, slot) = values.get(index).cloned().flatten();
            }
            let outcome = self.run(frame, call.body.as_deref().unwrap_or_default(), sink);
            outcome.map_err(|fault| frame.unit.file.locate(fault))
        };
        let body = call.body.is_some().then_some(body);
        call_foreign(callee, settings, sink, arguments, body, call.escaping.format).at(call.span)
    }

    pub(super) fn arguments(
        &mut self,
        frame: &Frame<'_, 'a>,
        arguments: &'a [Argument],
    ) -> Outcome<Vec<program::Argument<'a>>> {
        let mut values = Vec::with_capacity(arguments.len());
        for Argument { name, value } in arguments {
            values.push((name.as_deref().map(Into::into), self.evaluate(frame, value)?));
        }
        Ok(values)
    }

    fn values(
        &mut self,
        frame: &Frame<'_, 'a>,
        arguments: &'a [Argument],
    ) -> Outcome<Vec<Option<Value<'a>>>> {
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            values.push(self.evaluate(frame, &argument.value)?);
        }
        Ok(values)
    }

    /// `callee(arguments)`
    #[inline(never)]
    pub(super) fn invoke(&mut self, frame: &Frame<'_, 'a>, invocation: &'a Invocation) -> Evaluated<'a> {
        let Invocation { callee, arguments, .. } = invocation;
        let function = match self.callee(frame, invocation)? {
            Callee::Value(function) => function,
            Callee::Of(owner, name, span) => {
                return self.invoke_member(frame, invocation, (&owner, name, span));
            }
        };
        match without_arguments(&function) {
            (Value::Callable(Callable::Loaded(signature, unit)), partial) => self.call_function(
                frame,
                (signature, *unit),
                Given::Written(frame, arguments, partial),
                callee.span,
            ),
            _ => self.invoke_value(frame, &function, arguments, callee.span),
        }
    }

    fn callee(&mut self, frame: &Frame<'_, 'a>, invocation: &'a Invocation) -> Outcome<Callee<'a>> {
        let Invocation { callee, is_named, .. } = invocation;
        let local = match &callee.kind {
            Kind::Member(member) if *is_named => {
                return Ok(Callee::Of(self.owner(frame, &member.target)?, &member.name, member.span));
            }
            Kind::Local(_, binding) if *is_named => self.among_locals(frame, *binding),
            Kind::Variable(symbol) if *is_named => Err(*symbol),
            _ => return self.required(frame, callee).map(Callee::Value),
        };
        match local {
            Ok(value) => value.map(Callee::Value).ok_or(Fault::Missing(callee.span)),
            Err(symbol) => Ok(match self.template_variable(frame, symbol) {
                Some(value) => Callee::Value(value),
                None => Callee::Of(self.data.clone(), frame.unit.file.name_of(symbol), callee.span),
            }),
        }
    }

    /// `owner.name(arguments)`, or `name(arguments)` with the data as the owner.
    fn invoke_member(
        &mut self,
        frame: &Frame<'_, 'a>,
        Invocation { callee, arguments, .. }: &'a Invocation,
        (owner, name, span): (&Value<'a>, &str, Span),
    ) -> Evaluated<'a> {
        let may_be_java = self.library.project.java_methods
            && (matches!(callee.kind, Kind::Member(_)) || !getter_keys(name).is_empty());
        let mut values = None;
        if may_be_java {
            let values = values.insert(self.values(frame, arguments)?);
            if let Some(result) = java::call(&self.settings, owner, name, values) {
                return result.at(span);
            }
        }
        let function = owner.callee(name).at(span)?.ok_or(Fault::Missing(callee.span))?;
        let span = if matches!(function, Value::Callable(Callable::Method(..))) { span } else { callee.span };
        match (without_arguments(&function), values) {
            ((Value::Callable(Callable::Loaded(signature, unit)), partial), None) => self.call_function(
                frame,
                (signature, *unit),
                Given::Written(frame, arguments, partial),
                callee.span,
            ),
            (_, None) => self.invoke_value(frame, &function, arguments, span),
            (_, Some(values)) => self.call_value(frame, &function, values, span),
        }
    }

    fn invoke_value(
        &mut self,
        frame: &Frame<'_, 'a>,
        callee: &Value<'a>,
        arguments: &'a [Argument],
        span: Span,
    ) -> Evaluated<'a> {
        let values = self.values(frame, arguments)?;
        self.call_value(frame, callee, values, span)
    }

    /// Calls a function or a method with values.
    pub(super) fn call_value(
        &mut self,
        frame: &Frame<'_, 'a>,
        callee: &Value<'a>,
        values: Vec<Option<Value<'a>>>,
        span: Span,
    ) -> Evaluated<'a> {
        match without_arguments(callee) {
            (Value::Callable(Callable::Loaded(signature, unit)), partial) => {
                let arguments = values.into_iter().map(|value| (None, value)).collect();
                self.call_function(frame, (signature, *unit), Given::Values(arguments, partial), span)
            }
            (Value::Callable(Callable::Import(unit)), partial)
                if values.is_empty() && partial.is_none_or(Partial::is_empty) =>
            {
                let found = self.units.get(*unit).found;
                self.imported(found, None, None, span).map(Some)
            }
            _ => call_method(callee, &self.settings, values).at(span),
        }
    }

    fn call_function(
        &mut self,
        frame: &Frame<'_, 'a>,
        callee: super::routines::Callee<'a>,
        given: Given<'_, 'a>,
        span: Span,
    ) -> Evaluated<'a> {
        if !callee.0.is_function {
            return Err(Fault::At(hosting::wrong_call(&callee.0.name, false), span));
        }
        let caller = Caller { name: frame.unit.name(), site: None };
        let flow = silently(silent_limit(&self.settings), |sink| {
            self.call_routine(callee, given, caller, span, sink)
        })?;
        Ok(self.returned.take().filter(|_| flow == Flow::Return))
    }

    /// `<#nested values>`
    #[inline(never)]
    pub(super) fn nested(
        &mut self,
        frame: &Frame<'_, 'a>,
        values: &'a [Expr],
        span: Span,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let site = frame.running.and_then(|running| running.caller.site);
        let mut slots = site.map_or(0..0, |(call, _)| call.variables.clone());
        let base = site.map_or(0, |(_, caller)| caller.base);
        for value in values {
            let value = self.evaluate(frame, value)?;
            if let Some(slot) = slots.next() {
                self.stack[base + slot as usize] = value;
            }
        }
        slots.for_each(|slot| self.stack[base + slot as usize] = None);
        let Some((Call { body: Some(body), .. }, caller)) = site else { return Ok(Flow::Next) };
        let _depth = Depth::enter(&self.settings).at(span)?;
        // As in FreeMarker, `.template_name` forgets any include from here on.
        self.legacy_name = self.units.name_of(caller.unit.namespace);
        let outcome = self.run(caller, body, sink);
        self.legacy_name = self.units.name_of(super::namespaces::MAIN);
        outcome.map_err(|fault| Fault::At(caller.unit.file.locate(fault), span))
    }
}

/// What stands before the arguments of a function.
enum Callee<'a> {
    Value(Value<'a>),
    /// A method or member of this name, which is yet to be looked up.
    Of(Value<'a>, &'a str, Span),
}

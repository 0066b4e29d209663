//! Running a macro or a function: its parameters, and then its body.

use super::frame::{Caller, Running};
use super::namespaces::Side;
use super::units::Unit;
use super::{At, Fault, Frame, Machine, Outcome};
use crate::code::{Argument, Routine};
use ftl_runtime::output::Sink;
use ftl_runtime::program::hosting::{Parameters, bind, wrong_call};
use ftl_runtime::program::{self, Depth, Flow, Steps, macro_arguments};
use ftl_runtime::value::{Callable, Partial, Signature, Value};
use ftl_syntax::ast::Span;

/// A macro or function, and the number of the unit that defined it.
pub(super) type Callee<'a> = (&'a Signature, u32);

/// The arguments of a call, with those that `?with_args` gave.
pub(super) enum Given<'g, 'a> {
    /// To be evaluated in this frame.
    Written(&'g Frame<'g, 'a>, &'a [Argument], Option<&'g Partial<'a>>),
    Values(Vec<program::Argument<'a>>, Option<&'g Partial<'a>>),
}

impl<'a> Machine<'a> {
    pub(super) fn define(&mut self, unit: &Unit<'a>, routine: &'a Routine) {
        let value = Value::Callable(Callable::Loaded(&routine.signature, unit.number));
        self.namespaces.set(unit, routine.symbol, Side::Own, value);
    }

    #[inline]
    pub(super) fn call_macro(
        &mut self,
        callee: Callee<'a>,
        given: Given<'_, 'a>,
        caller: Caller<'_, 'a>,
        span: Span,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        if callee.0.is_function {
            return Err(Fault::At(wrong_call(&callee.0.name, true), span));
        }
        let flow = self.call_routine(callee, given, caller, span, sink)?;
        Ok(if flow == Flow::Return { Flow::Next } else { flow })
    }

    pub(super) fn call_routine(
        &mut self,
        (signature, unit): Callee<'a>,
        given: Given<'_, 'a>,
        caller: Caller<'_, 'a>,
        span: Span,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let unit = self.units.get(unit);
        let routine = &unit.file.routines[signature.number as usize];
        let base = self.push_slots(routine.slots).at(span)?;
        let running = Running { routine, base, caller };
        let frame = Frame { unit: &unit, base, running: Some(&running), outer: None };
        let filled = match given {
            Given::Written(caller, arguments, None) => self.fill(routine, base, caller, arguments, span),
            _ => self.fill_by_rules(routine, base, given, span).map(|()| false),
        };
        let outcome = match filled {
            Ok(is_complete) => self.enter(&frame, routine, is_complete, sink).at(span),
            Err(fault) => Err(fault),
        };
        self.pop_slots(base);
        outcome
    }

    /// Evaluates the arguments into the slots that start at `base`. Tells whether each parameter
    /// is sure to have a value.
    #[inline(never)]
    fn fill(
        &mut self,
        routine: &Routine,
        base: usize,
        frame: &Frame<'_, 'a>,
        arguments: &'a [Argument],
        span: Span,
    ) -> Outcome<bool> {
        let mut unset = routine.parameters.len();
        let mut evaluated = 0;
        while let Some(argument) = arguments.get(evaluated)
            && let Some(position) = position(routine, evaluated, argument)
        {
            if let Some(&Value::Object(object)) = self.peek(frame, &argument.value) {
                unset -= usize::from(self.stack[base + position].replace(Value::Object(object)).is_none());
            } else if let Some(value) = self.evaluate(frame, &argument.value)? {
                unset -= usize::from(self.stack[base + position].replace(value).is_none());
            }
            evaluated += 1;
        }
        if evaluated < arguments.len() || routine.signature.has_catch_all {
            self.fill_rest(routine, base, frame, arguments.split_at(evaluated), span)?;
        }
        match if unset == 0 { None } else { self.absent_parameter(routine, base) } {
            Some(absent) => Err(absent_argument(routine, absent, arguments, span)),
            None => Ok(unset == 0),
        }
    }

    /// What is left needs the runtime's rules, which must also see what has been evaluated.
    #[inline(never)]
    fn fill_rest(
        &mut self,
        routine: &Routine,
        base: usize,
        frame: &Frame<'_, 'a>,
        (done, rest): (&'a [Argument], &'a [Argument]),
        span: Span,
    ) -> Outcome<()> {
        let evaluated = |(index, argument): (usize, &'a Argument)| {
            let value = position(routine, index, argument).and_then(|at| self.stack[base + at].clone());
            (argument.name.as_deref().map(Into::into), value)
        };
        let mut values: Vec<_> = done.iter().enumerate().map(evaluated).collect();
        values.append(&mut self.arguments(frame, rest)?);
        self.bind(routine, base, values, None, span)
    }

    #[inline(never)]
    fn fill_by_rules(
        &mut self,
        routine: &Routine,
        base: usize,
        given: Given<'_, 'a>,
        span: Span,
    ) -> Outcome<()> {
        let (values, partial) = match given {
            Given::Written(frame, arguments, partial) => (self.arguments(frame, arguments)?, partial),
            Given::Values(values, partial) => (values, partial),
        };
        self.bind(routine, base, values, partial, span)
    }

    #[inline(never)]
    fn bind(
        &mut self,
        Routine { signature, .. }: &Routine,
        base: usize,
        arguments: Vec<program::Argument<'a>>,
        partial: Option<&Partial<'a>>,
        span: Span,
    ) -> Outcome<()> {
        let Signature { name, parameters, has_catch_all, .. } = signature;
        let declared = Parameters { callee: name, names: parameters, has_catch_all: *has_catch_all };
        for (slot, value) in self.stack[base..].iter_mut().zip(bind(declared, partial, arguments).at(span)?) {
            *slot = value;
        }
        Ok(())
    }

    /// The first parameter that has neither a value nor a default.
    #[inline]
    fn absent_parameter(&self, routine: &Routine, base: usize) -> Option<usize> {
        let mut parameters = routine.parameters.iter().zip(&self.stack[base..]);
        parameters.position(|(parameter, value)| value.is_none() && parameter.default.is_none())
    }

    #[inline]
    fn enter(
        &mut self,
        frame: &Frame<'_, 'a>,
        routine: &'a Routine,
        is_complete: bool,
        sink: &mut Sink<'_>,
    ) -> ftl_runtime::Result<Flow> {
        let _depth = Depth::enter(&self.settings)?;
        if sink.failed() {
            return Err(sink.failure());
        }
        let outcome = match if is_complete && routine.args.is_none() {
            Ok(())
        } else {
            self.complete(frame, routine)
        } {
            Ok(()) => self.run(frame, &routine.body, sink),
            Err(fault) => Err(fault),
        };
        outcome.map_err(|fault| frame.unit.file.locate(fault))
    }

    /// Gives the parameters their defaults, and sets `.args`.
    #[inline(never)]
    fn complete(&mut self, frame: &Frame<'_, 'a>, routine: &'a Routine) -> Outcome<()> {
        if let Some(absent) = self.absent_parameter(routine, frame.base) {
            return Err(needs(routine, absent, "it is missing", routine.parameters[absent].span));
        }
        // A default may name a later parameter. FreeMarker then tries the defaults again.
        for retries_left in (0..=routine.retries).rev() {
            for (parameter, slot) in routine.parameters.iter().zip(0..) {
                if let (Some(default), None) = (&parameter.default, self.slot(frame, slot)) {
                    *self.slot(frame, slot) = match retries_left {
                        0 => Some(self.required(frame, default)?),
                        _ => Steps::take(1).at(default.span).and_then(|()| self.lenient(frame, default))?,
                    };
                }
            }
        }
        if let Some(slot) = routine.args {
            let Signature { parameters, is_function, has_catch_all, .. } = &routine.signature;
            let mut values = self.stack[frame.base..].iter().cloned();
            let declared = parameters.iter().map(|name| &**name).zip(&mut values).collect();
            let rest = values.next().flatten().filter(|_| *has_catch_all);
            *self.slot(frame, slot) = Some(macro_arguments(declared, rest, *is_function).at(routine.span)?);
        }
        Ok(())
    }
}

/// The parameter that the argument at this index is for, unless it has none of its own.
#[inline]
fn position(Routine { signature, .. }: &Routine, index: usize, argument: &Argument) -> Option<usize> {
    match &argument.name {
        Some(name) => signature.parameters.iter().position(|parameter| parameter == name),
        None => Some(index).filter(|&index| index < signature.parameters.len()),
    }
}

#[cold]
fn absent_argument(routine: &Routine, parameter: usize, arguments: &[Argument], call: Span) -> Fault {
    let mut given = arguments.iter().enumerate();
    match given.find(|(index, argument)| position(routine, *index, argument) == Some(parameter)) {
        Some((_, argument)) => needs(routine, parameter, "the argument is missing", argument.value.span),
        None => needs(routine, parameter, "it is not given", call),
    }
}

#[cold]
fn needs(Routine { signature, .. }: &Routine, parameter: usize, but: &str, span: Span) -> Fault {
    let (callee, name) = (&signature.name, &signature.parameters[parameter]);
    Fault::invalid(&format!("`{callee}` needs its parameter `{name}`, but {but}"), span)
}

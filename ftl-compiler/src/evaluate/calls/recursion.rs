//! Macros and functions that call themselves.

use super::definitions::Call;
use super::routines::Plan;
use crate::evaluate::Evaluator;
use crate::evaluate::mistakes::UNNAMED;
use crate::evaluate::state::{Active, Given, Instance, Recursion, Scope, Switch};
use crate::evaluate::value::Val;
use crate::ir::{Constant, Flag, Kinds, Shape, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{ExprKind, Span};
use std::cell::RefCell;

/// The hidden variable that gathers the types of what a recursive function returns.
const RESULT: &str = "\0result";

impl<'t> Evaluator<'_, 't> {
    /// What a recursive body knows about its arguments: only what holds for all its calls.
    pub(super) fn recursive_arguments(&mut self, plan: &Plan, call: Call<'_, 't>, scope: u32) -> Vec<Given> {
        let argument = |(index, (given, val)): (usize, (&Given, &Val))| {
            let default =
                call.definition.parameters.get(index).and_then(|parameter| parameter.default.as_ref());
            let varies = self.facts.is(Switch::Varies(call.id, index));
            let first = match (val.ty, default.map(|default| &default.kind)) {
                _ if matches!(given, Given::Constant(only) if *only != Constant::Missing) && !varies => {
                    return given.clone();
                }
                (Ty::ABSENT, Some(ExprKind::Number(_))) => Ty::NUMBER,
                (Ty::ABSENT, Some(ExprKind::String(_))) => Ty::STR,
                (Ty::ABSENT, Some(ExprKind::Boolean(_))) => Ty::BOOL,
                (ty, _) => widened(ty),
            };
            let is_settled = matches!(self.types.shape(first), Shape::Native(_) | Shape::Value(_)) && !varies;
            let ty = match self.types.is_value(first) {
                _ if is_settled => first,
                true => Ty::VALUE,
                false => self.types.intern(Shape::Parameter { scope, index, first }),
            };
            let optional = default.map(|_| Flag::YES);
            Given::Typed { ty, optional, outcomes: [Flag::YES; 2], is_advisory: val.is_advisory }
        };
        plan.signature.arguments.iter().zip(&plan.values).enumerate().map(argument).collect()
    }

    pub(super) fn recursion(
        &mut self,
        call: Call<'_, 't>,
        instance: &Instance,
        arguments: &[Given],
    ) -> Recursion {
        let result = call.definition.is_function.then(|| {
            let variable = self.facts.variable(Scope::Frame(instance.scope), RESULT);
            (self.facts.assigned(variable).map_or(Ty::ABSENT, |assigned| assigned.ty), Flag::YES)
        });
        let (parameters, assumed, writes) = (instance.parameters.clone(), Vec::new(), Vec::new());
        Recursion {
            callee: call.id,
            instance: Instance { parameters, result, assumed, writes, ..*instance },
            arguments: arguments.to_vec(),
            passed: RefCell::new(vec![Vec::new(); arguments.len()]),
        }
    }

    /// The type of a routine's result, and whether that can be missing.
    pub(super) fn result_type(&mut self, result: &Val, scope: u32, is_recursive: bool) -> (Ty, Flag) {
        if !is_recursive {
            return (result.ty, result.can_be_missing());
        }
        // A type that only rustc knows would be defined by itself.
        let ty = match widened(result.ty) {
            ty if matches!(self.types.shape(ty), Shape::Native(_)) => ty,
            _ => Ty::VALUE,
        };
        let variable = self.facts.variable(Scope::Frame(scope), RESULT);
        self.facts.assign(self.types, variable, &Val { ty, ..Val::never() });
        (self.facts.assigned(variable).map_or(ty, |assigned| assigned.ty), result.can_be_missing())
    }

    /// A call of a body from within itself, unless only a unit can make it.
    pub(super) fn call_again(&mut self, active: &Active, call: Call<'_, 't>) -> Option<Val> {
        self.facts.is(Switch::Recurses(call.id));
        self.facts.set(Switch::Recurses(call.id));
        let Some(recursion) = active.recursion.as_ref().filter(|recursion| recursion.callee == call.id)
        else {
            // The next pass makes a routine. A unit here would leave facts about variables that it shares.
            return self.facts.is_new(Switch::Recurses(call.id)).then(|| Val::never().maybe(Flag::YES));
        };
        self.need_same_types(active, call.values, call.span);
        let values: Vec<Val> = call.values.iter().cloned().chain(self.caller_argument(call.id)).collect();
        for (index, (given, val)) in recursion.arguments.iter().zip(&values).enumerate() {
            match *given {
                Given::Constant(ref constant) if val.constant() == Some(constant) => {}
                Given::Typed { ty, .. } if matches!(self.types.shape(ty), Shape::Parameter { .. }) => {
                    recursion.passed.borrow_mut()[index].push(widened(val.ty));
                }
                Given::Typed { ty, .. } if self.fits(val.ty, ty) => {}
                _ => self.facts.set(Switch::Varies(call.id, index)),
            }
        }
        self.routines.note_recursion(recursion.instance.local);
        let result = self.around_body(call.body, |this| {
            this.call_instance(&recursion.instance, &values, call.body, call.span, true)
        });
        self.forget_writes(&self.facts.loop_writes(self.routine_key(recursion.instance.scope, active.body)));
        Some(result)
    }

    /// The key under which `repeated` keeps what a routine writes.
    fn routine_key(&self, scope: u32, body: usize) -> (u32, usize) {
        (self.names.origin(scope).map_or(scope, |origin| origin.outer), body)
    }

    /// Whether a parameter's type holds an argument, with the kinds that the body was checked for.
    fn fits(&self, argument: Ty, parameter: Ty) -> bool {
        let kinds = self.types.kinds(parameter).unwrap_or(Kinds::ANY);
        let is_alike = argument == Ty::ABSENT || kinds == Kinds::ANY || self.types.is_surely(argument, kinds);
        is_alike && self.types.holds(parameter, argument)
    }

    pub(super) fn define_parameters(&mut self, Recursion { instance, passed, .. }: &Recursion) {
        let is_open = |ty: &Ty| matches!(self.types.shape(*ty), Shape::Parameter { scope, .. } if *scope == instance.scope);
        let parameters = instance.parameters.iter().zip(passed.take());
        let parameters: Vec<_> =
            parameters.filter_map(|(ty, passed)| Some((ty.filter(is_open)?, passed))).collect();
        self.types.define(&parameters);
    }

    /// In a strict template, demands that a recursive call is like the first.
    fn need_same_types(&mut self, active: &Active, values: &[Val], span: Span) {
        for (parameter, _) in
            active.arguments.iter().zip(values).filter(|_| self.is_strict()).collect::<Vec<_>>()
        {
            let Some(parameter) = *parameter else { continue };
            let holds = self.types.known(parameter);
            self.check(holds, UNNAMED, |_| {
                Problem::new(span, "this recursive call has arguments of other types than the first call, so it cannot be checked")
            });
        }
    }
}

/// A type that also holds what is computed from its values.
fn widened(ty: Ty) -> Ty {
    match ty {
        Ty::INT => Ty::NUMBER,
        Ty::LITERAL | Ty::COMPUTER => Ty::STR,
        _ => ty,
    }
}

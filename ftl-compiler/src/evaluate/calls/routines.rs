//! Routines: bodies that are compiled once for a signature, and keep the types of their arguments.
//!
//! A routine is made at its first call, with all that is known there about outer variables. It notes
//! which of them it read, and a later call shares it if the same is known about those.

use super::Body;
use super::definitions::Call;
use crate::evaluate::Evaluator;
use crate::evaluate::state::{
    Env, Frame, Given, Instance, Nested, Recursion, Scope, Signature, Source, State, Switch, Target,
};
use crate::evaluate::syntax::address;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Closure, ClosureKind, Failing, Failure, Flag, Jump, Local, Op, Statement, Ty};
use ftl_syntax::ast::Span;
use std::rc::Rc;

/// Why a body becomes a routine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Sharing,
    Recursion,
    PastBudget,
}

/// A call that is to go to a routine.
pub(super) struct Plan {
    pub(super) signature: Signature,
    /// One for each of the signature's arguments.
    pub(super) values: Vec<Val>,
    pub(super) purpose: Purpose,
}

/// What the body of a routine is evaluated with.
pub(super) struct Inside {
    pub(super) scope: u32,
    pub(super) values: Vec<Val>,
    pub(super) nested: Local,
    pub(super) recursion: Option<Rc<Recursion>>,
}

impl<'t> Evaluator<'_, 't> {
    pub(super) fn call_planned(&mut self, plan: &Plan, call: Call<'_, 't>) -> Option<Val> {
        let (callee, is_guarded) =
            (self.names.callees.get(call.id).clone(), plan.purpose != Purpose::Sharing);
        let run = |this: &mut Self, Inside { scope, mut values, nested, recursion }| {
            let caller = values.split_off(call.values.len()).pop().unwrap_or_else(|| Val::string(""));
            let frame = Frame { scope, nested: Nested::Given { body: nested, is_guarded }, caller };
            let result = this.enter(&callee, frame, values, recursion);
            call.definition.is_function.then_some(result)
        };
        self.around_body(call.body, |this| {
            let instance = this.instance(plan, Some(call), call.span, run)?;
            Some(this.call_instance(&instance, &plan.values, call.body, call.span, false))
        })
    }

    pub(super) fn include_planned(&mut self, plan: &Plan, source: &Source<'t>, span: Span) -> bool {
        let Target::File { locals, .. } = &plan.signature.target else { return false };
        let run = |this: &mut Self, Inside { scope, values, .. }| {
            let mut env = Env { expansion: scope, source: source.clone(), locals: None, ..this.env.clone() };
            locals.iter().zip(values).for_each(|(name, val)| env.bind(name, val, false, None));
            this.include_here(env);
            None
        };
        let Some(instance) = self.instance(plan, None, span, run) else { return false };
        self.call_instance(&instance, &plan.values, Some(Body { variables: &[], nodes: &[] }), span, false);
        true
    }

    /// Evaluates a call, which must not count on the variables that its body writes.
    pub(super) fn around_body<T>(&mut self, body: Option<Body<'t>>, call: impl FnOnce(&mut Self) -> T) -> T {
        match body.filter(|body| !body.nodes.is_empty()) {
            Some(body) => self.repeated(address(body.nodes), call),
            None => call(self),
        }
    }

    /// A routine that suits the call: an earlier one, or a new one if there is room for it.
    fn instance(
        &mut self,
        plan: &Plan,
        call: Option<Call<'_, 't>>,
        span: Span,
        run: impl FnOnce(&mut Self, Inside) -> Option<Val>,
    ) -> Option<Rc<Instance>> {
        let signature = self.names.signatures.intern(plan.signature.clone());
        for instance in self.routines.instances(signature) {
            let is_checked =
                [Flag::YES, self.flow.live].contains(&instance.live) || self.flow.live == Flag::NO;
            if is_checked
                && (self.demands.is_unchecked() || !instance.is_advisory)
                && self.still_holds(&instance)
            {
                self.budget.charge_again(instance.cost);
                return Some(instance);
            }
        }
        if !self.has_room_for(plan) {
            return None;
        }
        let (instance, is_confined) = self.new_instance(plan, call, span, run);
        if !is_confined {
            self.routines.keep(signature, Rc::clone(&instance));
        }
        Some(instance)
    }

    /// Whether what a routine assumes about variables is true here.
    fn still_holds(&mut self, instance: &Instance) -> bool {
        instance.assumed.iter().all(|(variable, assumed)| match self.state(*variable) {
            state if instance.writes.contains(variable) => assumed.may_be_unset() || !state.may_be_unset(),
            state => assumed.covers(&state),
        })
    }

    fn new_instance(
        &mut self,
        plan: &Plan,
        call: Option<Call<'_, 't>>,
        span: Span,
        run: impl FnOnce(&mut Self, Inside) -> Option<Val>,
    ) -> (Rc<Instance>, bool) {
        let (local, given, body) = (self.code.local(), self.code.local(), plan.signature.body);
        let scope = self.expansion(span, body, true);
        let recursive = call.filter(|_| plan.purpose == Purpose::Recursion);
        let arguments = match recursive {
            Some(call) => self.recursive_arguments(plan, call, scope),
            None => plan.signature.arguments.clone(),
        };
        let ty = |given: &Given| if let Given::Typed { ty, .. } = given { Some(*ty) } else { None };
        let mut instance = Instance {
            local,
            scope,
            parameters: arguments.iter().map(ty).collect(),
            result: None,
            is_guarded: plan.purpose != Purpose::Sharing,
            is_advisory: self.demands.is_unchecked(),
            live: self.flow.live,
            assumed: Vec::new(),
            writes: Vec::new(),
            cost: self.budget.expanded(),
        };
        let recursion = recursive.map(|call| Rc::new(self.recursion(call, &instance, &arguments)));
        let (mut parameters, writes, counts) =
            (Vec::new(), self.variables.write_count(), self.control.counts);
        self.routines.begin(body, local);
        let evaluate = |this: &mut Self| {
            let (start, values) = (this.code.position(), this.parameters(&arguments, &mut parameters, span));
            let result = run(this, Inside { scope, values, nested: given, recursion: recursion.clone() });
            instance.result =
                result.as_ref().map(|result| this.result_type(result, scope, recursion.is_some()));
            let value = result.map(|result| this.operand(&result));
            this.code.push(Statement::Exit { jump: None, value });
            let frames = this.routines.frames();
            this.declare_homes(
                start,
                |scope| matches!(scope, Scope::Frame(frame) if frames.contains(&frame)),
            );
        };
        let (statements, _) =
            self.repeated(body, |this| this.silenced(false, |this| this.closure_body(evaluate)));
        let watch = self.routines.end();
        self.control.counts.jumps = counts.jumps;
        self.control.counts.shared_reads = counts.shared_reads;
        recursion.iter().for_each(|recursion| self.define_parameters(recursion));
        let is_outer = |scope: Scope| !matches!(scope, Scope::Frame(frame) if watch.frames.contains(&frame));
        let outer: Vec<_> =
            watch.read.iter().copied().filter(|&variable| is_outer(self.facts.scope_of(variable))).collect();
        instance.assumed =
            outer.into_iter().map(|variable| (variable, self.state(variable))).collect::<Vec<(_, State)>>();
        instance.writes = self.variables.written_since(writes);
        instance.cost = self.budget.expanded() - instance.cost;
        let (passes, result) =
            (self.passed_values(scope).iter().map(|val| val.ty).collect(), instance.result.map(|(ty, _)| ty));
        let kind = ClosureKind::Routine { given, passes, result };
        self.code.push(Statement::Closure(Closure { local, kind, parameters, body: statements }));
        (Rc::new(instance), watch.is_confined)
    }

    /// The arguments as the body sees them. Adds the parameter of each that is no constant.
    fn parameters(&mut self, arguments: &[Given], parameters: &mut Vec<(Local, Ty)>, span: Span) -> Vec<Val> {
        let value = |given: &Given| match *given {
            Given::Constant(ref constant) => self.constant(constant.clone()),
            Given::Typed { ty, optional, outcomes, is_advisory } => {
                let local = self.code.local();
                parameters.push((local, ty));
                let truth = (ty == Ty::BOOL).then(|| Rc::new(outcomes.map(Consequence::only_if)));
                let val =
                    Val { truth, is_advisory, ..Val::local(ty, local).maybe(optional.unwrap_or(Flag::NO)) };
                let site = self.site(span);
                if optional.is_some() { val } else { self.content(val, Failure::Missing(site)) }
            }
        };
        arguments.iter().map(value).collect()
    }

    /// Calls a routine, and gives what it returns. `is_again` says that the call is within the routine.
    pub(super) fn call_instance(
        &mut self,
        instance: &Instance,
        values: &[Val],
        body: Option<Body<'t>>,
        span: Span,
        is_again: bool,
    ) -> Val {
        let routine = Val::local(Ty::VALUE, instance.local);
        let passed: Vec<&Val> =
            values.iter().zip(&instance.parameters).filter_map(|(val, ty)| ty.map(|_| val)).collect();
        let site = self.site(span);
        let op = |has_body| Op::CallRoutine { site, has_body, is_guarded: instance.is_guarded };
        let Some(body) = body else {
            let (ty, optional) = instance.result.unwrap_or((Ty::ABSENT, Flag::YES));
            let result = self.apply(ty, op(false), &[&[&routine], &passed[..]].concat(), Failing::Within);
            self.forget_writes(&instance.writes);
            return Val {
                is_advisory: instance.is_guarded || passed.iter().any(|val| val.is_advisory),
                ..result.maybe(optional)
            };
        };
        self.printing(|this| {
            this.forget(&instance.writes);
            let closure = (!body.nodes.is_empty()).then(|| this.typed_body(instance, body, is_again));
            let vals: Vec<&Val> = [&routine].into_iter().chain(&closure).chain(passed).collect();
            let flow = this.apply(Ty::VALUE, op(closure.is_some()), &vals, Failing::Within);
            this.forget_writes(&instance.writes);
            if closure.is_some() && this.facts.is(Switch::JumpsFromBodies) {
                this.follow(&flow, &[Jump::Break, Jump::Continue]);
            }
        });
        Val::missing()
    }
}

//! The body of a call: expanded at each `<#nested>`, or handed over as a closure.

use super::Body;
use crate::evaluate::Evaluator;
use crate::evaluate::state::{Env, Instance, Nested, Scope, Switch, Variable};
use crate::evaluate::syntax::address;
use crate::evaluate::value::Val;
use crate::ir::{ClosureKind, Failing, Flag, Jump, Op, Ty};
use ftl_syntax::ast::{Expr, Name, Span};

const JUMPS: [Jump; 3] = [Jump::Break, Jump::Continue, Jump::Return];

impl<'t> Evaluator<'_, 't> {
    /// `<#nested values>`
    pub(crate) fn nested(&mut self, values: &'t [Expr], span: Span) {
        let values: Vec<Val> = values.iter().map(|value| self.argument(value).excused()).collect();
        let Some(frame) = self.env.frame.clone() else { return };
        let flow = |this: &mut Self| match frame.nested {
            Nested::Given { body, is_guarded } => {
                for (position, val) in values.iter().enumerate() {
                    let variable = this.passed_variable(frame.scope, position);
                    this.facts.assign(this.types, variable, &val.clone().opaque());
                }
                let (body, site) = (Val::local(Ty::VALUE, body), this.site(span));
                let vals: Vec<&Val> = [&body].into_iter().chain(&values).collect();
                this.control.counts.marks += 1;
                this.apply(Ty::VALUE, Op::RunBody { site, is_guarded }, &vals, Failing::Within)
            }
            _ => this.call_dynamically(Op::RunDynamicBody, &values.iter().collect::<Vec<_>>(), span),
        };
        match &frame.nested {
            Nested::Nothing => {}
            Nested::Inline { variables, body, env } => {
                self.budget.charge(body);
                let env = Env { expansion: self.expansion(span, address(*body), false), ..(**env).clone() };
                // As in FreeMarker, `.template_name` forgets any include from here on.
                self.role.legacy_name = self.names.namespaces.get(env.namespace).clone();
                self.within(with_variables(env, variables, values), |this| this.body(body));
                self.role.legacy_name = self.main.name.clone();
            }
            Nested::Given { .. } | Nested::Dynamic => self.printing(|this| {
                let flow = flow(this);
                if this.facts.is(Switch::JumpsFromBodies) {
                    this.follow(&flow, &JUMPS);
                }
            }),
        }
    }

    /// The hidden variable that gathers the types of what a routine passes to its body at a position.
    fn passed_variable(&mut self, scope: u32, position: usize) -> Variable {
        self.facts.variable(Scope::Frame(scope), &format!("\0nested{position}"))
    }

    /// What a routine passes to its body, as values that have no place yet.
    pub(super) fn passed_values(&mut self, scope: u32) -> Vec<Val> {
        let value = |position| {
            let variable = self.passed_variable(scope, position);
            let assigned = self.facts.assigned(variable)?;
            Some(Val { ty: assigned.ty, is_advisory: assigned.is_advisory, ..Val::never().maybe(Flag::YES) })
        };
        (0..).map_while(value).collect()
    }

    /// The closure for the body of a call to a routine. `is_again` says that the call is within the routine.
    pub(super) fn typed_body(&mut self, instance: &Instance, body: Body<'t>, is_again: bool) -> Val {
        let mut values = self.passed_values(instance.scope);
        let parameters = values.iter().map(|val| (self.code.local(), val.ty)).collect::<Vec<_>>();
        for (val, &(local, ty)) in values.iter_mut().zip(&parameters) {
            let is_advisory = val.is_advisory || is_again || instance.is_advisory;
            let optional = if self.is_strict() { Flag::NO } else { Flag::YES };
            *val = Val { is_advisory, ..Val::local(ty, local).maybe(optional) };
        }
        self.body_closure(ClosureKind::Body(instance.local), parameters, values, body).0
    }

    fn body_closure(
        &mut self,
        kind: ClosureKind,
        parameters: Vec<(crate::ir::Local, Ty)>,
        values: Vec<Val>,
        body: Body<'t>,
    ) -> (Val, Vec<Jump>) {
        let env = with_variables(self.env.clone(), body.variables, values);
        let (closure, jumps) = self.repeated(address(body.nodes), |this| {
            this.closure(kind, parameters, |this| this.within(env, |this| this.body(body.nodes)))
        });
        if !jumps.is_empty() {
            self.facts.set(Switch::JumpsFromBodies);
        }
        (closure, jumps)
    }

    /// Makes a dynamic call, which is given the body first unless that is empty.
    pub(super) fn call_with_body(&mut self, body: Body<'t>, op: Op, vals: &[&Val], span: Span) {
        if body.nodes.is_empty() {
            return self.run_dynamically(op, vals, span);
        }
        self.printing(|this| {
            this.forget_unit_writes();
            let parameters: Vec<_> = body.variables.iter().map(|_| (this.code.local(), Ty::VALUE)).collect();
            let values =
                parameters.iter().map(|&(local, ty)| Val::local(ty, local).maybe(Flag::YES)).collect();
            let (closure, jumps) = this.body_closure(ClosureKind::DynamicBody, parameters, values, body);
            let is_unit = matches!(op, Op::RunUnit { .. });
            let outcome = this.call_dynamically(op, &[&[&closure], vals].concat(), span);
            let flow = if is_unit { this.pure(Ty::VALUE, Op::OutcomeFlow, &[&outcome]) } else { outcome };
            this.follow(&flow, &jumps);
        });
    }
}

fn with_variables<'t>(mut env: Env<'t>, variables: &[Name], values: Vec<Val>) -> Env<'t> {
    // A variable that `<#nested>` gives no value is not a mistake in itself, only missing.
    let values = values.into_iter().chain(std::iter::repeat_with(|| Val::missing().opaque()));
    for (variable, val) in variables.iter().zip(values) {
        env.bind(&variable.text, val, false, None);
    }
    env
}

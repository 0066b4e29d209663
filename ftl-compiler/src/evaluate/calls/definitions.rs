//! Macros and functions that the compiler knows, and which way a call of one goes.

use super::{Argument, Body};
use crate::evaluate::Evaluator;
use crate::evaluate::state::{
    Active, ByAddress, Callee, Enclosure, Env, Frame, Nested, Recursion, Scope, State, Switch, Unit,
};
use crate::evaluate::syntax::address;
use crate::evaluate::value::Val;
use crate::ir::{Constant, Flag, Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Definition, Span};
use std::rc::Rc;

/// One call of a macro or function.
#[derive(Clone, Copy)]
pub(super) struct Call<'c, 't> {
    pub(super) id: u32,
    pub(super) definition: &'t Definition,
    /// One for each parameter, and then one for the catch-all.
    pub(super) values: &'c [Val],
    /// A call of a macro has one, though it may be empty.
    pub(super) body: Option<Body<'t>>,
    pub(super) span: Span,
}

impl<'t> Evaluator<'_, 't> {
    pub(crate) fn define(&mut self, definition: &'t Definition) {
        let namespace = self.env.namespace;
        let callee = Callee { definition: ByAddress(definition), source: self.env.source.clone(), namespace };
        let val = Constant::Definition(self.names.callees.intern(callee));
        let (variable, val) =
            (self.facts.variable(Scope::Namespace(namespace), &definition.name.text), self.constant(val));
        if !matches!(self.state(variable), State::Known(known) if known.constant() == val.constant()) {
            self.write(variable, val);
        }
    }

    /// Calls a function, or with a body, a macro.
    pub(crate) fn call_definition(
        &mut self,
        id: u32,
        given: Vec<Argument>,
        body: Option<Body<'t>>,
        span: Span,
    ) -> Val {
        let definition = self.names.definition(id);
        let name = &definition.name.text;
        if definition.is_function == body.is_some() {
            let (what, call) = if definition.is_function {
                ("function", format!("${{{name}(…)}}"))
            } else {
                ("macro", format!("<@{name} …/>"))
            };
            return self.mistake(
                Problem::new(span, format!("`{name}` is a {what}")).help(format!("call it as `{call}`")),
            );
        }
        let values = self.matched(definition, given, span);
        let call = Call { id, definition, values: &values, body, span };
        let result = match self.env.find_active(address(definition)) {
            Some(active) => self.call_again(&active, call),
            None => self.call_typed(call).or_else(|| {
                self.need_expansion(name, span);
                None
            }),
        };
        let result = result.unwrap_or_else(|| self.call_unit(call));
        Val { is_advisory: result.is_advisory || self.demands.is_unchecked(), ..result }
    }

    /// Evaluates the body where the call stands.
    pub(super) fn expand(&mut self, Call { id, definition, values, body, span }: Call<'_, 't>) -> Val {
        let (callee, scope) =
            (self.names.callees.get(id).clone(), self.expansion(span, address(definition), false));
        let nested = match body.filter(|body| !body.nodes.is_empty()) {
            Some(Body { variables, nodes }) => {
                Nested::Inline { variables, body: nodes, env: Box::new(self.env.clone()) }
            }
            None => Nested::Nothing,
        };
        let frame = Frame { scope, nested, caller: Val::string(self.env.source.name.clone()) };
        self.enter(&callee, frame, values.to_vec(), None)
    }

    fn call_unit(&mut self, Call { id, values, body, span, .. }: Call<'_, 't>) -> Val {
        let unit = Val::integer(self.unit(Unit::Callee(id)).into());
        let has_body = body.is_some_and(|body| !body.nodes.is_empty());
        let op = Op::RunUnit { has_body, caller: self.env.source.name.clone() };
        let vals: Vec<&Val> = [&unit].into_iter().chain(values).collect();
        let Some(body) = body else {
            let outcome = self.call_dynamically(op, &vals, span);
            return self.bind(Ty::VALUE, Op::OutcomeValue, &[&outcome]).maybe(Flag::YES);
        };
        self.call_with_body(body, op, &vals, span);
        Val::missing()
    }

    /// Runs the body of a macro or function, and gives what it returns.
    pub(crate) fn enter(
        &mut self,
        callee: &Callee<'t>,
        frame: Frame<'t>,
        values: Vec<Val>,
        recursion: Option<Rc<Recursion>>,
    ) -> Val {
        let (definition, scope) = (callee.definition.0, frame.scope);
        let arguments = values.iter().map(|val| (!val.is_missing()).then_some(val.ty)).collect();
        let active =
            Active { body: address(definition), arguments, recursion, outer: self.env.active.clone() };
        let env = Env {
            escaping: definition.escaping,
            frame: Some(Rc::new(frame)),
            active: Some(Rc::new(active)),
            ..Env::new(callee.source.clone(), callee.namespace, scope)
        };
        let run = |this: &mut Self| {
            this.set_parameters(definition, scope, values);
            if definition.is_function {
                return this.value_block(|this, block| {
                    this.silenced(true, |this| {
                        this.enclosed(Enclosure::Function(block), |this| this.body(&definition.body))
                    });
                    Val::missing()
                });
            }
            this.block(|this, block| {
                drop(this.enclosed(Enclosure::Macro(block), |this| this.body(&definition.body)))
            });
            Val::missing()
        };
        let (assignments, is_advised) = (self.control.counts.assignments, self.demands.set_advised(false));
        let result = self.within(env, |this| this.in_frame(scope, run));
        self.demands.set_advised(is_advised);
        if self.control.counts.assignments != assignments {
            self.facts.set(Switch::Assigns(address(definition)));
        }
        result
    }
}

//! The body of a call: expanded at each `<#nested>`, or handed to a unit as a closure.

use super::definitions::Body;
use super::env::{Env, Nested};
use super::jumps::Jump;
use super::{Pass, Val, address};
use crate::infer::{Flag, Switch, Ty};
use ftl_syntax::ast::{Expr, Name, Span};

impl<'t> Pass<'_, 't> {
    /// `<#nested values>`
    pub(super) fn nested(&mut self, values: &'t [Expr], span: Span) {
        let values: Vec<Val> =
            values.iter().map(|value| Val { absence: None, ..self.argument(value) }).collect();
        match self.env.frame.as_ref().map_or(Nested::Nothing, |frame| frame.nested.clone()) {
            Nested::Nothing => {}
            Nested::Inline { variables, body, env } => {
                self.charge(body);
                let env = Env { expansion: self.expansion(span, address(body)), ..*env };
                // As in FreeMarker, `.template_name` forgets any include from here on.
                self.function.legacy_name = self.program.namespaces.get(env.namespace).clone();
                self.within(with_variables(env, variables, values), |pass| pass.body(body));
                self.function.legacy_name = self.main.name.clone();
            }
            Nested::Dynamic => self.printing(|pass| {
                let call = format!("nested(&mut nested, sink, &{})", pass.optional_values(&values));
                let flow = pass.call_context(&call, span);
                if pass.facts().is(Switch::JumpsFromBodies) {
                    pass.follow(&flow, &[Jump::Break, Jump::Continue, Jump::Return]);
                }
            }),
        }
    }

    /// Makes a call on the context. `call` is given the body as an `Option<&mut Nested>`, and `field`
    /// takes the `Flow` from its result.
    pub(super) fn call_with_body(
        &mut self,
        body: Body<'t>,
        call: impl FnOnce(&str) -> String,
        field: &str,
        span: Span,
    ) {
        self.printing(|pass| {
            if body.nodes.is_empty() {
                return drop(pass.call_context(&call("None"), span));
            }
            let closure = pass.name("n");
            pass.forget_unit_writes();
            let head = format!("let mut {closure} = |sink: &mut Sink<'_>, given: &[Option<Value<'ftl>>]|");
            let jumps = pass.repeated(address(body.nodes), |pass| {
                pass.closure(&head, |pass| {
                    let value =
                        |index| pass.bind(Ty::VALUE, &format!("nth_value(given, {index})")).maybe(Flag::YES);
                    let values = (0..body.variables.len()).map(value).collect();
                    pass.within(with_variables(pass.env.clone(), body.variables, values), |pass| {
                        pass.body(body.nodes)
                    });
                })
            });
            emit!(pass, ";");
            if !jumps.is_empty() {
                pass.facts().set(Switch::JumpsFromBodies);
            }
            let outcome = pass.call_context(&call(&format!("Some(&mut {closure})")), span);
            pass.follow(&format!("{outcome}{field}"), &jumps);
        });
    }
}

fn with_variables<'t>(mut env: Env<'t>, variables: &[Name], values: Vec<Val>) -> Env<'t> {
    // A variable that `<#nested>` gives no value is not a mistake in itself, only missing.
    let values = values
        .into_iter()
        .chain(std::iter::repeat_with(|| Val::new(Ty::ABSENT, "None::<Absent>").maybe(Flag::YES)));
    for (variable, val) in variables.iter().zip(values) {
        env.bind(&variable.text, val, false, None);
    }
    env
}

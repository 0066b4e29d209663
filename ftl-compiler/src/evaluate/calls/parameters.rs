//! Matching the arguments of a macro or function to its parameters.

use super::Argument;
use crate::evaluate::Evaluator;
use crate::evaluate::state::{Scope, Variable};
use crate::evaluate::syntax::mentions;
use crate::evaluate::value::Val;
use crate::ir::{Fault, Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Definition, Name, Parameter, Span};

impl<'t> Evaluator<'_, 't> {
    /// A value for each parameter, and then one for the catch-all.
    pub(super) fn matched(
        &mut self,
        definition: &'t Definition,
        given: Vec<Argument>,
        span: Span,
    ) -> Vec<Val> {
        let Definition { name: Name { text: callee, .. }, parameters, catch_all, .. } = definition;
        let names = || parameters.iter().map(|parameter| parameter.name.text.as_str());
        let signature = || {
            (!parameters.is_empty())
                .then(|| format!("its parameters are: {}", names().collect::<Vec<_>>().join(", ")))
        };
        let mut values: Vec<Option<Argument>> = parameters.iter().map(|_| None).collect();
        let (mut extra, mut is_wrong, is_named) =
            (Vec::new(), false, given.iter().any(|given| given.name.is_some()));
        for (index, given) in given.into_iter().enumerate() {
            let position =
                given.name.as_ref().map_or(Some(index), |name| names().position(|its| its == name.text));
            let problem = match (position.and_then(|position| values.get_mut(position)), &given.name) {
                (Some(value), _) => {
                    *value = Some(given);
                    continue;
                }
                (None, _) if catch_all.is_some() => {
                    extra.push(given);
                    continue;
                }
                (None, Some(Name { text, span })) => {
                    Problem::new(*span, format!("`{callee}` has no parameter `{text}`"))
                        .help(signature())
                        .suggest(text, names())
                }
                (None, None) => Problem::new(
                    given.span,
                    format!("`{callee}` takes at most {} arguments", parameters.len()),
                )
                .help(signature()),
            };
            is_wrong = true;
            self.mistake(problem);
        }
        let value = |(parameter, given): (&Parameter, Option<Argument>)| {
            let message =
                |how: &str| format!("`{callee}` needs its parameter `{}`, {how}", parameter.name.text);
            match (given, &parameter.default) {
                (Some(given), None) => {
                    self.required_parameter(given.val, || message("but the argument is missing"), given.span)
                }
                (Some(given), Some(_)) => given.val.excused(),
                (None, Some(_)) => Val::missing(),
                (None, None) if is_wrong => {
                    self.failure(Fault::Invalid, &Problem::new(span, message("but it is not given")))
                }
                (None, None) => {
                    self.mistake(Problem::new(span, message("but it is not given")).help(signature()))
                }
            }
        };
        let mut vals: Vec<Val> = parameters.iter().zip(values).map(value).collect();
        if catch_all.is_some() && is_named {
            let entry = |given: Argument| {
                (Val::string(given.name.map(|name| name.text).unwrap_or_default()), given.val)
            };
            vals.push(self.hash(extra.into_iter().map(entry).collect()));
        } else if catch_all.is_some() {
            let is_advisory = extra.iter().any(|given| given.val.is_advisory);
            vals.push(Val {
                is_advisory,
                ..self.sequence(extra.into_iter().map(|given| given.val).collect())
            });
        }
        vals
    }

    fn required_parameter(&mut self, val: Val, message: impl FnOnce() -> String, span: Span) -> Val {
        if val.optional.is_none() {
            return val;
        }
        let failure = self.foreseen(Fault::Invalid, &message(), span);
        let outer = self.demands.set_advised(val.is_advisory);
        let val = self.present_or(val, span, failure);
        self.demands.set_advised(outer);
        val
    }

    pub(super) fn set_parameters(&mut self, definition: &'t Definition, scope: u32, values: Vec<Val>) {
        let Definition { parameters, catch_all, .. } = definition;
        let names = || parameters.iter().map(|parameter| &parameter.name).chain(catch_all);
        let variables: Vec<_> =
            names().map(|name| self.facts.variable(Scope::Frame(scope), &name.text)).collect();
        for (index, ((name, &variable), val)) in names().zip(&variables).zip(values).enumerate() {
            let has_default = parameters.get(index).is_some_and(|parameter| parameter.default.is_some());
            let message = || {
                format!("`{}` needs its parameter `{}`, but it is missing", definition.name.text, name.text)
            };
            let val = if has_default { val } else { self.required_parameter(val, message, name.span) };
            if !val.is_missing() {
                self.write(variable, val);
            }
        }
        // A default may name a later parameter. FreeMarker then tries the defaults again.
        let looks_ahead = |(index, parameter): &(usize, &Parameter)| {
            let mut is_later =
                |name: &str| parameters[index + 1..].iter().any(|later| later.name.text == name);
            parameter.default.as_ref().is_some_and(|default| mentions(default, &mut is_later))
        };
        for rounds_left in (0..=parameters.iter().enumerate().filter(looks_ahead).count()).rev() {
            for (parameter, &variable) in parameters.iter().zip(&variables) {
                let Some(default) = &parameter.default else { continue };
                let given = self.read(variable);
                let val = self.or_else(given, |this| {
                    if rounds_left == 0 { this.required(default) } else { this.guard_all(default).val }
                });
                let val = if rounds_left == 0 { self.present(val, default.span) } else { val };
                if !val.is_missing() {
                    self.write(variable, val);
                }
            }
        }
        if definition.reads_args {
            self.set_args(definition, scope, &variables);
        }
    }

    /// Sets the variable behind `.args`.
    fn set_args(&mut self, definition: &'t Definition, scope: u32, variables: &[Variable]) {
        let values: Vec<Val> = variables.iter().map(|&variable| self.read(variable)).collect();
        let names = definition.parameters.iter().map(|parameter| parameter.name.text.clone()).collect();
        let op = Op::MacroArguments { names, is_function: definition.is_function };
        let val = self.fallible(Ty::VALUE, op, &values.iter().collect::<Vec<_>>(), definition.name.span);
        let variable = self.facts.variable(Scope::Frame(scope), "\0args");
        self.write(variable, val);
    }
}

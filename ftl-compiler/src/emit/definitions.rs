//! Macros and functions that the compiler knows: their parameters, and their bodies where they are called.

use super::checks::Named;
use super::env::{Active, ByAddress, Callee, Env, Frame, Nested, Recursion};
use super::jumps::Enclosure;
use super::units::Unit;
use super::{Pass, Val, address};
use crate::infer::{Constant, Flag, Scope, Switch, Ty, mentions};
use crate::load::Problem;
use ftl_syntax::ast::{Definition, Name, Node, Parameter, Span};
use std::rc::Rc;

/// An argument of a call.
pub(super) struct Given {
    pub(super) name: Option<Name>,
    pub(super) val: Val,
    pub(super) span: Span,
}

/// What stands between `<@…>` and `</@…>`.
#[derive(Clone, Copy)]
pub(super) struct Body<'t> {
    pub(super) variables: &'t [Name],
    pub(super) nodes: &'t [Node],
}

impl<'t> Pass<'_, 't> {
    pub(super) fn define(&mut self, definition: &'t Definition) {
        let namespace = self.env.namespace;
        let callee = self.program.callees.intern(Callee {
            definition: ByAddress(definition),
            source: self.env.source.clone(),
            namespace,
        });
        let (variable, val) = (
            self.facts().variable(Scope::Namespace(namespace), &definition.name.text),
            self.constant(Constant::Definition(callee)),
        );
        if !matches!(self.state(variable), super::variables::State::Known(known) if known.constant() == val.constant())
        {
            self.write(variable, val);
        }
    }

    /// Calls a function, or with a body, a macro.
    pub(super) fn call_definition(
        &mut self,
        id: u32,
        given: Vec<Given>,
        body: Option<Body<'t>>,
        span: Span,
    ) -> Val {
        let callee = self.program.callees.get(id).clone();
        let definition = callee.definition.0;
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
        if let Some(active) = self.env.find_active(address(definition)) {
            self.facts().set(Switch::Recurses(id));
            self.need_same_types(&active, &values, span);
            if let Some(recursion) = active.recursion.as_ref().filter(|recursion| recursion.callee == id) {
                self.call_again(recursion, &values, span, |pass| {
                    drop(pass.call_unit(id, &values, body, span))
                });
                return Val::missing();
            }
        } else if let Some(ticket) = self.permit(&definition.body, span) {
            let val = self.expand(id, &callee, values, body, span);
            self.budget.leave(ticket);
            return val;
        } else {
            self.need_expansion(name, span);
        }
        self.call_unit(id, &values, body, span)
    }

    fn expand(
        &mut self,
        id: u32,
        callee: &Callee<'t>,
        mut values: Vec<Val>,
        body: Option<Body<'t>>,
        span: Span,
    ) -> Val {
        let definition = callee.definition.0;
        let scope = self.expansion(span, address(definition));
        self.units.expanded.insert(id);
        if self.facts().is(Switch::Recurses(id)) {
            if self.suits_closure(id, definition, &values) {
                self.enter_closure(id, callee, scope, &values);
                return Val::missing();
            }
            // The one checked copy of a recursive body must not be specialised for its first call.
            values = values.iter().map(|val| self.unspecialised(val)).collect();
        }
        let nested = match body.filter(|body| !body.nodes.is_empty()) {
            Some(Body { variables, nodes }) => {
                Nested::Inline { variables, body: nodes, env: Box::new(self.env.clone()) }
            }
            None => Nested::Nothing,
        };
        self.enter(
            callee,
            Frame { scope, nested, caller: Val::string(self.env.source.name.clone()) },
            values,
            None,
        )
    }

    fn call_unit(&mut self, id: u32, values: &[Val], body: Option<Body<'t>>, span: Span) -> Val {
        let (unit, values, caller) =
            (self.unit(Unit::Callee(id)), self.optional_values(values), self.env.source.name.clone());
        let call = |nested: &str| {
            format!(
                "run({unit}, sink, Call {{ arguments: &mut {values}, nested: {nested}, caller: {caller:?} }})"
            )
        };
        match body {
            Some(body) => {
                self.call_with_body(body, call, ".0", span);
                Val::missing()
            }
            None => {
                let outcome = self.call_context(&call("None"), span);
                Val::new(Ty::VALUE, format!("{outcome}.1")).maybe(Flag::YES)
            }
        }
    }

    fn unspecialised(&mut self, val: &Val) -> Val {
        match val.constant() {
            Some(Constant::Boolean(_) | Constant::Integer(_) | Constant::String(_)) => {
                Val::new(val.ty, self.code(val))
            }
            _ => val.clone(),
        }
    }

    /// In a strict template, checks that a recursive call is like the call that was checked.
    fn need_same_types(&mut self, active: &Active, values: &[Val], span: Span) {
        for (first, val) in
            active.arguments.iter().zip(values).filter(|_| self.is_strict()).collect::<Vec<_>>()
        {
            let Some(first) = first.filter(|&first| first != val.ty) else { continue };
            let joined = self.types().join(first, val.ty);
            let holds = self.types().known(joined);
            self.check(holds, [Named::Nothing; 2], |_| {
                Problem::new(span, "this recursive call has arguments of other types than the first call, so it cannot be checked")
            });
        }
    }

    /// In a strict template, refuses a call or include that is not expanded, and so not checked.
    pub(super) fn need_expansion(&mut self, name: &str, span: Span) {
        self.check(Flag::of(!self.is_strict()), [Named::Nothing; 2], |_| {
            Problem::new(span, format!("`{name}` runs on dynamic values here, so it cannot be checked"))
                .advice("remove `strict`")
        });
    }

    /// A value for each parameter, and then one for the catch-all.
    fn matched(&mut self, definition: &'t Definition, given: Vec<Given>, span: Span) -> Vec<Val> {
        let Definition { name: Name { text: callee, .. }, parameters, catch_all, .. } = definition;
        let names = || parameters.iter().map(|parameter| parameter.name.text.as_str());
        let signature = || format!("its parameters are: {}", names().collect::<Vec<_>>().join(", "));
        let mut values: Vec<Option<Given>> = parameters.iter().map(|_| None).collect();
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
                        .help((!parameters.is_empty()).then(signature))
                        .suggest(text, names())
                }
                (None, None) => Problem::new(
                    given.span,
                    format!("`{callee}` takes at most {} arguments", parameters.len()),
                )
                .help((!parameters.is_empty()).then(signature)),
            };
            is_wrong = true;
            self.mistake(problem);
        }
        let mut vals: Vec<Val> = parameters
            .iter()
            .zip(values)
            .map(|(parameter, given)| {
                let message =
                    |how: &str| format!("`{callee}` needs its parameter `{}`, {how}", parameter.name.text);
                match (given, &parameter.default) {
                    (Some(given), None) => self.required_parameter(
                        given.val,
                        &message("but the argument is missing"),
                        given.span,
                    ),
                    (Some(given), Some(_)) => Val { absence: None, ..given.val },
                    (None, Some(_)) => Val::missing(),
                    (None, None) if is_wrong => {
                        self.failure("Invalid", &Problem::new(span, message("but it is not given")))
                    }
                    (None, None) => {
                        self.mistake(Problem::new(span, message("but it is not given")).help(signature()))
                    }
                }
            })
            .collect();
        if catch_all.is_some() && is_named {
            let entry =
                |given: Given| (Val::string(given.name.map(|name| name.text).unwrap_or_default()), given.val);
            vals.push(self.hash(&extra.into_iter().map(entry).collect::<Vec<_>>()));
        } else if catch_all.is_some() {
            vals.push(self.sequence(&extra.into_iter().map(|given| given.val).collect::<Vec<_>>()));
        }
        vals
    }

    fn required_parameter(&mut self, val: Val, message: &str, span: Span) -> Val {
        if val.optional.is_none() {
            return val;
        }
        let site = self.site(span, false);
        self.present_or(val, span, &format!("At(mistake(ErrorKind::Invalid, {message:?}), {site})"))
    }

    /// Runs the body of a macro or function, and gives what it returns.
    pub(super) fn enter(
        &mut self,
        callee: &Callee<'t>,
        frame: Frame<'t>,
        values: Vec<Val>,
        recursion: Option<Recursion>,
    ) -> Val {
        let (definition, scope) = (callee.definition.0, frame.scope);
        let arguments = values.iter().map(|val| (!val.is_missing()).then_some(val.ty)).collect();
        let env = Env {
            escaping: definition.escaping,
            frame: Some(Rc::new(frame)),
            active: Some(Rc::new(Active {
                body: address(definition),
                arguments,
                recursion,
                outer: self.env.active.clone(),
            })),
            ..Env::new(callee.source.clone(), callee.namespace, scope)
        };
        self.within(env, |pass| {
            pass.in_frame(scope, |pass| {
                pass.set_parameters(definition, scope, values);
                if definition.is_function {
                    return pass.value_block(|pass, block| {
                        pass.silently(|pass| {
                            pass.enclosed(Enclosure::Function(block), |pass| pass.body(&definition.body))
                        });
                        Val::missing()
                    });
                }
                pass.block(|pass, block| {
                    drop(pass.enclosed(Enclosure::Macro(block), |pass| pass.body(&definition.body)))
                });
                Val::missing()
            })
        })
    }

    fn set_parameters(&mut self, definition: &'t Definition, scope: u32, values: Vec<Val>) {
        let Definition { parameters, catch_all, .. } = definition;
        let names = || parameters.iter().map(|parameter| &parameter.name).chain(catch_all);
        let variables: Vec<_> =
            names().map(|name| self.facts().variable(Scope::Frame(scope), &name.text)).collect();
        for ((name, &variable), val) in names().zip(&variables).zip(values) {
            let has_default =
                parameters.iter().any(|parameter| parameter.name == *name && parameter.default.is_some());
            let message =
                format!("`{}` needs its parameter `{}`, but it is missing", definition.name.text, name.text);
            let val = if has_default { val } else { self.required_parameter(val, &message, name.span) };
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
                let val = self.or_else(given, |pass| {
                    if rounds_left == 0 { pass.required(default) } else { pass.guard_all(default).val }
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
    fn set_args(&mut self, definition: &'t Definition, scope: u32, variables: &[crate::infer::Variable]) {
        let mut codes = variables.iter().map(|&variable| {
            let val = self.read(variable);
            self.optional_value(&val)
        });
        let declared: Vec<String> = definition
            .parameters
            .iter()
            .zip(&mut codes)
            .map(|(parameter, code)| format!("({:?}, {code})", parameter.name.text))
            .collect();
        let rest = codes.next().unwrap_or("None".to_owned());
        let code = format!(
            "macro_arguments(Vec::from([{}]), {rest}, {})",
            declared.join(", "),
            definition.is_function
        );
        let (val, variable) = (
            self.fallible(Ty::VALUE, &code, definition.name.span),
            self.facts().variable(Scope::Frame(scope), "\0args"),
        );
        self.write(variable, val);
    }
}

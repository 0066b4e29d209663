//! Calls: finding the callee, and calling what is not a known macro or function.

use super::builtins::built_in_hint;
use super::checks::{FIRST, Named, SECOND};
use super::definitions::{Body, Given};
use super::expressions::bare;
use super::val::Absence;
use super::{Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Shape, Test, Ty};
use crate::load::Problem;
use ftl_formats::sort_as_java_map;
use ftl_syntax::ast::{Arguments, Expr, ExprKind, Name, Node, Scope, Span};
use std::rc::Rc;

/// The runtime answers questions about arguments up to this position, which no method reaches.
const MAX_POSITION: usize = 32;

impl<'t> Pass<'_, 't> {
    /// `callee(arguments)`
    pub(super) fn call_expression(&mut self, callee: &'t Expr, arguments: &'t [Expr], span: Span) -> Val {
        let function = match &bare(callee).kind {
            ExprKind::Special("get_optional_template") => return self.optional_template(arguments, span),
            ExprKind::Variable(name) if self.template_variable(name, callee.span).is_missing() => {
                let problem = self.unknown_name(name, callee.span, "function");
                return self.call_method(&Self::root(), name, arguments, problem);
            }
            ExprKind::Member { target, name } if !matches!(bare(target).kind, ExprKind::Special(_)) => {
                let owner = self.owner(target);
                if self.types().kinds(owner.ty).is_none() {
                    let message = format!(
                        "`{}` is of the type {FIRST}, which has no method `{}`",
                        self.quote(target.span),
                        name.text
                    );
                    let problem = Problem::new(name.span, message).help(format!(
                        "templates see the methods in `#[ftl::methods]`; its members: {SECOND}{}",
                        built_in_hint(&name.text)
                    ));
                    return self.call_method(&owner, &name.text, arguments, problem);
                } else if owner.constant().is_some() || !self.types().is_value(owner.ty) {
                    self.member(&owner, &name.text, target.span, name.span)
                } else {
                    let code = format!("Value::callee(&{}, {:?})", self.code(&owner), name.text);
                    self.fallible(Ty::VALUE, &code, name.span).maybe(Flag::YES)
                }
            }
            _ => self.evaluate(callee),
        };
        let function = self.present(function, callee.span);
        let arguments = arguments.iter().map(|argument| (self.argument(argument), argument.span)).collect();
        self.call_function(&function, arguments, callee.span)
    }

    pub(super) fn call_function(&mut self, function: &Val, arguments: Vec<(Val, Span)>, span: Span) -> Val {
        if let Some(Constant::Definition(callee)) = function.constant() {
            let given = arguments.into_iter().map(|(val, span)| Given { name: None, val, span }).collect();
            return self.call_definition(*callee, given, None, span);
        } else if function.ty == Ty::ABSENT {
            return function.clone();
        }
        self.need(function, Kinds::CALLABLE, span);
        let values: Vec<Val> = arguments.into_iter().map(|(val, _)| val).collect();
        let (function, values, caller) =
            (self.value(function), self.optional_values(&values), self.env.source.name.clone());
        let call = format!("call_function(&{function}, sink, Vec::from({values}), {caller:?})");
        Val::new(Ty::VALUE, self.call_context(&call, span)).maybe(Flag::YES)
    }

    /// Calls a method of the context that may run units, and gives the name of its result.
    pub(super) fn call_context(&mut self, call: &str, span: Span) -> String {
        let code = format!("out.with_sink(|sink| {}.{call})", self.context());
        self.forget_unit_writes();
        self.unwrap(&code, span)
    }

    fn call_method(&mut self, owner: &Val, name: &str, arguments: &'t [Expr], absent: Problem) -> Val {
        let (ty, span) = (self.types().intern(Shape::Returned(owner.ty, name.into())), absent.span);
        let found = self.types().ask(Test::Found(ty));
        self.notice_absence(&Val {
            absence: Some(Rc::new(Absence { found, problem: absent, member: Some(ty) })),
            ..Val::missing()
        });
        let takes = self.types().ask(Test::Takes(ty, arguments.len().min(MAX_POSITION)));
        self.check(takes, [Named::Nothing; 2], |_| {
            let plural = if arguments.len() == 1 { "" } else { "s" };
            Problem::new(span, format!("`{name}` does not take {} argument{plural}", arguments.len()))
        });
        let values: Vec<Val> = arguments
            .iter()
            .enumerate()
            .map(|(index, argument)| self.method_argument(ty, takes, index.min(MAX_POSITION), argument))
            .collect();
        let (accessor, code, values) = (self.accessor(ty), self.code(owner), self.optional_values(&values));
        let call = format!("{accessor}.call(&{code}, {name:?}, {}, &{values})", self.settings());
        let optional = self.types().ask(Test::Optional(ty));
        let step = arguments.is_empty().then(|| format!("{name}()"));
        Val {
            path: step.and_then(|step| self.path_to(owner, &step)),
            ..self.fallible(ty, &call, span).maybe(optional)
        }
    }

    fn method_argument(&mut self, method: Ty, takes: Flag, index: usize, argument: &'t Expr) -> Val {
        let (val, span) = (self.argument(argument), argument.span);
        let accepts = self.types().ask(Test::Accepts(method, index, Some(val.ty)));
        let holds = self.types().implies(takes, accepts);
        self.check(holds, [Named::Parameter(method, index), Named::Type(val.ty)], |pass| {
            Problem::new(
                span,
                format!("the method takes {FIRST} here, but `{}` is {SECOND}", pass.quote(span)),
            )
        });
        if self.is_strict() {
            self.need_known(&val, span);
            let (optional, accepts) =
                (self.can_be_missing(&val), self.types().ask(Test::Accepts(method, index, None)));
            let holds = self.types().implies(optional, accepts);
            self.check(holds, [Named::Nothing; 2], |pass| {
                Problem::new(
                    span,
                    format!("`{}` can be missing, but the method takes no `Option` here", pass.quote(span)),
                )
            });
        }
        val
    }

    /// `<@callee arguments; variables>body</@>`
    pub(super) fn call_directive(
        &mut self,
        callee: &'t Expr,
        arguments: &'t Arguments,
        variables: &'t [Name],
        nodes: &'t [Node],
        span: Span,
    ) {
        let mut directive = self.evaluate(callee);
        if let (ExprKind::Variable(name), Some(absence)) = (&callee.kind, directive.absence.clone()) {
            let problem = self.unknown_name(name, callee.span, "macro");
            self.note_unknown_macro(name, &directive, &problem);
            directive.absence = Some(Rc::new(Absence { problem, ..*absence }));
        }
        let (directive, given) = (self.present(directive, callee.span), self.given(arguments));
        let body = Body { variables, nodes };
        match directive.constant() {
            Some(Constant::Definition(id)) => drop(self.call_definition(*id, given, Some(body), callee.span)),
            Some(Constant::Pass) => {}
            Some(Constant::Transform("capture_output")) => {
                self.capture_output(arguments, &given, nodes, span)
            }
            _ => {
                self.need(&directive, Kinds::CALLABLE, callee.span);
                let argument = |given: &Given| {
                    let name = given
                        .name
                        .as_ref()
                        .map_or("None".to_owned(), |name| format!("Some(Str::Borrowed({:?}))", name.text));
                    format!("({name}, {})", self.optional_value(&given.val))
                };
                let arguments = given.iter().map(argument).collect::<Vec<_>>().join(", ");
                let (directive, caller) = (self.value(&directive), self.env.source.name.clone());
                let escaping = self.escaping();
                let call = |nested: &str| {
                    format!(
                        "call_directive(&{directive}, sink, Vec::from([{arguments}]), {nested}, {caller:?}, {escaping})"
                    )
                };
                self.call_with_body(body, call, "", span);
            }
        }
    }

    fn given(&mut self, arguments: &'t Arguments) -> Vec<Given> {
        let mut arguments: Vec<(Option<&Name>, &Expr)> = match arguments {
            Arguments::Named(named) => named.iter().map(|(name, value)| (Some(name), value)).collect(),
            Arguments::Positional(values) => values.iter().map(|value| (None, value)).collect(),
        };
        sort_as_java_map(&mut arguments, |(name, _)| name.map_or("", |name| &name.text));
        arguments
            .into_iter()
            .map(|(name, value)| Given { name: name.cloned(), val: self.argument(value), span: value.span })
            .collect()
    }

    /// `<@capture_output var="name">`, the old spelling of a capture.
    fn capture_output(&mut self, arguments: &'t Arguments, given: &[Given], body: &'t [Node], span: Span) {
        let scopes = [("var", Scope::Namespace), ("local", Scope::Local), ("global", Scope::Global)];
        let mut named = given.iter().filter_map(|given| {
            let (_, scope) =
                scopes.iter().find(|(word, _)| given.name.as_ref().is_some_and(|name| name.text == *word))?;
            Some((*scope, given.val.as_string()?))
        });
        let (Some((scope, name)), None, Arguments::Named(arguments)) =
            (named.next(), named.next(), arguments)
        else {
            self.mistake(Problem::new(
                span,
                "`capture_output` takes one literal name, as `var`, `local` or `global`",
            ));
            return;
        };
        let text = self.captured(body);
        if self.is_reachable() {
            let val = self.bind(Ty::STR, &format!("Str::from({text})"));
            let namespace =
                arguments.iter().find(|(name, _)| name.text == "namespace").map(|(_, value)| value);
            let target = self.target(scope, name, namespace);
            self.store_in(target, val);
        }
    }
}

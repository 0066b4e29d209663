//! Calls: finding the callee, and calling what is not a known macro or function.

mod definitions;
mod java;
mod methods;
mod nested;
mod parameters;
mod recursion;
mod routines;
mod sharing;

use super::Evaluator;
use super::syntax::bare;
use super::value::{Absence, Consequence, Val};
use crate::ir::{Constant, Flag, Kinds, Op, Ty};
use crate::load::Problem;
use ftl_formats::sort_as_java_map;
use ftl_syntax::ast::{Arguments, Expr, ExprKind, Name, Node, Scope, Span};
use std::rc::Rc;

/// A value that is one of more macros or functions is called dynamically.
const MAX_CHOICES: usize = 16;

/// An argument of a call.
#[derive(Clone)]
pub(super) struct Argument {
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

impl<'t> Evaluator<'_, 't> {
    /// `callee(arguments)`
    pub(super) fn call_expression(&mut self, callee: &'t Expr, arguments: &'t [Expr], span: Span) -> Val {
        let function = match &bare(callee).kind {
            ExprKind::Special("get_optional_template") => return self.optional_template(arguments, span),
            ExprKind::Variable(name) if self.template_variable(name, callee.span).is_missing() => {
                return self.call_root_method(name, arguments, callee.span);
            }
            ExprKind::Member { target, name } if !matches!(bare(target).kind, ExprKind::Special(_)) => {
                let owner = self.owner(target);
                if let Some(result) = self.call_java(&owner, target.span, name, arguments) {
                    return result;
                } else if self.has_rust_methods(&owner) {
                    let arguments = self.positional(arguments);
                    return self.call_own(&owner, target.span, name, arguments);
                }
                self.callee_in(&owner, target.span, name)
            }
            _ => self.evaluate(callee),
        };
        let function = self.present(function, callee.span);
        let arguments = self.positional(arguments);
        self.call_function(&function, arguments, callee.span)
    }

    fn positional(&mut self, arguments: &'t [Expr]) -> Vec<Argument> {
        let argument =
            |argument: &'t Expr| Argument { name: None, val: self.argument(argument), span: argument.span };
        arguments.iter().map(argument).collect()
    }

    /// What `owner.name(…)` calls, where the owner is a value of the template's own making.
    fn callee_in(&mut self, owner: &Val, owner_span: Span, name: &Name) -> Val {
        if owner.constant().is_some() || owner.entries().is_some() || !self.types.is_value(owner.ty) {
            return self.member(owner, &name.text, owner_span, name.span);
        }
        self.fallible(Ty::VALUE, Op::Callee, &[owner, &Val::string(name.text.as_str())], name.span)
            .maybe(Flag::YES)
    }

    pub(super) fn call_function(&mut self, function: &Val, arguments: Vec<Argument>, span: Span) -> Val {
        if function.ty == Ty::ABSENT {
            return function.clone();
        } else if let Some(result) = self.call_known(function, &arguments, None, span) {
            return result;
        }
        self.need(function, Kinds::CALLABLE, span);
        let vals: Vec<&Val> =
            [function].into_iter().chain(arguments.iter().map(|argument| &argument.val)).collect();
        self.call_dynamically(Op::CallFunction { caller: self.env.source.name.clone() }, &vals, span)
            .maybe(Flag::YES)
    }

    /// Calls a value that is a macro or a function, or one of a few.
    fn call_known(
        &mut self,
        callee: &Val,
        arguments: &[Argument],
        body: Option<Body<'t>>,
        span: Span,
    ) -> Option<Val> {
        if let Some(&Constant::Definition(id)) = callee.constant() {
            let call = |this: &mut Self| this.call_definition(id, arguments.to_vec(), body, span);
            return Some(self.unchecked(callee.is_advisory, call));
        }
        // Each choice would get a copy of the body, and where all data is dynamic, none has a type to keep.
        let is_worthwhile = body.is_none_or(|body| body.nodes.is_empty())
            && !self.role.is_unit
            && !self.request.strict
            && !self.request.root.is_all_dynamic();
        let ids = callee.definitions().filter(|ids| is_worthwhile && ids.len() <= MAX_CHOICES)?;
        let (&last, others) = ids.split_last()?;
        let call = |this: &mut Self, id: u32| {
            this.unchecked(true, |this| this.call_definition(id, arguments.to_vec(), body, span))
        };
        let result = self.value_block(|this, block| {
            for &id in others {
                let is_chosen = this.pure(Ty::BOOL, Op::IsDefinition(id), &[callee]);
                this.operand(&Val {
                    term: crate::ir::Term::Constant(Constant::Definition(id)),
                    ..callee.clone()
                });
                this.aside(&is_chosen, None, Consequence::only_if(Flag::YES), |this| {
                    let result = call(this, id);
                    this.leave(block, Some(result));
                });
            }
            call(this, last)
        });
        Some(if body.is_some() { result } else { result.advisory() })
    }

    /// An operation that may run units, with its result.
    pub(super) fn call_dynamically(&mut self, op: Op, vals: &[&Val], span: Span) -> Val {
        let result = self.fallible(Ty::VALUE, op, vals, span);
        self.forget_unit_writes();
        result
    }

    /// An operation that may run units, and print.
    pub(super) fn run_dynamically(&mut self, op: Op, vals: &[&Val], span: Span) {
        self.printing(|this| {
            this.run(op, vals, span);
            this.forget_unit_writes();
        });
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
            Some(Constant::Pass) => {}
            Some(Constant::Transform("capture_output")) => {
                self.capture_output(arguments, &given, nodes, span)
            }
            _ if self.call_known(&directive, &given, Some(body), callee.span).is_some() => {}
            _ => {
                self.demands.set_advised(directive.is_advisory);
                self.need(&directive, Kinds::CALLABLE, callee.span);
                // With a body, the call itself finds this out.
                if !variables.is_empty() && nodes.is_empty() {
                    self.run(Op::AllowLoopVariables, &[&directive], span);
                }
                let names =
                    given.iter().map(|given| given.name.as_ref().map(|name| name.text.clone())).collect();
                let (caller, escaping) = (self.env.source.name.clone(), self.env.escaping);
                let op = Op::CallDirective { has_body: !nodes.is_empty(), names, caller, escaping };
                let vals: Vec<&Val> =
                    [&directive].into_iter().chain(given.iter().map(|given| &given.val)).collect();
                self.call_with_body(body, op, &vals, span);
            }
        }
    }

    fn note_unknown_macro(&mut self, name: &str, directive: &Val, problem: &Problem) {
        let is_live = self.flow.live != Flag::NO && !self.demands.is_advisory();
        if let Some(notes) =
            self.notes.open().filter(|notes| is_live && !notes.guarded.contains(&directive.ty))
        {
            let error =
                self.env.source.file.diagnostic(problem.clone(), self.names.callers(self.env.expansion));
            notes.unknown_macros.push((name.to_owned(), error));
        }
    }

    fn given(&mut self, arguments: &'t Arguments) -> Vec<Argument> {
        let mut arguments: Vec<(Option<&Name>, &Expr)> = match arguments {
            Arguments::Named(named) => named.iter().map(|(name, value)| (Some(name), value)).collect(),
            Arguments::Positional(values) => values.iter().map(|value| (None, value)).collect(),
        };
        sort_as_java_map(&mut arguments, |(name, _)| name.map_or("", |name| &name.text));
        let argument = |(name, value): (Option<&Name>, &'t Expr)| {
            self.demands.set_advised(false);
            Argument { name: name.cloned(), val: self.argument(value), span: value.span }
        };
        let arguments = arguments.into_iter().map(argument).collect();
        self.demands.set_advised(false);
        arguments
    }

    /// `<@capture_output var="name">`, the old spelling of a capture.
    fn capture_output(&mut self, arguments: &'t Arguments, given: &[Argument], body: &'t [Node], span: Span) {
        let scopes = [("var", Scope::Namespace), ("local", Scope::Local), ("global", Scope::Global)];
        let mut named = given.iter().filter_map(|given| {
            let (_, scope) =
                scopes.iter().find(|(word, _)| given.name.as_ref().is_some_and(|name| name.text == *word))?;
            Some((*scope, given.val.as_literal()?))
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
        let mark = self.marked(Op::Rollback, |this| this.body(body));
        if self.is_reachable() {
            let val = self.bind(Ty::STR, Op::Capture(None), &[&mark]);
            let namespace =
                arguments.iter().find(|(name, _)| name.text == "namespace").map(|(_, value)| value);
            let target = self.target(scope, name, namespace);
            self.store_in(target, val);
        }
    }
}

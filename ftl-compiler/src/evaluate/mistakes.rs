//! Demands on types, and the mistakes that evaluation is sure of.

use super::Evaluator;
use super::syntax::address;
use super::value::Val;
use crate::ir::{Demand, FIRST, Failure, Fault, Flag, Kinds, Named, Severity, Shape, Statement};
use crate::load::Problem;
use ftl_syntax::ast::Span;

/// For a message that names no type.
pub(super) const UNNAMED: [Named; 2] = [Named::Nothing; 2];

impl Evaluator<'_, '_> {
    /// Demands that the flag holds, unless this code cannot run.
    pub(super) fn check(
        &mut self,
        holds: Flag,
        named: [Named; 2],
        problem: impl FnOnce(&mut Self) -> Problem,
    ) {
        let passes = self.types.implies(self.flow.live, holds);
        self.demands.advise_if(passes != Flag::YES && self.types.asks_of_whole_or_slice(holds));
        if !self.demands.is_new(holds, passes) {
            return;
        }
        if let Some(notes) = self.notes.open().filter(|_| passes != Flag::NO) {
            notes.checks.push(passes);
        }
        let problem = problem(self);
        self.demand(passes, problem, named, self.demands.severity());
    }

    fn demand(&mut self, holds: Flag, problem: Problem, named: [Named; 2], severity: Severity) {
        let diagnostic = self.env.source.file.diagnostic(problem, self.names.callers(self.env.expansion));
        self.demands.add(Demand { holds, diagnostic, named, severity });
    }

    /// Fails the build, whether or not this code can run.
    pub(super) fn report(&mut self, problem: Problem) {
        self.demand(Flag::NO, problem, UNNAMED, Severity::Error);
    }

    /// A mistake that the compiler is sure of. Where the template guards it, it fails the render.
    pub(super) fn mistake(&mut self, problem: Problem) -> Val {
        self.check(Flag::NO, UNNAMED, |_| problem.clone());
        self.failure(Fault::Invalid, &problem)
    }

    /// Something that this build cannot do, which no guard may hide.
    pub(super) fn refuse(&mut self, problem: Problem) -> Val {
        let is_new = self.role.is_candidate || self.demands.is_unchecked();
        self.demand(
            Flag::NO,
            problem.clone(),
            UNNAMED,
            if is_new { Severity::Warning } else { Severity::Error },
        );
        self.failure(Fault::Invalid, &problem)
    }

    /// Fails the render. The value lets the pass go on to find other mistakes.
    pub(super) fn failure(&mut self, fault: Fault, problem: &Problem) -> Val {
        let failure = self.foreseen(fault, &problem.message, problem.span);
        self.code.push(Statement::Fail(failure));
        Val::never()
    }

    pub(super) fn foreseen(&mut self, fault: Fault, message: &str, span: Span) -> Failure {
        Failure::Foreseen(fault, message.into(), self.site(span))
    }

    /// Demands that a value can have one of these types.
    pub(super) fn need(&mut self, val: &Val, kinds: Kinds, span: Span) {
        self.need_with(val, kinds, span, |_| None);
    }

    pub(super) fn need_with(
        &mut self,
        val: &Val,
        kinds: Kinds,
        span: Span,
        help: impl FnOnce(&Self) -> Option<String>,
    ) {
        let meets = self.types.meets(val.ty, kinds);
        self.check(meets, [Named::Type(val.ty), Named::Nothing], |this| {
            let message = format!("expected {}, but `{}` is {FIRST}", kinds.describe(), this.env.quote(span));
            Problem::new(span, message).help(help(this))
        });
        self.need_known(val, span);
    }

    /// Whether the rules of `#[template(strict)]` hold here. A unit repeats code that they held for.
    pub(super) fn is_strict(&self) -> bool {
        self.request.strict && !self.role.is_unit
    }

    /// In a strict template, demands that the type of a value is known.
    pub(super) fn need_known(&mut self, val: &Val, span: Span) {
        if !self.is_strict() {
            return;
        }
        let mut known = self.types.known(val.ty);
        // A part of a dynamic value is no new mistake.
        if let Shape::Member(whole, _)
        | Shape::Returned(whole, _)
        | Shape::Item(whole)
        | Shape::Indexed(whole, _) = *self.types.shape(val.ty)
        {
            let whole = self.types.known(whole);
            known = self.types.implies(whole, known);
        }
        let file = self.env.source.file;
        if known == Flag::NO && !self.demands.is_first_dynamic(address(file), file.line(span)) {
            return;
        }
        self.check(known, UNNAMED, |this| {
            let text = this.env.quote(span);
            Problem::new(
                span,
                format!("the type of `{text}` is known only at run time, so it cannot be checked"),
            )
            .advice("give it one Rust type, or remove `strict`")
        });
    }

    /// In a strict template, refuses a call or include that is not expanded, and so not checked.
    pub(super) fn need_expansion(&mut self, name: &str, span: Span) {
        self.check(Flag::of(!self.is_strict()), UNNAMED, |_| {
            Problem::new(span, format!("`{name}` runs on dynamic values here, so it cannot be checked"))
                .advice("remove `strict`")
        });
    }

    /// Evaluates code that version 0.1 did not check, if `is_unchecked`.
    pub(super) fn unchecked<T>(&mut self, is_unchecked: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.demands.is_unchecked();
        self.demands.set_unchecked(outer || is_unchecked);
        let result = work(self);
        self.demands.set_unchecked(outer);
        result
    }
}

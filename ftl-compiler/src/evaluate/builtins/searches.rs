//! The built-ins that look for one item of a sequence.

use super::sources::is_lazy;
use super::{Pipeline, Use};
use crate::evaluate::Evaluator;
use crate::evaluate::value::Val;
use crate::ir::{FIRST, Flag, Kinds, Label, Local, Named, Op, Statement, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Comparison, Expr, ExprKind, Span};

impl<'t> Evaluator<'_, 't> {
    pub(super) fn search_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let search = match used.name() {
            "first" => Self::first,
            "min" | "max" => Self::extreme,
            "seq_contains" | "seq_index_of" | "seq_last_index_of" => Self::position,
            _ => return None,
        };
        let pipeline = self.pipeline(used.target);
        let whole =
            pipeline.source.whole().filter(|_| pipeline.stages.is_empty() && used.arguments.is_empty());
        let path = whole.and_then(|whole| self.path_to(whole, used.name()));
        Some(Val { path, ..search(self, used, &pipeline) })
    }

    /// Demands that the items of a sequence, or their keys, have one of these types.
    pub(super) fn need_items(&mut self, item: &Val, kinds: Kinds, span: Span) {
        let holds = self.types.meets(item.ty, kinds);
        self.check(holds, [Named::Type(item.ty), Named::Nothing], |this| {
            let (sequence, kinds) = (this.env.quote(span), kinds.describe());
            Problem::new(span, format!("each value of `{sequence}` must be {kinds}, but is {FIRST}"))
        });
        self.need_known(item, span);
    }

    fn first(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>) -> Val {
        self.nth(pipeline, used.whole, None)
    }

    /// `text?split(…)[1]` and the like, which need no sequence.
    pub(crate) fn nth_part(&mut self, target: &'t Expr, key: &'t Expr) -> Option<Val> {
        let ExprKind::Number(digits) = &key.kind else { return None };
        let index = digits
            .parse::<i32>()
            .ok()
            .filter(|_| Use::of(target).is_some_and(is_lazy) && !self.request.strict)?;
        let pipeline = self.pipeline(target);
        let cursor = self.cursor(&pipeline.source, pipeline.span);
        Some(self.bind(Ty::STR, Op::Nth, &[&cursor.iterator, &Val::integer(index.into())]).maybe(Flag::YES))
    }

    /// The first item, or the one after as many as the counter `left` says.
    pub(super) fn nth(&mut self, pipeline: &Pipeline<'t>, node: &Expr, left: Option<&Val>) -> Val {
        self.keep_one(pipeline, node, |this, found, item, label| {
            if let Some(left) = left {
                let is_early =
                    this.pure(Ty::BOOL, Op::CompareIntegers(Comparison::Greater), &[left, &Val::integer(0)]);
                this.when(&is_early, |this| {
                    let fewer = this.pure(Ty::INT, Op::Predecessor, &[left]);
                    this.set(left, &fewer);
                    this.code.push(Statement::Continue(label));
                });
            }
            this.store(found, item);
            this.code.push(Statement::Break(label));
        })
    }

    /// Makes a loop that keeps an item in a home, which `body` is given.
    fn keep_one(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        body: impl FnOnce(&mut Self, Local, &Val, Label),
    ) -> Val {
        let (kept, start) = (self.code.local(), self.code.position());
        let ty = self.each(pipeline, node, |this, item, label| {
            body(this, kept, &item, label);
            item.ty
        });
        let declaration = self.code.declaration(kept, ty);
        self.code.insert(start, [declaration]);
        Val::local(ty, kept).maybe(Flag::YES)
    }

    fn extreme(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>) -> Val {
        if let Some(source) = pipeline.source.whole().filter(|_| pipeline.stages.is_empty())
            && (source.ty == Ty::RANGE || self.types.is_value(source.ty))
        {
            self.run(Op::RequireEnd, &[source], used.target.span);
        }
        self.keep_one(pipeline, used.whole, |this, home, item, _| {
            this.need_items(item, Kinds::NUMBER | Kinds::DATE, used.target.span);
            this.run(Op::KeepExtreme { home, is_least: used.name() == "min" }, &[item], used.span);
        })
    }

    fn position(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>) -> Val {
        let sought = self.argument(&used.arguments[0]);
        let sought = self.bind(sought.ty, Op::ConvertOptional(sought.ty), &[&sought]).maybe(Flag::YES);
        let from = used.arguments.get(1).map(|from| self.evaluate_as(from, Self::integer_of));
        let is_last = used.name() == "seq_last_index_of";
        if let Some(source) = pipeline.unchanged().filter(|_| is_last || from.is_some()) {
            let (op, from) = (
                if is_last { Op::LastIndexFrom } else { Op::IndexFrom },
                from.unwrap_or(Val::integer(i64::MAX)),
            );
            return self.fallible(Ty::INT, op, &[source, &sought, &from], used.span);
        }
        let (found, counter) = (self.mutable(&Val::integer(-1)), self.mutable(&Val::integer(0)));
        self.each(pipeline, used.whole, |this, item, label| {
            let [go_on, stop] = [Statement::Continue(label), Statement::Break(label)];
            let index = this.bind(Ty::INT, Op::Count, &[&counter]);
            if let Some(from) = &from {
                let (outside, action) =
                    if is_last { (Comparison::Greater, &stop) } else { (Comparison::Less, &go_on) };
                let is_outside = this.pure(Ty::BOOL, Op::CompareIntegers(outside), &[&index, from]);
                this.when(&is_outside, |this| this.code.push(action.clone()));
            }
            let is_sought = this.fallible(Ty::BOOL, Op::IsSought, &[&item, &sought], used.span);
            this.when(&is_sought, |this| {
                this.set(&found, &index);
                this.code.push(if is_last { go_on } else { stop });
            });
        });
        if used.name() == "seq_contains" {
            self.pure(Ty::BOOL, Op::IsBetween(0, i64::MAX), &[&found])
        } else {
            found
        }
    }
}

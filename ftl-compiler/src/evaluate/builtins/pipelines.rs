//! `?filter`, `?map` and their kin, as the body of whatever loop consumes them.

use super::{Source, Use};
use crate::evaluate::Evaluator;
use crate::evaluate::calls::Argument;
use crate::evaluate::state::Env;
use crate::evaluate::syntax::address;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Constant, Flag, Head, Kinds, Label, Local, Op, Statement, Term, Ty};
use ftl_syntax::ast::{Expr, ExprKind, Name, Span};

/// A source of items, and what is done to each.
pub(crate) struct Pipeline<'t> {
    pub(crate) source: Source,
    pub(crate) span: Span,
    pub(crate) stages: Vec<Stage<'t>>,
    /// Whether `?sequence` has allowed the result to be held in memory.
    pub(crate) may_be_held: bool,
}

pub(crate) struct Stage<'t> {
    pub(crate) name: &'static str,
    function: Function<'t>,
    pub(crate) argument: &'t Expr,
    /// For `?drop_while`, the flag that says whether it still drops.
    is_dropping: Option<Val>,
}

enum Function<'t> {
    Lambda(&'t Name, &'t Expr, Box<Env<'t>>),
    Callee(Val),
}

pub(crate) fn is_pipeline(expression: &Expr) -> bool {
    Use::of(expression).is_some_and(|used| {
        matches!(used.name(), "filter" | "map" | "take_while" | "drop_while" | "sequence")
    })
}

impl Pipeline<'_> {
    /// The value whose items are the results, if there is one.
    pub(super) fn unchanged(&self) -> Option<&Val> {
        self.source.whole().filter(|source| self.stages.is_empty() && source.optional.is_none())
    }

    pub(crate) fn of(source: Source, span: Span) -> Self {
        Self { source, span, stages: Vec::new(), may_be_held: false }
    }
}

impl<'t> Evaluator<'_, 't> {
    /// Evaluates the source and the functions of an expression, and nothing else yet.
    pub(crate) fn pipeline(&mut self, expression: &'t Expr) -> Pipeline<'t> {
        let Some(used) = Use::of(expression).filter(|_| is_pipeline(expression)) else {
            return Pipeline::of(self.source(expression), expression.span);
        };
        let mut pipeline = self.pipeline(used.target);
        let Some(argument) = used.arguments.first() else {
            pipeline.may_be_held = true;
            return pipeline;
        };
        let function = match &argument.kind {
            ExprKind::Lambda { parameter, body } => {
                Function::Lambda(parameter, body, Box::new(self.env.clone()))
            }
            _ => Function::Callee(self.stage_callee(argument)),
        };
        let is_dropping = (used.name() == "drop_while").then(|| self.mutable(&Val::boolean(true)));
        pipeline.stages.push(Stage { name: used.name(), function, argument, is_dropping });
        pipeline
    }

    fn stage_callee(&mut self, argument: &'t Expr) -> Val {
        let callee = self.required(argument);
        if !matches!(callee.constant(), Some(Constant::Definition(id)) if self.names.definition(*id).is_function)
        {
            self.need(&callee, Kinds::CALLABLE, argument.span);
            self.run(Op::RequireFunction, &[&callee], argument.span);
        }
        callee
    }

    /// Passes an item through stages. `label` is the loop that reads it; with only `?map`s there need be none.
    pub(crate) fn staged(&mut self, stages: &[Stage<'t>], item: Val, label: Label) -> Val {
        stages.iter().fold(item, |item, stage| {
            let span = stage.argument.span;
            let result = |this: &mut Self| {
                let val = this.value_block(|this, _| this.apply_stage(stage, &item));
                this.present(val, span)
            };
            let test = |this: &mut Self| {
                let passes = result(this);
                this.boolean_of(&passes, span)
            };
            if stage.name == "map" {
                return result(self);
            } else if let Some(is_dropping) = &stage.is_dropping {
                self.region(|this| {
                    this.when(is_dropping, |this| {
                        let passes = test(this);
                        this.when(&passes, |this| this.code.push(Statement::Continue(label)));
                        this.set(is_dropping, &Val::boolean(false));
                    });
                });
                return item;
            }
            let passes = test(self);
            let fails = self.pure(Ty::BOOL, Op::Not, &[&passes]);
            let action =
                if stage.name == "filter" { Statement::Continue(label) } else { Statement::Break(label) };
            self.when(&fails, |this| this.code.push(action));
            self.assume(Consequence { possible: Flag::YES, present: passes.consequence(true).present });
            Val { optional: item.optional.map(|_| self.can_be_missing(&item)), ..item }
        })
    }

    fn apply_stage(&mut self, stage: &Stage<'t>, item: &Val) -> Val {
        let span = stage.argument.span;
        match &stage.function {
            Function::Callee(callee) => {
                self.call_function(callee, vec![Argument { name: None, val: item.clone(), span }], span)
            }
            Function::Lambda(parameter, body, env) => {
                let mut env = (**env).clone();
                env.bind(&parameter.text, item.clone(), true, None);
                self.within(
                    env,
                    |this| if stage.name == "map" { this.required(body) } else { this.condition(body) },
                )
            }
        }
    }

    /// Makes a loop over an iterator. `body` gets the local that holds each item, and the loop's label.
    pub(crate) fn iterate<T>(
        &mut self,
        (iterator, key): (&Val, Option<Local>),
        node: usize,
        body: impl FnOnce(&mut Self, Local, Label) -> T,
    ) -> T {
        let (item, label) = (self.code.local(), self.code.label());
        let (body, result) = self.repeated(node, |this| this.nest(|this| body(this, item, label)));
        if let Term::Local(iterator) = iterator.term {
            self.code.push(Statement::Loop { label, head: Head::Next { iterator, key, item }, body });
        }
        result
    }

    /// Makes a loop over the results of a pipeline. `body` gets each, and the loop's label.
    pub(super) fn each<T>(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        body: impl FnOnce(&mut Self, Val, Label) -> T,
    ) -> T {
        let cursor = self.cursor(&pipeline.source, pipeline.span);
        let result = self.iterate((&cursor.iterator, None), address(node), |this, item, label| {
            this.poll_round(&pipeline.source, pipeline.span);
            let item = this.item(&cursor, item);
            let item = this.staged(&pipeline.stages, item, label);
            body(this, item, label)
        });
        self.count_rounds(&pipeline.source, &cursor.iterator, pipeline.span);
        result
    }

    /// Fails unless the results of a pipeline may be held in memory.
    pub(super) fn require_holdable(&mut self, pipeline: &Pipeline<'t>) {
        if let Some(source) = pipeline.source.whole().filter(|_| !pipeline.may_be_held) {
            let help = |_: &Self| {
                Some("a stream can only be listed; `?sequence` holds its items in memory".to_owned())
            };
            self.need_with(source, Kinds::SEQUENCE, pipeline.span, help);
            self.run(Op::RequireFinite, &[source], pipeline.span);
        }
    }

    /// The results of a pipeline as a sequence; at most `limit` of them.
    pub(super) fn collected(&mut self, pipeline: &Pipeline<'t>, node: &Expr, limit: Option<&Val>) -> Val {
        self.require_holdable(pipeline);
        let (buffer, gaps) = self.gather(pipeline, node, limit, Ty::ABSENT);
        self.list_of(buffer.ty, gaps, &buffer)
    }

    /// Fills a buffer, with the type of its items, which also holds `other`. Tells whether it has gaps.
    pub(super) fn gather(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        limit: Option<&Val>,
        other: Ty,
    ) -> (Val, Flag) {
        let buffer = self.bind(Ty::VALUE, Op::NewBuffer, &[]);
        let is_full =
            limit.map_or(Val::boolean(false), |limit| self.pure(Ty::BOOL, Op::IsFull, &[&buffer, limit]));
        let fill = |this: &mut Self| {
            this.each(pipeline, node, |this, item, label| {
                let ty = this.types.join(item.ty, other);
                this.run(Op::Collect(ty), &[&buffer, &item], node.span);
                if limit.is_some() {
                    this.when(&is_full, |this| this.code.push(Statement::Break(label)));
                }
                (ty, item.can_be_missing())
            })
        };
        let (ty, gaps) = self.region(|this| match limit {
            Some(_) => {
                let has_room = this.pure(Ty::BOOL, Op::Not, &[&is_full]);
                this.when(&has_room, fill)
            }
            None => this.scoped(fill),
        });
        (Val { ty, ..buffer }, gaps)
    }
}

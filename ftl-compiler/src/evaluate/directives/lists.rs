//! `<#list>`, `<#items>` and `<#sep>`.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::{Cursor, Pipeline};
use crate::evaluate::state::{Enclosure, Env, Position};
use crate::evaluate::syntax::{address, bare, find_items, has_return};
use crate::evaluate::value::Val;
use crate::ir::{Failing, Fault, Head, Label, Local, Op, Statement, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, LoopVariables, Node, Span};
use std::rc::Rc;

/// A `<#list>` whose source is open.
pub(crate) struct Listing<'t> {
    pipeline: Pipeline<'t>,
    cursor: Cursor,
    ahead: Option<Ahead>,
    /// With `<#items>`, the flag that says whether that has run.
    is_used: Option<Val>,
}

/// The stages that decide whether there is a next item run one item ahead, as in FreeMarker.
struct Ahead {
    stages: usize,
    /// The home of the next item, and the flag that says whether there is one.
    pending: Local,
    has_more: Val,
    first: Val,
}

/// One round of a loop.
struct Round {
    label: Label,
    key: Option<Val>,
    item: Val,
    has_next: Val,
}

impl<'t> Evaluator<'_, 't> {
    pub(super) fn list(
        &mut self,
        source: &'t Expr,
        variables: Option<&'t LoopVariables>,
        body: &'t [Node],
        otherwise: &'t [Node],
    ) {
        let is_hash =
            variables.or_else(|| find_items(body)).is_some_and(|variables| variables.second.is_some());
        let listing = Rc::new(self.listing(source, is_hash, variables.is_none()));
        self.open_list(&listing, variables, body, otherwise);
        if listing.ahead.is_some() {
            self.count_rounds(&listing.pipeline.source, &listing.cursor.iterator, source.span);
        }
    }

    fn open_list(
        &mut self,
        listing: &Rc<Listing<'t>>,
        variables: Option<&'t LoopVariables>,
        body: &'t [Node],
        otherwise: &'t [Node],
    ) {
        if let (Some(variables), []) = (variables, otherwise) {
            return self.list_loop(listing, variables, body);
        }
        let has_items = match &listing.ahead {
            Some(ahead) => self.mutable(&ahead.has_more),
            None => self.bind(Ty::BOOL, Op::HasMore, &[&listing.cursor.iterator]),
        };
        let list = |this: &mut Self| match variables {
            Some(variables) => this.list_loop(listing, variables, body),
            None => {
                let env = Env { listing: Some(Rc::clone(listing)), position: None, ..this.env.clone() };
                this.within(env, |this| this.body(body));
            }
        };
        self.either(&has_items, list, |this| this.body(otherwise));
    }

    pub(super) fn items(&mut self, variables: &'t LoopVariables, body: &'t [Node], span: Span) {
        let Some(listing) = self.env.listing.clone() else { return };
        if let Some(is_used) = &listing.is_used {
            let problem = Problem::new(span, "`<#items>` has already run for this `<#list>`");
            self.when(is_used, |this| this.failure(Fault::Invalid, &problem));
            self.set(is_used, &Val::boolean(true));
        }
        self.list_loop(&listing, variables, body);
    }

    pub(super) fn separator(&mut self, body: &'t [Node]) {
        let has_next = self.env.position.map_or(Val::boolean(true), Position::has_next);
        self.either(&has_next, |this| this.body(body), |_| {});
    }

    fn listing(&mut self, expression: &'t Expr, is_hash: bool, has_items_tag: bool) -> Listing<'t> {
        let span = expression.span;
        let pipeline = match (emptied(expression, is_hash), is_hash) {
            (None, false) => self.pipeline(expression),
            (target, _) => {
                let val = match target {
                    Some(target) => self.guard(target).val,
                    None => self.required(expression),
                };
                Pipeline::of(
                    if is_hash { self.hash_source(val, span) } else { self.source_of(val, span) },
                    span,
                )
            }
        };
        let cursor = self.cursor(&pipeline.source, span);
        let is_used = has_items_tag.then(|| self.mutable(&Val::boolean(false)));
        let mut listing = Listing { pipeline, cursor, ahead: None, is_used };
        if let Some(last) = listing.pipeline.stages.iter().rposition(|stage| stage.name != "map") {
            let (start, pending) = (self.code.position(), self.code.local());
            let mut ahead = Ahead {
                stages: last + 1,
                pending,
                has_more: self.mutable(&Val::boolean(false)),
                first: Val::never(),
            };
            ahead.first = self.advance(&listing, &ahead);
            let declaration = self.code.declaration(pending, ahead.first.ty);
            self.code.insert(start, [declaration]);
            listing.ahead = Some(ahead);
        }
        listing
    }

    /// Fetches the next item that passes the stages that run ahead, and describes it.
    fn advance(&mut self, Listing { pipeline, cursor, .. }: &Listing<'t>, ahead: &Ahead) -> Val {
        self.iterate(
            (&cursor.iterator, None),
            address(&pipeline.stages[0].argument.span),
            |this, item, label| {
                this.poll_round(&pipeline.source, pipeline.span);
                let item = this.item(cursor, item);
                let item = this.staged(&pipeline.stages[..ahead.stages], item, label);
                this.store(ahead.pending, &item);
                this.set(&ahead.has_more, &Val::boolean(true));
                this.code.push(Statement::Break(label));
                item
            },
        )
    }

    fn list_loop(&mut self, listing: &Listing<'t>, variables: &'t LoopVariables, body: &'t [Node]) {
        let (Listing { pipeline, cursor, .. }, counter) = (listing, self.mutable(&Val::integer(0)));
        let run = |this: &mut Self, fetch: &dyn Fn(&mut Self) -> Round| {
            let loops = this.control.counts.loops;
            let round = fetch(this);
            this.round(round, &counter, variables, body);
            // Only an innermost loop that is left at its end can be counted there.
            let is_counted_later = this.control.counts.loops == loops && !has_return(body);
            if is_counted_later {
                this.poll_round(&pipeline.source, pipeline.span);
            } else {
                this.run(Op::Poll, &[], pipeline.span);
            }
            is_counted_later
        };
        let Some(ahead) = &listing.ahead else {
            let key = self.code.local();
            let iterator = (&cursor.iterator, cursor.has_keys(&pipeline.source).then_some(key));
            let is_counted_later = self.iterate(iterator, address(variables), |this, local, label| {
                run(this, &|this| {
                    let item = this.item(cursor, local);
                    let item = this.staged(&pipeline.stages, item, label);
                    let key = variables.second.is_some().then(|| this.key(cursor, key, local));
                    Round {
                        label,
                        key,
                        item,
                        has_next: Val::pure(Ty::BOOL, Op::HasMore, [this.operand(&cursor.iterator)]),
                    }
                })
            });
            if is_counted_later {
                self.count_rounds(&pipeline.source, &cursor.iterator, pipeline.span);
            }
            return;
        };
        let (label, head) = (self.code.label(), Head::While(self.operand(&ahead.has_more)));
        let fetch = |this: &mut Self| Round {
            label,
            key: None,
            item: this.pending_item(listing, ahead, label),
            has_next: ahead.has_more.clone(),
        };
        let (body, _) = self.repeated(address(variables), |this| this.nest(|this| run(this, &fetch)));
        self.code.push(Statement::Loop { label, head, body });
    }

    /// The item that was fetched ahead, after all stages. This also fetches the next.
    fn pending_item(&mut self, listing: &Listing<'t>, ahead: &Ahead, label: Label) -> Val {
        let (early, late) = listing.pipeline.stages.split_at(ahead.stages);
        let taken =
            self.bind(ahead.first.ty, Op::Take(ahead.pending), &[]).maybe(ahead.first.can_be_missing());
        let taken = Val { is_advisory: ahead.first.is_advisory, ..taken };
        self.set(&ahead.has_more, &Val::boolean(false));
        // A `?map` among the early stages may give another type the second time that it is evaluated.
        let mapped =
            early.iter().all(|stage| stage.name != "map").then(|| self.staged(late, taken.clone(), label));
        let next = self.advance(listing, ahead);
        let ty = self.code.widen_home(ahead.pending, |ty| self.types.join(ty, next.ty));
        mapped.unwrap_or_else(|| self.staged(late, Val { ty, ..taken }, label))
    }

    fn round(
        &mut self,
        Round { label, key, item, has_next }: Round,
        counter: &Val,
        variables: &LoopVariables,
        body: &'t [Node],
    ) {
        let position = Position { index: self.code.local(), has_next: self.code.local() };
        self.push_operation(Some(position.index), Op::Count, &[counter], Failing::Never);
        self.push_operation(Some(position.has_next), Op::Convert(Ty::BOOL), &[&has_next], Failing::Never);
        let mut env = Env { position: Some(position), ..self.env.clone() };
        let names = [&variables.first].into_iter().chain(&variables.second);
        for (name, val) in names.zip(key.into_iter().chain([item])) {
            env.bind(&name.text, val, false, Some(position));
        }
        self.block(|this, block| {
            this.enclosed(Enclosure::Loop { label, body: block }, |this| {
                this.within(env, |this| this.body(body))
            });
        });
    }
}

/// The `x` of `x!`, `x![]` or `x!{}`, which is listed as it is if it is there.
fn emptied(source: &Expr, is_hash: bool) -> Option<&Expr> {
    let ExprKind::Default { target, default } = &bare(source).kind else { return None };
    let is_empty = match default.as_ref().map(|default| &default.kind) {
        Some(ExprKind::Sequence(items)) => items.is_empty() && !is_hash,
        Some(ExprKind::Hash(entries)) => entries.is_empty() && is_hash,
        other => other.is_none(),
    };
    is_empty.then_some(target)
}

//! The built-ins that measure, rearrange or join sequences.

use super::sources::is_lazy;
use super::{Pipeline, Source, Use, is_pipeline};
use crate::evaluate::Evaluator;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::Val;
use crate::ir::{Fault, Flag, Kinds, Op, Statement, Style, Ty};
use ftl_syntax::ast::{Comparison, Expr, ExprKind, Span};

impl<'t> Evaluator<'_, 't> {
    pub(super) fn sequence_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let Use { target, span, .. } = used;
        Some(match used.name() {
            _ if is_pipeline(used.whole) => match self.pipeline(used.whole) {
                Pipeline { source: Source::Items(val), stages, .. }
                    if stages.is_empty() && self.types.is_surely(val.ty, Kinds::SEQUENCE) =>
                {
                    val
                }
                pipeline => self.collected(&pipeline, used.whole, None),
            },
            "size" => self.size_up_to(used.whole, i64::MAX).unwrap_or_else(|| {
                let val = self.of_kinds(target, Kinds::SEQUENCE | Kinds::HASH);
                match val.items().map(<[_]>::len).or(val.ordered_entries().map(<[_]>::len)) {
                    Some(count) => Val::integer(count as i64).opaque(),
                    None => self.fallible(Ty::INT, Op::Size, &[&val], span),
                }
            }),
            "last" if Use::of(target).is_some_and(is_lazy) && !self.request.strict => {
                let source = self.source(target);
                let cursor = self.cursor(&source, target.span);
                self.bind(Ty::STR, Op::Final, &[&cursor.iterator]).maybe(Flag::YES)
            }
            "last" => {
                let val = self.of_kinds(target, Kinds::SEQUENCE);
                let item = self.types.item(val.ty);
                Val {
                    path: self.path_to(&val, "?last"),
                    ..self.fallible(item, Op::Last, &[&val], span).maybe(Flag::YES)
                }
            }
            "reverse" => {
                let val = self.of_kinds(target, Kinds::SEQUENCE);
                let part = self.types.part(val.ty);
                self.fallible(part, Op::Reversed, &[&val], span)
            }
            "keys" | "values" => self.keys_or_values(used),
            "chunk" => self.chunk(used),
            "sort" | "sort_by" => self.sort(used),
            "join" => self.joined(used),
            _ => return self.search_built_in(used),
        })
    }

    /// If the expression is the `?size` of what need not be held, counts that, but no further than `limit`.
    pub(crate) fn size_up_to(&mut self, expression: &'t Expr, limit: i64) -> Option<Val> {
        let is_counted = |target| is_pipeline(target) || Use::of(target).is_some_and(is_lazy);
        let used = Use::of(expression).filter(|used| used.name() == "size" && is_counted(used.target))?;
        let mut pipeline = self.pipeline(used.target);
        self.require_holdable(&pipeline);
        // Mapping cannot change the count, so FreeMarker skips it.
        while pipeline.stages.pop_if(|stage| stage.name == "map").is_some() {}
        if let Some(source) = pipeline.unchanged() {
            return Some(self.fallible(Ty::INT, Op::CountItems, &[source, &Val::integer(limit)], used.span));
        }
        let count = self.mutable(&Val::integer(0));
        self.each(&pipeline, expression, |this, _, label| {
            let more = this.pure(Ty::INT, Op::Successor, &[&count]);
            this.set(&count, &more);
            let enough = Op::CompareIntegers(Comparison::GreaterOrEqual);
            let is_enough = this.pure(Ty::BOOL, enough, &[&count, &Val::integer(limit)]);
            this.when(&is_enough, |this| this.code.push(Statement::Break(label)));
        });
        Some(count)
    }

    /// `pipeline[key]`, which reads no further than it must.
    pub(crate) fn index_lazily(&mut self, target: &'t Expr, key: &'t Expr, span: Span) -> Val {
        let (pipeline, index) = (self.pipeline(target), self.required(key));
        if index.ty == Ty::RANGE || self.types.is_value(index.ty) {
            let limit = self.bind(Ty::INT, Op::Reach, &[&index]);
            let start = self.collected(&pipeline, key, Some(&limit));
            return self.index(&start, &index, target.span, key.span, span);
        }
        self.require_holdable(&pipeline);
        let index = self.integer_of(&index, key.span);
        self.run(Op::CheckedIndex, &[&index], key.span);
        let left = self.mutable(&index);
        self.nth(&pipeline, key, Some(&left))
    }

    fn keys_or_values(&mut self, used: Use<'t>) -> Val {
        let hash = self.of_kinds(used.target, Kinds::HASH);
        let (op, item, gaps) = match used.name() {
            "keys" => (Op::Keys, self.types.key(hash.ty), Flag::NO),
            _ => (Op::Values, self.types.item(hash.ty), self.types.gaps(hash.ty)),
        };
        let ty = self.types.list(item, gaps);
        let dynamic = if op == Op::Keys { Op::DynamicKeys } else { Op::DynamicValues };
        self.fallible(ty, if self.types.is_value(ty) { dynamic } else { op }, &[&hash], used.span)
    }

    /// A sequence that is about to be copied, and its length.
    fn copied(&mut self, target: &'t Expr) -> (Pipeline<'t>, Val) {
        let source = self.of_kinds(target, Kinds::SEQUENCE);
        let length = self.fallible(Ty::INT, Op::CopiedLength, &[&source], target.span);
        (Pipeline { may_be_held: true, ..Pipeline::of(Source::Items(source), target.span) }, length)
    }

    fn rows(&mut self, sequence: &Val, size: &Val, span: Span) -> Val {
        let row = self.types.part(sequence.ty);
        if self.types.is_value(row) {
            let ty = self.types.list(row, Flag::NO);
            return self.fallible(ty, Op::DynamicChunks, &[sequence, size], span);
        }
        let rows = self.fallible(row, Op::Chunks, &[sequence, size], span);
        self.list_of(row, Flag::NO, &rows)
    }

    /// `sequence?chunk(size)[key]`, which cuts only that row if the key is a number.
    pub(crate) fn nth_row(&mut self, target: &'t Expr, key: &'t Expr, span: Span) -> Option<Val> {
        let used = Use::of(target).filter(|used| used.name() == "chunk" && !self.request.strict)?;
        let [size] = used.arguments else { return None };
        let sequence = self.of_kinds(used.target, Kinds::SEQUENCE);
        let (size, index) = (self.evaluate_as(size, Self::integer_of), self.required(key));
        if index.ty == Ty::ABSENT || !self.types.is_surely(index.ty, Kinds::NUMBER) {
            let rows = self.rows(&sequence, &size, used.span);
            return Some(self.index(&rows, &index, target.span, key.span, span));
        }
        let (index, row) = (self.integer_of(&index, key.span), self.types.part(sequence.ty));
        Some(self.fallible(row, Op::ChunkAt, &[&sequence, &size, &index], span).maybe(Flag::YES))
    }

    fn chunk(&mut self, used: Use<'t>) -> Val {
        let [size, filler] = used.arguments else {
            let val = self.of_kinds(used.target, Kinds::SEQUENCE);
            let size = self.evaluate_as(&used.arguments[0], Self::integer_of);
            return self.rows(&val, &size, used.span);
        };
        let (pipeline, _) = self.copied(used.target);
        let (size, filler) = (self.evaluate_as(size, Self::integer_of), self.argument(filler));
        let (items, gaps) = self.gather(&pipeline, used.whole, None, filler.ty);
        let row = self.types.list(items.ty, gaps);
        let rows = self.fallible(row, Op::FilledChunks(row), &[&items, &size, &filler], used.span);
        self.list_of(row, Flag::NO, &rows)
    }

    fn sort(&mut self, used: Use<'t>) -> Val {
        let (pipeline, length) = self.copied(used.target);
        let path = used.arguments.first().map(|path| (self.sort_path(path), path.span));
        let sorter = self.bind(Ty::VALUE, Op::NewSorter, &[&length]);
        let item = self.each(&pipeline, used.whole, |this, item, _| {
            let (mut key, mut span) = (this.sort_step(item.clone(), used.target.span), used.target.span);
            for (step, step_span) in
                path.iter().flat_map(|(steps, span)| steps.iter().map(|step| (step, *span)))
            {
                let next = match step.as_literal() {
                    Some(name) if this.types.is_data(key.ty) => this.member(&key, name, span, step_span),
                    Some(name) => this.member_of(&key, name, "an item", step_span),
                    None => this.fallible(Ty::VALUE, Op::KeyAt, &[&key, step], step_span),
                };
                (key, span) = (this.sort_step(next, step_span), step_span);
            }
            this.need_items(&key, Kinds::PLAIN, span);
            this.perform(Op::AddToSorter, &[&sorter, &item, &key]);
            item.ty
        });
        let items = self.fallible(item, Op::FinishSorter, &[&sorter], used.span);
        self.list_of(item, Flag::NO, &items)
    }

    fn sort_step(&mut self, val: Val, span: Span) -> Val {
        let failure = self.foreseen(Fault::Invalid, "a value to sort by is missing", span);
        self.present_or(val, span, failure)
    }

    /// The names to sort by, or one value that stands for them all.
    fn sort_path(&mut self, path: &'t Expr) -> Vec<Val> {
        match &bare(path).kind {
            ExprKind::Sequence(names) => {
                names.iter().map(|name| self.evaluate_as(name, Self::string_of)).collect()
            }
            _ => vec![self.of_kinds(path, Kinds::TEXT | Kinds::SEQUENCE)],
        }
    }

    fn joined(&mut self, used: Use<'t>) -> Val {
        let pipeline = self.pipeline(used.target);
        // A huge range would take long to reach the limit of a string.
        if let Some(range) =
            pipeline.source.whole().filter(|val| val.ty == Ty::RANGE && pipeline.stages.is_empty())
        {
            self.fallible(Ty::INT, Op::CopiedLength, &[range], used.span);
        }
        let text = self.bind(Ty::STR, Op::Start(Ty::STR), &[&Val::string("")]);
        self.join(used, &pipeline, |this, val, span| this.run(Op::Add, &[&text, val], span));
        text
    }

    /// `${items?join(…)}`
    pub(crate) fn print_joined(&mut self, used: Use<'t>) {
        let pipeline = self.pipeline(used.target);
        self.join(used, &pipeline, |this, val, span| match val.ty {
            Ty::LITERAL | Ty::STR => this.print(val, span),
            _ => {
                this.print_as(Style::Text, &[val], span);
                this.run(Op::Poll, &[], span);
            }
        });
    }

    fn join(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>, write: impl Fn(&mut Self, &Val, Span)) {
        let texts: Vec<Val> =
            used.arguments.iter().map(|text| self.evaluate_as(text, Self::string_of)).collect();
        let write_if = |this: &mut Self, condition: &Val, text: Option<&Val>| {
            text.into_iter().for_each(|text| this.when(condition, |this| write(this, text, used.span)));
        };
        let has_items = self.mutable(&Val::boolean(false));
        self.each(pipeline, used.whole, |this, item, _| {
            let kinds = this.textual();
            this.need_items(&item, kinds, used.target.span);
            let guard = this.guard_of(item.excused());
            let add = |this: &mut Self, item: Val| {
                write_if(this, &has_items, texts.first());
                this.set(&has_items, &Val::boolean(true));
                write(this, &item, used.span);
                Val::boolean(true)
            };
            this.match_present(guard, add, |_| Val::boolean(true));
        });
        let is_empty = self.pure(Ty::BOOL, Op::Not, &[&has_items]);
        write_if(self, &is_empty, texts.get(1));
        write_if(self, &has_items, texts.get(2));
    }
}

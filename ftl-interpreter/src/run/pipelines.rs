//! `?filter`, `?map` and their kin, which give an item only when something asks for one.

use super::{At, Evaluated, Fault, Frame, Machine, Outcome};
use crate::code::{Action, Expr, Index, Kind, Stage};
use ftl_runtime::program::Steps;
use ftl_runtime::typed::{checked_index, collect, count_items, integer, reach, require_finite};
use ftl_runtime::value::{Items, Types, Value};
use ftl_syntax::ast::Span;

/// A pipeline whose source and functions have been evaluated.
pub(super) struct Open<'a> {
    pub(super) source: Value<'a>,
    pub(super) span: Span,
    pub(super) stages: &'a [Stage],
    states: Vec<State<'a>>,
    may_be_held: bool,
}

/// A pipeline that is being read.
pub(super) struct Flowing<'a> {
    pub(super) items: Items<'a>,
    pub(super) stages: &'a [Stage],
    states: Vec<State<'a>>,
    span: Span,
}

struct State<'a> {
    /// The function, unless the stage has a lambda.
    callee: Option<Value<'a>>,
    is_dropping: bool,
}

impl<'a> Open<'a> {
    /// A source with no stages.
    pub(super) fn of(source: Value<'a>, span: Span) -> Self {
        Self { source, span, stages: &[], states: Vec::new(), may_be_held: false }
    }

    pub(super) fn start(self) -> Outcome<Flowing<'a>> {
        let Self { source, span, stages, states, .. } = self;
        Ok(Flowing { items: source.listed().at(span)?, stages, states, span })
    }

    /// As `start`, but fails unless the results may be held in memory.
    fn start_holding(self) -> Outcome<Flowing<'a>> {
        if !self.may_be_held {
            require_finite(&self.source).at(self.span)?;
        }
        self.start()
    }
}

impl<'a> Machine<'a> {
    /// Evaluates the source and the functions of an expression, and nothing else yet.
    pub(super) fn open(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Outcome<Open<'a>> {
        let Kind::Pipeline(pipeline) = &expr.kind else {
            return Ok(Open::of(self.required(frame, expr)?, expr.span));
        };
        let (source, span) = (self.required(frame, &pipeline.source)?, pipeline.source.span);
        let mut states = Vec::with_capacity(pipeline.stages.len());
        for Stage { function, parameter, span, .. } in &pipeline.stages {
            let callee = parameter.is_none().then(|| self.required(frame, function)).transpose()?;
            callee.as_ref().map_or(Ok(()), Value::require_function).at(*span)?;
            states.push(State { callee, is_dropping: true });
        }
        Ok(Open { source, span, stages: &pipeline.stages, states, may_be_held: pipeline.may_be_held })
    }

    /// The next result, which may be a missing item.
    pub(super) fn pull(
        &mut self,
        frame: &Frame<'_, 'a>,
        flowing: &mut Flowing<'a>,
    ) -> Outcome<Option<Option<Value<'a>>>> {
        self.pull_through(frame, flowing, flowing.stages.len())
    }

    /// The next item that passes the first `count` stages.
    pub(super) fn pull_through(
        &mut self,
        frame: &Frame<'_, 'a>,
        flowing: &mut Flowing<'a>,
        count: usize,
    ) -> Outcome<Option<Option<Value<'a>>>> {
        'items: while let Some(mut item) = flowing.items.next() {
            Steps::take(1).at(flowing.span)?;
            for index in 0..count {
                match flowing.stages[index].action {
                    Action::Map => item = Some(self.apply(frame, flowing, index, item)?),
                    Action::DropWhile if !flowing.states[index].is_dropping => {}
                    action => match (action, self.passes(frame, flowing, index, item.clone())?) {
                        (Action::Filter, false) | (Action::DropWhile, true) => continue 'items,
                        (Action::TakeWhile, false) => return Ok(None),
                        _ => flowing.states[index].is_dropping = false,
                    },
                }
            }
            return Ok(Some(item));
        }
        Ok(None)
    }

    /// What the function of a stage makes of an item.
    pub(super) fn apply(
        &mut self,
        frame: &Frame<'_, 'a>,
        flowing: &Flowing<'a>,
        index: usize,
        item: Option<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let stage = &flowing.stages[index];
        match &flowing.states[index].callee {
            Some(callee) => {
                self.call_value(frame, callee, vec![item], stage.span)?.ok_or(Fault::Missing(stage.span))
            }
            None => {
                self.enter_lambda(frame, stage, item)?;
                self.required(frame, &stage.function)
            }
        }
    }

    fn passes(
        &mut self,
        frame: &Frame<'_, 'a>,
        flowing: &Flowing<'a>,
        index: usize,
        item: Option<Value<'a>>,
    ) -> Outcome<bool> {
        let stage = &flowing.stages[index];
        if stage.parameter.is_none() {
            return self.apply(frame, flowing, index, item)?.boolean(&self.settings).at(stage.span);
        }
        self.enter_lambda(frame, stage, item)?;
        self.condition(frame, &stage.function)
    }

    fn enter_lambda(&mut self, frame: &Frame<'_, 'a>, stage: &Stage, item: Option<Value<'a>>) -> Outcome<()> {
        if let Some(parameter) = stage.parameter {
            *self.slot(frame, parameter) = item;
        }
        Steps::take(stage.work).at(stage.span)
    }

    /// The results, but no more than `limit`.
    pub(super) fn gather(
        &mut self,
        frame: &Frame<'_, 'a>,
        mut flowing: Flowing<'a>,
        limit: usize,
        span: Span,
    ) -> Outcome<Vec<Option<Value<'a>>>> {
        let mut items = Vec::new();
        while items.len() < limit
            && let Some(item) = self.pull(frame, &mut flowing)?
        {
            collect(&mut items, item, &self.settings).at(span)?;
        }
        Ok(items)
    }

    /// The results of a pipeline as a sequence.
    pub(super) fn held(&mut self, frame: &Frame<'_, 'a>, pipeline: &'a Expr) -> Evaluated<'a> {
        let open = self.open(frame, pipeline)?;
        if open.stages.is_empty() && open.source.is(Types::SEQUENCE) {
            return Ok(Some(open.source));
        }
        Ok(Some(Value::list(self.gather(frame, open.start_holding()?, usize::MAX, pipeline.span)?)))
    }

    /// `pipeline?size`, but no more than `limit`.
    pub(super) fn count(&mut self, frame: &Frame<'_, 'a>, pipeline: &'a Expr, limit: i64) -> Evaluated<'a> {
        let open = self.open(frame, pipeline)?;
        // Mapping cannot change the count, so FreeMarker skips it.
        let stages =
            open.stages.iter().rposition(|stage| stage.action != Action::Map).map_or(0, |last| last + 1);
        if stages == 0 && open.source.is(Types::SEQUENCE) {
            return count_items(&open.source, limit).map(|count| Some(count.into())).at(open.span);
        }
        let (mut flowing, mut count) = (open.start_holding()?, 0);
        while self.pull_through(frame, &mut flowing, stages)?.is_some() {
            count += 1;
            if count >= limit {
                break;
            }
        }
        Ok(Some(Value::from(count)))
    }

    /// `pipeline[key]`, which reads no further than it must.
    pub(super) fn index_lazily(
        &mut self,
        frame: &Frame<'_, 'a>,
        Index { target, key, span }: &'a Index,
    ) -> Evaluated<'a> {
        let (open, index) = (self.open(frame, target)?, self.required(frame, key)?);
        let mut flowing = open.start_holding()?;
        if !index.is(Types::NUMBER) {
            let start = Value::list(self.gather(frame, flowing, reach(&index), key.span)?);
            return start.keyed(&self.settings, &index).at(*span);
        }
        for _ in 0..integer(&index, &self.settings).and_then(checked_index).at(key.span)? {
            if self.pull(frame, &mut flowing)?.is_none() {
                return Ok(None);
            }
        }
        Ok(self.pull(frame, &mut flowing)?.flatten())
    }
}

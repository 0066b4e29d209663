//! `<#list>` and `<#items>`.

use super::pipelines::Flowing;
use super::shortcuts::put;
use super::{At, Fault, Frame, Machine, Outcome};
use crate::code::{Action, Block, Expr, Kind, List, ListBody, Loop, Slot};
use ftl_runtime::Result;
use ftl_runtime::output::Sink;
use ftl_runtime::program::{Flow, Steps};
use ftl_runtime::typed::{Operand, has_more};
use ftl_runtime::value::{EntryItems, Items, Object, Types, Value};
use std::ops::Range;

/// A `<#list>` whose source is open.
pub(super) enum Listing<'a> {
    /// A sequence in the data, and the indexes that are left.
    Data(&'a dyn Object, Range<usize>),
    Items(Box<Items<'a>>),
    Entries(Box<EntryItems<'a>>),
    Staged(Box<Staged<'a>>),
}

/// A pipeline that is being listed.
pub(super) struct Staged<'a> {
    flowing: Flowing<'a>,
    /// How many stages decide whether there is a next item. They run one item ahead, as in FreeMarker.
    ahead: usize,
    /// The item that has passed them.
    pending: Option<Option<Value<'a>>>,
}

impl<'a> Listing<'a> {
    #[inline]
    fn of(sequence: &Value<'a>) -> Result<Self> {
        match *sequence {
            Value::Object(data) if data.types().intersects(Types::SEQUENCE) && data.listing()?.is_none() => {
                Ok(Self::Data(data, 0..data.length()))
            }
            _ => sequence.listed().map(|items| Self::Items(Box::new(items))),
        }
    }

    #[inline]
    fn has_more(&self) -> bool {
        match self {
            Self::Data(_, indexes) => !indexes.is_empty(),
            Self::Items(items) => has_more(items),
            Self::Entries(entries) => has_more(entries),
            Self::Staged(staged) if staged.ahead == 0 => has_more(&staged.flowing.items),
            Self::Staged(staged) => staged.pending.is_some(),
        }
    }
}

impl<'a> Machine<'a> {
    #[inline(never)]
    pub(super) fn list(
        &mut self,
        frame: &Frame<'_, 'a>,
        list: &'a List,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let mut listing = self.listing(frame, list)?;
        match &list.body {
            ListBody::Loop(each) if list.otherwise.is_empty() || listing.has_more() => {
                self.repeat(frame, &mut listing, each, sink)
            }
            ListBody::Around(body, slot) if listing.has_more() => {
                self.around(frame, listing, (body, *slot), sink)
            }
            _ => self.run(frame, &list.otherwise, sink),
        }
    }

    fn listing(
        &mut self,
        frame: &Frame<'_, 'a>,
        List { source, is_hash, .. }: &'a List,
    ) -> Outcome<Listing<'a>> {
        if *is_hash || matches!(source.kind, Kind::Pipeline(_)) {
            return self.other_listing(frame, source, *is_hash);
        }
        self.lend(frame, source, |_, value| Listing::of(value).at(source.span))
    }

    #[inline(never)]
    fn other_listing(
        &mut self,
        frame: &Frame<'_, 'a>,
        source: &'a Expr,
        is_hash: bool,
    ) -> Outcome<Listing<'a>> {
        if is_hash {
            return Ok(Listing::Entries(Box::new(
                self.required(frame, source)?.listed_entries().at(source.span)?,
            )));
        }
        let mut flowing = self.open(frame, source)?.start()?;
        let ahead =
            flowing.stages.iter().rposition(|stage| stage.action != Action::Map).map_or(0, |last| last + 1);
        let pending = if ahead == 0 { None } else { self.pull_through(frame, &mut flowing, ahead)? };
        Ok(Listing::Staged(Box::new(Staged { flowing, ahead, pending })))
    }

    #[inline(never)]
    fn around(
        &mut self,
        frame: &Frame<'_, 'a>,
        listing: Listing<'a>,
        (body, slot): (&'a Block, Slot),
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        *self.slot(frame, slot) = Some(Value::from(self.waiting.len() as i64));
        self.waiting.push(Some(listing));
        let outcome = self.run(frame, body, sink);
        self.waiting.pop();
        outcome
    }

    #[inline(never)]
    pub(super) fn items(
        &mut self,
        frame: &Frame<'_, 'a>,
        each: &'a Loop,
        slot: Slot,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let index = self.slot(frame, slot).as_ref().and_then(Operand::as_int);
        match index.and_then(|index| self.waiting.get_mut(index as usize)?.take()) {
            Some(mut listing) => self.repeat(frame, &mut listing, each, sink),
            None => Err(Fault::invalid("`<#items>` has already run for this `<#list>`", each.span)),
        }
    }

    fn repeat(
        &mut self,
        frame: &Frame<'_, 'a>,
        listing: &mut Listing<'a>,
        each: &'a Loop,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let mut index = 0;
        while self.advance(frame, listing, each, index)? {
            match self.run(frame, &each.body, sink)? {
                Flow::Next | Flow::Continue => index += 1,
                Flow::Break => break,
                Flow::Return => return Ok(Flow::Return),
            }
            if sink.failed() {
                return Err(Fault::At(sink.failure(), each.span));
            }
            Steps::take(1).at(each.span)?;
        }
        Ok(Flow::Next)
    }

    /// Sets the variables of a loop for its next round, if it has one.
    #[inline]
    fn advance(
        &mut self,
        frame: &Frame<'_, 'a>,
        listing: &mut Listing<'a>,
        each: &Loop,
        index: i64,
    ) -> Outcome<bool> {
        if let Listing::Data(data, indexes) = listing {
            let Some(index) = indexes.next() else { return Ok(false) };
            put(self.slot(frame, each.item), Object::item(*data, index));
        } else if !self.advance_other(frame, listing, each)? {
            return Ok(false);
        }
        if let Some(slot) = each.index {
            put(self.slot(frame, slot), Some(Value::from(index)));
        }
        if let Some(slot) = each.has_next {
            put(self.slot(frame, slot), Some(Value::Boolean(listing.has_more())));
        }
        Ok(true)
    }

    #[inline(never)]
    fn advance_other(
        &mut self,
        frame: &Frame<'_, 'a>,
        listing: &mut Listing<'a>,
        each: &Loop,
    ) -> Outcome<bool> {
        let item = match listing {
            Listing::Data(..) => None,
            Listing::Items(items) => items.next(),
            Listing::Entries(entries) => entries.next().map(|(key, value)| {
                put(self.slot(frame, each.item + 1), value);
                Some(key)
            }),
            Listing::Staged(staged) => self.next_staged(frame, staged)?,
        };
        Ok(item.map(|item| put(self.slot(frame, each.item), item)).is_some())
    }

    fn next_staged(
        &mut self,
        frame: &Frame<'_, 'a>,
        staged: &mut Staged<'a>,
    ) -> Outcome<Option<Option<Value<'a>>>> {
        let Staged { flowing, ahead, pending } = staged;
        if *ahead == 0 {
            return self.pull(frame, flowing);
        }
        let Some(mut item) = pending.take() else { return Ok(None) };
        // The order in which compiled code calls the functions, which shows if they have side effects.
        let maps_early = flowing.stages[..*ahead].iter().any(|stage| stage.action == Action::Map);
        if maps_early {
            *pending = self.pull_through(frame, flowing, *ahead)?;
        }
        for stage in *ahead..flowing.stages.len() {
            item = Some(self.apply(frame, flowing, stage, item)?);
        }
        if !maps_early {
            *pending = self.pull_through(frame, flowing, *ahead)?;
        }
        Ok(Some(item))
    }
}

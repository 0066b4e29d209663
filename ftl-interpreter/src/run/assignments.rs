//! `<#assign>`, `<#local>` and `<#global>`.

use super::expressions::calculate;
use super::namespaces::Side;
use super::shortcuts::put;
use super::{At, Fault, Frame, Machine, Outcome, count_bytes};
use crate::code::{Assignment, Capture, Change, Expr, Home, Statement, Target};
use ftl_runtime::output::Sink;
use ftl_runtime::program::Flow;
use ftl_runtime::program::hosting::{mismatch, namespace_number};
use ftl_runtime::typed::{Operand, captured};
use ftl_runtime::value::Value;
use ftl_syntax::ast::Arithmetic;

/// Where a variable is.
#[derive(Clone, Copy)]
enum Place {
    Stack(usize),
    Cell(u32, Side),
}

impl<'a> Machine<'a> {
    #[inline(never)]
    pub(super) fn assign(&mut self, frame: &Frame<'_, 'a>, assignment: &'a Assignment) -> Outcome<Flow> {
        let Assignment { target, change, is_in_place, .. } = assignment;
        let place = self.place(frame, target)?;
        match change {
            Change::Set(value) => {
                let value = self.required(frame, value)?;
                self.change(place, |variable| put(variable, Some(value)));
            }
            Change::Append(_, terms) if *is_in_place && self.change(place, |variable| variable.is_some()) => {
                let term = self.required(frame, &terms[0])?;
                count_bytes(term.as_str().map_or(0, str::len)).at(target.span)?;
                // No namespace is borrowed meanwhile, as the term may be one.
                let mut total = self.replace(place, None);
                let result = total.as_mut().map_or(Ok(()), |total| total.append(&self.settings, &term));
                self.change(place, |variable| put(variable, total));
                result.at(target.span)?;
            }
            Change::Append(first, terms) => self.append(frame, (target, place), first.as_ref(), terms)?,
            Change::Calculate(operator, operand) => {
                self.update(frame, (target, place), *operator, operand)?
            }
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn place(&mut self, frame: &Frame<'_, 'a>, Target { home, symbol, .. }: &'a Target) -> Outcome<Place> {
        let linked = |side| Place::Cell(self.namespaces.linked(frame.unit, *symbol, side), side);
        Ok(match home {
            Home::Local(slot, _) => Place::Stack(frame.base + *slot as usize),
            Home::Namespace => linked(Side::Own),
            Home::Global => linked(Side::Global),
            Home::In(namespace) => {
                let value = self.required(frame, namespace)?;
                let number = namespace_number(&value).ok_or_else(|| mismatch(&value, "a namespace"));
                let name = frame.unit.file.name_of(*symbol);
                Place::Cell(self.namespaces.cell(number.at(namespace.span)?, name), Side::Own)
            }
        })
    }

    /// Works on a variable where it lies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change<T>(&mut self, place: Place, work: impl FnOnce(&mut Option<Value<'a>>) -> T) -> T {
        match place {
            Place::Stack(index) => work(&mut self.stack[index]),
            Place::Cell(cell, side) => self.namespaces.change(cell, side, work),
        }
    }

    fn replace(&mut self, place: Place, value: Option<Value<'a>>) -> Option<Value<'a>> {
        self.change(place, |variable| std::mem::replace(variable, value))
    }

    /// What `+=` and its kin start from. They look only in the scope that they assign to, which for
    /// `<#local>` includes the loop variables.
    fn old_value(&self, frame: &Frame<'_, 'a>, target: &Target, place: Place) -> Outcome<Value<'a>> {
        let old = match (&target.home, place) {
            (Home::Local(_, binding), _) => self.among_locals(frame, *binding).unwrap_or_default(),
            (_, Place::Cell(cell, _)) => self.namespaces.load(cell),
            (_, Place::Stack(_)) => None,
        };
        old.ok_or(Fault::Missing(target.span))
    }

    fn update(
        &mut self,
        frame: &Frame<'_, 'a>,
        (target, place): (&Target, Place),
        operator: Arithmetic,
        operand: &'a Expr,
    ) -> Outcome<()> {
        let (old, right) = (self.old_value(frame, target, place)?, self.required(frame, operand)?);
        let (old, right) =
            (old.number(&self.settings).at(target.span)?, right.number(&self.settings).at(operand.span)?);
        let new = calculate(&old, operator, &right, &self.settings).at(operand.span)?;
        self.change(place, |variable| put(variable, Some(Value::Number(new))));
        Ok(())
    }

    /// Adds to a variable in place, so that a loop of these takes linear time.
    #[inline(never)]
    fn append(
        &mut self,
        frame: &Frame<'_, 'a>,
        (target, place): (&Target, Place),
        first: Option<&'a Expr>,
        terms: &'a [Expr],
    ) -> Outcome<()> {
        let mut total = match first {
            Some(first) => self.required(frame, first)?,
            None => self.old_value(frame, target, place)?,
        };
        // A term may read the variable, so all are evaluated while it is still set.
        let (head, mut tail) = (self.required(frame, &terms[0])?, Vec::new());
        for term in &terms[1..] {
            tail.push(self.required(frame, term)?);
        }
        let was_set = self.replace(place, None).is_some();
        let mut added = [&head].into_iter().chain(&tail);
        let outcome = added.try_for_each(|value| {
            self.combine((&mut total, target.span), Arithmetic::Add, (value, target.span))
        });
        self.replace(place, (was_set || outcome.is_ok()).then_some(total));
        outcome
    }

    /// `<#assign name>body</#assign>`
    pub(super) fn capture(
        &mut self,
        frame: &Frame<'_, 'a>,
        capture: &'a Capture,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let Capture { target, body, escaping } = capture;
        let wrap =
            |text: String| if escaping.format.is_markup() { captured(text, *escaping) } else { text.into() };
        self.capture_into(frame, target, body, sink, &wrap)
    }

    /// Assigns what `wrap` makes of the output of a body, unless that jumps away.
    pub(super) fn capture_into(
        &mut self,
        frame: &Frame<'_, 'a>,
        target: &'a Target,
        body: &'a [Statement],
        sink: &mut Sink<'_>,
        wrap: &dyn Fn(String) -> Value<'a>,
    ) -> Outcome<Flow> {
        let mark = sink.mark();
        let outcome = self.run(frame, body, sink);
        let text = sink.take(mark);
        if sink.failed() {
            return Err(Fault::At(sink.failure(), target.span));
        } else if matches!(outcome, Ok(Flow::Next)) {
            let place = self.place(frame, target)?;
            self.replace(place, Some(wrap(text)));
        }
        outcome
    }
}

//! Blocks, and the directives that need no file of their own.
//!
//! As in FreeMarker, a jump ends the innermost construct that is running, not the innermost that
//! is written around it: `<#return>` in a nested body ends the macro that said `<#nested>`.

use super::{At, Fault, Frame, Machine, Outcome};
use crate::code::{Block, Expr, Statement, Switch};
use ftl_runtime::ErrorKind;
use ftl_runtime::output::Sink;
use ftl_runtime::program::{Depth, Flow, Steps, compressed, mistake};
use ftl_syntax::ast::Span;

impl<'a> Machine<'a> {
    pub(super) fn run(
        &mut self,
        frame: &Frame<'_, 'a>,
        block: &'a [Statement],
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        for statement in block {
            let outcome = match statement {
                Statement::Text(text) => {
                    sink.out().raw(text);
                    continue;
                }
                Statement::Print(print) => self.print(frame, print, sink),
                Statement::If(branches, otherwise) => self.conditional(frame, branches, otherwise, sink),
                Statement::List(list) => self.list(frame, list, sink),
                Statement::Items(each, slot) => self.items(frame, each, *slot, sink),
                Statement::Assign(assignment) => self.assign(frame, assignment),
                Statement::Call(call) => self.call(frame, call, sink),
                Statement::Nested(values, span) => self.nested(frame, values, *span, sink),
                Statement::Return(value) => self.return_value(frame, value),
                _ => self.run_rare(frame, statement, sink),
            };
            if !matches!(outcome, Ok(Flow::Next)) {
                return outcome;
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn run_rare(
        &mut self,
        frame: &Frame<'_, 'a>,
        statement: &'a Statement,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        match statement {
            Statement::Jump(flow) => {
                self.returned = None;
                Ok(*flow)
            }
            Statement::Switch(switch) => self.switch(frame, switch, sink),
            Statement::Capture(capture) => self.capture(frame, capture, sink),
            Statement::Define(number) => {
                self.define(frame.unit, &frame.unit.file.routines[*number as usize]);
                Ok(Flow::Next)
            }
            Statement::Attempt(body, recover) => self.attempt(frame, body, recover, sink),
            Statement::Include(include) => self.include(frame, include, sink),
            Statement::Import(import) => self.import(frame, import),
            Statement::Setting(name, value) => self.setting(frame, name, value),
            Statement::Compress(body) => self.compress(frame, body, sink),
            Statement::Flush => {
                sink.flush();
                Ok(Flow::Next)
            }
            Statement::Stop(reason, span) => self.stop(frame, reason.as_deref(), *span),
            Statement::Visit(visit) => self.visit(frame, visit, sink),
            Statement::Fallback(escaping, span) => self.fallback(*escaping, *span, sink),
            Statement::Work(steps, span) => Steps::take(*steps).map(|()| Flow::Next).at(*span),
            Statement::Deep(body, span) => {
                let _depth = Depth::enter(&self.settings).at(*span)?;
                self.run(frame, body, sink)
            }
            common => self.run(frame, std::slice::from_ref(common), sink),
        }
    }

    #[inline]
    fn conditional(
        &mut self,
        frame: &Frame<'_, 'a>,
        branches: &'a [(Expr, Block)],
        otherwise: &'a Block,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        for (condition, body) in branches {
            if self.condition(frame, condition)? {
                return self.run(frame, body, sink);
            }
        }
        if otherwise.is_empty() { Ok(Flow::Next) } else { self.run(frame, otherwise, sink) }
    }

    #[inline(never)]
    fn return_value(&mut self, frame: &Frame<'_, 'a>, value: &'a Expr) -> Outcome<Flow> {
        self.returned = self.evaluate(frame, value)?;
        Ok(Flow::Return)
    }

    fn switch(&mut self, frame: &Frame<'_, 'a>, switch: &'a Switch, sink: &mut Sink<'_>) -> Outcome<Flow> {
        let Switch { arms, falls_through, .. } = switch;
        // A default that is reached because nothing matched does not fall through.
        let chosen = match self.matching_arm(frame, switch)? {
            Some(first) if *falls_through => &arms[first..],
            first => first
                .or_else(|| arms.iter().position(|(values, _)| values.is_empty()))
                .map_or(&[][..], |only| &arms[only..=only]),
        };
        for (_, body) in chosen {
            match self.run(frame, body, sink)? {
                Flow::Next => {}
                Flow::Break if *falls_through => break,
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    fn matching_arm(&mut self, frame: &Frame<'_, 'a>, switch: &'a Switch) -> Outcome<Option<usize>> {
        if switch.arms.iter().all(|(values, _)| values.is_empty()) {
            return Ok(None);
        }
        let value = self.required(frame, &switch.value)?;
        for (index, (cases, _)) in switch.arms.iter().enumerate() {
            for case in cases {
                if self.is_case(frame, &value, case)? {
                    return Ok(Some(index));
                }
            }
        }
        Ok(None)
    }

    fn attempt(
        &mut self,
        frame: &Frame<'_, 'a>,
        body: &'a Block,
        recover: &'a Block,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let mark = sink.mark();
        let outcome = self.run(frame, body, sink);
        if matches!(outcome, Ok(Flow::Next)) {
            sink.commit(mark)
        } else {
            sink.rollback(mark)
        }
        match outcome {
            Err(fault) if fault.is_recoverable() => {
                self.errors.push(frame.unit.file.locate(fault));
                let outcome = self.run(frame, recover, sink);
                self.errors.pop();
                outcome
            }
            outcome => outcome,
        }
    }

    fn compress(&mut self, frame: &Frame<'_, 'a>, body: &'a Block, sink: &mut Sink<'_>) -> Outcome<Flow> {
        let mark = sink.mark();
        let outcome = self.run(frame, body, sink);
        let text = sink.take(mark);
        if outcome.is_ok() {
            sink.out().raw(&compressed(&text));
        }
        outcome
    }

    fn setting(&mut self, frame: &Frame<'_, 'a>, name: &str, value: &'a Expr) -> Outcome<Flow> {
        let given = self.required(frame, value)?;
        self.settings = self.settings.with(name, &given).at(value.span)?;
        self.units.locale_changes = self.units.locale_changes.wrapping_add(u32::from(name == "locale"));
        Ok(Flow::Next)
    }

    fn stop(&mut self, frame: &Frame<'_, 'a>, reason: Option<&'a Expr>, span: Span) -> Outcome<Flow> {
        let reason = reason.map(|reason| self.text(frame, reason)).transpose()?;
        Err(Fault::At(mistake(ErrorKind::Stopped, reason.as_deref().unwrap_or("the template stopped")), span))
    }
}

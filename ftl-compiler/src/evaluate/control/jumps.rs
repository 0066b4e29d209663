//! How to get past what stands between a statement and the end of its function.
//!
//! As in FreeMarker, a jump ends the innermost construct that is running, not the innermost that
//! is written around it: `<#return>` in a nested body ends the macro that said `<#nested>`.

use crate::evaluate::Evaluator;
use crate::evaluate::state::{Enclosure, Guarded};
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Closure, ClosureKind, Flag, Jump, Local, Op, Statement, Ty};

impl Evaluator<'_, '_> {
    pub(crate) fn enclosed(
        &mut self,
        enclosure: Enclosure,
        body: impl FnOnce(&mut Self),
    ) -> Option<Enclosure> {
        self.control.enclosures.push(enclosure);
        body(self);
        self.control.enclosures.pop()
    }

    pub(crate) fn jump(&mut self, jump: Jump, returned: Option<Val>) {
        self.control.counts.jumps += 1;
        let mut statement = Statement::Exit { jump: Some(jump), value: None };
        for index in (0..self.control.enclosures.len()).rev() {
            match (&mut self.control.enclosures[index], jump) {
                (Enclosure::Mark(close, mark), _) => {
                    let (close, mark) = (close.clone(), Val::local(Ty::VALUE, *mark));
                    self.perform(close, &[&mark]);
                }
                (Enclosure::Loop { label, .. }, Jump::Break) => {
                    statement = Statement::Break(*label);
                    break;
                }
                (&mut Enclosure::Loop { body: block, .. }, Jump::Continue)
                | (&mut Enclosure::Switch(block), Jump::Break)
                | (&mut Enclosure::Macro(block), Jump::Return) => return self.leave(block, None),
                (&mut Enclosure::Function(block), Jump::Return) => {
                    return self.leave(block, Some(returned.unwrap_or_else(Val::missing)));
                }
                (Enclosure::Closure(jumps), _) => {
                    jumps.extend((!jumps.contains(&jump)).then_some(jump));
                    if let Some(returned) = &returned {
                        self.perform(Op::HandOver, &[returned]);
                    }
                    break;
                }
                _ => {}
            }
        }
        self.code.push(statement);
        self.flow.is_reachable = false;
    }

    /// Makes the jump by which a body ended, if it is one of these.
    pub(crate) fn follow(&mut self, flow: &Val, jumps: &[Jump]) {
        for &jump in jumps {
            let has_jumped = self.pure(Ty::BOOL, Op::EndedBy(jump), &[flow]);
            self.aside(&has_jumped, None, Consequence::only_if(Flag::YES), |this| {
                let returned = (jump == Jump::Return && this.control.is_in_function())
                    .then(|| this.bind(Ty::VALUE, Op::HandOver, &[&Val::missing()]).maybe(Flag::YES));
                this.jump(jump, returned);
            });
        }
    }

    /// Evaluates `body`, which must leave, and goes on from where it fails.
    pub(crate) fn catch(&mut self, body: impl FnOnce(&mut Self)) -> Guarded {
        let nothing = Guarded { can_succeed: Flag::YES, paths: Vec::new() };
        let (body, enclosure) = self.region(|this| {
            // A strict template is checked all the same, but for values that may be missing.
            if !this.is_strict() {
                this.flow.live = Flag::NO;
            }
            this.nest(|this| this.enclosed(Enclosure::Catch(nothing.clone()), body))
        });
        self.code.push(Statement::Catch(body));
        if let Some(Enclosure::Catch(guarded)) = enclosure { guarded } else { nothing }
    }

    /// Evaluates the body of a closure, and gives its statements and the jumps that leave it.
    pub(crate) fn closure_body(&mut self, body: impl FnOnce(&mut Self)) -> (Vec<Statement>, Vec<Jump>) {
        let outer_size = self.code.replace_size(0);
        let (body, enclosure) = self.nest(|this| this.enclosed(Enclosure::Closure(Vec::new()), body));
        self.code.replace_size(outer_size);
        (body, if let Some(Enclosure::Closure(jumps)) = enclosure { jumps } else { Vec::new() })
    }

    /// Makes a closure, and gives it and the jumps that leave it.
    pub(crate) fn closure(
        &mut self,
        kind: ClosureKind,
        parameters: Vec<(Local, Ty)>,
        body: impl FnOnce(&mut Self),
    ) -> (Val, Vec<Jump>) {
        let (local, (body, jumps)) = (self.code.local(), self.closure_body(body));
        self.code.push(Statement::Closure(Closure { local, kind, parameters, body }));
        (Val::local(Ty::VALUE, local), jumps)
    }

    pub(crate) fn mark(&mut self) -> Local {
        let mark = self.code.local();
        self.control.counts.marks += 1;
        self.push_operation(Some(mark), Op::Mark, &[], crate::ir::Failing::Never);
        mark
    }

    /// Evaluates `body` with its output held back, and gives the mark. If it jumps away, `close` runs.
    pub(crate) fn marked(&mut self, close: Op, body: impl FnOnce(&mut Self)) -> Val {
        let mark = self.mark();
        let was_silent = std::mem::replace(&mut self.control.is_silent, false);
        // What follows the body must not run after a jump, so the jump has to be a real one.
        self.control.depth += 1;
        self.enclosed(Enclosure::Mark(close, mark), body);
        self.control.depth -= 1;
        self.control.is_silent = was_silent;
        Val::local(Ty::VALUE, mark)
    }

    /// Evaluates code that may print, even where output is to be dropped.
    pub(crate) fn printing(&mut self, body: impl FnOnce(&mut Self)) {
        if !self.control.is_silent {
            return body(self);
        }
        let mark = self.marked(Op::Rollback, body);
        self.perform(Op::Rollback, &[&mark]);
    }

    /// Evaluates code whose output is dropped if `is_silent`, and kept otherwise.
    pub(crate) fn silenced<T>(&mut self, is_silent: bool, body: impl FnOnce(&mut Self) -> T) -> T {
        let was_silent = std::mem::replace(&mut self.control.is_silent, is_silent);
        let result = body(self);
        self.control.is_silent = was_silent;
        result
    }
}

//! What stands between a statement and the end of its function, and how to get past it.
//!
//! As in FreeMarker, a jump ends the innermost construct that is running, not the innermost that
//! is written around it: `<#return>` in a nested body ends the macro that said `<#nested>`.

use super::blocks::BlockId;
use super::val::Consequence;
use super::{Pass, Val};
use crate::infer::{Flag, Ty};
use ftl_syntax::ast::Span;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Jump {
    Break,
    Continue,
    Return,
}

pub(super) enum Enclosure {
    /// Failures break to this label.
    Catch(String, Guarded),
    /// A mark is open, and this statement closes it.
    Mark(String),
    Loop {
        label: String,
        body: BlockId,
    },
    Switch(BlockId),
    Macro(BlockId),
    Function(BlockId),
    /// A Rust closure, and the jumps that it hands to its caller.
    Closure(Vec<Jump>),
}

/// What the code inside a guard has found out about the values that it needs.
#[derive(Clone)]
pub(super) struct Guarded {
    pub(super) can_succeed: Flag,
    pub(super) paths: Vec<Rc<str>>,
}

impl Pass<'_, '_> {
    /// The jump that passes on a `Fault`.
    pub(super) fn fail(&mut self, fault: &str) -> String {
        for enclosure in self.function.enclosures.iter().rev() {
            match enclosure {
                Enclosure::Catch(label, _) => return format!("break {label} {fault}"),
                Enclosure::Closure(_) => break,
                _ => {}
            }
        }
        format!("return Err({fault})")
    }

    pub(super) fn enclosed(
        &mut self,
        enclosure: Enclosure,
        body: impl FnOnce(&mut Self),
    ) -> Option<Enclosure> {
        self.function.enclosures.push(enclosure);
        body(self);
        self.function.enclosures.pop()
    }

    pub(super) fn jump(&mut self, jump: Jump, returned: Option<Val>) {
        self.function.counts.jumps += 1;
        for index in (0..self.function.enclosures.len()).rev() {
            match (&mut self.function.enclosures[index], jump) {
                (Enclosure::Mark(close), _) => emit!(self, "{close}"),
                (Enclosure::Loop { label, .. }, Jump::Break) => {
                    emit!(self, "break {label};");
                    return self.function.flow.is_reachable = false;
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
                        let (context, value) = (self.context(), self.optional_value(returned));
                        emit!(self, "{context}.hand_over({value});");
                    }
                    emit!(self, "return Ok(Flow::{jump:?});");
                    return self.function.flow.is_reachable = false;
                }
                _ => {}
            }
        }
        let result = if self.function.is_unit { format!("(Flow::{jump:?}, None)") } else { "()".to_owned() };
        emit!(self, "return Ok({result});");
        self.function.flow.is_reachable = false;
    }

    /// Makes the jump that the `Flow` in a Rust local asks for.
    pub(super) fn follow(&mut self, flow: &str, jumps: &[Jump]) {
        for &jump in jumps {
            let assumed = Consequence { possible: Flag::YES, present: Vec::new() };
            self.aside(&format!("if let Flow::{jump:?} = {flow}"), assumed, |pass| {
                let is_function = |enclosure: &Enclosure| matches!(enclosure, Enclosure::Function(_));
                let returned = (jump == Jump::Return && pass.function.enclosures.iter().any(is_function))
                    .then(|| {
                        let code = format!("{}.hand_over(None)", pass.context());
                        pass.bind(Ty::VALUE, &code).maybe(Flag::YES)
                    });
                pass.jump(jump, returned);
            });
        }
    }

    /// Writes `body`, which must leave, and goes on from where it fails. Gives the `Fault`'s name.
    pub(super) fn catch(&mut self, body: impl FnOnce(&mut Self)) -> (String, Guarded) {
        let (fault, label) = (self.name("t"), self.name("'c"));
        let nothing = Guarded { can_succeed: Flag::YES, paths: Vec::new() };
        let enclosure = self.region(|pass| {
            // A strict template is checked all the same, but for values that may be missing.
            if !pass.is_strict() {
                pass.function.flow.live = Flag::NO;
            }
            let catch = Enclosure::Catch(label.clone(), nothing.clone());
            pass.braces(&format!("let {fault}: Fault = {label}:"), |pass| pass.enclosed(catch, body))
        });
        emit!(self, ";");
        (fault, if let Some(Enclosure::Catch(_, guarded)) = enclosure { guarded } else { nothing })
    }

    /// Writes the body of a closure that takes `sink`, and gives the jumps that leave it.
    pub(super) fn closure(&mut self, head: &str, body: impl FnOnce(&mut Self)) -> Vec<Jump> {
        let outer_size = std::mem::take(&mut self.function.code.size);
        let enclosure = self.braces(&format!("{head} -> Result<Flow, Fault>"), |pass| {
            emit!(pass, "let mut out = sink.out();");
            let enclosure = pass.enclosed(Enclosure::Closure(Vec::new()), body);
            emit!(pass, "Ok(Flow::Next)");
            enclosure
        });
        self.function.code.size = outer_size;
        if let Some(Enclosure::Closure(jumps)) = enclosure { jumps } else { Vec::new() }
    }

    /// Opens a mark, and gives its name.
    pub(super) fn mark(&mut self) -> String {
        let mark = self.name("m");
        self.function.counts.marks += 1;
        emit!(self, "let {mark} = out.mark();");
        mark
    }

    /// Writes `body` with its output held back. `close` makes a statement of the mark's name, which
    /// also runs if `body` jumps away.
    pub(super) fn marked(&mut self, close: impl Fn(&str) -> String, body: impl FnOnce(&mut Self)) -> String {
        let mark = self.mark();
        let was_silent = std::mem::replace(&mut self.function.is_silent, false);
        // What follows the body must not run after a jump, so the jump has to be a real one.
        self.function.depth += 1;
        self.enclosed(Enclosure::Mark(close(&mark)), body);
        self.function.depth -= 1;
        self.function.is_silent = was_silent;
        mark
    }

    /// Writes code that may print, even where output is to be dropped.
    pub(super) fn printing(&mut self, body: impl FnOnce(&mut Self)) {
        if !self.function.is_silent {
            return body(self);
        }
        let mark = self.marked(|mark| format!("out.rollback({mark});"), body);
        emit!(self, "out.rollback({mark});");
    }

    pub(super) fn silently<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let was_silent = std::mem::replace(&mut self.function.is_silent, true);
        let result = body(self);
        self.function.is_silent = was_silent;
        result
    }

    /// Stops if the output has failed and `condition` holds.
    pub(super) fn poll(&mut self, condition: &str, span: Span) {
        let fail = self.fail_at(span);
        emit!(self, "if {condition}out.failed() {{ let e = out.failure(); {fail} }}");
    }
}

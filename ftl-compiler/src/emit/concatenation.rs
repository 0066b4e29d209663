//! Strings that are joined only if something needs the whole. Printing one takes its terms.

use super::builtins::Use;
use super::val::Form;
use super::{Pass, Val};
use crate::infer::{Kinds, Switch, Ty};
use ftl_syntax::ast::{Expr, Span};
use std::cell::Cell;
use std::rc::Rc;

/// Each print repeats the terms, so a longer sum is joined.
const MAX_TERMS: usize = 12;

pub(super) struct Concatenation {
    /// The Rust local that holds the whole, if `is_needed` is set by the end of the pass.
    pub(super) name: Rc<str>,
    is_needed: Rc<Cell<bool>>,
    terms: Vec<Val>,
}

impl Concatenation {
    /// Has the terms joined where they were evaluated, and gives the Rust local.
    pub(super) fn whole(&self) -> String {
        self.is_needed.set(true);
        self.name.to_string()
    }
}

impl<'t> Pass<'_, 't> {
    /// Evaluates an operand of arithmetic, or a part of an interpolated string.
    pub(super) fn term(&mut self, expression: &'t Expr) -> Val {
        let Some(used) = Use::of(expression).filter(|used| used.name() == "c" && !used.is_called) else {
            return self.required(expression);
        };
        let val = self.computer_operand(used.target);
        if val.constant().is_some() {
            return self.computer(&val, used.target.span);
        }
        let code = format!("computer_term(&{}, {})", self.code(&val), self.settings());
        self.fallible(Ty::COMPUTER, &code, used.target.span)
    }

    /// As `sum`, but text is joined only if the result is used for more than printing.
    pub(super) fn sum_on_demand(&mut self, terms: Vec<(Val, Span)>, span: Span) -> Val {
        // A number must be formatted by the settings of this moment.
        if !(2..=MAX_TERMS).contains(&terms.len())
            || !self.starts_with_text(&terms)
            || self.facts().is(Switch::ChangesSettings)
        {
            return self.sum(terms, span);
        }
        let start = self.function.code.position();
        let sum = self.sum(terms.clone(), span);
        let Form::Code(name) = &sum.form else { return sum };
        let joining = self.function.code.take_since(start);
        for (term, span) in &terms {
            if !self.types().is_surely(term.ty, Kinds::TEXT | Kinds::NUMBER | Kinds::DATE) {
                let code = format!("check_term(&{}, {})", self.code(term), self.settings());
                self.run(&code, *span);
            }
        }
        let (checking, is_needed) = (self.function.code.take_since(start), Rc::default());
        self.function.code.either(Rc::clone(&is_needed), joining, checking);
        // A term that is such a string itself has been joined above.
        let joined = |(term, _): (Val, Span)| match &term.form {
            Form::Concatenation(text) => Val::new(term.ty, Rc::clone(&text.name)),
            _ => term,
        };
        let text = Concatenation {
            name: Rc::clone(name),
            is_needed,
            terms: terms.into_iter().map(joined).collect(),
        };
        Val { form: Form::Concatenation(Rc::new(text)), ..sum }
    }

    /// The terms of a concatenation, if printing each of them here is the same as printing it.
    pub(super) fn printable_terms(&self, val: &Val) -> Option<Vec<Val>> {
        let Form::Concatenation(text) = &val.form else { return None };
        self.escapes_alike(text.terms.iter()).then(|| text.terms.clone())
    }

    /// Whether a sum joins text from its first `+` on.
    pub(super) fn starts_with_text(&self, terms: &[(Val, Span)]) -> bool {
        let is_text =
            |term: &Val| term.ty != Ty::ABSENT && self.program.types.is_surely(term.ty, Kinds::TEXT);
        terms.iter().take(2).any(|(term, _)| is_text(term))
    }

    /// Markup among the terms escapes the others, whether or not this place does.
    pub(super) fn escapes_alike<'v>(&self, mut terms: impl Iterator<Item = &'v Val>) -> bool {
        self.env.escaping.auto || terms.all(|term| self.program.types.is_surely(term.ty, Kinds::PLAIN))
    }
}

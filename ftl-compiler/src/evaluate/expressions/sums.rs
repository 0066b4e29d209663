//! `+`, and strings that are joined only if something needs the whole.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::Use;
use crate::evaluate::state::Switch;
use crate::evaluate::value::{Parts, Val};
use crate::ir::{Constant, FIRST, Kinds, Named, Op, Pairing, SECOND, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, Span};
use std::rc::Rc;

/// Longer constant strings are joined at run time, so that doubling one cannot exhaust the compiler.
const MAX_FOLDED: usize = 4096;
/// Each use repeats the terms, so a longer sum does not keep them.
const MAX_TERMS: usize = 12;

impl<'t> Evaluator<'_, 't> {
    /// Evaluates an operand of arithmetic, or a part of an interpolated string.
    pub(crate) fn term(&mut self, expression: &'t Expr) -> Val {
        let Some(used) = Use::of(expression).filter(|used| used.name() == "c" && !used.is_called) else {
            return self.required(expression);
        };
        let val = self.computer_operand(used.target);
        if val.constant().is_some() {
            return self.computer(&val, used.target.span);
        }
        self.fallible(Ty::COMPUTER, Op::ComputerTerm, &[&val], used.target.span)
    }

    /// The terms of which a string with interpolations is the sum.
    pub(crate) fn interpolated_terms(&mut self, parts: &'t [Expr]) -> Vec<(Val, Span)> {
        let mut terms = vec![(Val::string(""), Span::default())];
        for part in parts {
            let val = self.term(part);
            self.need_printable(&val, part.span);
            terms.push((val, part.span));
        }
        terms
    }

    /// As `sum`, but the result keeps its terms, for code that only prints or lists it.
    pub(super) fn sum_on_demand(&mut self, terms: Vec<(Val, Span)>, span: Span) -> Val {
        if !(2..=MAX_TERMS).contains(&terms.len()) {
            return self.sum(terms, span);
        }
        // A number must be formatted by the settings of this moment.
        let is_text = self.starts_with_text(&terms) && !self.facts.is(Switch::ChangesSettings);
        // Only one level is kept, so that the terms of terms cannot multiply.
        let shallow = |(term, _): &(Val, Span)| match term.parts.as_deref() {
            Some(Parts::Terms(_) | Parts::Addends(_)) => Val { parts: None, ..term.clone() },
            _ => term.clone(),
        };
        let kept: Vec<Val> = terms.iter().map(shallow).collect();
        let may_be_sequence =
            |term: &Val| self.types.kinds(term.ty).is_none_or(|kinds| kinds == Kinds::SEQUENCE);
        let are_sequences = kept.iter().all(may_be_sequence);
        match self.sum_by(if is_text { Op::AddText } else { Op::Add }, terms, span) {
            sum if sum.constant().is_some() || sum.parts.is_some() || sum.ty == Ty::ABSENT => sum,
            sum if is_text => sum.made_of(Parts::Terms(kept)),
            sum if are_sequences => sum.made_of(Parts::Addends(kept)),
            sum => sum,
        }
    }

    /// Adds terms from the left, with one accumulator for as long as one type can hold the sum.
    pub(crate) fn sum(&mut self, terms: Vec<(Val, Span)>, span: Span) -> Val {
        self.sum_by(Op::Add, terms, span)
    }

    fn sum_by(&mut self, add: Op, terms: Vec<(Val, Span)>, span: Span) -> Val {
        let mut terms = terms.into_iter().peekable();
        let Some((mut total, first_span)) = terms.next() else { return Val::missing() };
        while let Some((term, term_span)) = terms.next() {
            if let Some(folded) = fold_sum(&total, &term).or_else(|| self.joined_literals(&total, &term)) {
                total = folded;
                continue;
            }
            let mut ty = self.sum_type(total.ty, (&term, term_span), first_span);
            let mut run = vec![(term, term_span)];
            while let Some((next, next_span)) = terms.peek()
                && let wider = self.sum_type(ty, (next, *next_span), first_span)
                && self.types.holds(wider, ty)
            {
                ty = wider;
                run.extend(terms.next());
            }
            total = if ty == Ty::ABSENT { Val::never() } else { self.accumulate(total, ty, &add, run, span) };
        }
        total
    }

    fn accumulate(&mut self, start: Val, ty: Ty, add: &Op, mut terms: Vec<(Val, Span)>, span: Span) -> Val {
        let suffix = terms.last().map(|(last, _)| last.known_ends().1).unwrap_or_default();
        let ends = Some(Rc::new((start.known_ends().0, suffix)));
        let start = if self.types.is_text_sum(ty) && !self.types.holds(ty, start.ty) {
            terms.insert(0, (start, span));
            Val::string("")
        } else {
            start
        };
        let total = self.bind(ty, Op::Start(ty), &[&start]);
        for (term, span) in terms {
            self.run(add.clone(), &[&total, &term], span);
        }
        Val { ends, is_advisory: ty == Ty::TEXTS, ..total }
    }

    /// Demands that a term can be added, and gives the type of the sum.
    pub(crate) fn sum_type(&mut self, left: Ty, (right, span): (&Val, Span), left_span: Span) -> Ty {
        let mixed = Some(self.textual() | Kinds::MARKUP);
        let holds = self.types.pairs(left, right.ty, Pairing { same: Kinds::SEQUENCE | Kinds::HASH, mixed });
        // The terms of an interpolated string have no left side, and have been checked already.
        if left_span != Span::default() {
            self.check(holds, [Named::Type(right.ty), Named::Type(left)], |this| {
                let term = this.env.quote(span);
                let message = format!(
                    "`{term}` is {FIRST}, so it cannot be added to what is before it, which is {SECOND}"
                );
                Problem::new(span, message)
                    .advice("`+` adds numbers, and joins text, sequences or hashes; a boolean needs `?c`")
            });
            self.need_known(right, span);
            self.need_known(&Val { ty: left, ..Val::never() }, left_span);
        }
        self.types.sum(left, right.ty)
    }

    /// The terms of a string, if printing each of them here is the same as printing it.
    pub(crate) fn printable_terms(&self, val: &Val) -> Option<Vec<Val>> {
        let Some(Parts::Terms(terms)) = val.parts.as_deref() else { return None };
        self.escapes_alike(terms.iter()).then(|| terms.clone())
    }

    /// Whether a sum joins text from its first `+` on.
    pub(crate) fn starts_with_text(&self, terms: &[(Val, Span)]) -> bool {
        let is_text = |term: &Val| term.ty != Ty::ABSENT && self.types.is_surely(term.ty, Kinds::TEXT);
        terms.iter().take(2).any(|(term, _)| is_text(term))
    }

    /// Markup among the terms escapes the others, whether or not this place does.
    pub(crate) fn escapes_alike<'v>(&self, mut terms: impl Iterator<Item = &'v Val>) -> bool {
        let escaping = self.env.escaping;
        escaping.auto || terms.all(|term| self.types.is_surely(term.ty, Kinds::PLAIN))
    }
}

fn fold_sum(left: &Val, right: &Val) -> Option<Val> {
    match (left.constant()?, right.constant()?) {
        (Constant::Integer(left), Constant::Integer(right)) => left.checked_add(*right).map(Val::integer),
        (Constant::String(left), Constant::String(right)) => {
            (left.len() + right.len() <= MAX_FOLDED).then(|| Val::string(format!("{left}{right}")))
        }
        _ => None,
    }
}

//! The way into every expression.

mod conversions;
mod evaluated;
mod fallbacks;
mod guards;
mod literals;
mod members;
mod names;
mod operators;
mod special;
mod sums;

use super::Evaluator;
use super::value::Val;
use crate::ir::{Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind};

impl<'t> Evaluator<'_, 't> {
    /// The value of an expression, which may be missing.
    pub(crate) fn evaluate(&mut self, expression: &'t Expr) -> Val {
        let first_part = self.notes.open().map(|notes| notes.fallbacks.len());
        let val = self.advising(|this| this.value_of(expression));
        if let Some(first_part) = first_part {
            self.note_fallback(expression, &val, first_part);
        }
        val
    }

    /// A value, which is advisory if one that went into it is.
    pub(crate) fn advising(&mut self, work: impl FnOnce(&mut Self) -> Val) -> Val {
        let outer = self.demands.set_advised(false);
        let mut val = work(self);
        val.is_advisory |= self.demands.set_advised(outer);
        self.demands.advise_if(val.is_advisory);
        val
    }

    fn value_of(&mut self, expression: &'t Expr) -> Val {
        let span = expression.span;
        match &expression.kind {
            ExprKind::Boolean(flag) => Val::boolean(*flag),
            ExprKind::Number(digits) => self.number_literal(digits, span),
            ExprKind::String(text) => Val::string(text.as_str()),
            ExprKind::Interpolated(parts) => {
                let terms = self.interpolated_terms(parts);
                self.sum_on_demand(terms, span)
            }
            ExprKind::Numeric { value, min_fraction, max_fraction } => {
                let number = self.evaluate_as(value, Self::number_of);
                let [least, most] = [min_fraction, max_fraction].map(|digits| Val::integer((*digits).into()));
                self.fallible(Ty::STR, Op::Fractional, &[&number, &least, &most], span)
            }
            ExprKind::Sequence(items) => {
                let items = items.iter().map(|item| self.required(item)).collect();
                self.sequence(items)
            }
            ExprKind::Hash(entries) => {
                let entry = |(key, value): &'t (Expr, Expr)| {
                    (self.evaluate_as(key, Self::text_of), self.required(value))
                };
                let entries = entries.iter().map(entry).collect();
                self.hash(entries)
            }
            ExprKind::Variable(name) => self.variable(name, span),
            ExprKind::Special(name) => self.special(name, span),
            ExprKind::Member { target, name } => self.member_expression(target, name),
            ExprKind::Index { target, key } => self.index_expression(target, key, span),
            ExprKind::Call { callee, arguments } => self.call_expression(callee, arguments, span),
            ExprKind::BuiltIn { .. } => {
                self.evaluated_text(expression).unwrap_or_else(|| self.built_in(expression))
            }
            ExprKind::Lambda { .. } => {
                self.mistake(Problem::new(span, "a lambda can only be given to `?filter` and its kin"))
            }
            ExprKind::Default { target, default } => self.default(target, default.as_deref()),
            ExprKind::Exists(target) => self.exists(target),
            ExprKind::Parenthesized(inner) => self.evaluate(inner),
            ExprKind::Not(operand) => {
                let operand = self.condition(operand);
                self.negation(&operand)
            }
            ExprKind::Sign { negative, operand } => self.sign(*negative, operand),
            ExprKind::Arithmetic { first, rest } => self.arithmetic(first, rest, span),
            ExprKind::Range { start, end } => self.range(start, end, span),
            ExprKind::Compare { left, operator, right } => self.comparison(left, *operator, right, span),
            ExprKind::And(operands) => self.logic(operands, false),
            ExprKind::Or(operands) => self.logic(operands, true),
        }
    }

    /// The value of an expression that must not be missing.
    pub(crate) fn required(&mut self, expression: &'t Expr) -> Val {
        let val = self.evaluate(expression);
        self.present(val, expression.span)
    }

    /// The value of an expression that may be missing, though not for a name that can never exist.
    pub(crate) fn argument(&mut self, expression: &'t Expr) -> Val {
        // FTL has no literal for a missing value, so templates use a variable that nobody defines.
        let is_null = matches!(&expression.kind, ExprKind::Variable(name) if name == "null");
        let val = self.evaluate(expression);
        if !is_null {
            self.notice_absence(&val);
        }
        val
    }

    /// A boolean that is not missing.
    pub(crate) fn condition(&mut self, expression: &'t Expr) -> Val {
        self.value_block(|this, _| match this.whole_match(expression) {
            Some(matches) => matches,
            None => this.evaluate_as(expression, Self::boolean_of),
        })
    }
}

//! Literals, and the way into every other expression.

use super::{Pass, Val};
use crate::infer::{Flag, Kinds, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, RangeEnd, Span};

impl<'t> Pass<'_, 't> {
    /// The value of an expression, which may be missing.
    pub(super) fn evaluate(&mut self, expression: &'t Expr) -> Val {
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
                let code = format!(
                    "fractional(&{}, {}, {min_fraction}, {max_fraction})",
                    self.code(&number),
                    self.settings()
                );
                self.fallible(Ty::STR, &code, span)
            }
            ExprKind::Sequence(items) => {
                let items: Vec<Val> = items.iter().map(|item| self.required(item)).collect();
                self.sequence(&items)
            }
            ExprKind::Hash(entries) => {
                let entry = |(key, value): &'t (Expr, Expr)| {
                    (self.evaluate_as(key, Self::text_of), self.required(value))
                };
                let entries: Vec<(Val, Val)> = entries.iter().map(entry).collect();
                self.hash(&entries)
            }
            ExprKind::Variable(name) => self.variable(name, span),
            ExprKind::Special(name) => self.special(name, span),
            ExprKind::Member { target, name } => self.member_expression(target, name),
            ExprKind::Index { target, key } => self.index_expression(target, key, span),
            ExprKind::Call { callee, arguments } => self.call_expression(callee, arguments, span),
            ExprKind::BuiltIn { .. } => self.built_in(expression),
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
    pub(super) fn required(&mut self, expression: &'t Expr) -> Val {
        let unfetched = self.unfetched(expression);
        self.fetch(unfetched, expression.span)
    }

    /// The value of an expression that may be missing, though not for a name that can never exist.
    pub(super) fn argument(&mut self, expression: &'t Expr) -> Val {
        // FTL has no literal for a missing value, so templates use a variable that nobody defines.
        let is_null = matches!(&expression.kind, ExprKind::Variable(name) if name == "null");
        let val = self.evaluate(expression);
        if !is_null {
            self.notice_absence(&val);
        }
        val
    }

    /// A `bool`.
    pub(super) fn condition(&mut self, expression: &'t Expr) -> Val {
        self.value_block(|pass, _| match pass.whole_match(expression) {
            Some(matches) => matches,
            None => pass.evaluate_as(expression, Self::boolean_of),
        })
    }

    fn number_literal(&mut self, digits: &str, span: Span) -> Val {
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        match format!("{whole}{fraction}").parse::<i64>() {
            Ok(number) if fraction.is_empty() => Val::integer(number),
            Ok(mantissa) if fraction.len() <= 18 => {
                Val::new(Ty::NUMBER, format!("Number::decimal({mantissa}, {})", fraction.len()))
            }
            _ => self.fallible(Ty::NUMBER, &format!("Number::parse({digits:?})"), span),
        }
    }

    /// The terms of which a string with interpolations is the sum.
    pub(super) fn interpolated_terms(&mut self, parts: &'t [Expr]) -> Vec<(Val, Span)> {
        let mut terms = vec![(Val::string(""), Span::default())];
        for part in parts {
            let val = self.term(part);
            self.need_printable(&val, part.span);
            terms.push((val, part.span));
        }
        terms
    }

    pub(super) fn sequence(&mut self, items: &[Val]) -> Val {
        let item = items.iter().fold(Ty::ABSENT, |ty, item| self.types().join(ty, item.ty));
        let gaps = items.iter().fold(Flag::NO, |gaps, item| self.types().or(gaps, item.can_be_missing()));
        let codes: Vec<String> = items.iter().map(|each| self.converted_option(each, item)).collect();
        self.list_of(item, gaps, &format!("Vec::from([{}])", codes.join(", ")))
    }

    /// A hash of keys that are literals or `Str`s.
    pub(super) fn hash(&mut self, entries: &[(Val, Val)]) -> Val {
        let entry = |(key, value): &(Val, Val)| {
            format!("({}, {})", self.converted(key, Ty::STR), self.optional_value(value))
        };
        let entries: Vec<String> = entries.iter().map(entry).collect();
        self.bind_value(Kinds::HASH, &format!("Value::hash([{}])", entries.join(", ")))
    }

    fn range(&mut self, start: &'t Expr, end: &'t RangeEnd, span: Span) -> Val {
        let (constructor, end) = match end {
            RangeEnd::Inclusive(end) => ("inclusive", Some(end)),
            RangeEnd::Exclusive(end) => ("exclusive", Some(end)),
            RangeEnd::Length(length) => ("limited", Some(length)),
            RangeEnd::Unbounded => ("unbounded", None),
        };
        let bound = |bound: &'t Expr| {
            let bound = self.evaluate_as(bound, Self::integer_of);
            self.code(&bound)
        };
        let bounds: Vec<String> = [start].into_iter().chain(end.map(|end| &**end)).map(bound).collect();
        self.fallible(Ty::RANGE, &format!("Range::{constructor}({})", bounds.join(", ")), span)
    }
}

/// An expression without the parentheses around it.
pub(super) fn bare(mut expression: &Expr) -> &Expr {
    while let ExprKind::Parenthesized(inner) = &expression.kind {
        expression = inner;
    }
    expression
}

//! Arithmetic, comparison and logic.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::Use;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Constant, FIRST, Flag, Kinds, Named, Op, Pairing, SECOND, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Arithmetic, Comparison, Expr, ExprKind, Span};
use std::cmp::Ordering;
use std::rc::Rc;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn arithmetic(&mut self, first: &'t Expr, rest: &'t [(Arithmetic, Expr)], span: Span) -> Val {
        let mut terms = vec![(self.term(first), first.span)];
        for (operator, operand) in rest {
            if *operator != Arithmetic::Add {
                let left_span = Span { end: terms.last().map_or(span.end, |(_, last)| last.end), ..span };
                let left = self.sum(std::mem::take(&mut terms), span);
                let left = if left.ty == Ty::INT { left } else { self.number_of(&left, left_span) };
                let right = self.required(operand);
                let whole = Span { end: operand.span.end, ..span };
                terms.push((
                    self.calculate(*operator, (&left, left_span), (&right, operand.span), whole),
                    whole,
                ));
            } else {
                terms.push((self.term(operand), operand.span));
            }
        }
        self.sum_on_demand(terms, span)
    }

    /// An operator that takes numbers only.
    pub(crate) fn calculate(
        &mut self,
        operator: Arithmetic,
        left: (&Val, Span),
        right: (&Val, Span),
        span: Span,
    ) -> Val {
        let fold = |(left, right): (i64, i64)| match operator {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Divide => None,
            Arithmetic::Remainder => left.checked_rem(right),
        };
        if let Some(folded) = left.0.as_integer().zip(right.0.as_integer()).and_then(fold) {
            return Val::integer(folded);
        }
        let [left, right] = [left, right].map(|(val, span)| self.number_of(val, span));
        self.fallible(Ty::NUMBER, Op::Calculate(operator), &[&left, &right], span)
    }

    pub(super) fn sign(&mut self, negative: bool, operand: &'t Expr) -> Val {
        let val = self.required(operand);
        if let Some(number) =
            val.as_integer().and_then(|number| if negative { number.checked_neg() } else { Some(number) })
        {
            return Val::integer(number);
        }
        let number = self.number_of(&val, operand.span);
        if negative { self.bind(Ty::NUMBER, Op::Negate, &[&number]) } else { number }
    }

    pub(super) fn comparison(
        &mut self,
        left: &'t Expr,
        operator: Comparison,
        right: &'t Expr,
        span: Span,
    ) -> Val {
        let is_strictly_below = matches!(operator, Comparison::Less | Comparison::GreaterOrEqual);
        let bound =
            if let ExprKind::Number(digits) = &bare(right).kind { digits.parse::<i32>().ok() } else { None };
        let left_val = bound
            .map(|bound| i64::from(bound) + i64::from(!is_strictly_below))
            .and_then(|limit| self.size_up_to(left, limit).or_else(|| self.length_up_to(left, limit)));
        let left_val = left_val.unwrap_or_else(|| self.required(left));
        let right_val = self.required(right);
        self.compare((&left_val, left.span), operator, (&right_val, right.span), span)
    }

    /// If the expression is a `?length`, counts that, but no further than `limit`.
    fn length_up_to(&mut self, expression: &'t Expr, limit: i64) -> Option<Val> {
        let used = Use::of(expression).filter(|used| used.name() == "length" && !used.is_called)?;
        let text = self.evaluate_as(used.target, Self::text_of);
        Some(self.bind(Ty::INT, Op::LengthUpTo, &[&text, &Val::integer(limit)]))
    }

    pub(crate) fn compare(
        &mut self,
        left: (&Val, Span),
        operator: Comparison,
        right: (&Val, Span),
        span: Span,
    ) -> Val {
        let is_equality = matches!(operator, Comparison::Equal | Comparison::NotEqual);
        let order = match (left.0.constant(), right.0.constant()) {
            (Some(Constant::Integer(left)), Some(Constant::Integer(right))) => Some(left.cmp(right)),
            (Some(Constant::String(left)), Some(Constant::String(right))) if is_equality => {
                Some(left.cmp(right))
            }
            (Some(Constant::Boolean(left)), Some(Constant::Boolean(right))) if is_equality => {
                Some(left.cmp(right))
            }
            _ => None,
        };
        if let Some(order) = order {
            return Val::boolean(holds(operator, order));
        }
        let (same, advice) = match is_equality {
            true => (
                Kinds::PLAIN,
                "both sides must be strings, numbers, booleans or dates; `?c` and `?number` convert",
            ),
            false => (Kinds::NUMBER | Kinds::DATE, "only two numbers or two dates have an order"),
        };
        let comparable = self.types.pairs(left.0.ty, right.0.ty, Pairing { same, mixed: None });
        self.check(comparable, [Named::Type(left.0.ty), Named::Type(right.0.ty)], |this| {
            let (left, right) = (this.env.quote(left.1), this.env.quote(right.1));
            Problem::new(
                span,
                format!("cannot compare `{left}`, which is {FIRST}, with `{right}`, which is {SECOND}"),
            )
            .advice(advice)
        });
        self.need_known(left.0, left.1);
        self.need_known(right.0, right.1);
        if left.0.ty == Ty::INT && right.0.ty == Ty::INT {
            return self.pure(Ty::BOOL, Op::CompareIntegers(operator), &[left.0, right.0]);
        }
        let order = self.fallible(Ty::INT, Op::Compare(operator), &[left.0, right.0], span);
        self.pure(Ty::BOOL, Op::Holds(operator), &[&order])
    }

    pub(crate) fn negation(&mut self, operand: &Val) -> Val {
        if let Some(flag) = operand.as_boolean() {
            return Val::boolean(!flag);
        }
        let truth = [operand.consequence(true), operand.consequence(false)];
        Val { truth: Some(Rc::new(truth)), ..self.bind(Ty::BOOL, Op::Not, &[operand]) }
    }

    /// `&&`, or `||` if it is `true` that decides.
    pub(super) fn logic(&mut self, operands: &'t [Expr], deciding: bool) -> Val {
        let (mut decided, mut undecided) = (Consequence::only_if(Flag::NO), Consequence::only_if(Flag::YES));
        let val = self.value_block(|this, block| {
            for operand in operands {
                if this.is_reachable() {
                    let val = this.condition(operand);
                    let (stops, goes_on) = (val.consequence(deciding), val.consequence(!deciding));
                    let stops = this.types.and(undecided.possible, stops.possible);
                    decided.possible = this.types.or(decided.possible, stops);
                    undecided.possible = this.types.and(undecided.possible, goes_on.possible);
                    undecided.present.extend(goes_on.present);
                    this.branch(&val, deciding, |this| this.leave(block, Some(Val::boolean(deciding))));
                }
            }
            Val::boolean(!deciding)
        });
        Val {
            truth: Some(Rc::new(if deciding { [undecided, decided] } else { [decided, undecided] })),
            ..val
        }
    }
}

fn holds(operator: Comparison, order: Ordering) -> bool {
    match operator {
        Comparison::Equal => order.is_eq(),
        Comparison::NotEqual => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::GreaterOrEqual => order.is_ge(),
    }
}

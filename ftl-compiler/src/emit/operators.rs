//! Arithmetic, comparison and logic.

use super::checks::{FIRST, Named, SECOND};
use super::expressions::bare;
use super::val::Consequence;
use super::{Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Pairing, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Arithmetic, Comparison, Expr, ExprKind, Span};
use std::cmp::Ordering;
use std::rc::Rc;

/// Longer constant strings are joined at run time, so that doubling one cannot exhaust the compiler.
const MAX_FOLDED: usize = 4096;

impl<'t> Pass<'_, 't> {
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
    pub(super) fn calculate(
        &mut self,
        operator: Arithmetic,
        left: (&Val, Span),
        right: (&Val, Span),
        span: Span,
    ) -> Val {
        let (method, fold): (_, fn(i64, i64) -> Option<i64>) = match operator {
            Arithmetic::Add => ("add", i64::checked_add),
            Arithmetic::Subtract => ("subtract", i64::checked_sub),
            Arithmetic::Multiply => ("multiply", i64::checked_mul),
            Arithmetic::Divide => ("divide", |_, _| None),
            Arithmetic::Remainder => ("remainder", i64::checked_rem),
        };
        if let Some(folded) =
            left.0.as_integer().zip(right.0.as_integer()).and_then(|(left, right)| fold(left, right))
        {
            return Val::integer(folded);
        }
        let [left, right] = [left, right].map(|(val, span)| {
            let number = self.number_of(val, span);
            self.code(&number)
        });
        let code = format!("Number::{method}(&{left}, &{right}, {})", self.settings());
        self.fallible(Ty::NUMBER, &code, span)
    }

    /// Adds terms from the left, with one accumulator for as long as one type can hold the sum.
    pub(super) fn sum(&mut self, terms: Vec<(Val, Span)>, span: Span) -> Val {
        let mut terms = terms.into_iter().peekable();
        let Some((mut total, first_span)) = terms.next() else { return Val::missing() };
        while let Some((term, term_span)) = terms.next() {
            if let Some(folded) = fold_sum(&total, &term) {
                total = folded;
                continue;
            }
            let mut ty = self.sum_type(total.ty, (&term, term_span), first_span);
            let mut run = vec![(term, term_span)];
            while let Some((next, next_span)) = terms.peek()
                && let wider = self.sum_type(ty, (next, *next_span), first_span)
                && self.types().holds(wider, ty)
            {
                ty = wider;
                run.extend(terms.next());
            }
            total = self.accumulate(total, ty, run, span);
        }
        total
    }

    fn accumulate(&mut self, start: Val, ty: Ty, mut terms: Vec<(Val, Span)>, span: Span) -> Val {
        let suffix = terms.last().map(|(last, _)| last.known_ends().1).unwrap_or_default();
        let ends = Some(Rc::new((start.known_ends().0, suffix)));
        let start = if self.types().is_text_sum(ty) && !self.types().holds(ty, start.ty) {
            terms.insert(0, (start, span));
            Val::string("")
        } else {
            start
        };
        let name = self.name("t");
        emit!(self, "let mut {name} = {}.adopt(&{});", self.witness(ty), self.code(&start));
        for (term, span) in terms {
            let code = format!("Total::add(&mut {name}, {}, &{})", self.settings(), self.code(&term));
            self.run(&code, span);
        }
        Val { ends, ..Val::new(ty, name) }
    }

    /// Checks that a term can be added, and gives the type of the sum.
    pub(super) fn sum_type(&mut self, left: Ty, (right, span): (&Val, Span), left_span: Span) -> Ty {
        let mixed = Some(self.textual() | Kinds::MARKUP);
        let holds =
            self.types().pairs(left, right.ty, Pairing { same: Kinds::SEQUENCE | Kinds::HASH, mixed });
        // The terms of an interpolated string have no left side, and have been checked already.
        if left_span != Span::default() {
            self.check(holds, [Named::Type(right.ty), Named::Type(left)], |pass| {
                let message = format!(
                    "`{}` is {FIRST}, so it cannot be added to what is before it, which is {SECOND}",
                    pass.quote(span)
                );
                Problem::new(span, message)
                    .advice("`+` adds numbers, and joins text, sequences or hashes; a boolean needs `?c`")
            });
            self.need_known(right, span);
            self.need_known(&Val::new(left, ""), left_span);
        }
        self.types().sum(left, right.ty)
    }

    pub(super) fn sign(&mut self, negative: bool, operand: &'t Expr) -> Val {
        let val = self.required(operand);
        if let Some(number) =
            val.as_integer().and_then(|number| if negative { number.checked_neg() } else { Some(number) })
        {
            return Val::integer(number);
        }
        let number = self.number_of(&val, operand.span);
        let code = format!("Number::negate(&{})", self.code(&number));
        if negative { self.bind(Ty::NUMBER, &code) } else { number }
    }

    pub(super) fn comparison(
        &mut self,
        left: &'t Expr,
        operator: Comparison,
        right: &'t Expr,
        span: Span,
    ) -> Val {
        let is_strictly_below = matches!(operator, Comparison::Less | Comparison::GreaterOrEqual);
        let left_val = match &bare(right).kind {
            ExprKind::Number(digits) => digits
                .parse::<i32>()
                .ok()
                .and_then(|bound| self.size_up_to(left, i64::from(bound) + i64::from(!is_strictly_below))),
            _ => None,
        };
        let left_val = left_val.unwrap_or_else(|| self.required(left));
        let right_val = self.required(right);
        self.compare((&left_val, left.span), operator, (&right_val, right.span), span)
    }

    pub(super) fn compare(
        &mut self,
        left: (&Val, Span),
        operator: Comparison,
        right: (&Val, Span),
        span: Span,
    ) -> Val {
        let (method, holds): (_, fn(Ordering) -> bool) = match operator {
            Comparison::Equal => ("is_eq", Ordering::is_eq),
            Comparison::NotEqual => ("is_ne", Ordering::is_ne),
            Comparison::Less => ("is_lt", Ordering::is_lt),
            Comparison::LessOrEqual => ("is_le", Ordering::is_le),
            Comparison::Greater => ("is_gt", Ordering::is_gt),
            Comparison::GreaterOrEqual => ("is_ge", Ordering::is_ge),
        };
        let is_equality = matches!(operator, Comparison::Equal | Comparison::NotEqual);
        match (left.0.constant(), right.0.constant()) {
            (Some(Constant::Integer(left)), Some(Constant::Integer(right))) => {
                return Val::boolean(holds(left.cmp(right)));
            }
            (Some(Constant::String(left)), Some(Constant::String(right))) if is_equality => {
                return Val::boolean(holds(left.cmp(right)));
            }
            (Some(Constant::Boolean(left)), Some(Constant::Boolean(right))) if is_equality => {
                return Val::boolean(holds(left.cmp(right)));
            }
            _ => {}
        }
        let (relation, same, advice) = match is_equality {
            true => (
                "Equality",
                Kinds::PLAIN,
                "both sides must be strings, numbers, booleans or dates; `?c` and `?number` convert",
            ),
            false => ("Order", Kinds::NUMBER | Kinds::DATE, "only two numbers or two dates have an order"),
        };
        let comparable = self.types().pairs(left.0.ty, right.0.ty, Pairing { same, mixed: None });
        self.check(comparable, [Named::Type(left.0.ty), Named::Type(right.0.ty)], |pass| {
            let (left, right) = (pass.quote(left.1), pass.quote(right.1));
            Problem::new(
                span,
                format!("cannot compare `{left}`, which is {FIRST}, with `{right}`, which is {SECOND}"),
            )
            .advice(advice)
        });
        let [left, right] = [left, right].map(|(val, span)| {
            self.need_known(val, span);
            self.code(val)
        });
        let code = format!("compare(&{left}, &{right}, {}, Relation::{relation})", self.settings());
        Val::new(Ty::BOOL, format!("{}.{method}()", self.unwrap(&code, span)))
    }

    pub(super) fn negation(&mut self, operand: &Val) -> Val {
        if let Some(flag) = operand.as_boolean() {
            return Val::boolean(!flag);
        }
        let truth = [operand.consequence(true), operand.consequence(false)];
        let code = format!("!{}", self.code(operand));
        Val { truth: Some(Rc::new(truth)), ..self.bind(Ty::BOOL, &code) }
    }

    /// `&&`, or `||` if it is `true` that decides.
    pub(super) fn logic(&mut self, operands: &'t [Expr], deciding: bool) -> Val {
        let mut decided = Consequence { possible: Flag::NO, present: Vec::new() };
        let mut undecided = Consequence { possible: Flag::YES, present: Vec::new() };
        let val = self.value_block(|pass, block| {
            for operand in operands {
                if pass.is_reachable() {
                    let val = pass.condition(operand);
                    let (stops, goes_on) = (val.consequence(deciding), val.consequence(!deciding));
                    let stops = pass.types().and(undecided.possible, stops.possible);
                    decided.possible = pass.types().or(decided.possible, stops);
                    undecided.possible = pass.types().and(undecided.possible, goes_on.possible);
                    undecided.present.extend(goes_on.present);
                    pass.branch(&val, deciding, |pass| pass.leave(block, Some(Val::boolean(deciding))));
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

fn fold_sum(left: &Val, right: &Val) -> Option<Val> {
    match (left.constant()?, right.constant()?) {
        (Constant::Integer(left), Constant::Integer(right)) => left.checked_add(*right).map(Val::integer),
        (Constant::String(left), Constant::String(right)) => {
            (left.len() + right.len() <= MAX_FOLDED).then(|| Val::string(format!("{left}{right}")))
        }
        _ => None,
    }
}

//! Evaluates the expressions that the parser itself needs the value of.

use crate::ast::{Arithmetic, Comparison, Expr, ExprKind};
use crate::error::{Error, Result, error};

#[derive(PartialEq)]
pub(super) enum Constant {
    Boolean(bool),
    String(String),
    Hash(Vec<(Constant, Constant)>),
    /// A number as it is written.
    Number(String),
    /// A sequence or a calculated number, whose value nothing at this stage needs.
    Other,
}

pub(super) fn evaluate(expr: &Expr) -> Result<Constant> {
    let all = |operands: &[Expr]| operands.iter().map(evaluate).collect::<Result<Vec<_>>>();
    Ok(match &expr.kind {
        ExprKind::Boolean(value) => Constant::Boolean(*value),
        ExprKind::String(value) => Constant::String(value.clone()),
        ExprKind::Number(digits) => Constant::Number(digits.clone()),
        ExprKind::Parenthesized(inner) => evaluate(inner)?,
        ExprKind::Sequence(items) => all(items).map(|_| Constant::Other)?,
        ExprKind::Sign { operand, .. } => evaluate(operand).map(|_| Constant::Other)?,
        ExprKind::Hash(entries) => Constant::Hash(
            entries
                .iter()
                .map(|(key, value)| Ok((evaluate(key)?, evaluate(value)?)))
                .collect::<Result<_>>()?,
        ),
        ExprKind::Not(operand) => Constant::Boolean(evaluate(operand)? == Constant::Boolean(false)),
        ExprKind::And(operands) => Constant::Boolean(!all(operands)?.contains(&Constant::Boolean(false))),
        ExprKind::Or(operands) => Constant::Boolean(all(operands)?.contains(&Constant::Boolean(true))),
        ExprKind::Compare {
            left,
            operator: operator @ (Comparison::Equal | Comparison::NotEqual),
            right,
        } => Constant::Boolean((evaluate(left)? == evaluate(right)?) == (*operator == Comparison::Equal)),
        ExprKind::Arithmetic { first, rest } => {
            rest.iter().try_fold(evaluate(first)?, |left, (operator, right)| {
                evaluate(right).map(|right| combine(left, *operator, right))
            })?
        }
        _ => return Err(not_constant(expr)),
    })
}

fn combine(left: Constant, operator: Arithmetic, right: Constant) -> Constant {
    match (left, operator, right) {
        (Constant::String(left), Arithmetic::Add, Constant::String(right)) => Constant::String(left + &right),
        (Constant::Hash(mut left), Arithmetic::Add, Constant::Hash(right)) => {
            left.extend(right);
            Constant::Hash(left)
        }
        _ => Constant::Other,
    }
}

fn not_constant(expr: &Expr) -> Error {
    error(expr.span, "this must be a constant, as it is needed to parse the template")
        .help("write a literal, such as `\"HTML\"` or `true`")
}

pub(super) fn string(expr: &Expr, what: &str) -> Result<String> {
    match evaluate(expr)? {
        Constant::String(value) => Ok(value),
        _ => Err(error(expr.span, format!("{what} must be a string"))),
    }
}

/// A boolean, or one of the words that old templates use for one.
pub(super) fn boolean(expr: &Expr, what: &str) -> Result<bool> {
    let value = match evaluate(expr)? {
        Constant::Boolean(value) => Some(value),
        Constant::String(word) => match word.to_ascii_lowercase().as_str() {
            "true" | "t" | "yes" | "y" => Some(true),
            "false" | "f" | "no" | "n" => Some(false),
            _ => None,
        },
        _ => None,
    };
    value.ok_or_else(|| error(expr.span, format!("{what} must be `true` or `false`")))
}

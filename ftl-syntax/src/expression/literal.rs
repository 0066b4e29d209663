//! Refuses literals that an operator can never take.

use super::Reader;
use crate::ast::{Expr, ExprKind};
use crate::error::error;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Literal {
    Boolean,
    Number,
    String,
    Sequence,
    Hash,
}

impl Literal {
    pub fn of(expr: &Expr) -> Option<Self> {
        Some(match expr.kind {
            ExprKind::Boolean(_) => Self::Boolean,
            ExprKind::Number(_) => Self::Number,
            ExprKind::String(_) | ExprKind::Interpolated(_) => Self::String,
            ExprKind::Sequence(_) => Self::Sequence,
            ExprKind::Hash(_) => Self::Hash,
            _ => return None,
        })
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Boolean => "a boolean",
            Self::Number => "a number",
            Self::String => "a string",
            Self::Sequence => "a sequence",
            Self::Hash => "a hash",
        }
    }
}

impl Reader<'_> {
    /// Reports a literal other than `wanted`. Returns whether the operand passed.
    pub(super) fn require_literal(&mut self, operand: &Expr, wanted: Literal, operator: &str) -> bool {
        let Some(found) = Literal::of(operand).filter(|found| *found != wanted) else { return true };
        let help = match (wanted, found) {
            (Literal::Number, Literal::String) => {
                Some("remove the quotes, or convert the string with `?number`; strings have no order")
            }
            (Literal::Boolean, _) => {
                Some("compare it with something; for a default value, write `value!default`")
            }
            _ => None,
        };
        let message = format!("`{operator}` needs {}, but this is {}", wanted.noun(), found.noun());
        self.context.report(error(operand.span, message).maybe_help(help));
        false
    }

    /// Reports a literal of a `refused` type. Returns whether the operand passed.
    pub(super) fn refuse_literals(&mut self, operand: &Expr, refused: &[Literal], operator: &str) -> bool {
        let Some(found) = Literal::of(operand).filter(|found| refused.contains(found)) else { return true };
        let help = match operator {
            "." => Some("a built-in follows a `?`, as in `\"text\"?length`"),
            "${…}" => Some("print the items with `<#list>` or `?join(\", \")`"),
            "==" | "=" | "!=" => Some("to test whether it is empty, use `?has_content`"),
            _ => None,
        };
        let message = format!("`{operator}` cannot be applied to {}", found.noun());
        self.context.report(error(operand.span, message).maybe_help(help));
        false
    }
}

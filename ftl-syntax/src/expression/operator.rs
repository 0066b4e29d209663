//! Prefix and infix operators.

use super::literal::Literal;
use super::{Kind, Reader, starts_expression};
use crate::ast::{Arithmetic, Comparison, Expr, ExprKind, RangeEnd};
use crate::error::Result;

/// Precedence, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Or,
    And,
    Equality,
    Relation,
    Range,
    Sum,
    Product,
    Prefix,
    Operand,
}

impl Level {
    fn of(kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Or => Self::Or,
            Kind::And => Self::And,
            Kind::Equals | Kind::Compare(Comparison::Equal | Comparison::NotEqual) => Self::Equality,
            Kind::Compare(_) => Self::Relation,
            Kind::Range | Kind::RangeExclusive | Kind::RangeLength => Self::Range,
            Kind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Self::Sum,
            Kind::Arithmetic(_) => Self::Product,
            _ => return None,
        })
    }
}

impl Reader<'_> {
    /// Reads an expression whose operators bind at least as tightly as `loosest`.
    pub(super) fn child(&mut self, loosest: Level) -> Result<Expr> {
        let deepest_sibling = std::mem::take(&mut self.deepest);
        self.descend()?;
        let mut left = match self.kind() {
            Kind::Bang | Kind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract)
                if loosest <= Level::Prefix =>
            {
                self.prefixed()
            }
            _ => self.operand(),
        }?;
        // Each level is applied once: it either takes a whole run, or does not chain (`a < b < c`).
        let mut applied = Level::Prefix;
        while let Some(level) = Level::of(self.kind()).filter(|level| (loosest..applied).contains(level)) {
            self.sink()?;
            left = self.infix(left, level)?;
            applied = level;
        }
        self.depth -= 1;
        self.deepest = self.deepest.max(deepest_sibling);
        Ok(left)
    }

    /// `!` may be repeated, but a sign stands alone.
    fn prefixed(&mut self) -> Result<Expr> {
        let (start, operator) = (self.span(), self.kind());
        self.advance();
        let is_repeated = operator == Kind::Bang && self.kind() == Kind::Bang;
        let operand = Box::new(self.child(if is_repeated { Level::Prefix } else { Level::Operand })?);
        let kind = match operator {
            Kind::Arithmetic(sign) => ExprKind::Sign { negative: sign == Arithmetic::Subtract, operand },
            _ => ExprKind::Not(operand),
        };
        Ok(self.node(start, kind))
    }

    fn infix(&mut self, left: Expr, level: Level) -> Result<Expr> {
        let start = left.span;
        let kind = match level {
            Level::Or => self.logical(left, Level::And).map(ExprKind::Or),
            Level::And => self.logical(left, Level::Equality).map(ExprKind::And),
            Level::Equality | Level::Relation => self.comparison(left, level),
            Level::Range => self.range(left),
            _ => self.arithmetic(left, level),
        }?;
        Ok(self.node(start, kind))
    }

    fn logical(&mut self, first: Expr, tighter: Level) -> Result<Vec<Expr>> {
        let (operator, symbol) = (self.kind(), self.text());
        let mut operands = vec![first];
        while self.eat(operator) {
            operands.push(self.child(tighter)?);
        }
        for operand in &operands {
            self.require_literal(operand, Literal::Boolean, symbol);
        }
        Ok(operands)
    }

    fn comparison(&mut self, left: Expr, level: Level) -> Result<ExprKind> {
        let symbol = self.text();
        let operator = if let Kind::Compare(operator) = self.kind() { operator } else { Comparison::Equal };
        self.advance();
        let right = self.child(if level == Level::Equality { Level::Relation } else { Level::Range })?;
        self.check_compared(&left, &right, level, symbol);
        Ok(ExprKind::Compare { left: Box::new(left), operator, right: Box::new(right) })
    }

    fn check_compared(&mut self, left: &Expr, right: &Expr, level: Level, symbol: &str) {
        // Two wrong sides are one mistake.
        [left, right].into_iter().all(|side| match level {
            Level::Equality => self.refuse_literals(side, &[Literal::Sequence, Literal::Hash], symbol),
            _ => self.require_literal(side, Literal::Number, symbol),
        });
    }

    fn range(&mut self, start: Expr) -> Result<ExprKind> {
        let (operator, symbol) = (self.kind(), self.text());
        self.require_literal(&start, Literal::Number, symbol);
        self.advance();
        let end = if operator == Kind::Range && !starts_expression(self.kind()) {
            RangeEnd::Unbounded
        } else {
            let end = Box::new(self.child(Level::Sum)?);
            self.require_literal(&end, Literal::Number, symbol);
            match operator {
                Kind::RangeExclusive => RangeEnd::Exclusive(end),
                Kind::RangeLength => RangeEnd::Length(end),
                _ => RangeEnd::Inclusive(end),
            }
        };
        Ok(ExprKind::Range { start: Box::new(start), end })
    }

    fn arithmetic(&mut self, first: Expr, level: Level) -> Result<ExprKind> {
        let mut rest = Vec::new();
        while let Kind::Arithmetic(operator) = self.kind()
            && Level::of(self.kind()) == Some(level)
        {
            let symbol = self.text();
            self.advance();
            let operand = self.child(if level == Level::Sum { Level::Product } else { Level::Prefix })?;
            if operator != Arithmetic::Add {
                if rest.is_empty() {
                    self.require_literal(&first, Literal::Number, symbol);
                }
                self.require_literal(&operand, Literal::Number, symbol);
            }
            rest.push((operator, operand));
        }
        Ok(ExprKind::Arithmetic { first: Box::new(first), rest })
    }
}

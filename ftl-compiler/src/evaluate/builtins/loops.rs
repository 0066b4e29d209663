//! The built-ins of loop variables.

use super::Use;
use crate::evaluate::Evaluator;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::Val;
use crate::ir::{Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind};
use ftl_syntax::builtins::Type;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn loop_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let (ExprKind::Variable(name), Type::LoopVariable) = (&bare(used.target).kind, used.built_in.operand)
        else {
            return None;
        };
        let position =
            self.env.visible_locals().find_map(|local| local.position.filter(|_| *local.name == **name));
        let Some(position) = position else {
            let problem =
                Problem::new(used.target.span, format!("no running loop has the variable `{name}`"));
            return Some(self.mistake(problem));
        };
        let index = position.index();
        Some(match used.name() {
            "has_next" => position.has_next(),
            "is_last" => self.negation(&position.has_next()),
            "index" => index,
            "item_cycle" => self.item_cycle(&index, used.arguments),
            "counter" => self.pure(Ty::INT, Op::Successor, &[&index]),
            "is_first" => self.pure(Ty::BOOL, Op::IsBetween(0, 0), &[&index]),
            "is_odd_item" => self.is_turn(&index, 0, 2),
            "is_even_item" => self.is_turn(&index, 1, 2),
            name => self.bind(Ty::LITERAL, Op::Parity { is_capital: name == "item_parity_cap" }, &[&index]),
        })
    }

    fn is_turn(&mut self, index: &Val, turn: i64, count: usize) -> Val {
        let remainder = self.pure(Ty::INT, Op::Turn(count as i64), &[index]);
        self.pure(Ty::BOOL, Op::IsBetween(turn, turn), &[&remainder])
    }

    fn item_cycle(&mut self, index: &Val, values: &'t [Expr]) -> Val {
        let values: Vec<Val> = values.iter().map(|value| self.argument(value)).collect();
        self.value_block(|this, block| {
            for (turn, value) in (0..).zip(&values).skip(1) {
                let is_its_turn = this.is_turn(index, turn, values.len());
                this.branch(&is_its_turn, true, |this| this.leave(block, Some(value.clone())));
            }
            values[0].clone()
        })
    }
}

//! Removes what is made and never used: a literal whose parts served instead, a loop's position, and
//! a string whose terms were printed one by one.

use super::uses::Uses;
use crate::ir::{Constant, Failing, Local, Op, Operand, Operation, Statement, Term, Ty};
use std::collections::HashMap;

pub(super) fn remove(body: &mut Vec<Statement>) {
    let mut uses = Uses::of(body);
    discount_additions(body, &mut uses);
    sweep(body, &mut uses, &mut HashMap::new());
}

/// Adding to a string is no use of it.
fn discount_additions(body: &mut [Statement], uses: &mut Uses) {
    for statement in body {
        if let Statement::Let { operation: Operation { op: Op::AddText, operands }, .. } = statement {
            operands[0].each_use(&mut |total| uses.remove(total));
        } else if let Some(inner) = statement.body_mut() {
            discount_additions(inner, uses);
        }
    }
}

/// Goes backwards, so that a removal has its effect on what comes before. `tests` counts the uses
/// that only ask whether a value is there.
fn sweep(body: &mut Vec<Statement>, uses: &mut Uses, tests: &mut HashMap<Local, u32>) {
    body.reverse();
    body.retain_mut(|statement| {
        if let Some(inner) = statement.body_mut() {
            sweep(inner, uses, tests);
        }
        match statement {
            Statement::Require { local, value, .. } if uses.count(*local) == 0 => {
                value.as_local().into_iter().for_each(|tested| *tests.entry(tested).or_default() += 1);
            }
            Statement::Let { local: Some(local), operation, .. }
                if tests.get(local) == Some(&uses.count(*local)) =>
            {
                pick_presence(operation, uses);
            }
            _ => {}
        }
        let is_kept = is_needed(statement, uses);
        if !is_kept {
            statement.each_use(&mut |local| uses.remove(local));
        }
        is_kept
    });
    body.reverse();
}

/// Makes a pick say only whether it found something, so that its choices need not be built.
fn pick_presence(Operation { op, operands }: &mut Operation, uses: &mut Uses) {
    let (Op::Pick(ty), [_, choices @ ..]) = (op, &mut operands[..]) else { return };
    if choices.iter().all(|choice| choice.is_missing() || !choice.is_optional) {
        *ty = Ty::BOOL;
        for choice in choices.iter_mut().filter(|choice| !choice.is_missing()) {
            choice.each_use(&mut |local| uses.remove(local));
            *choice =
                Operand { term: Term::Constant(Constant::Boolean(true)), ty: Ty::BOOL, is_optional: false };
        }
    }
}

fn is_needed(statement: &mut Statement, uses: &Uses) -> bool {
    match statement {
        Statement::Let { operation: Operation { op: op @ Op::AddText, operands }, .. } => {
            if operands[0].as_local().is_some_and(|total| uses.count(total) > 0) {
                return true;
            }
            // The string is not built, but a term that it would refuse must still fail here.
            *op = Op::CheckTerm;
            operands.remove(0);
            ![Ty::INT, Ty::NUMBER, Ty::LITERAL, Ty::STR, Ty::DATE, Ty::COMPUTER].contains(&operands[0].ty)
        }
        Statement::Let { local: Some(local), operation, failing: Failing::Never } => {
            uses.count(*local) > 0 || operation.op.has_effect()
        }
        _ => true,
    }
}

//! Marks the homes that a routine uses and does not declare. Only those need to be cells.

use crate::ir::{Closure, ClosureKind, Home, Local, Op, Operation, Statement};
use std::collections::HashMap;

pub(super) fn mark_shared(body: &mut [Statement], homes: &mut HashMap<Local, Home>) {
    mark(body, None, &mut HashMap::new(), homes);
}

/// `owners` has, for each home that has been declared, the routine that did so.
fn mark(
    body: &mut [Statement],
    routine: Option<Local>,
    owners: &mut HashMap<Local, Option<Local>>,
    homes: &mut HashMap<Local, Home>,
) {
    for statement in body {
        match statement {
            Statement::Declare(home) => drop(owners.insert(*home, routine)),
            Statement::Store { home, .. }
            | Statement::Let { operation: Operation { op: Op::Load(home), .. }, .. } => {
                if let Some(found) = homes.get_mut(home) {
                    found.is_shared |= owners.get(home) != Some(&routine);
                }
            }
            Statement::Closure(Closure { kind: ClosureKind::Routine { .. }, local, body, .. }) => {
                mark(body, Some(*local), owners, homes);
            }
            _ => statement.body_mut().into_iter().for_each(|inner| mark(inner, routine, owners, homes)),
        }
    }
}

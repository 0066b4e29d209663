//! Moves each routine from its first call outwards, as far as the locals that it uses allow.
//!
//! Every call sees those locals, so every call then sees the routine.

use crate::ir::{Closure, ClosureKind, Local, Statement};
use std::collections::HashSet;

/// A routine on its way out, and the locals that it uses.
type Rising = (Statement, Vec<Local>);

pub(super) fn routines(body: &mut Vec<Statement>) {
    if has_routine(body) {
        settle(body, None);
    }
}

fn is_routine(statement: &Statement) -> bool {
    matches!(statement, Statement::Closure(Closure { kind: ClosureKind::Routine { .. }, .. }))
}

fn has_routine(body: &mut [Statement]) -> bool {
    body.iter_mut().any(|statement| {
        is_routine(statement) || statement.body_mut().is_some_and(|inner| has_routine(inner))
    })
}

/// Gives the routines that leave a body. `bound` is what its construct names; a function keeps all.
fn settle(body: &mut Vec<Statement>, bound: Option<Vec<Local>>) -> Vec<Rising> {
    let (keeps_all, mut bound) = (bound.is_none(), bound.into_iter().flatten().collect::<HashSet<_>>());
    let mut leaving = Vec::new();
    for mut statement in std::mem::take(body) {
        let within = statement.binds_within();
        let mut rising = statement.body_mut().map(|inner| settle(inner, Some(within))).unwrap_or_default();
        let mut staying = None;
        if is_routine(&statement) {
            let mut used = Vec::new();
            statement.each_use_within(&mut |local| used.push(local));
            rising.push((statement, used));
        } else {
            staying = Some(statement);
        }
        for (routine, used) in rising {
            if keeps_all || used.iter().any(|local| bound.contains(local)) {
                bound.extend(routine.binds());
                body.push(routine);
            } else {
                leaving.push((routine, used));
            }
        }
        bound.extend(staying.as_ref().and_then(Statement::binds));
        body.extend(staying);
    }
    leaving
}

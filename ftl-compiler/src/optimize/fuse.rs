//! Makes one statement of a read and its only use. What rustc spends goes by the statement.

use super::uses::Uses;
use crate::ir::{Failing, Failure, Local, Op, Operand, Operation, Print, Statement, Style, Term};

pub(super) fn reads(body: &mut Vec<Statement>) {
    let uses = Uses::of(body);
    fuse(body, &uses);
}

fn fuse(body: &mut Vec<Statement>, uses: &Uses) {
    for mut statement in std::mem::take(body) {
        if let Some(inner) = statement.body_mut() {
            fuse(inner, uses);
        } else if let Some(Statement::Let { local: Some(read), operation, failing }) = body.last()
            && is_read(operation)
            && uses.count(*read) == 1
            && absorb(&mut statement, *read, operation, *failing)
        {
            body.pop();
        }
        body.push(statement);
    }
}

/// Whether an operation gives an optional value, and its error may be placed where its path starts.
fn is_read(Operation { op, operands }: &Operation) -> bool {
    match op {
        Op::Member(_) | Op::Entry | Op::DynamicMember | Op::Keyed | Op::DynamicKeyed => true,
        Op::RootEntry(_) => true,
        Op::Method(_) | Op::MethodByName => operands[0].term == Term::Root,
        _ => false,
    }
}

/// Moves a read into the statement that uses its result, if that can take it.
fn absorb(statement: &mut Statement, read: Local, operation: &Operation, failing: Failing) -> bool {
    let inline = |operand: &mut Operand| {
        let is_read = operand.as_local() == Some(read);
        if is_read {
            (operand.term, operand.is_optional) = (Term::Read(Box::new(operation.clone())), true);
        }
        is_read
    };
    match (&mut *statement, failing) {
        (Statement::Require { local, value, failure: Failure::Missing(site) }, Failing::At(_))
            if value.as_local() == Some(read) =>
        {
            *statement = Statement::Let {
                local: Some(*local),
                operation: operation.clone(),
                failing: Failing::Missing(*site),
            };
            true
        }
        (
            Statement::Print(Print { style: Style::Plain, operands, fallback: Some(_), .. }),
            Failing::At(_),
        )
        | (Statement::Let { operation: Operation { op: Op::HasContent, operands }, .. }, Failing::At(_)) => {
            inline(&mut operands[0])
        }
        (
            Statement::Print(Print {
                style: Style::Plain | Style::Computer | Style::Trusted,
                operands,
                site,
                ..
            }),
            Failing::Missing(path),
        )
        | (
            Statement::Let {
                operation: Operation { op: Op::Boolean, operands },
                failing: Failing::At(site),
                ..
            },
            Failing::Missing(path),
        ) => {
            let is_inlined = inline(&mut operands[0]);
            *site = if is_inlined { path } else { *site };
            is_inlined
        }
        _ => false,
    }
}

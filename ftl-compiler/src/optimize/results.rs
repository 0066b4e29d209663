//! Prints a block's result where it is made, so that `${f(x)}` builds no string for `<#return a + b>`.

use super::uses::Uses;
use crate::ir::{Binding, Kinds, Label, Op, Operand, Operation, Print, Statement, Style, Types};

/// Each way out gets a copy of the print.
const MAX_EXITS: usize = 8;

pub(super) fn print_early(body: &mut Vec<Statement>, types: &Types) {
    let uses = Uses::of(body);
    visit(body, &uses, types);
}

fn visit(body: &mut Vec<Statement>, uses: &Uses, types: &Types) {
    for mut statement in std::mem::take(body) {
        if let Some(inner) = statement.body_mut() {
            visit(inner, uses, types);
        } else if let Statement::Print(print @ Print { style: Style::Plain, fallback: None, .. }) = &statement
            && let Some(Statement::Block { label, result, body: inner }) = body.last_mut()
            && let Some(Binding { local, is_optional: false, .. }) = *result
            && print.operands[0].as_local() == Some(local)
            && uses.count(local) == 1
            && exits(inner, *label).is_some_and(|exits| exits <= MAX_EXITS)
        {
            *result = None;
            print_at_exits(inner, *label, print, types);
            continue;
        }
        body.push(statement);
    }
}

/// How many ways lead out of a block, unless one is in a catch, which would catch the print's failure.
fn exits(body: &mut [Statement], block: Label) -> Option<usize> {
    let count = |statement: &mut Statement| match statement {
        Statement::Leave { label, value } if *label == block => {
            value.as_ref().is_some_and(|value| !value.is_optional).then_some(1)
        }
        Statement::Catch(inner) => exits(inner, block).filter(|&exits| exits == 0),
        _ => statement.body_mut().map_or(Some(0), |inner| exits(inner, block)),
    };
    body.iter_mut().map(count).sum()
}

fn print_at_exits(body: &mut Vec<Statement>, block: Label, print: &Print, types: &Types) {
    for mut statement in std::mem::take(body) {
        if let Statement::Leave { label, value } = &mut statement
            && *label == block
            && let Some(value) = value.take()
        {
            // Markup among the terms escapes the others, whether or not this place does.
            let is_plain = |term: &Operand| print.escaping.auto || types.is_surely(term.ty, Kinds::PLAIN);
            let terms = terms_of(&value, body).filter(|terms| terms.iter().all(is_plain));
            body.extend(terms.unwrap_or_else(|| vec![value]).into_iter().map(|term| printed(term, print)));
        } else if let Some(inner) = statement.body_mut() {
            print_at_exits(inner, block, print, types);
        }
        body.push(statement);
    }
}

/// The terms of a string that the last statements of a body have joined.
fn terms_of(string: &Operand, body: &[Statement]) -> Option<Vec<Operand>> {
    let (total, mut terms) = (Some(string.as_local()?), Vec::new());
    for statement in body.iter().rev() {
        let Statement::Let { local, operation: Operation { op, operands }, .. } = statement else { break };
        match (op, &operands[..]) {
            (Op::AddText, [to, term]) if to.as_local() == total => terms.push(term),
            (Op::Start(_), [first]) if *local == total && !terms.is_empty() => {
                return Some([first].into_iter().chain(terms.into_iter().rev()).cloned().collect());
            }
            _ => break,
        }
    }
    None
}

fn printed(value: Operand, print: &Print) -> Statement {
    match value.as_string() {
        Some(text) if Print::leaves_alone(print.escaping, text) => Statement::Text(text.to_string()),
        _ => Statement::Print(Print { operands: vec![value], ..print.clone() }),
    }
}

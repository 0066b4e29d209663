//! Joins neighbouring texts, and gives them to the print beside them, which then checks for room once.

use crate::ir::{Print, Statement, Style};

pub(super) fn merge(body: &mut Vec<Statement>) {
    let mut pending = String::new();
    // Where the output stood when `pending` began.
    let mut start = 0;
    for mut statement in std::mem::take(body) {
        match &mut statement {
            Statement::Text(text) => {
                pending.push_str(text);
                continue;
            }
            Statement::Print(print) if takes_text(print) => print.before = std::mem::take(&mut pending),
            // If one of these fails, the text before it is dropped anyway.
            Statement::Let { operation, .. } if !operation.op.touches_output() => {
                body.push(statement);
                continue;
            }
            Statement::Require { .. }
            | Statement::Assign { .. }
            | Statement::Store { .. }
            | Statement::Declare(_) => {
                body.push(statement);
                continue;
            }
            other => {
                flush(body, start, &mut pending);
                other.body_mut().into_iter().for_each(merge);
            }
        }
        body.push(statement);
        start = body.len();
    }
    flush(body, start, &mut pending);
}

fn takes_text(print: &Print) -> bool {
    matches!(print.style, Style::Plain | Style::Computer | Style::Trusted)
}

/// Writes the pending text, with the print that stands before `start` if there is one.
fn flush(body: &mut Vec<Statement>, start: usize, pending: &mut String) {
    match body[..start].last_mut() {
        _ if pending.is_empty() => {}
        Some(Statement::Print(print)) if takes_text(print) => print.after = std::mem::take(pending),
        _ => body.push(Statement::Text(std::mem::take(pending))),
    }
}

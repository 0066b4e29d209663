//! Sorts demands into the mistakes that are certain and the questions that are left.

use super::Findings;
use crate::Diagnostic;
use crate::ir::{Demand, FIRST, Flag, Kinds, Named, Question, SECOND, Severity, Types};
use std::collections::HashSet;

pub(super) fn decide(types: &Types, demands: &[Demand]) -> Findings {
    let (mut findings, mut reported) = (Findings::default(), HashSet::new());
    for Demand { holds, diagnostic, named, severity } in demands {
        let words = named.map(|named| known_words(types, named));
        let worded = |mut text: String, unknown: Option<&str>| {
            for (mark, words) in [FIRST, SECOND].into_iter().zip(&words) {
                text = text.replace(mark, words.as_deref().or(unknown).unwrap_or(mark));
            }
            text
        };
        if *holds != Flag::NO {
            let named =
                [0, 1].map(|index| if words[index].is_some() { Named::Nothing } else { named[index] });
            let question = Question { holds: *holds, message: worded(diagnostic.to_string(), None), named };
            findings.questions.extend((*severity == Severity::Error).then_some(question));
        } else if reported.insert((
            &diagnostic.file,
            diagnostic.line,
            diagnostic.column,
            *severity == Severity::Error,
        )) {
            let message = worded(diagnostic.message.clone(), Some("something else"));
            let found =
                if *severity == Severity::Error { &mut findings.errors } else { &mut findings.warnings };
            found.push(Diagnostic { message, ..diagnostic.clone() });
        }
    }
    findings
}

/// What a message calls a type, unless only rustc knows.
fn known_words(types: &Types, named: Named) -> Option<String> {
    let (Named::Type(ty) | Named::Owner(ty)) = named else { return None };
    types.kinds(ty).map(Kinds::describe)
}

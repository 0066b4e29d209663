//! Sorts demands into the mistakes that are certain and the questions that are left.

use super::Findings;
use super::reporter::Reporter;
use super::spelling::{Names, nearest};
use crate::Diagnostic;
use crate::ir::{Demand, FIRST, Flag, Kinds, Named, Question, SECOND, Severity, Shape, Test, Types};
use ftl_project::Lint;
use std::collections::HashSet;

/// Decides the demands that fail the build.
pub(super) fn decide(types: &Types, demands: &[Demand]) -> Findings {
    let (mut findings, mut reported) = (Findings::default(), HashSet::new());
    for Demand { holds, diagnostic, named, .. } in demands.iter().filter(|it| it.severity == Severity::Error)
    {
        let (diagnostic, named) = with_known_words(types, diagnostic, *named);
        if *holds != Flag::NO {
            findings.questions.push(Question {
                holds: *holds,
                message: diagnostic.to_string(),
                named,
                lint: None,
            });
        } else if reported.insert((diagnostic.file.clone(), diagnostic.line, diagnostic.column)) {
            let message =
                diagnostic.message.replace(FIRST, "something else").replace(SECOND, "something else");
            findings.errors.push(Diagnostic { message, ..diagnostic });
        }
    }
    findings
}

/// Reports the other demands as the lint `mistake`.
pub(super) fn warn(demands: &[Demand], names: &Names, reporter: &mut Reporter<'_, '_>) {
    for Demand { holds, diagnostic, named, .. } in
        demands.iter().filter(|it| it.severity == Severity::Warning)
    {
        let (mut diagnostic, named) = with_known_words(reporter.types, diagnostic, *named);
        if *holds != Flag::NO && reporter.is_denied(Lint::Mistake) {
            reporter.deny(Lint::Mistake, *holds, diagnostic, named);
            continue;
        }
        let mut fires = reporter.types.not(*holds);
        diagnostic = without_types(diagnostic);
        if let Named::Siblings(member) = named[1]
            && let Shape::Member(owner, wrong) = reporter.types.shape(member).clone()
            && let Some(right) = nearest(&wrong, names)
        {
            let other = reporter.types.intern(Shape::Member(owner, right.into()));
            let exists = reporter.types.ask(Test::Found(other));
            fires = reporter.suggest(Lint::Mistake, fires, &diagnostic, (right, exists));
        }
        reporter.report(Lint::Mistake, fires, diagnostic);
    }
}

/// Fills in the types that the compiler knows, and gives those that only rustc can name.
fn with_known_words(
    types: &Types,
    diagnostic: &Diagnostic,
    mut named: [Named; 2],
) -> (Diagnostic, [Named; 2]) {
    let mut diagnostic = diagnostic.clone();
    for (mark, named) in [FIRST, SECOND].into_iter().zip(&mut named) {
        if let Named::Type(ty) | Named::Owner(ty) = *named
            && let Some(words) = types.kinds(ty).map(Kinds::describe)
        {
            diagnostic.message = diagnostic.message.replace(mark, &words);
            diagnostic.help = diagnostic.help.map(|help| help.replace(mark, &words));
            *named = Named::Nothing;
        }
    }
    (diagnostic, named)
}

/// The same message for a warning, in which rustc cannot name a type.
fn without_types(diagnostic: Diagnostic) -> Diagnostic {
    const NAMED: &str =
        "`mistake = \"deny\"` under `[lints]` in ftl.toml makes this an error that names the type";
    let has_mark = |text: &str| text.contains(FIRST) || text.contains(SECOND);
    let help = match diagnostic.help {
        Some(help) if has_mark(&help) => Some(format!("check the spelling; {NAMED} and its members")),
        None if has_mark(&diagnostic.message) => Some(NAMED.to_owned()),
        help => help,
    };
    let mut message = diagnostic.message;
    for mark in [FIRST, SECOND] {
        message = message
            .replace(&format!(" is of the type {mark}, which"), "")
            .replace(&format!("is {mark}"), "is of another type")
            .replace(mark, "another type");
    }
    Diagnostic { message, help, ..diagnostic }
}

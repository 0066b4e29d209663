//! What is wrong with a program, and what only rustc can decide about it.
//!
//! Checks read the program as evaluation left it. They add flags to its types, and change nothing else.

mod allowances;
mod demands;
mod extension;
mod html;
mod reporter;
mod spelling;
mod variants;

use crate::ir::{Program, Question, Site, Statement};
use crate::load::{Problem, Project};
use crate::{Diagnostic, Request};
use reporter::{Audience, Reporter};

/// What the checks have found.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) errors: Vec<Diagnostic>,
    /// What the lints are sure of, at either level.
    pub(crate) lints: Vec<Diagnostic>,
    pub(crate) questions: Vec<Question>,
}

/// The findings for a build, where rustc will answer the questions.
pub(crate) fn check(program: &mut Program<'_>, request: &Request, project: &Project) -> Findings {
    run(program, request, project, Audience::Rustc { shows_warnings: request.root.shows_warnings })
}

/// The findings for a tool, which has no struct and no rustc.
#[cfg(feature = "tools")]
pub(crate) fn check_untyped(program: &mut Program<'_>, request: &Request, project: &Project) -> Findings {
    run(program, request, project, Audience::Tool)
}

fn run(program: &mut Program<'_>, request: &Request, project: &Project, audience: Audience) -> Findings {
    let mut types = std::mem::take(&mut program.types);
    let mut findings = demands::decide(&types, &program.demands);
    let mut reporter = Reporter::new(program, &mut types, &project.lints, audience);
    demands::warn(&program.demands, &request.root.known_names, &mut reporter);
    variants::check(program, &request.root.known_names, &mut reporter);
    extension::check(program, &mut reporter);
    html::check(program, project, &mut reporter);
    reporter.finish(&mut findings);
    program.types = types;
    findings
}

/// How many errors come of the first `count` demands.
#[cfg(feature = "tools")]
pub(crate) fn errors_among(program: &Program<'_>, count: usize) -> usize {
    demands::decide(&program.types, &program.demands[..count]).errors.len()
}

/// A message about a site, with the calls that were expanded on the way to it.
fn diagnostic(program: &Program<'_>, site: Site, message: String, help: String) -> Diagnostic {
    let place = |site: Site| program.places[site.0 as usize];
    let callers = std::iter::successors(place(site).caller, |&caller| place(caller).caller).map(place);
    let callers = callers.map(|caller| caller.file.position(caller.span)).collect();
    place(site).file.diagnostic(Problem::new(place(site).span, message).help(help), callers)
}

/// The statements within a statement.
fn body_of(statement: &Statement) -> &[Statement] {
    match statement {
        Statement::Block { body, .. }
        | Statement::If { body, .. }
        | Statement::Loop { body, .. }
        | Statement::Catch(body) => body,
        Statement::Closure(closure) => &closure.body,
        _ => &[],
    }
}

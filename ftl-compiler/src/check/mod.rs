//! What is wrong with a program, and what only rustc can decide about it.
//!
//! Checks read the program as evaluation left it, and change nothing.

mod demands;

use crate::Diagnostic;
use crate::ir::{Program, Question};

/// What the checks have found.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) questions: Vec<Question>,
}

pub(crate) fn check(program: &Program<'_>) -> Findings {
    demands::decide(&program.types, &program.demands)
}

/// How many errors come of the first `count` demands.
#[cfg(feature = "tools")]
pub(crate) fn errors_among(program: &Program<'_>, count: usize) -> usize {
    demands::decide(&program.types, &program.demands[..count]).errors.len()
}

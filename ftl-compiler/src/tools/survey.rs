//! What evaluating a template shows, with no code.

use crate::evaluate::Notes;
use crate::ir::Types;
use crate::load::Loader;
use crate::{Diagnostic, Request, check, evaluate};

/// The certain mistakes of a template, and what it asks of its data.
pub(crate) struct Survey {
    pub(crate) errors: Vec<Diagnostic>,
    /// What the lints find without knowing the data, at either level.
    pub(crate) lints: Vec<Diagnostic>,
    pub(crate) notes: Notes,
    pub(crate) types: Types,
}

pub(crate) fn survey(request: &Request, loader: &Loader<'_>) -> Survey {
    let (mut program, mut notes) = evaluate::survey(request, loader);
    notes.top_level_errors = check::errors_among(&program, notes.top_level_demands);
    let check::Findings { errors, lints, .. } = check::check_untyped(&mut program, request, &loader.project);
    Survey { errors, lints, notes, types: program.types }
}

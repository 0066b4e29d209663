//! What a pass sees on its way that only the tools ask about.
#![cfg_attr(not(feature = "tools"), allow(dead_code, reason = "the derive takes no notes"))]

use super::units::Unit;
use super::{Pass, Program, Val};
use crate::infer::{Flag, Kinds, Ty, Types};
use crate::load::{Loader, Problem};
use crate::{Diagnostic, Request};

/// What one pass has noted.
#[derive(Default)]
pub(crate) struct Notes {
    /// The variables that only the data can supply.
    pub(crate) reads: Vec<Ty>,
    /// The parts of the data that are allowed to be missing.
    pub(crate) guarded: Vec<Ty>,
    /// What rustc would be asked to confirm.
    pub(crate) checks: Vec<Flag>,
    /// What a value probably is, where the checks leave a choice.
    pub(crate) hints: Vec<(Ty, Kinds)>,
    /// The calls of macros that no template on the way defines.
    pub(crate) unknown_macros: Vec<(String, Diagnostic)>,
    /// The paths of the files that ran, but for those that only a computed name leads to.
    pub(crate) files: Vec<String>,
    /// The paths of the files that a computed name may lead to.
    pub(crate) candidates: Vec<String>,
    /// The paths of the files that are printed as they are.
    pub(crate) raw_files: Vec<String>,
    /// How many errors were found before the macros that nobody calls were looked at.
    pub(crate) top_level_errors: usize,
}

/// The last pass over a template, with no code.
pub(crate) struct Survey {
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) notes: Notes,
    pub(crate) types: Types,
}

pub(crate) fn survey(request: &Request, loader: &Loader<'_>) -> Survey {
    let mut program = Program::default();
    let (errors, notes) = program.settle(request, loader, true, |pass, _| {
        (pass.errors.split_off(loader.project.errors.len()), pass.notes.take().unwrap_or_default())
    });
    Survey { errors, notes, types: program.types }
}

impl Pass<'_, '_> {
    pub(super) fn note(&mut self, write: impl FnOnce(&mut Notes)) {
        self.notes.as_mut().map(write);
    }

    pub(super) fn note_file(&mut self) {
        let (file, is_candidate) = (self.env.source.file, self.function.is_candidate);
        self.note(|notes| {
            if is_candidate { &mut notes.candidates } else { &mut notes.files }.push(file.path.clone());
            let is_raw = file.template.is_none() && file.problems.is_empty();
            notes.raw_files.extend(is_raw.then(|| file.path.clone()));
        });
    }

    pub(super) fn note_guard(&mut self, val: &Val) {
        self.note(|notes| notes.guarded.extend(val.absence.is_some().then_some(val.ty)));
    }

    pub(super) fn note_format(&mut self, val: &Val, pattern: &str) {
        let is_numeric =
            pattern.contains(['0', '#']) || ["number", "currency", "percent", "computer"].contains(&pattern);
        self.note(|notes| notes.hints.push((val.ty, if is_numeric { Kinds::NUMBER } else { Kinds::DATE })));
    }

    pub(super) fn note_unknown_macro(&mut self, name: &str, directive: &Val, problem: &Problem) {
        let is_unguarded = self.notes.as_ref().is_some_and(|notes| !notes.guarded.contains(&directive.ty));
        if is_unguarded && self.function.flow.live != Flag::NO {
            let error = self.env.source.file.diagnostic(problem.clone(), self.callers());
            self.note(|notes| notes.unknown_macros.push((name.to_owned(), error)));
        }
    }

    /// Asks for a unit for each macro and function of the main file, so that its body is checked.
    pub(super) fn note_uncalled(&mut self) {
        let Some(notes) = &mut self.notes else { return };
        notes.top_level_errors = self.errors.len() - self.loader.project.errors.len();
        self.function.flow.live = Flag::YES;
        for id in 0..self.program.callees.items().len() as u32 {
            if std::ptr::eq(self.program.callees.get(id).source.file, self.main.file)
                && !self.units.expanded.contains(&id)
            {
                self.unit(Unit::Callee(id));
            }
        }
    }
}

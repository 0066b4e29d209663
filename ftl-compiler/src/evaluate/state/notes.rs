//! What a pass sees on its way that only the tools ask about.
#![cfg_attr(not(feature = "tools"), allow(dead_code, reason = "the derive takes no notes"))]

use crate::Diagnostic;
use crate::evaluate::value::Val;
use crate::ir::{Flag, Kinds, Local, Ty};
use crate::load::File;

/// What one pass has noted.
#[derive(Default)]
pub(crate) struct Notes {
    /// The variables that only the data can supply.
    pub(crate) reads: Vec<Ty>,
    /// The path of each file that reads or calls a name of the root, with that name.
    pub(crate) readers: Vec<(String, String)>,
    /// The values whose type a template asks about.
    pub(crate) tested: Vec<Ty>,
    /// Whether one of Java's methods is called on a value that a template made.
    pub(crate) calls_java: bool,
    /// The parts of the data that are allowed to be missing.
    pub(crate) guarded: Vec<Ty>,
    /// What rustc would be asked to confirm.
    pub(crate) checks: Vec<Flag>,
    /// What a value probably is, where the checks leave a choice.
    pub(crate) hints: Vec<(Ty, Kinds)>,
    /// The expressions whose type is `Value`, each after those within it.
    pub(crate) fallbacks: Vec<Fallback>,
    /// The calls of macros that no template on the way defines.
    pub(crate) unknown_macros: Vec<(String, Diagnostic)>,
    /// The paths of the files that ran, but for those that only a computed name leads to.
    pub(crate) files: Vec<String>,
    /// The paths of the files that a computed name may lead to.
    pub(crate) candidates: Vec<String>,
    /// The paths of the files that are printed as they are.
    pub(crate) raw_files: Vec<String>,
    /// How many demands were made before the macros that nobody calls were looked at.
    pub(crate) top_level_demands: usize,
    /// How many errors came of those.
    pub(crate) top_level_errors: usize,
}

/// An expression whose type is `Value`.
pub(crate) struct Fallback {
    pub(crate) local: Local,
    /// The position among the fallbacks of the first one within it.
    pub(crate) first_part: usize,
    /// Where it is, why, and what would keep it typed.
    pub(crate) diagnostic: Diagnostic,
}

/// Takes notes if a tool runs the pass.
pub(crate) struct Notebook(Option<Notes>);

impl Notebook {
    pub(crate) fn new(is_open: bool) -> Self {
        Self(is_open.then(Notes::default))
    }

    pub(crate) fn open(&mut self) -> Option<&mut Notes> {
        self.0.as_mut()
    }

    pub(crate) fn write(&mut self, write: impl FnOnce(&mut Notes)) {
        self.open().map(write);
    }

    pub(crate) fn file(&mut self, file: &File, is_candidate: bool) {
        self.write(|notes| {
            if is_candidate { &mut notes.candidates } else { &mut notes.files }.push(file.path.clone());
            let is_raw = file.template.is_none() && file.problems.is_empty();
            notes.raw_files.extend(is_raw.then(|| file.path.clone()));
        });
    }

    pub(crate) fn guard(&mut self, val: &Val) {
        self.write(|notes| notes.guarded.extend(val.absence.is_some().then_some(val.ty)));
    }

    pub(crate) fn format(&mut self, val: &Val, pattern: &str) {
        let is_numeric =
            pattern.contains(['0', '#']) || ["number", "currency", "percent", "computer"].contains(&pattern);
        self.write(|notes| notes.hints.push((val.ty, if is_numeric { Kinds::NUMBER } else { Kinds::DATE })));
    }

    pub(crate) fn finish(self) -> Notes {
        self.0.unwrap_or_default()
    }
}

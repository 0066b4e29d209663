//! Takes what the lints find, and makes each an error, a warning, a question or nothing.

use super::Findings;
use super::allowances::Allowances;
use crate::Diagnostic;
use crate::ir::{Flag, Named, Program, Question, Types};
use ftl_project::{Level, Levels, Lint};
use std::collections::{HashMap, HashSet};

/// Who gets the findings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    Rustc {
        shows_warnings: bool,
    },
    /// It cannot answer questions.
    #[cfg(feature = "tools")]
    Tool,
}

/// A finding that stands if its flag holds.
struct Suspicion {
    lint: Lint,
    fires: Flag,
    diagnostic: Diagnostic,
    named: [Named; 2],
}

pub(super) struct Reporter<'r, 't> {
    pub(super) types: &'r mut Types,
    levels: &'r Levels,
    allowances: Allowances<'t>,
    audience: Audience,
    suspicions: Vec<Suspicion>,
    /// The position among them of each text, callers aside.
    texts: HashMap<(Lint, String), usize>,
}

impl<'r, 't> Reporter<'r, 't> {
    pub(super) fn new(
        program: &Program<'t>,
        types: &'r mut Types,
        levels: &'r Levels,
        audience: Audience,
    ) -> Self {
        let mut allowances = Allowances::of(program);
        let unknown = std::mem::take(&mut allowances.unknown);
        let mut reporter =
            Self { types, levels, allowances, audience, suspicions: Vec::new(), texts: HashMap::new() };
        unknown.into_iter().for_each(|diagnostic| reporter.report(Lint::UnknownLint, Flag::YES, diagnostic));
        reporter
    }

    /// Whether anyone will answer a question about a type.
    pub(super) fn knows_types(&self) -> bool {
        matches!(self.audience, Audience::Rustc { .. })
    }

    pub(super) fn is_denied(&self, lint: Lint) -> bool {
        self.levels.of(lint) == Level::Deny
    }

    /// Reports a finding that stands if `fires` holds.
    pub(super) fn report(&mut self, lint: Lint, fires: Flag, diagnostic: Diagnostic) {
        self.add(Suspicion { lint, fires, diagnostic, named: [Named::Nothing; 2] });
    }

    /// Reports a finding of a lint that is denied, whose message can therefore name types.
    pub(super) fn deny(&mut self, lint: Lint, holds: Flag, diagnostic: Diagnostic, named: [Named; 2]) {
        let fires = self.types.not(holds);
        self.add(Suspicion { lint, fires, diagnostic, named });
    }

    /// Reports a finding with "did you mean" for the case that the name exists, and gives the other case.
    pub(super) fn suggest(
        &mut self,
        lint: Lint,
        fires: Flag,
        diagnostic: &Diagnostic,
        (name, exists): (&str, Flag),
    ) -> Flag {
        let (is_right, is_wrong) = (self.types.and(fires, exists), self.types.not(exists));
        let help = Some(format!("did you mean `{name}`?"));
        self.report(lint, is_right, Diagnostic { help, ..diagnostic.clone() });
        self.types.and(fires, is_wrong)
    }

    fn add(&mut self, mut new: Suspicion) {
        let is_open = new.fires == Flag::YES || (new.fires != Flag::NO && self.knows_types());
        if !is_open
            || self.levels.of(new.lint) == Level::Allow
            || self.allowances.cover(new.lint, &new.diagnostic)
        {
            return;
        }
        new.diagnostic.lint = Some(new.lint.name());
        new.diagnostic.is_warning = !self.is_denied(new.lint);
        // A mistake is often in the call, so each call keeps a message of its own.
        if new.lint == Lint::Mistake && new.fires != Flag::YES {
            return self.suspicions.push(new);
        }
        let Diagnostic { file, line, column, message, help, .. } = &new.diagnostic;
        let text = format!("{file}:{line}:{column}:{message}:{}", help.as_deref().unwrap_or_default());
        let position = *self.texts.entry((new.lint, text)).or_insert(self.suspicions.len());
        match self.suspicions.get_mut(position) {
            None => self.suspicions.push(new),
            Some(old) if old.fires == Flag::YES || old.fires == new.fires => {}
            Some(old) if new.fires == Flag::YES => *old = new,
            Some(old) => {
                old.fires = self.types.or(old.fires, new.fires);
                // Only rustc knows which of the calls is to blame.
                if old.diagnostic.callers != new.diagnostic.callers {
                    old.diagnostic.callers.clear();
                }
            }
        }
    }

    pub(super) fn finish(self, findings: &mut Findings) {
        let place = |it: &Diagnostic| (it.file.clone(), it.line, it.column);
        let failed: HashSet<_> = findings.errors.iter().map(place).collect();
        let mut certain = HashSet::new();
        for Suspicion { lint, fires, diagnostic, named } in self.suspicions {
            if failed.contains(&place(&diagnostic))
                || (fires == Flag::YES && !certain.insert((lint, place(&diagnostic))))
            {
                continue;
            }
            // Only rustc can show a warning, so even a certain one is a question.
            let is_asked = match diagnostic.is_warning {
                true => self.audience == Audience::Rustc { shows_warnings: true },
                false => fires != Flag::YES,
            };
            if is_asked {
                let (holds, lint) = (self.types.not(fires), diagnostic.is_warning.then(|| lint.name()));
                findings.questions.push(Question { holds, message: diagnostic.to_string(), named, lint });
            }
            findings.lints.extend((fires == Flag::YES).then_some(diagnostic));
        }
    }
}

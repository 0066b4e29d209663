//! The comments `<#-- ftl:allow name -->` and `<#-- ftl:allow-file name -->`.

use crate::Diagnostic;
use crate::ir::Program;
use crate::load::{File, Problem};
use ftl_project::Lint;
use ftl_syntax::ast::Span;
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

/// One name in one comment.
struct Allowance {
    /// `None` for `all`.
    lint: Option<Lint>,
    lines: RangeInclusive<u32>,
}

/// What the files of a program allow.
#[derive(Default)]
pub(super) struct Allowances<'t> {
    by_path: HashMap<&'t str, Vec<Allowance>>,
    /// A message for each name that no lint has.
    pub(super) unknown: Vec<Diagnostic>,
}

impl<'t> Allowances<'t> {
    pub(super) fn of(program: &Program<'t>) -> Self {
        let files = program.places.iter().map(|place| place.file).chain([program.main]);
        let parsed = files.filter(|file| file.template.as_ref().is_some_and(|it| !it.comments.is_empty()));
        let mut allowances = Self::default();
        for file in parsed.map(|file| (&file.path, file)).collect::<BTreeMap<_, _>>().into_values() {
            for &comment in file.template.iter().flat_map(|template| &template.comments) {
                allowances.read(file, comment);
            }
        }
        allowances
    }

    fn read(&mut self, file: &'t File, comment: Span) {
        let text = file.text.get(comment.start as usize..comment.end as usize).unwrap_or_default();
        // A reason may follow a colon.
        let Some(rest) = text.trim_start().strip_prefix("ftl:").and_then(|rest| rest.split(':').next())
        else {
            return;
        };
        let mut words = rest.split(|letter: char| letter == ',' || letter.is_whitespace());
        let last_line = file.line(Span { start: comment.end, ..comment });
        let lines = match words.next() {
            Some("allow") => last_line..=last_line + 1,
            Some("allow-file") => 0..=u32::MAX,
            _ => return,
        };
        for name in words.filter(|name| !name.is_empty()) {
            let lint = Lint::named(name);
            if lint.is_some() || name == "all" {
                self.by_path.entry(&file.path).or_default().push(Allowance { lint, lines: lines.clone() });
            } else {
                let start = comment.start + (name.as_ptr().addr() - text.as_ptr().addr()) as u32;
                let span = Span { start, end: start + name.len() as u32 };
                let problem = Problem::new(span, format!("there is no lint `{name}`"))
                    .advice(
                        "a reason goes after a colon, as in `ftl:allow url_context: it is encoded already`",
                    )
                    .suggest(name, Lint::ALL.iter().map(|lint| lint.name()));
                self.unknown.push(file.diagnostic(problem, Vec::new()));
            }
        }
    }

    /// Whether a comment covers the finding, or one of the calls that lead to it.
    pub(super) fn cover(&self, lint: Lint, diagnostic: &Diagnostic) -> bool {
        let callers = diagnostic.callers.iter().filter_map(|caller| {
            let mut parts = caller.rsplitn(3, ':').skip(1);
            let line = parts.next()?.parse().ok()?;
            Some((parts.next()?, line))
        });
        callers.chain([(diagnostic.file.as_str(), diagnostic.line)]).any(|(path, line)| {
            let mut allowances = self.by_path.get(path).into_iter().flatten();
            allowances.any(|its| its.lint.is_none_or(|its| its == lint) && its.lines.contains(&line))
        })
    }
}

//! Failures on their way out of generated code, which knows a place only by its number.

use super::Program;
use crate::typed::Absent;
use crate::{Error, ErrorKind};
use ftl_formats::sites::{Excerpt, SiteRecord};

/// A failure, and the number of the site where it happened.
#[derive(Debug)]
pub enum Fault {
    /// The value at the site is missing. Costs nothing to make, since a guard may be waiting for it.
    Missing(u32),
    /// Any other error.
    At(Error, u32),
}

/// Stands in code that cannot run.
#[cold]
pub fn never() -> &'static Absent {
    unreachable!("generated code reached a place that its compiler had ruled out")
}

/// An error that the compiler foresaw, or `<#stop>`.
#[cold]
pub fn mistake(kind: ErrorKind, message: &str) -> Error {
    Error::new(kind, message)
}

/// The error for an expression with this text whose value is missing.
#[cold]
pub fn missing(text: &str) -> Error {
    let message = format!("`{text}` is missing; give it a default with `!`, or test it with `??`");
    Error::new(ErrorKind::Missing, message)
}

impl Fault {
    /// Whether `(…)!` and `(…)??` excuse it.
    #[inline]
    pub fn is_missing(&self) -> bool {
        match self {
            Self::Missing(_) => true,
            Self::At(error, _) => error.kind() == ErrorKind::Missing,
        }
    }

    /// Whether `<#attempt>` may recover from it. A limit that was reached would be reached again.
    pub fn is_recoverable(&self) -> bool {
        !matches!(self, Self::At(error, _) if matches!(error.kind(), ErrorKind::Io | ErrorKind::Limit))
    }
}

impl Program {
    /// The error, with its place and the calls that led there.
    #[cold]
    pub fn locate(&self, fault: Fault) -> Error {
        let (Fault::Missing(site) | Fault::At(_, site)) = fault;
        let mut record = SiteRecord::read(self.sites, site);
        let mut error = match fault {
            Fault::At(error, _) => error,
            Fault::Missing(_) => missing(record.unwrap_or_default().quote.of(self.texts)),
        };
        while let Some(SiteRecord { path, line, column, excerpt, caller, .. }) = record {
            error
                .add_place(&format!("{}:{line}:{column}", path.of(self.texts)), || self.shown(line, excerpt));
            record = caller.and_then(|caller| SiteRecord::read(self.sites, caller));
        }
        error
    }

    /// A source line with its number, and the caret below it.
    fn shown(&self, line: u32, excerpt: Excerpt) -> String {
        let [before, after] =
            [excerpt.is_cut_before, excerpt.is_cut_after].map(|is_cut| if is_cut { "…" } else { "" });
        let (text, margin) = (excerpt.text.of(self.texts), " ".repeat(line.to_string().len()));
        let caret = " ".repeat(excerpt.caret_offset as usize) + &"^".repeat(excerpt.caret_width as usize);
        format!("\n{line} | {before}{text}{after}\n{margin} | {caret}")
    }
}

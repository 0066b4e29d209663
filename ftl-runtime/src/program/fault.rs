//! Failures on their way out of generated code, which knows a place only by its number.

use super::Program;
use crate::typed::Absent;
use crate::{Error, ErrorKind};

/// A failure, and the number of the site where it happened.
#[derive(Debug)]
pub enum Fault {
    /// The value at the site is missing. Costs nothing to make, since a guard may be waiting for it.
    Missing(u32),
    /// Any other error.
    At(Error, u32),
}

/// A member that must not be missing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn need<T>(member: crate::Result<Option<T>>, site: u32) -> Result<T, Fault> {
    match member {
        Ok(Some(member)) => Ok(member),
        Ok(None) => Err(Fault::Missing(site)),
        Err(error) => Err(Fault::At(error, site)),
    }
}

/// Stands in code that cannot run.
#[cold]
pub fn never() -> Absent {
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
    /// The result of a render, with the place of its error.
    #[inline]
    pub fn located(&self, result: Result<(), Fault>) -> crate::Result<()> {
        result.map_err(|fault| self.locate(fault))
    }

    /// The error, with its place and the calls that led there.
    ///
    /// `sites` has one record a line. A site's fields, between tabs, are its position, the record
    /// that holds its source line, its caret's offset and width, its caller's record, and its text.
    #[cold]
    pub fn locate(&self, fault: Fault) -> Error {
        let record = |index: &str| self.sites.split('\n').nth(index.parse().ok()?);
        let (Fault::Missing(index) | Fault::At(_, index)) = &fault;
        let [position, line, offset, width, mut caller, text] =
            fields(record(&index.to_string()).unwrap_or_default());
        let mut error = match fault {
            Fault::At(error, _) => error,
            Fault::Missing(_) => missing(text),
        };
        let (offset, width) = (offset.parse().unwrap_or(0), width.parse().unwrap_or(1));
        error.add_place(position, || {
            let (number, excerpt) = record(line).and_then(|line| line.split_once('\t')).unwrap_or_default();
            let margin = " ".repeat(number.len());
            format!("\n{number} | {excerpt}\n{margin} | {}{}", " ".repeat(offset), "^".repeat(width))
        });
        while let Some(site) = record(caller) {
            let [position, _, _, _, next, _] = fields(site);
            error.add_place(position, String::new);
            caller = next;
        }
        error
    }
}

fn fields(site: &str) -> [&str; 6] {
    let mut fields = site.split('\t');
    std::array::from_fn(|_| fields.next().unwrap_or_default())
}

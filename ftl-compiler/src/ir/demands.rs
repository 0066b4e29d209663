//! What a template asks of its types, and the mistake that it is if they fall short.

use super::{Flag, Ty};
use crate::Diagnostic;

/// Stands in a message for the words that say what the first [`Named`] is.
pub(crate) const FIRST: &str = "\u{F8F0}";
/// The same for the second.
pub(crate) const SECOND: &str = "\u{F8F1}";

/// Something that a message names, though only rustc may know it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Named {
    Nothing,
    /// "a string", or "of the type `User`"
    Type(Ty),
    /// "`User`"
    Owner(Ty),
    /// The members beside the one that has this type.
    Siblings(Ty),
    /// The type of a parameter of the method that has this result.
    Parameter(Ty, usize),
}

/// Whether a mistake fails the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    /// It shows only through types that version 0.1 did not keep. What built then must still build.
    Warning,
}

/// A flag that holds unless the template has a mistake.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub(crate) holds: Flag,
    /// Its message may hold [`FIRST`] and [`SECOND`].
    pub(crate) diagnostic: Diagnostic,
    pub(crate) named: [Named; 2],
    pub(crate) severity: Severity,
}

/// A demand that only rustc can decide. Its message has the marks of those names that are left.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub(crate) holds: Flag,
    pub(crate) message: String,
    pub(crate) named: [Named; 2],
    /// The name of its lint, if a wrong answer is only a warning. Such a message names no type.
    pub(crate) lint: Option<&'static str>,
}

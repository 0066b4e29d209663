//! The parser's error.

use crate::ast::Span;
use std::fmt;

/// A mistake in a template's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Where it is.
    pub span: Span,
    /// What is wrong, in lower case and with no full stop.
    pub message: String,
    /// How to fix it.
    pub help: Option<String>,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for SyntaxError {}

/// Boxed, to keep the frames of the recursive functions small.
pub(crate) type Error = Box<SyntaxError>;

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) fn error(span: Span, message: impl Into<String>) -> Error {
    Box::new(SyntaxError { span, message: message.into(), help: None })
}

impl SyntaxError {
    pub(crate) fn help(self: Box<Self>, help: impl Into<String>) -> Error {
        self.maybe_help(Some(help))
    }

    pub(crate) fn maybe_help(mut self: Box<Self>, help: Option<impl Into<String>>) -> Error {
        self.help = help.map(Into::into);
        self
    }
}

/// Offsets fit, as the size of a template is checked first.
pub(crate) fn span(start: usize, end: usize) -> Span {
    Span { start: start as u32, end: end as u32 }
}

pub(crate) fn join(first: Span, last: Span) -> Span {
    Span { start: first.start, end: last.end }
}

/// The start of a text, short enough to quote in a message.
pub(crate) fn abridged(text: &str) -> String {
    let start: String = text.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(60).collect();
    if start.len() < text.len() { start + "…" } else { start }
}

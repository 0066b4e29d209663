//! The one error type.

use std::error::Error as StdError;
use std::fmt;

/// The result of rendering.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a render failed, or why a setting was refused.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    source: Option<Box<dyn StdError + Send + Sync>>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value that the template needs is missing.
    Missing,
    /// A value is of the wrong type.
    Type,
    /// A value is of the right type but cannot be used: a division by zero, a bad index or pattern.
    Invalid,
    /// A computed template name matches no template.
    TemplateNotFound,
    /// The template ran `<#stop>`.
    Stopped,
    /// A method or directive written in Rust failed. Its error is the source.
    Method,
    /// One of the limits in the settings was reached.
    Limit,
    /// The writer failed. Its error is the source.
    Io,
}

impl Error {
    /// An error with a message in lower case and with no full stop.
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), source: None }))
    }

    #[cold]
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    #[cold]
    pub(crate) fn caused_by(kind: ErrorKind, source: Box<dyn StdError + Send + Sync>) -> Self {
        let mut error = Self::new(kind, source.to_string());
        error.0.source = Some(source);
        error
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

/// As `Display`, so that `unwrap` and `main` show the template's line.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl StdError for Error {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}

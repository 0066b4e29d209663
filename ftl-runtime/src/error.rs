//! The one error type.

use std::error::Error as StdError;
use std::fmt;

/// How many callers a message shows at each end of a long chain.
const SHOWN_CALLERS: usize = 5;

/// The result of rendering.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a render failed, or why a setting was refused.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    /// The `file:line:column` of the error and then of each call that led to it.
    places: Vec<String>,
    /// The source line and its caret.
    excerpt: String,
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
        Self(Box::new(Details {
            kind,
            message: message.into(),
            places: Vec::new(),
            excerpt: String::new(),
            source: None,
        }))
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

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Names the place of the error, or, if it has one, a call that led there.
    pub(crate) fn add_place(&mut self, position: &str, excerpt: impl FnOnce() -> String) {
        if self.0.places.is_empty() {
            self.0.excerpt = excerpt();
        }
        self.0.places.push(position.to_owned());
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, places, excerpt, .. } = &*self.0;
        let Some((place, callers)) = places.split_first() else { return formatter.write_str(message) };
        write!(formatter, "{place}: {message}{excerpt}")?;
        let hidden = SHOWN_CALLERS..callers.len().saturating_sub(SHOWN_CALLERS);
        for (index, caller) in callers.iter().enumerate() {
            if !hidden.contains(&index) {
                write!(formatter, "\nreached from {caller}")?;
            } else if index == hidden.start {
                write!(formatter, "\n… and {} more", hidden.len())?;
            }
        }
        Ok(())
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

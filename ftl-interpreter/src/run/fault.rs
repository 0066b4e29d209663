//! Failures on their way out of a file, which know their place only as a span.

use crate::code::File;
use ftl_project::Problem;
use ftl_runtime::program::hosting::{add_place, missing};
use ftl_runtime::program::mistake;
use ftl_runtime::value::Value;
use ftl_runtime::{Error, ErrorKind, Result};
use ftl_syntax::ast::Span;

pub(crate) enum Fault {
    /// Costs nothing to make, since a guard may be waiting for it.
    Missing(Span),
    At(Error, Span),
}

pub(crate) type Outcome<T> = Result<T, Fault>;

/// The value of an expression, which may be missing.
pub(crate) type Evaluated<'a> = Outcome<Option<Value<'a>>>;

/// Gives a result of the runtime its place.
pub(super) trait At<T> {
    fn at(self, span: Span) -> Outcome<T>;
}

impl<T> At<T> for Result<T> {
    #[inline]
    fn at(self, span: Span) -> Outcome<T> {
        match self {
            Ok(value) => Ok(value),
            Err(error) => Err(Fault::At(error, span)),
        }
    }
}

impl Fault {
    #[cold]
    pub(super) fn invalid(message: &str, span: Span) -> Self {
        Self::At(mistake(ErrorKind::Invalid, message), span)
    }

    /// Whether `(…)!` and `(…)??` excuse it.
    pub(super) fn is_missing(&self) -> bool {
        match self {
            Self::Missing(_) => true,
            Self::At(error, _) => error.kind() == ErrorKind::Missing,
        }
    }

    /// Whether `<#attempt>` may recover from it. A limit that was reached would be reached again.
    pub(super) fn is_recoverable(&self) -> bool {
        !matches!(self, Self::At(error, _) if matches!(error.kind(), ErrorKind::Io | ErrorKind::Limit))
    }
}

impl File {
    /// The error, with its place in this file. If it has one already, this is a call that led there.
    #[cold]
    pub(super) fn locate(&self, fault: Fault) -> Error {
        match fault {
            Fault::Missing(span) => self.placed(missing(&self.source.quote(span)), span, None),
            Fault::At(error, span) => self.placed(error, span, None),
        }
    }

    /// Fails if the file cannot be read or parsed.
    pub(super) fn require_sound(&self) -> Result<()> {
        let Some(Problem { span, message, help }) = &self.problem else { return Ok(()) };
        Err(self.placed(mistake(ErrorKind::Invalid, message), *span, help.as_deref()))
    }

    fn placed(&self, mut error: Error, span: Span, help: Option<&str>) -> Error {
        add_place(&mut error, &self.source.position(span), || {
            let excerpt = self.source.diagnostic(Problem::new(span, ""), Vec::new()).excerpt;
            format!("\n{excerpt}{}", help.map(|help| format!("\nhelp: {help}")).unwrap_or_default())
        });
        error
    }
}

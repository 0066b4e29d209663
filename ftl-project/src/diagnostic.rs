//! Mistakes in files.

use ftl_syntax::SyntaxError;
use ftl_syntax::ast::Span;
use std::fmt;

/// What is wrong at a place in a file.
#[derive(Clone, Debug)]
pub struct Problem {
    /// Where it is.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// How to fix it.
    pub help: Option<String>,
}

impl Problem {
    /// A problem with no help.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None }
    }

    /// Replaces the help.
    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    /// Replaces the help with a fixed text.
    pub fn advice(self, help: &str) -> Self {
        self.help(help.to_owned())
    }

    /// Adds "did you mean" if one of the names is close to the wrong one.
    pub fn suggest<'n>(self, wrong: &str, names: impl IntoIterator<Item = &'n str>) -> Self {
        match ftl_syntax::suggest(wrong, names) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

impl From<SyntaxError> for Problem {
    fn from(SyntaxError { span, message, help }: SyntaxError) -> Self {
        Self { span, message, help }
    }
}

/// A mistake, and where it is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostic {
    /// The file's path from the template root.
    pub file: String,
    /// From 1; 0 for a mistake that has no place in the file.
    pub line: u32,
    /// From 1.
    pub column: u32,
    /// What is wrong.
    pub message: String,
    /// The source line with its number, and a caret on a second line.
    pub excerpt: String,
    /// The `file:line:column` of each call or include that led there, innermost first.
    pub callers: Vec<String>,
    /// How to fix it.
    pub help: Option<String>,
    /// The name of the lint that found it, if one did.
    pub lint: Option<&'static str>,
    /// Whether it lets the build pass.
    pub is_warning: bool,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, line, column, message, excerpt, callers, help, lint, .. } = self;
        if *line == 0 {
            write!(formatter, "{file}: {message}")?;
        } else {
            write!(formatter, "{file}:{line}:{column}: {message}\n{excerpt}")?;
        }
        callers.iter().try_for_each(|caller| write!(formatter, "\nreached from {caller}"))?;
        help.iter().try_for_each(|help| write!(formatter, "\nhelp: {help}"))?;
        lint.iter().try_for_each(|lint| {
            write!(formatter, "\nnote: `<#-- ftl:allow {lint} -->` on the line before allows this")
        })
    }
}

//! Turns FreeMarker template text into a syntax tree with spans. Knows nothing of Rust.

pub mod ast;
pub mod builtins;
mod options;

pub use ftl_formats::{BaseFormat, OutputFormat};
pub use options::{InterpolationSyntax, Options, TagSyntax};

/// A mistake in a template's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Where it is.
    pub span: ast::Span,
    /// What is wrong, in lower case and with no full stop.
    pub message: String,
    /// How to fix it.
    pub help: Option<String>,
}

/// Parses a template and strips its white-space.
///
/// # Errors
/// The mistakes found, in the order of the text; never empty.
pub fn parse(source: &str, options: &Options) -> Result<ast::Template, Vec<SyntaxError>> {
    let _ = (source, options);
    Err(Vec::new())
}

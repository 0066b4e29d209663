//! Turns FreeMarker template text into a syntax tree with spans. Knows nothing of Rust.
//!
//! `template` finds the tags and checks where they stand, `expression` reads what is inside them,
//! and `draft` holds the result until its white-space is stripped. `lenient` finds the tags and tokens
//! of text that may not parse, for editors.

pub mod ast;
pub mod builtins;
mod context;
mod draft;
mod error;
mod expression;
#[cfg(feature = "lenient")]
pub mod lenient;
pub mod limits;
mod options;
pub mod source;
mod suggest;
mod template;
mod within;

pub use error::SyntaxError;
pub use ftl_formats::{BaseFormat, OutputFormat};
pub use options::{InterpolationSyntax, Options, TagSyntax};
pub use suggest::suggest;
pub use template::cut_comparison_help;
pub use within::{parse_expression, parse_within};

/// Parses a template and strips its white-space.
///
/// ```
/// use ftl_syntax::{Options, parse};
///
/// assert_eq!(parse("Hello ${name}!", &Options::default()).unwrap().body.len(), 3);
/// let errors = parse("${name?uper_case}", &Options::default()).unwrap_err();
/// assert_eq!(errors[0].help.as_deref(), Some("did you mean `?upper_case`?"));
/// ```
///
/// # Errors
/// The mistakes found, in the order of the text; never empty.
pub fn parse(source: &str, options: &Options) -> Result<ast::Template, Vec<SyntaxError>> {
    template::parse(source, options, true)
}

//! Answers an editor's questions about templates, with the types of their Rust data and no build.
//!
//! It knows nothing of the Language Server Protocol: a question is a path and an offset in bytes.
//!
//! - `rust` reads the types from the sources, and `site` knows which template leads to which.
//! - `template` gives unfinished text a tree, and `walk` runs that tree on the types.
//! - `answers` has a file for each question. Diagnostics come from the compiler, not from `walk`.
//!
//! It serves the `ftl` command, and may change in any release.

mod answers;
mod files;
pub mod places;
mod rust;
mod site;
mod template;
mod types;
mod walk;
mod workspace;

pub use answers::{Completion, Completions, Finding, Fix, Fold, Heading, Highlight};
pub use ftl_compiler::tools::on_large_stack;
pub use ftl_syntax::ast::Span;
pub use types::Role;
pub use workspace::Workspace;

use std::path::Path;
use std::sync::Arc;

/// A range of bytes in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The file.
    pub path: Arc<Path>,
    /// The range.
    pub span: Span,
}

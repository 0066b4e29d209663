//! What the compiler and the interpreter agree on about a set of templates: `ftl.toml`, where a name
//! leads on the disk, how its file is parsed, and how a mistake in a file is shown.
//!
//! Depend on `ftl-template` instead: nothing here is stable.

mod defaults;
mod diagnostic;
mod languages;
mod lints;
mod listing;
pub mod pattern;
mod project;
mod project_file;
mod text;

pub use diagnostic::{Diagnostic, Problem};
pub use languages::is_language;
pub use lints::{Level, Levels, Lint};
pub use listing::listing_key;
pub use project::{Features, Project};
pub use project_file::FILE_NAME;
pub use text::Text;

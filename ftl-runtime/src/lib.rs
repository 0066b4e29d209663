//! What the code that `ftl` generates calls at run time.
//!
//! Depend on `ftl-template` instead: only what that crate re-exports is stable.

pub mod builtins;
pub mod date;
pub mod directive;
mod error;
pub mod generated;
pub mod java;
mod locale;
pub mod model;
pub mod node;
pub mod number;
pub mod output;
pub mod program;
mod settings;
mod template;
pub mod text;
pub mod typed;
pub mod value;
#[cfg(feature = "xml")]
mod xml;

pub use date::{Date, DateKind};
pub use error::{Error, ErrorKind, Result};
pub use ftl_formats::{BaseFormat, OutputFormat};
pub use model::Model;
pub use number::Number;
pub use settings::Settings;
pub use template::{DynTemplate, Template};
pub use value::string::Str;

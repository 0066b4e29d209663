//! One function for each built-in that the compiler does not expand itself.
//!
//! Each has the built-in's name, takes the settings, the operand and the arguments as the table
//! in `ftl-syntax` declares them, and returns a `Result`.

#[cfg(feature = "dates")]
mod date;
mod node;
mod number;
mod text;
mod text_case;
mod text_escape;
mod text_json;
mod text_layout;
#[cfg(feature = "regex")]
mod text_matches;
mod text_search;
mod text_truncate;
mod text_truncate_markup;

#[cfg(feature = "dates")]
pub use date::*;
pub use node::*;
pub use number::*;
pub use text::*;
pub use text_case::*;
pub use text_escape::*;
pub use text_json::*;
pub use text_layout::*;
#[cfg(feature = "regex")]
pub use text_matches::*;
pub use text_search::*;
pub use text_truncate::*;
pub use text_truncate_markup::*;

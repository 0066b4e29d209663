//! One function for each built-in that the compiler does not expand itself.
//!
//! Each has the built-in's name, takes the settings, the operand and the arguments as the table
//! in `ftl-syntax` declares them, and returns a `Result`.

#[cfg(feature = "dates")]
mod date;
pub mod lazy;
mod node;
mod number;
mod text;
pub mod writers;

#[cfg(feature = "dates")]
pub use date::*;
pub use node::*;
pub use number::*;
pub use text::*;

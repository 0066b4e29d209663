//! A template's text as a file: decoding its bytes, and showing a place in it.

mod decode;
mod lines;
mod width;

pub use decode::decode;
pub use lines::{Lines, Location, caret_width};
pub use width::is_plain;

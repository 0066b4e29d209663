//! Where rendered text goes. This is the only module that may use `unsafe`.
//!
//! A [`Sink`] owns the buffer and does everything rare in safe code: growing, flushing, limits and
//! marks. An [`Out`] is a cursor into that buffer. It writes directly while plenty of room is left,
//! and hands the write to the sink otherwise.
#![allow(unsafe_code)]
#![deny(clippy::undocumented_unsafe_blocks)]
// Functions here are `extern "C"` only to tell their Rust callers that they never unwind.
#![allow(improper_ctypes_definitions)]

mod cursor;
mod digits;
mod escape;
mod marks;
mod sink;
mod size_hint;
#[cfg(target_arch = "x86_64")]
mod vector;

pub use cursor::Out;
pub use escape::{escape_into, escaped_len};
pub use marks::Mark;
pub use sink::Sink;
pub use size_hint::SizeHint;

/// How many bytes may be written at any address below a sink's `fast_end`.
///
/// One comparison thus covers any short write, and a store may be wider than the text it holds.
const SLACK: usize = 128;

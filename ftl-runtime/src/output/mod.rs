//! Where rendered text goes. This is the only module that may use `unsafe`.
//!
//! A [`Sink`] owns the buffer and does everything rare in safe code: growing, flushing, limits and
//! marks. An [`Out`] is a cursor into that buffer. It writes directly while plenty of room is left,
//! and hands the write to the sink otherwise.
//!
//! ```
//! use ftl_runtime::output::{Sink, SizeHint};
//! use ftl_runtime::{OutputFormat, Result};
//!
//! fn body(sink: &mut Sink<'_>) -> Result<()> {
//!     let mut out = sink.out();
//!     out.escaped(OutputFormat::HTML, "R&D");
//!     out.integer_between("<b>", 1234, true, "</b>");
//!     Ok(())
//! }
//!
//! static HINT: SizeHint = SizeHint::new();
//! let limit = 1 << 20;
//! let mut page = Sink::collect(&HINT, limit, body)?;
//! assert_eq!(page, "R&amp;D<b>1,234</b>");
//!
//! // Appending to a string. `Sink::stream` is used in the same way.
//! let mut sink = Sink::string(&mut page, limit);
//! let result = body(&mut sink);
//! sink.finish(result)?;
//! assert_eq!(page, "R&amp;D<b>1,234</b>".repeat(2));
//! # Ok::<(), ftl_runtime::Error>(())
//! ```
#![allow(unsafe_code)]
#![deny(clippy::undocumented_unsafe_blocks)]
// Functions here are `extern "C"` only to tell their Rust callers that they never unwind.
#![allow(improper_ctypes_definitions)]

mod cursor;
mod digits;
mod escape;
mod lanes;
mod marks;
mod numbers;
mod runs;
mod separators;
#[cfg(target_arch = "x86_64")]
mod simd;
mod sink;
mod size_hint;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vector;

pub use cursor::Out;
pub(crate) use digits::three_digits;
pub(crate) use escape::is_never_escaped;
pub use escape::{escape_into, escaped_len};
pub(crate) use lanes::{LANES, Lanes, position};
pub use marks::Mark;
pub(crate) use runs::{Change, is_safe_in_url, push_changed, push_short};
pub(crate) use separators::Separators;
pub use sink::Sink;
pub use size_hint::SizeHint;

/// How many bytes may be written at any address below a sink's `fast_end`.
///
/// One comparison thus covers any short write, and a store may be wider than the text it holds.
const SLACK: usize = 128;

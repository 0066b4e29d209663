//! The limits of a render.

use crate::{Error, ErrorKind, Result, Settings};

/// Half of the smallest stack that is usual on the target: that of a spawned thread, 2 MiB, or on
/// Windows, WebAssembly and iOS that of the main thread, 1 MiB.
const STACK_BYTES: usize =
    if cfg!(any(windows, target_family = "wasm", target_os = "ios")) { 512 << 10 } else { 1 << 20 };

#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub(crate) output_bytes: usize,
    pub(crate) value_bytes: usize,
    pub(crate) call_depth: usize,
    pub(crate) stack_bytes: usize,
    pub(crate) steps: Option<u64>,
    #[cfg_attr(not(feature = "regex"), allow(dead_code))]
    pub(crate) regex_backtracks: usize,
}

impl Limits {
    pub(super) const DEFAULT: Self = Self {
        output_bytes: 256 << 20,
        value_bytes: 256 << 20,
        call_depth: 1000,
        stack_bytes: STACK_BYTES,
        steps: None,
        regex_backtracks: 1_000_000,
    };
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    /// The most output that a render may hold in memory: 256 MiB by default.
    ///
    /// What `write_to` has passed on to its writer does not count.
    #[must_use]
    pub fn max_output_size(mut self, bytes: usize) -> Self {
        self.limits.output_bytes = bytes;
        self
    }

    /// The most memory that one computed string, sequence, hash or number may take: 256 MiB by default.
    #[must_use]
    pub fn max_value_size(mut self, bytes: usize) -> Self {
        self.limits.value_bytes = bytes;
        self
    }

    /// How deep macros, functions and includes may recurse: 1,000 calls by default.
    #[must_use]
    pub fn max_call_depth(mut self, calls: usize) -> Self {
        self.limits.call_depth = calls;
        self
    }

    /// How much of the thread's stack recursion may use. The default is half of a usual stack:
    /// 1 MiB, or 512 KiB on Windows, WebAssembly and iOS.
    #[must_use]
    pub fn max_stack_size(mut self, bytes: usize) -> Self {
        self.limits.stack_bytes = bytes;
        self
    }

    /// How much work a render may do. By default, a compiled template has no limit.
    ///
    /// A step is a round of a loop, an item that a built-in such as `?filter` or `?max` reads, or a
    /// call that is not expanded in place. The exact count can change between versions, so leave a
    /// wide margin. `u64::MAX` means no limit.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.limits.steps = Some(steps);
        self
    }

    /// How often one search with a regular expression may backtrack: 1,000,000 times by default.
    ///
    /// In a text of more than 64 KiB, the limit grows with the length.
    #[must_use]
    pub fn max_regex_backtracks(mut self, steps: usize) -> Self {
        self.limits.regex_backtracks = steps;
        self
    }

    /// Refuses a value of this many bytes if it is over the limit. Call it before allocating.
    #[inline]
    pub(crate) fn check_size(&self, bytes: usize) -> Result<()> {
        if bytes <= self.limits.value_bytes { Ok(()) } else { Err(self.too_large()) }
    }

    #[cold]
    fn too_large(&self) -> Error {
        let limit = self.limits.value_bytes;
        Error::new(
            ErrorKind::Limit,
            format!("this value would take more than {limit} bytes (see `Settings::max_value_size`)"),
        )
    }
}

//! The limits of a render.

use crate::{Error, ErrorKind, Result, Settings};

#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub(crate) output_bytes: usize,
    pub(crate) value_bytes: usize,
    pub(crate) call_depth: usize,
    pub(crate) stack_bytes: usize,
    #[cfg_attr(not(feature = "regex"), allow(dead_code))]
    pub(crate) regex_backtracks: usize,
}

impl Limits {
    pub(super) const DEFAULT: Self = Self {
        output_bytes: 256 << 20,
        value_bytes: 256 << 20,
        call_depth: 1000,
        stack_bytes: 1 << 20,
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

    /// How much of the thread's stack recursion may use: 1 MiB by default, half of a usual stack.
    #[must_use]
    pub fn max_stack_size(mut self, bytes: usize) -> Self {
        self.limits.stack_bytes = bytes;
        self
    }

    /// How often one search with a regular expression may backtrack: 1,000,000 times by default.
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

//! Branches, jumps and failures, and what holds after them.

mod blocks;
mod jumps;

pub(super) use blocks::common_definitions;

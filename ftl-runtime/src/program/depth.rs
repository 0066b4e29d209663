//! The guard against runaway recursion.

use super::Steps;
use crate::{Error, ErrorKind, Result, Settings};
use std::cell::Cell;

thread_local! {
    /// How many calls are open on this thread, and where the stack stood at the first. It is shared
    /// by all renders, because a template's data may render other templates.
    static OPEN: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// One open call.
pub struct Depth(());

impl Depth {
    /// Opens a call, which is a step, unless too many are open or they take too much of the stack.
    #[inline]
    pub fn enter(settings: &Settings) -> Result<Self> {
        Steps::take(1)?;
        let marker = 0_u8;
        let here = (&raw const marker).addr();
        let (calls, first) = OPEN.get();
        let first = if calls == 0 { here } else { first };
        if calls >= settings.limits.call_depth || first.abs_diff(here) > settings.limits.stack_bytes {
            return Err(too_deep(settings, calls));
        }
        OPEN.set((calls + 1, first));
        Ok(Self(()))
    }
}

impl Drop for Depth {
    #[inline]
    fn drop(&mut self) {
        let (calls, first) = OPEN.get();
        OPEN.set((calls.saturating_sub(1), first));
    }
}

#[cold]
fn too_deep(settings: &Settings, calls: usize) -> Error {
    let limit = if calls >= settings.limits.call_depth { "max_call_depth" } else { "max_stack_size" };
    Error::new(
        ErrorKind::Limit,
        format!("calls nest {calls} deep, which is too deep (see `Settings::{limit}`)"),
    )
}

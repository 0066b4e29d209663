//! The limit on work.
//!
//! The count belongs to the thread, so that a render which a method starts draws on the budget of
//! the render around it.

use crate::template::DEFAULTS;
use crate::{Error, ErrorKind, Result, Settings};
use std::cell::Cell;

/// Stands for no limit, and is never counted down.
const UNLIMITED: u64 = u64::MAX;

thread_local! {
    static LEFT: Cell<u64> = const { Cell::new(UNLIMITED) };
}

/// The budget of one render. Open it before the render's sink is made, and hold it to the end.
pub struct Steps(Option<Opened>);

#[derive(Clone, Copy)]
struct Opened {
    /// What the render around this one had left.
    outer: u64,
    granted: u64,
}

impl Steps {
    /// Starts to count, if the settings have a limit.
    #[inline]
    pub fn open(settings: &Settings) -> Self {
        // The optimiser cannot see into the defaults, but it can see their address.
        Self(if std::ptr::eq(settings, &DEFAULTS) { None } else { settings.limits.steps.map(Opened::new) })
    }

    /// Starts to count, up to `default` unless the settings have a limit of their own.
    pub fn open_or(settings: &Settings, default: u64) -> Self {
        Self(Some(Opened::new(settings.limits.steps.unwrap_or(default))))
    }

    /// Whether a render on this thread has a limit.
    #[inline]
    pub fn are_counted() -> bool {
        LEFT.get() != UNLIMITED
    }

    /// Counts steps. Once this has failed, it fails for the rest of the render.
    #[inline]
    pub fn take(count: usize) -> Result<()> {
        match LEFT.get() {
            UNLIMITED => Ok(()),
            left => {
                LEFT.set(left.saturating_sub(count as u64));
                if count as u64 <= left { Ok(()) } else { Err(exhausted()) }
            }
        }
    }
}

impl Opened {
    #[cold]
    fn new(limit: u64) -> Self {
        let outer = LEFT.get();
        let granted = limit.min(outer);
        LEFT.set(granted);
        Self { outer, granted }
    }

    #[cold]
    fn close(self) {
        let used = if self.outer == UNLIMITED { 0 } else { self.granted.saturating_sub(LEFT.get()) };
        LEFT.set(self.outer - used);
    }
}

impl Drop for Steps {
    #[inline]
    fn drop(&mut self) {
        if let Some(opened) = self.0 {
            opened.close();
        }
    }
}

#[cold]
fn exhausted() -> Error {
    Error::new(ErrorKind::Limit, "the render takes too many steps (see `Settings::max_steps`)")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_render_draws_on_the_outer_budget() {
        let outer = Steps::open(&Settings::new().max_steps(10));
        let inner = Steps::open_or(&Settings::new(), 1000);
        Steps::take(7).unwrap();
        drop(inner);
        Steps::take(3).unwrap();
        assert_eq!(Steps::take(1).unwrap_err().kind(), ErrorKind::Limit);
        drop(outer);
        assert!(!Steps::are_counted());
    }

    #[test]
    fn an_inner_limit_ends_with_its_render() {
        let _outer = Steps::open(&Settings::new().max_steps(100));
        let inner = Steps::open(&Settings::new().max_steps(5));
        assert!(Steps::take(6).is_err());
        drop(inner);
        assert!(Steps::take(95).is_ok() && Steps::take(1).is_err());
    }
}

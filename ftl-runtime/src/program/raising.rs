//! How generated code fails: it leaves its fault here, and jumps.
//!
//! The code then has no error to move or drop, which is most of what a fallible step costs rustc. The
//! fault belongs to the thread only from the jump to where that lands.

use super::{Fault, Program};
use crate::output::Out;
use crate::typed::Operand;
use crate::{Error, ErrorKind, Result};
use std::cell::Cell;
use std::mem::ManuallyDrop;

thread_local! {
    /// It has no destructor, so that it is there even while the thread's others run.
    static PENDING: Cell<Option<ManuallyDrop<Fault>>> = const { Cell::new(None) };
}

pub(super) fn set_fault(fault: Fault) {
    drop(PENDING.replace(Some(ManuallyDrop::new(fault))).map(ManuallyDrop::into_inner));
}

/// The fault that the last jump was for.
pub(super) fn take_fault() -> Fault {
    // It is gone only if a destructor on the way has rendered a template that failed too.
    PENDING
        .take()
        .map_or_else(|| Fault::At(Error::invalid("the render failed"), u32::MAX), ManuallyDrop::into_inner)
}

#[cold]
#[inline(never)]
pub(super) fn raise_error(error: Error, site: u32) {
    set_fault(Fault::At(error, site));
}

/// Fails because the value at a site is missing.
#[cold]
#[inline(never)]
pub fn raise_missing(site: u32) {
    set_fault(Fault::Missing(site));
}

/// Fails as the compiler foresaw, or by `<#stop>`.
#[cold]
#[inline(never)]
pub fn raise(kind: ErrorKind, message: &str, site: u32) {
    raise_error(Error::new(kind, message), site);
}

/// The result of a step, unless it failed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn done<T>(result: Result<T>, site: u32) -> Option<T> {
    match result {
        Ok(value) => Some(value),
        Err(error) => {
            raise_error(error, site);
            None
        }
    }
}

/// Whether a step failed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn failed<T>(result: Result<T>, site: u32) -> bool {
    done(result, site).is_none()
}

/// The result of a read, unless that failed or the value is missing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn found<T>(read: Result<Option<T>>, site: u32) -> Option<T> {
    match read {
        Ok(Some(value)) => return Some(value),
        Ok(None) => raise_missing(site),
        Err(error) => raise_error(error, site),
    }
    None
}

/// Whether a loop must stop, because the output has failed or a limit is reached.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stopped(out: &mut Out<'_>, site: u32) -> bool {
    out.poll(1).map(|error| raise_error(error, site)).is_some()
}

/// As [`stopped`], for a loop that soon ends by itself if its source is in memory.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stopped_in<'a, H: Operand<'a>>(_: &H, out: &mut Out<'_>, site: u32) -> bool {
    H::MAY_BE_ENDLESS && stopped(out, site)
}

/// Counts the rounds of a loop that [`stopped_in`] has let pass, by what is left of its items.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stopped_after<'a, H: Operand<'a>>(
    source: &H,
    rest: &impl Iterator,
    out: &mut Out<'_>,
    site: u32,
) -> bool {
    if H::MAY_BE_ENDLESS || !out.is_watched() {
        return false;
    }
    let rounds = source.size().unwrap_or(0).saturating_sub(rest.size_hint().0);
    out.poll(rounds).map(|error| raise_error(error, site)).is_some()
}

/// The fault, if it is one that `accepts`. Any other stays pending.
fn caught(accepts: fn(&Fault) -> bool) -> Option<Fault> {
    let fault = take_fault();
    if accepts(&fault) {
        return Some(fault);
    }
    set_fault(fault);
    None
}

/// Ends a failure that `(…)!` or `(…)??` excuses.
pub fn excused() -> Option<()> {
    caught(Fault::is_missing).map(drop)
}

/// Ends a failure that `<#attempt>` may recover from, and gives it.
pub fn recoverable() -> Option<Fault> {
    caught(Fault::is_recoverable)
}

/// What generated code gave, or the fault for which it gave nothing.
#[inline]
pub fn or_fault<T>(result: Option<T>) -> Result<T, Fault> {
    result.ok_or_else(take_fault)
}

impl Program {
    /// The result of a render, with the place of its error.
    #[inline]
    pub fn conclude(&self, result: Option<()>) -> Result<()> {
        match result {
            Some(()) => Ok(()),
            None => Err(self.pending_error()),
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn pending_error(&self) -> Error {
        self.locate(take_fault())
    }
}

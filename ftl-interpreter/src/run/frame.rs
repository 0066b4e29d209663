//! Where in the templates the machine is. Frames live on Rust's stack, and their slots on the machine's.

use super::shortcuts::put;
use super::units::Unit;
use super::{Machine, Outcome};
use crate::code::{Call, Routine, Slot};
use ftl_runtime::output::Sink;
use ftl_runtime::program::hosting::{check_size, output_limit};
use ftl_runtime::value::Value;
use ftl_runtime::{Result, Settings};

/// One running file, macro or function.
pub(crate) struct Frame<'f, 'a> {
    pub(super) unit: &'f Unit<'a>,
    /// Where its slots start in the machine's stack.
    pub(super) base: usize,
    /// The macro or function that runs, or that has included this file.
    pub(super) running: Option<&'f Running<'f, 'a>>,
    /// In an included file, a hash of the local variables of its includers.
    pub(super) outer: Option<Value<'a>>,
}

/// A call of a macro or function.
pub(super) struct Running<'f, 'a> {
    pub(super) routine: &'a Routine,
    pub(super) base: usize,
    pub(super) caller: Caller<'f, 'a>,
}

/// The place that has called a macro or function.
#[derive(Clone, Copy)]
pub(super) struct Caller<'f, 'a> {
    pub(super) name: &'a str,
    /// The call whose body `<#nested>` runs, and its frame.
    pub(super) site: Option<(&'a Call, &'f Frame<'f, 'a>)>,
}

impl<'a> Machine<'a> {
    /// Adds empty slots to the stack, and gives the place of the first.
    #[inline]
    pub(super) fn push_slots(&mut self, count: u32) -> Result<usize> {
        /// A stack of everyday size is no threat to memory, however low the limit is.
        const EVERYDAY_SLOTS: usize = 1 << 16;

        let base = self.top;
        let end = base + count as usize;
        if end > EVERYDAY_SLOTS {
            check_size(&self.settings, end.saturating_mul(size_of::<Option<Value<'_>>>()))?;
        }
        if end > self.stack.len() {
            self.stack.resize_with(end, || None);
        }
        self.top = end;
        Ok(base)
    }

    /// Empties the slots from `base` on, for the next frame.
    #[inline]
    pub(super) fn pop_slots(&mut self, base: usize) {
        for slot in &mut self.stack[base..self.top] {
            if slot.is_some() {
                put(slot, None);
            }
        }
        self.top = base;
    }

    #[inline]
    pub(super) fn slot(&mut self, frame: &Frame<'_, 'a>, slot: Slot) -> &mut Option<Value<'a>> {
        &mut self.stack[frame.base + slot as usize]
    }
}

/// Runs something whose output is dropped.
pub(super) fn silently<T>(limit: usize, work: impl FnOnce(&mut Sink<'_>) -> Outcome<T>) -> Outcome<T> {
    work(&mut Sink::string(&mut String::new(), limit))
}

/// How much dropped output may be held.
pub(super) fn silent_limit(settings: &Settings) -> usize {
    /// What compiled code never writes must not fail under a low limit.
    const LEAST: usize = 1 << 20;

    output_limit(settings).max(LEAST)
}

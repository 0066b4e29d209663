//! The limits of the running render, for the reads of members, which are given no settings.

use crate::Settings;
use crate::template::DEFAULTS;
use std::cell::Cell;

#[derive(Clone, Copy)]
struct Limits {
    value_bytes: usize,
    call_depth: usize,
    stack_bytes: usize,
}

thread_local! {
    static LIMITS: Cell<Option<Limits>> = const { Cell::new(None) };
}

/// Puts the limits of some settings in force on this thread, until it is dropped.
pub struct InForce(Option<Option<Limits>>);

impl InForce {
    /// A render with no settings costs nothing here, and keeps the limits of one around it.
    #[inline]
    pub fn open(settings: &Settings) -> Self {
        let given = &settings.limits;
        let (value_bytes, call_depth, stack_bytes) = (given.value_bytes, given.call_depth, given.stack_bytes);
        let limits = Some(Limits { value_bytes, call_depth, stack_bytes });
        Self((!std::ptr::eq(settings, &DEFAULTS)).then(|| LIMITS.replace(limits)))
    }

    /// The most memory that one computed value may take.
    #[inline]
    pub(crate) fn value_bytes() -> usize {
        LIMITS.get().map_or(DEFAULTS.limits.value_bytes, |limits| limits.value_bytes)
    }

    /// The default settings, but for the limits.
    pub(crate) fn settings() -> Settings {
        LIMITS.get().map_or_else(Settings::new, |Limits { value_bytes, call_depth, stack_bytes }| {
            Settings::new().max_value_size(value_bytes).max_call_depth(call_depth).max_stack_size(stack_bytes)
        })
    }

    /// Refuses a value of this many bytes if it is over the limit.
    #[inline]
    pub(crate) fn check_size(bytes: usize) -> crate::Result<()> {
        #[cold]
        fn refuse(bytes: usize) -> crate::Result<()> {
            InForce::settings().check_size(bytes)
        }
        if bytes <= Self::value_bytes() { Ok(()) } else { refuse(bytes) }
    }
}

impl Drop for InForce {
    #[inline]
    fn drop(&mut self) {
        if let Some(outer) = self.0 {
            LIMITS.set(outer);
        }
    }
}

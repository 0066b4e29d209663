//! A member of the root, with rustc's proof of it made once.
//!
//! rustc proves the way to a member anew at each use of an [`Access`], which through a flattened field
//! takes milliseconds. So a debug build reads through a function pointer, whose type asks for no proof.
//! An optimised build keeps the `Access`, whose calls it can inline.
#![cfg_attr(not(debug_assertions), allow(dead_code))]

use super::Member;
use super::probe::Access;
use crate::Result;
use crate::typed::{Ty, ty};

/// How to read an `O` in an `H`, and the flags and names of that member.
pub struct Settled<H, O, Facts>(fn(&H, &str) -> Result<Option<O>>, Ty<Facts>);

impl<H, O, Facts> Clone for Settled<H, O, Facts> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H, O, Facts> Copy for Settled<H, O, Facts> {}

impl<'a, H: Member<'a, R, KEY, P>, R, const KEY: u64, P> Access<'a, H, R, KEY, P> {
    /// The same, but cheaper to compile. `H` must be the same at each use, lifetimes and all.
    #[cfg(debug_assertions)]
    #[allow(clippy::type_complexity, reason = "an alias would need the bound again")]
    pub fn settled(self) -> Settled<H, H::Output, (H::Found, H::Optional, H::Names)> {
        Settled::new(H::member)
    }

    /// Itself.
    #[cfg(not(debug_assertions))]
    #[inline]
    pub fn settled(self) -> Self {
        self
    }
}

impl<H, O, Facts> Settled<H, O, Facts> {
    pub(super) fn new(read: fn(&H, &str) -> Result<Option<O>>) -> Self {
        Self(read, ty())
    }

    /// As [`Access::get`].
    pub fn get(self, handle: &H, name: &str) -> Result<Option<O>> {
        self.0(handle, name)
    }

    /// As [`Access::output`].
    pub fn output(self) -> Ty<O> {
        ty()
    }
}

impl<H, O, Found: Default, Optional: Default, Names> Settled<H, O, (Found, Optional, Names)> {
    /// As [`Access::found`].
    pub fn found(self) -> Found {
        Found::default()
    }

    /// As [`Access::optional`].
    pub fn optional(self) -> Optional {
        Optional::default()
    }

    /// As [`Access::names`].
    pub fn names(self) -> Ty<Names> {
        ty()
    }
}

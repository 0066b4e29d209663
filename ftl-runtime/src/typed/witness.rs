//! Values that stand for types.
//!
//! A macro cannot name the type of `user.address`, but it can derive a witness for it from the
//! witness for the root, and let rustc do the rest.

use super::kind::{Kind, Need};
use super::{Absent, Flag, List, Operand, OrEmpty, Total};
use crate::value::Value;
use std::marker::PhantomData;

/// A witness for the type `H`.
pub struct Ty<H: ?Sized>(PhantomData<H>);

/// The witness for a type that has a name.
#[inline]
pub const fn ty<H: ?Sized>() -> Ty<H> {
    Ty(PhantomData)
}

/// The witness for the type of a reference.
#[inline]
pub const fn ty_of<T>(_: &T) -> Ty<&T> {
    ty()
}

/// The handle if the flag holds. Otherwise nothing, of a type that does not count in a join.
#[inline]
pub fn keep<'a, F: Flag, H: Operand<'a>>(_: F, handle: Option<H>) -> Option<F::Kept<'a, H>> {
    F::keep(handle)
}

impl<H: ?Sized> Clone for Ty<H> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Ty<H> {}

impl<'a, H: Operand<'a>> Ty<H> {
    /// An empty variable of this type.
    #[inline]
    pub fn none(self) -> Option<H> {
        None
    }

    /// The type to name in a message.
    #[inline]
    pub fn subject(self) -> Ty<H::Subject> {
        ty()
    }

    /// The type of an item, or of a hash's value.
    #[inline]
    pub fn item(self) -> Ty<H::Item> {
        ty()
    }

    /// The type of a hash's key.
    #[inline]
    pub fn key(self) -> Ty<H::Key> {
        ty()
    }

    /// The type of a slice.
    #[inline]
    pub fn part(self) -> Ty<H::Part> {
        ty()
    }

    /// A computed sequence of this type, in which an item can be missing if the flag holds.
    #[inline]
    pub fn list<Gaps: Flag>(self, _: Gaps) -> Ty<List<H, Gaps>> {
        ty()
    }

    /// This type or an empty value that meets `N`.
    #[inline]
    pub fn or_empty<N: Need>(self) -> Ty<OrEmpty<'a, H, N>> {
        ty()
    }

    /// What [`keep`] gives.
    #[inline]
    pub fn kept<F: Flag>(self, _: F) -> Ty<F::Kept<'a, H>> {
        ty()
    }

    /// This type if the flag holds, else [`Value`].
    #[inline]
    pub fn or_value<F: Flag>(self, _: F) -> Ty<F::Either<'a, H, Value<'a>>> {
        ty()
    }

    /// What cannot exist, as this type.
    #[inline]
    pub fn impossible(self, absent: &Absent) -> H {
        match *absent {}
    }

    /// The type of a sum that starts with this type.
    #[inline]
    pub fn total(self) -> Ty<<H::Kind as Kind>::Total<'a>> {
        ty()
    }

    /// The type of this sum after a `B` is added.
    #[inline]
    pub fn plus<B: Operand<'a>>(self, _: Ty<B>) -> Ty<H::Plus<B::Kind>>
    where
        H: Total<'a>,
    {
        ty()
    }

    /// A value that this type holds without loss, as this type.
    #[inline]
    pub fn adopt(self, handle: &impl Operand<'a>) -> H
    where
        H: Total<'a>,
    {
        H::adopt(handle)
    }

    /// Whether an item can be missing.
    #[inline]
    pub fn gaps(self) -> H::Gaps {
        Default::default()
    }

    /// Whether the FTL type is known at build time.
    #[inline]
    pub fn known(self) -> <H::Kind as Kind>::Known {
        Default::default()
    }

    /// Whether a value can meet a need.
    #[inline]
    pub fn meets<N: Need>(self) -> N::By<H::Kind> {
        Default::default()
    }

    /// Whether a value of this type and one of another can meet a need in the same way.
    #[inline]
    pub fn meets_with<N: Need, B: Operand<'a>>(self, _: Ty<B>) -> N::ByBoth<H::Kind, B::Kind> {
        Default::default()
    }
}

impl<H, Gaps: Flag> Ty<List<H, Gaps>> {
    /// A sequence of these items.
    #[inline]
    pub fn of(self, items: Vec<Option<H>>) -> List<H, Gaps> {
        List::new(items)
    }
}

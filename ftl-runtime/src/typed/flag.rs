//! Truth values as types, so that rustc decides them during `cargo check`.

use super::kind::Kind;
use super::{Absent, Operand};
use crate::Result;

/// [`Yes`] or [`No`].
pub trait Flag: Copy + Default + 'static {
    /// The flag as a value.
    const HOLDS: bool;
    /// Both hold.
    type And<B: Flag>: Flag;
    /// Either holds.
    type Or<B: Flag>: Flag;
    /// The opposite.
    type Not: Flag;
    /// `A` if the flag holds, else `B`.
    type Kind<A: Kind, B: Kind>: Kind;
    /// `H` if the flag holds, else [`Absent`].
    type Kept<'a, H: Operand<'a>>: Operand<'a>;
    /// `A` if the flag holds, else `B`.
    type Either<'a, A: Operand<'a>, B: Operand<'a>>: Operand<'a>;

    /// Runs `yes` if the flag holds, else `no`.
    fn either<'a, A: Operand<'a>, B: Operand<'a>>(
        yes: impl FnOnce() -> Result<Option<A>>,
        no: impl FnOnce() -> Result<Option<B>>,
    ) -> Result<Option<Self::Either<'a, A, B>>>;

    /// The handle, if the flag holds.
    fn keep<'a, H: Operand<'a>>(handle: Option<H>) -> Option<Self::Kept<'a, H>>;
}

/// True.
#[derive(Clone, Copy, Debug, Default)]
pub struct Yes;

/// False.
#[derive(Clone, Copy, Debug, Default)]
pub struct No;

impl Flag for Yes {
    const HOLDS: bool = true;
    type And<B: Flag> = B;
    type Or<B: Flag> = Self;
    type Not = No;
    type Kind<A: Kind, B: Kind> = A;
    type Kept<'a, H: Operand<'a>> = H;
    type Either<'a, A: Operand<'a>, B: Operand<'a>> = A;

    #[inline]
    fn either<'a, A: Operand<'a>, B: Operand<'a>>(
        yes: impl FnOnce() -> Result<Option<A>>,
        _: impl FnOnce() -> Result<Option<B>>,
    ) -> Result<Option<A>> {
        yes()
    }

    #[inline]
    fn keep<'a, H: Operand<'a>>(handle: Option<H>) -> Option<H> {
        handle
    }
}

impl Flag for No {
    const HOLDS: bool = false;
    type And<B: Flag> = Self;
    type Or<B: Flag> = B;
    type Not = Yes;
    type Kind<A: Kind, B: Kind> = B;
    type Kept<'a, H: Operand<'a>> = Absent;
    type Either<'a, A: Operand<'a>, B: Operand<'a>> = B;

    #[inline]
    fn either<'a, A: Operand<'a>, B: Operand<'a>>(
        _: impl FnOnce() -> Result<Option<A>>,
        no: impl FnOnce() -> Result<Option<B>>,
    ) -> Result<Option<B>> {
        no()
    }

    #[inline]
    fn keep<'a, H: Operand<'a>>(_: Option<H>) -> Option<Absent> {
        None
    }
}

/// Whether both hold.
#[inline]
pub fn and<A: Flag, B: Flag>(_: A, _: B) -> A::And<B> {
    Default::default()
}

/// Whether either holds.
#[inline]
pub fn or<A: Flag, B: Flag>(_: A, _: B) -> A::Or<B> {
    Default::default()
}

/// The opposite.
#[inline]
pub fn not<A: Flag>(_: A) -> A::Not {
    Default::default()
}

//! Arguments that typed code hands to a method as they are, with no dynamic value between.
//!
//! A method has a slot for each parameter. If [`call!`](crate::call) can fill the slots of all its
//! arguments, it makes no values at all.

use super::held::Held;
use super::places::Place;
use super::slices::Slice;
use super::{Parameter, Record, Rest};
use crate::typed::Operand;
use crate::value::Value;

/// `call!(method, &handle, name, settings, [argument, …])`, where each argument is an
/// `Option<&impl Operand>`: as `Invocation::call`, but typed.
#[macro_export]
#[doc(hidden)]
macro_rules! call {
    ($method:expr, $handle:expr, $name:expr, $settings:expr, [$($argument:expr),*]) => {
        $crate::call!(@bind ($method, $handle, $name, $settings) [] $($argument,)*)
    };
    (@bind $call:tt [$($bound:ident)*] $argument:expr, $($rest:expr,)*) => {
        match $argument {
            __argument => $crate::call!(@bind $call [$($bound)* __argument] $($rest,)*),
        }
    };
    (@bind ($method:expr, $handle:expr, $name:expr, $settings:expr) [$($bound:ident)*]) => {{
        let mut __slots = $method.slots();
        let __rest = &mut __slots;
        $(
            let (__slot, __rest) = $crate::model::Slots::split(__rest);
            (&&&$crate::model::Lending::new(__slot, $bound)).ftl_lend(__slot, $bound);
        )*
        $method.call_with($handle, $name, $settings, __slots, || [$($bound.map($crate::typed::Operand::value)),*])
    }};
}

/// The slots of a method: `()`, `(Option<first>, rest)` or [`Rest`].
pub trait Slots: Default {
    /// The first slot.
    type First;
    /// The others.
    type Others: Slots;

    /// The first and the others. Past the end, both are stand-ins.
    fn split(&mut self) -> (&mut Self::First, &mut Self::Others);

    /// Whether this many are filled, from the first on.
    fn holds(&self, count: usize) -> bool;
}

impl<P, S: Slots> Slots for (Option<P>, S) {
    type First = Option<P>;
    type Others = S;

    #[inline]
    fn split(&mut self) -> (&mut Option<P>, &mut S) {
        (&mut self.0, &mut self.1)
    }

    #[inline]
    fn holds(&self, count: usize) -> bool {
        count == 0 || self.0.is_some() && self.1.holds(count - 1)
    }
}

macro_rules! ends {
    ($([$($generic:tt)*] $end:ty;)*) => {$(
        impl<$($generic)*> Slots for $end {
            type First = [(); 0];
            type Others = [(); 0];

            #[inline]
            fn split(&mut self) -> (&mut [(); 0], &mut [(); 0]) {
                (&mut [], &mut [])
            }

            #[inline]
            fn holds(&self, count: usize) -> bool {
                count == 0
            }
        }
    )*};
}

ends! {
    [] ();
    [] [(); 0];
    [P] Rest<P>;
}

/// A slot, for an argument that is surely no part of the data, and so needs no probe.
pub trait Slot<'p> {
    /// Fills it, if the argument needs no conversion.
    #[inline]
    fn fill<'a>(&mut self, _argument: Option<&'p impl Operand<'a>>) {}
}

impl<'p, P: Parameter<'p>> Slot<'p> for Option<P> {
    #[inline]
    fn fill<'a>(&mut self, argument: Option<&'p impl Operand<'a>>) {
        *self = argument.and_then(P::ftl_direct);
    }
}

impl<T> Slot<'_> for Option<&[T]> {}

impl Slot<'_> for [(); 0] {}

/// Such arguments, as `(Option<&first>, others)` or `()`, for the slots `S`.
pub trait Plain<'p, 'a, S>: Copy {
    /// Fills the slots that need no conversion.
    fn fill(self, slots: &mut S);

    /// Makes each a dynamic value.
    fn convert(self, values: &mut [Option<Value<'a>>]);
}

impl<'a, S> Plain<'_, 'a, S> for () {
    #[inline]
    fn fill(self, _: &mut S) {}

    #[inline]
    fn convert(self, _: &mut [Option<Value<'a>>]) {}
}

impl<'p, 'a, A: Operand<'a>, Others: Plain<'p, 'a, S::Others>, S: Slots<First: Slot<'p>>> Plain<'p, 'a, S>
    for (Option<&'p A>, Others)
{
    #[inline]
    fn fill(self, slots: &mut S) {
        let (first, others) = slots.split();
        first.fill(self.0);
        self.1.fill(others);
    }

    #[inline]
    fn convert(self, values: &mut [Option<Value<'a>>]) {
        if let [first, others @ ..] = values {
            *first = self.0.map(A::value);
            self.1.convert(others);
        }
    }
}

/// The question whether a slot of the type `S` can take an `A`.
pub struct Lending<S, A>(crate::typed::Ty<(S, A)>);

impl<S, A> Lending<S, A> {
    /// The question for this slot and this argument.
    #[inline]
    pub fn new(_: &S, _: Option<&A>) -> Self {
        Self(crate::typed::ty())
    }
}

/// What [`call!`](crate::call) asks.
pub trait LendingProbe<'p, S, A>: Sized {
    /// Fills the slot, if the argument needs no conversion.
    #[inline]
    fn ftl_lend(self, _slot: &mut S, _argument: Option<&'p A>) {}
}

macro_rules! lendings {
    ($p:lifetime; $([$($depth:tt)*] [$($generic:tt)*] $parameter:ty, $handle:ty, |$argument:ident| $lend:expr;)*) => {$(
        impl<$p, $($generic)*> LendingProbe<$p, Option<$parameter>, $handle> for $($depth)* Lending<Option<$parameter>, $handle> {
            #[inline]
            fn ftl_lend(self, slot: &mut Option<$parameter>, argument: Option<&$p $handle>) {
                *slot = argument.and_then(|$argument| $lend);
            }
        }
    )*};
}

lendings! { 'p;
    [&&&] ['a: 'p, T: Record] &'p T, &'a T, |record| Some(*record);
    [&&&] ['a: 'p, T: Record] Option<&'p T>, &'a T, |record| Some(Some(*record));
    [&&&] ['a, T: Record, At: Place<'a, Target = T>] &'p T, Held<T, At>, |held| held.0.target();
    [&&&] ['a, T: Record, At: Place<'a, Target = T>] Option<&'p T>, Held<T, At>, |held| held.0.target().map(Some);
    [&&&] ['a: 'p, T] &'p [T], Slice<'a, T>, |slice| slice.in_order();
    [&&] ['a, P: Parameter<'p>, A: Operand<'a>] P, A, |operand| P::ftl_direct(operand);
}

impl<S, A> LendingProbe<'_, S, A> for &Lending<S, A> {}

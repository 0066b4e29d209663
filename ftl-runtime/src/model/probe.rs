//! Finds the rule by which a type has a member or a method.
//!
//! Method lookup peels one `&` at a time off a [`Probe`], and stops at the first rule that applies.

use super::methods::{Callee, For};
use super::rule::{
    ByKind, Entry, Free, Getter, Inner, Listed, Method, Open, OtherFields, OtherMethods, Own, Returning,
    Standard, Unreadable,
};
use super::signature::{Nth, Position, Signature, Skip};
use super::slots::Plain;
use super::tuples::Indexed;
use super::{Expected, Given, Member, Slots};
use crate::typed::kind::Need;
use crate::typed::{Operand, Ty, ty};
use crate::value::Value;
use crate::{Result, Settings};

/// `member!(witness, key)`: how to read a member of the witness's type.
#[macro_export]
#[doc(hidden)]
macro_rules! member {
    ($witness:expr, $key:literal) => {
        $crate::model::probe::<$key, _>($witness).ftl_probe_member()
    };
}

/// `method!(witness, key)`: how to call a method of the witness's type.
#[macro_export]
#[doc(hidden)]
macro_rules! method {
    ($witness:expr, $key:literal) => {
        $crate::model::probe::<$key, _>($witness).ftl_probe_method()
    };
}

/// `index!(witness, position)`: how to read the item at a literal index of the witness's type.
#[macro_export]
#[doc(hidden)]
macro_rules! index {
    ($witness:expr, $position:literal) => {
        (&&$crate::model::Probe::<_, $position>($witness)).ftl_probe_index()
    };
}

/// `accepts!(method, position, witness)`: as `Invocation::accepts`, but one struct is not another.
#[macro_export]
#[doc(hidden)]
macro_rules! accepts {
    ($method:expr, $position:literal, $witness:expr) => {
        (&&&$crate::model::Passing($method.parameter::<$position>(), $witness))
            .ftl_probe_argument($method.accepts::<$position, _>($witness))
    };
}

/// The question whether an `H` has the member `KEY`.
pub struct Probe<H, const KEY: u64>(pub Ty<H>);

type Five<'p, T> = &'p &'p &'p &'p &'p T;

/// A probe behind one reference for each rule. Written out at each use, those would slow the build.
#[inline]
pub const fn probe<'p, const KEY: u64, H>(_: Ty<H>) -> Five<'p, Five<'p, Five<'p, Probe<H, KEY>>>> {
    const { &&&&&&&&&&&&&&&Probe(ty()) }
}

macro_rules! probes {
    ($(#[$doc:meta])* $probe:ident::$ask:ident -> $answer:ident by $by:ident: $([$($depth:tt)*] [$($generic:ident)?] $rule:ty,)*) => {
        $(#[$doc])*
        pub trait $probe<'a, H, R, const KEY: u64, P>: Sized {
            /// The answer.
            #[inline]
            fn $ask(self) -> $answer<'a, H, R, KEY, P> {
                $answer(ty())
            }
        }

        $(impl<'a, H: $by<'a, $rule, KEY, P>, const KEY: u64, P, $($generic)?> $probe<'a, H, $rule, KEY, P>
            for $($depth)* Probe<H, KEY> {})*

        /// The rule `R` and the path `P` that a probe found.
        pub struct $answer<'a, H, R, const KEY: u64, P>(Ty<(&'a (), H, R, P)>);

        impl<H, R, const KEY: u64, P> Clone for $answer<'_, H, R, KEY, P> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<H, R, const KEY: u64, P> Copy for $answer<'_, H, R, KEY, P> {}

        impl<'a, H: $by<'a, R, KEY, P>, R, const KEY: u64, P> $answer<'a, H, R, KEY, P> {
            /// The type of the result.
            #[inline]
            pub fn output(self) -> Ty<H::Output> {
                ty()
            }

            /// Whether the name can exist.
            #[inline]
            pub fn found(self) -> H::Found {
                Default::default()
            }

            /// Whether the result can be missing.
            #[inline]
            pub fn optional(self) -> H::Optional {
                Default::default()
            }

            /// If the name cannot exist, a type whose name lists those that do.
            #[inline]
            pub fn names(self) -> Ty<H::Names> {
                ty()
            }
        }
    };
}

probes! {
    /// What [`member!`](crate::member) calls.
    MemberProbe::ftl_probe_member -> Access by Member:
    [&&&&&&&&&&&&&&&] [] Own,
    [&&&&&&&&&&&&&&] [] Entry,
    [&&&&&&&&&&&&&] [] Free,
    [&&&&&&&&&&&&] [] Method,
    [&&&&&&&&&&&] [W] Returning<Listed<W>>,
    [&&&&&&&&&&] [] Unreadable,
    [&&&&&&&&&] [] Inner<Own, false>,
    [&&&&&&&&] [] Inner<Method, false>,
    [&&&&&&&] [] Inner<Own, true>,
    [&&&&&&] [] Inner<Method, true>,
    [&&&&&] [] Open<false>,
    [&&&&] [] Open<true>,
    [&&&] [] OtherMethods,
    [&&] [] OtherFields,
    [&] [] ByKind,
}

probes! {
    /// What [`method!`](crate::method) calls.
    MethodProbe::ftl_probe_method -> Invocation by Callee:
    [&&&&&&&&&&&&&&&] [] Free,
    [&&&&&&&&&&&&&&] [] Method,
    [&&&&&&&&&&&&&] [W] Returning<Listed<W>>,
    [&&&&&&&&&&&&] [] Unreadable,
    [&&&&&&&&&&&] [] Inner<Method, false>,
    [&&&&&&&&&&] [] Inner<Method, true>,
    [&&&&&&&&&] [] Getter,
    [&&&&&&&&] [] Standard,
    [&&&&&&&] [] Inner<Getter, false>,
    [&&&&&&] [] Inner<Getter, true>,
    [&&&&&] [] Open<false>,
    [&&&&] [] Open<true>,
    [&&&] [] OtherMethods,
    [&&] [] OtherFields,
    [&] [] ByKind,
}

impl<'a, H: Member<'a, R, KEY, P>, R, const KEY: u64, P> Access<'a, H, R, KEY, P> {
    /// Reads the member.
    #[inline]
    pub fn get(self, handle: &H, name: &str) -> Result<Option<H::Output>> {
        handle.member(name)
    }
}

/// A position `N` is at most 32.
impl<'a, H: Callee<'a, R, KEY, P>, R, const KEY: u64, P> Invocation<'a, H, R, KEY, P> {
    /// Whether it takes `N` arguments.
    #[inline]
    pub fn takes<const N: usize>(self) -> <<Position<N> as Skip>::From<H::Parameters> as Signature>::Ends
    where
        Position<N>: Skip,
    {
        Default::default()
    }

    /// Whether argument `N` can be of the kind that an `A` is.
    #[inline]
    pub fn accepts<const N: usize, A: Operand<'a>>(
        self,
        _: Ty<A>,
    ) -> <<Nth<N, H::Parameters> as Expected>::Need as Need>::By<A::Kind>
    where
        Position<N>: Skip,
    {
        Default::default()
    }

    /// Whether argument `N` may be missing.
    #[inline]
    pub fn accepts_missing<const N: usize>(self) -> <Nth<N, H::Parameters> as Expected>::Optional
    where
        Position<N>: Skip,
    {
        Default::default()
    }

    /// The type of parameter `N`, for a message.
    #[inline]
    pub fn parameter<const N: usize>(self) -> Ty<Nth<N, H::Parameters>>
    where
        Position<N>: Skip,
    {
        ty()
    }

    /// Calls the method. If there is none, the result is missing.
    #[inline]
    pub fn call(
        self,
        handle: &H,
        name: &str,
        settings: &Settings,
        arguments: &[Option<Value<'a>>],
    ) -> Result<Option<H::Output>> {
        handle.call(name, Given::all(settings, arguments), None)
    }

    /// As [`call!`](crate::call), for `N` arguments of which none is a part of the data.
    #[inline]
    pub fn call_plain<'p, const N: usize, A: Plain<'p, 'a, For<'p, H::Slots>>>(
        self,
        handle: &H,
        name: &str,
        settings: &Settings,
        arguments: A,
    ) -> Result<Option<H::Output>>
    where
        For<'p, H::Slots>: Slots,
    {
        let mut slots = self.slots();
        arguments.fill(&mut slots);
        self.call_with(handle, name, settings, slots, || {
            let mut values = [const { None }; N];
            arguments.convert(&mut values);
            values
        })
    }

    /// Its slots, all empty.
    #[inline]
    pub fn slots<'p>(self) -> For<'p, H::Slots>
    where
        For<'p, H::Slots>: Slots,
    {
        Default::default()
    }

    /// As `call`, where the arguments are made into values only if one of them is not in its slot.
    #[inline]
    pub fn call_with<'p, const N: usize>(
        self,
        handle: &H,
        name: &str,
        settings: &Settings,
        slots: For<'p, H::Slots>,
        arguments: impl FnOnce() -> [Option<Value<'a>>; N],
    ) -> Result<Option<H::Output>>
    where
        For<'p, H::Slots>: Slots,
    {
        if slots.holds(N) {
            handle.call(name, Given { settings, values: &[], count: N }, Some(slots))
        } else {
            handle.call(name, Given::all(settings, &arguments()), Some(slots))
        }
    }
}

probes! {
    /// What [`index!`](crate::index) calls.
    IndexProbe::ftl_probe_index -> Indexing by Indexed:
    [&&] [] Own,
    [&] [] ByKind,
}

impl<'a, H: Indexed<'a, R, KEY, P>, R, const KEY: u64, P> Indexing<'a, H, R, KEY, P> {
    /// Reads the item.
    #[inline]
    pub fn get(self, handle: &H, settings: &Settings) -> Result<Option<H::Output>> {
        handle.item(settings)
    }
}

//! `value.name(…)`, by each of the rules that [`method!`](crate::method) tries.

use super::held::Held;
use super::members::Below;
use super::places::Place;
use super::results::Returned;
use super::signature::{Signature, Unknown};
use super::{Behind, Dynamic, Given, Member, NoMembers, Opaque, Receiver, Record, Within, rule};
use crate::Result;
use crate::template::DEFAULTS;
use crate::typed::kind::{self, Kind};
use crate::typed::{Absent, Flag, Loose, No, Operand, Ty, Yes};
use crate::value::Value;

/// The methods of a type, by name and number. `#[ftl::methods]` implements it.
pub trait Methods {
    /// The number of a method, and whether it is a getter.
    fn ftl_find(&self, name: &str) -> Option<(u32, bool)>;

    /// Calls the method with this number.
    fn ftl_call(&self, index: u32, given: Given<'_, '_>) -> Dynamic<'_>;
}

/// The names of the [`Methods`].
pub trait MethodsOf: Methods {
    /// A type whose name lists them, for messages.
    type MethodNames;
}

/// The methods of a `T`, or else none: `(&ty::<T>()).ftl_methods_of(value)` tries both.
pub trait MethodsProbe<T>: Sized {
    /// The methods.
    #[inline]
    fn ftl_methods_of(self, _: &T) -> Option<&dyn Methods> {
        None
    }
}

impl<T: Methods> MethodsProbe<T> for &Ty<T> {
    #[inline]
    fn ftl_methods_of(self, value: &T) -> Option<&dyn Methods> {
        Some(value)
    }
}

impl<T> MethodsProbe<T> for Ty<T> {}

/// Names the result of `fn(&()) -> T` for one lifetime, so that `T` may elide it.
pub trait Lent<'a> {
    /// The result.
    type Result;
}

impl<'a, F: FnOnce(&'a ()) -> T, T> Lent<'a> for F {
    type Result = T;
}

/// The type that the lender `L` names for the lifetime `'a`.
pub type For<'a, L> = <L as Lent<'a>>::Result;

/// The method, or the closure in a field, with the number `N`.
///
/// The lenders `L` and `S` name its result and its [`Slots`](super::Slots). As associated types,
/// those could not be private.
pub trait Method<const N: u32, L: for<'a> Lent<'a>, S: for<'a> Lent<'a>> {
    /// Converts the arguments that are not in their slots, and calls it.
    fn ftl_invoke<'a, 'p>(&'a self, given: Given<'_, '_>, slots: Option<For<'p, S>>) -> Result<For<'a, L>>;
}

/// Holds if `KEY` is a name of the [`Method`] `N`, which the rule `R` [`Admits`]. `C` is from [`calling`].
pub trait Calls<'a, R, const KEY: u64, const N: u32, L, S, C> {}

/// What reading a method as a member gives.
pub mod calling {
    use crate::typed::{No, Yes};

    /// Its result.
    pub type Getter = (Yes, No);
    /// Itself.
    pub type Function = (No, No);
    /// Itself, if its field holds it.
    pub type Optional = (No, Yes);
}

/// Holds if this rule applies to a method with these lenders.
pub trait Admits<'a, L, S> {}

impl<'a, How, L: Lent<'a, Result: Returned<'a, How>>, S: Lent<'a, Result: Signature>> Admits<'a, L, S>
    for rule::Returning<How>
{
}

/// One `T` is the result for every lifetime only if it does not borrow from the receiver.
impl<'a, T: Returned<'a>, S: Lent<'a, Result: Signature>> Admits<'a, fn(&()) -> T, S> for rule::Free {}

impl<L, S> Admits<'_, L, S> for rule::Unreadable {}

/// The path to a method.
pub struct Numbered<const N: u32, L, S, C>(Ty<(L, S, C)>);

/// How messages name a method that is not called.
pub enum Function {}

/// The lender of the slots of a method that is called by name.
pub type NoSlots = fn(&()) -> ();

/// A handle that has the method `KEY` by the rule `R`. The items are as in [`Member`].
pub trait Callee<'a, R, const KEY: u64, P> {
    type Output: Operand<'a>;
    type Found: Flag;
    type Optional: Flag;
    type Names;
    type Parameters: Signature;
    type Slots: for<'p> Lent<'p>;

    fn call<'p>(
        &self,
        name: &str,
        _: Given<'_, 'a>,
        _: Option<For<'p, Self::Slots>>,
    ) -> Result<Option<Self::Output>>;
}

/// Implements [`Callee`], given its types and the body of `call`.
macro_rules! callees {
    ($a:lifetime, |$this:ident, $name:ident, $given:ident, $slots:ident| $(
        impl[$($generic:tt)*] $rule:ty, $key:tt, $path:ty, for $handle:ty $(where [$($bound:tt)*])? {
            $output:ty, $found:ty, $optional:ty, $names:ty, $parameters:ty, $lender:ty, $call:expr
        }
    )*) => {$(
        impl<$a, $($generic)*> Callee<$a, $rule, $key, $path> for $handle $(where $($bound)*)? {
            type Output = $output;
            type Found = $found;
            type Optional = $optional;
            type Names = $names;
            type Parameters = $parameters;
            type Slots = $lender;

            #[inline]
            #[allow(unused_variables)]
            fn call<'p>(
                &self,
                $name: &str,
                $given: Given<'_, $a>,
                $slots: Option<For<'p, Self::Slots>>,
            ) -> Result<Option<Self::Output>> {
                let $this = self;
                $call
            }
        }
    )*};
}
pub(super) use callees;

/// Implements the rules by which a handle on a borrowed `T` has the methods of that.
macro_rules! receivers {
    ($a:lifetime; $([$($bound:tt)*] $handle:ty, |$this:ident| $receiver:expr;)*) => {$(
        callees! { $a, |$this, name, given, slots|
            impl[T: $($bound)*, const KEY: u64, const N: u32, L, S, C, How] rule::Returning<How>, KEY, Numbered<N, L, S, C>, for $handle
                where [
                    T: Calls<$a, rule::Returning<How>, KEY, N, L, S, C> + Method<N, L, S>,
                    L: for<'x> Lent<'x>, S: for<'x> Lent<'x>, For<$a, L>: Returned<$a, How>, For<$a, S>: Signature,
                ]
            {
                <For<$a, L> as Returned<$a, How>>::Handle, Yes, <For<$a, L> as Returned<$a, How>>::Optional,
                NoMembers, For<$a, S>, S, T::ftl_invoke($receiver, given, slots)?.ftl_returned()
            }
            impl[T: $($bound)*, const KEY: u64, const N: u32, L, S, C] rule::Unreadable, KEY, Numbered<N, L, S, C>, for $handle
                where [T: Calls<$a, rule::Unreadable, KEY, N, L, S, C>]
            {
                Absent, Yes, No, NoMembers, Unknown, NoSlots, Ok(None)
            }
        }

        as_members! { $a;
            [T: $($bound)*, How] rule::Returning<How>, $handle;
            [T: $($bound)*] rule::Unreadable, $handle;
        }
    )*};
}

/// Implements `Member` by a rule of `Callee`: a getter is called, and any other method is a value.
macro_rules! as_members {
    ($a:lifetime; $([$($generic:tt)*] $rule:ty, $handle:ty;)*) => {$(
        impl<$a, $($generic)*, const KEY: u64, const N: u32, L, S, IsGetter: Flag, IsOptional: Flag>
            Member<$a, $rule, KEY, Numbered<N, L, S, (IsGetter, IsOptional)>> for $handle
        where
            T: Calls<$a, $rule, KEY, N, L, S, (IsGetter, IsOptional)>,
            Self: Callee<$a, $rule, KEY, Numbered<N, L, S, (IsGetter, IsOptional)>>,
        {
            type Output = IsGetter::Either<
                $a,
                <Self as Callee<$a, $rule, KEY, Numbered<N, L, S, (IsGetter, IsOptional)>>>::Output,
                Opaque<$a, kind::Callable, Function>,
            >;
            type Found = Yes;
            type Optional = IsOptional::Or<
                IsGetter::And<<Self as Callee<$a, $rule, KEY, Numbered<N, L, S, (IsGetter, IsOptional)>>>::Optional>,
            >;
            type Names = NoMembers;

            #[inline]
            fn member(&self, name: &str) -> Result<Option<Self::Output>> {
                IsGetter::either(
                    || self.call(name, Given::all(&DEFAULTS, &[]), None),
                    || Ok(Operand::value(self).callee(name)?.map(Opaque::new)),
                )
            }
        }
    )*};
}

receivers! { 'a;
    [Record] &'a T, |this| *this;
    [Receiver + ?Sized] Behind<'a, T>, |this| this.0;
}

as_members! { 'a; [T: Record + 'a, At: Place<'a, Target = T>] rule::Free, Held<T, At>; }

fn call_by_name<'a>(receiver: &Value<'a>, name: &str, given: Given<'_, '_>) -> Dynamic<'a> {
    receiver.callee(name)?.map_or(Ok(None), |callee| callee.call_method(given.settings, given.values))
}

/// A result that borrows from owned data is copied, or held as the way to it.
fn call_held<'a, T: Record + 'a>(
    held: &Held<T, impl Place<'a, Target = T>>,
    name: &str,
    given: Given<'_, '_>,
) -> Dynamic<'a> {
    let Some(record) = held.0.target() else { return Ok(None) };
    let Some(result) = call_by_name(&Value::Object(record), name, given)? else { return Ok(None) };
    if given.values.is_empty() {
        return Ok(Some(Value::lent_part(held.as_object(), (name, true), &result)));
    }
    result.copied(given.settings, 0).map(Some)
}

/// Whether the members of an `H` are known only at run time.
type IsDynamic<'a, H> = <<<H as Operand<'a>>::Kind as Kind>::Known as Flag>::Not;

/// The rules by which a flattened field lends its methods.
pub trait Inherited {}

impl Inherited for rule::Method {}
impl Inherited for rule::Getter {}

callees! { 'a, |this, name, given, slots|
    impl[const KEY: u64] rule::Method, KEY, (), for Absent {
        Absent, Yes, No, NoMembers, Unknown, NoSlots, match *this {}
    }
    impl[T: Record + 'a, const KEY: u64, const N: u32, R: Returned<'a>, S, C, At: Place<'a, Target = T>]
        rule::Free, KEY, Numbered<N, fn(&()) -> R, S, C>, for Held<T, At>
        where [
            T: Calls<'a, rule::Free, KEY, N, fn(&()) -> R, S, C> + Method<N, fn(&()) -> R, S>,
            S: for<'x> Lent<'x>, For<'a, S>: Signature,
        ]
    {
        R::Handle, Yes, R::Optional, NoMembers, For<'a, S>, S,
        this.0.target().map_or(Ok(None), |record| T::ftl_invoke(record, given, slots)?.ftl_returned())
    }
    impl[const KEY: u64, const LATER: bool, R: Inherited, P, T, H: Callee<'a, R, KEY, Q>, Q, Optional: Flag]
        rule::Inner<R, LATER>, KEY, P, for &'a T
        where [Self: Within<'a, R, KEY, Below<LATER, P>, Holder = H, Path = Q, Optional = Optional>]
    {
        H::Output, Yes, Optional::Or<H::Optional>, NoMembers, H::Parameters, H::Slots,
        this.holder()?.map_or(Ok(None), |holder| holder.call(name, given, slots))
    }
    impl[const KEY: u64, const LATER: bool, P, T: Record] rule::Open<LATER>, KEY, P, for &'a T
        where [Self: Within<'a, rule::Entry, KEY, Below<LATER, P>>]
    {
        Value<'a>, Yes, Yes, NoMembers, Unknown, NoSlots, call_by_name(&this.value(), name, given)
    }
    impl[const KEY: u64, T: Record + MethodsOf] rule::OtherMethods, KEY, (), for &'a T {
        Absent, No, Yes, (T::Getters, T::MethodNames), Unknown, NoSlots,
        call_by_name(&this.value(), name, given).map(No::keep)
    }
    impl[const KEY: u64, T: Record] rule::OtherFields, KEY, (), for &'a T {
        Absent, No, Yes, T::Getters, Unknown, NoSlots, call_by_name(&this.value(), name, given).map(No::keep)
    }
    impl[const KEY: u64, T: Receiver + MethodsOf + ?Sized] rule::OtherMethods, KEY, (), for Behind<'a, T> {
        Absent, No, Yes, T::MethodNames, Unknown, NoSlots, Ok(None)
    }
    impl[const KEY: u64, H: Operand<'a>] rule::ByKind, KEY, (), for H {
        <IsDynamic<'a, H> as Flag>::Kept<'a, Value<'a>>, IsDynamic<'a, H>, Yes, NoMembers, Unknown, NoSlots,
        call_by_name(&this.value(), name, given).map(<IsDynamic<'a, H> as Flag>::keep)
    }
    impl[const KEY: u64, R: rule::Typed, P, H: Operand<'a> + Callee<'a, R, KEY, P>, K] R, KEY, P, for Loose<'a, H, K> {
        <H::Found as Flag>::Kept<'a, Loose<'a, H::Output>>, H::Found, H::Optional, H::Names, H::Parameters, NoSlots,
        Ok(H::Found::keep(call_by_name(&this.0, name, given)?.map(Loose::new)))
    }
    impl[const KEY: u64, R: rule::ByName, P, T: Record + 'a, At: Place<'a, Target = T>]
        R, KEY, P, for Held<T, At> where [&'a T: Callee<'a, R, KEY, P>] {
        <Self::Found as Flag>::Kept<'a, Loose<'a, <&'a T as Callee<'a, R, KEY, P>>::Output>>,
        <&'a T as Callee<'a, R, KEY, P>>::Found, <&'a T as Callee<'a, R, KEY, P>>::Optional,
        <&'a T as Callee<'a, R, KEY, P>>::Names, <&'a T as Callee<'a, R, KEY, P>>::Parameters, NoSlots,
        Ok(Self::Found::keep(call_held(this, name, given)?.map(Loose::new)))
    }
}

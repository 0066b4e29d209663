//! `value.name(…)`, by each of the rules that [`method!`](crate::method) tries.

use super::members::Below;
use super::signature::{Signature, Unknown};
use super::{Member, Model, NoMembers, Opaque, Record, Within, rule};
use crate::typed::kind::{self, Kind};
use crate::typed::{Absent, Flag, Loose, No, Operand, Ty, Yes};
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Settings};

/// The methods of a type, by name and number. `#[ftl::methods]` implements it.
pub trait Methods {
    /// The number of a method, and whether it is a getter.
    fn ftl_find(&self, name: &str) -> Option<(u32, bool)>;

    /// Calls the method with this number.
    fn ftl_call(&self, index: u32, _: &Settings, _: &[Option<Value<'_>>]) -> Result<Option<Value<'_>>>;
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

/// One method, or a closure in a field. `P` names the types of its signature, so they may be private.
pub trait Method<'a, const KEY: u64, P> {
    /// Its parameters.
    type Parameters: Signature;
    /// Whether reading it as a member calls it.
    type IsGetter: Flag;
    /// The handle on its result.
    type Output: Operand<'a>;
    /// Whether that can be missing.
    type Optional: Flag;

    /// Converts the arguments and calls it.
    fn ftl_invoke(&'a self, _: &Settings, _: &[Option<Value<'_>>]) -> Result<Option<Self::Output>>;
}

/// Names the result of `fn(&()) -> T` for one lifetime, so that `T` may elide it.
pub trait Lent<'a> {
    /// The result.
    type Result;
}

impl<'a, F: FnOnce(&'a ()) -> T, T> Lent<'a> for F {
    type Result = T;
}

/// What a method can return: a model, or a `Result` of one.
pub trait Returned<'a> {
    /// The handle on it.
    type Handle: Operand<'a>;
    /// Whether it can be missing.
    type Optional: Flag;

    /// Takes it over.
    fn ftl_returned(self) -> Result<Option<Self::Handle>>;
}

impl<'a, T: Model + 'a> Returned<'a> for T {
    type Handle = T::Owned<'a>;
    type Optional = T::Optional;

    #[inline]
    fn ftl_returned(self) -> Result<Option<T::Owned<'a>>> {
        Ok(self.ftl_owned())
    }
}

impl<'a, T: Model + 'a, E: Into<Box<dyn std::error::Error + Send + Sync>>> Returned<'a> for Result<T, E> {
    type Handle = T::Owned<'a>;
    type Optional = T::Optional;

    #[inline]
    fn ftl_returned(self) -> Result<Option<T::Owned<'a>>> {
        self.map(T::ftl_owned).map_err(|error| Error::caused_by(ErrorKind::Method, error.into()))
    }
}

/// A copy of a result that borrows from the arguments, which end with the call.
pub fn copied<'a, 'b, H: Operand<'a>>(
    result: impl Returned<'b>,
    settings: &Settings,
) -> Result<Option<Loose<'a, H>>> {
    result.ftl_returned()?.map(|handle| handle.value().copied(settings, 0).map(Loose::new)).transpose()
}

/// A result as a dynamic value.
#[inline]
pub fn erased<'a>(result: Result<Option<impl Operand<'a>>>) -> Result<Option<Value<'a>>> {
    Ok(result?.as_ref().map(Operand::value))
}

/// How messages name a method that is not called.
pub enum Function {}

impl<'a, T: Record + Method<'a, KEY, P>, const KEY: u64, P> Member<'a, rule::Method, KEY, P> for &'a T {
    type Output = <T::IsGetter as Flag>::Either<'a, T::Output, Opaque<'a, kind::Callable, Function>>;
    type Found = Yes;
    type Optional = <T::IsGetter as Flag>::And<T::Optional>;
    type Names = NoMembers;

    #[inline]
    fn member(&self, name: &str) -> Result<Option<Self::Output>> {
        T::IsGetter::either(
            || T::ftl_invoke(self, &crate::template::DEFAULTS, &[]),
            || Ok(self.value().callee(name)?.map(Opaque::new)),
        )
    }
}

/// A handle that has the method `KEY` by the rule `R`. The items are as in [`Member`].
pub trait Callee<'a, R, const KEY: u64, P> {
    type Output: Operand<'a>;
    type Found: Flag;
    type Optional: Flag;
    type Names;
    type Parameters: Signature;

    fn call(&self, name: &str, _: &Settings, _: &[Option<Value<'a>>]) -> Result<Option<Self::Output>>;
}

fn call_by_name<'a>(
    receiver: &Value<'a>,
    name: &str,
    settings: &Settings,
    arguments: &[Option<Value<'a>>],
) -> Result<Option<Value<'a>>> {
    receiver.callee(name)?.map_or(Ok(None), |callee| callee.call_method(settings, arguments))
}

/// Implements [`Callee`], given its types and the body of `call`.
macro_rules! callees {
    ($a:lifetime, $key:ident, |$this:ident, $name:ident, $settings:ident, $values:ident| $(
        impl[$($generic:tt)*] $rule:ty, $path:ty, for $handle:ty $(where [$($bound:tt)*])? {
            $output:ty, $found:ty, $optional:ty, $names:ty, $parameters:ty, $call:expr
        }
    )*) => {$(
        impl<$a, const $key: u64, $($generic)*> Callee<$a, $rule, $key, $path> for $handle $(where $($bound)*)? {
            type Output = $output;
            type Found = $found;
            type Optional = $optional;
            type Names = $names;
            type Parameters = $parameters;

            #[inline]
            #[allow(unused_variables)]
            fn call(&self, $name: &str, $settings: &Settings, $values: &[Option<Value<$a>>]) -> Result<Option<$output>> {
                let $this = self;
                $call
            }
        }
    )*};
}

/// Whether the members of an `H` are known only at run time.
type IsDynamic<'a, H> = <<<H as Operand<'a>>::Kind as Kind>::Known as Flag>::Not;

callees! { 'a, KEY, |this, name, settings, values|
    impl[T: Method<'a, KEY, P>, P] rule::Method, P, for &'a T {
        T::Output, Yes, T::Optional, NoMembers, T::Parameters, T::ftl_invoke(this, settings, values)
    }
    impl[] rule::Method, (), for Absent {
        Absent, Yes, No, NoMembers, Unknown, match *this {}
    }
    impl[const LATER: bool, P, T, H: Callee<'a, rule::Method, KEY, Q>, Q, Optional: Flag]
        rule::Inner<rule::Method, LATER>, P, for &'a T
        where [Self: Within<'a, rule::Method, KEY, Below<LATER, P>, Holder = H, Path = Q, Optional = Optional>]
    {
        H::Output, Yes, Optional::Or<H::Optional>, NoMembers, H::Parameters,
        this.holder()?.map_or(Ok(None), |holder| holder.call(name, settings, values))
    }
    impl[const LATER: bool, P, T: Record] rule::Open<LATER>, P, for &'a T
        where [Self: Within<'a, rule::Entry, KEY, Below<LATER, P>>]
    {
        Value<'a>, Yes, Yes, NoMembers, Unknown, call_by_name(&this.value(), name, settings, values)
    }
    impl[T: Record + MethodsOf] rule::OtherMethods, (), for &'a T {
        Absent, No, Yes, T::MethodNames, Unknown, call_by_name(&this.value(), name, settings, values).map(No::keep)
    }
    impl[H: Operand<'a>] rule::ByKind, (), for H {
        <IsDynamic<'a, H> as Flag>::Kept<'a, Value<'a>>, IsDynamic<'a, H>, Yes, NoMembers, Unknown,
        call_by_name(&this.value(), name, settings, values).map(<IsDynamic<'a, H> as Flag>::keep)
    }
    impl[R: rule::Typed, P, H: Operand<'a> + Callee<'a, R, KEY, P>, K] R, P, for Loose<'a, H, K> {
        <H::Found as Flag>::Kept<'a, Loose<'a, H::Output>>, H::Found, H::Optional, H::Names, H::Parameters,
        Ok(H::Found::keep(call_by_name(&this.0, name, settings, values)?.map(Loose::new)))
    }
}

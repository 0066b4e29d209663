//! What methods return.

use super::rule::{Itself, Listed};
use super::scalars::converted;
use super::{Detach, Detached, Dynamic, InForce, Model, OwnedOf, Rows, owned, text_of};
use crate::program::Steps;
use crate::typed::{Flag, Loose, No, Operand, Ty, Yes, ty};
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Settings, Str};
use std::fmt::{Debug, Display};
use std::mem::needs_drop;
use std::ops::Deref;
use std::rc::Rc;

/// What a method can return, and which becomes a model in the way `How`.
#[diagnostic::on_unimplemented(
    message = "a method cannot give `{Self}` to a template",
    label = "this result is not an `ftl::Model`, an iterator of models, or a `Result` of either",
    note = "if the type is yours, put `#[derive(ftl::Model)]` on it",
    note = "if it implements `Display`, write `impl std::fmt::Display` in its place; \
            `#[ftl(skip)]` hides the method from templates"
)]
pub trait Returned<'a, How = Itself> {
    /// The handle on it.
    type Handle: Operand<'a>;
    /// Whether it can be missing.
    type Optional: Flag;

    /// Takes it over.
    fn ftl_returned(self) -> Result<Option<Self::Handle>>;
}

macro_rules! results {
    ($a:lifetime; $([$($generic:tt)*] $how:ty, $result:ty => $handle:ty, $optional:ty, |$this:ident| $take:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$a, $($generic)*> Returned<$a, $how> for $result {
            type Handle = $handle;
            type Optional = $optional;

            #[inline]
            fn ftl_returned(self) -> Result<Option<Self::Handle>> {
                let $this = self;
                $take
            }
        }
    )*};
}

// A `FailureProbe` has taken any `Err` out by now.
results! { 'a;
    [T: Model + 'a] Itself, T => OwnedOf<'a, T>, T::Optional, |model| Ok(owned(model));
    [T: Model + 'a, E] Itself, Result<T, E> => OwnedOf<'a, T>, T::Optional, |result| Ok(result.ok().and_then(owned));
    [T: Returned<'a>] Itself, Untyped<T> => Value<'a>, Yes, |result| dynamic(result.0);
    [T: Returned<'a>] Itself, Copied<'a, T> => Loose<'a, T::Handle>, T::Optional, |copy| Ok(copy.0.map(Loose::new));
    [I: Iterator<Item: Model + 'a>] Listed<()>, I => Rows<'a, I::Item>, No, |items| Ok(Some(Rows::owning(collected(items)?.0)));
    [T: Returned<'a, Listed<W>>, W] Listed<Option<W>>, Option<T> => T::Handle, Yes, |items| items.map_or(Ok(None), T::ftl_returned);
    [T: Returned<'a, Listed<W>>, W, E] Listed<Result<W>>, Result<T, E> => T::Handle, T::Optional,
        |items| items.map_or(Ok(None), T::ftl_returned);
}

/// A result whose type has a type parameter, so that rustc cannot check a template against it.
pub struct Untyped<T>(pub T);

/// A copy of a `T` that borrowed from the arguments, which end with the call.
pub struct Copied<'a, T>(Option<Value<'a>>, Ty<T>);

/// Copies a result.
pub fn copied<'a, 'b, T>(result: impl Returned<'b>, settings: &Settings) -> Result<Copied<'a, T>> {
    Ok(Copied(dynamic(result)?.map(|value| value.copied(settings, 0)).transpose()?, ty()))
}

/// Holds a result that is an `impl Model`.
pub fn unnamed<'a>(result: impl Returned<'a>) -> Result<Copied<'a, Untyped<()>>> {
    Ok(Copied(dynamic(result)?, ty()))
}

/// `Ok`, where clippy would take one around a `?` for needless.
#[inline]
pub fn done<T>(result: T) -> Result<T> {
    Ok(result)
}

/// What is in an `Ok`.
#[inline]
pub fn success<T, E>(result: Result<T, E>) -> Result<T> {
    result.map_err(|_| Error::new(ErrorKind::Method, FAILED))
}

const FAILED: &str = "the method failed";

/// The text of an `impl Display`.
pub struct Printed(Str<'static>);

converted! { 'a; [] Printed => Str<'a>, |printed| printed.0.clone(); }

/// Makes it.
#[inline]
pub fn printed(shown: &dyn Display) -> Result<Printed> {
    text_of(shown).map(Printed)
}

/// A result as a dynamic value.
#[inline]
fn dynamic<'a>(result: impl Returned<'a>) -> Dynamic<'a> {
    Ok(result.ftl_returned()?.as_ref().map(Operand::value))
}

/// The items of an iterator that a method returned.
pub struct Collected<T>(Rc<[T]>);

impl<T> Deref for Collected<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> From<Collected<T>> for Rc<[T]> {
    #[inline]
    fn from(collected: Collected<T>) -> Self {
        collected.0
    }
}

/// So few items are within any useful limit, whatever each holds beside itself.
const FEW: usize = 64;

/// What an item that owns memory is taken to hold beside itself, if it cannot say.
const GUESSED_BYTES: usize = 64;

/// Reads an iterator into memory, within the limits of the render.
#[inline]
pub fn collected<T>(items: impl IntoIterator<Item = T>) -> Result<Collected<T>> {
    collected_within(items, |_| if needs_drop::<T>() { GUESSED_BYTES } else { 0 })
}

/// As [`collected`], where `held` says how much memory an item holds.
#[inline]
pub fn collected_within<T>(
    items: impl IntoIterator<Item = T>,
    held: impl Fn(&T) -> usize,
) -> Result<Collected<T>> {
    let items = items.into_iter();
    let (least, most) = items.size_hint();
    InForce::check_size(least.saturating_mul(size_of::<T>().max(8)))?;
    if most == Some(least) && (least <= FEW || !needs_drop::<T>()) {
        Steps::take(least)?;
        return Ok(Collected(items.take(least).collect()));
    }
    let (mut all, mut bytes) = (Vec::with_capacity(most.unwrap_or(least).min(FEW)), 0_usize);
    for item in items {
        bytes += size_of::<T>().max(8) + held(&item);
        InForce::check_size(bytes)?;
        Steps::take(1)?;
        all.push(item);
    }
    Ok(Collected(all.into()))
}

/// As [`collected`], for items that are converted first.
#[inline]
pub fn collected_by<I: IntoIterator, T>(
    items: I,
    mut convert: impl FnMut(I::Item) -> Result<T>,
) -> Result<Collected<T>> {
    let (items, mut outcome) = (items.into_iter(), Ok(()));
    InForce::check_size(items.size_hint().0.saturating_mul(size_of::<T>().max(8)))?;
    let items = collected(items.map_while(|item| convert(item).map_err(|error| outcome = Err(error)).ok()));
    outcome.and(items)
}

/// The witness for the type of a result.
#[inline]
pub fn type_of<T>(_: &T) -> Ty<T> {
    ty()
}

/// `(&&&type_of(&result)).ftl_dynamic(result)`: a model, or else an iterator, or else an error.
pub trait ResultProbe<'a, T, How>: Sized {
    /// The result as a dynamic value.
    #[inline]
    fn ftl_dynamic(self, result: T) -> Dynamic<'a>
    where
        T: Returned<'a, How>,
    {
        Ok(result.ftl_returned()?.as_ref().map(Operand::value))
    }
}

impl<'a, T: Returned<'a>> ResultProbe<'a, T, Itself> for &&&Ty<T> {}

impl<'a, T: Returned<'a, Listed<W>>, W> ResultProbe<'a, T, Listed<W>> for &&Ty<T> {}

impl<T> ResultProbe<'_, T, Itself> for &Ty<T> {}

/// `(&&&&&type_of(&result)).ftl_succeeded(result)`: makes an `Err` the render's, in the best way
/// that its type allows. The type of the result stays, since an alias may hide that it is a `Result`.
pub trait FailureProbe<T>: Sized {
    /// The result, unless it is an `Err`.
    #[inline]
    fn ftl_succeeded(self, result: T) -> Result<T> {
        Ok(result)
    }
}

macro_rules! failures {
    ($([$($depth:tt)*] [$($bound:tt)*] |$error:pat_param| $source:expr;)*) => {$(
        impl<T, E: $($bound)*> FailureProbe<Result<T, E>> for $($depth)* Ty<Result<T, E>> {
            #[inline]
            fn ftl_succeeded(self, result: Result<T, E>) -> Result<Result<T, E>> {
                result.map(Ok).map_err(|$error| Error::caused_by(ErrorKind::Method, $source.into()))
            }
        }
    )*};
}

failures! {
    [&&&&&] [Into<Box<dyn std::error::Error + Send + Sync>>] |error| error;
    [&&&&] [Display] |error| error.to_string();
    [&&&] [Debug] |error| format!("{FAILED} with {error:?}");
    [&&] [] |_| FAILED;
}

impl<T> FailureProbe<T> for &Ty<T> {}

/// The error for calling a closure whose field holds none.
#[cold]
pub fn no_closure(name: &str) -> Error {
    Error::new(ErrorKind::Missing, format!("`{name}` is missing; test it with `??`"))
}

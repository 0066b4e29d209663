//! The ways in which a model is read once the render owns it. Each model names one.

use super::held::{Held, HeldText};
use super::places::{Flat, Inline, Inside, Place, Spare, Stored};
use super::{Model, Record};
use crate::Str;
use crate::typed::{Loose, Operand};
use crate::value::Value;

/// A way to read an owned `T`.
pub trait Holding<T: ?Sized> {
    /// The handle on one that lies at the place `P` in other data.
    type Held<'a, P: Place<'a, Target = T>>: Operand<'a>
    where
        T: 'a;
    /// The handle on one that was given away.
    type Owned<'a>: Operand<'a>
    where
        T: Sized + 'a;

    /// What one value of a series leaves for the next.
    type Spare: Default
    where
        T: Sized;

    /// The handle, unless the value is missing. The place is made only if the handle needs it.
    fn held<'a, P: Place<'a, Target = T>>(value: &T, place: impl FnOnce() -> P) -> Option<Self::Held<'a, P>>
    where
        T: 'a;

    /// Takes a value over, unless it is missing.
    fn owned<'a>(value: T, spare: &mut Self::Spare) -> Option<Self::Owned<'a>>
    where
        T: Sized + 'a;
}

/// The handle on a `T` at the place `P`.
pub type HeldOf<'a, T, P> = <<T as Model>::Holding as Holding<T>>::Held<'a, P>;

/// The handle on a `T` that was given away.
pub type OwnedOf<'a, T> = <<T as Model>::Holding as Holding<T>>::Owned<'a>;

/// Takes a model over, unless it is missing.
#[inline]
pub fn owned<'a, T: Model + 'a>(model: T) -> Option<OwnedOf<'a, T>> {
    T::Holding::owned(model, &mut Default::default())
}

/// Implements [`Holding`], given each of its types and how that is made.
macro_rules! holdings {
    ($a:lifetime, $place_type:ident; $(impl[$($generic:tt)*] $way:ty, for $model:ty, $spare_type:ty {
        $held:ty = |$seen:pat_param, $place:pat_param| $hold:expr;
        $owned:ty = |$value:pat_param, $spare:pat_param| $own:expr;
    })*) => {$(
        impl<$($generic)*> Holding<$model> for $way {
            type Held<$a, $place_type: Place<$a, Target = $model>> = $held where $model: $a;
            type Owned<$a> = $owned where $model: Sized + $a;
            type Spare = $spare_type where $model: Sized;

            #[inline]
            fn held<$a, $place_type: Place<$a, Target = $model>>(
                $seen: &$model,
                $place: impl FnOnce() -> $place_type,
            ) -> Option<Self::Held<$a, $place_type>>
            where
                $model: $a,
            {
                $hold
            }

            #[inline]
            fn owned<$a>($value: $model, $spare: &mut Self::Spare) -> Option<Self::Owned<$a>>
            where
                $model: Sized + $a,
            {
                $own
            }
        }
    )*};
}
pub(super) use holdings;

/// A model whose handle does not borrow from it: a number, or a reference to other data.
pub trait Detach: Model {
    /// The handle, unless the value is missing.
    fn ftl_detach<'a>(&self) -> Option<Self::Handle<'a>>
    where
        Self: 'a;
}

/// A model that stands for the one in it: a pointer, or a tuple struct of one field.
pub trait Wrapper {
    /// The one in it.
    type Inner: Model + ?Sized;

    /// That one, unless it is missing.
    fn ftl_inner(&self) -> Option<&Self::Inner>;
}

/// By its usual handle; see [`Detach`].
pub enum Detached {}
/// By field, as a struct or an enum with data is.
pub enum AsFields {}
/// By field, as a copy if `IS_FLAT`; see [`Flat`].
pub enum AsFlat<const IS_FLAT: bool> {}
/// As a reference to the same variant of an enum without data.
pub enum AsVariant {}
/// As a string.
pub enum AsText {}
/// As what is in it; see [`Wrapper`].
pub enum Through {}
/// As what is in an `Option`.
pub enum IfSome {}
/// By name at run time, though checked as its usual handle is.
pub enum Loosely {}
/// As its usual handle, which is made from a dynamic value.
pub enum Adopted {}

pub(super) fn lent<'a, P: Place<'a, Target: Model>>(place: P) -> Option<Value<'a>> {
    Value::lent(place, |model| Ok(model.ftl_value())).ok()?
}

#[inline]
fn same_variant<'a, T: Record + 'a>(variant: &T) -> Option<&'a T> {
    T::ftl_named(variant.ftl_variant()?)
}

#[inline]
fn through<'a, T: ?Sized + 'a, U: Model + ?Sized + 'a, P: Place<'a, Target = T>>(
    value: &T,
    place: impl FnOnce() -> P,
    inner: fn(&T) -> Option<&U>,
) -> Option<HeldOf<'a, U, Inside<P, T, U>>> {
    U::Holding::held(inner(value)?, || Inside(place(), inner))
}

/// Takes a value over, and reads it as one that lies in other data.
#[inline]
fn stored<'a, T: 'a, H: Holding<T>>(value: T, spare: &mut Spare<T>) -> Option<H::Held<'a, Stored<'a, T>>> {
    let stored = Stored::owning(value, spare);
    H::held(stored.target()?, || stored.clone())
}

holdings! { 'a, P;
    impl[T: Detach + ?Sized] Detached, for T, () {
        T::Handle<'a> = |value, _| value.ftl_detach();
        T::Handle<'a> = |value, _| value.ftl_detach();
    }
    impl[T: Record] AsFields, for T, Spare<T> {
        Held<T, Stored<'a, T>> = |_, place| Some(Held::new(place().into_stored()));
        Held<T, Stored<'a, T>> = |value, spare| Some(Held::new(Stored::owning(value, spare)));
    }
    impl[T: Record] AsFlat<false>, for T, Spare<T> {
        Held<T, Stored<'a, T>> = |value, place| AsFields::held(value, place);
        Held<T, Stored<'a, T>> = |value, spare| AsFields::owned(value, spare);
    }
    impl[T: Record + Flat] AsFlat<true>, for T, () {
        Held<T, Inline<T>> = |value, _| Some(Held::new(Inline(value.ftl_copy())));
        Held<T, Inline<T>> = |value, _| Some(Held::new(Inline(Some(value))));
    }
    impl[T: Record] AsVariant, for T, () {
        &'a T = |value, _| same_variant(value);
        &'a T = |value, _| same_variant(&value);
    }
    impl[T: Textual + ?Sized] AsText, for T, () {
        HeldText<P> = |_, place| Some(HeldText(place()));
        Str<'a> = |value, _| Some(value.into_string().into());
    }
    impl[T: Model] IfSome, for Option<T>, <T::Holding as Holding<T>>::Spare {
        HeldOf<'a, T, Inside<P, Option<T>, T>> = |value, place| through(value, place, Option::as_ref);
        OwnedOf<'a, T> = |value, spare| T::Holding::owned(value?, spare);
    }
    impl[T: Wrapper + ?Sized] Through, for T, Spare<T> {
        HeldOf<'a, T::Inner, Inside<P, T, T::Inner>> = |value, place| through(value, place, T::ftl_inner);
        HeldOf<'a, T::Inner, Inside<Stored<'a, T>, T, T::Inner>> = |value, spare| stored::<T, Self>(value, spare);
    }
    impl[T: Model + ?Sized] Loosely, for T, Spare<T> {
        Loose<'a, T::Handle<'a>> = |_, place| lent(place()).map(Loose::new);
        Loose<'a, T::Handle<'a>> = |value, spare| stored::<T, Self>(value, spare);
    }
    impl[T: Model + ?Sized] Adopted, for T, Spare<T> {
        T::Handle<'a> = |_, place| lent(place()).and_then(Operand::from_value);
        T::Handle<'a> = |value, spare| stored::<T, Self>(value, spare);
    }
}

/// `str` and `String`.
pub trait Textual: AsRef<str> + 'static {
    /// The text, without a copy.
    fn into_string(self) -> String
    where
        Self: Sized;
}

impl Textual for str {}

impl Textual for String {
    #[inline]
    fn into_string(self) -> String {
        self
    }
}

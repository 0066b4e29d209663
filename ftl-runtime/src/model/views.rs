//! The ways in which a derive reads a field.

use super::holding::{HeldOf, lent};
use super::places::{Inside, Place};
use super::{Behind, Dynamic, Holding, Model, Record, rule};
use crate::Result;
use crate::typed::{Flag, Loose, No, Operand, Ty, Yes};
use crate::value::Value;
use std::ops::Deref;

/// A way to read a field of the type `F`.
pub trait View<'a, F: ?Sized + 'a> {
    /// What it gives.
    type Handle: Operand<'a>;
    /// What it gives for a field at the place `P` in owned data.
    type Held<P: Place<'a, Target = F>>: Operand<'a>;
    /// Whether that can be missing.
    type Optional: Flag;

    /// Reads the field.
    fn view(field: &'a F) -> Result<Option<Self::Handle>>;

    /// Reads the field in owned data.
    fn held<P: Place<'a, Target = F>>(field: &F, place: impl FnOnce() -> P) -> Result<Option<Self::Held<P>>>;

    /// Reads the field as a dynamic value.
    #[inline]
    fn value(field: &'a F) -> Dynamic<'a> {
        Ok(Self::view(field)?.as_ref().map(Operand::value))
    }
}

/// Implements [`View`], given each of its types and how that is made.
macro_rules! views {
    ($a:lifetime, $place_type:ident; $(impl[$($generic:tt)*] $view:ty, for $model:ty, $optional:ty {
        $handle:ty = |$field:ident| $read:expr;
        $held:ty = |$seen:pat_param, $place:pat_param| $hold:expr;
    })*) => {$(
        impl<$a, $($generic)*> View<$a, $model> for $view {
            type Handle = $handle;
            type Held<$place_type: Place<$a, Target = $model>> = $held;
            type Optional = $optional;

            #[inline]
            fn view($field: &$a $model) -> Result<Option<Self::Handle>> {
                $read
            }

            #[inline]
            fn held<$place_type: Place<$a, Target = $model>>(
                $seen: &$model,
                $place: impl FnOnce() -> $place_type,
            ) -> Result<Option<Self::Held<$place_type>>> {
                $hold
            }
        }
    )*};
}
pub(super) use views;

/// As the model that it is.
pub enum Plain {}
/// As a dynamic value, because its type is a parameter of the template's struct.
pub enum Erased {}
/// What it derefs to, read by `V`.
pub struct Dereferenced<V>(Ty<V>);
/// An `Option`, whose content is read by `V`.
pub struct IfPresent<V>(Ty<V>);
/// The field number `N` of an enum, whose type differs between the variants.
pub enum Numbered<const N: usize> {}
/// The methods of the enum, as the template of one of its variants sees them.
pub enum MethodsOnly {}

views! { 'a, P;
    impl[F: Model + ?Sized + 'a] Plain, for F, F::Optional {
        F::Handle<'a> = |field| Ok(field.ftl_handle());
        HeldOf<'a, F, P> = |field, place| Ok(F::Holding::held(field, place));
    }
    impl[F: Model + ?Sized + 'a] Erased, for F, Yes {
        Value<'a> = |field| Ok(field.ftl_value());
        Value<'a> = |_, place| Ok(lent(place()));
    }
    impl[F: Deref<Target = T> + 'a, T: ?Sized + 'a, V: View<'a, T>] Dereferenced<V>, for F, V::Optional {
        V::Handle = |field| V::view(field);
        V::Held<Inside<P, F, T>> = |field, place| V::held(field, || Inside(place(), |field: &F| Some(&**field)));
    }
    impl[F: 'a, V: View<'a, F>] IfPresent<V>, for Option<F>, Yes {
        V::Handle = |field| field.as_ref().map_or(Ok(None), V::view);
        V::Held<Inside<P, Option<F>, F>> = |field, place| match field {
            Some(content) => V::held(content, || Inside(place(), Option::as_ref)),
            None => Ok(None),
        };
    }
    impl[const N: usize, T: Record + 'a] Numbered<N>, for T, Yes {
        Value<'a> = |record| record.ftl_field(N);
        Value<'a> = |_, place| Value::lent(place(), |record| record.ftl_field(N));
    }
    impl[T: Record + 'a] MethodsOnly, for T, No {
        Behind<'a, T> = |record| Ok(Some(Behind(record)));
        Loose<'a, Behind<'a, T>> = |_, place| Ok(Value::lent(place(), |record| Ok(Some(Behind(record).value())))?.map(Loose::new));
    }
}

/// Holds if the rule applies to a field of the type `F` that is read by `V`.
pub trait Checks<'a, V, F: ?Sized> {}

impl<'a, V: View<'a, F>, F: ?Sized + 'a> Checks<'a, V, F> for rule::Own {}

impl<V: Settled, F: ?Sized> Checks<'_, V, F> for rule::Unreadable {}

/// A view with nothing left to infer, which for an unreadable field nothing else would.
pub trait Settled {}

impl Settled for Plain {}
impl Settled for Erased {}
impl<V: Settled> Settled for Dereferenced<V> {}
impl<V: Settled> Settled for IfPresent<V> {}
impl<const N: usize> Settled for Numbered<N> {}
impl Settled for super::Displayed<super::displayed::Text> {}
#[cfg(feature = "serde")]
impl Settled for super::Serialized {}

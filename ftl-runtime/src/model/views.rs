//! The ways in which a derive reads a field.

use super::{Model, Record, rule};
use crate::typed::{Flag, No, Operand, Ty, Yes};
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Str};
use std::fmt::{Display, Write};

/// A way to read a field of the type `F`.
pub trait View<'a, F: ?Sized> {
    /// What it gives.
    type Handle: Operand<'a>;
    /// Whether that can be missing.
    type Optional: Flag;

    /// Reads the field.
    fn view(field: &'a F) -> Result<Option<Self::Handle>>;

    /// Reads the field as a dynamic value.
    #[inline]
    fn value(field: &'a F) -> Result<Option<Value<'a>>> {
        Ok(Self::view(field)?.as_ref().map(Operand::value))
    }
}

/// As the model that it is.
pub enum Plain {}

/// As a dynamic value, because its type is a parameter of the template's struct.
pub enum Erased {}

/// As the text of its `Display`.
pub enum Displayed {}

/// An `Option`, whose content is read by `V`.
pub struct IfPresent<V>(Ty<V>);

impl<'a, F: Model + ?Sized + 'a> View<'a, F> for Plain {
    type Handle = F::Handle<'a>;
    type Optional = F::Optional;

    #[inline]
    fn view(field: &'a F) -> Result<Option<Self::Handle>> {
        Ok(field.ftl_handle())
    }
}

impl<'a, F: Model + ?Sized> View<'a, F> for Erased {
    type Handle = Value<'a>;
    type Optional = Yes;

    #[inline]
    fn view(field: &'a F) -> Result<Option<Value<'a>>> {
        Ok(field.ftl_value())
    }
}

impl<'a, F: Display + ?Sized> View<'a, F> for Displayed {
    type Handle = Str<'a>;
    type Optional = No;

    fn view(field: &'a F) -> Result<Option<Str<'a>>> {
        let mut text = String::new();
        write!(text, "{field}").map_err(|error| Error::caused_by(ErrorKind::Method, error.into()))?;
        Ok(Some(text.into()))
    }
}

impl<'a, F: 'a, V: View<'a, F>> View<'a, Option<F>> for IfPresent<V> {
    type Handle = V::Handle;
    type Optional = Yes;

    #[inline]
    fn view(field: &'a Option<F>) -> Result<Option<V::Handle>> {
        field.as_ref().map_or(Ok(None), V::view)
    }
}

/// The field number `N` of an enum, whose type differs between the variants.
pub enum Numbered<const N: usize> {}

impl<'a, const N: usize, T: Record> View<'a, T> for Numbered<N> {
    type Handle = Value<'a>;
    type Optional = Yes;

    #[inline]
    fn view(record: &'a T) -> Result<Option<Value<'a>>> {
        record.ftl_field(N)
    }
}

/// Holds if the rule applies to a field of the type `F` that is read by `V`.
pub trait Checks<'a, V, F: ?Sized> {}

impl<'a, V: View<'a, F>, F: ?Sized> Checks<'a, V, F> for rule::Own {}

impl<V, F: ?Sized> Checks<'_, V, F> for rule::Unreadable {}

//! Values of which templates see only the methods, such as trait objects.

use super::{Dynamic, Given, Member, MethodsOf, Record, rule};
use crate::template::DEFAULTS;
use crate::typed::{Absent, No, Operand, Yes, dynamic_parts, kind};
use crate::value::{Shared, Types, Value};
use crate::{Result, Settings};

/// A type that may have [`Methods`](super::Methods), and need not be sized.
pub trait Receiver {
    /// The name of the Rust type.
    const NAME: &'static str;

    /// The number of a method, and whether it is a getter.
    fn ftl_find_method(&self, name: &str) -> Option<(u32, bool)>;

    /// Calls the method with this number.
    fn ftl_call_method(&self, index: u32, given: Given<'_, '_>) -> Dynamic<'_>;
}

impl<T: Record> Receiver for T {
    const NAME: &'static str = T::NAME;

    fn ftl_find_method(&self, name: &str) -> Option<(u32, bool)> {
        self.ftl_methods()?.ftl_find(name)
    }

    fn ftl_call_method(&self, index: u32, given: Given<'_, '_>) -> Dynamic<'_> {
        self.ftl_methods().map_or(Ok(None), |methods| methods.ftl_call(index, given))
    }
}

/// The handle on the methods of a `T`.
pub struct Behind<'a, T: ?Sized>(pub &'a T);

impl<T: ?Sized> Clone for Behind<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Behind<'_, T> {}

impl<'a, T: Receiver + ?Sized> Operand<'a> for Behind<'a, T> {
    type Kind = kind::Hash;
    type Subject = T;
    dynamic_parts!('a);

    fn value(&self) -> Value<'a> {
        Value::shared(*self)
    }
}

impl<'a, T: Receiver + ?Sized> Shared<'a> for Behind<'a, T> {
    fn types(&self) -> Types {
        Types::HASH | Types::KEYS
    }

    fn type_name(&self) -> Option<&'static str> {
        Some(T::NAME)
    }

    fn member(&self, name: &str) -> Dynamic<'a> {
        match self.0.ftl_find_method(name) {
            Some((index, true)) => self.0.ftl_call_method(index, Given::all(&DEFAULTS, &[])),
            _ => Ok(self.method(name)),
        }
    }

    fn method(&self, name: &str) -> Option<Value<'a>> {
        Some(Value::shared(Bound(self.0, self.0.ftl_find_method(name)?.0)))
    }
}

/// A method as a value: its receiver and its number.
struct Bound<'a, T: ?Sized>(&'a T, u32);

impl<'a, T: Receiver + ?Sized> Shared<'a> for Bound<'a, T> {
    fn types(&self) -> Types {
        Types::METHOD
    }

    fn call(&self, settings: &Settings, arguments: &[Option<Value<'_>>]) -> Dynamic<'a> {
        self.0.ftl_call_method(self.1, Given::all(settings, arguments))
    }
}

impl<'a, const KEY: u64, T: Receiver + MethodsOf + ?Sized> Member<'a, rule::OtherMethods, KEY, ()>
    for Behind<'a, T>
{
    type Output = Absent;
    type Found = No;
    type Optional = Yes;
    type Names = T::MethodNames;

    #[inline]
    fn member(&self, _: &str) -> Result<Option<Absent>> {
        Ok(None)
    }
}

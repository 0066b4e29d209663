//! Dynamic values that are checked as if they were typed.

use super::kind::{Dynamic, Kind, Need};
use super::{Flag, Operand};
use crate::node::Prefixes;
use crate::value::{Types, Value};
use crate::{Number, Str};
use std::marker::PhantomData;

/// A value that has the members and items of an `H`, and the kind `K`, but cannot be held as one:
/// data that the render owns, or a default that stands in for it.
pub struct Loose<'a, H: Operand<'a>, K = <H as Operand<'a>>::Kind>(pub Value<'a>, PhantomData<(H, K)>);

/// An `H`, or an empty value that meets `N`. It keeps the kind of `H` if that meets `N` too.
pub type OrEmpty<'a, H, N> = Loose<
    'a,
    H,
    <<N as Need>::By<<H as Operand<'a>>::Kind> as Flag>::Kind<<H as Operand<'a>>::Kind, Dynamic>,
>;

impl<'a, H: Operand<'a>, K> Loose<'a, H, K> {
    /// Takes a value to be like an `H`.
    #[inline]
    pub fn new(value: Value<'a>) -> Self {
        Self(value, PhantomData)
    }
}

impl<'a, H: Operand<'a>, K> Clone for Loose<'a, H, K> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<'a, H: Operand<'a>, K: Kind> Operand<'a> for Loose<'a, H, K> {
    type Kind = K;
    type Subject = H::Subject;
    type Item = Loose<'a, H::Item>;
    type Key = Loose<'a, H::Key>;
    type Part = Self;
    type Gaps = H::Gaps;

    const MAY_BE_ENDLESS: bool = true;

    #[inline]
    fn value(&self) -> Value<'a> {
        self.0.clone()
    }

    #[inline]
    fn from_value(value: Value<'a>) -> Option<Self> {
        Some(Self::new(value))
    }

    #[inline]
    fn types(&self) -> Types {
        self.0.types()
    }

    #[inline]
    fn as_int(&self) -> Option<i64> {
        self.0.as_int()
    }

    #[inline]
    fn as_number(&self) -> Option<Number> {
        self.0.as_number()
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        self.0.as_str()
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        self.0.as_string()
    }

    #[inline]
    fn prefixed(&self, prefixes: Prefixes<'a>) -> Self {
        Self::new(self.0.with_prefixes(prefixes))
    }
}

impl<'a, H: Operand<'a>, K> super::Ty<Loose<'a, H, K>> {
    /// Takes a value to be of this type.
    #[inline]
    pub fn loosen(self, value: Value<'a>) -> Loose<'a, H, K> {
        Loose::new(value)
    }
}

//! The handle on values whose kind is known, but not the types of their parts.

use crate::typed::kind::Kind;
use crate::typed::{Operand, Ty, dynamic_parts, ty};
use crate::value::Value;

/// A dynamic value of the kind `K`, which messages call `S`.
pub struct Opaque<'a, K, S>(Value<'a>, Ty<(K, S)>);

impl<'a, K, S> Opaque<'a, K, S> {
    /// Takes a value to be of the kind `K`.
    #[inline]
    pub(crate) fn new(value: Value<'a>) -> Self {
        Self(value, ty())
    }
}

impl<K, S> Clone for Opaque<'_, K, S> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<'a, K: Kind, S: 'a> Operand<'a> for Opaque<'a, K, S> {
    type Kind = K;
    type Subject = S;
    dynamic_parts!('a);

    #[inline]
    fn value(&self) -> Value<'a> {
        self.0.clone()
    }

    #[inline]
    fn from_value(value: Value<'a>) -> Option<Self> {
        Some(Self::new(value))
    }
}

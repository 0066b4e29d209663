//! Rust data as templates see it.

use crate::typed::{Flag, Operand};
use crate::value::Value;

/// Data that a template can read.
pub trait Model {
    /// What generated code holds in place of a reference to this type.
    #[doc(hidden)]
    type Handle<'a>: Operand<'a>
    where
        Self: 'a;

    /// Whether a value can be missing.
    #[doc(hidden)]
    type Optional: Flag;

    /// The handle, unless the value is missing.
    #[doc(hidden)]
    fn handle(&self) -> Option<Self::Handle<'_>>;

    /// The dynamic value, unless it is missing.
    #[doc(hidden)]
    #[inline]
    fn to_value(&self) -> Option<Value<'_>> {
        self.handle().as_ref().map(Operand::value)
    }
}

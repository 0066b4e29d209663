//! What the interpreter shares with compiled code, beyond what generated code names.
//!
//! These are functions rather than methods where the type is one that users see.

pub use super::arguments::{Parameters, bind};
pub use super::calls::{Body, call_foreign, call_method, without_arguments, wrong_call};
pub use super::context::Current;
pub use super::fault::missing;
pub use super::visiting::{Visiting, Visitor};

use crate::value::{Shared, Value};
use crate::{Error, ErrorKind, Result, Settings};

/// Names the place of an error, or, if it has one, a call that led there.
#[inline]
pub fn add_place(error: &mut Error, position: &str, excerpt: impl FnOnce() -> String) {
    error.add_place(position, excerpt);
}

/// The same error, with another broad cause.
#[inline]
pub fn with_kind(error: Error, kind: ErrorKind) -> Error {
    error.with_kind(kind)
}

/// The error for using a value where `expected` is needed.
#[inline]
pub fn mismatch(value: &Value<'_>, expected: &str) -> Error {
    value.mismatch(expected)
}

/// Refuses a value of this many bytes if it is over the limit.
#[inline]
pub fn check_size(settings: &Settings, bytes: usize) -> Result<()> {
    settings.check_size(bytes)
}

/// The most output that a render may hold.
#[inline]
pub fn output_limit(settings: &Settings) -> usize {
    settings.limits.output_bytes
}

/// The name of the locale, such as `en_US`.
#[inline]
pub fn locale_name(settings: &Settings) -> &str {
    settings.locale.get().name()
}

/// The number of a namespace, if the value is one.
#[inline]
pub fn namespace_number(value: &Value<'_>) -> Option<u32> {
    value.compound().and_then(Shared::namespace)
}

/// The settings of a render that was given none.
#[inline]
pub fn default_settings() -> &'static Settings {
    &crate::template::DEFAULTS
}

//! Directives written in Rust.

mod output;
mod parameters;

pub(crate) use output::run_directive;
pub use output::{Body, Output};
pub use parameters::Parameters;

use crate::Model;
use crate::model::{Adopted, Opaque};
use crate::typed::{No, kind};
use crate::value::{Callable, Value};
use std::error::Error as StdError;

/// A field holds one as a `&dyn Directive`, or in a `Box`, `Rc` or `Arc`.
pub trait Directive {
    /// Runs for `<@name parameters>body</@name>`.
    ///
    /// # Errors
    ///
    /// An [`Error`](crate::Error) of this library, such as one from the body, ends the render as it
    /// is. Any other becomes the source of an error of the kind [`Method`](crate::ErrorKind::Method).
    fn call(
        &self,
        parameters: &Parameters<'_>,
        output: &mut Output<'_>,
    ) -> Result<(), Box<dyn StdError + Send + Sync>>;
}

macro_rules! models {
    ($($directive:ty),*) => {$(
        impl Model for $directive {
            type Handle<'a> = Opaque<'a, kind::Callable, &'a dyn Directive> where Self: 'a;
            type Holding = Adopted;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                Some(Opaque::new(Value::Callable(Callable::Directive(self))))
            }
        }
    )*};
}

models!(
    dyn Directive + '_,
    dyn Directive + Send + '_,
    dyn Directive + Sync + '_,
    dyn Directive + Send + Sync + '_
);

//! What generated code leaves a template to the interpreter by.
//!
//! These are macros because the derive can have a feature that this build of the library lacks, as
//! when only a build script turns it on.

#[cfg(feature = "interpreter")]
pub use ftl_interpreter::compiled::{Embedded, Reloader, Request, Watched};

#[cfg(feature = "interpreter")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ftl_with_interpreter {
    ($lack:literal, $($code:tt)*) => {{ $($code)* }};
}

#[cfg(not(feature = "interpreter"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __ftl_with_interpreter {
    ($lack:literal, $($code:tt)*) => {
        ::core::compile_error!($lack)
    };
}

#[cfg(feature = "reload")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ftl_when_reloading {
    ($($code:tt)*) => {
        #[cfg(debug_assertions)]
        {
            $($code)*
        }
    };
}

#[cfg(not(feature = "reload"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __ftl_when_reloading {
    ($($code:tt)*) => {};
}

pub use {__ftl_when_reloading as when_reloading, __ftl_with_interpreter as with_interpreter};

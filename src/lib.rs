//! FreeMarker templates, compiled into Rust.

pub use ftl_macros::{Model, Template, methods};
pub use ftl_runtime::model::{Markup, Stream};
pub use ftl_runtime::{Error, ErrorKind, Model, Result, Settings, Template};

/// What generated code uses. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use ftl_runtime::generated::*;
}

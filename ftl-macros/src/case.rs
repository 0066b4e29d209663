//! Reads the rule of a `rename_all`.

pub use ftl_compiler::case::Case;
use syn::{Error, LitStr, Result};

pub fn parse(name: &LitStr) -> Result<Case> {
    Case::named(&name.value()).ok_or_else(|| {
        Error::new(name.span(), format!("unknown rule; there are `{}`", Case::names().join("`, `")))
    })
}

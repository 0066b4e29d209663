//! Compiles FreeMarker templates into Rust.

mod request;

pub use request::{Compiled, Diagnostic, Features, Field, Request, Root, Source, member_key};

/// Compiles a template and everything that it includes or imports.
pub fn compile(request: &Request) -> Compiled {
    let _ = request;
    Compiled::default()
}

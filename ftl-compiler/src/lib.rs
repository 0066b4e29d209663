//! Compiles FreeMarker templates into Rust.

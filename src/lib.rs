//! FreeMarker templates, compiled into Rust.

//! The derive macros of `ftl`.

//! Renders FreeMarker templates at run time.
//!
//! `library` finds and keeps files. `lower` turns a syntax tree into `code`, in which names are
//! numbers and built-ins are function pointers. `run` walks that code, and leaves every operation on
//! a value to the runtime, as generated code does.
//!
//! Depend on `ftl-template` with its feature `interpreter` instead: only what that re-exports is stable.

mod code;
pub mod compiled;
mod engine;
mod library;
mod lower;
mod run;

pub use engine::Engine;

/// The Cargo features that decide what a template may use.
const FEATURES: ftl_project::Features = ftl_project::Features {
    dates: cfg!(feature = "dates"),
    regex: cfg!(feature = "regex"),
    locales: cfg!(feature = "locales"),
};

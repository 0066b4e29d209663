//! What holds for a whole crate.

mod build_scripts;
mod reloading;
mod settings;

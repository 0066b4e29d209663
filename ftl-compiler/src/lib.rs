//! Compiles FreeMarker templates into Rust.
//!
//! `load` finds and parses files. `emit` runs a template as far as the build can, and writes Rust
//! for the rest. `infer` holds what one such pass learns for the next: it is repeated until a pass
//! learns nothing.
//!
//! Only `build` is stable, as `ftl::build`. The rest serves `ftl-template` and its command, and may
//! change in any release.

#[cfg(feature = "build")]
pub mod build;
#[doc(hidden)]
pub mod case;
mod emit;
mod infer;
mod load;
mod request;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod tools;

pub use ftl_project::{Diagnostic, Features};
pub use request::{Compiled, Field, Request, Root, Source, member_key};

/// The passes recurse as deep as tags, expressions and inlined calls nest together.
const STACK_SIZE: usize = 512 << 20;

/// Compiles a template and everything that it includes or imports.
pub fn compile(request: &Request) -> Compiled {
    on_large_stack(|| {
        let arena = load::Arena::default();
        emit::compile(request, &load::Loader::new(request, &arena))
    })
}

fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

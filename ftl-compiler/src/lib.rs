//! Compiles FreeMarker templates into Rust.
//!
//! `load` finds and parses files. `evaluate` runs a template as far as the build can, and leaves the
//! rest as the data of `ir`. `check` finds its mistakes, `optimize` improves it, and `rust` prints it.
//! Each of those four uses only `ir` and `load`.
//!
//! Only `build` is stable, as `ftl::build`. The rest serves `ftl-template` and its command, and may
//! change in any release.

#[cfg(feature = "build")]
pub mod build;
#[doc(hidden)]
pub mod case;
mod check;
mod evaluate;
mod ir;
mod load;
mod optimize;
mod request;
mod rust;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod tools;

pub use ftl_project::{Diagnostic, Features};
pub use request::{Compiled, DynamicParts, Field, Request, Root, Source, member_key};

/// The passes recurse as deep as tags, expressions and inlined calls nest together.
const STACK_SIZE: usize = 512 << 20;

/// Compiles a template and everything that it includes or imports.
pub fn compile(request: &Request) -> Compiled {
    on_large_stack(|| {
        let arena = load::Arena::default();
        let loader = load::Loader::new(request, &arena);
        let mut program = evaluate::evaluate(request, &loader);
        let check::Findings { errors, lints, questions } =
            check::check(&mut program, request, &loader.project);
        let (warnings, denied) = lints.into_iter().partition(|lint| lint.is_warning);
        optimize::optimize(&mut program, &request.root);
        Compiled {
            code: rust::items(&program, &questions, request, &loader),
            errors: [loader.project.errors.clone(), errors, denied].concat(),
            warnings,
            format: program.format,
            files: loader.read.take(),
        }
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

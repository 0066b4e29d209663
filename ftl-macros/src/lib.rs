//! The macros of `ftl`. Depend on `ftl-template`, which re-exports and documents them.

mod attributes;
mod bounds;
mod callable;
mod case;
mod closures;
mod enums;
mod fields;
mod library;
mod methods;
mod model;
mod names;
mod template;
mod tokens;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// `docs/data-models.md` lists the types that fields can have.
#[proc_macro_derive(Model, attributes(ftl))]
pub fn derive_model(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    model::derive(&input).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The crate is built again when the template, or one that it includes or imports, changes.
#[proc_macro_derive(Template, attributes(template, ftl))]
pub fn derive_template(input: TokenStream) -> TokenStream {
    template::derive(&parse_macro_input!(input as DeriveInput))
}

/// `docs/data-models.md` lists the types that parameters and results can have.
#[proc_macro_attribute]
pub fn methods(options: TokenStream, block: TokenStream) -> TokenStream {
    methods::expand(options.into(), block.into()).into()
}

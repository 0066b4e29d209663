//! The macros of `ftl`. Depend on `ftl-template`, which re-exports and documents them.

mod attributes;
mod bounds;
mod callable;
mod case;
mod closures;
mod dynamic;
mod enums;
mod fields;
mod flat;
mod library;
mod methods;
mod model;
mod names;
mod record;
mod results;
mod signatures;
mod template;
mod tokens;
mod unnamed;
mod variants;
mod warnings;

use ftl_compiler::Features;
use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// `docs/data-models.md` lists the types that fields can have.
#[proc_macro_derive(Model, attributes(ftl))]
pub fn derive_model(input: TokenStream) -> TokenStream {
    model::derive(&parse_macro_input!(input as DeriveInput)).into()
}

/// Defines the derive once for each set of features, and the library re-exports the one for its own.
///
/// This crate's features will not do: it is built once, with those of a build script's library too.
macro_rules! template_derives {
    ($($name:ident $function:ident [$($feature:ident)*])*) => {$(
        /// The crate is built again when the template, or one that it includes or imports, changes.
        #[proc_macro_derive($name, attributes(template, ftl))]
        #[allow(clippy::needless_update, reason = "one of the sets is complete")]
        pub fn $function(input: TokenStream) -> TokenStream {
            let features = Features { $($feature: true,)* ..Features::default() };
            template::derive(&parse_macro_input!(input as DeriveInput), features)
        }
    )*};
}

template_derives! {
    TemplateWithNothing derive_with_nothing []
    TemplateWithDates derive_with_dates [dates]
    TemplateWithRegex derive_with_regex [regex]
    TemplateWithLocales derive_with_locales [locales]
    TemplateWithDatesRegex derive_with_dates_regex [dates regex]
    TemplateWithDatesLocales derive_with_dates_locales [dates locales]
    TemplateWithRegexLocales derive_with_regex_locales [regex locales]
    Template derive_template [dates regex locales]
}

/// `docs/methods.md` lists the types that parameters and results can have.
#[proc_macro_attribute]
pub fn methods(options: TokenStream, block: TokenStream) -> TokenStream {
    methods::expand(options.into(), block.into()).into()
}

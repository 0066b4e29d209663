//! Names of members as types: a key for each, and one type whose name lists them all for messages.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::{Error, Ident, Result};

/// The number that stands for a name.
pub fn key(name: &str) -> Literal {
    Literal::u64_suffixed(ftl_compiler::member_key(name))
}

/// The definition of a type called `first·second·…`, and its path.
pub fn listing<'n>(names: impl Iterator<Item = &'n str>) -> (TokenStream, TokenStream) {
    let plain = |name: &str| name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    let joined = names.filter(|name| !name.is_empty()).map(plain).collect::<Vec<_>>().join("·");
    if joined.is_empty() {
        return (TokenStream::new(), quote!(__model::NoMembers));
    }
    let marker = match joined.as_str() {
        "_" | "crate" | "self" | "Self" | "super" => Ident::new(&format!("{joined}_"), Span::call_site()),
        _ if joined.starts_with(|first: char| first.is_ascii_digit()) => {
            Ident::new(&format!("_{joined}"), Span::call_site())
        }
        _ => Ident::new_raw(&joined, Span::call_site()),
    };
    (quote!(mod members { pub enum #marker {} }), quote!(members::#marker))
}

/// Refuses two members with one name.
pub fn require_distinct<'n>(names: impl Iterator<Item = (&'n str, Span)>) -> Result<()> {
    let mut seen = std::collections::HashSet::new();
    for (name, span) in names {
        if !seen.insert(name) {
            return Err(Error::new(span, format!("templates would see two things here called `{name}`")));
        }
    }
    Ok(())
}

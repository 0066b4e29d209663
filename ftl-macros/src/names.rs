//! Names of members as types: a key for each, and one type whose name lists them all for messages.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::{Error, Ident, Result};

/// The number that stands for a name.
pub fn key(name: &str) -> Literal {
    Literal::u64_suffixed(ftl_compiler::member_key(name))
}

/// The names of Java's getters for a property: `getName` and `isName`.
pub fn getters(property: &str) -> [String; 2] {
    let capitalized = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let name: String = property.split(['_', '-']).map(capitalized).collect();
    // The getter of `is_active` is `isActive`.
    let rest = name.strip_prefix("Is").filter(|rest| rest.starts_with(char::is_uppercase));
    [format!("get{name}"), format!("is{}", rest.unwrap_or(&name))]
}

/// Types whose names are lists, such as `first·second·third`.
#[derive(Default)]
pub struct Listings(Vec<Ident>);

impl Listings {
    /// The path of the type for these names.
    pub fn add<'n>(&mut self, names: impl Iterator<Item = &'n str>) -> TokenStream {
        let plain = |name: &str| name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        let names = names.filter(|name| !name.is_empty()).inspect(|name| crate::warnings::note_name(name));
        let joined = names.map(plain).collect::<Vec<_>>().join("·");
        let marker = match joined.as_str() {
            "" => return quote!(__model::NoMembers),
            "_" | "crate" | "self" | "Self" | "super" => Ident::new(&format!("{joined}_"), Span::call_site()),
            _ if joined.starts_with(|first: char| first.is_ascii_digit()) => {
                Ident::new(&format!("_{joined}"), Span::call_site())
            }
            _ => Ident::new_raw(&joined, Span::call_site()),
        };
        if !self.0.contains(&marker) {
            self.0.push(marker.clone());
        }
        quote!(__names::#marker)
    }

    /// Their definitions.
    pub fn emit(&self) -> Option<TokenStream> {
        let markers = &self.0;
        (!markers.is_empty()).then(|| quote!(mod __names { #(pub enum #markers {})* }))
    }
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

#[cfg(test)]
mod tests {
    use super::getters;

    #[test]
    fn getters_are_named_as_in_java() {
        assert_eq!(getters("display_name"), ["getDisplayName", "isDisplayName"]);
        assert_eq!(getters("is_active"), ["getIsActive", "isActive"]);
        assert_eq!(getters("isbn"), ["getIsbn", "isIsbn"]);
        assert_eq!(getters("baseURL"), ["getBaseURL", "isBaseURL"]);
    }
}

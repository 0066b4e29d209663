//! The path by which the user's crate reaches the library.

use proc_macro2::TokenStream;
use quote::quote;
use std::path::PathBuf;
use std::{env, fs};
use syn::Path;

const PACKAGE: &str = "ftl-template";

/// The folder of the crate that is being compiled.
pub fn project() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}

/// The path in `#[ftl(crate = "…")]`, or the name that the manifest gives the dependency.
pub fn path(given: Option<&Path>) -> TokenStream {
    if let Some(path) = given {
        return quote!(#path);
    }
    // A member of a workspace may inherit the dependency, with its name, from a manifest further up.
    let manifest = project()
        .ancestors()
        .filter_map(|folder| fs::read_to_string(folder.join("Cargo.toml")).ok())
        .find(|manifest| lines(manifest).any(|line| names_package(&line)));
    let name = manifest.and_then(|manifest| syn::parse_str::<syn::Ident>(&new_name(&manifest)?).ok());
    name.map_or_else(|| quote!(::ftl), |name| quote!(::#name))
}

/// Puts items in a scope of their own, where `__ftl` and `__model` are the library's hidden parts.
pub fn scoped(library: &TokenStream, items: &TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #library::__private::{self as __ftl, ftl_model as __model};
            #items
        };
    }
}

/// The lines without comments, spaces and quotes.
fn lines(manifest: &str) -> impl Iterator<Item = String> {
    manifest
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], ""))
}

fn names_package(line: &str) -> bool {
    line.split(['=', '.', ',', '{', '}', ']']).any(|word| word == PACKAGE)
}

/// The key of the dependency whose `package` is the library. A TOML parser would cost each user
/// more build time than these three forms are worth.
fn new_name(manifest: &str) -> Option<String> {
    let mut key = String::new();
    let mut is_in_own_table = false;
    for line in lines(manifest) {
        if let Some(header) = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')) {
            is_in_own_table = !header.ends_with("dependencies");
            key = header.rsplit('.').next()?.to_owned();
        } else if !is_in_own_table && !line.starts_with("package=") && !line.is_empty() {
            key = line.split(['=', '.']).next()?.to_owned();
        }
        if line.contains("package=") && names_package(&line) {
            return Some(key.replace('-', "_"));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::new_name;

    #[test]
    fn finds_a_renamed_dependency() {
        for manifest in [
            "[dependencies]\nserde = \"1\"\nmy-ftl = { version = \"1\", package = \"ftl-template\" }",
            "[dependencies.my-ftl]\nversion = \"1\"\npackage = 'ftl-template' # renamed",
            "[workspace.dependencies]\nmy_ftl.package = \"ftl-template\"",
        ] {
            assert_eq!(new_name(manifest).as_deref(), Some("my_ftl"), "{manifest}");
        }
        assert_eq!(
            new_name("[dependencies]\nftl-template = \"1\"\n# a = { package = \"ftl-template\" }"),
            None
        );
        assert_eq!(new_name("[dependencies]\ncli = { package = \"ftl-template-cli\" }"), None);
    }
}

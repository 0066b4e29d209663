//! The path by which the user's crate reaches the library.

use proc_macro2::TokenStream;
use quote::quote;
use std::cell::LazyCell;
use std::path::PathBuf;
use std::{env, fs};
use syn::Path;
use toml_span::Value;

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
    let name = new_name(&project()).and_then(|name| {
        syn::parse_str::<syn::Ident>(&name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok()
    });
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

/// What the crate in this folder calls the library, if its manifest renames it.
fn new_name(project: &std::path::Path) -> Option<String> {
    let read = |folder: &std::path::Path| fs::read_to_string(folder.join("Cargo.toml")).ok();
    let text = read(project)?;
    let manifest = toml_span::parse(text.trim_start_matches('\u{feff}')).ok()?;
    // A member of a workspace may inherit the dependency, with its name.
    let workspace = LazyCell::new(|| {
        let root =
            manifest.pointer("/package/workspace").and_then(Value::as_str).map(|root| project.join(root));
        root.as_deref().unwrap_or(project).ancestors().filter_map(read).find_map(|text| {
            let manifest = toml_span::parse(text.trim_start_matches('\u{feff}')).ok()?;
            Some(
                entries(manifest.pointer("/workspace")?.pointer("/dependencies"))
                    .filter_map(renamed)
                    .collect::<Vec<_>>(),
            )
        })
    });
    let is_build_script = env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
    key_in(&manifest, is_build_script, &|key| workspace.iter().flatten().any(|other| other == key))
}

/// The key of the dependency whose `package` is the library, here or by what it inherits.
fn key_in(manifest: &Value<'_>, is_build_script: bool, inherits: &dyn Fn(&str) -> bool) -> Option<String> {
    let kinds: &[&str] = match is_build_script {
        true => &["/build-dependencies", "/build_dependencies"],
        false => &["/dependencies", "/dev-dependencies", "/dev_dependencies"],
    };
    let targets =
        [manifest].into_iter().chain(entries(manifest.pointer("/target")).map(|(_, target)| target));
    let mut dependencies =
        targets.flat_map(|target| kinds.iter().flat_map(|kind| entries(target.pointer(kind))));
    let key = dependencies.find_map(|(key, dependency)| match dependency.pointer("/workspace") {
        Some(_) => inherits(key).then(|| key.to_owned()),
        None => renamed((key, dependency)),
    });
    key.map(|key| key.replace('-', "_"))
}

fn renamed((key, dependency): (&str, &Value<'_>)) -> Option<String> {
    (dependency.pointer("/package")?.as_str()? == PACKAGE).then(|| key.to_owned())
}

fn entries<'v, 'de>(table: Option<&'v Value<'de>>) -> impl Iterator<Item = (&'v str, &'v Value<'de>)> {
    table.and_then(Value::as_table).into_iter().flatten().map(|(key, value)| (&*key.name, value))
}

#[cfg(test)]
mod tests {
    fn key_in(manifest: &str, is_build_script: bool) -> Option<String> {
        super::key_in(&toml_span::parse(manifest).unwrap(), is_build_script, &|key| key == "my_ftl")
    }

    #[test]
    fn finds_a_renamed_dependency() {
        for manifest in [
            "[dependencies]\nserde = \"1\"\nmy-ftl = { version = \"1\", package = \"ftl-template\" }",
            "[dependencies.my-ftl]\nversion = \"1\"\npackage = 'ftl-template' # renamed",
            "[dependencies]\nmy-ftl = {\n  version = '1',\n  package = 'ftl-template',\n}",
            "[dependencies]\nmy-ftl = { features = [\n  'json',\n], package = 'ftl-template' }",
            "[dependencies]\nmy-ftl = { git = 'https://example.org/#x', package = 'ftl-template' }",
            "[target.'cfg(any(unix, windows))'.dev-dependencies]\n'my_ftl'.package = 'ftl-template'",
            "[dependencies]\nother.workspace = true\nmy_ftl.workspace = true",
        ] {
            assert_eq!(key_in(manifest, false).as_deref(), Some("my_ftl"), "{manifest}");
        }
    }

    #[test]
    fn takes_nothing_else_for_one() {
        for manifest in [
            "[dependencies]\nftl-template = \"1\"\n# a = { package = \"ftl-template\" }",
            "[dependencies]\ncli = { package = \"ftl-template-cli\" }",
            "[patch.crates-io]\nfork = { package = 'ftl-template' }",
            "[package]\ndescription = '''\n[dependencies]\na = { package = 'ftl-template' }\n'''",
            "[workspace.dependencies]\nunused = { package = 'ftl-template' }",
        ] {
            assert_eq!(key_in(manifest, false), None, "{manifest}");
        }
    }

    #[test]
    fn a_build_script_has_dependencies_of_its_own() {
        let manifest = "[build-dependencies]\nviews.package = 'ftl-template'";
        assert_eq!([true, false].map(|script| key_in(manifest, script)), [Some("views".to_owned()), None]);
    }
}

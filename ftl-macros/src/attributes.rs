//! The options in `#[ftl(…)]`.

use crate::case::{self, Case};
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::{Attribute, Ident, LitStr, Path, Result, Token};

/// The options of a type, a variant, a field or a method. Each place allows only some.
#[derive(Default)]
pub struct Options {
    pub library: Option<Path>,
    pub rename: Option<String>,
    pub rename_all: Option<Case>,
    pub rename_all_fields: Option<Case>,
    pub skip: bool,
    pub flatten: bool,
    pub serde: bool,
    pub display: bool,
    pub deref: bool,
    pub rest: bool,
}

impl Options {
    pub fn of(attributes: &[Attribute], allowed: &[&str]) -> Result<Self> {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("ftl")) {
            attribute.parse_nested_meta(|meta| options.read(&meta, allowed))?;
        }
        Ok(options)
    }

    pub fn read(&mut self, meta: &ParseNestedMeta<'_>, allowed: &[&str]) -> Result<()> {
        match key(meta, allowed)? {
            "crate" => self.library = Some(text(meta)?.parse_with(Path::parse_mod_style)?),
            "rename" => self.rename = Some(text(meta)?.value()),
            "rename_all" => self.rename_all = Some(case::parse(&text(meta)?)?),
            "rename_all_fields" => self.rename_all_fields = Some(case::parse(&text(meta)?)?),
            "skip" => self.skip = true,
            "flatten" => self.flatten = true,
            "serde" if !cfg!(feature = "serde") => {
                return Err(meta.error("`#[ftl(serde)]` needs the feature `serde` of `ftl-template`"));
            }
            "serde" => self.serde = true,
            "deref" => self.deref = true,
            "rest" => self.rest = true,
            _ => self.display = true,
        }
        if self.display && (self.serde || self.flatten) {
            return Err(meta.error("`display` gives a string, so it goes with neither `serde` nor `flatten`"));
        }
        if self.flatten && self.rename.is_some() {
            return Err(meta.error("a flattened field has no name of its own to rename"));
        }
        Ok(())
    }

    /// The name that templates use for a Rust name.
    pub fn name(&self, ident: &Ident, case: Option<Case>) -> String {
        let name = ident.unraw().to_string();
        self.rename.clone().or_else(|| case.map(|case| case.apply(&name))).unwrap_or(name)
    }

    /// The name that getters are made from, which no rule of renaming changes.
    pub fn property(&self, ident: &Ident) -> String {
        self.name(ident, None)
    }
}

/// Which of the allowed options this is.
pub fn key<'k>(meta: &ParseNestedMeta<'_>, allowed: &[&'k str]) -> Result<&'k str> {
    allowed
        .iter()
        .copied()
        .find(|key| meta.path.is_ident(key))
        .ok_or_else(|| meta.error(format!("unknown option; here there can be `{}`", allowed.join("`, `"))))
}

/// The string after `=`.
pub fn text(meta: &ParseNestedMeta<'_>) -> Result<LitStr> {
    let value = meta.value()?;
    if value.peek2(Token![!]) || value.peek2(Token![::]) || value.peek(Token![::]) || value.peek(Ident) {
        return Err(value.error(
            "a derive cannot expand macros or read constants, so this must be a string literal; \
             for a template in a file, write `path = \"page.ftlh\"`, and `dir = \"folder\"` if it is not under `templates/`",
        ));
    }
    value.parse()
}

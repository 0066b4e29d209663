//! The constants and statics that the functions of a program share.

use crate::ir::{Callable, Interner, Site};
use ftl_syntax::ast::Escaping;
use std::fmt::Write;

/// An item with no name yet. Those with equal keys are one.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Item {
    is_static: bool,
    ty: &'static str,
    /// What follows the type's path to make one.
    value: String,
    key: String,
}

pub(super) struct Tables {
    runtime: String,
    items: Interner<Item>,
    /// The sites that code mentions. Their numbers there are their positions here.
    pub(super) sites: Interner<Site>,
    pub(super) uses_context: bool,
    /// Whether the root has a flattened field.
    pub(super) is_open: bool,
}

impl Tables {
    pub(super) fn new(library: &str, is_open: bool) -> Self {
        Self {
            runtime: format!("{library}::__private"),
            items: Interner::default(),
            sites: Interner::default(),
            uses_context: false,
            is_open,
        }
    }

    /// The path of the module that has all that generated code names.
    pub(super) fn runtime(&self) -> &str {
        &self.runtime
    }

    pub(super) fn site(&mut self, site: Site) -> u32 {
        self.sites.intern(site)
    }

    fn item(&mut self, is_static: bool, ty: &'static str, value: String, key: String) -> String {
        format!("__FTL_{}", self.items.intern(Item { is_static, ty, value, key }))
    }

    pub(super) fn escaping(&mut self, Escaping { format, auto }: Escaping) -> String {
        self.item(false, "Escaping", format!("::new({}, {auto})", format.bits()), String::new())
    }

    pub(super) fn prefixes(&mut self, entries: &[(String, String)]) -> String {
        self.item(false, "Prefixes", format!("::new(&{entries:?})"), String::new())
    }

    /// A reference to a cache, one for each key. With no key, it is a new one.
    pub(super) fn cache(&mut self, ty: &'static str, key: Option<String>) -> String {
        let key = key.unwrap_or_else(|| format!("\0{}", self.items.items().len()));
        format!("&{}", self.item(true, ty, "::new()".to_owned(), key))
    }

    pub(super) fn definition(&mut self, &Callable { definition, unit, namespace }: &Callable<'_>) -> String {
        let parameters: Vec<&str> =
            definition.parameters.iter().map(|parameter| parameter.name.text.as_str()).collect();
        let value = format!(
            " {{ name: {:?}, unit: {unit}, namespace: {namespace}, is_function: {}, parameters: &{parameters:?}, has_catch_all: {} }}",
            definition.name.text,
            definition.is_function,
            definition.catch_all.is_some(),
        );
        self.item(true, "Definition", value, String::new())
    }

    /// The files that a computed name chooses among.
    pub(super) fn candidates(&mut self, base: &str, paths: &[String], written: &[String]) -> String {
        let value = format!(" {{ base: {base:?}, paths: &{paths:?}, written: &{written:?} }}");
        self.item(true, "Candidates", value, String::new())
    }

    pub(super) fn code(&self) -> String {
        let mut code = String::new();
        for (index, Item { is_static, ty, value, .. }) in self.items.items().iter().enumerate() {
            let (keyword, runtime) = (if *is_static { "static" } else { "const" }, &self.runtime);
            let _ = writeln!(code, "{keyword} __FTL_{index}: {runtime}::{ty} = {runtime}::{ty}{value};");
        }
        code
    }
}

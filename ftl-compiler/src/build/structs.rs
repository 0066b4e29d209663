//! Writes a struct with `#[derive(Template)]` for each page, and a module for each folder.

use super::fields;
use crate::Diagnostic;
use crate::load::File;
use crate::tools::names;
use std::collections::BTreeMap;
use std::fmt::Write;

#[derive(Default)]
struct Module<'t> {
    pages: Vec<&'t File>,
    modules: BTreeMap<String, Module<'t>>,
}

struct Writer<'w> {
    code: String,
    dir: Option<&'w str>,
    library: &'w str,
}

pub(super) fn module(pages: &[&File], dir: Option<&str>, library: &str) -> String {
    let mut root = Module::default();
    for page in pages {
        let folders = page.path.rsplit_once('/').into_iter().flat_map(|(folders, _)| folders.split('/'));
        let module = folders
            .fold(&mut root, |module, name| module.modules.entry(names::snake_case(name)).or_default());
        module.pages.push(page);
    }
    let mut writer = Writer { code: String::new(), dir, library };
    writer.module(&root);
    writer.code
}

impl Writer<'_> {
    fn module(&mut self, module: &Module<'_>) {
        let short_name = |page: &File| names::pascal_case(names::stem(&page.path));
        let mut uses: BTreeMap<String, usize> = BTreeMap::new();
        module.pages.iter().for_each(|page| *uses.entry(short_name(page)).or_default() += 1);
        let mut taken = BTreeMap::new();
        for page in &module.pages {
            let name = match short_name(page) {
                name if uses[&name] == 1 => name,
                _ => names::pascal_case(page.path.rsplit('/').next().unwrap_or_default()),
            };
            match taken.insert(name.clone(), &page.path) {
                None => self.page(page, &name),
                Some(other) => self.error(&Diagnostic {
                    file: page.path.clone(),
                    message: format!("this template and `{other}` would both be the struct `{name}`"),
                    help: Some("rename one, or exclude it in build.rs".to_owned()),
                    ..Diagnostic::default()
                }),
            }
        }
        for (name, inner) in &module.modules {
            let _ = writeln!(
                self.code,
                "/// The templates of one folder.\n#[allow(clippy::module_inception)]\npub mod {name} {{"
            );
            self.code.push_str("#[allow(unused_imports, clippy::wildcard_imports)]\nuse super::*;\n");
            self.module(inner);
            self.code.push_str("}\n");
        }
    }

    fn page(&mut self, page: &File, name: &str) {
        let (fields, problems) = fields::of(page);
        // The derive would add an unknown variable to each wrong declaration.
        if !problems.is_empty() {
            return problems
                .into_iter()
                .for_each(|problem| self.error(&page.diagnostic(problem, Vec::new())));
        }
        let (path, library) = (&page.path, self.library);
        let dir = self.dir.map(|dir| format!(", dir = {dir:?}")).unwrap_or_default();
        let lifetime = if fields.iter().any(|field| field.ty.contains("'a")) { "<'a>" } else { "" };
        let _ = writeln!(
            self.code,
            "#[doc = {:?}]\n#[derive(::{library}::Template)]\n#[template(path = {path:?}{dir})]\n\
             #[allow(dead_code, clippy::pedantic)]\npub struct {name}{lifetime} {{",
            format!("The template `{path}`."),
        );
        for fields::Field { name, rust_name, ty } in &fields {
            let rename = names::rename_attribute(rust_name, name).unwrap_or_default();
            let _ = writeln!(
                self.code,
                "    /// The variable `{name}`.\n    {rename}\n    pub {rust_name}: {ty}, // {path:?}"
            );
        }
        self.code.push_str("}\n");
    }

    fn error(&mut self, error: &Diagnostic) {
        let _ = writeln!(self.code, "::core::compile_error!({:?});", error.to_string());
    }
}

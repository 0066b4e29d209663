//! The statements by which `Render::write` leaves a template to the interpreter.

use crate::ir::Evaluation;
use crate::load::Loader;
use crate::{Request, Source};
use ftl_formats::names;
use std::path::Path;

/// For a debug build with the feature `reload`: interprets the files if they have changed.
pub(super) fn reloading(request: &Request, loader: &Loader<'_>, rt: &str) -> String {
    if !request.root.reloads {
        return String::new();
    }
    let roots: Vec<String> = loader.project.roots.iter().map(|root| absolute(root)).collect();
    let settings =
        loader.project.file.as_deref().map_or("None".to_owned(), |file| format!("Some({})", bytes(file)));
    let files: String = loader
        .loaded_files()
        .values()
        .map(|file| format!("({:?}, {}), ", absolute(file), bytes(file)))
        .collect();
    let folders = loader.searched_folders();
    let folders: Vec<_> =
        folders.iter().map(|folder| (absolute(folder), ftl_project::listing_key(folder))).collect();
    format!(
        "{rt}::when_reloading! {{ use {rt}::{{None, Some}};\n\
         static __RELOADER: {rt}::Reloader = {rt}::Reloader::new({}, {rt}::Watched {{ project: {:?}, dir: {:?}, \
         roots: &{roots:?}, settings: {settings}, files: &[{files}], folders: &{folders:?} }});\n\
         if let Some(__result) = __RELOADER.write(self, __s, __sink) {{ return __result; }} }}\n",
        attribute(request, rt),
        absolute(&request.project),
        request.dir,
    )
}

/// For a template that evaluates text: interprets the files, which the program embeds.
pub(super) fn embedding(evaluation: Evaluation, request: &Request, loader: &Loader<'_>, rt: &str) -> String {
    let (name, files) = match evaluation {
        Evaluation::Expressions => ("eval", loader.loaded_files()),
        Evaluation::Templates => ("interpret", loader.all_files()),
    };
    let files: String = files.iter().map(|(path, file)| format!("({path:?}, {}), ", bytes(file))).collect();
    let settings = loader.project.file.as_deref().map_or("&[]".to_owned(), bytes);
    let lack = format!("`?{name}` needs the feature `interpreter` of `ftl-template`, under `[dependencies]`");
    format!(
        "{rt}::with_interpreter! {{ {lack:?}, use {rt}::{{None, Some}};\n\
         static __EMBEDDED: {rt}::Embedded = {rt}::Embedded::new({}, {settings}, &[{files}]);\n\
         if true {{ return __EMBEDDED.write(self, __s, __sink); }} }}\n",
        attribute(request, rt),
    )
}

/// What `#[template(…)]` asks for, as the interpreter's `Request`.
fn attribute(request: &Request, rt: &str) -> String {
    let (name, source) = match &request.source {
        Source::Path(path) => (names::resolve("", path).unwrap_or_else(|| path.clone()), None),
        Source::Inline { text, extension } => (format!("{}.{extension}", request.root.name), Some(text)),
    };
    let fields: Vec<&str> = request.root.fields.iter().map(|field| field.name.as_str()).collect();
    let fragment =
        request.fragment.as_ref().map_or("None".to_owned(), |name| format!("Some(({name:?}, &{fields:?}))"));
    let java_methods = request.root.java_methods;
    format!(
        "{rt}::Request {{ name: {name:?}, source: {source:?}, fragment: {fragment}, java_methods: {java_methods} }}"
    )
}

fn absolute(path: &Path) -> String {
    std::path::absolute(path).as_deref().unwrap_or(path).to_string_lossy().into_owned()
}

fn bytes(file: &Path) -> String {
    format!("::core::include_bytes!({:?})", absolute(file))
}

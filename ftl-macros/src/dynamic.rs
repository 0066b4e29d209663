//! Which parts of a template's data are dynamic, as far as their spelling shows.
//!
//! rustc is then asked nothing about those parts, which makes a page on JSON several times cheaper to
//! build. A wrong guess costs checks and speed, but the code is right for any type.

use crate::fields::{Field, View};
use crate::model::Struct;
use crate::{library, tokens};
use ftl_compiler::DynamicParts;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use syn::Type;

pub fn parts(model: &Struct<'_>, name: &str) -> DynamicParts {
    let own_file = OnceCell::new();
    let own_file = || {
        own_file.get_or_init(|| {
            proc_macro::Span::call_site().local_file().and_then(|file| read(&file)).unwrap_or_default()
        })
    };
    let is_dynamic = |field: &&Field<'_>| match field.view {
        View::Serialized | View::Erased => true,
        View::Plain => !field.is_dereferenced && is_json(field.ty, &|| own_file()),
        _ => false,
    };
    let has_rest = !model.flattened.is_empty() && model.flattened.iter().all(|field| is_dynamic(&field));
    DynamicParts {
        fields: model.fields.iter().filter(is_dynamic).map(|field| field.name.clone()).collect(),
        has_rest,
        methods: if has_rest { possible_methods(name, own_file()) } else { Vec::new() },
    }
}

fn is_json<'f>(ty: &Type, own_file: &dyn Fn() -> &'f str) -> bool {
    if let Some(content) = tokens::content(ty, &["Option", "Box", "Rc", "Arc"]) {
        return is_json(content, own_file);
    }
    match tokens::bare(ty) {
        Type::Reference(reference) => is_json(&reference.elem, own_file),
        Type::Path(path) => {
            match &path.path.segments.iter().map(|segment| segment.ident.to_string()).collect::<Vec<_>>()[..]
            {
                [module, name] => module == "serde_json" && name == "Value",
                [name] if name == "Value" => own_file()
                    .split(';')
                    .any(|item| item.contains("use serde_json::") && item.contains("Value")),
                _ => false,
            }
        }
        _ => false,
    }
}

fn read(file: &Path) -> Option<String> {
    std::fs::read_to_string(file).ok()
}

/// What may be methods of a struct, in the files that name it.
fn possible_methods(name: &str, own_file: &str) -> Vec<String> {
    static BY_PROJECT: Mutex<Option<HashMap<PathBuf, Vec<String>>>> = Mutex::new(None);
    let mut known = BY_PROJECT.lock().unwrap_or_else(PoisonError::into_inner);
    let files = known
        .get_or_insert_default()
        .entry(library::project())
        .or_insert_with_key(|project| files_with_methods(project));
    let texts = files.iter().map(String::as_str).chain([own_file]).filter(|text| text.contains(name));
    texts.flat_map(method_names).collect()
}

/// The texts of the crate's files that have methods. They are read once for all its derives.
fn files_with_methods(project: &Path) -> Vec<String> {
    let (mut texts, mut folders) = (Vec::new(), vec![project.join("src")]);
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.path());
            } else if entry.path().extension().is_some_and(|extension| extension == "rs") {
                texts.extend(read(&entry.path()).filter(|text| !method_names(text).is_empty()));
            }
        }
    }
    texts
}

/// The names of functions, and those given by `rename`, that follow `#[ftl::methods]` in a file.
fn method_names(text: &str) -> Vec<String> {
    let Some(start) = ["methods]", "methods("].into_iter().filter_map(|mark| text.find(mark)).min() else {
        return Vec::new();
    };
    let after = |mark: &'static str| text[start..].split(mark).skip(1);
    let functions = after("fn ").filter_map(|rest| rest.split(['(', '<']).next());
    functions.chain(after("rename").filter_map(|rest| rest.split('"').nth(1))).map(str::to_owned).collect()
}

//! `ftl expand`

use crate::locate::Located;
use crate::{Mistakes, struct_name};
use ftl_compiler::tools::{Page, fallbacks, on_large_stack};
use ftl_compiler::{Diagnostic, Field, Request, Root};

/// The code that the derive writes for a struct with a field for each variable of the page.
pub fn source(located: &Located, page: &Page) -> Result<String, Mistakes> {
    let compiled = ftl_compiler::compile(&request(located, page));
    if !compiled.errors.is_empty() {
        return Err(compiled.errors);
    }
    on_large_stack(|| match syn::parse_file(&compiled.code) {
        Ok(file) => Ok(prettyplease::unparse(&file)),
        Err(error) => Err(vec![Diagnostic {
            file: located.name.clone(),
            message: format!("the generated code cannot be formatted: {error}"),
            ..Diagnostic::default()
        }]),
    })
}

/// The places where that code falls to a dynamic value, each with its reason.
pub fn dynamic_places(located: &Located, page: &Page) -> Vec<Diagnostic> {
    fallbacks(&located.place, &request(located, page))
}

/// Those places as text, with their number.
pub fn listed(places: &[Diagnostic]) -> String {
    let count = match places.len() {
        0 => "Nothing in the template makes a value dynamic.".to_owned(),
        1 => "1 place makes a value dynamic.".to_owned(),
        count => format!("{count} places make a value dynamic."),
    };
    places.iter().map(Diagnostic::to_string).chain([count]).collect::<Vec<_>>().join("\n\n") + "\n"
}

fn request(located: &Located, page: &Page) -> Request {
    let fields = page.data.members.iter().map(|member| Field { name: member.name.clone() }).collect();
    let mut request = located.place.request(&located.name);
    let (has_interpreter, java_methods) = (request.root.has_interpreter, page.needs_java_methods);
    request.root =
        Root { name: struct_name(located), fields, has_interpreter, java_methods, ..Root::default() };
    request
}

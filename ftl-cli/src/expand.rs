//! `ftl expand`

use crate::locate::Located;
use crate::{Mistakes, struct_name};
use ftl_compiler::tools::{Page, on_large_stack};
use ftl_compiler::{Diagnostic, Field, Root};

/// The code that the derive writes for a struct with a field for each variable of the page.
pub fn source(located: &Located, page: &Page) -> Result<String, Mistakes> {
    let fields = page.data.members.iter().map(|member| Field { name: member.name.clone() }).collect();
    let mut request = located.place.request(&located.name);
    let (has_interpreter, java_methods) = (request.root.has_interpreter, page.needs_java_methods);
    request.root =
        Root { name: struct_name(located), fields, has_interpreter, java_methods, ..Root::default() };
    let compiled = ftl_compiler::compile(&request);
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

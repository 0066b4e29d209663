//! Turns a template's declarations into fields. A type is checked to be that and nothing more.

use crate::load::{File, Problem};
use crate::tools::{Declaration, declarations, names};

/// Bounds how deep the parser of types recurses.
const MAX_TYPE_LENGTH: usize = 500;

pub(super) struct Field {
    /// As templates write it.
    pub(super) name: String,
    pub(super) rust_name: String,
    /// With `'a` for every lifetime but `'static`.
    pub(super) ty: String,
}

/// The fields of a page, and what is wrong with its declarations.
pub(super) fn of(file: &File) -> (Vec<Field>, Vec<Problem>) {
    let (mut fields, mut problems) = (Vec::<Field>::new(), Vec::new());
    for declaration in declarations(file) {
        match declaration.and_then(|declaration| field(&declaration, &fields)) {
            Ok(field) => fields.push(field),
            Err(problem) => problems.push(problem),
        }
    }
    (fields, problems)
}

fn field(
    Declaration { name, name_span, ty, type_span }: &Declaration,
    earlier: &[Field],
) -> Result<Field, Problem> {
    let rust_name = names::snake_case(name);
    if !name.chars().all(|letter| letter.is_alphanumeric() || "_$@-.:#".contains(letter)) {
        return Err(Problem::new(*name_span, format!("`{name}` is not the name of a variable")));
    } else if let Some(other) = earlier.iter().find(|other| other.rust_name == rust_name) {
        let message = match other.name == *name {
            true => format!("`{name}` is declared twice"),
            false => format!("`{name}` and `{}` would both be the field `{rust_name}`", other.name),
        };
        return Err(Problem::new(*name_span, message));
    }
    // With no braces, macros, attributes, comments or literals, a type cannot hold an item.
    let is_plain =
        ty.chars().all(|letter| letter.is_alphanumeric() || "_:<>&[](),;'+=- \t\r\n".contains(letter));
    if !is_plain || ty.len() > MAX_TYPE_LENGTH || syn::parse_str::<syn::Type>(ty).is_err() {
        let help = match ty.contains('.') {
            true => "write a Rust type in place of the Java one, such as `&str` or `&[crate::User]`",
            false => "write a type such as `&str`, `Option<u32>` or `&[crate::User]`, or name an alias",
        };
        return Err(
            Problem::new(*type_span, "this is not a Rust type that a field can be given").advice(help)
        );
    }
    Ok(Field { name: name.clone(), rust_name, ty: with_lifetime(ty) })
}

fn with_lifetime(ty: &str) -> String {
    let (mut result, mut rest) = (String::new(), ty.trim());
    while let Some(at) = rest.find(['&', '\'', '(']) {
        let (before, after) = rest.split_at(at + 1);
        result.push_str(before);
        let length = if before.ends_with("Fn(") || before.ends_with("fn(") {
            // The references in a function's signature have lifetimes of their own.
            let length = after.find(')').unwrap_or(0);
            result.push_str(&after[..length]);
            length
        } else if before.ends_with('\'') {
            let length =
                after.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(after.len());
            result.push_str(if &after[..length] == "static" { "static" } else { "a" });
            length
        } else {
            result.push_str(if before.ends_with('&') && !after.trim_start().starts_with('\'') {
                "'a "
            } else {
                ""
            });
            0
        };
        rest = &after[length..];
    }
    result + rest
}

#[cfg(test)]
mod tests {
    use super::with_lifetime;

    #[test]
    fn every_borrow_gets_the_one_lifetime() {
        assert_eq!(with_lifetime("&[(&str, Cow<'_, str>)]"), "&'a [(&'a str, Cow<'a, str>)]");
        assert_eq!(with_lifetime("&'static Row<'x>"), "&'static Row<'a>");
        assert_eq!(with_lifetime("&dyn Fn(&str) -> u8"), "&'a dyn Fn(&str) -> u8");
    }
}

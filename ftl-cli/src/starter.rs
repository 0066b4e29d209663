//! `ftl vars`: the data that a template reads, as a list in comments and as structs.

use crate::locate::Located;
use crate::struct_name;
use ftl_compiler::tools::{Data, Kind, Member, Method, names};
use std::collections::HashSet;
use std::fmt::Write;

pub fn source(located: &Located, root: &Kind) -> String {
    let mut rows = Vec::new();
    list(root, "", &mut rows);
    let width = rows.iter().map(|(path, _)| path.chars().count()).max().unwrap_or(0);
    let mut text =
        format!("// {:?} reads{}\n", located.name, if rows.is_empty() { " no data." } else { ":" });
    for (path, words) in rows {
        let _ = writeln!(text, "//   {path:width$}  {words}");
    }
    let dir = located.place.dir.as_ref().and_then(|dir| {
        let dir = std::path::Path::new(dir).strip_prefix(&located.place.project).ok()?.to_str()?;
        (!["", "templates"].contains(&dir)).then(|| format!(", dir = {dir:?}"))
    });
    let derive = format!(
        "#[derive(ftl::Template)]\n#[template(path = {:?}{})]",
        located.name,
        dir.unwrap_or_default()
    );
    let mut structs = Structs::default();
    structs.record(root, &struct_name(located), &derive);
    text + &structs.items.concat()
}

/// Adds the path and the type of each part of a value.
fn list(kind: &Kind, path: &str, rows: &mut Vec<(String, String)>) {
    let mut add = |path: String, data: &Data| {
        let words = match data.kind {
            Kind::String => "string",
            Kind::Number => "number",
            Kind::Boolean => "boolean",
            Kind::Date => "date",
            Kind::Callable => "macro or function",
            Kind::Sequence(_) => "sequence",
            Kind::Map(_) | Kind::Record(..) => "hash",
        };
        rows.push((path.clone(), format!("{words}{}", if data.is_optional { ", optional" } else { "" })));
        list(&data.kind, &path, rows);
    };
    let inner =
        |name: &str| format!("{path}{}{}", if path.is_empty() { "" } else { "." }, name.escape_debug());
    match kind {
        Kind::Sequence(item) | Kind::Map(item) => add(format!("{path}[]"), item),
        Kind::Record(members, methods) => {
            members.iter().for_each(|member| add(inner(&member.name), &member.data));
            methods.iter().for_each(|Method { result, .. }| add(inner(&result.name) + "()", &result.data));
        }
        _ => {}
    }
}

#[derive(Default)]
struct Structs<'k> {
    items: Vec<String>,
    names: HashSet<String>,
    /// The struct that was written for each record.
    written: Vec<(&'k Kind, String)>,
}

impl<'k> Structs<'k> {
    /// Writes a struct and those that it needs, and gives its name.
    fn record(&mut self, record: &'k Kind, name: &str, derive: &str) -> String {
        let Kind::Record(members, methods) = record else { return name.to_owned() };
        let (name, place) = (unused(name, "", &mut self.names), self.items.len());
        self.written.push((record, name.clone()));
        self.items.push(String::new());
        let (mut text, mut taken) = (format!("\n{derive}\nstruct {name} {{\n"), HashSet::new());
        for Member { name, data } in members {
            if data.kind == Kind::Callable {
                let _ =
                    writeln!(text, "    // Define {name:?} in a template, or add it as a field or a method.");
            } else {
                let field = rust_name(name, &mut taken, &mut text);
                let _ = writeln!(text, "    {field}: {},", self.data(data, name));
            }
        }
        text.push_str("}\n");
        if !methods.is_empty() {
            let mut taken = HashSet::new();
            let methods: Vec<String> = methods.iter().map(|method| self.method(method, &mut taken)).collect();
            let _ = writeln!(text, "\n#[ftl::methods]\nimpl {name} {{\n{}}}", methods.join("\n"));
        }
        self.items[place] = text;
        name
    }

    fn method(&mut self, Method { result, parameters }: &'k Method, taken: &mut HashSet<String>) -> String {
        let mut text = String::new();
        let name = rust_name(&result.name, taken, &mut text);
        let _ = write!(text, "    fn {name}(&self");
        for (index, kind) in parameters.iter().enumerate() {
            let _ = write!(text, ", _argument{}: {}", index + 1, self.parameter(kind));
        }
        let _ = writeln!(
            text,
            ") -> {} {{\n        unimplemented!()\n    }}",
            self.data(&result.data, &result.name)
        );
        text
    }

    fn parameter(&mut self, kind: &'k Kind) -> String {
        match kind {
            Kind::String => "&str".to_owned(),
            Kind::Sequence(item) => format!("Vec<{}>", self.parameter(&item.kind)),
            Kind::Record(..) => format!("&{}", self.kind(kind, "Argument")),
            _ => self.kind(kind, "Argument"),
        }
    }

    fn data(&mut self, data: &'k Data, name: &str) -> String {
        let ty = self.kind(&data.kind, name);
        if data.is_optional { format!("Option<{ty}>") } else { ty }
    }

    fn kind(&mut self, kind: &'k Kind, name: &str) -> String {
        match kind {
            Kind::String | Kind::Callable => "String".to_owned(),
            Kind::Number => "f64".to_owned(),
            Kind::Boolean => "bool".to_owned(),
            Kind::Date => "std::time::SystemTime".to_owned(),
            Kind::Sequence(item) => format!("Vec<{}>", self.data(item, &singular(name))),
            Kind::Map(item) => {
                format!("std::collections::BTreeMap<String, {}>", self.data(item, &singular(name)))
            }
            Kind::Record(..) => match self.written.iter().skip(1).find(|(other, _)| *other == kind) {
                Some((_, name)) => name.clone(),
                None => self.record(kind, &names::pascal_case(name), "#[derive(ftl::Model)]"),
            },
        }
    }
}

/// The name of a field or a method. Writes the attribute that templates need to find it.
fn rust_name(name: &str, taken: &mut HashSet<String>, text: &mut String) -> String {
    let rust_name = unused(&names::snake_case(name), "_", taken);
    if let Some(attribute) = names::rename_attribute(&rust_name, name) {
        let _ = writeln!(text, "    {attribute}");
    }
    rust_name
}

fn unused(name: &str, separator: &str, taken: &mut HashSet<String>) -> String {
    let numbered = (2..).map(|number| format!("{name}{separator}{number}"));
    std::iter::once(name.to_owned())
        .chain(numbered)
        .find(|name| taken.insert(name.clone()))
        .unwrap_or_default()
}

/// What one item of `users`, `categories` or `stock` may be called.
fn singular(name: &str) -> String {
    let endings = [("ies", "y"), ("sses", "ss"), ("xes", "x"), ("ss", "ss_item"), ("s", "")];
    let cut = endings.iter().find_map(|(plural, one)| Some(format!("{}{one}", name.strip_suffix(plural)?)));
    cut.unwrap_or_else(|| format!("{name}_item"))
}

//! Rust structs for the data.

use ftl_compiler::tools::{Data, Kind, Member, Method, Parameter, Record, names};
use std::collections::HashSet;
use std::fmt::Write;

const DYNAMIC: &str = "serde_json::Value";

#[derive(Default)]
pub(super) struct Structs<'k> {
    items: Vec<String>,
    names: HashSet<String>,
    /// The struct that was written for each record.
    written: Vec<(&'k Record, String)>,
    /// The structs that are keys of maps.
    ordered: HashSet<String>,
    has_dynamic: bool,
}

impl<'k> Structs<'k> {
    /// This name for a struct, or one like it that is free.
    pub(super) fn reserve(&mut self, name: &str) -> String {
        unused(name, "", &mut self.names)
    }

    pub(super) fn finish(self) -> String {
        let note = format!(
            "\n// `{DYNAMIC}` needs the crate `serde_json`, and the feature `json` of `ftl-template`.\n"
        );
        self.items.concat() + if self.has_dynamic { &note } else { "" }
    }

    /// Writes a struct that may have the names of another beside its own, and those that it needs.
    pub(super) fn root(&mut self, record: &'k Record, name: &str, head: &str, shared: Option<&str>) {
        let place = self.items.len();
        self.items.push(String::new());
        let display = if record.is_text { "#[ftl(display)]\n" } else { "" };
        let (mut text, mut taken) = (format!("\n{head}\n{display}struct {name} {{\n"), HashSet::new());
        if let Some(shared) = shared {
            let _ =
                writeln!(text, "    #[ftl(flatten)]\n    {}: {shared},", unused("shared", "_", &mut taken));
        }
        for member in &record.members {
            let field = rust_name(member, &mut taken, &mut text);
            let _ = writeln!(text, "    {field}: {},", self.data(&member.data, &member.name));
        }
        text.push_str("}\n");
        if record.is_text {
            let signature = "fn fmt(&self, _formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result";
            text += &implementation("std::fmt::Display", name, signature, "unimplemented!()");
        }
        if !record.methods.is_empty() {
            let mut taken = HashSet::new();
            let methods: Vec<String> =
                record.methods.iter().map(|method| self.method(method, &mut taken)).collect();
            let _ = writeln!(text, "\n#[ftl::methods]\nimpl {name} {{\n{}}}", methods.join("\n"));
        }
        self.items[place] = text;
    }

    fn method(&mut self, Method { result, parameters }: &'k Method, taken: &mut HashSet<String>) -> String {
        let mut text = String::new();
        let name = rust_name(result, taken, &mut text);
        let _ = write!(text, "    fn {name}(&self");
        for (number, parameter) in (1..).zip(parameters) {
            let _ = match parameter {
                Parameter::Typed(kind) => write!(text, ", _argument{number}: {}", self.parameter(kind)),
                Parameter::Any => write!(text, ", _argument{number}: ftl::Any<'_>"),
                Parameter::Rest => write!(text, ", #[ftl(rest)] _rest: &[ftl::Any<'_>]"),
            };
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
            Kind::Record(_) => format!("&{}", self.kind(kind, "Argument")),
            _ => self.kind(kind, "Argument"),
        }
    }

    fn data(&mut self, data: &'k Data, name: &str) -> String {
        let ty = self.kind(&data.kind, name);
        // JSON has a missing value of its own.
        if data.is_optional && ty != DYNAMIC { format!("Option<{ty}>") } else { ty }
    }

    fn kind(&mut self, kind: &'k Kind, name: &str) -> String {
        match kind {
            Kind::String => "String".to_owned(),
            Kind::Number => "f64".to_owned(),
            Kind::Boolean => "bool".to_owned(),
            Kind::Date => "std::time::SystemTime".to_owned(),
            Kind::Markup => "ftl::Markup".to_owned(),
            Kind::Callable => "Box<dyn ftl::Directive>".to_owned(),
            Kind::Dynamic(_) => {
                self.has_dynamic = true;
                DYNAMIC.to_owned()
            }
            Kind::Sequence(item) => format!("Vec<{}>", self.data(item, &singular(name))),
            Kind::Map(key, item) => {
                let key = self.key(key, &format!("{name}_key"));
                format!("std::collections::BTreeMap<{key}, {}>", self.data(item, &singular(name)))
            }
            Kind::Record(record) => match self.written.iter().find(|(other, _)| *other == record) {
                Some((_, name)) => name.clone(),
                None => {
                    let name = self.reserve(&names::pascal_case(name));
                    self.written.push((record, name.clone()));
                    self.root(record, &name, "#[derive(ftl::Model)]", None);
                    name
                }
            },
        }
    }

    /// The key of a map must have an order, which a float has not and a struct is given.
    fn key(&mut self, kind: &'k Kind, name: &str) -> String {
        let ty = if *kind == Kind::Number { "i64".to_owned() } else { self.kind(kind, name) };
        if matches!(kind, Kind::Record(_)) && self.ordered.insert(ty.clone()) {
            let order = "std::cmp::Ordering";
            self.items.extend([
                implementation(
                    "Ord",
                    &ty,
                    &format!("fn cmp(&self, _other: &Self) -> {order}"),
                    "unimplemented!()",
                ),
                implementation(
                    "PartialOrd",
                    &ty,
                    &format!("fn partial_cmp(&self, other: &Self) -> Option<{order}>"),
                    "Some(Ord::cmp(self, other))",
                ),
                implementation(
                    "PartialEq",
                    &ty,
                    "fn eq(&self, other: &Self) -> bool",
                    "Ord::cmp(self, other).is_eq()",
                ),
                format!("\nimpl Eq for {ty} {{}}\n"),
            ]);
        }
        ty
    }
}

fn implementation(of: &str, ty: &str, signature: &str, body: &str) -> String {
    format!("\nimpl {of} for {ty} {{\n    {signature} {{\n        {body}\n    }}\n}}\n")
}

/// The name of a field or a method. Writes why it is dynamic, and the attribute that templates need.
fn rust_name(Member { name, data }: &Member, taken: &mut HashSet<String>, text: &mut String) -> String {
    let (mut kind, mut subject) = (&data.kind, "Dynamic");
    while let Kind::Sequence(item) | Kind::Map(_, item) = kind {
        (kind, subject) = (&item.kind, "An item is dynamic");
    }
    if let Kind::Dynamic(reason) = kind {
        let _ = writeln!(text, "    // {subject}, because {reason}.");
    }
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

//! Puts the functions and tables of a finished pass together.

use super::Pass;
use super::code::Function;
use crate::infer::Scope;
use crate::{Compiled, Root};
use std::fmt::Write;

/// Generated code is valid for any template, which leaves much in it that a person would not write.
const ALLOWED: &str = "#[allow(unused, unreachable_code, irrefutable_let_patterns, non_snake_case, trivial_numeric_casts, \
    unused_qualifications, single_use_lifetimes, unused_results, let_underscore_drop, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

impl Pass<'_, '_> {
    pub(super) fn assemble(&mut self, functions: Vec<Function>) -> Compiled {
        let Root { name, impl_generics, type_generics, where_clause, .. } = &self.request.root;
        let rt = format!("{}::__private", self.request.library);
        let header = |of: &str| format!("impl{impl_generics} {of}{name}{type_generics} {where_clause}");
        let format = self.main.file.template.as_ref().map(|template| template.escaping.format);
        let bits = format.unwrap_or(ftl_syntax::OutputFormat::UNDEFINED).bits();
        let (units, defaults) = (functions.len() - 1, self.project_defaults(&rt));
        let (root, (module, owner)) = (format!("{name}{type_generics}"), owner(&self.request.root));
        let mut traits = Vec::new();
        let methods: String = functions
            .into_iter()
            .enumerate()
            .map(|(index, function)| self.method(index, function, (&rt, &root), &mut traits))
            .collect();
        let mut code = format!(
            "{module}{ALLOWED}\nconst _: () = {{\n{}\n{}impl{impl_generics} {owner} {where_clause} {{\n{methods}\
             #[inline] fn __ftl_located(result: {rt}::Result<(), {rt}::Fault>) -> {rt}::Result<(), {rt}::Error> {{ __FTL_PROGRAM.located(result) }}\n}}\n",
            self.tables(&rt),
            traits.concat(),
        );
        let _ = writeln!(
            code,
            "#[automatically_derived] {} {{
const FORMAT: {rt}::OutputFormat = {rt}::OutputFormat::from_bits({bits});
#[inline] fn size_hint() -> &'static {rt}::SizeHint {{ static HINT: {rt}::SizeHint = {rt}::SizeHint::new(); &HINT }}
#[inline] fn write(&self, settings: &{rt}::Settings, sink: &mut {rt}::Sink<'_>) -> {rt}::Result<(), {rt}::Error> {{
{defaults}<{owner}>::__ftl_located(<{owner}>::__ftl_main(self, settings, sink))
}}
}}",
            header(&format!("{rt}::Render for "))
        );
        if self.uses_context {
            let arms: String = (0..units)
                .map(|unit| format!("{unit} => <{owner}>::__ftl_{unit}(self, cx, sink, call),\n"))
                .collect();
            let _ = writeln!(
                code,
                "#[automatically_derived] {} {{
fn run<'ftl>(&'ftl self, unit: {rt}::u32, {}) -> {result} {{
match unit {{\n{arms}_ => {rt}::no_unit() }}
}}
}}",
                header(&format!("{rt}::Units for ")),
                unit_parameters(&rt),
                result = unit_result(&rt),
            );
        }
        code.push_str("};\n");
        Compiled {
            code,
            errors: std::mem::take(&mut self.errors),
            format,
            files: self.loader.read.borrow().clone(),
        }
    }

    /// The statements that put the defaults of `ftl.toml` under the caller's `settings`.
    fn project_defaults(&self, rt: &str) -> String {
        let mut values = String::new();
        for (name, value) in &self.loader.project.defaults {
            let owner = if name == "boolean_format" { "ProjectDefaults" } else { "Settings" };
            let _ = write!(values, "({rt}::{owner}::{name}, {value:?}), ");
        }
        if values.is_empty() {
            return values;
        }
        format!(
            "static DEFAULTS: {rt}::ProjectDefaults = {rt}::ProjectDefaults::new(&[{values}]);\n\
             let settings = &*DEFAULTS.under(settings)?;\n"
        )
    }

    fn method(
        &mut self,
        index: usize,
        function: Function,
        (rt, root): (&str, &str),
        traits: &mut Vec<String>,
    ) -> String {
        self.function = function;
        let homes = self.home_code();
        let witnesses = std::mem::take(&mut self.function.witnesses.code);
        let checks = self.check_code(rt, traits);
        let (signature, start) = match index.checked_sub(1) {
            None => (
                format!(
                    "#[inline] fn __ftl_main<'ftl>(root: &'ftl {root}, s: &'ftl {rt}::Settings, sink: &mut {rt}::Sink<'_>) -> {rt}::Result<(), {rt}::Fault>"
                ),
                if self.uses_context { "let cx = &Context::new(__FTL_PROGRAM, root, s);" } else { "" },
            ),
            Some(unit) => (
                format!(
                    "fn __ftl_{unit}<'ftl>(root: &'ftl {root}, {}) -> {}",
                    unit_parameters(rt),
                    unit_result(rt)
                ),
                "let (s, Call { arguments, mut nested, caller }) = (cx.given_settings(), call);",
            ),
        };
        let (check_witnesses, body) = (&self.function.witnesses.code, self.function.code.finish());
        format!(
            "{signature} {{\nuse {rt}::*;\n{witnesses}if false {{\n{check_witnesses}{checks}}}\n{start}\n{homes}let mut out = sink.out();\n{body}}}\n"
        )
    }

    fn tables(&mut self, rt: &str) -> String {
        let mut code = String::new();
        for path in self.loader.read.borrow().iter().filter_map(|path| std::path::absolute(path).ok()) {
            let _ = writeln!(
                code,
                "const _: &[::core::primitive::u8] = ::core::include_bytes!({:?});",
                path.to_string_lossy()
            );
        }
        for (index, item) in self.statics.items().iter().enumerate() {
            let mut parts = item.split('\0');
            let _ = writeln!(
                code,
                "{}__FTL_{index}{}",
                parts.next().unwrap_or_default(),
                parts.next().unwrap_or_default()
            );
        }
        let slot = |variable: &crate::infer::Variable| match self.program.facts.variables.get(variable.0) {
            (Scope::Namespace(namespace), name) if !name.starts_with('\0') => (*namespace, name.clone()),
            _ => (u32::MAX, "".into()),
        };
        let slots: Vec<_> = self.slots.items().iter().map(slot).collect();
        let _ = write!(
            code,
            "const __FTL_PROGRAM: &{rt}::Program = &{rt}::Program {{ sites: {:?}, slots: &{slots:?} }};",
            self.site_table()
        );
        code
    }
}

/// A module to declare, and the type whose methods the functions are.
///
/// rustc generates code by the module of that type. With one for each template, an edit leaves the
/// code of the others in the incremental cache.
fn owner(Root { name, impl_generics, type_generics, where_clause, .. }: &Root) -> (String, String) {
    let root = format!("{name}{type_generics}");
    if impl_generics.contains("Self") || where_clause.contains("Self") {
        return (String::new(), root);
    }
    let module = format!("__ftl_{}", name.trim_start_matches("r#"));
    (
        format!("{ALLOWED}\nmod {module} {{ pub(super) struct Code<T>(T); }}\n"),
        format!("{module}::Code<{root}>"),
    )
}

fn unit_parameters(rt: &str) -> String {
    format!("cx: &{rt}::Context<'ftl>, sink: &mut {rt}::Sink<'_>, call: {rt}::Call<'_, 'ftl>")
}

fn unit_result(rt: &str) -> String {
    format!("{rt}::Result<{rt}::Outcome<'ftl>, {rt}::Fault>")
}

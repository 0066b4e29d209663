//! Puts the functions and tables of a program together.

use super::tables::Tables;
use super::{Printer, Returns, handover, questions, sites};
use crate::ir::{Preset, Program, Question};
use crate::load::Loader;
use crate::{Request, Root};
use ftl_syntax::OutputFormat;
use std::fmt::Write;

/// The items that implement the library's hidden `Render` trait for the root.
pub(crate) fn items(
    program: &Program<'_>,
    questions: &[Question],
    request: &Request,
    loader: &Loader<'_>,
) -> String {
    let Root { name, impl_generics, type_generics, where_clause, .. } = &request.root;
    let mut tables = Tables::new(&request.library, request.root.is_open);
    let (rt, root, (module, owner)) =
        (tables.runtime().to_owned(), format!("{name}{type_generics}"), owner(&request.root));
    let units: String =
        (1..program.functions.len()).map(|index| unit(program, index, &mut tables, &root)).collect();
    let (traits, main) = main(program, questions, &mut tables, &root);
    let embedding = program.evaluation.map(|it| handover::embedding(it, request, loader, &rt));
    // Listing the templates to embed searches more folders, which are then watched.
    let handover = handover::reloading(request, loader, &rt) + &embedding.unwrap_or_default();
    let settings = project_defaults(loader, &rt) + &presets(&program.presets, &mut tables);
    let implement = |name: &str| {
        format!("#[automatically_derived] impl{impl_generics} {rt}::{name} for {root} {where_clause}")
    };
    let mut code = format!(
        "{module}const _: () = {{\n{}{}{}{traits}impl{impl_generics} {owner} {where_clause} {{\n{main}{units}}}\n",
        tracked_files(loader),
        program_table(program, &mut tables),
        tables.code(),
    );
    let _ = writeln!(
        code,
        "{} {{
const FORMAT: {rt}::OutputFormat = {rt}::OutputFormat::from_bits({});
#[inline] fn size_hint() -> &'static {rt}::SizeHint {{ static __HINT: {rt}::SizeHint = {rt}::SizeHint::new(); &__HINT }}
#[inline] fn write(&self, __s: &{rt}::Settings, __sink: &mut {rt}::Sink<'_>) -> {rt}::Result<(), {rt}::Error> {{
{handover}{settings}__FTL_PROGRAM.conclude(<{owner}>::__ftl_main(self, __s, &mut __sink.out())) }} }}",
        implement("Render"),
        program.format.unwrap_or(OutputFormat::UNDEFINED).bits(),
    );
    if tables.uses_context {
        let arm = |unit| format!("{unit} => <{owner}>::__ftl_{unit}(self, __cx, __o, __call),\n");
        let _ = writeln!(
            code,
            "{} {{ fn run<'__ftl>(&'__ftl self, __unit: {rt}::u32, __cx: &{rt}::Context<'__ftl>, __sink: &mut {rt}::Sink<'_>, __call: {rt}::Call<'_, '__ftl>) \
             -> {rt}::Result<{rt}::Outcome<'__ftl>, {rt}::Fault> {{ let __o = &mut __sink.out(); {rt}::or_fault(match __unit {{\n{}_ => {rt}::no_unit() }}) }} }}",
            implement("Units"),
            (0..program.functions.len() - 1).map(arm).collect::<String>(),
        );
    }
    code + "};\n"
}

/// The traits of the questions, and the main function, which asks them.
fn main(program: &Program<'_>, questions: &[Question], tables: &mut Tables, root: &str) -> (String, String) {
    let rt = tables.runtime().to_owned();
    let mut printer = Printer::new(program, tables, Returns::Nothing);
    printer.body(&program.functions[0].body, true);
    let witnesses = printer.witnesses.take_code();
    let (traits, asking) = questions::ask(questions, &mut printer.witnesses, &rt);
    let context = if printer.tables.uses_context {
        "let __cx = &Context::new(__FTL_PROGRAM, __root, __s);\n"
    } else {
        ""
    };
    // Inlined, so that the cursor is a local of `write` and can stay in a register.
    let function = format!(
        "#[cfg_attr(not(debug_assertions), inline(always))] \
         fn __ftl_main<'__ftl>(__root: &'__ftl {root}, __s: &'__ftl {rt}::Settings, __o: &mut {rt}::Out<'_>) -> {rt}::Option<()> {{\n\
         use {rt}::*;\n{witnesses}{asking}{context}{}}}\n",
        printer.code
    );
    (traits, function)
}

fn unit(program: &Program<'_>, index: usize, tables: &mut Tables, root: &str) -> String {
    let rt = tables.runtime().to_owned();
    tables.uses_context = true;
    let mut printer = Printer::new(program, tables, Returns::Outcome);
    printer.body(&program.functions[index].body, true);
    format!(
        "fn __ftl_{}<'__ftl>(__root: &'__ftl {root}, __cx: &{rt}::Context<'__ftl>, __o: &mut {rt}::Out<'_>, __call: {rt}::Call<'_, '__ftl>) \
         -> {rt}::Option<{rt}::Outcome<'__ftl>> {{\nuse {rt}::*;\n{}\
         let (__s, Call {{ arguments: __arguments, nested: mut __nested, caller: __caller }}) = (__cx.given_settings(), __call);\n{}}}\n",
        index - 1,
        printer.witnesses.take_code(),
        printer.code
    )
}

/// The statements that put the defaults of `ftl.toml` under the caller's settings.
fn project_defaults(loader: &Loader<'_>, rt: &str) -> String {
    let mut values = String::new();
    for (name, value) in &loader.project.defaults {
        let owner = if name == "boolean_format" { "ProjectDefaults" } else { "Settings" };
        let _ = write!(values, "({rt}::{owner}::{name}, {value:?}), ");
    }
    if values.is_empty() {
        return values;
    }
    format!(
        "static __DEFAULTS: {rt}::ProjectDefaults = {rt}::ProjectDefaults::new(&[{values}]);\nlet __s = &*__DEFAULTS.under(__s)?;\n"
    )
}

/// The statements that put the template's first settings over those.
fn presets(presets: &[Preset], tables: &mut Tables) -> String {
    let preset =
        |Preset { name, value, site }: &Preset| format!("({name:?}, {value:?}, {}), ", tables.site(*site));
    let (values, rt) = (presets.iter().map(preset).collect::<String>(), tables.runtime());
    if values.is_empty() {
        return values;
    }
    format!(
        "static __PRESETS: {rt}::Presets = {rt}::Presets::new(&[{values}]);\nlet __s = &*__PRESETS.over(__s, __FTL_PROGRAM)?;\n"
    )
}

/// Constants that make rustc build the crate again when a file changes.
fn tracked_files(loader: &Loader<'_>) -> String {
    let mut code = String::new();
    for path in loader.read.borrow().iter().filter_map(|path| std::path::absolute(path).ok()) {
        let _ = writeln!(
            code,
            "const _: &[::core::primitive::u8] = ::core::include_bytes!({:?});",
            path.to_string_lossy()
        );
    }
    code
}

fn program_table(program: &Program<'_>, tables: &mut Tables) -> String {
    let slots: Vec<_> =
        program.slots.iter().map(|slot| slot.clone().unwrap_or((u32::MAX, "".into()))).collect();
    let (sites, rt) = (sites::fields(program, &mut tables.sites), tables.runtime());
    format!("static __FTL_PROGRAM: &{rt}::Program = &{rt}::Program {{ {sites}, slots: &{slots:?} }};\n")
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
    // A module's name is linted even when a macro has made it up.
    let module = format!("__ftl_{:x}", crate::member_key(name));
    (format!("mod {module} {{ pub(super) struct Code<T>(T); }}\n"), format!("{module}::Code<{root}>"))
}

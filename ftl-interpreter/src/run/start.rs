//! The start of a render: what `ftl.toml` adds to the main template, and fragments.

use super::frame::Caller;
use super::namespaces::{GLOBALS, MAIN, Namespaces, Side};
use super::routines::Given;
use super::units::Units;
use super::{At, Fault, Frame, Machine, Outcome};
use crate::code::Statement;
use crate::library::{Found, Library, Reading};
use elsa::FrozenVec;
use ftl_runtime::output::Sink;
use ftl_runtime::program::hosting::{Current, Visiting, mismatch};
use ftl_runtime::value::{Callable, Types, Value};
use ftl_runtime::{Model, Result, Settings};
use ftl_syntax::ast::Span;

/// What a render runs.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub(crate) library: &'a Library,
    pub(crate) main: &'a Found,
    /// The one macro to render, and the members of the data that are its arguments.
    pub(crate) fragment: Option<(&'a str, &'a [&'a str])>,
}

/// Any model, behind a pointer, so that the machine is compiled only once.
pub(crate) trait Data {
    fn value(&self) -> Option<Value<'_>>;
}

impl<M: Model + ?Sized> Data for &M {
    fn value(&self) -> Option<Value<'_>> {
        M::ftl_value(self)
    }
}

/// Renders a template. The settings have the project's defaults already.
pub(crate) fn render(
    entry: Entry<'_>,
    data: &dyn Data,
    settings: &Settings,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let loaded = FrozenVec::new();
    let data = data.value().unwrap_or_else(|| Value::hash([]));
    if !data.is(Types::HASH) {
        return Err(mismatch(&data, "a struct or a map as the data"));
    }
    let mut machine = Machine {
        library: entry.library,
        loaded: &loaded,
        data,
        settings: Current::new(settings),
        stack: Vec::new(),
        top: 0,
        namespaces: Namespaces::default(),
        units: Units::new(entry.main),
        waiting: Vec::new(),
        returned: None,
        errors: Vec::new(),
        visiting: Visiting::default(),
        legacy_name: &entry.main.name,
    };
    let unit = machine.units.get(0);
    machine.declare_prefixes(&unit);
    machine.in_file(&unit, None, None, |machine, frame| {
        machine.import_automatically(frame)?;
        match entry.fragment {
            Some((name, fields)) => machine.fragment(frame, name, fields, sink)?,
            None => machine.whole(frame, sink)?,
        }
        if sink.failed() { Err(Fault::At(sink.failure(), Span::default())) } else { Ok(()) }
    })
}

impl<'a> Machine<'a> {
    fn import_automatically(&mut self, frame: &Frame<'_, 'a>) -> Outcome<()> {
        for (alias, name) in &self.library.project.auto_imports {
            let found = self.needed(frame, &format!("/{name}"), Reading::default(), Span::default())?;
            let namespace = self.imported(found, None, None, Span::default())?;
            for (number, side) in [(MAIN, Side::Own), (GLOBALS, Side::Global)] {
                self.namespaces.change(self.namespaces.cell(number, alias), side, |variable| {
                    *variable = Some(namespace.clone())
                });
            }
        }
        Ok(())
    }

    fn whole(&mut self, frame: &Frame<'_, 'a>, sink: &mut Sink<'_>) -> Outcome<()> {
        for name in &self.library.project.auto_includes {
            let found = self.needed(frame, &format!("/{name}"), Reading::default(), Span::default())?;
            self.include_found(frame, found, None, sink).at(Span::default())?;
        }
        self.run(frame, &frame.unit.file.body, sink).map(drop)
    }

    /// Renders one macro of the main file, after the file's imports, settings and constants.
    fn fragment(
        &mut self,
        frame: &Frame<'_, 'a>,
        name: &str,
        fields: &[&'a str],
        sink: &mut Sink<'_>,
    ) -> Outcome<()> {
        for statement in &frame.unit.file.body {
            let is_needed = match statement {
                Statement::Assign(assignment) => {
                    assignment.reads.iter().all(|symbol| self.template_variable(frame, *symbol).is_some())
                }
                other => matches!(other, Statement::Import(_) | Statement::Setting(..)),
            };
            if is_needed {
                self.run(frame, std::slice::from_ref(statement), sink)?;
            }
        }
        let Some(Value::Callable(Callable::Loaded(signature, unit))) = self.namespaces.by_name(MAIN, name)
        else {
            return Err(Fault::invalid(
                &format!("this template has no macro `{name}` to render"),
                Span::default(),
            ));
        };
        let span = frame.unit.file.routines.get(signature.number as usize).map(|routine| routine.span);
        let argument = |field: &&'a str| Ok((Some((*field).into()), self.data.member(field)?));
        let arguments = fields.iter().map(argument).collect::<Result<_>>().at(span.unwrap_or_default())?;
        let (given, caller) =
            (Given::Values(arguments, None), Caller { name: frame.unit.name(), site: None });
        self.call_macro((signature, unit), given, caller, span.unwrap_or_default(), sink).map(drop)
    }
}

//! The Rust functions of a program: the main one, and a unit for each body that runs out of line.

use super::code::Function;
use super::definitions::{Body, Given};
use super::env::{Env, Expansion, Frame, Nested, Source};
use super::{MAIN, Pass, Val, address};
use crate::Diagnostic;
use crate::infer::{Constant, Flag, Interner, Kinds, Scope, Switch, Ty, mentions};
use crate::load::{Problem, Reading};
use ftl_syntax::ast::{Assignment, Name, NodeKind, Span};
use std::collections::HashSet;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Unit<'t> {
    Callee(u32),
    /// A file, included into a namespace.
    Include(Source<'t>, u32),
    /// A file, imported; and whether the unit returns its namespace.
    Import(Source<'t>, bool),
}

#[derive(Default)]
pub(super) struct Units<'t> {
    pub(super) wanted: Interner<Unit<'t>>,
    /// Those that code calls whose mistakes fail the build.
    live: HashSet<u32>,
    /// Those that something other than a computed name leads to.
    named: HashSet<u32>,
    /// The callees that have been expanded somewhere, and so checked with real types.
    pub(super) expanded: HashSet<u32>,
}

impl<'t> Pass<'_, 't> {
    /// Asks for a unit, and gives its number.
    pub(super) fn unit(&mut self, unit: Unit<'t>) -> u32 {
        let number = self.candidate_unit(unit);
        self.units.live.extend((self.function.flow.live == Flag::YES).then_some(number));
        self.units.named.extend((!self.function.is_candidate).then_some(number));
        number
    }

    /// Asks for a unit that may well never run.
    pub(super) fn candidate_unit(&mut self, unit: Unit<'t>) -> u32 {
        self.uses_context = true;
        self.units.wanted.intern(unit)
    }

    /// The name of the static that describes a macro or function to dynamic calls.
    pub(super) fn definition_static(&mut self, id: u32) -> String {
        let callee = self.program.callees.get(id).clone();
        let (definition, namespace) = (callee.definition.0, callee.namespace);
        // A macro in a namespace that is reached by name need not be meant for this data.
        let is_bystander = self.facts().is(Switch::Exposes(namespace)) || self.facts().is(Switch::ExposesAll);
        let unit =
            if is_bystander { self.candidate_unit(Unit::Callee(id)) } else { self.unit(Unit::Callee(id)) };
        let parameters: Vec<&str> =
            definition.parameters.iter().map(|parameter| parameter.name.text.as_str()).collect();
        let path = format!("{}::__private::Definition", self.request.library);
        let item = format!(
            "static \0: {path} = {path} {{ name: {:?}, unit: {unit}, namespace: {namespace}, is_function: {}, parameters: &{parameters:?}, has_catch_all: {} }};",
            definition.name.text,
            definition.is_function,
            definition.catch_all.is_some(),
        );
        format!("__FTL_{}", self.statics.intern(item))
    }

    /// The bodies of the main function and then of each unit.
    pub(super) fn functions(&mut self) -> Vec<Function> {
        self.function.legacy_name = self.main.name.clone();
        self.main_function();
        self.note_uncalled();
        let mut functions = vec![std::mem::take(&mut self.function)];
        while let Some(unit) = self.units.wanted.items().get(functions.len() - 1).cloned() {
            let number = functions.len() as u32 - 1;
            let is_repeat = matches!(unit, Unit::Callee(id) if self.units.expanded.contains(&id));
            self.function.is_unit = true;
            self.function.is_candidate = !self.units.named.contains(&number);
            self.function.flow.live = Flag::of(self.units.live.contains(&number) && !is_repeat);
            self.function.legacy_name = self.main.name.clone();
            let result = self.unit_body(unit);
            emit!(self, "Ok((Flow::Next, {}))", self.optional_value(&result));
            functions.push(std::mem::take(&mut self.function));
        }
        functions
    }

    fn main_function(&mut self) {
        let project = &self.loader.project;
        if project.defaults.iter().any(|(name, _)| name == "boolean_format") {
            self.facts().set(Switch::FormatsBooleans);
        }
        let (name, start) = (self.main.name.clone(), Span::default());
        let run = |pass: &mut Self, source: Source<'t>| {
            pass.within(Env::new(source, MAIN, pass.env.expansion), |pass| match &pass.request.fragment {
                Some(fragment) => pass.fragment(fragment),
                None => pass.run_file(|pass| pass.automatic_templates(true)),
            });
        };
        if matches!(self.request.source, crate::Source::Inline { .. }) {
            run(self, self.main.clone());
        } else {
            self.localized(&name, &Reading::default(), run, |pass, is_certain| {
                pass.errors.extend(is_certain.then(|| pass.missing_main()));
                pass.failure(
                    "TemplateNotFound",
                    &Problem::new(start, "there is no such template for this locale"),
                );
            });
        }
        self.poll("", start);
        emit!(self, "Ok(())");
    }

    fn missing_main(&self) -> Diagnostic {
        let (name, neighbours) = (&self.main.name, self.loader.neighbours(&self.main.name));
        let roots = self.loader.project.roots.iter().map(|root| format!("`{}`", root.display()));
        let message = format!("there is no such template in {}", roots.collect::<Vec<_>>().join(" or "));
        let help =
            Problem::new(Span::default(), "").suggest(name, neighbours.iter().map(String::as_str)).help;
        Diagnostic { file: name.to_string(), message, help, ..Diagnostic::default() }
    }

    fn automatic_templates(&mut self, with_includes: bool) {
        let (project, start) = (&self.loader.project, Span::default());
        for (alias, name) in &project.auto_imports {
            self.import(&Val::string(format!("/{name}")), alias, start, start);
        }
        for name in project.auto_includes.iter().filter(|_| with_includes) {
            self.include_named(
                &Val::string(format!("/{name}")),
                &Reading::default(),
                &Val::boolean(false),
                start,
                start,
            );
        }
    }

    /// Renders one macro of the main file, after the file's imports, settings and constants.
    fn fragment(&mut self, name: &str) {
        let Some(template) = self.parsed() else { return };
        template.definitions.iter().for_each(|definition| self.define(definition));
        self.declare_prefixes();
        self.automatic_templates(false);
        for node in &template.body {
            match &node.kind {
                NodeKind::Assign { scope, assignments, namespace } => {
                    self.env.escaping = node.escaping;
                    for assignment in assignments {
                        if self.needs_no_data(assignment) {
                            self.assign(*scope, std::slice::from_ref(assignment), namespace.as_ref());
                        }
                    }
                }
                NodeKind::Import { .. } | NodeKind::Setting { .. } => self.body(std::slice::from_ref(node)),
                _ => {}
            }
        }
        let variable = self.facts().variable(Scope::Namespace(MAIN), name);
        let Some(&Constant::Definition(id)) = self.read(variable).constant() else {
            let names = template.definitions.iter().map(|definition| definition.name.text.as_str());
            return self.report(
                Problem::new(Span::default(), format!("this template has no macro `{name}` to render"))
                    .suggest(name, names),
            );
        };
        let span = self.program.callees.get(id).definition.0.name.span;
        let fields = &self.request.root.fields;
        let given = |field: &crate::Field| {
            let val = Val { absence: None, ..self.member_of(&Self::root(), &field.name, "the struct", span) };
            Given { name: Some(Name { text: field.name.clone(), span }), val, span }
        };
        let given = fields.iter().map(given).collect();
        self.call_definition(id, given, Some(Body { variables: &[], nodes: &[] }), span);
    }

    /// Whether an assignment reads only variables that templates have set by now.
    fn needs_no_data(&mut self, Assignment { name, operator, value }: &'t Assignment) -> bool {
        let mut is_unset = |variable: &str| self.template_variable(variable, name.span).is_missing();
        let updates_unset = operator.is_some() && is_unset(&name.text);
        !updates_unset && !value.as_ref().is_some_and(|value| mentions(value, &mut is_unset))
    }

    /// Writes a unit, and gives what it returns.
    fn unit_body(&mut self, unit: Unit<'t>) -> Val {
        let argument = |pass: &mut Self, index: usize| {
            pass.bind(Ty::VALUE, &format!("take_value(arguments, {index})")).maybe(Flag::YES)
        };
        match unit {
            Unit::Callee(id) => {
                let callee = self.program.callees.get(id).clone();
                let definition = callee.definition.0;
                let scope = self.start(callee.source.clone(), callee.namespace, address(definition));
                let count = definition.parameters.len() + usize::from(definition.catch_all.is_some());
                let values = (0..count).map(|index| argument(self, index)).collect();
                self.enter(
                    &callee,
                    Frame { scope, nested: Nested::Dynamic, caller: Val::new(Ty::LITERAL, "caller") },
                    values,
                    None,
                )
            }
            Unit::Include(source, namespace) => {
                self.start(source.clone(), namespace, address(source.file));
                self.env.outer =
                    Some(self.bind_value(Kinds::HASH, "take_value(arguments, 0).unwrap_or(Value::Empty)"));
                self.run_file(|_| {});
                Val::missing()
            }
            Unit::Import(source, returns_namespace) => {
                let (namespace, flag) = (self.namespace_of(&source.name), self.import_flag(&source.name));
                let expansion = self.start(source.clone(), namespace, address(source.file));
                // The flag is read before it is first written, which an earlier pass must make known.
                let is_done = self.read(flag);
                let is_done = Val::new(Ty::BOOL, format!("{}.is_some()", self.optional_value(&is_done)));
                self.either(&is_done, |_| {}, |pass| pass.run_import(source, expansion));
                if returns_namespace { self.constant(Constant::Namespace(namespace)) } else { Val::missing() }
            }
        }
    }

    fn start(&mut self, source: Source<'t>, namespace: u32, body: usize) -> u32 {
        let expansion = self.program.expansions.intern(Expansion::Start(body));
        self.env = Env::new(source, namespace, expansion);
        expansion
    }
}

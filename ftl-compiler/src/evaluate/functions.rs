//! The functions of a program: the main one, and a unit for each body that runs on dynamic values.

use super::calls::{Argument, Body};
use super::mistakes::UNNAMED;
use super::state::{Env, Frame, Nested, Role, Scope, Source, Switch, Unit};
use super::syntax::{address, mentions};
use super::value::Val;
use super::{Evaluator, MAIN};
use crate::Diagnostic;
use crate::ir::{Constant, Demand, Fault, Flag, Function, Kinds, Op, Severity, Statement, Ty};
use crate::load::{Problem, Reading};
use ftl_syntax::ast::{Assignment, Name, NodeKind, Span};
use std::mem::take;

impl<'t> Evaluator<'_, 't> {
    /// The main function, and then each unit.
    pub(super) fn functions(&mut self) -> Vec<Function> {
        self.main_function();
        self.want_uncalled();
        let mut functions = vec![self.finish_function(None)];
        loop {
            let number = functions.len() as u32 - 1;
            let Some(unit) = self.units.get(number).cloned() else { return functions };
            self.role = Role {
                is_unit: true,
                is_candidate: !self.units.is_named(number),
                ..Role::main(&self.main.name)
            };
            self.flow.live = Flag::of(self.units.is_live(number));
            let result = self.unit_body(unit);
            functions.push(self.finish_function(Some(&result)));
        }
    }

    fn finish_function(&mut self, result: Option<&Val>) -> Function {
        let value = result.map(|result| self.operand(result));
        self.code.push(Statement::Exit { jump: None, value });
        self.declare_homes(0, |_| true);
        drop((
            take(&mut self.flow),
            take(&mut self.control),
            take(&mut self.variables),
            take(&mut self.routines),
        ));
        self.demands.set_advised(false);
        self.code.replace_size(0);
        Function { body: self.code.body_since(0) }
    }

    fn main_function(&mut self) {
        if self.loader.project.defaults.iter().any(|(name, _)| name == "boolean_format") {
            self.facts.set(Switch::FormatsBooleans);
        }
        let (name, start) = (self.main.name.clone(), Span::default());
        let run = |this: &mut Self, source: Source<'t>| {
            this.within(Env::new(source, MAIN, this.env.expansion), |this| match &this.request.fragment {
                Some(fragment) => this.fragment(fragment),
                None => this.run_file(|this| this.automatic_templates(true)),
            });
        };
        if matches!(self.request.source, crate::Source::Inline { .. }) {
            run(self, self.main.clone());
        } else {
            self.localized(&name, &Reading::default(), run, |this, is_certain| {
                if is_certain {
                    let diagnostic = this.missing_main();
                    this.demands.add(Demand {
                        holds: Flag::NO,
                        diagnostic,
                        named: UNNAMED,
                        severity: Severity::Error,
                    });
                }
                this.failure(
                    Fault::TemplateNotFound,
                    &Problem::new(start, "there is no such template for this locale"),
                );
            });
        }
        self.run(Op::Poll, &[], start);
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
        // Their names count from the root, even if the main template's has a scheme.
        let env = Env { source: Source { name: "".into(), file: self.env.source.file }, ..self.env.clone() };
        self.within(env, |this| {
            for (alias, name) in &project.auto_imports {
                this.import(&Val::string(name.as_str()), alias, start, start);
            }
            for name in project.auto_includes.iter().filter(|_| with_includes) {
                this.include_named(
                    &Val::string(name.as_str()),
                    &Reading::default(),
                    &Val::boolean(false),
                    start,
                    start,
                );
            }
        });
    }

    /// For the tools, asks for a unit for each macro and function of the main file, so that it is checked.
    fn want_uncalled(&mut self) {
        let Some(notes) = self.notes.open() else { return };
        notes.top_level_demands = self.demands.count();
        for (id, callee) in (0..).zip(self.names.callees.items()) {
            if std::ptr::eq(callee.source.file, self.main.file) && !self.units.is_checked(id) {
                self.units.want(Unit::Callee(id), true, true);
            }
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
        let variable = self.facts.variable(Scope::Namespace(MAIN), name);
        let Some(&Constant::Definition(id)) = self.read(variable).constant() else {
            let names = template.definitions.iter().map(|definition| definition.name.text.as_str());
            let problem =
                Problem::new(Span::default(), format!("this template has no macro `{name}` to render"));
            return self.report(problem.suggest(name, names));
        };
        let span = self.names.definition(id).name.span;
        let fields = &self.request.root.fields;
        let argument = |field: &crate::Field| {
            let val = self.root_variable(&field.name, span).excused();
            Argument { name: Some(Name { text: field.name.clone(), span }), val, span }
        };
        let arguments = fields.iter().map(argument).collect();
        self.demands.set_advised(false);
        self.call_definition(id, arguments, Some(Body { variables: &[], nodes: &[] }), span);
    }

    /// Whether an assignment reads only variables that templates have set by now.
    fn needs_no_data(&mut self, Assignment { name, operator, value }: &'t Assignment) -> bool {
        let mut is_unset = |variable: &str| self.template_variable(variable, name.span).is_missing();
        let updates_unset = operator.is_some() && is_unset(&name.text);
        !updates_unset && !value.as_ref().is_some_and(|value| mentions(value, &mut is_unset))
    }

    /// Evaluates a unit, and gives what it returns.
    fn unit_body(&mut self, unit: Unit<'t>) -> Val {
        match unit {
            Unit::Callee(id) => {
                let callee = self.names.callees.get(id).clone();
                let definition = callee.definition.0;
                let scope = self.start(callee.source.clone(), callee.namespace, address(definition));
                let count = definition.parameters.len() + usize::from(definition.catch_all.is_some());
                let values =
                    (0..count).map(|index| self.bind(Ty::VALUE, Op::Argument(index), &[]).maybe(Flag::YES));
                let values = values.collect();
                let caller = Val::pure(Ty::LITERAL, Op::Caller, []);
                self.enter(&callee, Frame { scope, nested: Nested::Dynamic, caller }, values, None)
            }
            Unit::Include(source, namespace) => {
                self.start(source.clone(), namespace, address(source.file));
                let (locals, empty) =
                    (self.bind(Ty::VALUE, Op::Argument(0), &[]), self.constant(Constant::Empty));
                self.env.outer =
                    Some(self.bind_value(Kinds::HASH, Op::OrElse, &[&locals.maybe(Flag::YES), &empty]));
                self.run_file(|_| {});
                Val::missing()
            }
            Unit::Import(source, returns_namespace) => {
                let (namespace, flag) = (self.namespace_of(&source.name), self.import_flag(&source.name));
                let expansion = self.start(source.clone(), namespace, address(source.file));
                // The flag is read before it is first written, which an earlier pass must make known.
                let is_done = self.read(flag);
                let is_done = self.pure(Ty::BOOL, Op::IsPresent, &[&is_done]);
                self.either(&is_done, |_| {}, |this| this.run_import(source, expansion));
                if returns_namespace { self.constant(Constant::Namespace(namespace)) } else { Val::missing() }
            }
        }
    }

    fn start(&mut self, source: Source<'t>, namespace: u32, body: usize) -> u32 {
        let expansion = self.names.start(body);
        self.env = Env::new(source, namespace, expansion);
        expansion
    }
}

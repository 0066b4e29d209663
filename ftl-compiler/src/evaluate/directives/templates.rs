//! `<#include>` and `<#import>` of a template whose name is known.

use crate::Request;
use crate::evaluate::mistakes::UNNAMED;
use crate::evaluate::state::{Active, Env, Scope, Source, State, Unit, Variable};
use crate::evaluate::syntax::address;
use crate::evaluate::value::Val;
use crate::evaluate::{Evaluator, GLOBALS, MAIN};
use crate::ir::{Constant, Fault, Flag, Op, Ty};
use crate::load::{Loader, Problem, Reading};
use ftl_formats::names;
use ftl_syntax::ast::{Expr, Span, Template};
use std::cell::Cell;
use std::rc::Rc;

/// The main template, with its file in no particular locale.
pub(crate) fn main_template<'t>(request: &Request, loader: &Loader<'t>) -> Source<'t> {
    match &request.source {
        crate::Source::Inline { text, extension } => {
            let name = format!("{}.{extension}", request.root.name);
            Source { file: loader.inline(&name, text), name: name.into() }
        }
        crate::Source::Path(path) => {
            let name = names::resolve("", path).unwrap_or_else(|| path.clone());
            let variants = loader.variants(&name);
            let plain =
                variants.iter().find(|path| names::acquired(&name).contains(path)).or(variants.first());
            let file =
                plain.map_or_else(|| loader.inline(&name, ""), |path| loader.load(path, &Reading::default()));
            Source { name: name.into(), file }
        }
    }
}

impl<'t> Evaluator<'_, 't> {
    /// The tree of the current file, unless it is plain text or has problems, which fail.
    pub(crate) fn parsed(&mut self) -> Option<&'t Template> {
        let file = self.env.source.file;
        for problem in &file.problems {
            self.mistake(problem.clone());
        }
        file.template.as_ref()
    }

    /// Runs the current file.
    pub(crate) fn run_file(&mut self, before_body: impl FnOnce(&mut Self)) {
        let file = self.env.source.file;
        self.notes.file(file, self.role.is_candidate);
        let Some(template) = self.parsed() else {
            return self.text(if file.problems.is_empty() { &file.text } else { "" });
        };
        let legacy_name = std::mem::replace(&mut self.role.legacy_name, self.env.source.name.clone());
        let outer = self.env.active.take();
        self.env.active =
            Some(Rc::new(Active { body: address(file), arguments: Vec::new(), recursion: None, outer }));
        self.env.escaping = template.escaping;
        self.declare_prefixes();
        template.definitions.iter().for_each(|definition| self.define(definition));
        before_body(self);
        self.body(&template.body);
        self.role.legacy_name = legacy_name;
    }

    /// Runs `found` for the file that a name stands for in the current locale, or else `absent`.
    pub(crate) fn localized(
        &mut self,
        name: &str,
        reading: &Reading,
        found: impl Fn(&mut Self, Source<'t>),
        absent: impl FnOnce(&mut Self, bool),
    ) {
        let (paths, plain) = (self.loader.variants(name), names::acquired(name));
        let source =
            |this: &Self, path: &str| Source { name: name.into(), file: this.loader.load(path, reading) };
        let (translations, fallback): (Vec<_>, Vec<_>) =
            (0..).zip(&paths).partition(|(_, path)| !plain.contains(path));
        let choice = match translations.is_empty() {
            true => Val::never(),
            false => self.bind(Ty::INT, Op::Localized { name: name.into(), paths: paths.clone() }, &[]),
        };
        self.block(|this, block| {
            for &(index, path) in &translations {
                let is_chosen = this.is_between(&choice, index, index);
                this.branch(&is_chosen, true, |this| {
                    found(this, source(this, path));
                    this.leave(block, None);
                });
            }
            match fallback.first() {
                Some((_, path)) => found(this, source(this, path)),
                None => absent(this, translations.is_empty()),
            }
        });
    }

    /// A literal name from the root. One that leaves the root is a mistake unless it may be missing.
    fn resolved(&mut self, name: &str, may_be_missing: bool, span: Span) -> Option<String> {
        let resolved = names::resolve(&self.env.source.name, name);
        if resolved.is_none() && !may_be_missing {
            self.mistake(Problem::new(span, format!("the name \"{name}\" leaves the template root")));
        }
        resolved
    }

    fn not_found(&mut self, name: &str, is_certain: bool, span: Span) {
        let neighbours = self.loader.neighbours(name);
        let problem = Problem::new(span, format!("there is no template `{name}`"))
            .help(self.loader.project.prefix_advice(name))
            .suggest(name, neighbours.iter().map(String::as_str));
        self.check(Flag::of(!is_certain), UNNAMED, |_| problem.clone());
        self.failure(Fault::TemplateNotFound, &problem);
    }

    pub(super) fn include(
        &mut self,
        name: &'t Expr,
        [parse, encoding, ignore_missing]: [Option<&'t Expr>; 3],
        span: Span,
    ) {
        let val = self.evaluate_as(name, Self::text_of);
        let encoding = encoding.and_then(|encoding| self.encoding(encoding));
        let parses = parse.map_or(Val::boolean(true), |parse| self.yes_or_no(parse));
        let may_be_missing = ignore_missing.map_or(Val::boolean(false), |flag| self.condition(flag));
        let include = |is_raw: bool| {
            let (reading, val, may_be_missing) =
                (Reading { is_raw, encoding: encoding.clone() }, &val, &may_be_missing);
            move |this: &mut Self| this.include_named(val, &reading, may_be_missing, name.span, span)
        };
        self.either(&parses, include(false), include(true));
    }

    fn encoding(&mut self, encoding: &'t Expr) -> Option<Rc<str>> {
        let name = self.evaluate_as(encoding, Self::text_of).as_literal().cloned();
        if name.is_none() {
            self.refuse(Problem::new(
                encoding.span,
                "files are read at build time, so the encoding must be a literal",
            ));
        }
        name
    }

    /// `parse` takes a boolean, or one of the words that FreeMarker 1 had for them.
    fn yes_or_no(&mut self, flag: &'t Expr) -> Val {
        let val = self.required(flag);
        match val.as_literal().map(|word| word.to_ascii_lowercase()).as_deref() {
            Some("y" | "yes" | "t" | "true") => Val::boolean(true),
            Some("n" | "no" | "f" | "false") => Val::boolean(false),
            _ => self.boolean_of(&val, flag.span),
        }
    }

    pub(crate) fn include_named(
        &mut self,
        name: &Val,
        reading: &Reading,
        may_be_missing: &Val,
        name_span: Span,
        span: Span,
    ) {
        let Some(name) = name.as_string() else {
            return self.include_computed(name, reading, may_be_missing, name_span, span);
        };
        let Some(name) = self.resolved(name, may_be_missing.as_boolean() != Some(false), name_span) else {
            return;
        };
        self.localized(
            &name,
            reading,
            |this, source| this.include_source(source, span),
            |this, is_certain| {
                let is_certain = is_certain && may_be_missing.constant().is_some();
                this.either(may_be_missing, |_| {}, |this| this.not_found(&name, is_certain, name_span));
            },
        );
    }

    pub(super) fn include_source(&mut self, source: Source<'t>, span: Span) {
        if self.env.find_active(address(source.file)).is_none() && self.include_typed(&source, span) {
            return;
        }
        self.need_expansion(&source.name, span);
        let unit = self.unit(Unit::Include(source, self.env.namespace));
        self.include_unit(&Val::integer(unit.into()), span);
    }

    pub(super) fn include_unit(&mut self, unit: &Val, span: Span) {
        let locals = self.visible_locals(true);
        self.run_dynamically(Op::RunUnit { has_body: false, caller: "".into() }, &[unit, &locals], span);
    }

    pub(crate) fn import(&mut self, name: &Val, alias: &str, name_span: Span, span: Span) {
        let namespace = self.imported(name, name_span, span);
        // What the main template imports is global too.
        for scope in [self.env.namespace].into_iter().chain((self.env.namespace == MAIN).then_some(GLOBALS)) {
            let variable = self.facts.variable(Scope::Namespace(scope), alias);
            self.write(variable, namespace.clone());
        }
    }

    /// The namespace of a template, which runs unless it has been imported before.
    pub(super) fn imported(&mut self, name: &Val, name_span: Span, span: Span) -> Val {
        let Some(name) = name.as_string() else { return self.import_computed(name, name_span, span) };
        let Some(name) = self.resolved(name, false, name_span) else { return Val::never() };
        let is_sound = Cell::new(!self.loader.variants(&name).is_empty());
        let import = |this: &mut Self, source: Source<'t>| {
            is_sound.set(is_sound.get() && source.file.problems.is_empty());
            this.import_source(source, span);
        };
        self.localized(&name, &Reading::default(), import, |this, is_certain| {
            this.not_found(&name, is_certain, name_span)
        });
        let number = self.namespace_of(&name);
        // What a broken file would have defined is unknown, and no further mistake.
        if is_sound.get() { self.constant(Constant::Namespace(number)) } else { Val::never() }
    }

    /// The namespace that importing a template fills. The main template gets a second one.
    pub(crate) fn namespace_of(&mut self, name: &str) -> u32 {
        let name = if *self.main.name == *name { format!("/{name}") } else { name.to_owned() };
        self.names.namespaces.intern(name.into())
    }

    /// The hidden variable that is set once a template has been imported.
    pub(crate) fn import_flag(&mut self, name: &str) -> Variable {
        self.facts.variable(Scope::Namespace(GLOBALS), &format!("\0{name}"))
    }

    fn import_source(&mut self, source: Source<'t>, span: Span) {
        let flag = self.import_flag(&source.name);
        match self.state(flag) {
            State::Known(_) | State::Stored { may_be_unset: false } => {}
            State::Unset => {
                let expansion = self.expansion(span, address(source.file), false);
                self.run_import(source, expansion);
            }
            State::Stored { may_be_unset: true } => {
                let unit = self.unit(Unit::Import(source, false));
                self.import_unit(&Val::integer(unit.into()), span);
                self.write(flag, Val::boolean(true));
            }
        }
    }

    /// Runs the unit that imports a file, and gives its outcome.
    pub(super) fn import_unit(&mut self, unit: &Val, span: Span) -> Val {
        self.call_dynamically(Op::RunUnit { has_body: false, caller: "".into() }, &[unit], span)
    }

    pub(crate) fn run_import(&mut self, source: Source<'t>, expansion: u32) {
        let (flag, namespace) = (self.import_flag(&source.name), self.namespace_of(&source.name));
        self.write(flag, Val::boolean(true));
        // As in FreeMarker, the file sees the locals of the place that first imports it.
        let env = Env { source, namespace, expansion, ..self.env.clone() };
        self.within(env, |this| this.silenced(true, |this| this.run_file(|_| {})));
    }

    /// `name?absolute_template_name(base)`
    pub(crate) fn absolute_template_name(&mut self, name: &Val, base: Option<&Val>) -> Val {
        let current = self.env.source.name.clone();
        if let (Some(name), None) = (name.as_string(), base) {
            return Val::string(names::absolute(&current, name));
        }
        let current = Val::string(current);
        let val = self.bind(
            Ty::STR,
            Op::AbsoluteName,
            &[&current, name].into_iter().chain(base).collect::<Vec<_>>(),
        );
        Val { ends: Some(Rc::new((String::new(), name.known_ends().1))), ..val }
    }
}

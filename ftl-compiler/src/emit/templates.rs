//! `<#include>`, `<#import>` and `.get_optional_template`.

use super::env::{Active, Env, Source};
use super::units::Unit;
use super::variables::State;
use super::{GLOBALS, MAIN, Pass, Val, address};
use crate::Request;
use crate::infer::{Constant, Flag, Kinds, Scope, Ty, Variable};
use crate::load::{File, Loader, Problem, Reading};
use ftl_formats::names;
use ftl_syntax::ast::{Expr, ExprKind, Span, Template};
use std::rc::Rc;

/// The name of the main template, and its file in no particular locale.
pub(super) fn main_template<'t>(request: &Request, loader: &Loader<'t>) -> (Rc<str>, &'t File) {
    match &request.source {
        crate::Source::Inline { text, extension } => {
            let name = format!("{}.{extension}", request.root.name);
            (name.as_str().into(), loader.inline(&name, text))
        }
        crate::Source::Path(path) => {
            let name = names::resolve("", path).unwrap_or_else(|| path.clone());
            let variants = loader.variants(&name);
            let plain =
                variants.iter().find(|path| names::acquired(&name).contains(path)).or(variants.first());
            let file =
                plain.map_or_else(|| loader.inline(&name, ""), |path| loader.load(path, &Reading::default()));
            (name.into(), file)
        }
    }
}

impl<'t> Pass<'_, 't> {
    /// The tree of the current file, unless it is plain text or has problems, which fail.
    pub(super) fn parsed(&mut self) -> Option<&'t Template> {
        let file = self.env.source.file;
        for problem in &file.problems {
            self.mistake(problem.clone());
        }
        file.template.as_ref()
    }

    /// Runs the current file.
    pub(super) fn run_file(&mut self, before_body: impl FnOnce(&mut Self)) {
        let file = self.env.source.file;
        self.note_file();
        let Some(template) = self.parsed() else {
            return self.text(if file.problems.is_empty() { &file.text } else { "" });
        };
        let legacy_name = std::mem::replace(&mut self.function.legacy_name, self.env.source.name.clone());
        self.env.active = Some(Rc::new(Active {
            body: address(file),
            arguments: Vec::new(),
            recursion: None,
            outer: self.env.active.take(),
        }));
        self.env.escaping = template.escaping;
        self.declare_prefixes();
        template.definitions.iter().for_each(|definition| self.define(definition));
        before_body(self);
        self.body(&template.body);
        self.function.legacy_name = legacy_name;
    }

    /// Runs `found` for the file that a name stands for in the current locale, or else `absent`.
    pub(super) fn localized(
        &mut self,
        name: &str,
        reading: &Reading,
        found: impl Fn(&mut Self, Source<'t>),
        absent: impl FnOnce(&mut Self, bool),
    ) {
        let (paths, plain) = (self.loader.variants(name), names::acquired(name));
        let source =
            |pass: &Self, path: &str| Source { name: name.into(), file: pass.loader.load(path, reading) };
        let (translations, fallback): (Vec<_>, Vec<_>) =
            (0..).zip(&paths).partition(|(_, path)| !plain.contains(path));
        let choice = self.name("t");
        if !translations.is_empty() {
            emit!(self, "let {choice} = localized({}, {name:?}, &{paths:?});", self.settings());
        }
        self.block(|pass, block| {
            for (index, path) in &translations {
                pass.branch(&Val::new(Ty::BOOL, format!("({choice} == Some({index}))")), true, |pass| {
                    found(pass, source(pass, path));
                    pass.leave(block, None);
                });
            }
            match fallback.first() {
                Some((_, path)) => found(pass, source(pass, path)),
                None => absent(pass, translations.is_empty()),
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
            .suggest(name, neighbours.iter().map(String::as_str));
        self.check(Flag::of(!is_certain), [super::checks::Named::Nothing; 2], |_| problem.clone());
        self.failure("TemplateNotFound", &problem);
    }

    pub(super) fn include(
        &mut self,
        name: &'t Expr,
        [parse, encoding, ignore_missing]: [Option<&'t Expr>; 3],
        span: Span,
    ) {
        let val = self.evaluate_as(name, Self::text_of);
        let encoding = encoding.map(|encoding| self.encoding(encoding));
        let parses = parse.map_or(Val::boolean(true), |parse| self.yes_or_no(parse));
        let may_be_missing = ignore_missing.map_or(Val::boolean(false), |flag| self.condition(flag));
        let include = |is_raw: bool| {
            let (reading, val, may_be_missing) =
                (Reading { is_raw, encoding: encoding.clone().flatten() }, &val, &may_be_missing);
            move |pass: &mut Self| pass.include_named(val, &reading, may_be_missing, name.span, span)
        };
        self.either(&parses, include(false), include(true));
    }

    fn encoding(&mut self, encoding: &'t Expr) -> Option<Rc<str>> {
        let name = self.evaluate_as(encoding, Self::text_of).as_string().cloned();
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
        match val.as_string().map(|word| word.to_ascii_lowercase()).as_deref() {
            Some("y" | "yes" | "t" | "true") => Val::boolean(true),
            Some("n" | "no" | "f" | "false") => Val::boolean(false),
            _ => self.boolean_of(&val, flag.span),
        }
    }

    pub(super) fn include_named(
        &mut self,
        name: &Val,
        reading: &Reading,
        may_be_missing: &Val,
        name_span: Span,
        span: Span,
    ) {
        let Some(name) = name.as_string() else {
            let namespace = self.env.namespace;
            let (unit, locals) = (
                self.chosen(name, reading, span, |source| vec![Unit::Include(source, namespace)]),
                self.hash_of_locals(true),
            );
            let (has_unit, must_exist) =
                (Val::new(Ty::BOOL, format!("{unit}.is_some()")), self.negation(may_be_missing));
            let run = |pass: &mut Self| {
                pass.printing(|pass| {
                    drop(pass.run_unit(&format!("{unit}.map_or(0, |v| v[0])"), Some(&locals), span))
                })
            };
            return self.either(&has_unit, run, |pass| {
                pass.either(&must_exist, |pass| pass.no_such_template(name, name_span), |_| {})
            });
        };
        let Some(name) = self.resolved(name, may_be_missing.as_boolean() != Some(false), name_span) else {
            return;
        };
        self.localized(
            &name,
            reading,
            |pass, source| pass.include_source(source, span),
            |pass, is_certain| {
                let is_certain = is_certain && may_be_missing.constant().is_some();
                pass.either(may_be_missing, |_| {}, |pass| pass.not_found(&name, is_certain, name_span));
            },
        );
    }

    fn include_source(&mut self, source: Source<'t>, span: Span) {
        let body = source.file.template.as_ref().map_or(&[][..], |template| &template.body);
        if self.env.find_active(address(source.file)).is_none()
            && let Some(ticket) = self.permit(body, span)
        {
            let env =
                Env { expansion: self.expansion(span, address(source.file)), source, ..self.env.clone() };
            self.within(env, |pass| pass.run_file(|_| {}));
            return self.budget.leave(ticket);
        }
        self.need_expansion(&source.name, span);
        let (unit, locals) =
            (self.unit(Unit::Include(source, self.env.namespace)), self.hash_of_locals(true));
        self.printing(|pass| drop(pass.run_unit(&unit.to_string(), Some(&locals), span)));
    }

    /// Runs the unit of a file, and gives the name of its outcome.
    fn run_unit(&mut self, unit: &str, locals: Option<&Val>, span: Span) -> String {
        let arguments = self.optional_values(&locals.into_iter().cloned().collect::<Vec<_>>());
        self.call_context(
            &format!("run({unit}, sink, Call {{ arguments: &mut {arguments}, nested: None, caller: \"\" }})"),
            span,
        )
    }

    /// Looks a computed name up among the files that fit it. Gives the Rust local that holds, if
    /// one is found, the numbers of the units that `units` names for it.
    fn chosen(
        &mut self,
        name: &Val,
        reading: &Reading,
        span: Span,
        units: impl Fn(Source<'t>) -> Vec<Unit<'t>>,
    ) -> String {
        self.need_expansion("a template with a computed name", span);
        let (base, (prefix, suffix)) = (self.env.source.name.clone(), name.known_ends());
        let paths = match name.as_string() {
            Some(name) => {
                names::resolve(&base, name).map(|name| self.loader.variants(&name)).unwrap_or_default()
            }
            None => self.loader.fitting(&base, &prefix, &suffix),
        };
        let numbers = |path: &String| {
            let source = Source { name: path.as_str().into(), file: self.loader.load(path, reading) };
            units(source).into_iter().map(|unit| self.candidate_unit(unit)).collect::<Vec<_>>()
        };
        let table: Vec<String> = paths.iter().map(numbers).map(|numbers| format!("&{numbers:?}")).collect();
        let code = format!(
            "find_template({}, {base:?}, &{}, &{paths:?}, &[{}])",
            self.settings(),
            self.code(name),
            table.join(", ")
        );
        let chosen = self.bind(Ty::VALUE, &code);
        self.code(&chosen)
    }

    fn no_such_template(&mut self, name: &Val, span: Span) {
        let code = format!("require_template({:?}, &{})", self.env.source.name.clone(), self.code(name));
        self.run(&code, span);
    }

    pub(super) fn import(&mut self, name: &Val, alias: &str, name_span: Span, span: Span) {
        let namespace = self.imported(name, name_span, span);
        self.bind_import(alias, &namespace);
    }

    /// The namespace of a template, which runs unless it has been imported before.
    pub(super) fn imported(&mut self, name: &Val, name_span: Span, span: Span) -> Val {
        if let Some(name) = name.as_string() {
            let Some(name) = self.resolved(name, false, name_span) else {
                return Val::new(Ty::ABSENT, "never()");
            };
            let mut is_sound = !self.loader.variants(&name).is_empty();
            let found = std::cell::Cell::new(true);
            let import = |pass: &mut Self, source: Source<'t>| {
                found.set(found.get() && source.file.problems.is_empty());
                pass.import_source(source, span);
            };
            self.localized(&name, &Reading::default(), import, |pass, is_certain| {
                pass.not_found(&name, is_certain, name_span)
            });
            is_sound &= found.get();
            let number = self.namespace_of(&name);
            // What a broken file would have defined is unknown, and no further mistake.
            if is_sound {
                self.constant(Constant::Namespace(number))
            } else {
                Val::new(Ty::ABSENT, "never()")
            }
        } else {
            let unit =
                self.chosen(name, &Reading::default(), span, |source| vec![Unit::Import(source, true)]);
            self.braces(&format!("if {unit}.is_none()"), |pass| pass.no_such_template(name, name_span));
            let outcome = self.run_unit(&format!("{unit}.map_or(0, |v| v[0])"), None, span);
            self.present(Val::new(Ty::VALUE, format!("{outcome}.1")).maybe(Flag::NO), name_span)
        }
    }

    /// What the main template imports is global too.
    fn bind_import(&mut self, alias: &str, namespace: &Val) {
        for scope in [self.env.namespace].into_iter().chain((self.env.namespace == MAIN).then_some(GLOBALS)) {
            let variable = self.facts().variable(Scope::Namespace(scope), alias);
            self.write(variable, namespace.clone());
        }
    }

    /// The namespace that importing a template fills. The main template gets a second one.
    pub(super) fn namespace_of(&mut self, name: &str) -> u32 {
        let name = if *self.main.name == *name { format!("/{name}") } else { name.to_owned() };
        self.program.namespaces.intern(name.into())
    }

    /// The hidden variable that is set once a template has been imported.
    pub(super) fn import_flag(&mut self, name: &str) -> Variable {
        self.facts().variable(Scope::Namespace(GLOBALS), &format!("\0{name}"))
    }

    fn import_source(&mut self, source: Source<'t>, span: Span) {
        let flag = self.import_flag(&source.name);
        match self.state(flag) {
            State::Known(_) | State::Stored { may_be_unset: false } => {}
            State::Unset => {
                let expansion = self.expansion(span, address(source.file));
                self.run_import(source, expansion);
            }
            State::Stored { may_be_unset: true } => {
                let unit = self.unit(Unit::Import(source, false));
                self.run_unit(&unit.to_string(), None, span);
                self.write(flag, Val::boolean(true));
            }
        }
    }

    pub(super) fn run_import(&mut self, source: Source<'t>, expansion: u32) {
        let (flag, namespace) = (self.import_flag(&source.name), self.namespace_of(&source.name));
        self.write(flag, Val::boolean(true));
        // As in FreeMarker, the file sees the locals of the place that first imports it.
        let env = Env { source, namespace, expansion, ..self.env.clone() };
        self.within(env, |pass| pass.silently(|pass| pass.run_file(|_| {})));
    }

    /// `.get_optional_template(name, options)`
    pub(super) fn optional_template(&mut self, arguments: &'t [Expr], span: Span) -> Val {
        let ([name] | [name, _]) = arguments else {
            return self.mistake(Problem::new(
                span,
                "`.get_optional_template` takes a name, and perhaps a hash of options",
            ));
        };
        let name = self.evaluate_as(name, Self::string_of);
        let reading = match arguments.get(1).map(|options| self.template_options(options)) {
            Some(Err(problem)) => return self.mistake(problem),
            Some(Ok(reading)) => reading,
            None => Reading::default(),
        };
        let namespace = self.env.namespace;
        let units = self.chosen(&name, &reading, span, |source| {
            vec![Unit::Include(source.clone(), namespace), Unit::Import(source, true)]
        });
        let locals = self.hash_of_locals(true);
        let code = format!("optional_template({units}, &{})", self.code(&locals));
        self.bind_value(Kinds::HASH, &code)
    }

    fn template_options(&mut self, options: &'t Expr) -> Result<Reading, Problem> {
        let not_literal =
            |span| Problem::new(span, "files are read at build time, so these options must be literals");
        let ExprKind::Hash(entries) = &options.kind else { return Err(not_literal(options.span)) };
        let mut reading = Reading::default();
        for (key, value) in entries {
            let (name, val) = (self.required(key), self.required(value));
            match name.as_string().map(|name| &**name) {
                Some("parse") => reading.is_raw = !val.as_boolean().ok_or(not_literal(value.span))?,
                Some("encoding") => {
                    reading.encoding = Some(val.as_string().ok_or(not_literal(value.span))?.clone())
                }
                _ => return Err(Problem::new(key.span, "the only options are `parse` and `encoding`")),
            }
        }
        Ok(reading)
    }

    /// `name?absolute_template_name(base)`
    pub(super) fn absolute_template_name(&mut self, name: &Val, base: Option<&Val>) -> Val {
        let current = self.env.source.name.clone();
        if let (Some(name), None) = (name.as_string(), base) {
            return Val::string(names::absolute(&current, name));
        }
        let base = base.map_or("None".to_owned(), |base| format!("Some(&{})", self.code(base)));
        let code = format!("absolute_name({current:?}, {base}, &{})", self.code(name));
        Val { ends: Some(Rc::new((String::new(), name.known_ends().1))), ..self.bind(Ty::STR, &code) }
    }
}

//! Templates whose name is computed: a choice among the files that fit what is known of it.

use crate::evaluate::Evaluator;
use crate::evaluate::state::{Source, Unit};
use crate::evaluate::value::Val;
use crate::ir::{Flag, Kinds, Op, Ty};
use crate::load::{Problem, Reading};
use ftl_formats::names;
use ftl_syntax::ast::{Expr, ExprKind, Span};
use std::rc::Rc;

/// With more files to choose from, each runs as a unit, which all the includes of a program share.
const MAX_TYPED_CANDIDATES: usize = 32;

/// The files that a name may stand for, and the position of the one that it does, or -1.
struct Choice<'t> {
    sources: Vec<Source<'t>>,
    position: Val,
}

impl<'t> Evaluator<'_, 't> {
    fn choice(&mut self, name: &Val, reading: &Reading, span: Span) -> Choice<'t> {
        self.need_expansion("a template with a computed name", span);
        let (base, (prefix, suffix)) = (self.env.source.name.clone(), name.known_ends());
        let paths = match name.as_string() {
            Some(name) => {
                names::resolve(&base, name).map(|name| self.loader.variants(&name)).unwrap_or_default()
            }
            None => self.loader.fitting(&base, &prefix, &suffix),
        };
        let source =
            |path: &String| Source { name: path.as_str().into(), file: self.loader.load(path, reading) };
        let sources = paths.iter().map(source).collect();
        let written =
            paths.iter().map(|path| self.usual_spelling(path, &prefix).unwrap_or_default()).collect();
        Choice {
            sources,
            position: self.bind(Ty::INT, Op::FindTemplate { base, paths: paths.into(), written }, &[name]),
        }
    }

    /// How a name that starts with `prefix` is likely to spell a path, if it then means no other in any locale.
    fn usual_spelling(&self, path: &str, prefix: &str) -> Option<String> {
        let (base, folder) =
            (&self.env.source.name, &prefix[..prefix.rfind('/').map_or(0, |slash| slash + 1)]);
        let resolved = names::resolve(base, &format!("{folder}x"))?;
        let written = format!("{folder}{}", path.strip_prefix(resolved.strip_suffix('x')?)?);
        (names::resolve(base, &written)? == path && self.loader.variants(path) == [path]).then_some(written)
    }

    /// The number of the unit that `unit` names for the chosen file.
    fn chosen_unit(&mut self, choice: &Choice<'t>, unit: impl Fn(Source<'t>) -> Unit<'t>) -> Val {
        let units =
            choice.sources.iter().map(|source| self.units.want(unit(source.clone()), false, false)).collect();
        self.pure(Ty::INT, Op::UnitAt(units), &[&choice.position])
    }

    fn require_template(&mut self, name: &Val, span: Span) {
        self.run(Op::RequireTemplate, &[&Val::string(self.env.source.name.clone()), name], span);
    }

    pub(super) fn include_computed(
        &mut self,
        name: &Val,
        reading: &Reading,
        may_be_missing: &Val,
        name_span: Span,
        span: Span,
    ) {
        let choice = self.choice(name, reading, span);
        let is_found = self.is_between(&choice.position, 0, i64::MAX);
        let include = |this: &mut Self| {
            if this.is_worth_types(&choice) {
                return this.include_each(&choice, !name.known_ends().0.is_empty(), span);
            }
            let namespace = this.env.namespace;
            let unit = this.chosen_unit(&choice, |source| Unit::Include(source, namespace));
            this.include_unit(&unit, span);
        };
        self.either(&is_found, include, |this| {
            this.either(may_be_missing, |_| {}, |this| this.require_template(name, name_span));
        });
    }

    /// Whether to compile each file for the types of this place. A file that defines or imports macros
    /// would leave them to be called dynamically anyway.
    fn is_worth_types(&self, Choice { sources, .. }: &Choice<'t>) -> bool {
        let has_types = !self.role.is_unit && !self.role.is_candidate && !self.request.root.is_all_dynamic();
        let is_plain = |source: &Source<'t>| {
            source.file.template.as_ref().is_none_or(|file| file.definitions.is_empty())
        };
        has_types
            && !self.request.strict
            && sources.len() <= MAX_TYPED_CANDIDATES
            && sources.iter().all(is_plain)
    }

    /// Unless the name `is_narrow`, most of the files are not meant for this place, so they get no warnings.
    fn include_each(&mut self, choice: &Choice<'t>, is_narrow: bool, span: Span) {
        self.role.is_candidate = true;
        self.block(|this, block| {
            for (index, source) in (0..).zip(&choice.sources) {
                let is_chosen = this.is_between(&choice.position, index, index);
                this.branch(&is_chosen, true, |this| {
                    let live = std::mem::replace(&mut this.flow.live, Flag::NO);
                    this.flow.live = if is_narrow { live } else { Flag::NO };
                    this.unchecked(true, |this| this.include_source(source.clone(), span));
                    this.flow.live = live;
                    this.leave(block, None);
                });
            }
        });
        self.role.is_candidate = false;
    }

    pub(super) fn import_computed(&mut self, name: &Val, name_span: Span, span: Span) -> Val {
        let choice = self.choice(name, &Reading::default(), span);
        let is_absent = self.is_between(&choice.position, -1, -1);
        self.when(&is_absent, |this| this.require_template(name, name_span));
        let unit = self.chosen_unit(&choice, |source| Unit::Import(source, true));
        let outcome = self.import_unit(&unit, span);
        let namespace = self.bind(Ty::VALUE, Op::OutcomeValue, &[&outcome]).maybe(Flag::NO);
        self.present(namespace, name_span)
    }

    /// `.get_optional_template(name, options)`
    pub(crate) fn optional_template(&mut self, arguments: &'t [Expr], span: Span) -> Val {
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
        let (choice, namespace) = (self.choice(&name, &reading, span), self.env.namespace);
        for (index, source) in (0..).zip(&choice.sources).filter(|(_, it)| !it.file.problems.is_empty()) {
            // A template that is there but cannot be parsed fails here, as it would if it were included.
            let is_chosen = self.is_between(&choice.position, index, index);
            let unit = self.units.want(Unit::Include(source.clone(), namespace), false, false);
            self.either(&is_chosen, |this| this.include_unit(&Val::integer(unit.into()), span), |_| {});
        }
        let units = |source: &Source<'t>| {
            [Unit::Include(source.clone(), namespace), Unit::Import(source.clone(), true)]
                .map(|unit| self.units.want(unit, false, false))
        };
        let (units, locals) = (choice.sources.iter().map(units).collect(), self.visible_locals(true));
        self.bind_value(Kinds::HASH, Op::OptionalTemplate(units), &[&choice.position, &locals])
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
                    reading.encoding = Some(Rc::clone(val.as_string().ok_or(not_literal(value.span))?))
                }
                _ => return Err(Problem::new(key.span, "the only options are `parse` and `encoding`")),
            }
        }
        Ok(reading)
    }
}

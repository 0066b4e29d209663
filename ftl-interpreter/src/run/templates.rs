//! `<#include>`, `<#import>` and `.get_optional_template`.

use super::frame::{Running, silent_limit, silently};
use super::namespaces::{MAIN, Side};
use super::units::Unit;
use super::{At, Evaluated, Fault, Frame, Machine, Outcome};
use crate::code::{Expr, Import, Include, Reference, Scope};
use crate::library::{Found, Reading, not_found, resolve};
use ftl_runtime::Result;
use ftl_runtime::output::Sink;
use ftl_runtime::program::{Depth, Flow, optional_template};
use ftl_runtime::typed::Operand;
use ftl_runtime::value::Value;
use ftl_syntax::ast::Span;

impl<'a> Machine<'a> {
    /// Runs a file that sees these local variables, of this macro or function.
    pub(super) fn run_file(
        &mut self,
        unit: &Unit<'a>,
        outer: Option<Value<'a>>,
        running: Option<&Running<'_, 'a>>,
        sink: &mut Sink<'_>,
    ) -> Result<Flow> {
        let _depth = Depth::enter(&self.settings)?;
        if sink.failed() {
            return Err(sink.failure());
        }
        let legacy_name = std::mem::replace(&mut self.legacy_name, unit.name());
        let result =
            self.in_file(unit, outer, running, |machine, frame| machine.run(frame, &unit.file.body, sink));
        self.legacy_name = legacy_name;
        result
    }

    /// Defines the macros and functions of a file, and works in a frame for its top level.
    pub(super) fn in_file<T>(
        &mut self,
        unit: &Unit<'a>,
        outer: Option<Value<'a>>,
        running: Option<&Running<'_, 'a>>,
        work: impl FnOnce(&mut Self, &Frame<'_, 'a>) -> Outcome<T>,
    ) -> Result<T> {
        unit.file.require_sound()?;
        unit.file.routines.iter().for_each(|routine| self.define(unit, routine));
        let base = self.push_slots(unit.file.slots)?;
        let outcome = work(self, &Frame { unit, base, running, outer });
        self.pop_slots(base);
        outcome.map_err(|fault| unit.file.locate(fault))
    }

    /// Makes the prefixes of a template those of the namespace that it fills.
    pub(super) fn declare_prefixes(&self, unit: &Unit<'a>) {
        if let Some(prefixes) = unit.prefixes() {
            self.visiting.declare_prefixes(unit.namespace, prefixes);
        }
    }

    /// The template that a name stands for in the current one, if there is one.
    fn optional(&mut self, frame: &Frame<'_, 'a>, name: &str, reading: Reading) -> Result<Option<&'a Found>> {
        resolve(frame.unit.name(), name).map_or(Ok(None), |name| self.find(name, reading))
    }

    pub(super) fn needed(
        &mut self,
        frame: &Frame<'_, 'a>,
        name: &str,
        reading: Reading,
        span: Span,
    ) -> Outcome<&'a Found> {
        self.optional(frame, name, reading)
            .at(span)?
            .ok_or_else(|| not_found(frame.unit.name(), name))
            .at(span)
    }

    /// As `optional`, but a literal name is looked up only once.
    fn referred(
        &mut self,
        frame: &Frame<'_, 'a>,
        to: &Reference,
        name: &str,
        reading: Reading,
    ) -> Outcome<Option<&'a Found>> {
        let (known, changes) =
            (to.number.map(|number| &frame.unit.references[number as usize]), self.units.locale_changes);
        if let Some((found, _)) = known.and_then(|known| known.get()).filter(|(_, then)| *then == changes) {
            return Ok(Some(found));
        }
        let found = self.optional(frame, name, reading).at(to.name.span)?;
        known.inspect(|known| known.set(found.map(|found| (found, changes))));
        Ok(found)
    }

    pub(super) fn include(
        &mut self,
        frame: &Frame<'_, 'a>,
        include: &'a Include,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let Reference { scope, span, .. } = include.template;
        let Some(found) = self.included(frame, include)? else { return Ok(Flow::Next) };
        self.include_found(frame, found, scope, sink).at(span)
    }

    pub(super) fn include_found(
        &mut self,
        frame: &Frame<'_, 'a>,
        found: &'a Found,
        scope: Scope,
        sink: &mut Sink<'_>,
    ) -> Result<Flow> {
        let (unit, outer) = (self.units.unit(found, frame.unit.namespace)?, self.visible(frame, scope)?);
        self.run_file(&unit, outer, frame.running, sink)
    }

    /// The template to include, unless it is allowed to be missing and is.
    fn included(&mut self, frame: &Frame<'_, 'a>, include: &'a Include) -> Outcome<Option<&'a Found>> {
        let Include { template, parse, encoding, ignore_missing } = include;
        let name = self.text(frame, &template.name)?;
        let encoding = encoding.as_ref().map(|encoding| self.text(frame, encoding)).transpose()?;
        let parses = parse.as_ref().map_or(Ok(true), |parse| self.yes_or_no(frame, parse))?;
        let may_be_missing = ignore_missing.as_ref().map_or(Ok(false), |flag| self.condition(frame, flag))?;
        let reading = Reading { is_raw: !parses, encoding: encoding.as_deref().map(Box::from) };
        match self.referred(frame, template, &name, reading)? {
            None if !may_be_missing => {
                Err(Fault::At(not_found(frame.unit.name(), &name), template.name.span))
            }
            found => Ok(found),
        }
    }

    /// `parse` takes a boolean, or one of the words that FreeMarker 1 had for them.
    fn yes_or_no(&mut self, frame: &Frame<'_, 'a>, flag: &'a Expr) -> Outcome<bool> {
        let value = self.required(frame, flag)?;
        match value.as_str().map(str::to_ascii_lowercase).as_deref() {
            Some("y" | "yes" | "t" | "true") => Ok(true),
            Some("n" | "no" | "f" | "false") => Ok(false),
            _ => value.boolean(&self.settings).at(flag.span),
        }
    }

    pub(super) fn import(
        &mut self,
        frame: &Frame<'_, 'a>,
        Import { template, alias }: &'a Import,
    ) -> Outcome<Flow> {
        let name = self.text(frame, &template.name)?;
        let found = self.referred(frame, template, &name, Reading::default())?;
        let found = found.ok_or_else(|| not_found(frame.unit.name(), &name)).at(template.name.span)?;
        // As in FreeMarker, the file sees the locals of the place that first imports it.
        let outer = self.visible(frame, template.scope).at(template.span)?;
        let namespace = self.imported(found, outer, frame.running, template.span)?;
        // What the main template imports is global too.
        if frame.unit.namespace == MAIN {
            self.namespaces.set(frame.unit, *alias, Side::Global, namespace.clone());
        }
        self.namespaces.set(frame.unit, *alias, Side::Own, namespace);
        Ok(Flow::Next)
    }

    /// The namespace of a template, which runs unless it has been imported before.
    pub(super) fn imported(
        &mut self,
        found: &'a Found,
        outer: Option<Value<'a>>,
        running: Option<&Running<'_, 'a>>,
        span: Span,
    ) -> Outcome<Value<'a>> {
        found.file.require_sound().at(span)?;
        let (namespace, is_first) = self.units.namespace_for(&found.name);
        if is_first {
            let unit = self.units.unit(found, namespace).at(span)?;
            self.declare_prefixes(&unit);
            silently(silent_limit(&self.settings), |sink| {
                self.run_file(&unit, outer, running, sink).at(span)
            })?;
        }
        Ok(self.namespaces.value(namespace))
    }

    /// `.get_optional_template(name, options)`
    pub(super) fn optional_template(
        &mut self,
        frame: &Frame<'_, 'a>,
        arguments: &'a [Expr],
        scope: Scope,
        span: Span,
    ) -> Evaluated<'a> {
        let name = self.string(frame, &arguments[0])?;
        let reading = arguments.get(1).map(|options| self.reading(frame, options)).transpose()?;
        let found = self.optional(frame, &name, reading.unwrap_or_default()).at(span)?;
        let unit = found.map(|found| {
            found.file.require_sound()?;
            self.units.unit(found, frame.unit.namespace).map(|unit| [unit.number; 2])
        });
        let (unit, locals) = (unit.transpose().at(span)?, self.visible(frame, scope).at(span)?);
        Ok(Some(optional_template(
            unit.as_ref().map(|unit| &unit[..]),
            &locals.unwrap_or_else(|| Value::hash([])),
        )))
    }

    fn reading(&mut self, frame: &Frame<'_, 'a>, options: &'a Expr) -> Outcome<Reading> {
        let (span, mut reading) = (options.span, Reading::default());
        for (key, value) in self.required(frame, options)?.entries().at(span)? {
            match (key.as_str(), value) {
                (Some("parse"), Some(value)) => reading.is_raw = !value.boolean(&self.settings).at(span)?,
                (Some("encoding"), Some(value)) => {
                    reading.encoding = Some(value.string(&self.settings).at(span)?.as_str().into());
                }
                _ => return Err(Fault::invalid("the only options are `parse` and `encoding`", span)),
            }
        }
        Ok(reading)
    }
}

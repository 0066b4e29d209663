//! Reading variables, the special ones included.

use super::namespaces::{GLOBALS, MAIN, Side};
use super::{At, Evaluated, Fault, Frame, Machine};
use crate::code::{Scope, Special, Symbol};
use ftl_runtime::model::data_model;
use ftl_runtime::program::{
    Steps, current_lang, current_locale, current_output_encoding, current_time_zone, current_url_charset,
    layered, locals, over,
};
use ftl_runtime::value::{Callable, Value};
use ftl_runtime::{Date, Result, Str};
use ftl_syntax::ast::Span;

/// The filters of output that FreeMarker defines for every template.
const TRANSFORMS: [&str; 5] =
    ["capture_output", "compress", "html_escape", "normalize_newlines", "xml_escape"];

/// How many variables are copied for one step.
const VARIABLES_PER_STEP: usize = 16;

impl<'a> Machine<'a> {
    /// A local variable, or else what it hides.
    #[inline(never)]
    pub(super) fn local(&self, frame: &Frame<'_, 'a>, binding: u32, span: Span) -> Evaluated<'a> {
        match self.among_locals(frame, binding) {
            Ok(value) => Ok(value),
            Err(symbol) => self.variable(frame, symbol, span),
        }
    }

    /// The answer of the local variables of one name, or else the name to look for further out.
    pub(super) fn among_locals(
        &self,
        frame: &Frame<'_, 'a>,
        first: u32,
    ) -> Result<Option<Value<'a>>, Symbol> {
        let mut binding = &frame.unit.file.bindings[first as usize];
        loop {
            let value = &self.stack[frame.base + binding.slot as usize];
            if value.is_some() || binding.always_hides {
                return Ok(value.clone());
            }
            binding = &frame.unit.file.bindings[binding.hidden.ok_or(binding.symbol)? as usize];
        }
    }

    #[inline]
    pub(super) fn variable(&self, frame: &Frame<'_, 'a>, symbol: Symbol, span: Span) -> Evaluated<'a> {
        match self.template_variable(frame, symbol) {
            None => self.data_variable(frame.unit.file.name_of(symbol)).at(span),
            value => Ok(value),
        }
    }

    /// A variable that is not local and that the templates set, whatever the data holds.
    #[inline]
    pub(super) fn template_variable(&self, frame: &Frame<'_, 'a>, symbol: Symbol) -> Option<Value<'a>> {
        if let Some(outer) = &frame.outer
            && let Ok(value @ Some(_)) = outer.member(frame.unit.file.name_of(symbol))
        {
            return value;
        }
        match self.namespaces.get(frame.unit, symbol, Side::Own) {
            None => self.namespaces.get(frame.unit, symbol, Side::Global),
            value => value,
        }
    }

    fn data_variable(&self, name: &str) -> Result<Option<Value<'a>>> {
        let transform = || TRANSFORMS.into_iter().find(|transform| *transform == name);
        Ok(self
            .data
            .member(name)?
            .or_else(|| transform().map(|name| Value::Callable(Callable::Transform(name)))))
    }

    /// `.globals.name` or `.data_model.name`
    pub(super) fn global(&self, name: &str, with_globals: bool, span: Span) -> Evaluated<'a> {
        match with_globals.then(|| self.namespaces.by_name(GLOBALS, name)).flatten() {
            None => self.data_variable(name).at(span),
            value => Ok(value),
        }
    }

    /// A hash of the local variables that a place can see, with those of its includers, if there are any.
    pub(super) fn visible(&self, frame: &Frame<'_, 'a>, scope: Scope) -> Result<Option<Value<'a>>> {
        let file = frame.unit.file;
        let binding = |scope: Scope| file.bindings.get(scope? as usize);
        let bindings: Vec<_> = std::iter::successors(binding(scope), |inner| binding(inner.outer)).collect();
        if bindings.is_empty() {
            return Ok(frame.outer.clone());
        }
        let outer_count = frame.outer.as_ref().map_or(Ok(0), Value::size)?;
        Steps::take((bindings.len() + outer_count) / VARIABLES_PER_STEP)?;
        let own = Value::hash(bindings.iter().rev().filter_map(|binding| {
            let value = self.stack[frame.base + binding.slot as usize].clone()?;
            Some((Str::from(file.name_of(binding.symbol)), Some(value)))
        }));
        Ok(Some(if let Some(outer) = &frame.outer { over(outer, own) } else { own }))
    }

    pub(super) fn special(&self, frame: &Frame<'_, 'a>, special: Special, span: Span) -> Evaluated<'a> {
        let (settings, namespace) = (&*self.settings, |number| self.namespaces.value(number));
        Ok(Some(match special {
            Special::CallerTemplateName => match frame.running {
                Some(running) => running.caller.name.into(),
                None => return Err(Fault::invalid("only a macro or function has a caller", span)),
            },
            Special::CurrentTemplateName => frame.unit.name().into(),
            Special::DataModel => match self.data {
                Value::Object(root) => data_model(root),
                _ => self.data.clone(),
            },
            Special::Error => match self.errors.last() {
                Some(error) => error.to_string().into(),
                None => return Err(Fault::invalid("`.error` is set only inside `<#recover>`", span)),
            },
            Special::Globals => layered(vec![namespace(GLOBALS), self.data.clone()]),
            Special::Lang => Value::String(current_lang(settings)),
            Special::Locale => Value::String(current_locale(settings)),
            Special::Locals => return Ok(self.routine_variables(frame)),
            Special::Main => namespace(MAIN),
            Special::MainTemplateName => self.units.name_of(MAIN).into(),
            Special::Namespace => namespace(frame.unit.namespace),
            Special::Node => return Ok(self.visiting.node()),
            Special::Now => Value::Date(Date::present(settings).at(span)?),
            Special::OutputEncoding => Value::String(current_output_encoding(settings)),
            Special::Pass => Value::Callable(Callable::Pass),
            Special::TemplateName => self.legacy_name.into(),
            Special::TimeZone => Value::String(current_time_zone(settings)),
            Special::UrlEscapingCharset => return Ok(current_url_charset(settings).map(Value::String)),
            Special::Vars(scope) => {
                let shared = [namespace(frame.unit.namespace), namespace(GLOBALS), self.data.clone()];
                layered(self.visible(frame, scope).at(span)?.into_iter().chain(shared).collect())
            }
        }))
    }

    /// `.locals`
    fn routine_variables(&self, frame: &Frame<'_, 'a>) -> Option<Value<'a>> {
        let running = frame.running?;
        let names = running.routine.locals.iter().map(|name| &**name);
        let mut variables: Vec<_> = names.zip(self.stack[running.base..].iter().cloned()).collect();
        variables.sort_by_key(|(name, _)| *name);
        Some(locals(variables))
    }
}

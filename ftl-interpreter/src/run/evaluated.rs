//! `?eval` and `?interpret`: text that becomes code during a render.

use super::frame::{silent_limit, silently};
use super::{At, Evaluated, Fault, Frame, Machine, Outcome};
use crate::code::{Applied, Call};
use crate::library::{Found, parse};
use ftl_runtime::output::Sink;
use ftl_runtime::program::hosting::with_kind;
use ftl_runtime::program::{Depth, Flow, Steps, with_arguments};
use ftl_runtime::value::{Callable, Shared, Types, Value};
use ftl_runtime::{Error, ErrorKind, Result};
use ftl_syntax::ast::Escaping;
use std::any::Any;
use std::sync::Arc;

/// Parsing this many bytes is about as much work as one step.
const PARSED_BYTES_PER_STEP: usize = 4;

/// A text, and how it is to be parsed.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Text {
    text: String,
    /// What follows `->` in its name, unless it is an expression.
    id: Option<String>,
    format: ftl_runtime::OutputFormat,
    escapes: bool,
}

/// What `?interpret` gives: the number of a unit that has its code.
struct Interpreted(u32);

impl<'a> Machine<'a> {
    /// `text?eval`
    pub(super) fn eval(&mut self, frame: &Frame<'_, 'a>, used: &'a Applied) -> Evaluated<'a> {
        let text = self.text(frame, &used.target)?;
        self.evaluated(frame, used, &text).map_err(unexcused).at(used.span)
    }

    fn evaluated(&mut self, frame: &Frame<'_, 'a>, used: &Applied, text: &str) -> Result<Option<Value<'a>>> {
        let _depth = Depth::enter(&self.settings)?;
        let found = self.parsed(frame, used, text, None)?;
        let (unit, outer) = (self.units.unit(found, frame.unit.namespace)?, self.visible(frame, used.scope)?);
        self.in_file(&unit, outer, frame.running, |machine, frame| {
            silently(silent_limit(&machine.settings), |sink| machine.run(frame, &unit.file.body, sink))
        })?;
        Ok(self.returned.take())
    }

    /// `text?interpret` or `[text, id]?interpret`
    pub(super) fn interpret(&mut self, frame: &Frame<'_, 'a>, used: &'a Applied) -> Evaluated<'a> {
        let (value, span) = (self.required(frame, &used.target)?, used.target.span);
        let (text, id) = match value.is(Types::SEQUENCE) {
            true => (value.at(&self.settings, 0).at(span)?, value.at(&self.settings, 1).at(span)?),
            false => (Some(value), None),
        };
        let text = text.ok_or_else(|| Fault::invalid("this sequence has no text to interpret", span))?;
        let (text, id) = (text.string(&self.settings).at(span)?, id.map(|id| id.text(&self.settings)));
        let id = id.transpose().at(span)?;
        let found = self.parsed(frame, used, &text, Some(id.as_deref().unwrap_or("anonymous_interpreted")));
        let unit = found.and_then(|found| self.units.unit(found, frame.unit.namespace)).at(used.span)?;
        Ok(Some(Value::shared(Interpreted(unit.number))))
    }

    /// The code of a value that `?interpret` gave.
    pub(super) fn interpreted(&self, value: &Value<'a>) -> Option<&'a Found> {
        let Value::Shared(shared) = value else { return None };
        Some(self.units.get(shared.as_any()?.downcast_ref::<Interpreted>()?.0).found)
    }

    /// Runs it as if it were included, and then the body of the call.
    pub(super) fn run_interpreted(
        &mut self,
        frame: &Frame<'_, 'a>,
        call: &'a Call,
        found: &'a Found,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        self.include_found(frame, found, call.scope, sink).map_err(unexcused).at(call.span)?;
        self.run(frame, call.body.as_deref().unwrap_or_default(), sink)
    }

    /// A built-in that still waits for its arguments. Its one argument here is the text of a function.
    pub(super) fn uncalled(&mut self, frame: &Frame<'_, 'a>, used: &'a Applied) -> Evaluated<'a> {
        let (operand, text) = (self.required(frame, &used.target)?, self.string(frame, &used.arguments[0])?);
        let found = self.parsed(frame, used, &text, Some("built-in")).at(used.span)?;
        let unit = self.units.unit(found, frame.unit.namespace).at(used.span)?;
        let Some(routine) = unit.file.routines.first() else { return Ok(None) };
        let function = Value::Callable(Callable::Loaded(&routine.signature, unit.number));
        with_arguments(&function, &Value::list(vec![Some(operand)]), &self.settings, false)
            .map(Some)
            .at(used.span)
    }

    /// The code of a text. Each is parsed once in a render.
    fn parsed(
        &mut self,
        frame: &Frame<'_, 'a>,
        used: &Applied,
        text: &str,
        id: Option<&str>,
    ) -> Result<&'a Found> {
        let (format, escapes) = (used.escaping.format, used.escaping.strings == used.escaping.format);
        let text = Text { text: text.to_owned(), id: id.map(str::to_owned), format, escapes };
        let key = (std::ptr::from_ref(frame.unit.found).addr(), text);
        super::count_bytes(key.1.text.len())?;
        if let Some(found) = self.units.texts.get(&key) {
            return Ok(found);
        }
        let (Text { text, id, .. }, name) = (&key.1, frame.unit.name());
        Steps::take(text.len() / PARSED_BYTES_PER_STEP)?;
        // Text that evaluates itself would otherwise get a longer name at each level.
        let stem = name.split("->").next().unwrap_or(name);
        let path = format!("{stem}->{}", id.as_deref().unwrap_or("eval"));
        let options = ftl_syntax::Options { output_format: format, ..self.library.project.options(stem) };
        let escaping = Escaping { format, auto: escapes && format.is_markup() };
        let file = match id {
            Some(_) => parse::interpreted(&path, text, &options, escapes),
            None => parse::expression(&path, text, &options, escaping),
        };
        file.require_sound()?;
        let name = if id.is_some() { path.into() } else { name.into() };
        let found = self.keep(Arc::new(Found { name, file: Arc::new(file) }))?;
        self.units.texts.insert(key, found);
        Ok(found)
    }
}

/// As in FreeMarker, no guard outside a text excuses what is missing inside it.
fn unexcused(error: Error) -> Error {
    if error.kind() == ErrorKind::Missing { with_kind(error, ErrorKind::Invalid) } else { error }
}

impl<'a> Shared<'a> for Interpreted {
    fn types(&self) -> Types {
        Types::TRANSFORM
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

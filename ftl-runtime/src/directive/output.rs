//! What a directive writes to, and the body that it can render.

use super::{Directive, Parameters};
use crate::output::Sink;
use crate::program::{Argument, Current, Flow, hosting};
use crate::typed::Operand;
use crate::value::Value;
use crate::{Error, ErrorKind, Model, OutputFormat, Result};
use std::fmt;

/// The place in the output where a [`Directive`] was called. `write!` escapes all that it writes.
pub struct Output<'c> {
    caller: &'c mut dyn Caller,
    format: OutputFormat,
}

/// One run of what stands between a directive's tags. It is empty if nothing does.
#[must_use = "a body does nothing until it is rendered or captured"]
pub struct Body<'c> {
    caller: &'c mut dyn Caller,
    variables: Vec<Box<dyn Variable>>,
}

/// A [`Site`] without its lifetimes, which users would have to spell out.
trait Caller {
    fn write(&mut self, format: OutputFormat, text: &str) -> Result<()>;
    fn has_body(&self) -> bool;
    fn render(&mut self, variables: Vec<Box<dyn Variable>>) -> Result<()>;
    fn capture(&mut self, variables: Vec<Box<dyn Variable>>) -> Result<String>;
}

trait Variable {
    fn into_value<'a>(self: Box<Self>) -> Option<Value<'a>>;
}

impl<T: Model + 'static> Variable for T {
    fn into_value<'a>(self: Box<Self>) -> Option<Value<'a>> {
        crate::model::owned(*self).as_ref().map(Operand::value)
    }
}

struct Site<'s, 'w, 'n, 'a> {
    sink: &'s mut Sink<'w>,
    body: Option<&'s mut hosting::Body<'n, 'a>>,
    /// How the body last ended. A jump is carried out even if the directive drops its error.
    flow: Flow,
}

impl Output<'_> {
    /// Writes text, escaped for the output format of the calling template.
    ///
    /// # Errors
    ///
    /// If the writer has failed, or the output has grown too large.
    pub fn write(&mut self, text: &str) -> Result<()> {
        self.caller.write(self.format, text)
    }

    /// Writes text as it is. Never give it what a user typed.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    pub fn write_trusted(&mut self, markup: &str) -> Result<()> {
        self.caller.write(OutputFormat::UNDEFINED, markup)
    }

    /// Whether anything stands between the tags.
    pub fn has_body(&self) -> bool {
        self.caller.has_body()
    }

    /// The body, to run once. Ask again for each run.
    pub fn body(&mut self) -> Body<'_> {
        Body { caller: self.caller, variables: Vec::new() }
    }
}

impl fmt::Write for Output<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text).map_err(|_| fmt::Error)
    }
}

impl Body<'_> {
    /// Sets the next loop variable, as in `<@name ; first, second>`.
    pub fn with(mut self, variable: impl Model + 'static) -> Self {
        self.variables.push(Box::new(variable));
        self
    }

    /// Renders it to the output.
    ///
    /// # Errors
    ///
    /// If it fails, or leaves by `<#break>`, `<#continue>` or `<#return>`. Pass the error on with `?`.
    pub fn render(self) -> Result<()> {
        self.caller.render(self.variables)
    }

    /// Renders it to a string, which is escaped already: write it with [`Output::write_trusted`].
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render).
    pub fn capture(self) -> Result<String> {
        self.caller.capture(self.variables)
    }
}

impl Site<'_, '_, '_, '_> {
    /// Stops a directive whose output is being discarded. The sink keeps the cause for the render.
    fn check_sink(&self) -> Result<()> {
        if self.sink.failed() { Err(Error::invalid("the output takes no more text")) } else { Ok(()) }
    }
}

impl Caller for Site<'_, '_, '_, '_> {
    fn write(&mut self, format: OutputFormat, text: &str) -> Result<()> {
        self.sink.out().escaped(format, text);
        self.check_sink()
    }

    fn has_body(&self) -> bool {
        self.body.is_some()
    }

    fn render(&mut self, variables: Vec<Box<dyn Variable>>) -> Result<()> {
        if let (Flow::Next, Some(body)) = (self.flow, &mut self.body) {
            let values: Vec<_> = variables.into_iter().map(Variable::into_value).collect();
            self.flow = body(self.sink, &values)?;
        }
        if self.flow != Flow::Next {
            return Err(Error::invalid("the body has left by `<#break>`, `<#continue>` or `<#return>`"));
        }
        self.check_sink()
    }

    fn capture(&mut self, variables: Vec<Box<dyn Variable>>) -> Result<String> {
        let mark = self.sink.mark();
        let result = self.render(variables);
        let text = self.sink.take(mark);
        result.map(|()| text)
    }
}

/// `<@directive arguments>body</@>`, in a template of this format.
pub(crate) fn run_directive<'a>(
    directive: &dyn Directive,
    settings: Current<'a>,
    sink: &mut Sink<'_>,
    arguments: Vec<Argument<'a>>,
    body: Option<&mut hosting::Body<'_, 'a>>,
    format: OutputFormat,
) -> Result<Flow> {
    let parameters = Parameters::new(arguments, settings)?;
    let mut site = Site { sink, body, flow: Flow::Next };
    let result = directive.call(&parameters, &mut Output { caller: &mut site, format });
    match result {
        _ if site.sink.failed() => Err(site.sink.failure()),
        Err(error) if site.flow == Flow::Next => Err(error
            .downcast()
            .map_or_else(|source| Error::caused_by(ErrorKind::Method, source), |own| *own)),
        _ => Ok(site.flow),
    }
}

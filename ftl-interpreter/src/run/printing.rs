//! `${…}`

use super::{At, Frame, Machine, Outcome};
use crate::code::{Kind, Manner, Print};
use ftl_runtime::output::Sink;
use ftl_runtime::program::Flow;
use ftl_runtime::typed::{self, Operand};
use ftl_runtime::value::Value;

impl<'a> Machine<'a> {
    #[inline]
    pub(super) fn print(
        &mut self,
        frame: &Frame<'_, 'a>,
        print: &'a Print,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        if !matches!(print.manner, Manner::Plain) {
            return self.print_in_manner(frame, print, sink);
        }
        match self.peek(frame, &print.value) {
            Some(value) => self.write(value, print, &print.before, sink),
            None => {
                let value = self.required(frame, &print.value)?;
                self.write(&value, print, &print.before, sink)
            }
        }
    }

    #[inline]
    fn write(&self, value: &Value<'a>, print: &Print, before: &str, sink: &mut Sink<'_>) -> Outcome<Flow> {
        let mut out = sink.out();
        if let Some(text) = value.as_str() {
            out.raw(before);
            out.escaped(print.escaping.strings, text);
        } else {
            typed::print_between(value, &self.settings, &mut out, print.escaping, before, "")
                .at(print.span)?;
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn print_in_manner(
        &mut self,
        frame: &Frame<'_, 'a>,
        print: &'a Print,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let Print { before, value, manner, escaping, span } = print;
        sink.out().raw(before);
        let printed = match (manner, &value.kind) {
            (Manner::Or(otherwise), _) => {
                return match self.evaluate(frame, value)? {
                    Some(value) => self.write(&value, print, "", sink),
                    None => self.run(frame, otherwise, sink),
                };
            }
            (Manner::Written(write), Kind::BuiltIn(used)) => write(self, frame, used, sink),
            (Manner::Joined(arguments), _) => {
                let open = self.open(frame, value)?;
                self.join(frame, open, arguments, *span, &mut |item, settings| {
                    typed::print_text(item, settings, &mut sink.out(), *escaping)?;
                    if sink.failed() { Err(sink.failure()) } else { Ok(()) }
                })
            }
            _ => self.print_converted(frame, print, sink),
        };
        printed.map(|()| Flow::Next)
    }

    fn print_converted(
        &mut self,
        frame: &Frame<'_, 'a>,
        print: &'a Print,
        sink: &mut Sink<'_>,
    ) -> Outcome<()> {
        let (value, at) = (self.required(frame, &print.value)?, print.escaping);
        let result = match &print.manner {
            Manner::Computer => {
                typed::print_computer_between(&value, &self.settings, &mut sink.out(), at, "", "")
            }
            Manner::Trusted => typed::print_trusted(&value, &self.settings, &mut sink.out(), at),
            Manner::Formatted(format, simple, cache) => {
                let format = self.string(frame, format)?;
                let format = (&*format, *simple, cache.as_deref());
                typed::print_formatted(&value, &self.settings, &mut sink.out(), at, format)
            }
            _ => value.write(&self.settings, sink, at),
        };
        result.at(print.span)
    }
}

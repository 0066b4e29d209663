//! `${…}`

use super::{At, Frame, Machine, Outcome};
use crate::code::{Expr, Kind, Manner, Print};
use ftl_runtime::output::Sink;
use ftl_runtime::program::Flow;
use ftl_runtime::typed::{self, Operand};
use ftl_runtime::value::Value;

impl<'a> Machine<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn print(
        &mut self,
        frame: &Frame<'_, 'a>,
        print: &'a Print,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        if !matches!(print.manner, Manner::Plain) {
            return self.print_in_manner(frame, print, sink);
        }
        self.lend(frame, &print.value, |this, value| {
            this.write(value, print, &print.before, &print.after, sink)
        })
    }

    #[inline(never)]
    fn write(
        &self,
        value: &Value<'a>,
        print: &Print,
        before: &str,
        after: &str,
        sink: &mut Sink<'_>,
    ) -> Outcome<Flow> {
        let mut out = sink.out();
        if !before.is_empty() {
            out.raw(before);
        }
        match value {
            Value::String(text) => out.escaped(print.escaping.strings, text),
            Value::Number(number) => number.print(&self.settings, &mut out, print.escaping).at(print.span)?,
            _ => value.print(&self.settings, &mut out, print.escaping).at(print.span)?,
        }
        if !after.is_empty() {
            out.raw(after);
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
        let Print { before, value, manner, escaping, span, after } = print;
        if matches!(manner, Manner::Computer) {
            return self.lend(frame, value, |this, value| {
                let out = &mut sink.out();
                typed::print_computer_between(value, &this.settings, out, *escaping, before, after)
                    .map(|()| Flow::Next)
                    .at(*span)
            });
        }
        sink.out().raw(before);
        match (manner, &value.kind) {
            (Manner::Or(otherwise), _) => match self.evaluate(frame, value)? {
                Some(ref value) => self.write(value, print, "", "", sink).map(drop),
                None => self.run(frame, otherwise, sink).map(drop),
            },
            (Manner::Written(write), Kind::BuiltIn(used)) => write(self, frame, used, sink),
            (Manner::Joined(arguments), _) => self.print_joined(frame, print, arguments, sink),
            _ => self.print_converted(frame, print, sink),
        }?;
        if !after.is_empty() {
            sink.out().raw(after);
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn print_joined(
        &mut self,
        frame: &Frame<'_, 'a>,
        print: &'a Print,
        arguments: &'a [Expr],
        sink: &mut Sink<'_>,
    ) -> Outcome<()> {
        let open = self.open(frame, &print.value)?;
        self.join(frame, open, arguments, print.span, &mut |item, settings| {
            typed::print_text(item, settings, &mut sink.out(), print.escaping)?;
            if sink.failed() { Err(sink.failure()) } else { Ok(()) }
        })
    }

    #[inline(never)]
    fn print_converted(
        &mut self,
        frame: &Frame<'_, 'a>,
        print: &'a Print,
        sink: &mut Sink<'_>,
    ) -> Outcome<()> {
        let (value, at) = (self.required(frame, &print.value)?, print.escaping);
        let result = match &print.manner {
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

//! A print as a Rust expression that says whether it failed.

use super::Printer;
use crate::ir::{Op, Operand, Operation, Print, Style, Term};
use ftl_formats::SimplePattern;

impl Printer<'_, '_> {
    pub(super) fn print(
        &mut self,
        Print { style, operands, fallback, escaping, site, before, after }: &Print,
    ) -> String {
        let (site, settings, at) =
            (self.tables.site(*site), self.settings(), self.tables.escaping(*escaping));
        let (value, is_read) = (&operands[0], matches!(operands[0].term, Term::Read(_)));
        if let Some(start) = self.entry_print(value, fallback.as_deref()).filter(|_| *style == Style::Plain) {
            return format!("{start}, {site}, {settings}, __o, {at}, {before:?}, {after:?})");
        }
        let function = match (style, fallback) {
            (Style::Plain, None) => "put",
            (Style::Plain, Some(_)) => "put_or",
            (Style::Computer, _) => "put_computer",
            (Style::Trusted, _) => "put_trusted",
            (Style::Text, _) => {
                return format!(
                    "failed(print_text({}, {settings}, __o, {at}), {site})",
                    self.reference(value)
                );
            }
            (Style::Formatted, _) => {
                let simple = operands[1].as_string().and_then(|pattern| SimplePattern::parse(pattern));
                let (value, format, cache) = (
                    self.reference(value),
                    self.reference(&operands[1]),
                    self.format_cache(&operands[1], ""),
                );
                return format!(
                    "failed(print_formatted({value}, {settings}, __o, {at}, ({format}, {simple:?}, {cache})), {site})"
                );
            }
            (Style::Written(built_in), _) => {
                let arguments = self.built_in_arguments(built_in, operands);
                return format!(
                    "failed(writers::{}({settings}, {arguments}, __o, {at}), {site})",
                    built_in.name
                );
            }
        };
        let (suffix, mut value) = match (is_read, fallback) {
            (true, _) => ("_read", self.place(value)),
            (false, Some(_)) => ("", self.option_reference(value)),
            (false, None) => ("", self.reference(value)),
        };
        if let Some(fallback) = fallback {
            value = format!("({value}, {fallback:?})");
        }
        format!("{function}{suffix}({value}, {site}, {settings}, __o, {at}, {before:?}, {after:?})")
    }

    /// The start of the call that reads dynamic data and prints it, if there is one for this value.
    fn entry_print(&mut self, value: &Operand, fallback: Option<&str>) -> Option<String> {
        let Term::Read(read) = &value.term else { return None };
        Some(match (&read.op, &read.operands[..], fallback) {
            (Op::Entry, _, None) => format!("put_entry({}", self.entry(read)?),
            (Op::Entry, _, Some(fallback)) => format!("put_or_entry({}, {fallback:?}", self.entry(read)?),
            (Op::MethodByName, [owner, name, only], None) => {
                let text = only.as_string()?;
                format!("put_call({}, {}, {text:?}", self.reference(owner), self.place(name))
            }
            _ => return None,
        })
    }

    /// The owner and the name, if the operation reads an entry of dynamic data.
    pub(super) fn entry(&mut self, Operation { op, operands }: &Operation) -> Option<String> {
        let (Op::Entry, [owner, name]) = (op, &operands[..]) else { return None };
        Some(format!("{}, {}", self.reference(owner), self.place(name)))
    }
}

//! The filters of output that every template can call, such as `<@compress>`.

use super::{Argument, Context, Flow, Nested};
use crate::output::Sink;
use crate::{OutputFormat, Result, text};

/// `<#compress>`
pub fn compressed(output: &str) -> String {
    text::compress(output)
}

impl<'a> Context<'a> {
    pub(super) fn transform(
        &self,
        name: &str,
        sink: &mut Sink<'_>,
        arguments: &[Argument<'a>],
        nested: &mut Option<&mut Nested<'_, 'a>>,
    ) -> Result<Flow> {
        let single_line = arguments.iter().find(|(name, _)| name.as_deref() == Some("single_line"));
        let single_line =
            single_line.and_then(|(_, value)| value.as_ref()).map(|value| value.boolean(&self.settings()));
        let single_line = single_line.transpose()?.unwrap_or(false);
        let mark = sink.mark();
        let flow = self.nested(nested, sink, &[]);
        let output = sink.take(mark);
        let mut out = sink.out();
        match name {
            "compress" if single_line => out.raw(&text::compress_to_single_line(&output)),
            "compress" => out.raw(&text::compress(&output)),
            "normalize_newlines" => out.raw(&text::normalize_newlines(&output)),
            "xml_escape" => out.escaped(OutputFormat::XML, &output),
            // `html_escape` is older than the rule that escapes apostrophes.
            _ => {
                for (index, part) in output.split('\'').enumerate() {
                    out.raw(if index == 0 { "" } else { "'" });
                    out.escaped(OutputFormat::HTML, part);
                }
            }
        }
        flow
    }
}

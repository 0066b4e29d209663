//! The filters of output that every template can call, such as `<@compress>`.

use super::calls::Body;
use super::{Argument, Flow};
use crate::output::Sink;
use crate::{OutputFormat, Result, Settings, text};

/// `<#compress>`
pub fn compressed(output: &str) -> String {
    text::compress(output)
}

pub(super) fn transform<'a>(
    name: &str,
    settings: &Settings,
    sink: &mut Sink<'_>,
    arguments: &[Argument<'a>],
    body: Option<&mut Body<'_, 'a>>,
) -> Result<Flow> {
    let single_line = arguments.iter().find(|(name, _)| name.as_deref() == Some("single_line"));
    let single_line = single_line.and_then(|(_, value)| value.as_ref()).map(|value| value.boolean(settings));
    let single_line = single_line.transpose()?.unwrap_or(false);
    let mark = sink.mark();
    let flow = body.map_or(Ok(Flow::Next), |body| body(sink, &[]));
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

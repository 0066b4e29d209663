//! The media type of each output format.

use ftl_runtime::{BaseFormat, OutputFormat};

pub(super) const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

pub(super) fn of(format: OutputFormat) -> &'static str {
    // `XML{HTML}` is an XML document, so the outermost layer decides.
    match format.layers().next_back() {
        Some(BaseFormat::Html) => "text/html; charset=utf-8",
        Some(BaseFormat::Xhtml) => "application/xhtml+xml; charset=utf-8",
        Some(BaseFormat::Xml) => "application/xml; charset=utf-8",
        Some(BaseFormat::Rtf) => "application/rtf; charset=utf-8",
        Some(BaseFormat::JavaScript) => "text/javascript; charset=utf-8",
        Some(BaseFormat::Json) => "application/json; charset=utf-8",
        Some(BaseFormat::Css) => "text/css; charset=utf-8",
        Some(BaseFormat::PlainText | BaseFormat::Undefined) | None => PLAIN_TEXT,
    }
}

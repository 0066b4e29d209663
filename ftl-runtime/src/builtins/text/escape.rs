//! Escaping for markup, string literals and URLs.

use crate::output::{Lanes, position};
use crate::text::{Language, escape_literal, percent_encode};
use crate::{OutputFormat, Result, Settings, Str};

/// `?html`
pub fn html<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escaped(settings, text, OutputFormat::HTML)
}

pub use html as web_safe;

/// `?xhtml`
pub fn xhtml<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escaped(settings, text, OutputFormat::XHTML)
}

/// `?xml`
pub fn xml<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escaped(settings, text, OutputFormat::XML)
}

/// `?rtf`
pub fn rtf<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escaped(settings, text, OutputFormat::RTF)
}

fn escaped<'a>(settings: &Settings, text: &Str<'a>, format: OutputFormat) -> Result<Str<'a>> {
    if position(text.as_bytes(), Lanes::may_be_escaped).is_none() {
        return Ok(text.clone());
    }
    Str::written(settings, text.len(), &|sink| {
        sink.out().escaped(format, text);
        Ok(())
    })
}

/// `?j_string`
pub fn j_string<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escape_literal(settings, text, Language::Java)
}

/// `?js_string`
pub fn js_string<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escape_literal(settings, text, Language::JavaScript)
}

/// `?json_string`
pub fn json_string<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    escape_literal(settings, text, Language::Json)
}

/// `?url`
pub fn url<'a>(settings: &Settings, text: &Str<'a>, charset: Option<&Str<'_>>) -> Result<Str<'a>> {
    percent_encode(settings, text, charset.map(Str::as_str), false)
}

/// `?url_path`
pub fn url_path<'a>(settings: &Settings, text: &Str<'a>, charset: Option<&Str<'_>>) -> Result<Str<'a>> {
    percent_encode(settings, text, charset.map(Str::as_str), true)
}

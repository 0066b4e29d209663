//! Escaping for markup, string literals and URLs.

use crate::output::{Lanes, position};
use crate::text::{Language, escape_literal, percent_encode};
use crate::value::string::{Changed, Computed};
use crate::{OutputFormat, Result, Settings, Str};

/// `?html`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn html<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escaped(settings, text, OutputFormat::HTML))
}

pub use html as web_safe;

/// `?xhtml`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn xhtml<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escaped(settings, text, OutputFormat::XHTML))
}

/// `?xml`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn xml<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escaped(settings, text, OutputFormat::XML))
}

/// `?rtf`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rtf<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escaped(settings, text, OutputFormat::RTF))
}

fn escaped(settings: &Settings, text: &str, format: OutputFormat) -> Changed {
    if position(text.as_bytes(), Lanes::may_be_escaped).is_none() {
        return Ok(Computed::SAME);
    }
    Computed::written(settings, text.len(), &|sink| {
        sink.out().escaped(format, text);
        Ok(())
    })
}

/// `?j_string`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn j_string<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escape_literal(settings, text, Language::Java))
}

/// `?js_string`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn js_string<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escape_literal(settings, text, Language::JavaScript))
}

/// `?json_string`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn json_string<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(escape_literal(settings, text, Language::Json))
}

/// `?url`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn url<'a>(settings: &Settings, text: &Str<'a>, charset: Option<&Str<'_>>) -> Result<Str<'a>> {
    text.changed(percent_encode(settings, text, charset.map(Str::as_str), false))
}

/// `?url_path`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn url_path<'a>(settings: &Settings, text: &Str<'a>, charset: Option<&Str<'_>>) -> Result<Str<'a>> {
    text.changed(percent_encode(settings, text, charset.map(Str::as_str), true))
}

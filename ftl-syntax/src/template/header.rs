//! The `<#ftl>` header.

use super::Parser;
use super::constant::{self, Constant};
use super::format::output_format;
use super::scan::is_header;
use super::tag::Tag;
use crate::TagSyntax;
use crate::ast::Expr;
use crate::error::{Result, error};
use crate::expression::{Mode, blank_length};
use std::collections::HashSet;

const PARAMETERS: &[&str] = &[
    "attributes",
    "auto_esc",
    "encoding",
    "ns_prefixes",
    "output_format",
    "strict_syntax",
    "strip_text",
    "strip_whitespace",
];

impl Parser<'_> {
    /// Reads the header, if the file has one, with the white-space before it and its line break.
    pub(super) fn header(&mut self) -> Result<()> {
        let start = blank_length(self.source);
        if !is_header(&self.source[start..]) {
            return Ok(());
        }
        self.at = start;
        self.has_seen_tag = true;
        self.tag_syntax =
            if self.source[start..].starts_with('[') { TagSyntax::Square } else { TagSyntax::Angle };
        let mut tag = self.tag(false)?;
        let parameters = self.optional_arguments(&mut tag, |reader| reader.named_arguments(Mode::Plain))?;
        let rest = self.source[self.at..].trim_start_matches([' ', '\t', '\u{B}', '\u{C}']);
        if let Some(body) = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']))
            // FreeMarker keeps a CR that ends the file.
            && rest != "\r"
        {
            self.at = self.source.len() - body.len();
        }

        let mut asks_for_escaping = None;
        for (name, value) in &parameters {
            let Some(parameter) = self.parameter("parameter of `#ftl`", name, PARAMETERS) else { continue };
            // What follows would be read under the wrong settings, so a bad value ends the parse.
            self.apply(parameter, value)?;
            if parameter == "auto_esc" {
                asks_for_escaping = self.context.here.escapes_markup.then_some(name);
            }
        }
        if let Some(name) = asks_for_escaping {
            self.context.require_markup_format(&format!("`{}=true`", name.text), name.span);
        }
        Ok(())
    }

    fn apply(&mut self, parameter: &str, value: &Expr) -> Result<()> {
        let what = &format!("`{parameter}`");
        match parameter {
            "auto_esc" => self.context.here.escapes_markup = constant::boolean(value, what)?,
            "strip_text" => self.drops_top_level_text = constant::boolean(value, what)?,
            "strip_whitespace" => self.strips_whitespace = constant::boolean(value, what)?,
            "output_format" => {
                self.context.here.format = output_format(&constant::string(value, what)?, value.span)?;
            }
            "ns_prefixes" => self.ns_prefixes.extend(prefixes(value)?),
            // The text is decoded before it is parsed, and attributes are for Java callers.
            "encoding" => drop(constant::string(value, what)?),
            "attributes" => drop(entries(value, what)?),
            _ if constant::boolean(value, what)? => {}
            _ => {
                return Err(error(
                    value.span,
                    "`strict_syntax=false` is not supported, as it emulates FreeMarker 1",
                )
                .help("remove it, and write tags with `#`, as in `<#if …>`"));
            }
        }
        Ok(())
    }

    pub(super) fn misplaced_header(&mut self, tag: Tag) -> Result<()> {
        Err(self
            .misplaced(tag, "must be the first thing in the file")
            .help("move it to the top: only white-space may come before it, not even a comment"))
    }
}

fn entries(value: &Expr, what: &str) -> Result<Vec<(Constant, Constant)>> {
    match constant::evaluate(value)? {
        Constant::Hash(entries) => Ok(entries),
        _ => Err(error(value.span, format!("{what} must be a hash, such as `{{\"name\": \"value\"}}`"))),
    }
}

fn prefixes(value: &Expr) -> Result<Vec<(String, String)>> {
    let mut prefixes = Vec::new();
    let mut uris = HashSet::new();
    for entry in entries(value, "`ns_prefixes`")? {
        let problem = match entry {
            (Constant::String(prefix), Constant::String(uri)) => {
                if prefix.is_empty() || uri.is_empty() {
                    "a namespace prefix and its URI cannot be empty".to_owned()
                } else if prefix == "N" {
                    "the prefix `N` is reserved for nodes that have no namespace".to_owned()
                } else if prefix != "D" && !uris.insert(uri.clone()) {
                    format!("the namespace `{uri}` cannot have two prefixes")
                } else {
                    prefixes.push((prefix, uri));
                    continue;
                }
            }
            _ => "`ns_prefixes` must map strings to strings".to_owned(),
        };
        return Err(error(value.span, problem));
    }
    Ok(prefixes)
}

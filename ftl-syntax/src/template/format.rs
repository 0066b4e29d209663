//! The directives that shape the output: formats, escaping, trimming and verbatim text.

use super::scan::find_verbatim_end;
use super::tag::Tag;
use super::{Parser, constant};
use crate::ast::{NodeKind, Span};
use crate::draft::Content;
use crate::error::{Result, error, span};
use crate::expression::Kind;
use crate::{BaseFormat, OutputFormat, suggest};

pub(super) fn output_format(name: &str, span: Span) -> Result<OutputFormat> {
    OutputFormat::parse(name).ok_or_else(|| {
        let names = BaseFormat::ALL.map(BaseFormat::name);
        let help = match suggest(name, names) {
            _ if name.contains('{') => "only HTML, XHTML, XML and RTF combine, as in `XML{HTML}`".to_owned(),
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the formats are {}", names.join(", ")),
        };
        error(span, format!("unknown output format `{name}`")).help(help)
    })
}

impl Parser<'_> {
    fn open_group(&mut self, tag: Tag) -> Result<()> {
        let stays_if_empty = matches!(tag.name(), "escape" | "noEscape");
        self.open(tag.name(), tag.span, Content::Group { stays_if_empty }).map(drop)
    }

    /// `<#outputformat>`
    pub(super) fn start_format(&mut self, mut tag: Tag) -> Result<()> {
        let value = self.arguments(&mut tag, |reader| reader.expression())?;
        let name = constant::string(&value, "an output format")?;
        let outer = self.context.here.format;
        let format = match name.strip_prefix('{').and_then(|name| name.strip_suffix('}')) {
            Some(inner) => outer.around(output_format(inner, value.span)?).ok_or_else(|| {
                error(value.span, format!("{inner} cannot be combined with the current format, {outer}"))
                    .help("only HTML, XHTML, XML and RTF combine, and at most eight of them")
            })?,
            None => output_format(&name, value.span)?,
        };
        self.open_group(tag)?;
        self.context.here.format = format;
        Ok(())
    }

    /// `<#autoesc>` or `<#noautoesc>`
    pub(super) fn start_auto_esc(&mut self, tag: Tag) -> Result<()> {
        let turns_on = tag.name() == "autoEsc";
        if turns_on {
            self.context.require_markup_format(&self.quote(tag), tag.span);
        }
        self.open_group(tag)?;
        self.context.here.escapes_markup = turns_on;
        Ok(())
    }

    pub(super) fn start_escape(&mut self, mut tag: Tag) -> Result<()> {
        let escaping = self.escaping();
        if escaping.auto {
            let problem = format!("is not allowed here, as `${{…}}` already escapes for {}", escaping.format);
            return Err(self
                .misplaced(tag, &problem)
                .help("remove it, and write `?no_esc` in place of `#noescape`"));
        }
        let (placeholder, rule) = self.arguments(&mut tag, |reader| {
            let placeholder = reader.name("a name for the value to escape")?;
            reader.expect(Kind::As, "`as`")?;
            Ok((placeholder, reader.expression()?))
        })?;
        self.open_group(tag)?;
        self.context.here.escape =
            Some(self.escapes.declare(self.context.here.escape, placeholder.text, rule)?);
        Ok(())
    }

    pub(super) fn start_no_escape(&mut self, tag: Tag) -> Result<()> {
        let escape = self.context.here.escape;
        if escape.is_none() {
            let help = format!("to turn auto-escaping off, use `?no_esc` or {}", self.spell("#noautoesc"));
            self.context.report(self.misplaced(tag, "must be inside an `#escape`").help(help));
        }
        self.open_group(tag)?;
        self.context.here.escape = escape.and_then(|escape| self.escapes.outer(escape));
        Ok(())
    }

    pub(super) fn start_compress(&mut self, tag: Tag) -> Result<()> {
        self.open_node(tag, NodeKind::Compress(Vec::new())).map(drop)
    }

    pub(super) fn flush(&mut self, tag: Tag) -> Result<()> {
        self.add_node(NodeKind::Flush, tag.span);
        Ok(())
    }

    /// `<#t>`, `<#lt>`, `<#rt>` or `<#nt>`
    pub(super) fn trim(&mut self, tag: Tag) -> Result<()> {
        let (left, right) = (matches!(tag.name(), "t" | "lt"), matches!(tag.name(), "t" | "rt"));
        self.add(Content::Trim { left, right }, tag.span);
        Ok(())
    }

    /// `<#noparse>` or `<#comment>`, up to and with its end tag.
    pub(super) fn verbatim(&mut self, tag: Tag) -> Result<()> {
        let (start, name) = (self.at, self.written_name(tag));
        let Some((length, end)) = find_verbatim_end(&self.source[start..], name) else {
            let help = format!("add {}", self.spell(&format!("/#{name}")));
            return Err(self.misplaced(tag, "is not closed before the end of the file").help(help));
        };
        self.at += end;
        let whole = span(tag.span.start as usize, self.at);
        if tag.name() == "noParse" {
            return self.add_text(&self.source[start..start + length], whole);
        }
        self.comments.push(span(start, start + length));
        self.add(Content::Comment, whole);
        Ok(())
    }
}

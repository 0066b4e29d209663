//! Reads a template's text, tags and interpolations into a draft.
//!
//! The open directives are on a stack of their own, so this part does not recurse.

mod block;
mod call;
mod constant;
pub(crate) mod declaration;
pub(crate) mod directive;
mod escape;
mod flow;
mod format;
mod header;
pub(crate) mod scan;
mod tag;

pub use flow::cut_comparison_help;

use crate::ast::{Escaping, Expr, ExprKind, NodeKind, Span, Template};
use crate::context::Context;
use crate::draft::{Content, Draft, Element, Id, Links, ROOT, Text};
use crate::error::{Result, error, span};
use crate::expression::{Mode, Reader, blank_length};
use crate::limits::MAX_TEMPLATE_SIZE;
use crate::source::Lines;
use crate::{Options, SyntaxError, TagSyntax};
use block::Block;
use escape::Escapes;
use scan::Markup;

struct Parser<'a> {
    source: &'a str,
    /// The offset of the first byte not yet read.
    at: usize,
    lines: Lines,
    tag_syntax: TagSyntax,
    has_seen_tag: bool,
    strips_whitespace: bool,
    /// The header's `strip_text`.
    drops_top_level_text: bool,
    context: Context,
    draft: Draft<'a>,
    open: Vec<Block>,
    escapes: Escapes,
    ns_prefixes: Vec<(String, String)>,
    comments: Vec<Span>,
}

pub(crate) fn parse(
    source: &str,
    options: &Options,
    escapes: bool,
) -> std::result::Result<Template, Vec<SyntaxError>> {
    if source.len() > MAX_TEMPLATE_SIZE {
        let message = format!("the template is larger than the limit of {} MiB", MAX_TEMPLATE_SIZE >> 20);
        return Err(vec![*error(Span::default(), message).help("split it up with `<#include>`")]);
    }
    let mut context = Context::new(options);
    context.here.escapes_markup = escapes;
    let mut parser = Parser {
        source,
        at: 0,
        lines: Lines::new(source),
        tag_syntax: options.tag_syntax,
        has_seen_tag: false,
        strips_whitespace: options.strip_whitespace,
        drops_top_level_text: false,
        draft: Draft::new(context.here.escaping()),
        context,
        open: Vec::new(),
        escapes: Escapes::default(),
        ns_prefixes: Vec::new(),
        comments: Vec::new(),
    };
    if let Err(error) = parser.header().and_then(|()| parser.body()) {
        parser.context.report(error);
    }
    let Parser { mut context, mut draft, ns_prefixes, comments, strips_whitespace, .. } = parser;
    if !context.errors.is_empty() {
        context.errors.sort_by_key(|error| error.span.start);
        return Err(context.errors.into_iter().map(|error| *error).collect());
    }
    draft.strip_whitespace(strips_whitespace);
    let (body, definitions) = draft.assemble();
    Ok(Template { escaping: context.here.escaping(), ns_prefixes, body, definitions, comments })
}

impl<'a> Parser<'a> {
    fn body(&mut self) -> Result<()> {
        while !self.context.has_enough_errors() {
            let (start, markup) = self.next_markup();
            self.text(start)?;
            match markup {
                None => return self.end_of_file(),
                Some(Markup::Interpolation) => self.interpolation()?,
                Some(Markup::Comment) => self.comment()?,
                Some(Markup::Call) => self.call()?,
                Some(Markup::CallEnd { length }) => self.call_end(length)?,
                Some(Markup::Directive) => self.directive()?,
            }
        }
        Ok(())
    }

    /// Takes the text up to `end`.
    fn text(&mut self, end: usize) -> Result<()> {
        let start = std::mem::replace(&mut self.at, end);
        let value = &self.source[start..end];
        if value.is_empty() || (self.drops_top_level_text && self.open.is_empty()) {
            return Ok(());
        }
        self.add_text(value, span(start, end))
    }

    fn add_text(&mut self, value: &'a str, span: Span) -> Result<()> {
        let blank = blank_length(value);
        if blank < value.len() {
            self.check_not_before_first_case(Span { start: span.start + blank as u32, ..span })?;
        }
        let (before, rest) = self.source.split_at(span.start as usize);
        // FreeMarker puts a tab in the column that it leads to, so never in the first.
        let starts_line = (before.is_empty() || before.ends_with(['\n', '\r'])) && !rest.starts_with('\t');
        self.add(Content::Text(Text { value: value.into(), starts_line }), span);
        Ok(())
    }

    fn interpolation(&mut self) -> Result<()> {
        let start = self.at;
        self.check_not_before_first_case(span(start, start + 2))?;
        match Reader::new(&mut self.context, self.source, start..start + 2, Mode::Plain).interpolation() {
            Ok((value, end)) => {
                self.at = end;
                let value = match value {
                    Expr { kind: ExprKind::Numeric { .. }, .. } => value,
                    _ => self.escapes.apply(self.context.here.escape, value)?,
                };
                self.add_node(NodeKind::Interpolation(value), span(start, end));
            }
            Err(error) => {
                let Some(end) = self.evident_interpolation_end() else { return Err(error) };
                self.at = end;
                self.context.report(error);
            }
        }
        Ok(())
    }

    /// Where a broken interpolation ends, if that is beyond doubt.
    fn evident_interpolation_end(&self) -> Option<usize> {
        let inside = &self.source[self.at + 2..];
        let length = inside.find(['}', '{', '<', '[', '\n', '\r', '\\'])?;
        let has_pairs_of = |quote| inside[..length].matches(quote).count().is_multiple_of(2);
        (inside[length..].starts_with('}') && has_pairs_of('"') && has_pairs_of('\''))
            .then_some(self.at + length + 3)
    }

    fn comment(&mut self) -> Result<()> {
        let (start, inside) = (self.at, self.at + 4);
        let closer = if self.tag_syntax == TagSyntax::Square { "--]" } else { "-->" };
        let Some(length) = self.source[inside..].find(closer) else {
            return Err(error(span(start, inside), "this comment is never closed")
                .help(format!("end it with `{closer}`")));
        };
        self.at = inside + length + closer.len();
        self.comments.push(span(inside, inside + length));
        self.add(Content::Comment, span(start, self.at));
        Ok(())
    }

    fn add_node(&mut self, kind: NodeKind, span: Span) -> Id {
        self.add(Content::Node(Box::new(kind)), span)
    }

    /// Adds an element to the innermost open body.
    fn add(&mut self, content: Content<'a>, span: Span) -> Id {
        self.add_to(self.open.last().map_or(ROOT, |block| block.body), content, span)
    }

    fn add_to(&mut self, parent: Id, content: Content<'a>, span: Span) -> Id {
        let (first_line, last_line) = (self.lines.number(span.start), self.last_line(span));
        let escaping = self.escaping();
        self.draft.append(
            parent,
            Element { content, span, escaping, first_line, last_line, links: Links::default() },
        )
    }

    fn last_line(&self, span: Span) -> u32 {
        self.lines.number(span.end - 1)
    }

    fn escaping(&self) -> Escaping {
        self.context.here.escaping()
    }

    /// A tag as this template would write it: `spell("/#if")` is `</#if>` or `[/#if]`.
    fn spell(&self, inside: &str) -> String {
        if self.tag_syntax == TagSyntax::Square { format!("`[{inside}]`") } else { format!("`<{inside}>`") }
    }
}

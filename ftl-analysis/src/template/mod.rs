//! A template as an editor has it: unfinished, and still to be understood.

mod expressions;
mod nodes;
pub(crate) mod tree;

use crate::Location;
use ftl_compiler::tools::{Declaration, declarations_in};
use ftl_syntax::Options;
use ftl_syntax::ast::Span;
use ftl_syntax::lenient::{self, Form, Piece};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use tree::Node;

/// One text of one template.
pub(crate) struct Source {
    /// From the template root.
    pub name: Rc<str>,
    pub path: Arc<Path>,
    pub text: Arc<str>,
    pub pieces: Vec<Piece>,
    pub nodes: Vec<Rc<Node>>,
    pub declarations: Vec<Declaration>,
}

impl Source {
    pub fn new(name: &str, path: &Path, text: Arc<str>, options: &Options) -> Self {
        let pieces = lenient::scan(&text, options);
        let comments = pieces.iter().filter(|piece| piece.form == Form::Comment);
        let insides = comments.filter_map(|it| Some(Span { start: it.opener.end, end: it.closer?.start }));
        let declarations = insides.flat_map(|inside| declarations_in(&text, inside)).flatten().collect();
        Self {
            name: name.into(),
            path: path.into(),
            nodes: nodes::nest(&text, &pieces),
            text,
            pieces,
            declarations,
        }
    }

    pub fn at(&self, span: Span) -> Location {
        Location { path: Arc::clone(&self.path), span }
    }

    pub fn slice(&self, span: Span) -> &str {
        slice(&self.text, span)
    }

    /// The nodes at any depth, in the order of the text.
    pub fn all_nodes(&self) -> impl Iterator<Item = &Rc<Node>> {
        let mut pending: Vec<_> = self.nodes.iter().rev().collect();
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.body.iter().rev())))
    }

    /// The piece that a character is in.
    pub fn piece_at(&self, offset: u32) -> Option<&Piece> {
        let index = self.pieces.partition_point(|piece| piece.span.end <= offset);
        self.pieces.get(index).filter(|piece| piece.span.start <= offset)
    }
}

/// Empty if the span is not in the text.
pub(crate) fn slice(text: &str, span: Span) -> &str {
    text.get(span.start as usize..span.end as usize).unwrap_or_default()
}

/// Whether a cursor is in a span or at one of its ends.
pub(crate) fn touches(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}

//! The colour of each token: by its neighbours, and by what its name stands for where that is known.

use crate::template::Source;
use crate::types::Role;
use crate::walk::Findings;
use crate::workspace::Workspace;
use ftl_syntax::ast::Span;
use ftl_syntax::lenient::{Form, Kind, Piece};
use std::collections::HashMap;
use std::path::Path;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// A name, or with [`Role::Keyword`], also the marks of a tag.
    Name(Role),
    /// The parts of a string that are not interpolations.
    String,
    /// A number.
    Number,
    /// An operator.
    Operator,
    /// A comment.
    Comment,
}

struct Painter<'p> {
    source: &'p Source,
    /// By the start of a name.
    roles: HashMap<u32, Role>,
    painted: Vec<(Span, Highlight)>,
}

impl Workspace {
    /// The tokens of a template in order. None overlap, and some span lines.
    pub fn highlights(&self, path: &Path) -> Vec<(Span, Highlight)> {
        let Some(document) = self.documents(path).into_iter().next() else { return Vec::new() };
        let mut found = Findings::default();
        found.add_template(&document, &document.source, None, &self.files);
        let roles = found.names.iter().rev().map(|(location, symbol)| (location.span.start, symbol.role));
        let mut painter = Painter { source: &document.source, roles: roles.collect(), painted: Vec::new() };
        document.source.pieces.iter().for_each(|piece| painter.piece(piece));
        painter.painted
    }
}

impl Painter<'_> {
    fn paint(&mut self, start: u32, end: u32, highlight: Highlight) {
        self.painted.extend((start < end).then_some((Span { start, end }, highlight)));
    }

    /// Between the tokens of a piece there are only white-space and comments.
    fn gap(&mut self, start: u32, end: u32) {
        let text = self.source.slice(Span { start, end });
        let start = end - text.trim_start().len() as u32;
        self.paint(start, start + text.trim().len() as u32, Highlight::Comment);
    }

    fn piece(&mut self, piece: &Piece) {
        const MARK: Highlight = Highlight::Name(Role::Keyword);
        if piece.form == Form::Comment {
            return self.paint(piece.span.start, piece.span.end, Highlight::Comment);
        }
        self.paint(piece.opener.start, piece.opener.end, MARK);
        let (mut at, mut is_callee) = (piece.opener.end, matches!(piece.form, Form::Call | Form::CallEnd));
        for (index, token) in piece.tokens.iter().enumerate() {
            self.gap(at, token.span.start);
            is_callee &= token.span.start == at && matches!(token.kind, Kind::Identifier | Kind::Dot);
            at = token.span.start;
            for part in &token.parts {
                self.paint(at, part.span.start, Highlight::String);
                self.piece(part);
                at = part.span.end;
            }
            let highlight = match token.kind {
                Kind::Identifier => Some(Highlight::Name(self.role(piece, index, is_callee))),
                Kind::String | Kind::RawString | Kind::UnclosedString => Some(Highlight::String),
                Kind::Number => Some(Highlight::Number),
                Kind::Boolean(_) | Kind::In | Kind::As | Kind::Using => Some(MARK),
                Kind::Dot | Kind::Comma | Kind::Colon | Kind::Semicolon | Kind::Stray => None,
                Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace => None,
                Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace => None,
                _ => Some(Highlight::Operator),
            };
            if let Some(highlight) = highlight {
                self.paint(at, token.span.end, highlight);
            }
            at = token.span.end;
        }
        if let Some(closer) = piece.closer {
            self.gap(at, closer.start);
            self.paint(closer.start, closer.end, MARK);
        }
    }

    fn role(&self, piece: &Piece, index: usize, is_callee: bool) -> Role {
        let kind = |index: usize| piece.tokens.get(index).map_or(Kind::End, |token| token.kind);
        let (before, after) = (kind(index.wrapping_sub(1)), kind(index + 1));
        match self.roles.get(&piece.tokens[index].span.start) {
            _ if is_callee => {
                if after == Kind::Dot {
                    Role::Namespace
                } else {
                    Role::Macro
                }
            }
            _ if before == Kind::Question => Role::BuiltIn,
            Some(role) if after != Kind::OpenParen || !matches!(role, Role::Field | Role::Variable) => *role,
            _ if after == Kind::OpenParen => {
                if before == Kind::Dot {
                    Role::Method
                } else {
                    Role::Function
                }
            }
            _ if before == Kind::Dot => Role::Field,
            _ if after == Kind::Equals => Role::Parameter,
            _ => Role::Variable,
        }
    }
}

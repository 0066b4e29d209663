//! The tags and tokens of any text, finished or not. Nothing here fails.
//!
//! For a template that parses, the pieces are the ones that the parser reads. A tag with no end
//! stops before the next markup.

pub use crate::expression::lexer::Kind;
pub use crate::expression::operand::SPECIAL_VARIABLES;
pub use crate::template::declaration::SETTINGS;
pub use crate::template::directive::{Shape, directives};

use crate::ast::{Comparison, Span};
use crate::error::span;
use crate::expression::lexer::Lexer;
use crate::expression::{Mode, opens_interpolation};
use crate::limits::MAX_TEMPLATE_SIZE;
use crate::template::scan::{Markup, find_verbatim_end, is_header, is_name_letter, tag_at};
use crate::{InterpolationSyntax, Options, TagSyntax};

/// How deep strings and their interpolations may hold one another.
const MAX_STRING_DEPTH: usize = 3;

/// A tag, an interpolation or a comment.
#[derive(Clone, Debug)]
pub struct Piece {
    /// Which of them it is.
    pub form: Form,
    /// All of it.
    pub span: Span,
    /// `<#name`, `</#name`, `<@`, `</@`, `${` or `<#--`.
    pub opener: Span,
    /// What is between the opener and the closer. A comment has none.
    pub tokens: Vec<Token>,
    /// `>`, `/>`, `}` or `-->`, unless the piece is unfinished.
    pub closer: Option<Span>,
}

/// What a piece is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `<#-- … -->`, or the body of `<#comment>`.
    Comment,
    /// `${…}`
    Interpolation,
    /// `<#name …>`
    Start,
    /// `</#name>`
    End,
    /// `<@…>`
    Call,
    /// `</@…>`
    CallEnd,
}

/// A word or symbol inside a piece.
#[derive(Clone, Debug)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// Where it is. A string with no end lasts to the end of its line.
    pub span: Span,
    /// The interpolations of a string.
    pub parts: Vec<Piece>,
}

impl Piece {
    /// The name in a directive's start or end tag.
    pub fn name(&self) -> Span {
        let marks = if matches!(self.form, Form::End | Form::CallEnd) { 3 } else { 2 };
        Span { start: (self.opener.start + marks).min(self.opener.end), end: self.opener.end }
    }
}

/// The pieces of a text, in order. A text that is too large to be a template has none.
pub fn scan(text: &str, options: &Options) -> Vec<Piece> {
    let mut scanner = Scanner { text, interpolations: options.interpolation_syntax, depth: 0 };
    let (mut pieces, mut syntax, mut at) = (Vec::<Piece>::new(), options.tag_syntax, 0);
    while at < text.len() && text.len() <= MAX_TEMPLATE_SIZE {
        let piece = match text.as_bytes()[at] {
            b'<' | b'[' | b'$' | b'#' => {
                scanner.interpolation(at).or_else(|| scanner.tag(at, &mut syntax, pieces.is_empty()))
            }
            _ => None,
        };
        let Some(piece) = piece else {
            at += 1;
            continue;
        };
        at = piece.span.end as usize;
        let name = &text[piece.name().start as usize..piece.name().end as usize];
        let is_verbatim = piece.form == Form::Start && matches!(name, "noparse" | "noParse" | "comment");
        pieces.push(piece);
        if is_verbatim {
            let end = find_verbatim_end(&text[at..], name).map_or(text.len(), |(start, _)| at + start);
            pieces.extend((name == "comment").then(|| comment(at, at, end, None)));
            at = end;
        }
    }
    pieces
}

fn comment(start: usize, inside: usize, end: usize, closer: Option<Span>) -> Piece {
    Piece {
        form: Form::Comment,
        span: span(start, end),
        opener: span(start, inside),
        tokens: Vec::new(),
        closer,
    }
}

struct Scanner<'t> {
    text: &'t str,
    interpolations: InterpolationSyntax,
    depth: usize,
}

impl Scanner<'_> {
    fn interpolation(&self, at: usize) -> Option<Piece> {
        opens_interpolation(&self.text.as_bytes()[at..], self.interpolations)
            .then(|| self.piece(Form::Interpolation, at, at + 2))
    }

    fn tag(&mut self, at: usize, syntax: &mut TagSyntax, is_first: bool) -> Option<Piece> {
        let rest = &self.text[at..];
        let (its_syntax, markup) = tag_at(rest).or_else(|| {
            let syntax = if rest.starts_with('<') { TagSyntax::Angle } else { TagSyntax::Square };
            let is_call_end = rest.starts_with("</@") || rest.starts_with("[/@");
            is_call_end.then_some((syntax, Markup::CallEnd { length: 3 }))
        })?;
        if *syntax == TagSyntax::Detect || (is_first && is_header(rest)) {
            *syntax = its_syntax;
        } else if *syntax != its_syntax {
            return None;
        }
        Some(match markup {
            Markup::Comment => {
                let closer = if its_syntax == TagSyntax::Square { "--]" } else { "-->" };
                match rest[4..].find(closer).map(|length| at + 4 + length) {
                    Some(end) => comment(at, at + 4, end + 3, Some(span(end, end + 3))),
                    None => comment(at, at + 4, self.text.len(), None),
                }
            }
            Markup::Directive => {
                let (form, marks) =
                    if rest[1..].starts_with('/') { (Form::End, 3) } else { (Form::Start, 2) };
                let name = rest[marks..].bytes().take_while(|byte| is_name_letter(*byte)).count();
                self.piece(form, at, at + marks + name)
            }
            Markup::CallEnd { .. } => self.piece(Form::CallEnd, at, at + 3),
            Markup::Call | Markup::Interpolation => self.piece(Form::Call, at, at + 2),
        })
    }

    fn piece(&self, form: Form, start: usize, inside: usize) -> Piece {
        let (text, first) = (self.text, self.text.as_bytes()[start]);
        let mut lexer =
            Lexer { text, at: inside, mode: Mode::Plain, in_angle_tag: first == b'<', parentheses: 0 };
        let (mut tokens, mut brackets, mut braces) = (Vec::new(), 0_usize, 0_usize);
        let closer = loop {
            let token = lexer.next();
            let (kind, mut end, rest) = (token.kind, token.end, &text[token.start..]);
            match kind {
                Kind::AngleEnd => break Some(span(token.start, end)),
                Kind::SlashEnd if form != Form::Interpolation => break Some(span(token.start, end)),
                Kind::CloseBracket if first == b'[' && brackets == 0 => break Some(span(token.start, end)),
                Kind::CloseBrace if matches!(first, b'$' | b'#') && braces == 0 => {
                    break Some(span(token.start, end));
                }
                Kind::End | Kind::NextTag | Kind::Interpolation | Kind::UnclosedComment => break None,
                Kind::Compare(Comparison::Less) | Kind::OpenBracket if tag_at(rest).is_some() => break None,
                Kind::OpenBracket => brackets += 1,
                Kind::CloseBracket => brackets = brackets.saturating_sub(1),
                Kind::OpenBrace => braces += 1,
                Kind::CloseBrace => braces = braces.saturating_sub(1),
                Kind::UnclosedString => end = token.start + rest.find(['\n', '\r']).unwrap_or(rest.len()),
                _ => {}
            }
            tokens.push(Token { kind, span: span(token.start, end), parts: Vec::new() });
            if kind == Kind::UnclosedString {
                break None;
            }
        };
        if closer.is_none() {
            tokens.truncate(meant(&tokens));
        }
        tokens.iter_mut().for_each(|token| token.parts = self.parts(token));
        let end = closer.or(tokens.last().map(|token| token.span)).map_or(inside, |last| last.end as usize);
        Piece { form, span: span(start, end), opener: span(start, inside), tokens, closer }
    }

    fn parts(&self, token: &Token) -> Vec<Piece> {
        let end = match token.kind {
            Kind::String if self.depth < MAX_STRING_DEPTH => token.span.end as usize - 1,
            Kind::UnclosedString if self.depth < MAX_STRING_DEPTH => token.span.end as usize,
            _ => return Vec::new(),
        };
        let inner = Scanner { text: &self.text[..end], depth: self.depth + 1, ..*self };
        let (mut parts, mut at) = (Vec::new(), token.span.start as usize + 1);
        while at < end {
            let part = inner.interpolation(at);
            at = part.as_ref().map_or(at + 1, |part| part.span.end as usize);
            parts.extend(part);
        }
        parts
    }
}

/// How many tokens of an unfinished piece come before the HTML that it has run into.
fn meant(tokens: &[Token]) -> usize {
    let is_html = |pair: &[Token]| {
        let touches = pair[0].span.end == pair[1].span.start;
        match (pair[0].kind, pair[1].kind) {
            (Kind::Identifier | Kind::Dot | Kind::Question, Kind::String | Kind::UnclosedString) => touches,
            (_, kind) => kind == Kind::Stray,
        }
    };
    tokens.windows(2).position(is_html).map_or(tokens.len(), |at| at + 1)
}

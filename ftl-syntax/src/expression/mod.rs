//! Reads expressions, and the other tokens inside a tag.

mod built_in;
mod interpolation;
pub(crate) mod lexer;
mod literal;
mod number;
pub(crate) mod operand;
mod operator;
mod string;
mod unexpected;

pub(crate) use interpolation::opens_interpolation;
pub(crate) use lexer::{Kind, Mode, blank_length, identifier_length};

use crate::ast::{Expr, ExprKind, Name, Span};
use crate::context::Context;
use crate::error::{Error, Result, error, span};
use crate::limits::MAX_EXPRESSION_DEPTH;
use lexer::{Lexer, Token};
use std::ops::Range;

/// A cursor inside one tag or interpolation. It never reads past the token that ends it.
pub(crate) struct Reader<'a> {
    pub context: &'a mut Context,
    lexer: Lexer<'a>,
    token: Token,
    previous: Token,
    /// Where the `<#name` or `${` is.
    opener: Range<usize>,
    /// Inside a string literal, whose escapes are already resolved: each byte's place in the file.
    origins: Option<&'a [u32]>,
    /// How many nodes lie above the one being read.
    depth: usize,
    /// The depth of the lowest node of the expression being read. It grows when an operator puts
    /// a new node on top of what was read before it.
    deepest: usize,
}

impl<'a> Reader<'a> {
    /// Starts to read after `opener`.
    pub fn new(context: &'a mut Context, text: &'a str, opener: Range<usize>, mode: Mode) -> Self {
        let in_angle_tag = text[opener.start..].starts_with('<');
        let mut lexer = Lexer { text, at: opener.end, mode, in_angle_tag, parentheses: 0 };
        let previous = Token { kind: Kind::Space, start: opener.start, end: opener.end };
        let token = lexer.next();
        Self { context, lexer, token, previous, opener, origins: None, depth: 0, deepest: 0 }
    }

    pub fn kind(&self) -> Kind {
        self.token.kind
    }

    /// The kinds of the tokens after the current one.
    pub fn ahead(&self) -> impl Iterator<Item = Kind> + use<'a> {
        let mut lexer = self.lexer;
        std::iter::repeat_with(move || lexer.next().kind)
    }

    pub fn span(&self) -> Span {
        self.span_of(self.token.start..self.token.end)
    }

    fn span_of(&self, range: Range<usize>) -> Span {
        match self.origins {
            Some(origins) => Span { start: origins[range.start], end: origins[range.end] },
            None => span(range.start, range.end),
        }
    }

    /// A node that reaches from `start` to the last token taken.
    fn node(&self, start: Span, kind: ExprKind) -> Expr {
        let end = self.span_of(self.previous.start..self.previous.end).end;
        Expr { kind, span: Span { start: start.start, end } }
    }

    fn text(&self) -> &'a str {
        &self.lexer.text[self.token.start..self.token.end]
    }

    pub fn advance(&mut self) {
        self.previous = std::mem::replace(&mut self.token, self.lexer.next());
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, kind: Kind, expected: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Checks for the end of the tag. Gives the offset after it, and whether it has a slash.
    pub fn tag_end(&self, may_have_slash: bool) -> Result<(usize, bool)> {
        let (end, bracket) =
            if self.lexer.in_angle_tag { (Kind::AngleEnd, '>') } else { (Kind::CloseBracket, ']') };
        match self.kind() {
            kind if kind == end => Ok((self.token.end, false)),
            Kind::SlashEnd if may_have_slash && self.text().ends_with(bracket) => Ok((self.token.end, true)),
            _ => Err(self.unexpected(&format!("`{bracket}` to end the tag"))),
        }
    }

    /// Reads an identifier.
    pub fn name(&mut self, expected: &str) -> Result<Name> {
        if self.kind() != Kind::Identifier {
            return Err(self.unexpected_name(expected));
        }
        Ok(self.take_name())
    }

    fn take_name(&mut self) -> Name {
        let written = self.text();
        let text = if written.contains('\\') { written.replace('\\', "") } else { written.to_owned() };
        let name = Name { text, span: self.span() };
        self.advance();
        name
    }

    /// Reads an identifier, or a string literal in which `${` means nothing.
    pub fn name_or_string(&mut self, expected: &str) -> Result<Name> {
        if !matches!(self.kind(), Kind::String | Kind::RawString) {
            return self.name(expected);
        }
        let name = Name { text: self.plain_string()?, span: self.span() };
        self.advance();
        Ok(name)
    }

    /// Whether `name =` comes next.
    pub fn at_named_argument(&self) -> bool {
        self.kind() == Kind::Identifier && self.ahead().next() == Some(Kind::Equals)
    }

    /// Reads any number of `name=value`, each value in `mode`.
    pub fn named_arguments(&mut self, mode: Mode) -> Result<Vec<(Name, Expr)>> {
        let mut arguments = Vec::new();
        while self.kind() == Kind::Identifier {
            let name = self.take_name();
            self.lexer.mode = mode;
            if !self.eat(Kind::Equals) {
                return Err(self.unexpected(&format!("`=` and a value after `{}`", name.text)));
            }
            arguments.push((name, self.expression()?));
        }
        match self.kind() {
            _ if arguments.is_empty() => Ok(arguments),
            Kind::Comma => Err(error(self.span(), "named arguments are not separated by commas")
                .help("remove the `,`: write `a=1 b=2`")),
            kind if starts_operand(kind) => Err(self
                .unexpected("`name=value` or the end of the tag")
                .help("if one argument has a name, all must have one")),
            _ => Ok(arguments),
        }
    }

    /// Reads any number of expressions. The commas between them are optional.
    pub fn expressions(&mut self) -> Result<Vec<Expr>> {
        self.list_of(Self::expression)
    }

    fn list_of(&mut self, item: fn(&mut Self) -> Result<Expr>) -> Result<Vec<Expr>> {
        let mut items = Vec::new();
        while starts_expression(self.kind()) || (!items.is_empty() && self.eat(Kind::Comma)) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Reads an expression, as a child of the node being read if there is one.
    pub fn expression(&mut self) -> Result<Expr> {
        self.child(operator::Level::Or)
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        self.reach(self.depth)
    }

    /// Notes that what was read so far becomes the child of a new node.
    fn sink(&mut self) -> Result<()> {
        self.reach(self.deepest + 1)
    }

    fn reach(&mut self, depth: usize) -> Result<()> {
        self.deepest = self.deepest.max(depth);
        if depth > MAX_EXPRESSION_DEPTH { Err(too_deep(self.span())) } else { Ok(()) }
    }
}

pub(crate) fn too_deep(span: Span) -> Error {
    error(span, format!("this expression is nested deeper than the limit of {MAX_EXPRESSION_DEPTH} levels"))
        .help("keep a part of it in a variable with `<#assign>`")
}

fn starts_expression(kind: Kind) -> bool {
    use crate::ast::Arithmetic::{Add, Subtract};
    starts_operand(kind) || matches!(kind, Kind::Bang | Kind::Arithmetic(Add | Subtract))
}

fn starts_operand(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Identifier
            | Kind::Number
            | Kind::String
            | Kind::RawString
            | Kind::Boolean(_)
            | Kind::Dot
            | Kind::OpenParen
            | Kind::OpenBracket
            | Kind::OpenBrace
    )
}

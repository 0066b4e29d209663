//! Reads expressions from the tokens of one piece, and takes whatever is missing as unknown.

use super::tree::{Expr, Name, Operator};
use ftl_syntax::ast::{Arithmetic, Span};
use ftl_syntax::lenient::{Kind, Token};
use ftl_syntax::limits::MAX_EXPRESSION_DEPTH;

pub(super) struct Reader<'t> {
    text: &'t str,
    tokens: &'t [Token],
    /// Where the last token taken ends.
    end: u32,
    depth: usize,
    /// Whether white-space before `(` or `[` ends an operand, as it does in the callee of `<@…>`.
    pub is_tight: bool,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str, tokens: &'t [Token]) -> Self {
        Self { text, tokens, end: 0, depth: 0, is_tight: false }
    }

    pub fn kind(&self) -> Kind {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> Kind {
        self.tokens.get(distance).map_or(Kind::End, |token| token.kind)
    }

    pub fn end(&self) -> u32 {
        self.end
    }

    pub fn take(&mut self) -> Option<&'t Token> {
        let token = self.tokens.split_off_first()?;
        self.end = token.span.end;
        Some(token)
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        self.kind() == kind && self.take().is_some()
    }

    fn touches(&self) -> bool {
        self.tokens.first().is_some_and(|token| token.span.start == self.end)
    }

    /// An identifier or a string, if one comes next.
    pub fn name(&mut self) -> Option<Name> {
        let Span { start, end } = self.tokens.first()?.span;
        let span = match self.kind() {
            Kind::Identifier => Span { start, end },
            Kind::String => Span { start: start + 1, end: end - 1 },
            Kind::RawString => Span { start: start + 2, end: end - 1 },
            Kind::UnclosedString => Span { start: start + 1, end },
            _ => return None,
        };
        self.take();
        Some(self.name_at(span))
    }

    fn name_at(&self, span: Span) -> Name {
        Name { text: super::slice(self.text, span).replace('\\', "").into(), span }
    }

    /// What follows a `.` or `?`, where keywords are names too.
    fn word(&mut self) -> Option<Name> {
        let is_word = match self.kind() {
            Kind::Identifier => true,
            Kind::Boolean(_) | Kind::In | Kind::As | Kind::Using | Kind::Compare(_) => {
                self.touches()
                    && super::slice(self.text, self.tokens[0].span).starts_with(char::is_alphabetic)
            }
            _ => false,
        };
        let span = is_word.then(|| self.take())??.span;
        Some(self.name_at(span))
    }

    /// Names, with or without commas between them.
    pub fn names(&mut self) -> Vec<Name> {
        std::iter::from_fn(|| self.name().inspect(|_| _ = self.eat(Kind::Comma))).collect()
    }

    pub fn at_named_argument(&self) -> bool {
        self.kind() == Kind::Identifier && self.ahead(1) == Kind::Equals
    }

    pub fn at_expression(&self) -> bool {
        use Kind::{Bang, Boolean, Dot, Identifier, Number, OpenBrace, OpenBracket, OpenParen, RawString};
        matches!(
            self.kind(),
            Identifier | Number | Kind::String | RawString | Kind::UnclosedString | Boolean(_)
        ) || matches!(self.kind(), Dot | OpenParen | OpenBracket | OpenBrace | Bang)
            || matches!(self.kind(), Kind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract))
    }

    /// All expressions that are left, whatever stands between them.
    pub fn rest(&mut self) -> Vec<Expr> {
        let mut all = Vec::new();
        while !self.tokens.is_empty() {
            if self.at_expression() { all.push(self.expression()) } else { _ = self.take() }
        }
        all
    }

    /// Expressions up to a closing bracket, which is taken too.
    fn list(&mut self, closer: Kind) -> Vec<Expr> {
        let (mut items, is_tight) = (Vec::new(), std::mem::take(&mut self.is_tight));
        loop {
            if self.at_expression() {
                items.push(self.expression());
            } else if !self.eat(Kind::Comma) && !self.eat(Kind::Colon) {
                break;
            }
        }
        self.eat(closer);
        self.is_tight = is_tight;
        items
    }

    /// Takes at least one token if `at_expression` holds.
    pub fn expression(&mut self) -> Expr {
        let (mut operands, mut last) = (vec![self.operand()], Operator::Arithmetic);
        loop {
            let operator = match self.kind() {
                Kind::Arithmetic(Arithmetic::Add) => Operator::Sum,
                Kind::Arithmetic(_) => Operator::Arithmetic,
                Kind::Range | Kind::RangeExclusive | Kind::RangeLength => Operator::Range,
                Kind::Compare(_) | Kind::Equals | Kind::And | Kind::Or => Operator::Test,
                _ if operands.len() == 1 => return operands.swap_remove(0),
                _ => return Expr::Operation(last, operands),
            };
            self.take();
            last = last.max(operator);
            operands.push(self.operand());
        }
    }

    pub fn operand(&mut self) -> Expr {
        let depth = self.depth;
        let mut operand = if self.descend() { self.atom() } else { Expr::Missing };
        while self.descend() {
            let target = Box::new(operand);
            let is_apart = self.is_tight && !self.touches();
            operand = match self.kind() {
                Kind::Dot if !is_apart => match self.take().and_then(|_| self.word()) {
                    Some(name) => Expr::Member(target, name),
                    None => Expr::Index(target, Expr::Missing.into()),
                },
                Kind::OpenBracket if !is_apart => {
                    Expr::Index(target, self.enclosed(Kind::CloseBracket).into())
                }
                Kind::OpenParen if !is_apart => Expr::Call(target, self.arguments()),
                Kind::Question => match self.take().and_then(|_| self.word()) {
                    Some(name) => Expr::BuiltIn(target, name, self.arguments()),
                    None => *target,
                },
                Kind::Bang if !is_apart => {
                    self.take();
                    let has_default = self.at_expression() && (self.touches() || !self.at_named_argument());
                    Expr::Default(target, if has_default { self.expression() } else { Expr::Missing }.into())
                }
                _ if self.eat(Kind::Exists) => Expr::Operation(Operator::Test, vec![*target]),
                _ => {
                    self.depth = depth;
                    return *target;
                }
            };
        }
        self.depth = depth;
        operand
    }

    /// Past the parser's limit, the rest of the piece is dropped.
    fn descend(&mut self) -> bool {
        self.depth += 1;
        if self.depth > 2 * MAX_EXPRESSION_DEPTH {
            self.tokens = &[];
        }
        !self.tokens.is_empty()
    }

    fn arguments(&mut self) -> Vec<Expr> {
        if self.eat(Kind::OpenParen) { self.list(Kind::CloseParen) } else { Vec::new() }
    }

    /// What is inside the brackets that come next.
    fn enclosed(&mut self, closer: Kind) -> Expr {
        self.take();
        let mut items = self.list(closer);
        if items.len() == 1 { items.swap_remove(0) } else { Expr::Operation(Operator::Sum, items) }
    }

    fn atom(&mut self) -> Expr {
        let Some(token) = self.tokens.first().filter(|_| self.at_expression()) else { return Expr::Missing };
        if let Some(name) = self.name() {
            return match token.kind {
                Kind::Identifier if self.eat(Kind::Arrow) => Expr::Lambda(name, self.expression().into()),
                Kind::Identifier => Expr::Variable(name),
                _ => {
                    let parts =
                        token.parts.iter().map(|part| Self::new(self.text, &part.tokens).expression());
                    Expr::Text(name, parts.collect())
                }
            };
        } else if token.kind == Kind::OpenParen {
            return match (self.ahead(1), self.ahead(2), self.ahead(3), self.enclosed(Kind::CloseParen)) {
                (Kind::Identifier, Kind::CloseParen, Kind::Arrow, Expr::Variable(name)) => {
                    self.take();
                    Expr::Lambda(name, self.expression().into())
                }
                (.., inner) => inner,
            };
        }
        self.take();
        match token.kind {
            Kind::Number => Expr::Number,
            Kind::Boolean(_) => Expr::Boolean,
            Kind::Dot => self.word().map_or(Expr::Missing, Expr::Special),
            Kind::OpenBracket => Expr::Sequence(self.list(Kind::CloseBracket)),
            Kind::OpenBrace => {
                let mut items = self.list(Kind::CloseBrace).into_iter();
                let entries =
                    std::iter::from_fn(|| Some((items.next()?, items.next().unwrap_or(Expr::Missing))));
                Expr::Hash(token.span, entries.collect())
            }
            Kind::Bang => Expr::Operation(Operator::Test, vec![self.operand()]),
            _ => Expr::Operation(Operator::Arithmetic, vec![self.operand()]),
        }
    }
}

//! Literals, variables, and the postfix operators that follow them.

use super::literal::Literal;
use super::{Kind, Reader, starts_expression, starts_operand};
use crate::ast::{Arithmetic, Expr, ExprKind};
use crate::error::{Result, error, join};
use crate::limits::MAX_EXPRESSION_DEPTH;

/// The names that may follow a leading `.`, in snake case.
pub const SPECIAL_VARIABLES: &[&str] = &[
    "args",
    "auto_esc",
    "caller_template_name",
    "current_node",
    "current_template_name",
    "data_model",
    "error",
    "get_optional_template",
    "globals",
    "incompatible_improvements",
    "lang",
    "locale",
    "locale_object",
    "locals",
    "main",
    "main_template_name",
    "namespace",
    "node",
    "now",
    "output_encoding",
    "output_format",
    "pass",
    "template_name",
    "time_zone",
    "url_escaping_charset",
    "vars",
    "version",
];

/// Stands for an expression whose mistake was reported, and passes every later check.
pub(super) const MISTAKE: ExprKind = ExprKind::Special("");

impl Reader<'_> {
    pub(super) fn operand(&mut self) -> Result<Expr> {
        let start = self.span();
        let mut kind = self.atom()?;
        loop {
            let target = self.node(start, kind);
            let postfix = match self.kind() {
                Kind::Dot => Self::member,
                Kind::OpenBracket => Self::index,
                Kind::OpenParen => Self::call,
                Kind::Question => Self::built_in,
                Kind::Bang | Kind::FinalBang => Self::default,
                Kind::Exists => Self::exists,
                _ => return Ok(target),
            };
            self.sink()?;
            kind = postfix(self, target)?;
        }
    }

    fn atom(&mut self) -> Result<ExprKind> {
        let kind = match self.kind() {
            Kind::Identifier => return Ok(ExprKind::Variable(self.take_name().text)),
            Kind::Dot => return self.special_variable(),
            Kind::OpenParen => return self.parenthesized(),
            Kind::OpenBracket => return self.sequence(),
            Kind::OpenBrace => return self.hash(),
            Kind::String | Kind::RawString => self.string(),
            Kind::Number => self.number().map(ExprKind::Number),
            Kind::Boolean(value) => Ok(ExprKind::Boolean(value)),
            _ => return Err(self.unexpected_name("an expression")),
        };
        self.advance();
        kind
    }

    fn parenthesized(&mut self) -> Result<ExprKind> {
        self.advance();
        let inner = self.expression()?;
        self.expect(Kind::CloseParen, "`)`")?;
        Ok(ExprKind::Parenthesized(Box::new(inner)))
    }

    fn sequence(&mut self) -> Result<ExprKind> {
        self.advance();
        let items = self.expressions()?;
        self.expect(Kind::CloseBracket, "`,` or `]`")?;
        Ok(ExprKind::Sequence(items))
    }

    fn hash(&mut self) -> Result<ExprKind> {
        self.advance();
        let mut entries = Vec::new();
        while if entries.is_empty() { self.kind() != Kind::CloseBrace } else { self.eat(Kind::Comma) } {
            let key = self.expression()?;
            self.check_key(&key);
            if !self.eat(Kind::Comma) {
                self.expect(Kind::Colon, "`:` after the key")?;
            }
            entries.push((key, self.expression()?));
        }
        self.expect(Kind::CloseBrace, "`,` or `}`")?;
        Ok(ExprKind::Hash(entries))
    }

    fn check_key(&mut self, key: &Expr) {
        if let Some(found) = Literal::of(key).filter(|found| *found != Literal::String) {
            let message = format!("the key of a hash must be a string, but this is {}", found.noun());
            self.context.report(error(key.span, message).help("put the key in quotes"));
        }
    }

    fn special_variable(&mut self) -> Result<ExprKind> {
        let dot = self.span();
        self.advance();
        if self.kind() == Kind::Number {
            return Err(error(join(dot, self.span()), "a number cannot start with a point")
                .help(format!("write `0.{}`", self.text())));
        }
        let name = self.name("the name of a special variable after `.`")?;
        let span = join(dot, name.span);
        Ok(match self.context.look_up("special variable", &name.text, span, SPECIAL_VARIABLES) {
            None => MISTAKE,
            Some("current_node") => ExprKind::Special("node"),
            Some("args") => {
                if self.context.here.definition.is_none() {
                    self.context.report(error(span, "`.args` must be inside a macro or function"));
                } else if self.origins.is_some() {
                    self.context.report(
                        error(span, "`.args` cannot be used inside a string literal")
                            .help("join the parts with `+` instead"),
                    );
                }
                self.context.reads_args = true;
                ExprKind::Special("args")
            }
            Some(name) => ExprKind::Special(name),
        })
    }

    fn member(&mut self, target: Expr) -> Result<ExprKind> {
        self.advance();
        let is_name = match self.kind() {
            Kind::OpenBracket => return self.index(target),
            Kind::Identifier | Kind::Arithmetic(Arithmetic::Multiply) | Kind::DoubleStar => true,
            _ => self.at_keyword(),
        };
        if !is_name {
            return Err(self.unexpected_member());
        }
        self.refuse_literals(&target, &[Literal::Sequence, Literal::String, Literal::Boolean], ".");
        Ok(ExprKind::Member { target: Box::new(target), name: self.take_name() })
    }

    pub(super) fn at_keyword(&self) -> bool {
        matches!(self.kind(), Kind::Boolean(_) | Kind::In | Kind::As | Kind::Using | Kind::Compare(_))
            && self.text().starts_with(char::is_alphabetic)
    }

    fn index(&mut self, target: Expr) -> Result<ExprKind> {
        self.refuse_literals(&target, &[Literal::Number, Literal::Boolean], "[…]");
        self.advance();
        let key = self.expression()?;
        self.expect(Kind::CloseBracket, "`]`")?;
        Ok(ExprKind::Index { target: Box::new(target), key: Box::new(key) })
    }

    fn call(&mut self, callee: Expr) -> Result<ExprKind> {
        let arguments = self.argument_list(Self::expression)?;
        Ok(ExprKind::Call { callee: Box::new(callee), arguments })
    }

    pub(super) fn argument_list(&mut self, argument: fn(&mut Self) -> Result<Expr>) -> Result<Vec<Expr>> {
        self.advance();
        let arguments = self.list_of(argument)?;
        self.expect(Kind::CloseParen, "`,` or `)`")?;
        Ok(arguments)
    }

    /// The default is a whole expression: `a!b + c` means `a!(b + c)`.
    fn default(&mut self, target: Expr) -> Result<ExprKind> {
        let may_have_default = self.kind() == Kind::Bang;
        self.advance();
        let default =
            if may_have_default && self.at_default() { Some(Box::new(self.expression()?)) } else { None };
        Ok(ExprKind::Default { target: Box::new(target), default })
    }

    /// In `a!!` and `a!()`, what follows the first `!` is another postfix operator.
    fn at_default(&self) -> bool {
        let mut ahead = self.ahead().take(MAX_EXPRESSION_DEPTH);
        match self.kind() {
            Kind::Bang => ahead.find(|kind| *kind != Kind::Bang).is_some_and(starts_operand),
            Kind::OpenParen => ahead.next() != Some(Kind::CloseParen),
            Kind::Dot => ahead.next() == Some(Kind::Identifier),
            Kind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => {
                ahead.next().is_some_and(starts_operand)
            }
            kind => starts_expression(kind),
        }
    }

    fn exists(&mut self, target: Expr) -> Result<ExprKind> {
        self.advance();
        Ok(ExprKind::Exists(Box::new(target)))
    }
}

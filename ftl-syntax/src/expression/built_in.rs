//! `target?name(arguments)`, and the lambdas that some built-ins take.

use super::operand::MISTAKE;
use super::{Kind, Reader};
use crate::ast::{Expr, ExprKind, Name, Span};
use crate::builtins::{self, BuiltIn, Type};
use crate::context::Owner;
use crate::error::{Result, error};
use crate::suggest;

/// Names from other template languages, and the built-ins that do their work.
const FOREIGN_NAMES: &[(&str, &str)] = &[
    ("count", "size"),
    ("empty", "has_content"),
    ("escape", "esc"),
    ("format", "string"),
    ("includes", "contains"),
    ("is_empty", "has_content"),
    ("len", "length"),
    ("lower", "lower_case"),
    ("raw", "no_esc"),
    ("safe", "no_esc"),
    ("strip", "trim"),
    ("to_string", "string"),
    ("upper", "upper_case"),
];

impl Reader<'_> {
    pub(super) fn built_in(&mut self, target: Expr) -> Result<ExprKind> {
        let name_span = self.built_in_name()?;
        let Some(built_in) = self.resolve_built_in(&target, name_span)? else {
            if self.kind() == Kind::OpenParen {
                self.argument_list(Self::lambda_or_expression)?;
            }
            return Ok(MISTAKE);
        };
        let arguments = if built_in.takes_arguments() && self.kind() == Kind::OpenParen {
            let argument =
                if takes_function(built_in) { Self::lambda_or_expression } else { Self::expression };
            Some(self.argument_list(argument)?)
        } else {
            None
        };
        self.check_argument_count(built_in, name_span, arguments.as_ref().map_or(0, Vec::len));
        Ok(ExprKind::BuiltIn { target: Box::new(target), built_in, name_span, arguments })
    }

    /// Moves from the `?` to the name.
    fn built_in_name(&mut self) -> Result<Span> {
        self.advance();
        let help = match self.kind() {
            Kind::Identifier => return Ok(self.span()),
            Kind::Dot => "there is no `?.`; `(a.b)!` allows both `a` and `b` to be missing",
            Kind::Colon => "for a default value, write `value!default`",
            kind if super::starts_expression(kind) => NO_TERNARY,
            _ => "to test whether a value is present, write `value??`",
        };
        Err(self.unexpected("the name of a built-in after `?`").help(help))
    }

    /// Takes the name. Gives `None` for an unknown one, once it is reported.
    fn resolve_built_in(&mut self, target: &Expr, span: Span) -> Result<Option<&'static BuiltIn>> {
        let written = self.text();
        let is_spaced = self.previous.end < self.token.start;
        self.advance();
        let Some(built_in) = builtins::find(written) else {
            let unknown = error(span, format!("unknown built-in `?{written}`"));
            if is_spaced && self.has_colon_ahead() {
                return Err(unknown.help(NO_TERNARY));
            }
            if !self.context.has_enough_errors() {
                let help = self.similar_built_in(written).map(|name| format!("did you mean `?{name}`?"));
                self.context.report(unknown.maybe_help(help));
            }
            return Ok(None);
        };
        if built_in.name.contains('_') {
            self.context.check_naming(written, span, built_in.name, &built_in.camel_name());
        }
        match built_in.name {
            "esc" | "no_esc" => self.context.require_markup_format(&format!("`?{written}`"), span),
            "html" | "web_safe" | "xhtml" | "xml" | "rtf" => self.check_manual_escaping(written, span),
            _ if built_in.operand == Type::LoopVariable => self.check_loop_variable(target, written),
            _ => {}
        }
        Ok(Some(built_in))
    }

    /// Whether the next few tokens go on as `a ? b : c` would.
    fn has_colon_ahead(&self) -> bool {
        let mut rest = [self.kind()].into_iter().chain(self.ahead()).take(16);
        rest.find(|kind| matches!(kind, Kind::Colon | Kind::CloseBrace | Kind::AngleEnd)) == Some(Kind::Colon)
    }

    fn similar_built_in(&self, written: &str) -> Option<String> {
        let foreign = FOREIGN_NAMES.iter().find(|(foreign, _)| *foreign == written).map(|(_, name)| *name);
        let name = foreign.or_else(|| suggest(written, builtins::all().map(|built_in| built_in.name)))?;
        let is_camel = self.context.prefers_camel_case(written);
        Some(if is_camel { builtins::find(name)?.camel_name() } else { name.to_owned() })
    }

    fn check_manual_escaping(&mut self, written: &str, span: Span) {
        let escaping = self.context.here.escaping();
        let format = escaping.format;
        if escaping.auto {
            let message =
                format!("`?{written}` is not allowed here, as `${{…}}` already escapes for {format}");
            self.context.report(
                error(span, message).help(format!(
                    "remove `?{written}`; to print a value without escaping it, use `?no_esc`"
                )),
            );
        } else if format.is_markup() && self.origins.is_some() {
            // FreeMarker forgets inside a string literal that auto-escaping was turned off.
            let message =
                format!("`?{written}` is not allowed inside a string literal when the format is {format}");
            self.context.report(error(span, message).help("join the parts with `+` instead"));
        }
    }

    fn check_loop_variable(&mut self, target: &Expr, written: &str) {
        let problem = match &target.kind {
            ExprKind::Special("") => return,
            ExprKind::Variable(name) => match self.context.loop_variable_owner(name) {
                Some(Owner::List) => return,
                Some(Owner::Call) => format!("`{name}` belongs to a macro call"),
                None => format!("no enclosing list declares `{name}`"),
            },
            _ => "this is not a plain name".to_owned(),
        };
        let help = match self.context.loop_variables().find(|(_, owner)| *owner == Owner::List) {
            Some((name, _)) => format!("the innermost list's variable is `{name}`"),
            None => format!("it works as in `<#list items as item>${{item?{written}}}</#list>`"),
        };
        let message = format!("`?{written}` needs the variable of a `<#list>`, but {problem}");
        self.context.report(error(target.span, message).help(help));
    }

    /// Only for the built-ins whose arguments are syntax: they are not all evaluated beforehand.
    fn check_argument_count(&mut self, built_in: &BuiltIn, span: Span, count: usize) {
        let (fits, wanted, example) = match built_in.name {
            "then" => (count == 2, "2 arguments", "\"yes\", \"no\""),
            "switch" => (count >= 2, "at least 2 arguments", "1, \"one\", 2, \"two\", \"many\""),
            _ if takes_function(built_in) => (count == 1, "1 argument", "item -> …"),
            _ => return,
        };
        if !fits {
            let name = built_in.name;
            self.context.report(
                error(span, format!("`?{name}` takes {wanted}, but has {count}"))
                    .help(format!("write it as in `?{name}({example})`")),
            );
        }
    }

    fn lambda_or_expression(&mut self) -> Result<Expr> {
        if !self.at_lambda() {
            return self.expression();
        }
        let start = self.span();
        let parameter = self.lambda_parameter()?;
        self.descend()?;
        let body = Box::new(self.expression()?);
        self.depth -= 1;
        Ok(self.node(start, ExprKind::Lambda { parameter, body }))
    }

    fn at_lambda(&self) -> bool {
        let mut ahead = self.ahead();
        let ends_parameters = match self.kind() {
            Kind::Identifier => true,
            Kind::OpenParen => {
                ahead.find(|kind| !matches!(kind, Kind::Identifier | Kind::Comma)) == Some(Kind::CloseParen)
            }
            _ => false,
        };
        ends_parameters && ahead.next() == Some(Kind::Arrow)
    }

    /// Reads `name ->` or `(name) ->`.
    fn lambda_parameter(&mut self) -> Result<Name> {
        let is_parenthesized = self.eat(Kind::OpenParen);
        let parameter = self.name("the lambda's parameter")?;
        if is_parenthesized && !self.eat(Kind::CloseParen) {
            return Err(error(self.span(), "a lambda has exactly one parameter"));
        }
        self.advance();
        Ok(parameter)
    }
}

const NO_TERNARY: &str = "there is no `a ? b : c`; write `a?then(b, c)`";

fn takes_function(built_in: &BuiltIn) -> bool {
    matches!(built_in.required, [(_, Type::Function)])
}

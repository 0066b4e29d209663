//! `${…}`. As in compiled code, some built-ins write their result without holding it first.

use super::Lowering;
use super::builtins::Use;
use super::expressions::bare;
use crate::code::{Block, Expr, Kind, Manner, Print, Statement};
use crate::run::writer;
use ftl_formats::SimplePattern;
use ftl_runtime::value::Escaping;
use ftl_syntax::ast::{self, ExprKind, Span};

impl Lowering {
    pub(super) fn add_interpolation(&mut self, expression: &ast::Expr, statements: &mut Vec<Statement>) {
        let expression = bare(expression);
        if let Some(Use { name: "then", target, arguments: [if_true, if_false], .. }) = Use::of(expression) {
            let branch = (self.condition(target), self.printed(if_true));
            return statements.push(Statement::If(Box::new([branch]), self.printed(if_false)));
        }
        let (escaping, (value, manner, span)) =
            match Use::of(expression).and_then(|used| self.escaped_by(used)) {
                Some((target, escaping)) => (escaping, (self.expression(target), Manner::Plain, target.span)),
                None => (self.escaping(), self.manner_of(expression)),
            };
        let before = match statements.pop_if(|last| matches!(last, Statement::Text(_))) {
            Some(Statement::Text(text)) => text,
            _ => Box::default(),
        };
        statements.push(Statement::Print(Box::new(Print {
            before,
            after: Box::default(),
            value,
            manner,
            escaping,
            span,
        })));
    }

    /// The operand of `?html` or its kin, and the escaping that does their work unless the place escapes
    /// too. As in FreeMarker, markup that is in the format already then passes unchanged.
    fn escaped_by<'t>(&self, used: Use<'t>) -> Option<(&'t ast::Expr, Escaping)> {
        let format = used.built_in.escapes_for().filter(|_| !self.written_escaping().auto)?;
        Some((bare(used.target), Escaping::new(format.bits(), true)))
    }

    /// A block that prints an expression.
    fn printed(&mut self, expression: &ast::Expr) -> Block {
        let mut statements = Vec::new();
        let ((), is_deep) = self.deeper(|this| this.add_interpolation(expression, &mut statements));
        if is_deep {
            Box::new([Statement::Deep(statements.into(), expression.span)])
        } else {
            statements.into()
        }
    }

    /// The value to print, how to print it, and the place of an error in that.
    fn manner_of(&mut self, expression: &ast::Expr) -> (Expr, Manner, Span) {
        if let ExprKind::Default { target, default } = &expression.kind {
            let (value, default) =
                (self.guarded(target), default.as_ref().map(|default| self.printed(default)));
            return (value, Manner::Or(default.unwrap_or_default()), target.span);
        }
        let Some(used) = Use::of(expression) else {
            return (self.expression(expression), Manner::Plain, expression.span);
        };
        let (manner, span) = match (used.name, used.arguments) {
            ("c", []) => (Manner::Computer, used.span),
            ("no_esc", []) => (Manner::Trusted, used.span),
            ("join", [_] | [_, _] | [_, _, _]) => {
                (Manner::Joined(self.expressions(used.arguments)), used.span)
            }
            ("string", [format]) => (self.formatting(format), format.span),
            _ => {
                let write = writer(used.name).filter(|_| used.is_called || used.built_in.required.is_empty());
                return (
                    self.expression(expression),
                    write.map_or(Manner::Plain, Manner::Written),
                    used.span,
                );
            }
        };
        (self.expression(used.target), manner, span)
    }

    fn formatting(&mut self, format: &ast::Expr) -> Manner {
        let format = self.expression(format);
        let simple =
            if let Kind::String(pattern) = &format.kind { SimplePattern::parse(pattern) } else { None };
        let cache = self.format_cache(&format).map(Box::new);
        Manner::Formatted(format, simple, cache)
    }
}

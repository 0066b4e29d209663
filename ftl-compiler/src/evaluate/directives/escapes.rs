//! `${…?html}` and its kin, which `<#escape>` puts around every interpolation of an older template.
//!
//! The operand is printed through the escaper as auto-escaping would print it, so no string is built.
//! As in FreeMarker, markup that is in the format already passes unchanged.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::Use;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::Val;
use crate::ir::Style;
use ftl_syntax::ast::{Escaping, Expr, ExprKind, Span};

impl<'t> Evaluator<'_, 't> {
    /// The escaping that does the work of this built-in, unless the place escapes too.
    pub(super) fn escaping_of(&self, used: Use<'t>) -> Option<Escaping> {
        let format = used.built_in.escapes_for()?;
        (!self.env.escaping.auto && !used.is_called).then_some(Escaping { format, auto: true })
    }

    pub(super) fn print_escaped(&mut self, expression: &'t Expr, escaping: Escaping) {
        let expression = bare(expression);
        match (Use::of(expression), &expression.kind) {
            (Some(used), _) => match (used.name(), used.arguments) {
                ("if_exists", []) => self.print_escaped_default(used.target, None, escaping),
                ("then", [if_true, if_false]) => {
                    let condition = self.condition(used.target);
                    self.either(
                        &condition,
                        |this| this.print_escaped(if_true, escaping),
                        |this| this.print_escaped(if_false, escaping),
                    );
                }
                _ if self.print_made_text(used, escaping) => {}
                _ => self.print_escaped_whole(expression, escaping),
            },
            (_, ExprKind::Default { target, default }) => {
                self.print_escaped_default(target, default.as_deref(), escaping)
            }
            _ => self.print_escaped_whole(expression, escaping),
        }
    }

    fn print_escaped_default(&mut self, target: &'t Expr, default: Option<&'t Expr>, escaping: Escaping) {
        let guard = self.guard(target);
        let excuse = self.excuse_while_missing(&guard.val);
        let print_target = |this: &mut Self, val: Val| {
            excuse(this);
            this.print_escaped_value(&val, target.span, escaping);
            Val::boolean(true)
        };
        self.match_present(guard, print_target, |this| {
            default.iter().for_each(|default| this.print_escaped(default, escaping));
            Val::boolean(true)
        });
    }

    fn print_escaped_whole(&mut self, expression: &'t Expr, escaping: Escaping) {
        let val = self.required(expression);
        self.print_escaped_value(&val, expression.span, escaping);
    }

    fn print_escaped_value(&mut self, val: &Val, span: Span, escaping: Escaping) {
        self.need_printable(val, span);
        for term in self.printable_terms(val).unwrap_or_else(|| vec![val.clone()]) {
            self.print_under(escaping, Style::Plain, &[&term], span);
        }
    }
}

//! `${…}`. Where it can, it writes the parts of a value one by one and never holds the whole.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::Use;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{FIRST, Kinds, Named, Print, Statement, Style};
use crate::load::Problem;
use ftl_syntax::ast::{Arithmetic, Expr, ExprKind, Span};
use std::rc::Rc;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn interpolation(&mut self, expression: &'t Expr) {
        let expression = bare(expression);
        let span = expression.span;
        if let Some(used) = Use::of(expression) {
            return self.print_built_in(used);
        }
        match &expression.kind {
            ExprKind::Member { target, name }
                if Use::of(target).is_some_and(|used| used.name() == "string" && !used.is_called) =>
            {
                let Some(used) = Use::of(target) else { return };
                let val = self.required(used.target);
                self.print_formatted(&val, used.target.span, &Val::string(name.text.as_str()), name.span);
            }
            ExprKind::Interpolated(parts) => {
                let terms = self.interpolated_terms(parts);
                self.print_sum(terms, span);
            }
            ExprKind::Arithmetic { first, rest }
                if rest.iter().all(|(operator, _)| *operator == Arithmetic::Add) =>
            {
                let operands = [&**first].into_iter().chain(rest.iter().map(|(_, operand)| operand));
                let terms = operands.map(|operand| (self.term(operand), operand.span)).collect();
                self.print_sum(terms, span);
            }
            ExprKind::Default { target, default } => self.print_default(target, default.as_deref()),
            _ => {
                let val = self.required(expression);
                self.print(&val, span);
            }
        }
    }

    /// `${target!default}`
    fn print_default(&mut self, target: &'t Expr, default: Option<&'t Expr>) {
        let guard = self.guard(target);
        let is_always_there = self.types.not(guard.val.can_be_missing());
        // What cannot be printed is no mistake for as long as it is missing.
        let excuse = |this: &mut Self| {
            if !this.is_strict() {
                this.assume(Consequence::only_if(is_always_there));
            }
        };
        let fallback = match default.map(|default| &default.kind) {
            None => Some(""),
            Some(ExprKind::String(text)) if !self.needs_escaping(text) => Some(text.as_str()),
            _ => None,
        };
        if let Some(fallback) = fallback.filter(|_| guard.val.optional.is_some() && !guard.val.is_missing()) {
            return self.if_present(&guard, |this, val| {
                excuse(this);
                this.need_printable(val, target.span);
                this.push_print(Style::Plain, &[val], Some(fallback.into()), target.span);
            });
        }
        let print_target = |this: &mut Self, val: Val| {
            excuse(this);
            this.print(&val, target.span);
            Val::boolean(true)
        };
        self.match_present(guard, print_target, |this| {
            default.iter().for_each(|default| this.interpolation(default));
            Val::boolean(true)
        });
    }

    fn print_built_in(&mut self, used: Use<'t>) {
        let Use { target, span, .. } = used;
        match (used.name(), used.arguments) {
            ("c", []) => {
                let val = self.computer_operand(target);
                self.print_as(Style::Computer, &[&val], span);
            }
            ("then", [if_true, if_false]) => {
                let condition = self.condition(target);
                self.either(
                    &condition,
                    |this| this.interpolation(if_true),
                    |this| this.interpolation(if_false),
                );
            }
            ("join", [_, ..]) if used.arguments.len() <= 3 => self.print_joined(used),
            ("string", [format]) => {
                let (val, pattern) = (self.required(target), self.evaluate_as(format, Self::string_of));
                self.print_formatted(&val, target.span, &pattern, format.span);
            }
            ("no_esc", []) => {
                let val = self.markup_operand(target);
                self.print_as(Style::Trusted, &[&val], span);
            }
            _ if used.built_in.has_writer && !used.is_function() => {
                if self.refused(used).is_none() {
                    let vals = self.runtime_operands(used);
                    self.print_as(Style::Written(used.built_in), &vals.iter().collect::<Vec<_>>(), span);
                }
            }
            _ => {
                let val = self.required(used.whole);
                self.print(&val, span);
            }
        }
    }

    /// `${val?string(format)}`
    fn print_formatted(&mut self, val: &Val, val_span: Span, format: &Val, span: Span) {
        self.need_format(val, val_span, format, span);
        self.print_as(Style::Formatted, &[val, format], span);
    }

    fn print_sum(&mut self, terms: Vec<(Val, Span)>, span: Span) {
        if self.starts_with_text(&terms) && self.escapes_alike(terms.iter().map(|(term, _)| term)) {
            return terms.iter().for_each(|(term, span)| self.print(term, *span));
        }
        let sum = self.sum(terms, span);
        self.print(&sum, span);
    }

    pub(crate) fn need_printable(&mut self, val: &Val, span: Span) {
        let kinds = self.textual() | Kinds::MARKUP;
        let holds = self.types.meets(val.ty, kinds);
        self.check(holds, [Named::Type(val.ty), Named::Nothing], |this| {
            let help = "print a boolean with `?c` or `?then(\"yes\", \"no\")`, a sequence with `?join(\", \")`, and a struct by one of its members";
            Problem::new(span, format!("cannot print `{}`, which is {FIRST}", this.env.quote(span))).advice(help)
        });
        self.need_known(val, span);
    }

    pub(crate) fn print(&mut self, val: &Val, span: Span) {
        self.need_printable(val, span);
        self.print_checked(val, span);
    }

    fn print_checked(&mut self, val: &Val, span: Span) {
        if let Some(text) = val.as_literal().filter(|text| !self.needs_escaping(text)) {
            self.text(text);
        } else if let Some(terms) = self.printable_terms(val) {
            terms.iter().for_each(|term| self.print_checked(term, span));
        } else {
            self.print_as(Style::Plain, &[val], span);
        }
    }

    fn needs_escaping(&self, text: &str) -> bool {
        self.env.escaping.auto && text.contains(['<', '>', '&', '"', '\'', '\\', '{', '}'])
    }

    /// Prints the first value, with the others as the arguments of the style.
    pub(crate) fn print_as(&mut self, style: Style, vals: &[&Val], span: Span) {
        self.push_print(style, vals, None, span);
    }

    fn push_print(&mut self, style: Style, vals: &[&Val], fallback: Option<Rc<str>>, span: Span) {
        let (operands, site, escaping) =
            (self.operands(vals.iter().copied()), self.site(span), self.env.escaping);
        let (before, after) = Default::default();
        self.code.push(Statement::Print(Print { style, operands, fallback, escaping, site, before, after }));
    }
}

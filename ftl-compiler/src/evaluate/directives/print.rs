//! `${…}`. Where it can, it writes the parts of a value one by one and never holds the whole.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::Use;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{FIRST, Kinds, Named, Print, Statement, Style};
use crate::load::Problem;
use ftl_syntax::ast::{Arithmetic, Escaping, Expr, ExprKind, Span};
use std::rc::Rc;

impl<'r, 't> Evaluator<'r, 't> {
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
                self.print_formatted(
                    self.env.escaping,
                    (&val, used.target.span),
                    &Val::string(name.text.as_str()),
                    name.span,
                );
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
        let excuse = self.excuse_while_missing(&guard.val);
        let fallback = match default.map(|default| &default.kind) {
            None => Some(""),
            Some(ExprKind::String(text)) if !self.needs_escaping(text) => Some(text.as_str()),
            _ => None,
        };
        if let Some(fallback) = fallback.filter(|_| guard.val.optional.is_some() && !guard.val.is_missing()) {
            return self.if_present(&guard, |this, val| {
                excuse(this);
                this.need_printable(val, target.span);
                this.push_print(this.env.escaping, Style::Plain, &[val], Some(fallback.into()), target.span);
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

    /// What cannot be printed is no mistake for as long as it is missing.
    pub(super) fn excuse_while_missing(&mut self, val: &Val) -> impl Fn(&mut Self) + Copy + use<'t, 'r> {
        let is_always_there = self.types.not(val.can_be_missing());
        move |this| {
            if !this.is_strict() {
                this.assume(Consequence::only_if(is_always_there));
            }
        }
    }

    fn print_built_in(&mut self, used: Use<'t>) {
        let Use { target, span, .. } = used;
        if let Some(escaping) = self.escaping_of(used) {
            return self.print_escaped(target, escaping);
        }
        match (used.name(), used.arguments) {
            ("if_exists", []) => self.print_default(target, None),
            ("esc", []) => {
                let val = self.markup_operand(target);
                self.print_under(
                    Escaping { auto: self.env.escaping.format.is_markup(), ..self.env.escaping },
                    Style::Plain,
                    &[&val],
                    span,
                );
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
            ("no_esc", []) => {
                let val = self.markup_operand(target);
                self.print_as(Style::Trusted, &[&val], span);
            }
            _ if self.print_made_text(used, self.env.escaping) => {}
            _ => {
                let val = self.required(used.whole);
                self.print(&val, span);
            }
        }
    }

    /// Prints a built-in that writes its text as it makes it, and tells whether this is one.
    pub(super) fn print_made_text(&mut self, used: Use<'t>, escaping: Escaping) -> bool {
        let Use { target, span, .. } = used;
        match (used.name(), used.arguments) {
            ("c", []) => {
                let val = self.computer_operand(target);
                self.print_under(escaping, Style::Computer, &[&val], span);
            }
            ("string", [format]) => {
                let (val, pattern) = (self.required(target), self.evaluate_as(format, Self::string_of));
                self.print_formatted(escaping, (&val, target.span), &pattern, format.span);
            }
            _ if used.built_in.has_writer && !used.is_function() => {
                if self.refused(used).is_none() {
                    let vals = self.runtime_operands(used);
                    let changed = vals[0].as_literal().and_then(|text| in_other_case(used.name(), text));
                    if let Some(text) = changed.filter(|text| Print::leaves_alone(escaping, text)) {
                        self.text(&text);
                        return true;
                    }
                    self.print_under(
                        escaping,
                        Style::Written(used.built_in),
                        &vals.iter().collect::<Vec<_>>(),
                        span,
                    );
                }
            }
            _ => return false,
        }
        true
    }

    /// `${val?string(format)}`
    fn print_formatted(
        &mut self,
        escaping: Escaping,
        (val, val_span): (&Val, Span),
        format: &Val,
        span: Span,
    ) {
        self.need_format(val, val_span, format, span);
        self.print_under(escaping, Style::Formatted, &[val, format], span);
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
        !Print::leaves_alone(self.env.escaping, text)
    }

    /// Prints the first value, with the others as the arguments of the style.
    pub(crate) fn print_as(&mut self, style: Style, vals: &[&Val], span: Span) {
        self.print_under(self.env.escaping, style, vals, span);
    }

    /// As `print_as`, with an escaping other than that of the place.
    pub(super) fn print_under(&mut self, escaping: Escaping, style: Style, vals: &[&Val], span: Span) {
        self.push_print(escaping, style, vals, None, span);
    }

    fn push_print(
        &mut self,
        escaping: Escaping,
        style: Style,
        vals: &[&Val],
        fallback: Option<Rc<str>>,
        span: Span,
    ) {
        let (operands, site) = (self.operands(vals.iter().copied()), self.site(span));
        let (before, after) = Default::default();
        self.code.push(Statement::Print(Print { style, operands, fallback, escaping, site, before, after }));
    }
}

/// What a built-in makes of a constant, if that is the same in every locale. Turkish has two kinds of `i`.
fn in_other_case(built_in: &str, text: &str) -> Option<String> {
    match built_in {
        "lower_case" if text.is_ascii() && !text.contains('I') => Some(text.to_ascii_lowercase()),
        "upper_case" if text.is_ascii() && !text.contains('i') => Some(text.to_ascii_uppercase()),
        _ => None,
    }
}

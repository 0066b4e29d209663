//! `${…}`. Where it can, it writes the parts of a value one by one and never holds the whole.

use super::builtins::Use;
use super::checks::{FIRST, Named};
use super::expressions::bare;
use super::val::Consequence;
use super::{Pass, Val};
use crate::infer::Kinds;
use crate::load::Problem;
use ftl_syntax::ast::{Arithmetic, Expr, ExprKind, Span};

impl<'t> Pass<'_, 't> {
    /// `${expression}`, after some text.
    pub(super) fn interpolation(&mut self, before: &str, expression: &'t Expr) {
        let expression = bare(expression);
        let span = expression.span;
        if let ExprKind::Member { target, name } = &expression.kind
            && let Some(used) = Use::of(target).filter(|used| used.name() == "string" && !used.is_called)
        {
            self.text(before);
            let val = self.required(used.target);
            return self.print_formatted(&val, used.target.span, &Val::string(name.text.as_str()), name.span);
        } else if matches!(expression.kind, ExprKind::Variable(_) | ExprKind::Member { .. }) {
            return self.print_path(before, expression);
        } else if let Some(used) = Use::of(expression) {
            return self.print_built_in(before, used);
        }
        self.text(before);
        match &expression.kind {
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
            ExprKind::Default { target, default } => {
                let guard = self.guard(target);
                let is_always_there = self.types().not(guard.val.can_be_missing());
                let print_target = |pass: &mut Self, val: Val| {
                    // What cannot be printed is no mistake for as long as it is missing.
                    if !pass.is_strict() {
                        pass.assume(Consequence { possible: is_always_there, present: Vec::new() });
                    }
                    pass.printed(|pass| pass.print(&val, target.span))
                };
                self.match_present(guard, print_target, |pass| {
                    pass.printed(|pass| default.iter().for_each(|default| pass.interpolation("", default)))
                });
            }
            _ => {
                let val = self.required(expression);
                self.print(&val, span);
            }
        }
    }

    fn print_path(&mut self, before: &str, path: &'t Expr) {
        let (val, call) = self.unfetched(path);
        let Some(call) = call else {
            let val = self.present(val, path.span);
            return self.print_after(before, &val, path.span);
        };
        let val = self.demand(val, path.span, "".into());
        self.need_printable(&val, path.span);
        let (site, settings, escaping, fail) =
            (self.site(path.span, true), self.settings(), self.escaping(), self.fail("e"));
        let start = format!(
            "if let Err(e) = print_member({call}, {site}, {settings}, &mut out, {escaping}, {before:?},"
        );
        self.function.code.print(start, format!(") {{ {fail} }}"));
    }

    /// Prints, where a value is expected but not needed.
    fn printed(&mut self, print: impl FnOnce(&mut Self)) -> Val {
        print(self);
        Val::boolean(true)
    }

    fn print_built_in(&mut self, before: &str, used: Use<'t>) {
        let Use { target, span, .. } = used;
        let (function, val) = match (used.name(), used.arguments) {
            ("c", []) => {
                let val = self.computer_operand(target);
                return self.print_between("print_computer_between", before, &val, span);
            }
            ("then", [if_true, if_false]) => {
                self.text(before);
                let condition = self.condition(target);
                return self.either(
                    &condition,
                    |pass| pass.interpolation("", if_true),
                    |pass| pass.interpolation("", if_false),
                );
            }
            ("join", [_, ..]) if used.arguments.len() <= 3 => {
                self.text(before);
                return self.print_joined(used);
            }
            ("string", [format]) => {
                self.text(before);
                let (val, format) = (self.required(target), self.evaluate_as(format, Self::string_of));
                return self.print_formatted(&val, target.span, &format, used.arguments[0].span);
            }
            ("no_esc", []) => ("print_trusted", self.markup_operand(target)),
            ("upper_case", []) => ("print_cased::<true>", self.text_operand(target)),
            ("lower_case", []) => ("print_cased::<false>", self.text_operand(target)),
            _ => {
                self.text(before);
                let val = self.required(used.whole);
                return self.print(&val, span);
            }
        };
        self.text(before);
        self.print_by(function, &val, "", span);
    }

    fn text_operand(&mut self, target: &'t Expr) -> Val {
        let (val, kinds) = (self.required(target), self.textual());
        self.need(&val, kinds, target.span);
        val
    }

    fn print_sum(&mut self, terms: Vec<(Val, Span)>, span: Span) {
        if self.starts_with_text(&terms) && self.escapes_alike(terms.iter().map(|(term, _)| term)) {
            return terms.iter().for_each(|(term, span)| self.print(term, *span));
        }
        let sum = self.sum(terms, span);
        self.print(&sum, span);
    }

    pub(super) fn need_printable(&mut self, val: &Val, span: Span) {
        let kinds = self.textual() | Kinds::MARKUP;
        let holds = self.types().meets(val.ty, kinds);
        self.check(holds, [Named::Type(val.ty), Named::Nothing], |pass| {
            let text = pass.quote(span);
            let help = "print a boolean with `?c` or `?then(\"yes\", \"no\")`, a sequence with `?join(\", \")`, and a struct by one of its members";
            Problem::new(span, format!("cannot print `{text}`, which is {FIRST}")).advice(help)
        });
        self.need_known(val, span);
    }

    pub(super) fn print(&mut self, val: &Val, span: Span) {
        self.print_after("", val, span);
    }

    fn print_after(&mut self, before: &str, val: &Val, span: Span) {
        self.need_printable(val, span);
        self.write_after(before, val, span);
    }

    /// Prints a value that has been checked.
    fn write_after(&mut self, before: &str, val: &Val, span: Span) {
        let needs_escaping =
            |text: &str| self.env.escaping.auto && text.contains(['<', '>', '&', '"', '\'', '\\', '{', '}']);
        if let Some(text) = val.as_string().filter(|text| !needs_escaping(text)) {
            self.text(before);
            self.text(text);
        } else if let Some(terms) = self.printable_terms(val) {
            self.text(before);
            terms.iter().for_each(|term| self.write_after("", term, span));
        } else {
            self.print_between("print_between", before, val, span);
        }
    }

    /// Prints a value by a function that also takes the text before and after it.
    fn print_between(&mut self, function: &str, before: &str, val: &Val, span: Span) {
        let (code, settings, escaping, fail) =
            (self.code(val), self.settings(), self.escaping(), self.fail_at(span));
        let start =
            format!("if let Err(e) = {function}(&{code}, {settings}, &mut out, {escaping}, {before:?},");
        self.function.code.print(start, format!(") {{ {fail} }}"));
    }

    /// Prints a value by a function that takes `rest` as its last arguments.
    pub(super) fn print_by(&mut self, function: &str, val: &Val, rest: &str, span: Span) {
        let code = format!(
            "{function}(&{}, {}, &mut out, {}{rest})",
            self.code(val),
            self.settings(),
            self.escaping()
        );
        self.run(&code, span);
    }
}

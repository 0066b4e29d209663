//! The built-ins that turn values into text, markup or dates.

use super::Use;
use crate::evaluate::Evaluator;
use crate::evaluate::mistakes::UNNAMED;
use crate::evaluate::value::Val;
use crate::ir::{DateKind, Flag, Kinds, Op, Ty};
use crate::load::Problem;
use ftl_formats::{check_date_format, check_number_format};
use ftl_syntax::ast::{Expr, Span};

/// Whether a name or string after this expression is a format, as in `?string.short`.
pub(crate) fn takes_named_format(target: &Expr) -> bool {
    Use::of(target)
        .is_some_and(|used| !used.is_called && matches!(used.name(), "string" | "date" | "time" | "datetime"))
}

impl<'t> Evaluator<'_, 't> {
    pub(super) fn format_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let Use { target, span, .. } = used;
        let mut convert = |kinds: Kinds, op: Op, ty: Ty| {
            let val = self.of_kinds(target, kinds);
            if op == Op::Stringify && val.as_string().is_some() {
                val
            } else {
                self.fallible(ty, op, &[&val], span)
            }
        };
        Some(match (used.name(), used.arguments) {
            ("string", []) => convert(Kinds::PLAIN, Op::Stringify, Ty::STR),
            ("long", _) => convert(Kinds::NUMBER | Kinds::DATE, Op::Long, Ty::INT),
            ("number", _) => convert(Kinds::TEXT | Kinds::NUMBER, Op::ParsedNumber, Ty::NUMBER),
            ("markup_string", _) => convert(Kinds::MARKUP, Op::MarkupString, Ty::STR),
            ("c", _) => {
                let val = self.required(target);
                self.computer(&val, target.span)
            }
            ("string", [if_true, if_false]) => {
                let condition = self.condition(target);
                let [if_true, if_false] =
                    [if_true, if_false].map(|word| self.evaluate_as(word, Self::text_of));
                self.choose(&condition, |_| if_true, |_| if_false)
            }
            ("string" | "date" | "time" | "datetime", arguments) => {
                let val = self.required(target);
                let format =
                    arguments.first().map(|format| (self.evaluate_as(format, Self::string_of), format.span));
                self.with_format(used, &val, format.as_ref().map(|(format, span)| (format, *span)))
            }
            ("esc" | "no_esc", _) => {
                let (val, ty) = (self.markup_operand(target), self.types.value(Kinds::MARKUP));
                let op = Op::MarkedUp { escaping: self.env.escaping, is_trusted: used.name() == "no_esc" };
                self.fallible(ty, op, &[&val], span)
            }
            ("absolute_template_name", base) => {
                let name = self.evaluate_as(target, Self::text_of);
                let base = base.first().map(|base| self.evaluate_as(base, Self::string_of));
                self.absolute_template_name(&name, base.as_ref())
            }
            _ => return None,
        })
    }

    pub(crate) fn markup_operand(&mut self, target: &'t Expr) -> Val {
        let kinds = self.textual() | Kinds::MARKUP;
        self.of_kinds(target, kinds)
    }

    pub(crate) fn computer_operand(&mut self, target: &'t Expr) -> Val {
        self.of_kinds(target, Kinds::TEXT | Kinds::NUMBER | Kinds::BOOLEAN)
    }

    /// `val?c`
    pub(crate) fn computer(&mut self, val: &Val, span: Span) -> Val {
        self.need(val, Kinds::TEXT | Kinds::NUMBER | Kinds::BOOLEAN, span);
        match (val.as_boolean(), val.as_integer()) {
            (Some(flag), _) => Val::string(flag.to_string()),
            (_, Some(number)) => Val::string(number.to_string()),
            _ => self.fallible(Ty::STR, Op::Computer, &[val], span),
        }
    }

    /// `target.format` or `target[format]`, if it means that.
    pub(crate) fn named_format(&mut self, target: &'t Expr, format: &Val, span: Span) -> Option<Val> {
        let used = Use::of(target).filter(|_| takes_named_format(target))?;
        if self.types.meets(format.ty, Kinds::TEXT) == Flag::NO {
            return None;
        }
        Some(self.refused(used).unwrap_or_else(|| {
            let (val, format) = (self.required(used.target), self.string_of(format, span));
            self.with_format(used, &val, Some((&format, span)))
        }))
    }

    fn with_format(&mut self, used: Use<'t>, val: &Val, format: Option<(&Val, Span)>) -> Val {
        let kind = match (used.name(), format) {
            ("string", Some((format, format_span))) => {
                self.need_format(val, used.target.span, format, format_span);
                return self.fallible(Ty::STR, Op::Formatted, &[val, format], format_span);
            }
            ("date", _) => DateKind::Date,
            ("time", _) => DateKind::Time,
            _ => DateKind::DateTime,
        };
        self.need(val, Kinds::TEXT | Kinds::NUMBER | Kinds::DATE, used.target.span);
        let Some((format, span)) = format else {
            self.notes.write(|notes| notes.hints.push((val.ty, Kinds::DATE)));
            return self.fallible(Ty::DATE, Op::Dated(kind), &[val], used.span);
        };
        if let Some(Err(message)) = format.as_string().map(|pattern| check_date_format(pattern)) {
            self.mistake(Problem::new(span, message));
        }
        self.fallible(Ty::DATE, Op::Dated(kind), &[val, format], used.span)
    }

    /// Demands what `val?string(format)` needs.
    pub(crate) fn need_format(&mut self, val: &Val, val_span: Span, format: &Val, span: Span) {
        self.need(val, Kinds::NUMBER | Kinds::DATE, val_span);
        let Some(pattern) = format.as_string() else { return };
        self.notes.format(val, pattern);
        let known = self.types.known(val.ty);
        let verdicts =
            [(Kinds::NUMBER, check_number_format(pattern)), (Kinds::DATE, check_date_format(pattern))];
        let is_hopeless = verdicts.iter().all(|(_, verdict)| verdict.is_err());
        for (kinds, message) in
            verdicts.into_iter().filter_map(|(kinds, verdict)| Some((kinds, verdict.err()?)))
        {
            let meets = self.types.meets(val.ty, kinds);
            let applies =
                if is_hopeless && kinds == Kinds::NUMBER { meets } else { self.types.and(known, meets) };
            // Nothing that cannot exist is at fault, and only that has every kind.
            let exists = self.types.meets(val.ty, Kinds::CALLABLE);
            let is_absent = self.types.and(known, exists);
            let holds = self.types.implies(applies, is_absent);
            self.check(holds, UNNAMED, |_| Problem::new(span, message));
        }
    }
}

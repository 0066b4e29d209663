//! The built-ins that turn values into text, markup or dates.

use super::builtins::Use;
use super::checks::Named;
use super::{Pass, Val};
use crate::infer::{Flag, Kinds, Ty};
use crate::load::Problem;
use ftl_formats::{SimplePattern, check_date_format, check_number_format};
use ftl_syntax::ast::{Expr, Span};

impl<'t> Pass<'_, 't> {
    pub(super) fn format_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let Use { target, span, .. } = used;
        Some(match (used.name(), used.arguments) {
            ("c", _) => {
                let val = self.required(target);
                self.computer(&val, target.span)
            }
            ("string", []) => {
                let val = self.required(target);
                self.need(&val, Kinds::PLAIN, target.span);
                if val.as_string().is_some() {
                    val
                } else {
                    self.call_on_value("stringify", &val, "", Ty::STR, span)
                }
            }
            ("string", [if_true, if_false]) => {
                let condition = self.condition(target);
                let (if_true, if_false) =
                    (self.evaluate_as(if_true, Self::text_of), self.evaluate_as(if_false, Self::text_of));
                self.choose(&condition, |_| if_true, |_| if_false)
            }
            ("string" | "date" | "time" | "datetime", arguments) => {
                let val = self.required(target);
                let format =
                    arguments.first().map(|format| (self.evaluate_as(format, Self::string_of), format.span));
                self.with_format(used, &val, format.as_ref().map(|(format, span)| (format, *span)))
            }
            ("long", _) => {
                let val = self.required(target);
                self.need(&val, Kinds::NUMBER | Kinds::DATE, target.span);
                self.call_on_value("long_number", &val, "", Ty::INT, span)
            }
            ("number", _) => {
                let val = self.required(target);
                self.need(&val, Kinds::TEXT | Kinds::NUMBER, target.span);
                self.call_on_value("parsed_number", &val, "", Ty::NUMBER, span)
            }
            ("esc" | "no_esc", _) => {
                let (val, ty) = (self.markup_operand(target), self.types().value(Kinds::MARKUP));
                let rest = format!(", {}, {}", self.escaping(), used.name() == "no_esc");
                self.call_on_value("marked_up", &val, &rest, ty, span)
            }
            ("markup_string", _) => {
                let val = self.required(target);
                self.need(&val, Kinds::MARKUP, target.span);
                self.call_on_value("markup_string", &val, "", Ty::STR, span)
            }
            ("absolute_template_name", base) => {
                let name = self.evaluate_as(target, Self::text_of);
                let base = base.first().map(|base| self.evaluate_as(base, Self::string_of));
                self.absolute_template_name(&name, base.as_ref())
            }
            _ => return None,
        })
    }

    fn call_on_value(&mut self, function: &str, val: &Val, rest: &str, ty: Ty, span: Span) -> Val {
        let code = format!("{function}(&{}, {}{rest})", self.value(val), self.settings());
        self.fallible(ty, &code, span)
    }

    pub(super) fn markup_operand(&mut self, target: &'t Expr) -> Val {
        let (val, kinds) = (self.required(target), self.textual() | Kinds::MARKUP);
        self.need(&val, kinds, target.span);
        val
    }

    pub(super) fn computer_operand(&mut self, target: &'t Expr) -> Val {
        let val = self.required(target);
        self.need(&val, Kinds::TEXT | Kinds::NUMBER | Kinds::BOOLEAN, target.span);
        val
    }

    /// `val?c`
    pub(super) fn computer(&mut self, val: &Val, span: Span) -> Val {
        self.need(val, Kinds::TEXT | Kinds::NUMBER | Kinds::BOOLEAN, span);
        match (val.as_boolean(), val.as_integer()) {
            (Some(flag), _) => Val::string(flag.to_string()),
            (_, Some(number)) => Val::string(number.to_string()),
            _ => self.call_on_value("computer", val, "", Ty::STR, span),
        }
    }

    /// Whether a name or string after this expression is a format, as in `?string.short`.
    pub(super) fn takes_named_format(target: &Expr) -> bool {
        Use::of(target).is_some_and(|used| {
            !used.is_called && matches!(used.name(), "string" | "date" | "time" | "datetime")
        })
    }

    /// `target.format` or `target[format]`, if it means that.
    pub(super) fn named_format(&mut self, target: &'t Expr, format: &Val, span: Span) -> Option<Val> {
        let used = Use::of(target).filter(|_| Self::takes_named_format(target))?;
        if self.types().meets(format.ty, Kinds::TEXT) == Flag::NO {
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
                let cache = self.checked_format(val, used.target.span, format, format_span);
                let cache = cache.map_or("None".to_owned(), |cache| format!("Some({cache})"));
                let rest = format!(", &{}, {cache}", self.code(format));
                return self.call_on_value("formatted", val, &rest, Ty::STR, format_span);
            }
            ("date", _) => "Date",
            ("time", _) => "Time",
            _ => "DateTime",
        };
        self.need(val, Kinds::TEXT | Kinds::NUMBER | Kinds::DATE, used.target.span);
        self.note(|notes| notes.hints.extend(format.is_none().then_some((val.ty, Kinds::DATE))));
        let arguments = match format {
            Some((format, span)) => match format.as_string() {
                Some(pattern) => {
                    check_date_format(pattern).err().map(|message| self.mistake(Problem::new(span, message)));
                    format!(
                        "Some({pattern:?}), Some({})",
                        self.cache("FormatCache", &format!("{kind} {pattern}"))
                    )
                }
                None => format!("Some(&{}), None", self.code(format)),
            },
            None => "None, None".to_owned(),
        };
        self.call_on_value("dated", val, &format!(", DateKind::{kind}, {arguments}"), Ty::DATE, used.span)
    }

    /// Checks `val?string(format)`. For a literal format, gives the cache of its parsed form.
    fn checked_format(&mut self, val: &Val, val_span: Span, format: &Val, span: Span) -> Option<String> {
        self.need(val, Kinds::NUMBER | Kinds::DATE, val_span);
        let pattern = format.as_string()?;
        self.note_format(val, pattern);
        let known = self.types().known(val.ty);
        let verdicts =
            [(Kinds::NUMBER, check_number_format(pattern)), (Kinds::DATE, check_date_format(pattern))];
        let is_hopeless = verdicts.iter().all(|(_, verdict)| verdict.is_err());
        for (kinds, message) in
            verdicts.into_iter().filter_map(|(kinds, verdict)| Some((kinds, verdict.err()?)))
        {
            let meets = self.types().meets(val.ty, kinds);
            let applies =
                if is_hopeless && kinds == Kinds::NUMBER { meets } else { self.types().and(known, meets) };
            // Nothing that cannot exist is at fault, and only that has every kind.
            let exists = self.types().meets(val.ty, Kinds::CALLABLE);
            let is_absent = self.types().and(known, exists);
            let holds = self.types().implies(applies, is_absent);
            self.check(holds, [Named::Nothing; 2], |_| Problem::new(span, message));
        }
        Some(self.cache("FormatCache", pattern))
    }

    /// `${val?string(format)}`
    pub(super) fn print_formatted(&mut self, val: &Val, val_span: Span, format: &Val, span: Span) {
        let cache = self.checked_format(val, val_span, format, span);
        let cache = cache.map_or("None".to_owned(), |cache| format!("Some({cache})"));
        let simple = format.as_string().and_then(|pattern| SimplePattern::parse(pattern));
        let rest = format!(", (&{}, {simple:?}, {cache})", self.code(format));
        self.print_by("print_formatted", val, &rest, span);
    }
}

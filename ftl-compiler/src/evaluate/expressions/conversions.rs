//! A value as the type that an operation takes.

use crate::evaluate::Evaluator;
use crate::evaluate::state::Switch;
use crate::evaluate::value::Val;
use crate::ir::{Kinds, Op, Ty};
use ftl_syntax::ast::{Expr, Span};

impl<'t> Evaluator<'_, 't> {
    fn coerced(&mut self, val: &Val, (ty, op, kinds): (Ty, Op, Kinds), span: Span) -> Val {
        if val.ty == ty {
            return val.clone();
        }
        self.need(val, kinds, span);
        Val { ends: val.ends.clone(), is_advisory: val.is_advisory, ..self.fallible(ty, op, &[val], span) }
    }

    pub(crate) fn number_of(&mut self, val: &Val, span: Span) -> Val {
        if val.ty == Ty::INT {
            return self.pure(Ty::NUMBER, Op::IntegerAsNumber, &[val]);
        }
        self.coerced(val, (Ty::NUMBER, Op::Number, Kinds::NUMBER), span)
    }

    pub(crate) fn integer_of(&mut self, val: &Val, span: Span) -> Val {
        self.coerced(val, (Ty::INT, Op::Integer, Kinds::NUMBER), span)
    }

    pub(crate) fn date_of(&mut self, val: &Val, span: Span) -> Val {
        self.coerced(val, (Ty::DATE, Op::Date, Kinds::DATE), span)
    }

    pub(crate) fn boolean_of(&mut self, val: &Val, span: Span) -> Val {
        self.need_with(val, Kinds::BOOLEAN, span, |this| {
            let advice =
                "only a boolean is a condition; test the value with `??`, `?has_content` or a comparison";
            Some(
                ftl_syntax::cut_comparison_help(&this.env.source.file.text, span)
                    .unwrap_or(advice.to_owned()),
            )
        });
        self.coerced(val, (Ty::BOOL, Op::Boolean, Kinds::BOOLEAN), span)
    }

    /// A string, as a literal or as text.
    pub(crate) fn string_of(&mut self, val: &Val, span: Span) -> Val {
        if val.ty == Ty::LITERAL {
            val.clone()
        } else {
            self.coerced(val, (Ty::STR, Op::String, Kinds::TEXT), span)
        }
    }

    /// What `${…}` would print before escaping, as a literal or as text.
    pub(crate) fn text_of(&mut self, val: &Val, span: Span) -> Val {
        let kinds = self.textual();
        if val.ty == Ty::LITERAL { val.clone() } else { self.coerced(val, (Ty::STR, Op::Text, kinds), span) }
    }

    /// The types that become text. A boolean does only where the program says how.
    pub(crate) fn textual(&mut self) -> Kinds {
        if self.facts.is(Switch::FormatsBooleans) {
            Kinds::PLAIN
        } else {
            Kinds::TEXT | Kinds::NUMBER | Kinds::DATE
        }
    }

    /// Evaluates an expression, and converts it by one of the functions above.
    pub(crate) fn evaluate_as(
        &mut self,
        expression: &'t Expr,
        convert: fn(&mut Self, &Val, Span) -> Val,
    ) -> Val {
        let val = self.required(expression);
        convert(self, &val, expression.span)
    }

    /// Evaluates an expression that must have one of these types.
    pub(crate) fn of_kinds(&mut self, expression: &'t Expr, kinds: Kinds) -> Val {
        let val = self.required(expression);
        self.need(&val, kinds, expression.span);
        val
    }
}

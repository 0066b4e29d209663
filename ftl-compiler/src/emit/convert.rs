//! A [`Val`] as Rust code of the type that an operation takes.

use super::val::Form;
use super::{Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Shape, Switch, Ty};
use ftl_syntax::ast::{Expr, Span};

impl<'t> Pass<'_, 't> {
    pub(super) fn constant(&mut self, constant: Constant) -> Val {
        let kinds = match constant {
            Constant::Missing => return Val::missing(),
            Constant::Boolean(flag) => return Val::boolean(flag),
            Constant::Integer(number) => return Val::integer(number),
            Constant::String(text) => return Val::string(text),
            Constant::Empty => Kinds::EMPTY,
            Constant::Namespace(_) => Kinds::HASH,
            Constant::Definition(_) | Constant::Pass | Constant::Transform(_) => Kinds::CALLABLE,
        };
        Val::of(self.types().value(kinds), Form::Constant(constant))
    }

    /// An expression to borrow. Asking for a macro's or a namespace's makes it exist at run time.
    pub(super) fn code(&mut self, val: &Val) -> String {
        match &val.form {
            Form::Code(code) => code.to_string(),
            Form::Concatenation(text) => text.whole(),
            Form::Constant(Constant::Missing) => "None::<Absent>".to_owned(),
            Form::Constant(Constant::Empty) => "Value::Empty".to_owned(),
            Form::Constant(Constant::Boolean(flag)) => flag.to_string(),
            Form::Constant(Constant::Integer(number)) => format!("({number}i64)"),
            Form::Constant(Constant::String(text)) => format!("{text:?}"),
            Form::Constant(Constant::Definition(callee)) => {
                format!("Value::Callable(Callable::Definition(&{}))", self.definition_static(*callee))
            }
            Form::Constant(Constant::Namespace(namespace)) => {
                self.facts().set(Switch::Exposes(*namespace));
                format!("{}.namespace({namespace})", self.context())
            }
            Form::Constant(Constant::Pass) => "Value::Callable(Callable::Pass)".to_owned(),
            Form::Constant(Constant::Transform(name)) => {
                format!("Value::Callable(Callable::Transform({name:?}))")
            }
        }
    }

    /// An expression to move.
    pub(super) fn owned(&mut self, val: &Val) -> String {
        let code = self.code(val);
        let is_copied = [Ty::BOOL, Ty::INT, Ty::LITERAL, Ty::DATE, Ty::RANGE].contains(&val.ty);
        if is_copied || val.constant().is_some() { code } else { format!("Clone::clone(&{code})") }
    }

    /// A value that is not missing, as a type that holds its own.
    pub(super) fn converted(&mut self, val: &Val, to: Ty) -> String {
        if val.ty == to || (self.types().is_value(val.ty) && self.types().is_value(to)) {
            return self.owned(val);
        }
        match *self.program.types.shape(to) {
            _ if val.ty == Ty::ABSENT => format!("match {} {{}}", self.code(val)),
            Shape::Value(_) => format!("Operand::value(&{})", self.code(val)),
            Shape::Join(left, right) => {
                let (side, ty) =
                    if self.types().holds(left, val.ty) { ("left", left) } else { ("right", right) };
                format!("Join::{side}({}, {})", self.accessor(to), self.converted(val, ty))
            }
            _ => format!("{}.adopt(&{})", self.witness(to), self.code(val)),
        }
    }

    /// Any value as an `Option` of a type that holds its own.
    pub(super) fn converted_option(&mut self, val: &Val, to: Ty) -> String {
        if val.is_missing() {
            format!("{}.none()", self.witness(to))
        } else if val.optional.is_none() {
            format!("Some({})", self.converted(val, to))
        } else if val.ty == to {
            self.owned(val)
        } else {
            let inner = self.converted(&Val::new(val.ty, "(*v)"), to);
            format!(
                "match &{} {{ Some(v) => Some({inner}), None => {}.none() }}",
                self.code(val),
                self.witness(to)
            )
        }
    }

    /// A `Value` to borrow.
    pub(super) fn value(&mut self, val: &Val) -> String {
        if self.types().is_value(val.ty) {
            self.code(val)
        } else {
            format!("Operand::value(&{})", self.code(val))
        }
    }

    /// An `Option<Value>` to move.
    pub(super) fn optional_value(&mut self, val: &Val) -> String {
        match val.optional {
            Some(_) => format!("optional_value(&{})", self.code(val)),
            None => format!("Some(Operand::value(&{}))", self.code(val)),
        }
    }

    /// `[Option<Value>; N]`
    pub(super) fn optional_values(&mut self, vals: &[Val]) -> String {
        format!("[{}]", vals.iter().map(|val| self.optional_value(val)).collect::<Vec<_>>().join(", "))
    }

    /// Evaluates a dynamic value of these types.
    pub(super) fn bind_value(&mut self, kinds: Kinds, code: &str) -> Val {
        let ty = self.types().value(kinds);
        self.bind(ty, code)
    }

    /// A sequence of the items in a `Vec<Option<T>>`.
    pub(super) fn list_of(&mut self, item: Ty, gaps: Flag, items: &str) -> Val {
        let ty = self.types().list(item, gaps);
        let make = self.list_maker(ty);
        self.bind(ty, &format!("{make}({items})"))
    }

    pub(super) fn list_maker(&mut self, ty: Ty) -> String {
        if self.types().is_value(ty) { "Value::list".to_owned() } else { format!("{}.of", self.witness(ty)) }
    }

    fn coerced(&mut self, val: &Val, (ty, function, kinds): (Ty, &str, Kinds), span: Span) -> Val {
        if val.ty == ty {
            return val.clone();
        }
        self.need(val, kinds, span);
        let code = format!("{function}(&{}, {})", self.code(val), self.settings());
        Val { ends: val.ends.clone(), ..self.fallible(ty, &code, span) }
    }

    pub(super) fn number_of(&mut self, val: &Val, span: Span) -> Val {
        if val.ty == Ty::INT {
            return Val::new(Ty::NUMBER, format!("Number::int({})", self.code(val)));
        }
        self.coerced(val, (Ty::NUMBER, "number", Kinds::NUMBER), span)
    }

    pub(super) fn integer_of(&mut self, val: &Val, span: Span) -> Val {
        self.coerced(val, (Ty::INT, "integer", Kinds::NUMBER), span)
    }

    pub(super) fn date_of(&mut self, val: &Val, span: Span) -> Val {
        self.coerced(val, (Ty::DATE, "instant", Kinds::DATE), span)
    }

    pub(super) fn boolean_of(&mut self, val: &Val, span: Span) -> Val {
        self.need_with(val, Kinds::BOOLEAN, span, |pass| {
            let advice =
                "only a boolean is a condition; test the value with `??`, `?has_content` or a comparison";
            Some(
                ftl_syntax::cut_comparison_help(&pass.env.source.file.text, span)
                    .unwrap_or(advice.to_owned()),
            )
        });
        self.coerced(val, (Ty::BOOL, "boolean", Kinds::BOOLEAN), span)
    }

    /// A string, as a literal or a `Str`.
    pub(super) fn string_of(&mut self, val: &Val, span: Span) -> Val {
        if val.ty == Ty::LITERAL {
            val.clone()
        } else {
            self.coerced(val, (Ty::STR, "string", Kinds::TEXT), span)
        }
    }

    /// What `${…}` would print before escaping, as a literal or a `Str`.
    pub(super) fn text_of(&mut self, val: &Val, span: Span) -> Val {
        let kinds = self.textual();
        if val.ty == Ty::LITERAL { val.clone() } else { self.coerced(val, (Ty::STR, "text", kinds), span) }
    }

    /// A `&Str` for a result of `string_of` or `text_of`.
    pub(super) fn str_reference(&mut self, val: &Val) -> String {
        if val.ty == Ty::LITERAL {
            format!("&Str::Borrowed({})", self.code(val))
        } else {
            format!("&{}", self.code(val))
        }
    }

    /// The types that become text. A boolean does only where the program says how.
    pub(super) fn textual(&mut self) -> Kinds {
        if self.facts().is(Switch::FormatsBooleans) {
            Kinds::PLAIN
        } else {
            Kinds::TEXT | Kinds::NUMBER | Kinds::DATE
        }
    }

    /// Evaluates an expression, and converts it by one of the functions above.
    pub(super) fn evaluate_as(
        &mut self,
        expression: &'t Expr,
        convert: fn(&mut Self, &Val, Span) -> Val,
    ) -> Val {
        let val = self.required(expression);
        convert(self, &val, expression.span)
    }
}

//! Expressions, and reading their values as one type.

use super::{At, Evaluated, Fault, Frame, Machine, Outcome, count_bytes};
use crate::code::{Compared, Expr, Formatted, Index, Kind, Member, Numeric, RangeOf};
use ftl_runtime::program::Depth;
use ftl_runtime::typed::{self, Operand};
use ftl_runtime::value::{Range, Relation, Types, Value};
use ftl_runtime::{Date, Number, Result, Settings, Str};
use ftl_syntax::ast::{Arithmetic, Comparison, Span};

macro_rules! conversions {
    ($($name:ident -> $output:ty, $convert:path;)*) => {$(
        #[cfg_attr(not(feature = "dates"), allow(dead_code, reason = "only built-ins take a date"))]
        pub(super) fn $name(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Outcome<$output> {
            self.lend(frame, expr, |this, value| $convert(value, &this.settings).at(expr.span))
        }
    )*};
}

impl<'a> Machine<'a> {
    conversions! {
        text -> Str<'a>, typed::text;
        string -> Str<'a>, typed::string;
        number -> Number, typed::number;
        integer -> i64, typed::integer;
        date -> Date, typed::instant;
    }

    /// The value of an expression, which may be missing.
    pub(super) fn evaluate(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Evaluated<'a> {
        match &expr.kind {
            Kind::Local(_, binding) => self.local(frame, *binding, expr.span),
            Kind::Variable(symbol) => self.variable(frame, *symbol, expr.span),
            Kind::Member(member) => self.member(frame, member),
            Kind::Index(index) => self.index(frame, index),
            Kind::Formatted(formatted) => self.formatted(frame, formatted),
            Kind::Call(invocation) => self.invoke(frame, invocation),
            Kind::BuiltIn(used) => (used.operation)(self, frame, used),
            Kind::Arithmetic(first, rest) => self.arithmetic(frame, first, rest),
            Kind::Default(target, default) => self.default(frame, target, default.as_deref()),
            Kind::Lenient(operand) => self.lenient(frame, operand),
            Kind::Boolean(_) | Kind::Integer(_) | Kind::Decimal(..) | Kind::String(_) | Kind::Slot(_) => {
                self.leaf(frame, expr)
            }
            Kind::Exists(_) | Kind::Not(_) | Kind::Compare(_) | Kind::Logic(..) => self.truth(frame, expr),
            _ => self.evaluate_rare(frame, expr),
        }
    }

    #[inline(never)]
    fn evaluate_rare(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Evaluated<'a> {
        match &expr.kind {
            Kind::Global(name, with_globals) => self.global(name, *with_globals, expr.span),
            Kind::Special(special) => self.special(frame, *special, expr.span),
            Kind::Sequence(items) => self.sequence(frame, items),
            Kind::Hash(entries) => self.hash(frame, entries),
            Kind::Numeric(numeric) => self.numeric(frame, numeric),
            Kind::OptionalTemplate(arguments, scope) => {
                self.optional_template(frame, arguments, *scope, expr.span)
            }
            Kind::Pipeline(_) => self.held(frame, expr),
            Kind::Count(pipeline, limit) => self.count(frame, pipeline, *limit),
            Kind::Sign(is_negative, operand) => self.sign(frame, *is_negative, operand),
            Kind::Range(range) => self.range(frame, range),
            Kind::Deep(inner) => self.deep(frame, inner),
            _ => self.leaf(frame, expr),
        }
    }

    #[inline]
    fn leaf(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Evaluated<'a> {
        Ok(Some(match &expr.kind {
            Kind::Boolean(flag) => Value::Boolean(*flag),
            Kind::Integer(number) => Value::from(*number),
            Kind::Decimal(mantissa, scale) => Value::Number(Number::decimal(*mantissa, (*scale).into())),
            Kind::LongNumber(digits) => Value::Number(Number::parse(digits).at(expr.span)?),
            Kind::String(text) => Value::from(&**text),
            Kind::Slot(slot) => return Ok(self.slot(frame, *slot).clone()),
            Kind::Mistake(message, span) => return Err(Fault::invalid(message, *span)),
            _ => return Ok(None),
        }))
    }

    /// The value of an expression that must not be missing.
    #[inline]
    pub(super) fn required(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Outcome<Value<'a>> {
        match self.evaluate(frame, expr) {
            Ok(Some(value)) => Ok(value),
            Ok(None) => Err(Fault::Missing(expr.span)),
            Err(fault) => Err(fault),
        }
    }

    /// What stands before a `.` or a `[`, as the template's `ns_prefixes` read it.
    pub(super) fn owner(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Outcome<Value<'a>> {
        let value = self.required(frame, expr)?;
        Ok(frame.unit.prefixes().map(|prefixes| value.prefixed(prefixes)).unwrap_or(value))
    }

    pub(super) fn condition(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Outcome<bool> {
        match &expr.kind {
            Kind::Compare(compared) => self.compare(frame, compared),
            Kind::Logic(deciding, operands) => self.logic(frame, *deciding, operands),
            Kind::Not(operand) => self.condition(frame, operand).map(|flag| !flag),
            Kind::Exists(operand) => self.evaluate(frame, operand).map(|value| value.is_some()),
            _ => self.lend(frame, expr, |this, value| typed::boolean(value, &this.settings).at(expr.span)),
        }
    }

    #[inline(never)]
    fn truth(&mut self, frame: &Frame<'_, 'a>, expr: &'a Expr) -> Evaluated<'a> {
        Ok(Some(Value::Boolean(self.condition(frame, expr)?)))
    }

    #[inline(never)]
    fn logic(&mut self, frame: &Frame<'_, 'a>, deciding: bool, operands: &'a [Expr]) -> Outcome<bool> {
        for operand in operands {
            if self.condition(frame, operand)? == deciding {
                return Ok(deciding);
            }
        }
        Ok(!deciding)
    }

    #[inline(never)]
    fn compare(&mut self, frame: &Frame<'_, 'a>, compared: &'a Compared) -> Outcome<bool> {
        let Compared { left, operator, right, span } = compared;
        let (left, right) = (self.required(frame, left)?, self.required(frame, right)?);
        let is_equality = matches!(operator, Comparison::Equal | Comparison::NotEqual);
        let relation = if is_equality { Relation::Equality } else { Relation::Order };
        let order = typed::compare(&left, &right, &self.settings, relation).at(*span)?;
        Ok(match operator {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        })
    }

    /// Whether a case of `<#switch>` or `?switch` is the one for this value.
    pub(super) fn is_case(
        &mut self,
        frame: &Frame<'_, 'a>,
        value: &Value<'a>,
        case: &'a Expr,
    ) -> Outcome<bool> {
        let other = self.required(frame, case)?;
        Ok(typed::compare(value, &other, &self.settings, Relation::Equality).at(case.span)?.is_eq())
    }

    #[inline]
    fn member(&mut self, frame: &Frame<'_, 'a>, Member { target, name, span }: &'a Member) -> Evaluated<'a> {
        match self.peek(frame, target) {
            Some(owner) if frame.unit.file.prefixes.is_empty() => owner.member(name).at(*span),
            _ => self.owner(frame, target)?.member(name).at(*span),
        }
    }

    #[inline(never)]
    fn index(&mut self, frame: &Frame<'_, 'a>, index: &'a Index) -> Evaluated<'a> {
        if matches!(index.target.kind, Kind::Pipeline(_)) {
            return self.index_lazily(frame, index);
        }
        let (owner, key) = (self.owner(frame, &index.target)?, self.required(frame, &index.key)?);
        count_bytes(owner.as_str().map_or(0, str::len)).at(index.span)?;
        owner.keyed(&self.settings, &key).at(index.span)
    }

    #[inline(never)]
    fn formatted(&mut self, frame: &Frame<'_, 'a>, formatted: &'a Formatted) -> Evaluated<'a> {
        let (value, format) =
            (self.required(frame, &formatted.target)?, self.required(frame, &formatted.format)?);
        with_format(formatted, &value, &format, &self.settings)
    }

    #[inline(never)]
    fn default(
        &mut self,
        frame: &Frame<'_, 'a>,
        target: &'a Expr,
        default: Option<&'a Expr>,
    ) -> Evaluated<'a> {
        match (self.evaluate(frame, target), default) {
            (Ok(None), Some(default)) => self.evaluate(frame, default),
            (Ok(None), None) => Ok(Some(Value::Empty)),
            (outcome, _) => outcome,
        }
    }

    /// The value of an expression of which any part may be missing.
    pub(super) fn lenient(&mut self, frame: &Frame<'_, 'a>, operand: &'a Expr) -> Evaluated<'a> {
        match self.evaluate(frame, operand) {
            Err(fault) if fault.is_missing() => Ok(None),
            outcome => outcome,
        }
    }

    fn deep(&mut self, frame: &Frame<'_, 'a>, inner: &'a Expr) -> Evaluated<'a> {
        let _depth = Depth::enter(&self.settings).at(inner.span)?;
        self.evaluate(frame, inner)
    }

    #[inline(never)]
    fn arithmetic(
        &mut self,
        frame: &Frame<'_, 'a>,
        first: &'a Expr,
        rest: &'a [(Arithmetic, Expr)],
    ) -> Evaluated<'a> {
        let mut total = self.required(frame, first)?;
        for (operator, term) in rest {
            let right = self.required(frame, term)?;
            self.combine((&mut total, first.span), *operator, (&right, term.span))?;
        }
        Ok(Some(total))
    }

    /// `left += right` and its kin.
    #[inline]
    pub(super) fn combine(
        &self,
        (left, left_span): (&mut Value<'a>, Span),
        operator: Arithmetic,
        (right, right_span): (&Value<'a>, Span),
    ) -> Outcome<()> {
        if operator == Arithmetic::Add {
            count_bytes(right.as_str().map_or(0, str::len)).at(right_span)?;
            return left.append(&self.settings, right).at(right_span);
        }
        let number = left.number(&self.settings).at(left_span)?;
        let other = right.number(&self.settings).at(right_span)?;
        *left = Value::Number(calculate(&number, operator, &other, &self.settings).at(left_span)?);
        Ok(())
    }

    fn sign(&mut self, frame: &Frame<'_, 'a>, is_negative: bool, operand: &'a Expr) -> Evaluated<'a> {
        let number = self.number(frame, operand)?;
        Ok(Some(Value::Number(if is_negative { number.negate() } else { number })))
    }

    fn range(&mut self, frame: &Frame<'_, 'a>, RangeOf { start, end, span }: &'a RangeOf) -> Evaluated<'a> {
        let start = self.integer(frame, start)?;
        let range = match end {
            Some((end, make)) => make(start, self.integer(frame, end)?),
            None => Range::unbounded(start),
        };
        Ok(Some(Value::Range(range.at(*span)?)))
    }

    fn sequence(&mut self, frame: &Frame<'_, 'a>, items: &'a [Expr]) -> Evaluated<'a> {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            values.push(Some(self.required(frame, item)?));
        }
        Ok(Some(Value::list(values)))
    }

    fn hash(&mut self, frame: &Frame<'_, 'a>, entries: &'a [(Expr, Expr)]) -> Evaluated<'a> {
        let mut values = Vec::with_capacity(entries.len());
        for (key, value) in entries {
            values.push((self.text(frame, key)?, Some(self.required(frame, value)?)));
        }
        Ok(Some(Value::hash(values)))
    }

    fn numeric(&mut self, frame: &Frame<'_, 'a>, numeric: &'a Numeric) -> Evaluated<'a> {
        let Numeric { value, min_fraction, max_fraction } = numeric;
        let number = self.number(frame, value)?;
        let text = typed::fractional(&number, &self.settings, *min_fraction, *max_fraction);
        Ok(Some(Value::String(text.at(value.span)?)))
    }
}

#[inline]
pub(super) fn calculate(
    left: &Number,
    operator: Arithmetic,
    right: &Number,
    settings: &Settings,
) -> Result<Number> {
    match operator {
        Arithmetic::Add => left.add(right, settings),
        Arithmetic::Subtract => left.subtract(right, settings),
        Arithmetic::Multiply => left.multiply(right, settings),
        Arithmetic::Divide => left.divide(right, settings),
        Arithmetic::Remainder => left.remainder(right, settings),
    }
}

fn with_format<'a>(
    used: &Formatted,
    value: &Value<'a>,
    format: &Value<'a>,
    settings: &Settings,
) -> Evaluated<'a> {
    let Formatted { reads, brackets, cache, span, .. } = used;
    if let Some(whole) = brackets.filter(|_| !format.is(Types::STRING)) {
        let plain = match reads {
            Some(kind) => typed::dated(value, settings, *kind, None, None).map(Value::Date),
            None => typed::stringify(value, settings).map(Value::String),
        };
        return plain.at(*span)?.keyed(settings, format).at(whole);
    }
    let format = format.string(settings).at(used.format.span)?;
    Ok(Some(match reads {
        Some(kind) => {
            Value::Date(typed::dated(value, settings, *kind, Some(&format), cache.as_ref()).at(*span)?)
        }
        None => {
            Value::String(typed::formatted(value, settings, &format, cache.as_ref()).at(used.format.span)?)
        }
    }))
}

//! Expressions, but for built-ins.

use super::Lowering;
use super::builtins::Use;
use crate::code::{
    Argument, Compared, Expr, Index, Invocation, Kind, MakeRange, Member, Numeric, Pipeline, RangeOf,
    Special, Stage,
};
use ftl_runtime::value::Range;
use ftl_syntax::ast::{self, Arithmetic, Comparison, ExprKind, RangeEnd, Span};

/// The release of FreeMarker whose language this is.
const VERSION: &str = "2.3.35";

impl Lowering {
    pub(super) fn expression(&mut self, expression: &ast::Expr) -> Expr {
        self.part(expression, Self::kind)
    }

    /// Lowers an expression by `lower`, which is given it without its parentheses.
    pub(super) fn part(&mut self, expression: &ast::Expr, lower: fn(&mut Self, &ast::Expr) -> Kind) -> Expr {
        self.count_part();
        let (kind, is_deep) = self.deeper(|this| lower(this, bare(expression)));
        let lowered = Expr { kind, span: expression.span };
        if is_deep { checked(lowered) } else { lowered }
    }

    pub(super) fn boxed(&mut self, expression: &ast::Expr) -> Box<Expr> {
        Box::new(self.expression(expression))
    }

    pub(super) fn expressions(&mut self, expressions: &[ast::Expr]) -> Box<[Expr]> {
        self.each_by(expressions, Self::expression)
    }

    fn each_by(
        &mut self,
        expressions: &[ast::Expr],
        lower: fn(&mut Self, &ast::Expr) -> Expr,
    ) -> Box<[Expr]> {
        // A loop, as a chain of iterators takes much more of the stack in a debug build.
        let mut lowered = Vec::with_capacity(expressions.len());
        for expression in expressions {
            lowered.push(lower(self, expression));
        }
        lowered.into()
    }

    /// An expression of which only the truth counts.
    pub(super) fn condition(&mut self, expression: &ast::Expr) -> Expr {
        self.part(expression, |this, bare| match Use::of(bare) {
            Some(used @ Use { name: "matches", is_called: true, .. }) => {
                this.applied(used, "matches_entirely")
            }
            _ => this.kind(bare),
        })
    }

    /// The operand of `!`, `??` or one of their kin. In parentheses, any part of it may be missing.
    pub(super) fn guarded(&mut self, operand: &ast::Expr) -> Expr {
        match operand.kind {
            ExprKind::Parenthesized(_) => {
                Expr { kind: Kind::Lenient(self.boxed(operand)), span: operand.span }
            }
            _ => self.expression(operand),
        }
    }

    fn kind(&mut self, expression: &ast::Expr) -> Kind {
        let span = expression.span;
        match &expression.kind {
            ExprKind::Boolean(flag) => Kind::Boolean(*flag),
            ExprKind::Number(digits) => number(digits),
            ExprKind::String(text) => Kind::String(text.as_str().into()),
            ExprKind::Interpolated(parts) => self.interpolated(parts, span),
            ExprKind::Numeric { value, min_fraction, max_fraction } => {
                self.numeric(value, *min_fraction, *max_fraction)
            }
            ExprKind::Sequence(items) => Kind::Sequence(self.expressions(items)),
            ExprKind::Hash(entries) => self.hash(entries),
            ExprKind::Variable(name) => self.variable(name),
            ExprKind::Special(name) => self.special(name, span),
            ExprKind::Member { target, name } => self.member(target, &name.text, name.span),
            ExprKind::Index { target, key } => self.index(target, key, span),
            ExprKind::Call { callee, arguments } => self.invocation(callee, arguments, span),
            ExprKind::BuiltIn { .. } => self.built_in(expression),
            ExprKind::Lambda { .. } => mistake("a lambda can only be given to `?filter` and its kin", span),
            ExprKind::Default { target, default } => self.default(target, default.as_deref()),
            ExprKind::Exists(target) => Kind::Exists(Box::new(self.guarded(target))),
            ExprKind::Parenthesized(inner) => self.kind(inner),
            ExprKind::Not(operand) => Kind::Not(Box::new(self.condition(operand))),
            ExprKind::Sign { negative, operand } => Kind::Sign(*negative, self.boxed(operand)),
            ExprKind::Arithmetic { first, rest } => self.arithmetic(first, rest),
            ExprKind::Range { start, end } => self.range(start, end, span),
            ExprKind::Compare { left, operator, right } => self.comparison(left, *operator, right, span),
            ExprKind::And(operands) => Kind::Logic(false, self.each_by(operands, Self::condition)),
            ExprKind::Or(operands) => Kind::Logic(true, self.each_by(operands, Self::condition)),
        }
    }

    fn interpolated(&mut self, parts: &[ast::Expr], span: Span) -> Kind {
        let terms = self.expressions(parts).into_iter().map(|term| (Arithmetic::Add, term));
        Kind::Arithmetic(Box::new(Expr { kind: Kind::String(Box::default()), span }), terms.collect())
    }

    fn numeric(&mut self, value: &ast::Expr, min_fraction: u8, max_fraction: u8) -> Kind {
        Kind::Numeric(Box::new(Numeric { value: self.expression(value), min_fraction, max_fraction }))
    }

    fn hash(&mut self, entries: &[(ast::Expr, ast::Expr)]) -> Kind {
        let mut lowered = Vec::with_capacity(entries.len());
        for (key, value) in entries {
            lowered.push((self.expression(key), self.expression(value)));
        }
        Kind::Hash(lowered.into())
    }

    fn default(&mut self, target: &ast::Expr, default: Option<&ast::Expr>) -> Kind {
        Kind::Default(Box::new(self.guarded(target)), default.map(|default| self.boxed(default)))
    }

    fn arithmetic(&mut self, first: &ast::Expr, rest: &[(Arithmetic, ast::Expr)]) -> Kind {
        let (first, mut terms) = (self.boxed(first), Vec::with_capacity(rest.len()));
        for (operator, term) in rest {
            terms.push((*operator, self.expression(term)));
        }
        Kind::Arithmetic(first, terms.into())
    }

    fn range(&mut self, start: &ast::Expr, end: &RangeEnd, span: Span) -> Kind {
        let end: Option<(_, MakeRange)> = match end {
            RangeEnd::Inclusive(end) => Some((end, Range::inclusive)),
            RangeEnd::Exclusive(end) => Some((end, Range::exclusive)),
            RangeEnd::Length(length) => Some((length, Range::limited)),
            RangeEnd::Unbounded => None,
        };
        let (start, end) = (self.expression(start), end.map(|(end, make)| (self.expression(end), make)));
        Kind::Range(Box::new(RangeOf { start, end, span }))
    }

    fn comparison(&mut self, left: &ast::Expr, operator: Comparison, right: &ast::Expr, span: Span) -> Kind {
        let (mut left, right) = (self.expression(left), self.expression(right));
        if let (Kind::Count(_, limit), Kind::Integer(bound)) = (&mut left.kind, &right.kind) {
            let is_strictly_below = matches!(operator, Comparison::Less | Comparison::GreaterOrEqual);
            *limit = bound.saturating_add(i64::from(!is_strictly_below));
        }
        Kind::Compare(Box::new(Compared { left, operator, right, span }))
    }

    fn member(&mut self, target: &ast::Expr, name: &str, span: Span) -> Kind {
        if let Some(used) = Use::awaiting_format(target) {
            return self.formatted(used, Expr { kind: Kind::String(name.into()), span }, None);
        }
        match bare(target).kind {
            ExprKind::Special("vars") => self.variable(name),
            ExprKind::Special("globals") => Kind::Global(name.into(), true),
            ExprKind::Special("data_model") => Kind::Global(name.into(), false),
            _ => Kind::Member(Box::new(Member { target: self.expression(target), name: name.into(), span })),
        }
    }

    fn index(&mut self, target: &ast::Expr, key: &ast::Expr, span: Span) -> Kind {
        if let ExprKind::String(name) = &bare(key).kind {
            return self.member(target, name, key.span);
        }
        let key = self.expression(key);
        match Use::awaiting_format(target) {
            Some(used) => self.formatted(used, key, Some(span)),
            None => Kind::Index(Box::new(Index { target: self.expression(target), key, span })),
        }
    }

    fn invocation(&mut self, callee: &ast::Expr, arguments: &[ast::Expr], span: Span) -> Kind {
        self.calls += 1;
        let is_named = match &bare(callee).kind {
            ExprKind::Special("get_optional_template") if matches!(arguments.len(), 1 | 2) => {
                return Kind::OptionalTemplate(self.expressions(arguments), self.exposed_scope());
            }
            ExprKind::Special("get_optional_template") => {
                return mistake("`.get_optional_template` takes a name, and perhaps a hash of options", span);
            }
            kind => matches!(kind, ExprKind::Variable(_) | ExprKind::Member { .. }),
        };
        let callee = self.expression(callee);
        let arguments = self.expressions(arguments).into_iter().map(|value| Argument { name: None, value });
        Kind::Call(Box::new(Invocation { callee, is_named, arguments: arguments.collect() }))
    }

    fn special(&mut self, name: &str, span: Span) -> Kind {
        Kind::Special(match name {
            "auto_esc" => return Kind::Boolean(self.written_escaping().auto),
            "output_format" => return Kind::String(self.written_escaping().format.to_string().into()),
            "version" | "incompatible_improvements" => return Kind::String(VERSION.into()),
            "args" => return self.locals.args.map_or_else(|| mistake("this is no macro", span), Kind::Slot),
            "caller_template_name" => Special::CallerTemplateName,
            "current_template_name" => Special::CurrentTemplateName,
            "data_model" => Special::DataModel,
            "error" => Special::Error,
            "globals" => Special::Globals,
            "lang" => Special::Lang,
            "locale" | "locale_object" => Special::Locale,
            "locals" => Special::Locals,
            "main" => Special::Main,
            "main_template_name" => Special::MainTemplateName,
            "namespace" => Special::Namespace,
            "node" | "current_node" => Special::Node,
            "now" if cfg!(feature = "dates") => Special::Now,
            "now" => return mistake("`.now` needs the feature `dates`", span),
            "output_encoding" => Special::OutputEncoding,
            "pass" => Special::Pass,
            "template_name" => Special::TemplateName,
            "time_zone" => Special::TimeZone,
            "url_escaping_charset" => Special::UrlEscapingCharset,
            "vars" => Special::Vars(self.exposed_scope()),
            _ => return mistake(&format!("`.{name}` must be called where it is named"), span),
        })
    }
}

pub(super) fn mistake(message: &str, span: Span) -> Kind {
    Kind::Mistake(message.into(), span)
}

/// Has the stack checked before an expression runs, or before its parts do if what holds it looks
/// at its kind.
fn checked(Expr { kind, span }: Expr) -> Expr {
    let kind = match kind {
        Kind::Integer(_) | Kind::String(_) | Kind::Variable(_) | Kind::Local(..) => kind,
        Kind::Count(pipeline, limit) => Kind::Count(Box::new(checked(*pipeline)), limit),
        Kind::Member(member) => Kind::Member(Box::new(Member { target: deep(member.target), ..*member })),
        Kind::Pipeline(pipeline) => {
            let Pipeline { source, stages, may_be_held } = *pipeline;
            let stages = stages.into_iter().map(|stage| Stage { function: deep(stage.function), ..stage });
            Kind::Pipeline(Box::new(Pipeline { source: deep(source), stages: stages.collect(), may_be_held }))
        }
        kind => return deep(Expr { kind, span }),
    };
    Expr { kind, span }
}

fn deep(expression: Expr) -> Expr {
    Expr { span: expression.span, kind: Kind::Deep(Box::new(expression)) }
}

fn number(digits: &str) -> Kind {
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    match [whole, fraction].concat().parse() {
        Ok(number) if fraction.is_empty() => Kind::Integer(number),
        Ok(mantissa) if fraction.len() <= 18 => Kind::Decimal(mantissa, fraction.len() as u8),
        _ => Kind::LongNumber(digits.into()),
    }
}

/// An expression without the parentheses around it.
pub(super) fn bare(mut expression: &ast::Expr) -> &ast::Expr {
    while let ExprKind::Parenthesized(inner) = &expression.kind {
        expression = inner;
    }
    expression
}

//! Built-ins. Most become an operation and its arguments; those that are lazy have kinds of their own.

use super::expressions::{bare, mistake};
use super::{Lowering, PARTS_PER_STEP};
use crate::FEATURES;
use crate::code::{Action, Applied, Expr, Formatted, Kind, Pipeline, Stage};
use crate::run::operation;
use ftl_runtime::DateKind;
use ftl_runtime::text::SearchCache;
use ftl_runtime::typed::FormatCache;
use ftl_syntax::ast::{self, ExprKind, Span};
use ftl_syntax::builtins::{BuiltIn, Feature, Type};

/// About the memory that a regular expression takes once it is compiled.
const REGEX_BYTES: usize = 64 << 10;
/// About the memory that a letter of a format takes once it is parsed.
const FORMAT_BYTES_PER_LETTER: usize = 48;

/// `target?name(arguments)`
#[derive(Clone, Copy)]
pub(super) struct Use<'t> {
    pub(super) name: &'static str,
    pub(super) built_in: &'static BuiltIn,
    pub(super) target: &'t ast::Expr,
    pub(super) arguments: &'t [ast::Expr],
    pub(super) is_called: bool,
    /// Of the name.
    pub(super) span: Span,
}

impl<'t> Use<'t> {
    pub(super) fn of(whole: &'t ast::Expr) -> Option<Self> {
        let ExprKind::BuiltIn { target, built_in, name_span, arguments } = &bare(whole).kind else {
            return None;
        };
        let (is_called, arguments) = (arguments.is_some(), arguments.as_deref().unwrap_or_default());
        Some(Self { name: built_in.name, built_in, target, arguments, is_called, span: *name_span })
    }

    /// A built-in after which a name or a string is a format, as in `?string.short`.
    pub(super) fn awaiting_format(whole: &'t ast::Expr) -> Option<Self> {
        Self::of(whole).filter(|used| !used.is_called && used.takes_format())
    }

    fn takes_format(&self) -> bool {
        matches!(self.name, "string" | "date" | "time" | "datetime")
    }

    fn is_stage(&self) -> bool {
        matches!(self.name, "filter" | "map" | "take_while" | "drop_while" | "sequence")
    }

    /// Why it cannot be used like this.
    fn refusal(&self) -> Option<String> {
        let Self { name, built_in, .. } = self;
        let feature = match built_in.feature {
            Some(Feature::Dates) if !FEATURES.dates => "dates",
            Some(Feature::Regex) if !FEATURES.regex => "regex",
            Some(Feature::Locales) if !FEATURES.locales => "locales",
            _ => return built_in.arity_problem(self.is_called.then_some(self.arguments.len())),
        };
        Some(format!("`?{name}` needs the feature `{feature}`"))
    }
}

impl Lowering {
    pub(super) fn built_in(&mut self, whole: &ast::Expr) -> Kind {
        let Some(used) = Use::of(whole) else { return mistake("this is no built-in", whole.span) };
        if let Some(function) = used.built_in.as_function().filter(|_| !used.is_called) {
            let (target, text) = (self.expression(used.target), Kind::String(function.into()));
            return self.apply(used, "uncalled", target, Box::new([Expr { kind: text, span: used.span }]));
        }
        match (used.name, used.arguments) {
            _ if used.is_stage() => self.pipeline(used),
            ("size", _) if Use::of(used.target).is_some_and(|inner| inner.is_stage()) => {
                Kind::Count(self.boxed(used.target), i64::MAX)
            }
            ("exists", _) => Kind::Exists(Box::new(self.guarded(used.target))),
            (_, [format]) if used.takes_format() => {
                let format = self.expression(format);
                self.formatted(used, format, None)
            }
            _ if used.built_in.operand == Type::LoopVariable => self.loop_built_in(used),
            _ => self.applied(used, used.name),
        }
    }

    /// A built-in that the operation of this name carries out.
    pub(super) fn applied(&mut self, used: Use<'_>, name: &str) -> Kind {
        if let Some(message) = used.refusal() {
            return mistake(&message, used.span);
        }
        let target = match (used.name, used.arguments) {
            (
                "has_content" | "if_exists" | "default" | "blank_to_null" | "empty_to_null" | "trim_to_null",
                _,
            ) => self.guarded(used.target),
            ("then" | "string", [_, _]) => self.condition(used.target),
            _ => self.expression(used.target),
        };
        let arguments = self.expressions(used.arguments);
        self.apply(used, name, target, arguments)
    }

    #[inline(never)]
    fn apply(&mut self, used: Use<'_>, name: &str, target: Expr, arguments: Box<[Expr]>) -> Kind {
        let Some(operation) = operation(name) else {
            return mistake(&format!("`?{name}` is not available. {}", used.built_in.summary), used.span);
        };
        let BuiltIn { required, .. } = used.built_in;
        let may_be_regex = matches!(required.first(), Some((_, Type::Search)))
            && (used.name == "matches" || arguments.len() > required.len());
        let search = (may_be_regex && matches!(arguments[0].kind, Kind::String(_))).then(SearchCache::new);
        self.weight += search.as_ref().map_or(0, |_| REGEX_BYTES);
        self.calls += usize::from(name == "eval");
        let scope = if name == "eval" { self.exposed_scope() } else { None };
        let (span, escaping) = (used.span, self.escaping());
        Kind::BuiltIn(Box::new(Applied { operation, target, arguments, span, escaping, scope, search }))
    }

    pub(super) fn formatted(&mut self, used: Use<'_>, format: Expr, brackets: Option<Span>) -> Kind {
        if let Some(message) = used.refusal() {
            return mistake(&message, used.span);
        }
        let reads = match used.name {
            "date" => Some(DateKind::Date),
            "time" => Some(DateKind::Time),
            "datetime" => Some(DateKind::DateTime),
            _ => None,
        };
        let (target, cache) = (self.expression(used.target), self.format_cache(&format));
        Kind::Formatted(Box::new(Formatted { target, reads, format, brackets, cache, span: used.span }))
    }

    /// A place to keep a literal format once it is parsed.
    pub(super) fn format_cache(&mut self, format: &Expr) -> Option<FormatCache> {
        let Kind::String(pattern) = &format.kind else { return None };
        self.weight += size_of::<FormatCache>() + pattern.len() * FORMAT_BYTES_PER_LETTER;
        Some(FormatCache::new())
    }

    fn loop_built_in(&mut self, used: Use<'_>) -> Kind {
        let (span, ExprKind::Variable(name)) = (used.target.span, &bare(used.target).kind) else {
            return mistake("this is not the variable of a loop", used.target.span);
        };
        let Some(position) = self.position_of(name) else {
            return mistake(&format!("no running loop has the variable `{name}`"), span);
        };
        match (used.name, used.refusal()) {
            (_, Some(message)) => mistake(&message, used.span),
            ("index", _) => self.slot(position),
            ("has_next", _) => self.slot(position + 1),
            ("is_last", _) => Kind::Not(Box::new(Expr { kind: self.slot(position + 1), span })),
            _ => {
                let (index, arguments) = (self.slot(position), self.expressions(used.arguments));
                self.apply(used, used.name, Expr { kind: index, span }, arguments)
            }
        }
    }

    /// An expression whose items are read. As in compiled code, the keys of a hash fail where it starts.
    pub(super) fn source(&mut self, source: &ast::Expr) -> Expr {
        let mut lowered = self.expression(source);
        if let (Kind::BuiltIn(applied), Some(Use { name: "keys" | "values", .. })) =
            (&mut lowered.kind, Use::of(source))
        {
            applied.span = source.span;
        }
        lowered
    }

    fn pipeline(&mut self, last: Use<'_>) -> Kind {
        let earlier = |used: &Use<'_>| Use::of(used.target).is_some_and(|inner| inner.is_stage());
        let mut chain = vec![last];
        while let Some(&used) = chain.last().filter(|used| earlier(used)) {
            chain.extend(Use::of(used.target));
        }
        let source = self.source(chain[chain.len() - 1].target);
        let (mut stages, mut may_be_held) = (Vec::new(), false);
        for used in chain.iter().rev() {
            match used.arguments.first() {
                Some(function) => stages.push(self.stage(used.name, function)),
                None => may_be_held = true,
            }
        }
        Kind::Pipeline(Box::new(Pipeline { source, stages: stages.into(), may_be_held }))
    }

    fn stage(&mut self, name: &str, argument: &ast::Expr) -> Stage {
        let action = match name {
            "filter" => Action::Filter,
            "map" => Action::Map,
            "take_while" => Action::TakeWhile,
            _ => Action::DropWhile,
        };
        let (span, ExprKind::Lambda { parameter, body }) = (argument.span, &argument.kind) else {
            self.calls += 1;
            let function = self.expression(argument);
            return Stage { action, function, parameter: None, work: 0, span: argument.span };
        };
        let (slot, parts) = (self.new_slots(1), self.parts);
        let function = self.scoped(|this| {
            this.bind(&parameter.text, slot).always_hides = true;
            if action == Action::Map { this.expression(body) } else { this.condition(body) }
        });
        Stage { action, function, parameter: Some(slot), work: (self.parts - parts) / PARTS_PER_STEP, span }
    }
}

//! Built-ins: the way into each family, and those that just call the runtime as their table says.

mod choices;
mod formats;
mod loops;
mod pipelines;
mod searches;
mod sequences;
mod sources;
mod usage;

pub(super) use formats::takes_named_format;
pub(super) use pipelines::{Pipeline, is_pipeline};
pub(super) use sources::{Cursor, Source};
pub(super) use usage::{Use, built_in_hint};

use super::state::{self, ByAddress, Callee};
use super::value::Val;
use super::{Evaluator, MAIN};
use crate::ir::{Constant, Flag, Kinds, Op, Ty};
use crate::load::Problem;
use ftl_formats::{SearchFlags, check_search};
use ftl_syntax::ast::{Expr, Span};
use ftl_syntax::builtins::{BuiltIn, Feature, Type};

impl<'t> Evaluator<'_, 't> {
    pub(super) fn built_in(&mut self, expression: &'t Expr) -> Val {
        let Some(used) = Use::of(expression) else { return Val::missing() };
        if let Some(val) = self.uncalled(used).or_else(|| self.refused(used)) {
            return val;
        }
        let families = [
            Self::guarding_built_in,
            Self::choosing_built_in,
            Self::type_test,
            Self::format_built_in,
            Self::sequence_built_in,
            Self::loop_built_in,
        ];
        families.into_iter().find_map(|family| family(self, used)).unwrap_or_else(|| self.call_runtime(used))
    }

    /// A built-in that still waits for its arguments, as a function that the compiler writes in FTL.
    fn uncalled(&mut self, used: Use<'t>) -> Option<Val> {
        let (name, text) = (used.name(), used.built_in.as_function().filter(|_| !used.is_called)?);
        let file = self.loader.synthetic(&format!("?{name}"), &text);
        let definition = ByAddress(&**file.template.as_ref()?.definitions.first()?);
        let source = state::Source { name: file.path.as_str().into(), file };
        let callee = self.names.callees.intern(Callee { definition, source, namespace: MAIN });
        let (function, operand) = (self.constant(Constant::Definition(callee)), self.required(used.target));
        let operands = self.sequence(vec![operand]);
        Some(self.with_arguments(&function, &operands, false, used.span))
    }

    /// Fails if the built-in cannot be used like this.
    pub(super) fn refused(&mut self, used: Use<'t>) -> Option<Val> {
        let name = used.name();
        if matches!(name, "api" | "new") {
            let problem = Problem::new(used.span, format!("`?{name}` is not available"));
            return Some(self.refuse(problem.advice(used.built_in.summary)));
        }
        let lacking =
            used.built_in.feature.and_then(|feature| self.lacks(feature, &format!("`?{name}`"), used.span));
        lacking.or_else(|| used.arity_problem().map(|problem| self.mistake(problem)))
    }

    /// Fails if a feature is off.
    pub(super) fn lacks(&mut self, feature: Feature, what: &str, span: Span) -> Option<Val> {
        let features = self.request.features;
        let (name, is_on) = match feature {
            Feature::Dates => ("dates", features.dates),
            Feature::Regex => ("regex", features.regex),
            Feature::Locales => ("locales", features.locales),
        };
        (!is_on).then(|| {
            let problem = Problem::new(span, format!("{what} needs the feature `{name}`"));
            self.refuse(
                problem.help(format!("add `features = [\"{name}\"]` to `ftl-template` in Cargo.toml")),
            )
        })
    }

    /// `?matches` where only its truth counts.
    pub(super) fn whole_match(&mut self, expression: &'t Expr) -> Option<Val> {
        let used = Use::of(expression).filter(|used| used.name() == "matches")?;
        let val = self.refused(used).unwrap_or_else(|| {
            let vals = self.runtime_operands(used);
            self.fallible(
                Ty::BOOL,
                Op::MatchesEntirely(used.built_in),
                &vals.iter().collect::<Vec<_>>(),
                used.span,
            )
        });
        Some(self.boolean_of(&val, expression.span))
    }

    fn call_runtime(&mut self, used: Use<'t>) -> Val {
        let ty = match used.built_in.result {
            Type::Text | Type::String | Type::Strings => Ty::STR,
            Type::Number => Ty::NUMBER,
            Type::Integer => Ty::INT,
            Type::Boolean => Ty::BOOL,
            Type::Date => Ty::DATE,
            _ => Ty::VALUE,
        };
        let vals = self.runtime_operands(used);
        let val = self.fallible(ty, Op::BuiltIn(used.built_in), &vals.iter().collect::<Vec<_>>(), used.span);
        if used.built_in.result == Type::Strings {
            let buffer = self.bind(ty, Op::WithoutGaps, &[&val]);
            return self.list_of(ty, Flag::NO, &buffer);
        }
        if used.built_in.may_be_missing { val.maybe(Flag::YES) } else { val }
    }

    /// The operand and the arguments, as the table declares them.
    pub(super) fn runtime_operands(&mut self, used: Use<'t>) -> Vec<Val> {
        let BuiltIn { operand, required, optional, .. } = used.built_in;
        let mut vals = vec![self.parameter(used.target, *operand)];
        let (mut pattern, mut flags) = (None, None);
        let types = required.iter().chain(*optional).map(|(_, ty)| *ty);
        for (argument, ty) in used.arguments.iter().zip(types.clone().chain(types.rev().take(1).cycle())) {
            let val = self.parameter(argument, ty);
            match ty {
                Type::Search => pattern = val.as_string().map(|pattern| (pattern.clone(), argument.span)),
                Type::Flags => flags = val.as_string().cloned(),
                _ => {}
            }
            vals.push(val);
        }
        let is_regex =
            used.name() == "matches" || (used.name() == "ensure_starts_with" && used.arguments.len() == 2);
        let flags = flags.unwrap_or_default();
        if is_regex || SearchFlags::parse(&flags).regex {
            self.lacks(Feature::Regex, "a regular expression", used.span);
        }
        if let Some((pattern, span)) = pattern
            && let Err(message) = check_search(&pattern, &flags, is_regex)
        {
            self.mistake(Problem::new(span, message));
        }
        vals
    }

    fn parameter(&mut self, expression: &'t Expr, ty: Type) -> Val {
        let convert = match ty {
            Type::Text => Self::text_of,
            Type::String | Type::Search | Type::Flags => Self::string_of,
            Type::Number => Self::number_of,
            Type::Integer => Self::integer_of,
            Type::Boolean => Self::boolean_of,
            Type::Date => Self::date_of,
            Type::Node => |this: &mut Self, val: &Val, span| {
                this.need(val, Kinds::NODE, span);
                this.prefixed(val.clone())
            },
            _ => |_: &mut Self, val: &Val, _| val.clone(),
        };
        self.evaluate_as(expression, convert)
    }

    /// A sequence of the items in a buffer.
    pub(super) fn list_of(&mut self, item: Ty, gaps: Flag, buffer: &Val) -> Val {
        let ty = self.types.list(item, gaps);
        self.bind(ty, Op::FromBuffer(ty), &[buffer])
    }
}

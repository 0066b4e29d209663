//! Built-ins: the way into each family, and those that just call the runtime as their table says.

use super::env::{ByAddress, Callee, Source};
use super::expressions::bare;
use super::{MAIN, Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Ty};
use crate::load::Problem;
use ftl_formats::{SearchFlags, check_search};
use ftl_syntax::ast::{Expr, ExprKind, Span};
use ftl_syntax::builtins::{BuiltIn, Feature, Type};

/// `target?name(arguments)`
#[derive(Clone, Copy)]
pub(super) struct Use<'t> {
    pub(super) whole: &'t Expr,
    pub(super) target: &'t Expr,
    pub(super) built_in: &'static BuiltIn,
    pub(super) arguments: &'t [Expr],
    pub(super) is_called: bool,
    /// Of the name.
    pub(super) span: Span,
}

impl<'t> Use<'t> {
    pub(super) fn of(whole: &'t Expr) -> Option<Self> {
        let ExprKind::BuiltIn { target, built_in, name_span, arguments } = &bare(whole).kind else {
            return None;
        };
        let is_called = arguments.is_some();
        Some(Self {
            whole,
            target,
            built_in,
            arguments: arguments.as_deref().unwrap_or_default(),
            is_called,
            span: *name_span,
        })
    }

    pub(super) fn name(&self) -> &'static str {
        self.built_in.name
    }

    /// What is wrong with the number of arguments.
    fn arity_problem(&self) -> Option<Problem> {
        let BuiltIn { name, required, optional, variadic, .. } = self.built_in;
        let (least, given) = (required.len(), self.arguments.len());
        let most = if *variadic { usize::MAX } else { least + optional.len() };
        let is_empty_call = self.is_called && given == 0 && matches!(*name, "string" | "url" | "url_path");
        if (least..=most).contains(&given) && !is_empty_call {
            return None;
        }
        let count = match most {
            usize::MAX => format!("at least {least}"),
            _ if least == most => least.to_string(),
            _ => format!("{} to {most}", least.max(usize::from(is_empty_call))),
        };
        let names = required
            .iter()
            .map(|(name, _)| (*name).to_owned())
            .chain(optional.iter().map(|(name, _)| format!("[{name}]")));
        let plural = if most == 1 { "" } else { "s" };
        let problem = Problem::new(
            self.span,
            format!("`?{name}` takes {count} argument{plural}, but was given {given}"),
        );
        Some(problem.help(format!("write `?{name}({})`", names.collect::<Vec<_>>().join(", "))))
    }
}

/// The end of the help for an unknown member or method, if a built-in does what its name suggests.
pub(super) fn built_in_hint(member: &str) -> String {
    let name = match member {
        "len" => "size",
        "isEmpty" | "is_empty" => "has_content",
        "toUpperCase" | "to_uppercase" => "upper_case",
        "toLowerCase" | "to_lowercase" => "lower_case",
        "toString" | "to_string" => "string",
        "keySet" => "keys",
        other => other,
    };
    let hint =
        |built_in: &BuiltIn| format!("; the built-in `?{}` is written with `?`, not `.`", built_in.name);
    ftl_syntax::builtins::find(name).map(hint).unwrap_or_default()
}

impl<'t> Pass<'_, 't> {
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
        families
            .into_iter()
            .find_map(|family| family(self, used))
            .unwrap_or_else(|| self.call_runtime(used, used.name()))
    }

    /// A built-in that still waits for its arguments, as a function that the compiler writes in FTL.
    fn uncalled(&mut self, used: Use<'t>) -> Option<Val> {
        let BuiltIn { name, required, optional, variadic, .. } = used.built_in;
        if used.is_called || required.is_empty() || *variadic {
            return None;
        }
        let call = |count: usize| {
            let arguments: Vec<String> = (0..count).map(|index| format!("arguments[{index}]")).collect();
            format!("<#on {count}><#return operand?{name}({})>", arguments.join(", "))
        };
        let calls: String = (required.len()..=required.len() + optional.len()).map(call).collect();
        let stop = format!("<#stop \"wrong number of arguments for `?{name}`\">");
        let text = format!(
            "<#ftl><#function f operand arguments...><#switch arguments?size>{calls}</#switch>{stop}</#function>"
        );
        let file = self.loader.synthetic(&format!("?{name}"), &text);
        let definition = ByAddress(&**file.template.as_ref()?.definitions.first()?);
        let source = Source { name: file.path.as_str().into(), file };
        let callee = self.program.callees.intern(Callee { definition, source, namespace: MAIN });
        let (function, operand) = (self.constant(Constant::Definition(callee)), self.required(used.target));
        let operands = self.sequence(&[operand]);
        Some(self.with_arguments(&function, &operands, false, used.span))
    }

    /// Fails if the built-in cannot be used like this.
    pub(super) fn refused(&mut self, used: Use<'t>) -> Option<Val> {
        let name = used.name();
        if matches!(name, "api" | "eval" | "interpret" | "new") {
            return Some(self.refuse(
                Problem::new(used.span, format!("`?{name}` is not available")).advice(used.built_in.summary),
            ));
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
        let problem = Problem::new(span, format!("{what} needs the feature `{name}`"));
        (!is_on).then(|| {
            self.refuse(
                problem.help(format!("add `features = [\"{name}\"]` to `ftl-template` in Cargo.toml")),
            )
        })
    }

    /// `?matches` where only its truth counts.
    pub(super) fn whole_match(&mut self, expression: &'t Expr) -> Option<Val> {
        let used = Use::of(expression).filter(|used| used.name() == "matches")?;
        let val = self
            .refused(used)
            .unwrap_or_else(|| Val { ty: Ty::BOOL, ..self.call_runtime(used, "matches_entirely") });
        Some(self.boolean_of(&val, expression.span))
    }

    fn call_runtime(&mut self, used: Use<'t>, function: &str) -> Val {
        let BuiltIn { operand, required, optional, variadic, result, may_be_missing, .. } = used.built_in;
        let mut codes = vec![self.parameter(used.target, *operand).1];
        let mut search = (None, Some("".into()));
        let types = required.iter().chain(*optional).map(|(_, ty)| *ty);
        for (argument, ty) in used.arguments.iter().zip(types.clone().chain(types.rev().take(1).cycle())) {
            let (val, code) = self.parameter(argument, ty);
            match ty {
                Type::Search => search.0 = val.as_string().map(|pattern| (pattern.clone(), argument.span)),
                Type::Flags => search.1 = val.as_string().cloned(),
                _ => {}
            }
            codes.push(code);
        }
        let is_regex =
            used.name() == "matches" || (used.name() == "ensure_starts_with" && used.arguments.len() == 2);
        let flags = search.1.unwrap_or_default();
        if is_regex || SearchFlags::parse(&flags).regex {
            self.lacks(Feature::Regex, "a regular expression", used.span);
        }
        if let Some((pattern, span)) = search.0
            && let Err(message) = check_search(&pattern, &flags, is_regex)
        {
            self.mistake(Problem::new(span, message));
        }
        let mut given = codes.split_off(1 + required.len()).into_iter();
        if *variadic {
            codes.push(format!("&[{}]", given.collect::<Vec<_>>().join(", ")));
        } else {
            codes.extend(
                optional
                    .iter()
                    .map(|_| given.next().map_or("None".to_owned(), |code| format!("Some({code})"))),
            );
        }
        let call = format!("builtins::{function}({}, {})", self.settings(), codes.join(", "));
        let val = self.result(*result, &call, used.span);
        if *may_be_missing { val.maybe(Flag::YES) } else { val }
    }

    /// An operand or argument, and the Rust expression that passes it.
    fn parameter(&mut self, expression: &'t Expr, ty: Type) -> (Val, String) {
        let convert = match ty {
            Type::Text => Self::text_of,
            Type::String | Type::Search | Type::Flags => Self::string_of,
            Type::Number => Self::number_of,
            Type::Integer => Self::integer_of,
            Type::Boolean => Self::boolean_of,
            Type::Date => Self::date_of,
            Type::Node => |pass: &mut Self, val: &Val, span| {
                pass.need(val, Kinds::NODE, span);
                pass.prefixed(val.clone())
            },
            _ => |_: &mut Self, val: &Val, _| val.clone(),
        };
        let val = self.evaluate_as(expression, convert);
        let code = match (ty, val.as_string()) {
            (Type::Search, Some(pattern)) => {
                let cache = self.cache("SearchCache", &format!("{}{pattern}", expression.span.start));
                format!("Search::new({}, Some({cache}))", self.str_reference(&val))
            }
            (Type::Search, None) => format!("Search::new({}, None)", self.str_reference(&val)),
            (Type::Text | Type::String | Type::Flags | Type::Number, _) => self.str_reference(&val),
            (Type::Integer | Type::Boolean | Type::Date, _) => self.code(&val),
            _ => format!("&{}", self.value(&val)),
        };
        (val, code)
    }

    fn result(&mut self, ty: Type, call: &str, span: Span) -> Val {
        let ty = match ty {
            Type::Text | Type::String => Ty::STR,
            Type::Number => Ty::NUMBER,
            Type::Integer => Ty::INT,
            Type::Boolean => Ty::BOOL,
            Type::Date => Ty::DATE,
            Type::Strings => {
                let strings = self.unwrap(call, span);
                return self.list_of(Ty::STR, Flag::NO, &format!("without_gaps({strings})"));
            }
            _ => Ty::VALUE,
        };
        self.fallible(ty, call, span)
    }
}

//! One use of a built-in, as it is written.

use crate::evaluate::syntax::bare;
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Span};
use ftl_syntax::builtins::BuiltIn;

/// `target?name(arguments)`
#[derive(Clone, Copy)]
pub(crate) struct Use<'t> {
    pub(crate) whole: &'t Expr,
    pub(crate) target: &'t Expr,
    pub(crate) built_in: &'static BuiltIn,
    pub(crate) arguments: &'t [Expr],
    pub(crate) is_called: bool,
    /// Of the name.
    pub(crate) span: Span,
}

impl<'t> Use<'t> {
    pub(crate) fn of(whole: &'t Expr) -> Option<Self> {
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

    pub(crate) fn name(&self) -> &'static str {
        self.built_in.name
    }

    /// Whether it still waits for its arguments, and so stands for a function.
    pub(crate) fn is_function(&self) -> bool {
        !self.is_called && !self.built_in.required.is_empty() && !self.built_in.variadic
    }

    /// What is wrong with the number of arguments.
    pub(super) fn arity_problem(&self) -> Option<Problem> {
        let BuiltIn { name, required, optional, .. } = self.built_in;
        let message = self.built_in.arity_problem(self.is_called.then_some(self.arguments.len()))?;
        let names = required
            .iter()
            .map(|(name, _)| (*name).to_owned())
            .chain(optional.iter().map(|(name, _)| format!("[{name}]")));
        let problem = Problem::new(self.span, message);
        Some(problem.help(format!("write `?{name}({})`", names.collect::<Vec<_>>().join(", "))))
    }
}

/// The end of the help for an unknown member or method, if a built-in does what its name suggests.
pub(crate) fn built_in_hint(member: &str) -> String {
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

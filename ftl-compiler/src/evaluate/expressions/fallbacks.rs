//! Why an expression has no Rust type but `Value`, for `ftl expand --dynamic`.

use crate::evaluate::Evaluator;
use crate::evaluate::state::Fallback;
use crate::evaluate::value::Val;
use crate::ir::Term;
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind};

impl Evaluator<'_, '_> {
    pub(super) fn note_fallback(&mut self, expression: &Expr, val: &Val, first_part: usize) {
        let (Term::Local(local), true) = (&val.term, self.types.is_value(val.ty)) else { return };
        let (reason, advice) = self.cause(&expression.kind);
        let message = format!("`{}` {reason}", self.env.quote(expression.span));
        let problem = Problem::new(expression.span, message).help(advice.to_owned());
        let diagnostic = self.env.source.file.diagnostic(problem, Vec::new());
        self.notes.write(|notes| notes.fallbacks.push(Fallback { local: *local, first_part, diagnostic }));
    }

    /// The reason, and what would keep the value typed, if its parts are typed.
    fn cause(&self, kind: &ExprKind) -> (&'static str, &'static str) {
        match kind {
            ExprKind::Variable(_) | ExprKind::Member { .. } if self.role.is_unit => (
                "is read in a macro, function or file that is found by its name at run time",
                "call or include it by a literal name, or choose among such with `<#if>` or `?then`",
            ),
            ExprKind::Variable(_) | ExprKind::Member { .. } => (
                "is given values of several types, or a dynamic one",
                "give the variable one type in each assignment, argument and item",
            ),
            ExprKind::Default { .. } => {
                ("has a default of another type than its value", "give a default of the same type")
            }
            ExprKind::Sequence(_) => (
                "has items of several types, and is needed as a whole",
                "give the items one type, or only list it and index it",
            ),
            ExprKind::Hash(_) => (
                "is a hash that is needed as a whole",
                "write its keys as literals, and only read, list or pass it; or make it in Rust",
            ),
            ExprKind::Index { .. } => (
                "chooses among values of several types",
                "give the values one type, or write the key as a literal",
            ),
            ExprKind::Arithmetic { .. } | ExprKind::Interpolated(_) => (
                "joins sequences, hashes or markup, and the result is kept",
                "list or print the sum where it is made, or join the parts in Rust",
            ),
            ExprKind::Call { .. } => (
                "gives values of several types, or calls what is known only at run time",
                "return one type from the function, and call it by its own name",
            ),
            ExprKind::Special(_) => {
                ("is a special variable that is made at run time", "read variables by their names")
            }
            ExprKind::BuiltIn { built_in, .. } if matches!(built_in.name, "then" | "switch") => {
                ("chooses among values of several types", "give each choice the same type")
            }
            _ => (
                "gives a result that has no Rust type of its own",
                "print or list it where it is made, or compute it in a method",
            ),
        }
    }
}

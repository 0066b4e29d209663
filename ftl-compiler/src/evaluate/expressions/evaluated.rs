//! `?eval` and `?interpret`. A template that reaches one is checked here, and run by the interpreter.

use crate::evaluate::Evaluator;
use crate::evaluate::builtins::Use;
use crate::evaluate::state::Switch;
use crate::evaluate::value::Val;
use crate::ir::{Flag, Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::Expr;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn evaluated_text(&mut self, expression: &'t Expr) -> Option<Val> {
        let used = Use::of(expression).filter(|used| matches!(used.name(), "eval" | "interpret"))?;
        let name = used.name();
        if !self.request.root.has_interpreter {
            let problem = Problem::new(used.span, format!("`?{name}` needs the feature `interpreter`"));
            let other = match name {
                "eval" => "use `?eval_json` for data, `?number` for a number or `.vars[name]` for a variable",
                _ => "put the text in a file and `<#include>` it",
            };
            let help =
                format!("add `features = [\"interpreter\"]` to `ftl-template` in Cargo.toml, or {other}");
            return Some(self.refuse(problem.help(help)));
        }
        self.need_expansion(&format!("?{name}"), used.span);
        self.required(used.target);
        self.facts.set(if name == "eval" { Switch::Evaluates } else { Switch::Interprets });
        // The text may call any macro or function, which may assign to any variable.
        self.facts.set(Switch::ExposesAll);
        self.forget_unit_writes();
        let unknown = self.bind(Ty::VALUE, Op::Nothing, &[]);
        Some(match name {
            "eval" => self.bind(Ty::VALUE, Op::ConvertOptional(Ty::VALUE), &[&unknown]).maybe(Flag::YES),
            _ => unknown,
        })
    }
}

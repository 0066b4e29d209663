//! The built-ins that look for one item of a sequence.

use super::builtins::Use;
use super::checks::{FIRST, Named};
use super::pipelines::Pipeline;
use super::{Pass, Val};
use crate::infer::{Flag, Kinds, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, Span};

impl<'t> Pass<'_, 't> {
    pub(super) fn search_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let search = match used.name() {
            "first" => Self::first,
            "min" | "max" => Self::extreme,
            "seq_contains" | "seq_index_of" | "seq_last_index_of" => Self::position,
            _ => return None,
        };
        let pipeline = self.pipeline(used.target);
        let path = self.path_to(&pipeline.source, used.name()).filter(|_| pipeline.stages.is_empty());
        Some(Val { path: path.filter(|_| used.arguments.is_empty()), ..search(self, used, &pipeline) })
    }

    /// Checks that the items of a sequence, or their keys, have one of these types.
    pub(super) fn need_items(&mut self, item: &Val, kinds: Kinds, span: Span) {
        let holds = self.types().meets(item.ty, kinds);
        self.check(holds, [Named::Type(item.ty), Named::Nothing], |pass| {
            Problem::new(
                span,
                format!("each value of `{}` must be {}, but is {FIRST}", pass.quote(span), kinds.describe()),
            )
        });
        self.need_known(item, span);
    }

    fn first(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>) -> Val {
        self.find(pipeline, used.whole, |_, _| {})
    }

    /// The first item that gets past the code of `skip`, which is given the loop's label.
    pub(super) fn find(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        skip: impl FnOnce(&mut Self, &str),
    ) -> Val {
        self.keep_one(pipeline, node, |pass, found, item, label| {
            skip(pass, label);
            emit!(pass, "{found} = {}; break {label};", pass.converted_option(item, item.ty));
        })
    }

    /// Writes a loop that keeps an item in an `Option`, whose name `body` is given.
    fn keep_one(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        body: impl FnOnce(&mut Self, &str, &Val, &str),
    ) -> Val {
        let (kept, declaration) = (self.name("t"), self.function.code.gap());
        let ty = self.each(pipeline, node, |pass, item, label| {
            body(pass, &kept, &item, label);
            item.ty
        });
        let code = format!("let mut {kept} = {}.none();", self.witness(ty));
        self.function.code.fill(declaration, code);
        Val::new(ty, kept).maybe(Flag::YES)
    }

    fn extreme(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>) -> Val {
        if pipeline.stages.is_empty()
            && (pipeline.source.ty == Ty::RANGE || self.types().is_value(pipeline.source.ty))
        {
            let code = format!("require_end(&{})", self.value(&pipeline.source));
            self.run(&code, used.target.span);
        }
        let wanted = if used.name() == "min" { "Less" } else { "Greater" };
        self.keep_one(pipeline, used.whole, |pass, best, item, _| {
            pass.need_items(item, Kinds::NUMBER | Kinds::DATE, used.target.span);
            let (item, settings) = (pass.converted_option(item, item.ty), pass.settings());
            pass.run(
                &format!("keep_extreme(&mut {best}, &{item}, Ordering::{wanted}, {settings})"),
                used.span,
            );
        })
    }

    fn position(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>) -> Val {
        let sought = self.argument(&used.arguments[0]);
        let code = self.converted_option(&sought, sought.ty);
        let sought = self.bind(sought.ty, &code);
        let from = used.arguments.get(1).map(|from| self.evaluate_as(from, Self::integer_of));
        let (sought, from) = (self.code(&sought), from.map(|from| self.code(&from)));
        let (found, index, is_last) = (self.name("t"), self.name("t"), used.name() == "seq_last_index_of");
        emit!(self, "let (mut {found}, mut {index}) = (-1i64, -1i64);");
        self.each(pipeline, used.whole, |pass, item, label| {
            emit!(pass, "{index} += 1;");
            match from {
                Some(from) if is_last => emit!(pass, "if {index} > {from} {{ break {label}; }}"),
                Some(from) => emit!(pass, "if ({index}) < {from} {{ continue {label}; }}"),
                None => {}
            }
            let code = format!(
                "is_sought(&{}, &{sought}, {})",
                pass.converted_option(&item, item.ty),
                pass.settings()
            );
            let (is_sought, then) =
                (pass.unwrap(&code, used.span), if is_last { "continue" } else { "break" });
            emit!(pass, "if {is_sought} {{ {found} = {index}; {then} {label}; }}");
        });
        if used.name() == "seq_contains" {
            Val::new(Ty::BOOL, format!("({found} >= 0)"))
        } else {
            Val::new(Ty::INT, found)
        }
    }
}

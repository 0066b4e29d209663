//! `?filter`, `?map` and their kin, written as the body of whatever loop consumes them.

use super::builtins::Use;
use super::env::Env;
use super::val::Consequence;
use super::{Pass, Val, address};
use crate::infer::{Constant, Flag, Kinds, Ty};
use ftl_syntax::ast::{Expr, ExprKind, Name, Span};

/// A source of items, and what is done to each.
pub(super) struct Pipeline<'t> {
    pub(super) source: Val,
    pub(super) span: Span,
    pub(super) stages: Vec<Stage<'t>>,
    /// Whether `?sequence` has allowed the result to be held in memory.
    pub(super) may_be_held: bool,
}

#[derive(Clone)]
pub(super) struct Stage<'t> {
    pub(super) name: &'static str,
    function: Function<'t>,
    pub(super) argument: &'t Expr,
    /// For `?drop_while`, the Rust local that says whether it still drops.
    is_dropping: String,
}

#[derive(Clone)]
enum Function<'t> {
    Lambda(&'t Name, &'t Expr, Box<Env<'t>>),
    Callee(Val),
}

impl<'t> Pass<'_, 't> {
    pub(super) fn is_pipeline(expression: &Expr) -> bool {
        Use::of(expression).is_some_and(|used| {
            matches!(used.name(), "filter" | "map" | "take_while" | "drop_while" | "sequence")
        })
    }

    /// Evaluates the source and the functions of an expression, and nothing else yet.
    pub(super) fn pipeline(&mut self, expression: &'t Expr) -> Pipeline<'t> {
        let Some(used) = Use::of(expression).filter(|_| Self::is_pipeline(expression)) else {
            let source = self.required(expression);
            return self.pipeline_of(source, expression.span);
        };
        let mut pipeline = self.pipeline(used.target);
        let Some(argument) = used.arguments.first() else {
            pipeline.may_be_held = true;
            return pipeline;
        };
        let function = match &argument.kind {
            ExprKind::Lambda { parameter, body } => {
                Function::Lambda(parameter, body, Box::new(self.env.clone()))
            }
            _ => Function::Callee(self.stage_callee(argument)),
        };
        let is_dropping = self.name("d");
        if used.name() == "drop_while" {
            emit!(self, "let mut {is_dropping} = true;");
        }
        pipeline.stages.push(Stage { name: used.name(), function, argument, is_dropping });
        pipeline
    }

    pub(super) fn pipeline_of(&mut self, source: Val, span: Span) -> Pipeline<'t> {
        let help = |_: &Self| Some("to list a hash, name two variables: `as key, value`".to_owned());
        self.need_with(&source, Kinds::LISTABLE, span, |pass| {
            help(pass)
                .filter(|_| pass.program.types.kinds(source.ty).is_none_or(|kinds| kinds == Kinds::HASH))
        });
        Pipeline { source, span, stages: Vec::new(), may_be_held: false }
    }

    fn stage_callee(&mut self, argument: &'t Expr) -> Val {
        let callee = self.required(argument);
        let is_function = matches!(callee.constant(), Some(Constant::Definition(id)) if self.program.callees.get(*id).definition.0.is_function);
        if !is_function {
            self.need(&callee, Kinds::CALLABLE, argument.span);
            let code = format!("Value::require_function(&{})", self.value(&callee));
            self.run(&code, argument.span);
        }
        callee
    }

    /// Starts to list the source, and gives the iterator's name.
    pub(super) fn iterator(&mut self, source: &Val, method: &str, span: Span) -> String {
        let function = if source.optional.is_some() {
            format!("optional_{method}")
        } else {
            format!("Operand::{method}")
        };
        // The iterator borrows the source, so that must be a local.
        let held = self.name("t");
        emit!(self, "let {held} = &{};", self.code(source));
        self.unwrap(&format!("{function}({held})"), span)
    }

    /// An item of the source, which the Rust local `name` holds.
    pub(super) fn item(&mut self, source: &Val, name: &str) -> Val {
        let (ty, gaps) = (self.types().item(source.ty), self.types().gaps(source.ty));
        Val::new(ty, name).maybe(gaps)
    }

    /// Passes an item through stages, within the Rust loop `label`. `stop` ends that loop.
    pub(super) fn staged(&mut self, stages: &[Stage<'t>], item: Val, label: &str, stop: &str) -> Val {
        stages.iter().fold(item, |item, stage| {
            if stage.name == "map" {
                let mapped = self.value_block(|pass, _| pass.apply(stage, &item));
                return self.present(mapped, stage.argument.span);
            }
            let test = |pass: &mut Self| {
                let passes = pass.value_block(|pass, _| pass.apply(stage, &item));
                let passes = pass.present(passes, stage.argument.span);
                let passes = pass.boolean_of(&passes, stage.argument.span);
                (pass.code(&passes), passes.consequence(true))
            };
            if stage.name == "drop_while" {
                let flag = &stage.is_dropping;
                self.region(|pass| {
                    pass.braces(&format!("if {flag}"), |pass| {
                        let (passes, _) = test(pass);
                        emit!(pass, "if {passes} {{ continue {label}; }} {flag} = false;");
                    });
                });
                return item;
            }
            let (passes, Consequence { present, .. }) = test(self);
            let action = if stage.name == "filter" { format!("continue {label}") } else { stop.to_owned() };
            emit!(self, "if !{passes} {{ {action}; }}");
            self.assume(Consequence { possible: Flag::YES, present });
            Val { optional: item.optional.map(|_| self.can_be_missing(&item)), ..item }
        })
    }

    fn apply(&mut self, stage: &Stage<'t>, item: &Val) -> Val {
        match &stage.function {
            Function::Callee(callee) => {
                self.call_function(callee, vec![(item.clone(), stage.argument.span)], stage.argument.span)
            }
            Function::Lambda(parameter, body, env) => {
                let mut env = (**env).clone();
                env.bind(&parameter.text, item.clone(), true, None);
                self.within(
                    env,
                    |pass| if stage.name == "map" { pass.required(body) } else { pass.condition(body) },
                )
            }
        }
    }

    /// Writes a loop over the results of a pipeline. `body` gets each, and the loop's label.
    pub(super) fn each<T>(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        body: impl FnOnce(&mut Self, Val, &str) -> T,
    ) -> T {
        let (items, label, name) =
            (self.iterator(&pipeline.source, "items", pipeline.span), self.name("'l"), self.name("t"));
        self.repeated(address(node), |pass| {
            pass.braces(&format!("{label}: while let Some({name}) = Iterator::next(&mut {items})"), |pass| {
                let item = pass.item(&pipeline.source, &name);
                let item = pass.staged(&pipeline.stages, item, &label, &format!("break {label}"));
                body(pass, item, &label)
            })
        })
    }

    /// Fails unless the results of a pipeline may be held in memory.
    pub(super) fn require_holdable(&mut self, pipeline: &Pipeline<'t>) {
        if !pipeline.may_be_held {
            let help = |_: &Self| {
                Some("a stream can only be listed; `?sequence` holds its items in memory".to_owned())
            };
            self.need_with(&pipeline.source, Kinds::SEQUENCE, pipeline.span, help);
            let code = format!("require_finite(&{})", self.code(&pipeline.source));
            self.run(&code, pipeline.span);
        }
    }

    /// The results of a pipeline as a sequence; at most `limit` of them, a Rust expression.
    pub(super) fn collected(&mut self, pipeline: &Pipeline<'t>, node: &Expr, limit: Option<&str>) -> Val {
        self.require_holdable(pipeline);
        let (items, item, gaps) = self.gather(pipeline, node, limit, Ty::ABSENT);
        self.list_of(item, gaps, &items)
    }

    /// Fills a `Vec<Option<T>>`, where `T` also holds `other`. Gives its name, `T` and its gaps.
    pub(super) fn gather(
        &mut self,
        pipeline: &Pipeline<'t>,
        node: &Expr,
        limit: Option<&str>,
        other: Ty,
    ) -> (String, Ty, Flag) {
        let items = self.name("t");
        emit!(self, "let mut {items} = Vec::new();");
        let (item, gaps) = self.region(|pass| {
            pass.braces(&limit.map_or(String::new(), |limit| format!("if {limit} > 0")), |pass| {
                pass.each(pipeline, node, |pass, item, label| {
                    let ty = pass.types().join(item.ty, other);
                    let code = format!(
                        "collect(&mut {items}, {}, {})",
                        pass.converted_option(&item, ty),
                        pass.settings()
                    );
                    pass.run(&code, node.span);
                    if let Some(limit) = limit {
                        emit!(pass, "if {items}.len() >= {limit} {{ break {label}; }}");
                    }
                    (ty, item.can_be_missing())
                })
            })
        });
        (items, item, gaps)
    }
}

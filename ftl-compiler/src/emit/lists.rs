//! `<#list>`, `<#items>` and the built-ins of loop variables.

use super::builtins::Use;
use super::env::Position;
use super::expressions::bare;
use super::jumps::Enclosure;
use super::pipelines::{Pipeline, Stage};
use super::{Pass, Val, address};
use crate::infer::{Flag, Kinds, Ty, find_items};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, LoopVariables, Node, Span};
use std::rc::Rc;

/// A `<#list>` whose source is open.
pub(super) struct Listing<'t> {
    pipeline: Pipeline<'t>,
    iterator: String,
    /// How many stages decide whether there is a next item. They run one item ahead, as in FreeMarker.
    ahead: usize,
    /// If any do: the first item, and the Rust local that holds it in another `Option`.
    first: Option<(Val, String)>,
    /// The Rust local that says whether `<#items>` has run.
    is_used: String,
}

impl<'t> Pass<'_, 't> {
    pub(super) fn list(
        &mut self,
        source: &'t Expr,
        variables: Option<&'t LoopVariables>,
        body: &'t [Node],
        otherwise: &'t [Node],
    ) {
        let is_hash =
            variables.or_else(|| find_items(body)).is_some_and(|variables| variables.second.is_some());
        let listing = self.listing(source, is_hash);
        let has_items = match &listing.first {
            Some((_, first)) => format!("{first}.is_some()"),
            None => format!("has_more(&{})", listing.iterator),
        };
        if let (Some(variables), []) = (variables, otherwise) {
            return self.list_loop(&listing, variables, body);
        }
        let has_items = self.bind(Ty::BOOL, &has_items);
        let list = |pass: &mut Self| match variables {
            Some(variables) => pass.list_loop(&listing, variables, body),
            None => {
                emit!(pass, "let mut {} = false;", listing.is_used);
                let env = super::Env { listing: Some(Rc::new(listing)), position: None, ..pass.env.clone() };
                pass.within(env, |pass| pass.body(body));
            }
        };
        self.either(&has_items, list, |pass| pass.body(otherwise));
    }

    pub(super) fn items(&mut self, variables: &'t LoopVariables, body: &'t [Node], span: Span) {
        let Some(listing) = self.env.listing.clone() else { return };
        self.braces(&format!("if {}", listing.is_used), |pass| {
            pass.failure("Invalid", &Problem::new(span, "`<#items>` has already run for this `<#list>`"))
        });
        emit!(self, "{} = true;", listing.is_used);
        self.list_loop(&listing, variables, body);
    }

    fn listing(&mut self, source: &'t Expr, is_hash: bool) -> Listing<'t> {
        let pipeline = match (emptied(source, is_hash), is_hash) {
            (None, false) => self.pipeline(source),
            (target, _) => {
                let val = match target {
                    Some(target) => self.guard(target).val,
                    None => self.required(source),
                };
                if is_hash {
                    self.hash_pipeline(val, source.span)
                } else {
                    self.pipeline_of(val, source.span)
                }
            }
        };
        let iterator =
            self.iterator(&pipeline.source, if is_hash { "entries" } else { "items" }, source.span);
        let ahead = pipeline.stages.iter().rposition(|stage| stage.name != "map").map_or(0, |last| last + 1);
        let mut listing = Listing { pipeline, iterator, ahead, first: None, is_used: self.name("t") };
        listing.first = (ahead > 0).then(|| self.advance(&listing));
        listing
    }

    fn hash_pipeline(&mut self, source: Val, span: Span) -> Pipeline<'t> {
        self.need_with(&source, Kinds::HASH, span, |_| {
            Some("only a hash is listed with two variables".to_owned())
        });
        Pipeline { source, span, stages: Vec::new(), may_be_held: false }
    }

    /// Fetches the next item that passes the stages that run ahead.
    fn advance(&mut self, Listing { pipeline, iterator, ahead, .. }: &Listing<'t>) -> (Val, String) {
        let (next, label, name) = (self.name("t"), self.name("'l"), self.name("t"));
        let item = self.repeated(address(&pipeline.stages[0].argument.span), |pass| {
            pass.braces(&format!("let mut {next} = {label}: loop"), |pass| {
                let stop = format!("break {label} None");
                emit!(pass, "let Some({name}) = Iterator::next(&mut {iterator}) else {{ {stop} }};");
                let item = pass.item(&pipeline.source, &name);
                let item = pass.staged(&pipeline.stages[..*ahead], item, &label, &stop);
                emit!(pass, "break {label} Some({});", pass.converted_option(&item, item.ty));
                item
            })
        });
        emit!(self, ";");
        (item, next)
    }

    fn list_loop(&mut self, listing: &Listing<'t>, variables: &'t LoopVariables, body: &'t [Node]) {
        let Listing { pipeline, iterator, .. } = listing;
        let (label, name, key, pending) = (self.name("'l"), self.name("t"), self.name("t"), self.name("t"));
        let position =
            Rc::new(Position { index: self.name("t"), has_next: self.name("t"), ..Position::default() });
        let (start, counter) = (self.function.code.gap(), self.name("t"));
        let (next, has_next) = match listing.first {
            Some(_) => (format!("{pending}.take()"), format!("{pending}.is_some()")),
            None => (format!("Iterator::next(&mut {iterator})"), format!("has_more(&{iterator})")),
        };
        let pattern = if variables.second.is_some() { format!("({key}, {name})") } else { name.clone() };
        let mut declarations = String::new();
        self.repeated(address(variables), |pass| {
            pass.braces(&format!("{label}: while let Some({pattern}) = {next}"), |pass| {
                let loops = pass.function.counts.loops;
                let item = pass.current_item(listing, &name, &pending, &mut declarations);
                let locals = pass.function.code.gap();
                let mut env = super::Env { position: Some(Rc::clone(&position)), ..pass.env.clone() };
                if let Some(value) = &variables.second {
                    let key = Val::new(pass.types().key(pipeline.source.ty), key).maybe(Flag::NO);
                    env.bind(&variables.first.text, key, false, Some(Rc::clone(&position)));
                    env.bind(&value.text, item, false, Some(Rc::clone(&position)));
                } else {
                    env.bind(&variables.first.text, item, false, Some(Rc::clone(&position)));
                }
                pass.block(|pass, block| {
                    let enclosure = Enclosure::Loop { label: label.clone(), body: block };
                    pass.enclosed(enclosure, |pass| pass.within(env, |pass| pass.body(body)));
                });
                // An innermost loop over data in memory soon ends by itself.
                let is_short =
                    pass.function.counts.loops == loops && pass.types().kinds(pipeline.source.ty).is_none();
                let condition = if is_short {
                    format!("{}.may_be_endless() && ", pass.witness(pipeline.source.ty))
                } else {
                    String::new()
                };
                pass.poll(&condition, pipeline.span);
                let mut code = String::new();
                if position.uses_index.get() {
                    declarations += &format!("let mut {counter} = 0i64;");
                    code += &format!("let {} = {counter}; {counter} += 1;", position.index);
                }
                if position.uses_has_next.get() {
                    code += &format!("let {} = {has_next};", position.has_next);
                }
                pass.function.code.fill(locals, code);
            });
        });
        self.function.code.fill(start, declarations);
    }

    /// The item in `name`, after all stages. If some run ahead, this also refills `pending`.
    fn current_item(
        &mut self,
        listing: &Listing<'t>,
        name: &str,
        pending: &str,
        declarations: &mut String,
    ) -> Val {
        let (ahead, late): (&[Stage<'t>], _) = listing.pipeline.stages.split_at(listing.ahead);
        let Some((first, first_name)) = &listing.first else {
            let item = self.item(&listing.pipeline.source, name);
            return self.staged(late, item, "", "");
        };
        let current = |ty: Ty| Val::new(ty, name).maybe(first.can_be_missing());
        // A `?map` among the early stages may give another type the second time that it is written.
        let mapped = ahead
            .iter()
            .all(|stage| stage.name != "map")
            .then(|| self.staged(late, current(first.ty), "", ""));
        let (next, next_name) = self.advance(listing);
        let ty = self.types().join(first.ty, next.ty);
        let mut widened = |from: Ty, name: &str| match from == ty {
            true => format!("{name}.take()"),
            false => format!(
                "{name}.take().map(|t| {})",
                self.converted_option(&Val::new(from, "t").maybe(Flag::YES), ty)
            ),
        };
        *declarations += &format!("let mut {pending} = {};", widened(first.ty, first_name));
        let refill = widened(next.ty, &next_name);
        emit!(self, "{pending} = {refill};");
        mapped.unwrap_or_else(|| self.staged(late, current(ty), "", ""))
    }

    pub(super) fn separator(&mut self, body: &'t [Node]) {
        let has_next = self.env.position.as_ref().map_or(Val::boolean(true), |position| position.has_next());
        self.either(&has_next, |pass| pass.body(body), |_| {});
    }

    pub(super) fn loop_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        if used.built_in.operand != ftl_syntax::builtins::Type::LoopVariable {
            return None;
        }
        let ExprKind::Variable(name) = &bare(used.target).kind else { return None };
        let Some(position) = self
            .env
            .visible_locals()
            .find_map(|local| local.position.clone().filter(|_| *local.name == **name))
        else {
            return Some(self.mistake(Problem::new(
                used.target.span,
                format!("no running loop has the variable `{name}`"),
            )));
        };
        let (ty, formula) = match used.name() {
            "has_next" => return Some(position.has_next()),
            "is_last" => return Some(self.negation(&position.has_next())),
            "index" => return Some(position.index()),
            "item_cycle" => return Some(self.item_cycle(&position.index(), used.arguments)),
            "counter" => (Ty::INT, "# + 1"),
            "is_first" => (Ty::BOOL, "# == 0"),
            "is_odd_item" => (Ty::BOOL, "# & 1 == 0"),
            "is_even_item" => (Ty::BOOL, "# & 1 == 1"),
            "item_parity" => (Ty::LITERAL, "if # & 1 == 0 { \"odd\" } else { \"even\" }"),
            _ => (Ty::LITERAL, "if # & 1 == 0 { \"Odd\" } else { \"Even\" }"),
        };
        let code = formula.replace('#', &self.code(&position.index()));
        Some(self.bind(ty, &code))
    }

    fn item_cycle(&mut self, index: &Val, values: &'t [Expr]) -> Val {
        let (index, values) =
            (self.code(index), values.iter().map(|value| self.argument(value)).collect::<Vec<_>>());
        self.value_block(|pass, block| {
            for (turn, value) in values.iter().enumerate().skip(1) {
                let is_its_turn = Val::new(Ty::BOOL, format!("({index} % {} == {turn})", values.len()));
                pass.branch(&is_its_turn, true, |pass| pass.leave(block, Some(value.clone())));
            }
            values[0].clone()
        })
    }
}

/// The `x` of `x!`, `x![]` or `x!{}`, which is listed as it is if it is there.
fn emptied(source: &Expr, is_hash: bool) -> Option<&Expr> {
    let ExprKind::Default { target, default } = &bare(source).kind else { return None };
    let is_empty = match default.as_ref().map(|default| &default.kind) {
        Some(ExprKind::Sequence(items)) => items.is_empty() && !is_hash,
        Some(ExprKind::Hash(entries)) => entries.is_empty() && is_hash,
        other => other.is_none(),
    };
    is_empty.then_some(target)
}

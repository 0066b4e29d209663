//! The built-ins that test a value, or choose among values.

use super::Use;
use crate::evaluate::Evaluator;
use crate::evaluate::state::Switch;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Constant, DateKind, Fault, Flag, Kinds, Op, Trait, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Comparison, Expr, Span};
use std::rc::Rc;

impl<'t> Evaluator<'_, 't> {
    /// The built-ins whose operand may be missing.
    pub(super) fn guarding_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let target = used.target;
        Some(match used.name() {
            "exists" => self.exists(target),
            "has_content" => self.has_content(target),
            "if_exists" => match self.guard(target).val {
                val if val.optional.is_some() => {
                    self.or_empty(&val, &Val::pure(Ty::VALUE, Op::Nothing, []), Kinds::EMPTY)
                }
                val => val,
            },
            "default" => {
                let first = self.guard(target).val;
                let fallback = |fallback| {
                    let val = self.evaluate(fallback);
                    self.guard_of(val).val
                };
                let fallbacks: Vec<Val> = used.arguments.iter().map(fallback).collect();
                fallbacks
                    .into_iter()
                    .fold(first, |first, next| Val { path: None, ..self.or_else(first, |_| next) })
            }
            "blank_to_null" | "empty_to_null" | "trim_to_null" => {
                let guard = self.guard(target);
                let filter = |this: &mut Self, val: Val| {
                    let text = this.string_of(&val, target.span);
                    this.bind(Ty::STR, Op::ToNull(used.built_in), &[&text]).maybe(Flag::YES)
                };
                self.match_present(guard, filter, |_| Val::missing())
            }
            "cn" => {
                let val = self.evaluate(target);
                let guard = self.guard_of(val);
                self.match_present(
                    guard,
                    |this, val| this.computer(&val, target.span),
                    |this| this.fallible(Ty::STR, Op::ComputerNull, &[], used.span),
                )
            }
            _ => return None,
        })
    }

    pub(super) fn choosing_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        Some(match (used.name(), used.arguments) {
            ("then", [if_true, if_false]) => {
                let condition = self.condition(used.target);
                self.choose(&condition, |this| this.required(if_true), |this| this.required(if_false))
            }
            ("switch", cases) => self.switch_expression(used, cases),
            ("with_args" | "with_args_last", [arguments]) => {
                let (target, given) = (self.required(used.target), self.required(arguments));
                self.need(&target, Kinds::CALLABLE, used.target.span);
                self.need(&given, Kinds::SEQUENCE | Kinds::HASH, arguments.span);
                self.with_arguments(&target, &given, used.name() == "with_args_last", used.span)
            }
            ("namespace", _) => {
                let target = self.required(used.target);
                if let Some(Constant::Definition(callee)) = target.constant() {
                    return Some(
                        self.constant(Constant::Namespace(self.names.callees.get(*callee).namespace)),
                    );
                }
                self.need(&target, Kinds::CALLABLE, used.target.span);
                self.facts.set(Switch::ExposesAll);
                self.fallible(Ty::VALUE, Op::NamespaceOf, &[&target], used.span)
            }
            _ => return None,
        })
    }

    pub(super) fn with_arguments(
        &mut self,
        target: &Val,
        arguments: &Val,
        goes_last: bool,
        span: Span,
    ) -> Val {
        let ty = self.types.value(Kinds::CALLABLE);
        self.fallible(ty, Op::WithArguments { goes_last }, &[target, arguments], span)
    }

    fn switch_expression(&mut self, used: Use<'t>, cases: &'t [Expr]) -> Val {
        let subject = self.required(used.target);
        self.value_block(|this, block| {
            for pair in cases.chunks(2) {
                match pair {
                    _ if !this.is_reachable() => return Val::missing(),
                    [case, result] => {
                        let (subject, case) =
                            ((&subject, used.target.span), (&this.required(case), case.span));
                        let is_equal = this.compare(subject, Comparison::Equal, case, case.1);
                        this.branch(&is_equal, true, |this| {
                            let result = this.required(result);
                            this.leave(block, Some(result));
                        });
                    }
                    _ => return this.required(&pair[0]),
                }
            }
            let problem =
                Problem::new(used.span, "the value equals none of the cases, and there is no default");
            if this.is_reachable() { this.failure(Fault::Invalid, &problem) } else { Val::missing() }
        })
    }

    pub(super) fn type_test(&mut self, used: Use<'t>) -> Option<Val> {
        if matches!(used.name(), "is_unknown_date_like" | "has_api") {
            self.required(used.target);
            return Some(Val::boolean(false));
        }
        let (kinds, is_exact, test) = type_test_of(used.name())?;
        let val = self.evaluate(used.target);
        let (exists, val) = (val.can_exist(), self.guard_of(val).val);
        let val = if val.is_missing() {
            self.failure(Fault::Missing, &Problem::new(used.target.span, "this is missing"))
        } else {
            self.present(val, used.target.span)
        };
        self.notes.write(|notes| notes.tested.push(val.ty));
        let (meets, known) = (self.types.meets(val.ty, kinds), self.types.known(val.ty));
        let always = if is_exact { self.types.and(known, meets) } else { Flag::NO };
        let is_macro = matches!(val.constant(), Some(Constant::Definition(_)))
            && matches!(test, Trait::Macro | Trait::CalledByTag);
        let truth = [self.types.not(always), self.types.and(exists, meets)].map(Consequence::only_if);
        let is_certain = always == Flag::YES && self.types.kinds(val.ty).is_some_and(Kinds::is_single);
        let result = match meets == Flag::NO || is_macro || is_certain {
            true => Val { is_opaque: val.is_advisory, ..Val::boolean(meets != Flag::NO) },
            false => self.bind(Ty::BOOL, Op::Is(test), &[&val]),
        };
        Some(Val { truth: Some(Rc::new(truth)), ..result })
    }
}

/// The kinds that may pass a test, whether all of them do, and the test at run time.
fn type_test_of(name: &str) -> Option<(Kinds, bool, Trait)> {
    Some(match name {
        "is_string" => (Kinds::TEXT, true, Trait::String),
        "is_number" => (Kinds::NUMBER, true, Trait::Number),
        "is_boolean" => (Kinds::BOOLEAN, true, Trait::Boolean),
        "is_date" | "is_date_like" => (Kinds::DATE, true, Trait::Date),
        "is_markup_output" => (Kinds::MARKUP, true, Trait::Markup),
        "is_sequence" | "is_indexable" => (Kinds::SEQUENCE, true, Trait::Sequence),
        "is_enumerable" => (Kinds::LISTABLE, true, Trait::Listable),
        "is_hash" => (Kinds::HASH, true, Trait::Hash),
        "is_node" => (Kinds::NODE, true, Trait::Node),
        "is_hash_ex" => (Kinds::HASH, false, Trait::Keys),
        "is_collection" => (Kinds::LISTABLE, false, Trait::Collection),
        "is_collection_ex" => (Kinds::LISTABLE, false, Trait::Sized),
        "is_macro" => (Kinds::CALLABLE, false, Trait::Macro),
        "is_method" => (Kinds::CALLABLE, false, Trait::Method),
        "is_directive" => (Kinds::CALLABLE, false, Trait::CalledByTag),
        "is_transform" => (Kinds::CALLABLE, false, Trait::Transform),
        "is_date_only" => (Kinds::DATE, false, Trait::DateOf(DateKind::Date)),
        "is_time" => (Kinds::DATE, false, Trait::DateOf(DateKind::Time)),
        "is_datetime" => (Kinds::DATE, false, Trait::DateOf(DateKind::DateTime)),
        _ => return None,
    })
}

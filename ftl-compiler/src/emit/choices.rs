//! The built-ins that test a value, or choose among values.

use super::builtins::Use;
use super::val::Consequence;
use super::{Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Switch, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Comparison, Expr, Span};
use std::rc::Rc;

impl<'t> Pass<'_, 't> {
    /// The built-ins whose operand may be missing.
    pub(super) fn guarding_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let target = used.target;
        Some(match used.name() {
            "exists" => self.exists(target),
            "has_content" => self.has_content(target),
            "if_exists" => match self.guard(target).val {
                val if val.optional.is_some() => self.or_empty(&val, "nothing()", Kinds::EMPTY),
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
                let filter = |pass: &mut Self, val: Val| {
                    let text = pass.string_of(&val, target.span);
                    let code = format!("{}({})", used.name(), pass.converted(&text, Ty::STR));
                    pass.bind(Ty::STR, &code).maybe(Flag::YES)
                };
                self.match_present(guard, filter, |_| Val::missing())
            }
            "cn" => {
                let val = self.evaluate(target);
                let guard = self.guard_of(val);
                self.match_present(
                    guard,
                    |pass, val| pass.computer(&val, target.span),
                    |pass| {
                        let code = format!("computer_null({})", pass.settings());
                        pass.fallible(Ty::STR, &code, used.span)
                    },
                )
            }
            _ => return None,
        })
    }

    pub(super) fn choosing_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        Some(match (used.name(), used.arguments) {
            ("then", [if_true, if_false]) => {
                let condition = self.condition(used.target);
                self.choose(&condition, |pass| pass.required(if_true), |pass| pass.required(if_false))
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
                        self.constant(Constant::Namespace(self.program.callees.get(*callee).namespace)),
                    );
                }
                self.need(&target, Kinds::CALLABLE, used.target.span);
                self.facts().set(Switch::ExposesAll);
                let code = format!("{}.namespace_of(&{})", self.context(), self.value(&target));
                self.fallible(Ty::VALUE, &code, used.span)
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
        let (target, arguments, ty) =
            (self.value(target), self.value(arguments), self.types().value(Kinds::CALLABLE));
        let code = format!("with_arguments(&{target}, &{arguments}, {}, {goes_last})", self.settings());
        self.fallible(ty, &code, span)
    }

    /// `if condition { then } else { otherwise }`, as a value.
    pub(super) fn choose(
        &mut self,
        condition: &Val,
        then: impl FnOnce(&mut Self) -> Val,
        otherwise: impl FnOnce(&mut Self) -> Val,
    ) -> Val {
        self.value_block(|pass, block| {
            pass.branch(condition, true, |pass| {
                let val = then(pass);
                pass.leave(block, Some(val));
            });
            if pass.is_reachable() { otherwise(pass) } else { Val::missing() }
        })
    }

    fn switch_expression(&mut self, used: Use<'t>, cases: &'t [Expr]) -> Val {
        let subject = self.required(used.target);
        self.value_block(|pass, block| {
            for pair in cases.chunks(2) {
                match pair {
                    _ if !pass.is_reachable() => return Val::missing(),
                    [case, result] => {
                        let case_val = pass.required(case);
                        let is_equal = pass.compare(
                            (&subject, used.target.span),
                            Comparison::Equal,
                            (&case_val, case.span),
                            case.span,
                        );
                        pass.branch(&is_equal, true, |pass| {
                            let result = pass.required(result);
                            pass.leave(block, Some(result));
                        });
                    }
                    _ => return pass.required(&pair[0]),
                }
            }
            let problem =
                Problem::new(used.span, "the value equals none of the cases, and there is no default");
            if pass.is_reachable() { pass.failure("Invalid", &problem) } else { Val::missing() }
        })
    }

    pub(super) fn type_test(&mut self, used: Use<'t>) -> Option<Val> {
        let is = |types: &str| format!("Operand::types(&\0).intersects(Types::{types})");
        let is_date = |kind: &str| format!("is_date_of(&Operand::value(&\0), \u{1}, DateKind::{kind})");
        // The kinds that may pass, whether all of them do, and the test at run time.
        let (kinds, is_exact, test) = match used.name() {
            "is_string" => (Kinds::TEXT, true, is("STRING")),
            "is_number" => (Kinds::NUMBER, true, is("NUMBER")),
            "is_boolean" => (Kinds::BOOLEAN, true, is("BOOLEAN")),
            "is_date" | "is_date_like" => (Kinds::DATE, true, is("DATE")),
            "is_markup_output" => (Kinds::MARKUP, true, is("MARKUP")),
            "is_sequence" | "is_indexable" => (Kinds::SEQUENCE, true, is("SEQUENCE")),
            "is_enumerable" => (Kinds::LISTABLE, true, is("LISTABLE")),
            "is_hash" => (Kinds::HASH, true, is("HASH")),
            "is_node" => (Kinds::NODE, true, is("NODE")),
            "is_hash_ex" => (Kinds::HASH, false, is("KEYS")),
            "is_collection" => (Kinds::LISTABLE, false, is("COLLECTION")),
            "is_collection_ex" => (Kinds::LISTABLE, false, is("SIZED")),
            "is_macro" => (Kinds::CALLABLE, false, is("MACRO")),
            "is_method" => (Kinds::CALLABLE, false, is("METHOD")),
            "is_directive" => (Kinds::CALLABLE, false, is("CALLED_BY_TAG")),
            "is_transform" => (Kinds::CALLABLE, false, is("TRANSFORM")),
            "is_date_only" => (Kinds::DATE, false, is_date("Date")),
            "is_time" => (Kinds::DATE, false, is_date("Time")),
            "is_datetime" => (Kinds::DATE, false, is_date("DateTime")),
            "is_unknown_date_like" | "has_api" => {
                self.required(used.target);
                return Some(Val::boolean(false));
            }
            _ => return None,
        };
        let val = self.evaluate(used.target);
        let (exists, val) = (val.can_exist(), self.guard_of(val).val);
        let val = if val.is_missing() {
            self.failure("Missing", &Problem::new(used.target.span, "this is missing"))
        } else {
            self.present(val, used.target.span)
        };
        let (meets, known) = (self.types().meets(val.ty, kinds), self.types().known(val.ty));
        let always = if is_exact { self.types().and(known, meets) } else { Flag::NO };
        let is_macro = matches!(val.constant(), Some(Constant::Definition(_)))
            && matches!(used.name(), "is_macro" | "is_directive");
        if meets == Flag::NO
            || is_macro
            || (always == Flag::YES && self.types().kinds(val.ty).is_some_and(Kinds::is_single))
        {
            return Some(Val::boolean(meets != Flag::NO));
        }
        let truth = [self.types().not(always), self.types().and(exists, meets)]
            .map(|possible| Consequence { possible, present: Vec::new() });
        let code = test.replace('\u{1}', self.settings()).replace('\0', &self.code(&val));
        Some(Val { truth: Some(Rc::new(truth)), ..self.bind(Ty::BOOL, &code) })
    }
}

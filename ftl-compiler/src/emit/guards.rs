//! Missing values: where they are an error, and the operators that allow for them.

use super::checks::Named;
use super::jumps::Enclosure;
use super::val::{Consequence, Form};
use super::{Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Shape, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Span};
use std::rc::Rc;

/// How far back to look for an earlier unwrapping of the same value.
const MAX_RECALLED: usize = 32;

/// A value that is allowed to be missing, and what its being there shows.
pub(super) struct Guard {
    pub(super) val: Val,
    exists: Consequence,
}

impl<'t> Pass<'_, 't> {
    /// Fails the build if the value comes from a name that can never exist.
    pub(super) fn notice_absence(&mut self, val: &Val) {
        let Some(absence) = val.absence.clone() else { return };
        let named = match absence.member.map(|member| (member, self.program.types.shape(member))) {
            Some((member, Shape::Member(owner, _) | Shape::Returned(owner, _))) => {
                [Named::Owner(*owner), Named::Siblings(member)]
            }
            _ => [Named::Nothing; 2],
        };
        self.check(absence.found, named, |_| absence.problem.clone());
    }

    /// Whether a value can be missing, given the guards that have been passed.
    pub(super) fn can_be_missing(&self, val: &Val) -> Flag {
        let is_proven = || val.identity().is_some_and(|path| self.function.flow.present.contains(&path));
        if self.is_strict() && is_proven() { Flag::NO } else { val.can_be_missing() }
    }

    /// The value, failing if it is missing.
    pub(super) fn present(&mut self, val: Val, span: Span) -> Val {
        if val.optional.is_none() {
            return val;
        }
        let site = self.site(span, true);
        self.present_or(val, span, &format!("Missing({site})"))
    }

    pub(super) fn present_or(&mut self, val: Val, span: Span, fault: &str) -> Val {
        let Some(_) = val.optional else { return val };
        let code: Rc<str> = self.code(&val).into();
        let earlier =
            self.function.unwrapped.iter().rev().take(MAX_RECALLED).find(|(option, _)| *option == code);
        let place = earlier.map(|(_, place)| Rc::clone(place)).unwrap_or_else(|| {
            let (name, fail) = (self.name("t"), self.fail(fault));
            emit!(self, "let Some({name}) = &{code} else {{ {fail} }};");
            let place: Rc<str> = format!("(*{name})").into();
            self.function.unwrapped.push((code, Rc::clone(&place)));
            place
        });
        self.demand(val, span, place)
    }

    /// Evaluates an expression. If it just reads a member, leaves that to the caller and gives the call.
    pub(super) fn unfetched(&mut self, expression: &'t Expr) -> (Val, Option<String>) {
        let start = self.function.code.position();
        let val = self.evaluate(expression);
        let is_path = matches!(expression.kind, ExprKind::Variable(_) | ExprKind::Member { .. });
        let call = is_path.then(|| self.function.code.take_fetch(start, &val)).flatten();
        (val, call)
    }

    /// A result of `unfetched`, failing if it is missing.
    pub(super) fn fetch(&mut self, (val, call): (Val, Option<String>), span: Span) -> Val {
        let Some(call) = call else { return self.present(val, span) };
        let (name, site, fail) = (self.name("t"), self.site(span, true), self.fail("e"));
        emit!(self, "let {name} = match need({call}, {site}) {{ Ok(v) => v, Err(e) => {fail} }};");
        self.demand(val, span, name.into())
    }

    /// Takes note that a value must not be missing, and gives it as it is found in `place`.
    pub(super) fn demand(&mut self, val: Val, span: Span, place: Rc<str>) -> Val {
        self.notice_absence(&val);
        let guard = self.function.enclosures.iter_mut().rev().find_map(|enclosure| match enclosure {
            Enclosure::Catch(_, guarded) => Some(guarded),
            _ => None,
        });
        if let Some(guard) = guard {
            guard.can_succeed = self.program.types.and(guard.can_succeed, val.can_exist());
            guard.paths.extend(val.path.clone());
        } else if val.is_missing() && val.absence.is_none() {
            self.check(Flag::NO, [Named::Nothing; 2], |pass| {
                Problem::new(span, format!("`{}` is always missing", pass.quote(span)))
            });
        } else if self.is_strict() {
            self.need_guarded(&val, span);
        }
        let path = self.request.strict.then(|| val.identity()).flatten();
        Val { form: Form::Code(place), optional: None, absence: None, path, ..val }
    }

    fn need_guarded(&mut self, val: &Val, span: Span) {
        // A name that cannot exist and a dynamic value are mistakes of their own.
        let (optional, known) = (self.can_be_missing(val), self.types().known(val.ty));
        let suspect = self.types().and(val.can_exist(), known);
        let unguarded = self.types().and(suspect, optional);
        let holds = self.types().not(unguarded);
        self.check(holds, [Named::Nothing; 2], |pass| {
            let text = pass.quote(span);
            Problem::new(span, format!("`{text}` can be missing, and this template is strict")).help(format!(
                "give it a default, as in `{text}!\"none\"`, or use it inside `<#if {text}??>`"
            ))
        });
    }

    /// The operand of `!`, `??` or one of their kin. In parentheses, any part of it may be missing.
    pub(super) fn guard(&mut self, operand: &'t Expr) -> Guard {
        if !matches!(operand.kind, ExprKind::Parenthesized(_)) {
            let val = self.evaluate(operand);
            return self.guard_of(val);
        }
        self.guard_all(operand)
    }

    /// An expression of which any part may be missing.
    pub(super) fn guard_all(&mut self, operand: &'t Expr) -> Guard {
        let mut exists = Consequence { possible: Flag::YES, present: Vec::new() };
        let (start, marks) = (self.function.code.gap(), self.function.counts.marks);
        let val = self.value_block(|pass, block| {
            let (fault, guarded) = pass.catch(|pass| {
                let val = pass.evaluate(operand);
                let guard = pass.guard_of(val);
                exists = guard.exists;
                pass.leave(block, Some(guard.val));
            });
            let fail = pass.fail(&fault);
            emit!(pass, "if !{fault}.is_missing() {{ {fail} }}");
            exists.possible = pass.types().and(exists.possible, guarded.can_succeed);
            let is_on_the_way =
                |path: &Rc<str>| exists.present.first().is_some_and(|whole| whole.starts_with(&**path));
            exists.present.extend(guarded.paths.into_iter().filter(is_on_the_way).collect::<Vec<_>>());
            Val::missing()
        });
        // A function that failed inside a capture has left its mark open.
        if self.function.counts.marks != marks {
            let mark = self.name("m");
            self.function.code.fill(start, format!("let {mark} = out.mark();"));
            emit!(self, "out.rollback({mark});");
        }
        Guard { val, exists }
    }

    pub(super) fn guard_of(&mut self, val: Val) -> Guard {
        self.note_guard(&val);
        if self.is_strict() {
            self.notice_absence(&val);
        }
        let present = self.is_strict().then(|| val.identity()).flatten().into_iter().collect();
        Guard {
            exists: Consequence { possible: val.can_exist(), present },
            val: Val { absence: None, ..val },
        }
    }

    /// What `then` makes of the value if it is there, and else what `otherwise` gives.
    pub(super) fn match_present(
        &mut self,
        Guard { val, exists }: Guard,
        then: impl FnOnce(&mut Self, Val) -> Val,
        otherwise: impl FnOnce(&mut Self) -> Val,
    ) -> Val {
        if val.is_missing() {
            return otherwise(self);
        } else if val.optional.is_none() {
            return then(self, val);
        }
        self.value_block(|pass, block| {
            let name = pass.name("t");
            let head = format!("if let Some({name}) = &{}", pass.code(&val));
            let path = pass.request.strict.then(|| val.identity()).flatten();
            pass.aside(&head, exists, |pass| {
                let result =
                    then(pass, Val { path, ends: val.ends, ..Val::new(val.ty, format!("(*{name})")) });
                pass.leave(block, Some(result));
            });
            otherwise(pass)
        })
    }

    /// The first value, or if that is missing, the second.
    pub(super) fn or_else(&mut self, first: Val, second: impl FnOnce(&mut Self) -> Val) -> Val {
        let (ty, optional) = (first.ty, first.can_be_missing());
        if optional == Flag::NO {
            return first;
        } else if first.is_missing() {
            return second(self);
        }
        let (unproven, path) =
            (self.can_be_missing(&first), self.request.strict.then(|| first.identity()).flatten());
        let guard = Guard { val: first, exists: Consequence { possible: Flag::YES, present: Vec::new() } };
        let either = self.match_present(
            guard,
            |_, val| val,
            |pass| {
                let second = second(pass);
                if optional == Flag::YES || pass.types().holds(ty, second.ty) {
                    return second;
                }
                // The second type must not make the result dynamic if it can never be needed.
                let (kept, flag) = (pass.types().kept(second.ty, optional), pass.flag(optional));
                let code = format!("keep({flag}, {})", pass.converted_option(&second, second.ty));
                pass.bind(kept, &code).maybe(pass.can_be_missing(&second))
            },
        );
        let optional = either.optional.map(|second| self.types().and(unproven, second));
        Val { optional, path, ..either }
    }

    /// `target!default`
    pub(super) fn default(&mut self, target: &'t Expr, default: Option<&'t Expr>) -> Val {
        let first = self.guard(target).val;
        let empty = match default.map(|default| &default.kind) {
            None => Some(("Value::Empty", Kinds::EMPTY)),
            Some(ExprKind::Sequence(items)) if items.is_empty() => {
                Some(("Value::list(Vec::new())", Kinds::LISTABLE))
            }
            Some(ExprKind::Hash(entries)) if entries.is_empty() => Some(("Value::hash([])", Kinds::HASH)),
            _ => None,
        };
        match (empty, default) {
            (Some((code, kinds)), _) if first.optional.is_some() && self.is_typed(first.ty) => {
                self.or_empty(&first, code, kinds)
            }
            (_, Some(default)) => Val { path: None, ..self.or_else(first, |pass| pass.argument(default)) },
            (_, None) => Val { path: None, ..self.or_else(first, |pass| pass.constant(Constant::Empty)) },
        }
    }

    fn is_typed(&mut self, ty: Ty) -> bool {
        ty != Ty::ABSENT && !self.types().is_value(ty)
    }

    /// A typed value or an empty one, which is still checked as the typed one would be.
    pub(super) fn or_empty(&mut self, val: &Val, empty: &str, kinds: Kinds) -> Val {
        let either = format!("{}.unwrap_or_else(|| {empty})", self.optional_value(val));
        if !self.is_typed(val.ty) {
            return self.bind(Ty::VALUE, &either);
        }
        let ty = self.types().intern(Shape::OrEmpty(val.ty, kinds));
        let code = format!("{}.loosen({either})", self.witness(ty));
        self.bind(ty, &code)
    }

    /// `target??`
    pub(super) fn exists(&mut self, target: &'t Expr) -> Val {
        let Guard { val, exists } = self.guard(target);
        if val.is_missing() || val.optional.is_none() {
            return Val::boolean(!val.is_missing());
        }
        let truth = [Consequence { possible: val.can_be_missing(), present: Vec::new() }, exists];
        let code = format!("{}.is_some()", self.code(&val));
        Val { truth: Some(Rc::new(truth)), ..self.bind(Ty::BOOL, &code) }
    }

    /// `target?has_content`
    pub(super) fn has_content(&mut self, target: &'t Expr) -> Val {
        let guard = self.guard(target);
        let truth = [Consequence { possible: Flag::YES, present: Vec::new() }, guard.exists.clone()];
        let test = |pass: &mut Self, val: Val| match (val.as_string(), val.constant()) {
            (Some(text), _) => Val::boolean(!text.is_empty()),
            (_, Some(Constant::Empty)) => Val::boolean(false),
            _ => {
                let code = format!("Operand::has_content(&{}, {})", pass.code(&val), pass.settings());
                pass.fallible(Ty::BOOL, &code, target.span)
            }
        };
        Val { truth: Some(Rc::new(truth)), ..self.match_present(guard, test, |_| Val::boolean(false)) }
    }
}

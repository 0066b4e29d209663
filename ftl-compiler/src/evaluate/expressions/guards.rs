//! Missing values: where they are an error, and the operators that allow for them.

use crate::evaluate::Evaluator;
use crate::evaluate::mistakes::UNNAMED;
use crate::evaluate::state::Switch;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Constant, Failing, Failure, Flag, Kinds, Named, Op, Operation, Shape, Statement, Term, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Span};
use std::rc::Rc;

/// A value that is allowed to be missing, and what its being there shows.
pub(crate) struct Guard {
    pub(crate) val: Val,
    exists: Consequence,
}

impl<'t> Evaluator<'_, 't> {
    /// Demands that the value does not come from a name that can never exist.
    pub(crate) fn notice_absence(&mut self, val: &Val) {
        let Some(absence) = val.absence.clone() else { return };
        if absence.member.is_none() && self.facts.is(Switch::Interprets) {
            return;
        }
        let named = match absence.member.map(|member| (member, self.types.shape(member))) {
            Some((member, Shape::Member(owner, _) | Shape::Returned(owner, _))) => {
                [Named::Owner(*owner), Named::Siblings(member)]
            }
            _ => UNNAMED,
        };
        // An advisory value beside this one is no excuse.
        let outer = self.demands.set_advised(val.is_advisory);
        self.check(absence.found, named, |_| absence.problem.clone());
        self.demands.set_advised(outer);
    }

    /// In a strict template, a name for the value by which a guard can cover it.
    pub(crate) fn strict_path(&self, val: &Val) -> Option<Rc<str>> {
        self.request.strict.then(|| val.identity())
    }

    /// Whether a value can be missing, given the guards that have been passed.
    pub(crate) fn can_be_missing(&self, val: &Val) -> Flag {
        if self.is_strict() && self.flow.present.contains(&val.identity()) {
            Flag::NO
        } else {
            val.can_be_missing()
        }
    }

    /// The value, failing if it is missing.
    pub(crate) fn present(&mut self, val: Val, span: Span) -> Val {
        if val.optional.is_none() {
            return val;
        }
        let site = self.site(span);
        self.present_or(val, span, Failure::Missing(site))
    }

    pub(crate) fn present_or(&mut self, val: Val, span: Span, failure: Failure) -> Val {
        if val.optional.is_none() {
            return val;
        }
        self.notice_absence(&val);
        if let Some(guard) = self.control.guard() {
            guard.can_succeed = self.types.and(guard.can_succeed, val.can_exist());
            guard.paths.extend(val.path.clone());
        } else if val.is_missing() && val.absence.is_none() && !self.facts.is(Switch::Interprets) {
            self.check(Flag::NO, UNNAMED, |this| {
                Problem::new(span, format!("`{}` is always missing", this.env.quote(span)))
            });
        } else if self.is_strict() {
            self.need_guarded(&val, span);
        }
        self.content(val, failure)
    }

    /// The content of an optional value, about which nothing is demanded.
    pub(crate) fn content(&mut self, val: Val, failure: Failure) -> Val {
        let (local, value, path) = (self.code.local(), self.operand(&val), self.strict_path(&val));
        self.code.push(Statement::Require { local, value, failure });
        Val { term: Term::Local(local), optional: None, absence: None, path, ..val }
    }

    fn need_guarded(&mut self, val: &Val, span: Span) {
        // A name that cannot exist and a dynamic value are mistakes of their own.
        let (optional, known) = (self.can_be_missing(val), self.types.known(val.ty));
        let suspect = self.types.and(val.can_exist(), known);
        let unguarded = self.types.and(suspect, optional);
        let holds = self.types.not(unguarded);
        self.check(holds, UNNAMED, |this| {
            let text = this.env.quote(span);
            Problem::new(span, format!("`{text}` can be missing, and this template is strict")).help(format!(
                "give it a default, as in `{text}!\"none\"`, or use it inside `<#if {text}??>`"
            ))
        });
    }

    /// The operand of `!`, `??` or one of their kin. In parentheses, any part of it may be missing.
    pub(crate) fn guard(&mut self, operand: &'t Expr) -> Guard {
        if !matches!(operand.kind, ExprKind::Parenthesized(_)) {
            let val = self.evaluate(operand);
            return self.guard_of(val);
        }
        self.guard_all(operand)
    }

    /// An expression of which any part may be missing.
    pub(crate) fn guard_all(&mut self, operand: &'t Expr) -> Guard {
        let mut exists = Consequence::only_if(Flag::YES);
        let (start, marks) = (self.code.position(), self.control.counts.marks);
        let val = self.value_block(|this, block| {
            let guarded = this.catch(|this| {
                let val = this.evaluate(operand);
                let guard = this.guard_of(val);
                exists = guard.exists;
                this.leave(block, Some(guard.val));
            });
            this.push_operation(None, Op::Excuse, &[], Failing::Within);
            exists.possible = this.types.and(exists.possible, guarded.can_succeed);
            let is_on_the_way =
                |path: &Rc<str>| exists.present.first().is_some_and(|whole| whole.starts_with(&**path));
            exists.present.extend(guarded.paths.into_iter().filter(is_on_the_way).collect::<Vec<_>>());
            Val::missing()
        });
        // A function that failed inside a capture has left its mark open.
        if self.control.counts.marks != marks {
            let (mark, operation) = (self.code.local(), Operation::new(Op::Mark, []));
            self.code
                .insert(start, [Statement::Let { local: Some(mark), operation, failing: Failing::Never }]);
            self.perform(Op::Rollback, &[&Val::local(Ty::VALUE, mark)]);
        }
        Guard { val, exists }
    }

    pub(crate) fn guard_of(&mut self, val: Val) -> Guard {
        self.notes.guard(&val);
        if self.is_strict() {
            self.notice_absence(&val);
        }
        let present = self.is_strict().then(|| val.identity()).into_iter().collect();
        Guard { exists: Consequence { possible: val.can_exist(), present }, val: val.excused() }
    }

    /// Evaluates `body` for a value that is there, and whose guard says nothing of later code.
    pub(crate) fn if_present(&mut self, Guard { val, exists }: &Guard, body: impl FnOnce(&mut Self, &Val)) {
        let flow = self.flow.clone();
        self.assume(exists.clone());
        body(self, &Val { path: self.strict_path(val), ..val.clone() });
        self.flow = flow;
    }

    /// What `then` makes of the value if it is there, and else what `otherwise` gives.
    pub(crate) fn match_present(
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
        self.value_block(|this, block| {
            let (local, path) = (this.code.local(), this.strict_path(&val));
            this.aside(&val, Some(local), exists, |this| {
                let content =
                    Val { term: Term::Local(local), optional: None, truth: None, path, ..val.clone() };
                let result = then(this, content);
                this.leave(block, Some(result));
            });
            otherwise(this)
        })
    }

    /// The first value, or if that is missing, the second.
    pub(crate) fn or_else(&mut self, first: Val, second: impl FnOnce(&mut Self) -> Val) -> Val {
        let (ty, optional) = (first.ty, first.can_be_missing());
        if optional == Flag::NO {
            return first;
        } else if first.is_missing() {
            return second(self);
        }
        let (unproven, path) = (self.can_be_missing(&first), self.strict_path(&first));
        let guard = Guard { val: first.excused(), exists: Consequence::only_if(Flag::YES) };
        let either = self.match_present(
            guard,
            |_, val| val,
            |this| {
                let second = second(this);
                if optional == Flag::YES || this.types.holds(ty, second.ty) {
                    return second;
                }
                // The second type must not make the result dynamic if it can never be needed.
                let kept = this.types.kept(second.ty, optional);
                if kept == Ty::ABSENT {
                    return second;
                }
                let val = this.bind(kept, Op::Keep(kept), &[&second]).maybe(this.can_be_missing(&second));
                Val { is_advisory: second.is_advisory, ..val }
            },
        );
        let optional = either.optional.map(|second| self.types.and(unproven, second));
        Val { optional, path, ..either }
    }

    /// `target!default`
    pub(super) fn default(&mut self, target: &'t Expr, default: Option<&'t Expr>) -> Val {
        let first = self.guard(target).val;
        let kind = default.map(|default| &default.kind);
        let empty = match kind {
            None => Some(Kinds::EMPTY),
            Some(ExprKind::Sequence(items)) if items.is_empty() => Some(Kinds::LISTABLE),
            Some(ExprKind::Hash(entries)) if entries.is_empty() => Some(Kinds::HASH),
            _ => None,
        };
        let is_literal =
            matches!(kind, None | Some(ExprKind::String(_) | ExprKind::Boolean(_) | ExprKind::Number(_)));
        let second = |this: &mut Self| match default {
            Some(default) => this.argument(default),
            None => this.constant(Constant::Empty),
        };
        match (empty, first.optional.filter(|_| first.ty != Ty::ABSENT)) {
            (Some(kinds), Some(_)) if !self.types.is_dynamic(first.ty) => {
                let empty = second(self);
                self.or_empty(&first, &empty, kinds)
            }
            (_, Some(Flag::YES)) if is_literal && self.types.is_data(first.ty) => {
                let second = second(self);
                self.bind(Ty::VALUE, Op::OrElse, &[&first, &second])
            }
            _ => Val { path: None, ..self.or_else(first, second) },
        }
    }

    /// A typed value or an empty one, which is still checked as the typed one would be.
    pub(crate) fn or_empty(&mut self, val: &Val, empty: &Val, kinds: Kinds) -> Val {
        if val.ty == Ty::ABSENT || self.types.is_dynamic(val.ty) {
            return self.bind(Ty::VALUE, Op::OrElse, &[val, empty]);
        }
        let ty = self.types.intern(Shape::OrEmpty(val.ty, kinds));
        self.bind(ty, Op::OrEmpty(ty), &[val, empty])
    }

    /// `target??`
    pub(crate) fn exists(&mut self, target: &'t Expr) -> Val {
        let Guard { val, exists } = self.guard(target);
        if val.is_missing() || val.optional.is_none() {
            return Val { is_opaque: val.is_advisory, ..Val::boolean(!val.is_missing()) };
        }
        let truth = [Consequence::only_if(val.can_be_missing()), exists];
        Val { truth: Some(Rc::new(truth)), ..self.bind(Ty::BOOL, Op::IsPresent, &[&val]) }
    }

    /// `target?has_content`
    pub(crate) fn has_content(&mut self, target: &'t Expr) -> Val {
        let Guard { val, exists } = self.guard(target);
        let count = val.items().map(<[_]>::len).or(val.ordered_entries().map(<[_]>::len));
        let result = match (val.as_string(), val.constant(), count) {
            (Some(text), ..) => Val::boolean(!text.is_empty()),
            (_, Some(Constant::Empty | Constant::Missing), _) => Val::boolean(false),
            (.., Some(count)) if val.optional.is_none() => Val::boolean(count > 0).opaque(),
            _ => self.fallible(Ty::BOOL, Op::HasContent, &[&val], target.span),
        };
        Val { truth: Some(Rc::new([Consequence::only_if(Flag::YES), exists])), ..result }
    }
}

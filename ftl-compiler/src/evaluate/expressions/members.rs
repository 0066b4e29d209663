//! Members and indexes.

use crate::case::Case;
use crate::evaluate::Evaluator;
use crate::evaluate::builtins::{built_in_hint, is_pipeline, takes_named_format};
use crate::evaluate::state::Scope;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::{Absence, Val};
use crate::ir::{Constant, FIRST, Flag, Kinds, Named, Op, SECOND, Shape, Test, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Name, Span};
use std::rc::Rc;

impl<'t> Evaluator<'_, 't> {
    /// `target.name`
    pub(super) fn member_expression(&mut self, target: &'t Expr, name: &Name) -> Val {
        if let Some(val) = self.named_format(target, &Val::string(name.text.as_str()), name.span) {
            return val;
        } else if let Some(val) = self.special_member(target, &name.text, name.span) {
            return val;
        }
        let owner = self.owner(target);
        self.member(&owner, &name.text, target.span, name.span)
    }

    /// What stands before a `.` or a `[`.
    pub(crate) fn owner(&mut self, target: &'t Expr) -> Val {
        let mut val = self.evaluate(target);
        if let Some(absence) = val.absence.as_ref().filter(|_| self.is_guard_after(target.span)) {
            let advice =
                "a guard covers only the last step; put the whole path in parentheses, as in `(a.b)??`";
            let problem = absence.problem.clone();
            let has_suggestion = problem.help.as_ref().is_some_and(|help| help.starts_with("did"));
            let problem = if has_suggestion { problem } else { problem.advice(advice) };
            val.absence = Some(Rc::new(Absence { problem, ..**absence }));
        }
        let val = self.present(val, target.span);
        self.need_known(&val, target.span);
        self.prefixed(val)
    }

    /// Whether the path that starts with this span ends in `??` or `!`.
    fn is_guard_after(&self, span: Span) -> bool {
        let rest = self.env.source.file.text.get(span.end as usize..).unwrap_or_default();
        let rest = rest.trim_start_matches(|letter: char| letter.is_alphanumeric() || "._".contains(letter));
        rest.starts_with("??") || (rest.starts_with('!') && !rest.starts_with("!="))
    }

    pub(crate) fn member(&mut self, owner: &Val, name: &str, owner_span: Span, span: Span) -> Val {
        if let Some(Constant::Namespace(namespace)) = owner.constant() {
            return self.namespace_member(*namespace, name, owner_span, span);
        } else if self.types.is_data(owner.ty) {
            let item = self.types.item(owner.ty);
            return self.fallible(item, Op::Entry, &[owner, &Val::string(name)], span).maybe(Flag::YES);
        }
        self.member_of(owner, name, &format!("`{}`", self.env.quote(owner_span)), span)
    }

    /// The member of a value that a message calls `text`.
    pub(crate) fn member_of(&mut self, owner: &Val, name: &str, text: &str, span: Span) -> Val {
        if owner.ty == Ty::ABSENT {
            return owner.clone();
        } else if let Some(entries) = owner.entries() {
            return self.literal_member(entries, name, text, span);
        }
        let (val, absence) = if let Some(kinds) = self.types.kinds(owner.ty) {
            let problem =
                Problem::new(span, format!("{text} is {}, so it has no member `{name}`", kinds.describe()));
            let val = self.fallible(Ty::VALUE, Op::DynamicMember, &[owner, &Val::string(name)], span);
            (
                val.maybe(Flag::YES),
                Absence { found: Flag::of(kinds.intersects(Kinds::HASH)), problem, member: None },
            )
        } else {
            let ty = self.types.intern(Shape::Member(owner.ty, name.into()));
            let optional = if self.types.may_be_empty(owner.ty) {
                Flag::YES
            } else {
                self.types.ask(Test::Optional(ty))
            };
            let advice = renaming(name).map(|(_, advice)| format!("; {advice}")).unwrap_or_default();
            let problem =
                Problem::new(span, format!("{text} is of the type {FIRST}, which has no member `{name}`"))
                    .help(format!("its members, if any: {SECOND}{}{advice}", built_in_hint(name)));
            let absence = Absence { found: self.types.ask(Test::Found(ty)), problem, member: Some(ty) };
            (self.fallible(ty, Op::Member(ty), &[owner], span).maybe(optional), absence)
        };
        Val {
            absence: Some(Rc::new(absence)),
            path: self.path_to(owner, name),
            is_advisory: owner.is_advisory,
            ..val
        }
    }

    fn literal_member(&mut self, entries: &[(Rc<str>, Val)], name: &str, text: &str, span: Span) -> Val {
        self.demands.advise_if(true);
        if let Some((_, val)) = entries.iter().find(|(key, _)| **key == *name) {
            return val.clone().excused().advisory();
        }
        let keys = || entries.iter().map(|(key, _)| &**key);
        let problem = Problem::new(span, format!("{text} has no key `{name}`"))
            .help(
                (!entries.is_empty()).then(|| format!("its keys: {}", keys().collect::<Vec<_>>().join(", "))),
            )
            .suggest(name, keys());
        Val {
            absence: Some(Rc::new(Absence { found: Flag::NO, problem, member: None })),
            ..Val::missing().advisory()
        }
    }

    pub(crate) fn path_to(&self, owner: &Val, step: &str) -> Option<Rc<str>> {
        self.request.strict.then(|| format!("{}.{step:?}", owner.identity()).into())
    }

    fn namespace_member(&mut self, namespace: u32, name: &str, owner_span: Span, span: Span) -> Val {
        let variable = self.facts.variable(Scope::Namespace(namespace), name);
        let val = self.read(variable);
        if !val.is_missing() {
            return val;
        }
        let names = self.facts.names_in(Scope::Namespace(namespace)).map(|name| &**name);
        let problem =
            Problem::new(span, format!("the namespace `{}` has no `{name}`", self.env.quote(owner_span)))
                .suggest(name, names.filter(|&other| other != name));
        Val { absence: Some(Rc::new(Absence { found: Flag::NO, problem, member: None })), ..val }
    }

    /// `target[key]`
    pub(super) fn index_expression(&mut self, target: &'t Expr, key: &'t Expr, span: Span) -> Val {
        if is_pipeline(target) {
            return self.index_lazily(target, key, span);
        } else if let Some(val) = self.nth_part(target, key).or_else(|| self.nth_row(target, key, span)) {
            return val;
        }
        // For these, the key decides what the target means, and evaluating the target has no effect.
        let is_late = takes_named_format(target) || matches!(bare(target).kind, ExprKind::Special(_));
        let owner = (!is_late).then(|| self.owner(target));
        let index = self.required(key);
        if let Some(val) = self.named_format(target, &index, key.span) {
            return val;
        } else if let Some(val) =
            index.as_string().and_then(|name| self.special_member(target, name, key.span))
        {
            return val;
        }
        let owner = owner.unwrap_or_else(|| self.owner(target));
        self.index(&owner, &index, target.span, key.span, span)
    }

    pub(crate) fn index(
        &mut self,
        owner: &Val,
        key: &Val,
        owner_span: Span,
        key_span: Span,
        span: Span,
    ) -> Val {
        if let Some(name) = key.as_literal() {
            return self.member(owner, name, owner_span, key_span);
        }
        self.need(key, Kinds::TEXT | Kinds::NUMBER | Kinds::SEQUENCE, key_span);
        if key.ty == Ty::RANGE {
            self.need(owner, Kinds::SEQUENCE | Kinds::PLAIN, owner_span);
            let part = self.types.part(owner.ty);
            return self.fallible(part, Op::Slice, &[owner, key], span);
        }
        self.need_indexable(owner, key, owner_span, key_span);
        let path = self.strict_path(key).and_then(|key| self.path_to(owner, &format!("[{key}]")));
        let val = if let Some(val) = self.literal_item(owner, key, span) {
            val
        } else if let Some(val) = self.tuple_item(owner, key, span) {
            return Val { path, ..val };
        } else if self.types.is_value(key.ty) {
            self.fallible(Ty::VALUE, Op::DynamicKeyed, &[owner, key], span)
        } else {
            let item = self.types.item(owner.ty);
            self.fallible(item, Op::Keyed, &[owner, key], span)
        };
        Val { path, ..val.maybe(Flag::YES) }
    }

    /// `owner[0]`, where the owner may be a tuple. Only a strict template asks, since version 0.1
    /// let any other use such an item as it liked.
    fn tuple_item(&mut self, owner: &Val, key: &Val, span: Span) -> Option<Val> {
        let is_typed = self.types.kinds(owner.ty).is_none() && !self.types.may_be_empty(owner.ty);
        let index = u8::try_from(key.as_integer()?).ok().filter(|_| self.request.strict && is_typed)?;
        let ty = self.types.intern(Shape::Indexed(owner.ty, index));
        let optional = self.types.ask(Test::Optional(ty));
        Some(self.fallible(ty, Op::Member(ty), &[owner], span).maybe(optional))
    }

    /// `owner[key]`, chosen among the parts of a literal.
    fn literal_item(&mut self, owner: &Val, key: &Val, span: Span) -> Option<Val> {
        if let Some(entries) = owner.entries() {
            let (keys, values): (Vec<_>, Vec<_>) = entries.iter().cloned().unzip();
            let position = self.fallible(Ty::INT, Op::Position(keys.into()), &[key], span);
            return Some(self.pick(&position, &values).advisory());
        }
        // A key of a type that shows only at run time may be a range.
        let items = owner.items().filter(|_| !self.types.is_value(key.ty))?;
        let index = self.fallible(Ty::INT, Op::Integer, &[key], span);
        self.run(Op::CheckedIndex, &[&index], span);
        Some(self.pick(&index, items))
    }

    fn need_indexable(&mut self, owner: &Val, key: &Val, owner_span: Span, key_span: Span) {
        let types = &mut *self.types;
        let (is_hash, keys) = (types.meets(owner.ty, Kinds::HASH), types.key(owner.ty));
        let [is_name, is_position] =
            [Kinds::TEXT, Kinds::NUMBER | Kinds::SEQUENCE].map(|kinds| types.meets(key.ty, kinds));
        let (has_items, has_numbers) =
            (types.meets(owner.ty, Kinds::SEQUENCE | Kinds::PLAIN), types.meets(keys, Kinds::NUMBER));
        let takes_position = types.or(has_items, has_numbers);
        let (by_name, by_position) = (types.and(is_hash, is_name), types.and(takes_position, is_position));
        let holds = types.or(by_name, by_position);
        self.check(holds, [owner.ty, key.ty].map(Named::Type), |this| {
            let (owner, key) = (this.env.quote(owner_span), this.env.quote(key_span));
            Problem::new(
                key_span,
                format!("`{owner}` is {FIRST}, so it cannot be indexed by `{key}`, which is {SECOND}"),
            )
            .advice("a sequence or a string takes a number, and a hash takes a string")
        });
    }
}

/// The name of a Rust field that some rule of renaming makes into this one, and advice to use the rule.
pub(super) fn renaming(name: &str) -> Option<(String, String)> {
    let plain = if name.contains(char::is_lowercase) { name.to_owned() } else { name.to_lowercase() };
    let field = Case::Snake.apply(&plain.replace('-', "_"));
    let makes_it =
        |rule: &&str| field != name && Case::named(rule).is_some_and(|case| case.apply(&field) == name);
    let rule = Case::names().into_iter().find(makes_it)?;
    let advice = format!(
        "`#[ftl(rename_all = \"{rule}\")]` gives a field `{field}` this name, and serde's rule does not"
    );
    Some((field, advice))
}

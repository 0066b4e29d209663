//! Where the items of a loop come from. Only a value that exists anyway is a sequence first.

use super::Use;
use crate::evaluate::Evaluator;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::{Parts, Val};
use crate::ir::{Flag, Kinds, Local, Op, Term, Ty};
use ftl_syntax::ast::{Arithmetic, Expr, ExprKind, Span};
use ftl_syntax::builtins::Type;

/// What a loop reads.
pub(crate) enum Source {
    /// A sequence or a collection. If it is optional, a missing one is empty.
    Items(Val),
    /// The same for a hash, which is listed with its keys.
    Entries(Val),
    Keys(Val),
    Values(Val),
    /// The strings that `?split` or one of its kin would give for these operands.
    Strings(Op, Vec<Val>),
    /// Sequences, end to end.
    Joined(Vec<Val>),
}

/// A source that is being read.
pub(crate) struct Cursor {
    pub(crate) iterator: Val,
    /// The type of an item, and whether one can be missing.
    item: (Ty, Flag),
    key: Ty,
    /// For a literal, its keys and items, among which the iterator counts.
    literal: Option<(Vec<Val>, Vec<Val>)>,
    is_advisory: bool,
}

impl Cursor {
    /// Whether the iterator gives a key with each item.
    pub(crate) fn has_keys(&self, source: &Source) -> bool {
        matches!(source, Source::Entries(_)) && self.literal.is_none()
    }
}

impl Source {
    /// Whether a loop over it is no more work than an operation on a string, or than the template's text.
    fn is_short(&self) -> bool {
        match self {
            Self::Items(val) => val.items().is_some(),
            Self::Entries(val) | Self::Keys(val) | Self::Values(val) => val.ordered_entries().is_some(),
            Self::Strings(..) => true,
            Self::Joined(_) => false,
        }
    }

    /// The value that is listed as it is, if there is one.
    pub(crate) fn whole(&self) -> Option<&Val> {
        match self {
            Self::Items(val) if val.items().is_none() => Some(val),
            Self::Entries(val) if val.ordered_entries().is_none() => Some(val),
            _ => None,
        }
    }
}

/// Whether the strings that a built-in gives can be listed one by one.
pub(super) fn is_lazy(used: Use<'_>) -> bool {
    used.built_in.result == Type::Strings && used.arguments.len() == used.built_in.required.len()
}

impl<'t> Evaluator<'_, 't> {
    /// Evaluates an expression that is to be listed.
    pub(super) fn source(&mut self, expression: &'t Expr) -> Source {
        match (Use::of(expression), &bare(expression).kind) {
            (Some(used), _) if is_lazy(used) => {
                Source::Strings(Op::Lazily(used.built_in), self.runtime_operands(used))
            }
            (Some(used), _) if used.name() == "keys" => Source::Keys(self.of_kinds(used.target, Kinds::HASH)),
            (Some(used), _) if used.name() == "values" => {
                Source::Values(self.of_kinds(used.target, Kinds::HASH))
            }
            (_, ExprKind::Arithmetic { first, rest }) if rest.len() == 1 && rest[0].0 == Arithmetic::Add => {
                self.joined_source(first, &rest[0].1, expression.span)
            }
            _ => {
                let val = self.required(expression);
                self.source_of(val, expression.span)
            }
        }
    }

    /// `left + right`, with no sum.
    fn joined_source(&mut self, left: &'t Expr, right: &'t Expr, span: Span) -> Source {
        let terms = vec![(self.required(left), left.span), (self.required(right), right.span)];
        let may_be_typed =
            |(term, _): &(Val, Span)| self.types.kinds(term.ty).is_none_or(|kinds| kinds == Kinds::SEQUENCE);
        if !terms.iter().all(may_be_typed) || terms.iter().all(|(term, _)| term.items().is_some()) {
            let sum = self.sum(terms, span);
            return self.source_of(sum, span);
        }
        let sum = self.sum_type(terms[0].0.ty, (&terms[1].0, right.span), left.span);
        self.need(&Val { ty: sum, ..Val::never() }, Kinds::LISTABLE, span);
        for (term, span) in terms.iter().filter(|(term, _)| term.items().is_none()) {
            self.run(Op::RequireSequence, &[term], *span);
        }
        Source::Joined(terms.into_iter().map(|(term, _)| term).collect())
    }

    pub(crate) fn source_of(&mut self, val: Val, span: Span) -> Source {
        self.need_with(&val, Kinds::LISTABLE, span, |this| {
            let may_be_hash = this.types.kinds(val.ty).is_none_or(|kinds| kinds == Kinds::HASH);
            may_be_hash.then(|| "to list a hash, name two variables: `as key, value`".to_owned())
        });
        match val.parts.as_deref() {
            Some(Parts::Addends(terms)) if val.optional.is_none() => Source::Joined(terms.clone()),
            // The parts of a value that may be missing say nothing about whether it is.
            _ if val.optional.is_some() => Source::Items(Val { parts: None, ..val }),
            _ => Source::Items(val),
        }
    }

    pub(crate) fn hash_source(&mut self, val: Val, span: Span) -> Source {
        self.need_with(&val, Kinds::HASH, span, |_| {
            Some("only a hash is listed with two variables".to_owned())
        });
        Source::Entries(if val.optional.is_some() { Val { parts: None, ..val } } else { val })
    }

    /// Starts to read a source.
    pub(crate) fn cursor(&mut self, source: &Source, span: Span) -> Cursor {
        match source {
            Source::Items(val) => match val.items() {
                Some(items) => self.literal_cursor(Vec::new(), items.to_vec(), val.is_advisory),
                None => self.whole_cursor(Op::Items, val, span),
            },
            Source::Entries(val) | Source::Keys(val) | Source::Values(val) => match val.ordered_entries() {
                Some(entries) => {
                    let (keys, values) =
                        entries.iter().map(|(key, val)| (Val::string(key.clone()), val.clone())).unzip();
                    match source {
                        Source::Keys(_) => self.literal_cursor(Vec::new(), keys, true),
                        _ => self.literal_cursor(keys, values, true),
                    }
                }
                None => {
                    let entries = self.whole_cursor(Op::Entries, val, span);
                    let (op, item) = match source {
                        Source::Keys(_) => (Op::KeysOf, (entries.key, Flag::NO)),
                        Source::Values(_) => (Op::ValuesOf, entries.item),
                        _ => return entries,
                    };
                    Cursor { iterator: self.bind(item.0, op, &[&entries.iterator]), item, ..entries }
                }
            },
            Source::Strings(op, vals) => Cursor {
                iterator: self.fallible(Ty::STR, op.clone(), &vals.iter().collect::<Vec<_>>(), span),
                item: (Ty::STR, Flag::NO),
                key: Ty::ABSENT,
                literal: None,
                is_advisory: false,
            },
            Source::Joined(terms) => self.joined_cursor(terms, span),
        }
    }

    fn whole_cursor(&mut self, op: Op, val: &Val, span: Span) -> Cursor {
        // The iterator borrows the value, so that must be a local.
        let held = match (&val.term, val.optional) {
            (Term::Local(_), _) => val.clone(),
            (_, Some(optional)) => self.bind(val.ty, Op::ConvertOptional(val.ty), &[val]).maybe(optional),
            (_, None) => self.bind(val.ty, Op::Convert(val.ty), &[val]),
        };
        let item = (self.types.item(val.ty), self.types.gaps(val.ty));
        let iterator = self.fallible(item.0, op, &[&held], span);
        Cursor { iterator, item, key: self.types.key(val.ty), literal: None, is_advisory: val.is_advisory }
    }

    fn literal_cursor(&mut self, keys: Vec<Val>, items: Vec<Val>, is_advisory: bool) -> Cursor {
        let iterator = self.bind(Ty::INT, Op::Positions(items.len()), &[]);
        Cursor {
            iterator,
            item: (Ty::INT, Flag::NO),
            key: Ty::LITERAL,
            literal: Some((keys, items)),
            is_advisory,
        }
    }

    fn joined_cursor(&mut self, terms: &[Val], span: Span) -> Cursor {
        let mut all = self.whole_cursor(Op::Items, &terms[0], span);
        for term in &terms[1..] {
            let next = self.whole_cursor(Op::Items, term, span);
            all.item = (self.types.join(all.item.0, next.item.0), self.types.or(all.item.1, next.item.1));
            all.iterator = self.bind(all.item.0, Op::Chain(all.item.0), &[&all.iterator, &next.iterator]);
        }
        Cursor { is_advisory: true, ..all }
    }

    /// The item that a loop has put in a local.
    pub(crate) fn item(&mut self, cursor: &Cursor, local: Local) -> Val {
        let item = Val::local(cursor.item.0, local).maybe(cursor.item.1);
        let item = match &cursor.literal {
            Some((_, items)) => self.pick(&item, items),
            None => item,
        };
        self.demands.advise_if(cursor.is_advisory || item.is_advisory);
        Val { is_advisory: cursor.is_advisory || item.is_advisory, ..item }
    }

    /// The key of that item. Only a cursor that `has_keys` has put it in `key`.
    pub(crate) fn key(&mut self, cursor: &Cursor, key: Local, item: Local) -> Val {
        let key = match &cursor.literal {
            Some((keys, _)) => self.pick(&Val::local(Ty::INT, item).maybe(Flag::NO), keys),
            None => Val::local(cursor.key, key).maybe(Flag::NO),
        };
        Val { is_advisory: cursor.is_advisory, ..key }
    }
}

/// How loops count their rounds as steps. One over data in memory soon ends by itself, so it is
/// counted once it has ended, and does nothing in each round.
impl Evaluator<'_, '_> {
    /// Stops a loop that has run out of steps, unless [`Self::count_rounds`] will do.
    pub(crate) fn poll_round(&mut self, source: &Source, span: Span) {
        if !source.is_short() {
            self.run(Op::Poll, self.in_memory(source).as_slice(), span);
        }
    }

    /// Follows a loop whose rounds have [`Self::poll_round`].
    pub(crate) fn count_rounds(&mut self, source: &Source, iterator: &Val, span: Span) {
        if let Some(source) = self.in_memory(source) {
            self.run(Op::Poll, &[source, iterator], span);
        }
    }

    /// The value that is listed, if its type may turn out to be a collection in memory.
    fn in_memory<'s>(&self, source: &'s Source) -> Option<&'s Val> {
        let (Source::Items(val) | Source::Entries(val) | Source::Keys(val) | Source::Values(val)) = source
        else {
            return None;
        };
        let is_endless = val.ty == Ty::RANGE || self.types.is_value(val.ty);
        (!is_endless && !source.is_short() && val.optional.is_none()).then_some(val)
    }
}

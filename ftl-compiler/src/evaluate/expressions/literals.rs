//! Numbers, ranges, sequences and hashes that are written out.
//!
//! A sequence or a hash keeps its parts. Code that lists it or looks into it uses those, with their
//! types, and the whole is then never built.

use crate::evaluate::Evaluator;
use crate::evaluate::control::common_definitions;
use crate::evaluate::value::{Parts, Val};
use crate::ir::{Flag, Kinds, Op, Ty};
use ftl_syntax::ast::{Expr, RangeEnd, Span};
use std::rc::Rc;

/// Each use repeats the parts, so a longer literal is built instead.
pub(crate) const MAX_PARTS: usize = 256;
/// How many strings a `Texts` holds with no allocation.
const MAX_TEXTS: usize = 4;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn number_literal(&mut self, digits: &str, span: Span) -> Val {
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        match format!("{whole}{fraction}").parse::<i64>() {
            Ok(number) if fraction.is_empty() => Val::integer(number),
            Ok(mantissa) if fraction.len() <= 18 => {
                Val::pure(Ty::NUMBER, Op::Decimal { mantissa, scale: fraction.len() }, [])
            }
            _ => self.fallible(Ty::NUMBER, Op::ParseNumber, &[&Val::string(digits)], span),
        }
    }

    pub(super) fn range(&mut self, start: &'t Expr, end: &'t RangeEnd, span: Span) -> Val {
        let (op, end) = match end {
            RangeEnd::Inclusive(end) => (Op::InclusiveRange, Some(end)),
            RangeEnd::Exclusive(end) => (Op::ExclusiveRange, Some(end)),
            RangeEnd::Length(length) => (Op::LimitedRange, Some(length)),
            RangeEnd::Unbounded => (Op::UnboundedRange, None),
        };
        let start = self.evaluate_as(start, Self::integer_of);
        let end = end.map(|end| self.evaluate_as(end, Self::integer_of));
        self.fallible(Ty::RANGE, op, &[&start].into_iter().chain(&end).collect::<Vec<_>>(), span)
    }

    pub(crate) fn sequence(&mut self, items: Vec<Val>) -> Val {
        let (item, gaps) = self.common_type(&items);
        let are_texts =
            items.iter().all(|item| item.optional.is_none()) && [Ty::LITERAL, Ty::STR].contains(&item);
        let ty = if are_texts && items.len() <= MAX_TEXTS { Ty::TEXTS } else { self.types.list(item, gaps) };
        let list = self.bind(ty, Op::Sequence(ty), &items.iter().collect::<Vec<_>>());
        if items.len() > MAX_PARTS { list } else { list.made_of(Parts::Items(items)) }
    }

    /// A hash whose keys are literals or text.
    pub(crate) fn hash(&mut self, given: Vec<(Val, Val)>) -> Val {
        let operands: Vec<&Val> = given.iter().flat_map(|(key, value)| [key, value]).collect();
        let hash = self.bind_value(Kinds::HASH, Op::Hash, &operands);
        if given.len() > MAX_PARTS {
            return hash;
        }
        let mut entries: Vec<(Rc<str>, Val)> = Vec::new();
        for (key, value) in given {
            let Some(key) = key.as_literal() else { return hash };
            match entries.iter_mut().find(|(earlier, _)| earlier == key) {
                Some((_, earlier)) => *earlier = value,
                None => entries.push((Rc::clone(key), value)),
            }
        }
        hash.made_of(Parts::Entries { entries, is_ordered: true })
    }

    /// The type that holds all the values, and whether one can be missing.
    fn common_type(&mut self, vals: &[Val]) -> (Ty, Flag) {
        vals.iter().fold((Ty::ABSENT, Flag::NO), |(ty, gaps), val| {
            (self.types.join(ty, val.ty), self.types.or(gaps, val.can_be_missing()))
        })
    }

    /// The one of the values that an integer counts to, or else a missing one. If all are hashes with
    /// their parts, each member is picked by itself.
    pub(crate) fn pick(&mut self, index: &Val, vals: &[Val]) -> Val {
        let (ty, gaps) = self.common_type(vals);
        let all: Vec<&Val> = vals.iter().collect();
        let picked = self.bind(ty, Op::Pick(ty), &[&[index], &all[..]].concat()).maybe(gaps);
        let picked = Val { is_advisory: vals.iter().any(|val| val.is_advisory), ..picked };
        let hashes =
            vals.iter().filter(|val| !val.is_missing()).map(Val::entries).collect::<Option<Vec<_>>>();
        let Some(hashes @ [first, ..]) = hashes.as_deref() else {
            return Val { parts: common_definitions(&all).map(Rc::new), ..picked };
        };
        let mut keys: Vec<&Rc<str>> = Vec::new();
        for (key, _) in hashes.iter().copied().flatten() {
            keys.extend((!keys.contains(&key)).then_some(key));
        }
        // With few keys in common, most of the picks would be of nothing.
        if keys.len() > 4 * first.len().max(4) {
            return picked;
        }
        let has_all = |val: &Val| {
            val.ordered_entries()
                .is_some_and(|entries| entries.iter().map(|(key, _)| key).eq(keys.iter().copied()))
        };
        let is_ordered = vals.iter().all(|val| val.is_missing() || has_all(val));
        let member = |key: &&Rc<str>| {
            let of = |val: &Val| {
                val.entries()?.iter().find(|(its, _)| its == *key).map(|(_, member)| member.clone())
            };
            let members: Vec<Val> = vals.iter().map(|val| of(val).unwrap_or_else(Val::missing)).collect();
            (Rc::clone(key), self.pick(index, &members))
        };
        let entries = keys.iter().map(member).collect();
        picked.made_of(Parts::Entries { entries, is_ordered })
    }

    /// `left + right` as a literal, if both are literals of one kind.
    pub(super) fn joined_literals(&mut self, left: &Val, right: &Val) -> Option<Val> {
        let joined = if let (Some(left), Some(right)) = (left.items(), right.items()) {
            (left.len() + right.len() <= MAX_PARTS).then(|| self.sequence([left, right].concat()))?
        } else {
            let entries = [left.ordered_entries()?, right.ordered_entries()?].concat();
            // A missing value would not hide an earlier one.
            let is_complete = entries.iter().all(|(_, value)| value.can_be_missing() == Flag::NO);
            let entries = entries.into_iter().map(|(key, value)| (Val::string(key), value));
            is_complete.then(|| self.hash(entries.collect()))?
        };
        Some(joined.advisory())
    }
}

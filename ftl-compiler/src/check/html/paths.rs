//! The states that a page may be in at one statement.
//!
//! Each remembers the conditions that lead to it, so that `<#if a><script></#if>` and a later
//! `<#if a></script></#if>` leave one state and not two.

use super::definitions::{Definitions, Holder, Source};
use super::tokenizer::State;
use crate::ir::{Op, Operand, Operation, Term};
use std::hash::{DefaultHasher, Hash, Hasher};

/// More states than this are not followed.
const MAX_PATHS: usize = 12;
/// How many operations deep two conditions are compared.
const MAX_DEPTH: usize = 6;

/// A hash of how a condition is computed, and whether it holds.
type Fact = (u64, bool);

#[derive(Clone, PartialEq)]
pub(super) struct Path {
    pub(super) state: State,
    pub(super) facts: Vec<Fact>,
}

/// Empty where the code cannot run.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Paths(Vec<Path>);

impl Paths {
    pub(super) fn of(state: State) -> Self {
        Self(vec![Path { state, facts: Vec::new() }])
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Path> {
        self.0.iter()
    }

    pub(super) fn add(&mut self, new: Path) {
        if let Some(old) = self.0.iter_mut().find(|old| old.state == new.state) {
            old.facts.retain(|fact| new.facts.contains(fact));
        } else if self.0.len() < MAX_PATHS {
            self.0.push(new);
        }
    }

    pub(super) fn join(&mut self, other: Self) {
        other.0.into_iter().for_each(|path| self.add(path));
    }

    pub(super) fn after(self, text: &str) -> Self {
        let mut next = Self::default();
        for mut path in self.0 {
            path.state.feed(text);
            next.add(path);
        }
        next
    }

    /// Those on which a fact can hold, knowing that it does.
    pub(super) fn given(mut self, (condition, holds): Fact) -> Self {
        self.0.retain(|path| !path.facts.contains(&(condition, !holds)));
        for path in self.0.iter_mut().filter(|path| !path.facts.contains(&(condition, holds))) {
            path.facts.push((condition, holds));
        }
        self
    }

    /// Forgets what was learnt since `earlier`, as the next turn of a loop must.
    pub(super) fn knowing_only(mut self, earlier: &Self) -> Self {
        for path in &mut self.0 {
            path.facts.retain(|fact| earlier.iter().any(|other| other.facts.contains(fact)));
        }
        self
    }
}

/// The fact that a test passes.
pub(super) fn fact(definitions: &Definitions<'_>, test: &Operand) -> Fact {
    if let Some(Operation { op: Op::Not, operands }) = operation_of(definitions, test)
        && let [negated] = &**operands
    {
        let (condition, holds) = fact(definitions, negated);
        return (condition, !holds);
    }
    let mut hasher = DefaultHasher::new();
    describe(definitions, test, MAX_DEPTH, &mut hasher);
    (hasher.finish(), true)
}

fn describe(definitions: &Definitions<'_>, operand: &Operand, depth: usize, hasher: &mut DefaultHasher) {
    // Only these give the same result each time.
    let is_stable = |operation: &&Operation| {
        use Op::*;
        matches!(
            operation.op,
            Member(_)
                | RootEntry(_)
                | Entry
                | DynamicMember
                | Boolean
                | IsPresent
                | HasContent
                | Compare(_)
                | Holds(_)
        )
    };
    (operand.ty, operand.is_optional).hash(hasher);
    if let Some(Operation { op, operands }) = operation_of(definitions, operand).filter(is_stable)
        && depth > 0
    {
        format!("{op:?}").hash(hasher);
        return operands.iter().for_each(|operand| describe(definitions, operand, depth - 1, hasher));
    }
    match (&operand.term, only_source(definitions, operand)) {
        (_, Some(Source::Operand(same))) if depth > 0 => describe(definitions, same, depth - 1, hasher),
        (term, _) => format!("{term:?}").hash(hasher),
    }
}

fn only_source<'p>(definitions: &Definitions<'p>, operand: &Operand) -> Option<Source<'p>> {
    if let [only] = definitions.sources(Holder::Local(operand.as_local()?)) { Some(*only) } else { None }
}

fn operation_of<'o>(definitions: &Definitions<'o>, operand: &'o Operand) -> Option<&'o Operation> {
    match (&operand.term, only_source(definitions, operand)) {
        (Term::Pure(operation) | Term::Read(operation), _) => Some(operation),
        (_, Some(Source::Operation(operation))) => Some(operation),
        _ => None,
    }
}

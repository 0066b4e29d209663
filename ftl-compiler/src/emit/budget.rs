//! How much may be expanded in place, so that the code stays linear in the size of the templates.

use super::{Pass, address};
use crate::infer::{Weight, weigh};
use ftl_syntax::ast::{Node, Span};
use std::collections::HashSet;

/// The nodes and expressions that any program may repeat. A strict one must expand to be checked.
const ALLOWANCE: isize = 4_000;
const STRICT_ALLOWANCE: isize = 100_000;
/// What each call in the text adds to that.
const ALLOWANCE_PER_CALL: isize = 40;
/// How many copies of one nested body the macros around it may make.
const MAX_COPIES: usize = 64;
/// How many Rust blocks may be open where an expansion starts.
const MAX_DEPTH: usize = 200;

pub(super) struct Budget {
    left: isize,
    copies: usize,
    /// The bodies that have been expanded, by address. The first time is free.
    bodies: HashSet<usize>,
    calls: HashSet<(usize, Span)>,
}

/// An expansion that has begun.
pub(super) struct Ticket(usize);

impl Budget {
    pub(super) fn new(is_strict: bool) -> Self {
        let left = if is_strict { STRICT_ALLOWANCE } else { ALLOWANCE };
        Self { left, copies: 1, bodies: HashSet::new(), calls: HashSet::new() }
    }

    pub(super) fn leave(&mut self, Ticket(copies): Ticket) {
        self.copies = copies;
    }
}

impl Pass<'_, '_> {
    pub(super) fn weight(&mut self, body: &[Node]) -> Weight {
        *self.program.weights.entry(address(body)).or_insert_with(|| weigh(body))
    }

    /// Pays for a copy of a body that has to be made.
    pub(super) fn charge(&mut self, body: &[Node]) {
        if !self.budget.bodies.insert(address(body)) {
            self.budget.left -= self.weight(body).size as isize;
        }
    }

    /// Allows a body to be expanded at a call, unless that would make too much code.
    pub(super) fn permit(&mut self, body: &[Node], span: Span) -> Option<Ticket> {
        if self.budget.calls.insert((address(self.env.source.file), span)) {
            self.budget.left += ALLOWANCE_PER_CALL;
        }
        let Weight { size, nested } = self.weight(body);
        let copies = self.budget.copies * nested.max(1);
        let is_affordable = !self.budget.bodies.contains(&address(body)) || size as isize <= self.budget.left;
        if !is_affordable
            || copies > MAX_COPIES
            || self.function.blocks.len() + self.function.depth > MAX_DEPTH
        {
            return None;
        }
        self.charge(body);
        Some(Ticket(std::mem::replace(&mut self.budget.copies, copies)))
    }
}

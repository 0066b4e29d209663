//! How much may be expanded in place, so that the code stays linear in the size of the templates.
//!
//! It also marks what version 0.1 checked: past the budget, that ran a call on dynamic values.

use crate::evaluate::syntax::{Weight, address, weigh};
use crate::load::File;
use ftl_syntax::ast::{Node, Span};
use std::collections::{HashMap, HashSet};

/// The nodes and expressions that any program may repeat. A strict one must expand to be checked.
const ALLOWANCE: isize = 4_000;
const STRICT_ALLOWANCE: isize = 100_000;
/// What each call in the text adds to that.
const ALLOWANCE_PER_CALL: isize = 40;
/// How many copies of one nested body the macros around it may make.
const MAX_COPIES: usize = 64;

pub(crate) struct Budget {
    left: isize,
    /// The size of all that has been expanded, free or not.
    expanded: usize,
    copies: usize,
    /// The bodies that have been expanded, by address. The first time is free.
    bodies: HashSet<usize>,
    calls: HashSet<(usize, Span)>,
    weights: HashMap<usize, Weight>,
}

/// An expansion that has begun.
pub(crate) struct Ticket(usize);

impl Budget {
    pub(crate) fn new(is_strict: bool) -> Self {
        Self {
            left: if is_strict { STRICT_ALLOWANCE } else { ALLOWANCE },
            expanded: 0,
            copies: 1,
            bodies: HashSet::new(),
            calls: HashSet::new(),
            weights: HashMap::new(),
        }
    }

    pub(crate) fn weight(&mut self, body: &[Node]) -> Weight {
        *self.weights.entry(address(body)).or_insert_with(|| weigh(body))
    }

    /// Pays for a copy of a body that has to be made.
    pub(crate) fn charge(&mut self, body: &[Node]) {
        let size = self.weight(body).size;
        self.expanded += size;
        if !self.bodies.insert(address(body)) {
            self.left -= size as isize;
        }
    }

    pub(crate) fn expanded(&self) -> usize {
        self.expanded
    }

    /// Pays for what a routine that is called again has expanded, as if it did so again.
    pub(crate) fn charge_again(&mut self, size: usize) {
        self.expanded = self.expanded.saturating_add(size);
        self.left = self.left.saturating_sub_unsigned(size);
    }

    /// Allows a body to be expanded at a call, unless that would make too much code.
    pub(crate) fn permit(&mut self, body: &[Node], file: &File, span: Span) -> Option<Ticket> {
        if self.calls.insert((address(file), span)) {
            self.left += ALLOWANCE_PER_CALL;
        }
        let Weight { size, nested, .. } = self.weight(body);
        let copies = self.copies * nested.max(1);
        let is_affordable = !self.bodies.contains(&address(body)) || size as isize <= self.left;
        if !is_affordable || copies > MAX_COPIES {
            return None;
        }
        self.charge(body);
        Some(Ticket(std::mem::replace(&mut self.copies, copies)))
    }

    pub(crate) fn leave(&mut self, Ticket(copies): Ticket) {
        self.copies = copies;
    }
}

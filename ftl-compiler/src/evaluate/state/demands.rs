//! The demands that have been made, each once, and how severe a new one is.

use crate::ir::{Demand, Flag, Severity};
use std::collections::HashSet;

pub(crate) struct Demands {
    made: Vec<Demand>,
    seen: HashSet<(Flag, bool)>,
    dynamic_lines: HashSet<(usize, u32)>,
    /// Version 0.1 refused all dynamic values in a strict template, so no mistake is new there.
    is_strict: bool,
    /// The expression that is being evaluated has used an advisory value.
    is_advised: bool,
    /// Version 0.1 did not check the body that is being evaluated.
    is_unchecked: bool,
}

impl Demands {
    pub(crate) fn new(is_strict: bool) -> Self {
        let (seen, dynamic_lines) = Default::default();
        Self { made: Vec::new(), seen, dynamic_lines, is_strict, is_advised: false, is_unchecked: false }
    }

    /// Whether `passes`, which is `holds` or an excuse, says anything that has not been asked.
    pub(crate) fn is_new(&mut self, holds: Flag, passes: Flag) -> bool {
        let is_error = self.severity() == Severity::Error;
        let was_asked = self.seen.contains(&(holds, true)) || self.seen.contains(&(holds, is_error));
        passes != Flag::YES && !was_asked && (holds == Flag::NO || self.is_first(passes, is_error))
    }

    fn is_first(&mut self, passes: Flag, is_error: bool) -> bool {
        !self.seen.contains(&(passes, true)) && self.seen.insert((passes, is_error))
    }

    /// Whether a line has had no error about a dynamic value yet. One such value makes others.
    pub(crate) fn is_first_dynamic(&mut self, file: usize, line: u32) -> bool {
        self.dynamic_lines.insert((file, line))
    }

    pub(crate) fn add(&mut self, demand: Demand) {
        self.made.push(demand);
    }

    pub(crate) fn count(&self) -> usize {
        self.made.len()
    }

    pub(crate) fn severity(&self) -> Severity {
        if self.is_advisory() && !self.is_strict { Severity::Warning } else { Severity::Error }
    }

    /// Whether a value that is made now is advisory.
    pub(crate) fn is_advisory(&self) -> bool {
        self.is_advised || self.is_unchecked
    }

    /// Says whether the current expression has used an advisory value, and gives what held before.
    pub(crate) fn set_advised(&mut self, is_advised: bool) -> bool {
        std::mem::replace(&mut self.is_advised, is_advised)
    }

    pub(crate) fn advise_if(&mut self, is_advisory: bool) {
        self.is_advised |= is_advisory;
    }

    pub(crate) fn is_unchecked(&self) -> bool {
        self.is_unchecked
    }

    /// Says whether version 0.1 left the current body unchecked, and gives what held before.
    pub(crate) fn set_unchecked(&mut self, is_unchecked: bool) -> bool {
        std::mem::replace(&mut self.is_unchecked, is_unchecked)
    }

    pub(crate) fn finish(self) -> Vec<Demand> {
        self.made
    }
}

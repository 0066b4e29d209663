//! Estimates of the memory that the engine takes for a pattern, made before it takes any.
//!
//! The figures are the upper ones for `fancy-regex` 0.21, where `\p{L}` is the largest property.

/// What each byte of a pattern may take once it is parsed.
pub(super) const PARSED_BYTE: usize = 200;
const PARSED_PROPERTY: usize = 12 << 10;
const AUTOMATON_PROPERTY: usize = 50 << 10;
/// A class with characters beyond ASCII has a path for each of their lengths in UTF-8.
const AUTOMATON_WIDE: usize = 1 << 10;
const AUTOMATON_NARROW: usize = 100;

/// Memory, in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct RegexCost {
    /// What it takes even if it is matched stepwise.
    pub least: usize,
    /// What an automaton for it takes, in which repeats are written out.
    pub automaton: usize,
}

impl RegexCost {
    /// Adds a translated character or class.
    pub(super) fn add_atom(&mut self, source: &str) {
        let properties = source.matches(r"\p").count();
        let is_wide = source.contains(['^', '.', '{', '?']) && source.contains(['[', '(']);
        let paths = if is_wide { AUTOMATON_WIDE } else { AUTOMATON_NARROW };
        self.least = self.least.saturating_add(properties.saturating_mul(PARSED_PROPERTY));
        self.automaton =
            self.automaton.saturating_add(properties.saturating_mul(AUTOMATON_PROPERTY).max(paths));
    }

    /// Repeats what has been added since the automaton had the size `before`.
    pub(super) fn repeat_since(&mut self, before: usize, times: usize) {
        self.automaton = (self.automaton - before).saturating_mul(times.max(1)).saturating_add(before);
    }

    /// A look-behind of varying length is always an automaton.
    pub(super) fn require_since(&mut self, before: usize) {
        self.least = self.least.saturating_add(self.automaton - before);
    }
}

//! Compiled regular expressions, and their caches.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ftl_formats::{RegexPlan, SearchFlags, TranslatedRegex};

use super::regex_engine::{Engine, Engines, Groups, Recipe};
use crate::{Error, Result, Settings};

/// How many computed patterns each thread keeps compiled, and how much memory they may take.
const RECENT_PATTERNS: usize = 16;
const RECENT_BYTES: usize = 64 << 20;
/// The most memory for the automata of one pattern. A larger one is matched by backtracking.
const AUTOMATON_BYTES: usize = 32 << 20;
/// What a pattern may take however low `max_value_size` is, since everyday ones take that much.
const ALWAYS_ALLOWED_BYTES: usize = 4 << 20;
/// The length of text for which `max_regex_backtracks` is meant. Passing over a character counts as
/// backtracking, so a longer text gets more.
const USUAL_TEXT: usize = 64 << 10;

/// Keeps the regular expression of one place in a template compiled.
#[derive(Default)]
pub struct SearchCache(OnceLock<Arc<Pattern>>);

impl SearchCache {
    /// An empty cache, for a `static`.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }
}

struct Pattern {
    syntax: TranslatedRegex,
    backtracks: usize,
    automaton_bytes: usize,
    engines: Engines,
}

/// A regular expression for one text, which must be the one that its methods are given.
#[derive(Clone)]
pub(crate) struct Regex {
    pattern: Arc<Pattern>,
    plan: RegexPlan,
}

impl Pattern {
    fn get(
        settings: &Settings,
        text: &str,
        flags: SearchFlags,
        cache: Option<&SearchCache>,
    ) -> Result<Arc<Self>> {
        let backtracks = settings.limits.regex_backtracks;
        let automaton_bytes = settings.limits.value_bytes.clamp(ALWAYS_ALLOWED_BYTES, AUTOMATON_BYTES);
        let fits = |pattern: &&Arc<Self>| {
            (pattern.backtracks, pattern.automaton_bytes) == (backtracks, automaton_bytes)
                && pattern.syntax.is(text, flags)
        };
        let recent = || RECENT.try_with(|recent| recent.borrow().iter().rfind(fits).cloned()).ok()?;
        if let Some(pattern) = cache.and_then(|cache| cache.0.get()).filter(fits).cloned().or_else(recent) {
            check_memory(settings, pattern.syntax.cost().least)?;
            return Ok(pattern);
        }
        check_memory(settings, TranslatedRegex::least_memory(text.len()))?;
        let syntax = TranslatedRegex::new(text, flags).map_err(Error::invalid)?;
        check_memory(settings, syntax.cost().least)?;
        let pattern = Arc::new(Self { syntax, backtracks, automaton_bytes, engines: Engines::default() });
        if cache.is_none_or(|cache| cache.0.set(Arc::clone(&pattern)).is_err()) {
            // This fails only while the thread ends, when there is no use in keeping anything.
            let _ = RECENT.try_with(|recent| remember(&mut recent.borrow_mut(), Arc::clone(&pattern)));
        }
        Ok(pattern)
    }

    fn bytes(&self) -> usize {
        let cost = self.syntax.cost();
        cost.least + if cost.automaton <= self.automaton_bytes { cost.automaton } else { 0 }
    }
}

thread_local!(static RECENT: RefCell<Vec<Arc<Pattern>>> = const { RefCell::new(Vec::new()) });

fn remember(recent: &mut Vec<Arc<Pattern>>, newest: Arc<Pattern>) {
    let mut bytes = newest.bytes() + recent.iter().map(|pattern| pattern.bytes()).sum::<usize>();
    while !recent.is_empty() && (recent.len() >= RECENT_PATTERNS || bytes > RECENT_BYTES) {
        bytes -= recent.remove(0).bytes();
    }
    recent.push(newest);
}

#[inline]
fn check_memory(settings: &Settings, bytes: usize) -> Result<()> {
    if bytes <= ALWAYS_ALLOWED_BYTES { Ok(()) } else { settings.check_size(bytes) }
}

impl Regex {
    pub(crate) fn get(
        settings: &Settings,
        pattern: &str,
        flags: SearchFlags,
        cache: Option<&SearchCache>,
        text: &str,
    ) -> Result<Self> {
        let pattern = Pattern::get(settings, pattern, flags, cache)?;
        Ok(Self { plan: pattern.syntax.plan(text, false), pattern })
    }

    pub(crate) fn syntax(&self) -> &TranslatedRegex {
        &self.pattern.syntax
    }

    /// The first match that starts at `from` or later.
    pub(crate) fn find(&self, text: &str, from: usize) -> Result<Option<Range<usize>>> {
        match self.engine(self.plan, text, false)?.find(text, from)? {
            Some(found) if self.is_in_doubt(self.plan, text, &found) => {
                self.engine(RegexPlan::default(), text, false)?.find(text, found.start)
            }
            found => Ok(found),
        }
    }

    pub(crate) fn matches_entirely(&self, text: &str) -> Result<bool> {
        let plan = self.syntax().plan(text, true);
        Ok(self.engine(plan, text, true)?.is_match(text)?
            && (!self.syntax().doubts_end_of(plan, text)
                || self.engine(RegexPlan::default(), text, true)?.is_match(text)?))
    }

    /// The groups of the first match from an offset, or with none, of a match of all the text.
    pub(crate) fn groups(&self, text: &str, from: Option<usize>) -> Result<Groups> {
        let entirely = from.is_none();
        let plan = if entirely { self.syntax().plan(text, true) } else { self.plan };
        let groups = self.engine(plan, text, entirely)?.groups(text, from.unwrap_or(0))?;
        match groups.first() {
            Some(Some(found)) if self.is_in_doubt(plan, text, found) => {
                self.engine(RegexPlan::default(), text, entirely)?.groups(text, found.start)
            }
            _ => Ok(groups),
        }
    }

    fn is_in_doubt(&self, plan: RegexPlan, text: &str, found: &Range<usize>) -> bool {
        found.end == text.len() && self.syntax().doubts_end_of(plan, text)
    }

    fn engine(&self, plan: RegexPlan, text: &str, entirely: bool) -> Result<&Engine> {
        let Pattern { syntax, backtracks, automaton_bytes, engines } = &*self.pattern;
        // The limit is a part of the engine, so it grows in few steps: by powers of four.
        let bits = text.len().div_ceil(USUAL_TEXT).next_power_of_two().ilog2().next_multiple_of(2);
        let backtracks = backtracks.saturating_mul(1 << bits);
        engines.get(syntax, Recipe { plan, entirely, backtracks, automaton_bytes: *automaton_bytes })
    }
}

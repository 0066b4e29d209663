//! One way to run a regular expression, and the list of those that have been built for it.

use std::ops::Range;
use std::sync::OnceLock;

use fancy_regex::{RegexBuilder, RuntimeError};
use ftl_formats::{RegexPlan, TranslatedRegex};

use crate::{Error, ErrorKind, Result};

/// What each group captured, from the whole match on.
pub(crate) type Groups = Vec<Option<Range<usize>>>;

/// All that decides how an engine is built.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Recipe {
    pub(super) plan: RegexPlan,
    /// Whether all of the text must match.
    pub(super) entirely: bool,
    pub(super) backtracks: usize,
    pub(super) automaton_bytes: usize,
}

/// A list that only grows, so that threads read it without a lock.
#[derive(Default)]
pub(super) struct Engines(OnceLock<Box<Link>>);

struct Link {
    recipe: Recipe,
    engine: Result<Engine, String>,
    rest: Engines,
}

pub(super) struct Engine {
    regex: fancy_regex::Regex,
    /// See [`ftl_formats::RegexSource::marks`].
    marks: Vec<usize>,
    backtracks: usize,
}

impl Engines {
    pub(super) fn get(&self, syntax: &TranslatedRegex, recipe: Recipe) -> Result<&Engine> {
        let mut list = self;
        loop {
            let build =
                || Box::new(Link { recipe, engine: Engine::new(syntax, recipe), rest: Self::default() });
            let link = list.0.get_or_init(build);
            if link.recipe == recipe {
                let unusable =
                    |error| Error::invalid(format!("the regular expression cannot be used: {error}"));
                return link.engine.as_ref().map_err(unusable);
            }
            list = &link.rest;
        }
    }
}

impl Engine {
    /// With automata if they fit, and otherwise stepwise.
    fn new(syntax: &TranslatedRegex, mut recipe: Recipe) -> Result<Self, String> {
        if syntax.cost().automaton <= recipe.automaton_bytes
            && let Ok(engine) = Self::build(syntax, recipe)
        {
            return Ok(engine);
        }
        recipe.plan.is_stepwise = true;
        // Only look-behinds are still automata, and the pattern's least cost has allowed for them.
        recipe.automaton_bytes = usize::MAX;
        Self::build(syntax, recipe)
    }

    fn build(syntax: &TranslatedRegex, recipe: Recipe) -> Result<Self, String> {
        let source = syntax.source(recipe.plan)?;
        let text = if recipe.entirely { format!(r"\A(?:{})\z", source.text) } else { source.text };
        let regex = RegexBuilder::new(&text)
            .backtrack_limit(recipe.backtracks)
            .delegate_size_limit(recipe.automaton_bytes)
            .delegate_dfa_skip_cache_capacity_check(true)
            .build()
            .map_err(|error| error.to_string())?;
        Ok(Self { regex, marks: source.marks, backtracks: recipe.backtracks })
    }

    pub(super) fn is_match(&self, text: &str) -> Result<bool> {
        self.regex.is_match(text).map_err(|error| self.failure(&error))
    }

    pub(super) fn find(&self, text: &str, from: usize) -> Result<Option<Range<usize>>> {
        match self.regex.find_from_pos(text, from).map_err(|error| self.failure(&error))? {
            Some(found) if found.end() == text.len() && !self.marks.is_empty() => {
                Ok(self.groups(text, found.start())?.swap_remove(0))
            }
            found => Ok(found.map(|found| found.range())),
        }
    }

    /// All groups are missing if there is no match.
    pub(super) fn groups(&self, text: &str, from: usize) -> Result<Groups> {
        let captures = self.regex.captures_from_pos(text, from).map_err(|error| self.failure(&error))?;
        let range = |group: usize| Some(captures.as_ref()?.get(group)?.range());
        let end = self.marks.iter().find_map(|&mark| range(mark)).map_or(text.len(), |mark| mark.start);
        let own = (0..self.regex.captures_len()).filter(|group| self.marks.binary_search(group).is_err());
        Ok(own.map(|group| range(group).map(|range| range.start.min(end)..range.end.min(end))).collect())
    }

    #[cold]
    fn failure(&self, error: &fancy_regex::Error) -> Error {
        let message = match error {
            fancy_regex::Error::RuntimeError(RuntimeError::BacktrackLimitExceeded) => format!(
                "the regular expression backtracked more than {} times (see `Settings::max_regex_backtracks`)",
                self.backtracks
            ),
            _ => format!("the regular expression is too costly on this text: {error}"),
        };
        Error::new(ErrorKind::Limit, message)
    }
}

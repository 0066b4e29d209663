//! Compiled regular expressions, and their caches.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use fancy_regex::{RegexBuilder, RuntimeError};
use ftl_formats::{SearchFlags, TranslatedRegex};

use crate::{Error, ErrorKind, Result, Settings};

/// How many computed patterns each thread keeps compiled.
const RECENT_PATTERNS: usize = 16;
/// The most memory for one automaton. A class of all letters takes some 50 kB each time it repeats.
const AUTOMATON_BYTES: usize = 32 << 20;

/// Keeps the regular expression of one place in a template compiled.
#[derive(Default)]
pub struct SearchCache(OnceLock<Arc<Regex>>);

impl SearchCache {
    /// An empty cache, for a `static`.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }
}

/// What each group captured, from the whole match on.
pub(crate) type Groups = Vec<Option<Range<usize>>>;

pub(crate) struct Regex {
    pattern: Box<str>,
    flags: SearchFlags,
    backtracks: usize,
    translated: TranslatedRegex,
    /// Built when first needed, by whether all of the text must match and whether it ends in a break.
    engines: [[OnceLock<Result<fancy_regex::Regex, String>>; 2]; 2],
}

impl Regex {
    pub(crate) fn get(
        settings: &Settings,
        pattern: &str,
        flags: SearchFlags,
        cache: Option<&SearchCache>,
    ) -> Result<Arc<Self>> {
        thread_local!(static RECENT: RefCell<Vec<Arc<Regex>>> = const { RefCell::new(Vec::new()) });

        let backtracks = settings.limits.regex_backtracks;
        let fits = |regex: &&Arc<Self>| {
            regex.flags == flags && regex.backtracks == backtracks && *regex.pattern == *pattern
        };
        let recent = || RECENT.try_with(|recent| recent.borrow().iter().rfind(fits).cloned()).ok()?;
        if let Some(regex) = cache.and_then(|cache| cache.0.get()).filter(fits).cloned().or_else(recent) {
            return Ok(regex);
        }
        let translated = TranslatedRegex::new(pattern, flags).map_err(Error::invalid)?;
        let regex = Arc::new(Self {
            pattern: pattern.into(),
            flags,
            backtracks,
            translated,
            engines: Default::default(),
        });
        if cache.is_none_or(|cache| cache.0.set(Arc::clone(&regex)).is_err()) {
            // This fails only while the thread ends, when there is no use in keeping anything.
            let _ = RECENT.try_with(|recent| {
                let mut recent = recent.borrow_mut();
                if recent.len() == RECENT_PATTERNS {
                    recent.remove(0);
                }
                recent.push(Arc::clone(&regex));
            });
        }
        Ok(regex)
    }

    pub(crate) fn syntax(&self) -> &TranslatedRegex {
        &self.translated
    }

    /// The first match that starts at `from` or later.
    pub(crate) fn find(&self, text: &str, from: usize) -> Result<Option<Range<usize>>> {
        let found = self.engine(text, false)?.find_from_pos(text, from);
        Ok(found.map_err(|error| self.failure(&error))?.map(|found| found.range()))
    }

    pub(crate) fn matches_entirely(&self, text: &str) -> Result<bool> {
        self.engine(text, true)?.is_match(text).map_err(|error| self.failure(&error))
    }

    /// The groups of the first match from an offset, or with none, of a match of all the text.
    pub(crate) fn groups(&self, text: &str, from: Option<usize>) -> Result<Groups> {
        let captures = self.engine(text, from.is_none())?.captures_from_pos(text, from.unwrap_or(0));
        let captures = captures.map_err(|error| self.failure(&error))?;
        Ok((0..=self.translated.groups()).map(|group| Some(captures.as_ref()?.get(group)?.range())).collect())
    }

    fn engine(&self, text: &str, entirely: bool) -> Result<&fancy_regex::Regex> {
        let has_final_break = TranslatedRegex::has_final_break(text);
        let engine = self.engines[usize::from(entirely)][usize::from(has_final_break)].get_or_init(|| {
            let source = match has_final_break {
                true => self.translated.source().to_owned(),
                false => self.translated.source_without_final_break(),
            };
            RegexBuilder::new(&if entirely { format!(r"\A(?:{source})\z") } else { source })
                .backtrack_limit(self.backtracks)
                .delegate_size_limit(AUTOMATON_BYTES)
                .build()
                .map_err(|error| error.to_string())
        });
        engine
            .as_ref()
            .map_err(|error| Error::invalid(format!("the regular expression cannot be used: {error}")))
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

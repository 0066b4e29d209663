//! The patterns behind `short`, `medium`, `long` and `full`.

use std::cell::Cell;
use std::sync::OnceLock;

use ftl_formats::{DatePattern, DateStyle};

use crate::date::DateKind;
use crate::locale::{DateSymbols, Locale};
use crate::{Error, Result, Settings};

/// The patterns of one locale, each parsed when it is first used.
///
/// By the first style; then by a date-time's second style, followed by a date and a time.
struct Patterns([[OnceLock<DatePattern>; 6]; 4]);

static DEFAULT_LOCALE: Patterns = Patterns::new();

thread_local! {
    /// The name and the patterns of the last other locale that this thread used.
    static LAST_LOCALE: Cell<Option<Box<(String, Patterns)>>> = const { Cell::new(None) };
}

/// Lends the current locale's pattern for a kind of value and its styles.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn with_pattern<R>(
    settings: &Settings,
    kind: DateKind,
    first: DateStyle,
    second: Option<DateStyle>,
    work: impl FnOnce(&DatePattern) -> R,
) -> Result<R> {
    let locale = settings.locale.get();
    if settings.locale.is_default() {
        return DEFAULT_LOCALE.get(locale.dates(), kind, first, second).map(work);
    }
    with_local_pattern(locale, kind, first, second, work)
}

#[inline(never)]
fn with_local_pattern<R>(
    locale: &Locale,
    kind: DateKind,
    first: DateStyle,
    second: Option<DateStyle>,
    work: impl FnOnce(&DatePattern) -> R,
) -> Result<R> {
    let last = LAST_LOCALE.try_with(Cell::take).ok().flatten().filter(|last| last.0 == locale.name());
    let current = last.unwrap_or_else(|| Box::new((locale.name().to_owned(), Patterns::new())));
    let result = current.1.get(locale.dates(), kind, first, second).map(work);
    // This fails only in a thread that is ending, which needs no cache.
    let _ = LAST_LOCALE.try_with(|last| last.set(Some(current)));
    result
}

impl Patterns {
    const fn new() -> Self {
        Self([const { [const { OnceLock::new() }; 6] }; 4])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(
        &self,
        symbols: &DateSymbols,
        kind: DateKind,
        first: DateStyle,
        second: Option<DateStyle>,
    ) -> Result<&DatePattern> {
        let row = first as usize;
        let column = match (kind, second) {
            (DateKind::DateTime, Some(second)) => second as usize,
            (DateKind::DateTime, None) => {
                return Err(Error::invalid("the style after `_` must be short, medium, long or full"));
            }
            (DateKind::Date, _) => 4,
            (DateKind::Time, _) => 5,
        };
        let cell = &self.0[row][column];
        match cell.get() {
            Some(pattern) => Ok(pattern),
            None => parse(symbols, kind, row, column).map(|pattern| cell.get_or_init(|| pattern)),
        }
    }
}

#[cold]
fn parse(symbols: &DateSymbols, kind: DateKind, row: usize, column: usize) -> Result<DatePattern> {
    let pattern = match kind {
        DateKind::Date => DatePattern::parse(symbols.date_patterns[row]),
        DateKind::Time => DatePattern::parse(symbols.time_patterns[row]),
        DateKind::DateTime => DatePattern::parse(&symbols.date_time_pattern(row, column)),
    };
    pattern.map_err(Error::invalid)
}

//! The patterns behind `short`, `medium`, `long` and `full`.

use std::borrow::Cow;
use std::sync::OnceLock;

use ftl_formats::{DatePattern, DateStyle};

use crate::date::DateKind;
use crate::locale::DateSymbols;
use crate::{Error, Result, Settings};

#[inline]
pub(super) fn pattern(
    settings: &Settings,
    kind: DateKind,
    first: DateStyle,
    second: Option<DateStyle>,
) -> Result<Cow<'static, DatePattern>> {
    /// By the first style; then by a date-time's second style, followed by a date and a time.
    static DEFAULT_LOCALE: [[OnceLock<DatePattern>; 6]; 4] = [const { [const { OnceLock::new() }; 6] }; 4];

    let (column, second) = match (kind, second) {
        (DateKind::DateTime, Some(second)) => (second as usize, second),
        (DateKind::DateTime, None) => {
            return Err(Error::invalid("the style after `_` must be short, medium, long or full"));
        }
        (DateKind::Date, _) => (4, first),
        (DateKind::Time, _) => (5, first),
    };
    let build = || build(settings.locale.get().dates(), kind, first, second);
    if !settings.locale.is_default() {
        return build().map(Cow::Owned);
    }
    let cell = &DEFAULT_LOCALE[first as usize][column];
    Ok(Cow::Borrowed(match cell.get() {
        Some(pattern) => pattern,
        None => build().map(|pattern| cell.get_or_init(|| pattern))?,
    }))
}

fn build(symbols: &DateSymbols, kind: DateKind, first: DateStyle, second: DateStyle) -> Result<DatePattern> {
    let (date, time) = (symbols.date_patterns[first as usize], symbols.time_patterns[second as usize]);
    match kind {
        DateKind::Date => DatePattern::parse(date),
        DateKind::Time => DatePattern::parse(time),
        DateKind::DateTime => DatePattern::parse(&symbols.date_time_pattern(first as usize, second as usize)),
    }
    .map_err(Error::invalid)
}

//! Measuring, cutting and padding strings.

mod case;
mod escape;
mod json;
mod layout;
#[cfg(feature = "regex")]
mod matches;
mod search;
mod truncate;
mod truncate_markup;

pub use case::*;
pub use escape::*;
pub use json::*;
pub use layout::*;
#[cfg(feature = "regex")]
pub use matches::*;
pub use search::*;
pub use truncate::*;
pub use truncate_markup::*;

use crate::text::{
    Side, add_part, find, find_last, parse_boolean, place_of, trimmed_range, units_before, utf16_len,
    write_padded,
};
use crate::value::string::{Changed, Computed};
use crate::{Error, OutputFormat, Result, Settings, Str};

/// `?boolean`
pub fn boolean(settings: &Settings, text: &Str<'_>) -> Result<bool> {
    parse_boolean(settings, text)
}

/// `?length`
#[inline]
pub fn length(_: &Settings, text: &Str<'_>) -> Result<i64> {
    Ok(units_before(text, text.len()) as i64)
}

/// `?contains`
#[inline]
pub fn contains(_: &Settings, text: &Str<'_>, part: &Str<'_>) -> Result<bool> {
    Ok(find(text, part).is_some())
}

/// `?starts_with`
#[inline]
pub fn starts_with(_: &Settings, text: &Str<'_>, prefix: &Str<'_>) -> Result<bool> {
    Ok(text.starts_with(prefix.as_str()))
}

/// `?ends_with`
#[inline]
pub fn ends_with(_: &Settings, text: &Str<'_>, suffix: &Str<'_>) -> Result<bool> {
    Ok(text.ends_with(suffix.as_str()))
}

/// `?index_of`
pub fn index_of(_: &Settings, text: &Str<'_>, part: &Str<'_>, from: Option<i64>) -> Result<i64> {
    let from = at_least_zero(from.unwrap_or(0));
    let start = place_of(text, from);
    if part.is_empty() {
        return Ok(from.min(start.units) as i64);
    }
    let found = text.get(start.bytes..).and_then(|rest| find(rest, part));
    Ok(index_at(text, found.map(|offset| start.bytes + offset)))
}

/// `?last_index_of`
pub fn last_index_of(_: &Settings, text: &Str<'_>, part: &Str<'_>, from: Option<i64>) -> Result<i64> {
    let from = match from {
        Some(..0) => return Ok(-1),
        Some(from) => at_least_zero(from),
        None => return Ok(index_at(text, find_last(text, part))),
    };
    // An occurrence that starts by `from` ends by here, if the cut does not fall inside a pair.
    let limit = from.saturating_add(utf16_len(part));
    let end = place_of(text, limit);
    if part.is_empty() {
        return Ok(from.min(end.units) as i64);
    }
    let mut head = text.get(..end.bytes).unwrap_or_default().chars();
    if end.units > limit {
        head.next_back();
    }
    Ok(index_at(text, find_last(head.as_str(), part)))
}

fn index_at(text: &str, offset: Option<usize>) -> i64 {
    offset.map_or(-1, |offset| units_before(text, offset) as i64)
}

fn collect_parts<'a>(
    settings: &Settings,
    parts: &mut dyn Iterator<Item = Option<Str<'a>>>,
) -> Result<Vec<Str<'a>>> {
    let mut all = Vec::new();
    while let Some(Some(part)) = parts.next() {
        add_part(settings, &mut all, part)?;
    }
    Ok(all)
}

fn at_least_zero(number: i64) -> usize {
    usize::try_from(number.max(0)).unwrap_or(usize::MAX)
}

/// `?substring`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn substring<'a>(_: &Settings, text: &Str<'a>, from: i64, to: Option<i64>) -> Result<Str<'a>> {
    Ok(text.part(bytes_between(text, from, to)?))
}

fn bytes_between(text: &str, from: i64, to: Option<i64>) -> Result<std::ops::Range<usize>> {
    // Only as much is counted as the arguments need.
    let end = place_of(text, to.map_or(usize::MAX, |to| at_least_zero(to.max(from))));
    let reached = end.units as i64;
    let to = to.unwrap_or(reached);
    if let Some(index) = [from, to].into_iter().find(|index| !(0..=reached).contains(index)) {
        let length = utf16_len(text);
        return Err(Error::invalid(format!("index {index} is outside a string of length {length}")));
    }
    if from > to {
        return Err(Error::invalid(format!("the start, {from}, is after the end, {to}")));
    }
    Ok(place_of(text, at_least_zero(from)).bytes..end.bytes)
}

/// `?trim`
#[inline]
pub fn trim<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    Ok(text.part(trimmed_range(text)))
}

/// `?chop_linebreak`
#[inline]
pub fn chop_linebreak<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    let line = text.strip_suffix("\r\n").or_else(|| text.strip_suffix(['\r', '\n']));
    Ok(text.part(0..line.unwrap_or(text).len()))
}

/// `?remove_beginning`
#[inline]
pub fn remove_beginning<'a>(_: &Settings, text: &Str<'a>, prefix: &Str<'_>) -> Result<Str<'a>> {
    let start = if text.starts_with(prefix.as_str()) { prefix.len() } else { 0 };
    Ok(text.part(start..text.len()))
}

/// `?remove_ending`
#[inline]
pub fn remove_ending<'a>(_: &Settings, text: &Str<'a>, suffix: &Str<'_>) -> Result<Str<'a>> {
    Ok(text.part(0..text.strip_suffix(suffix.as_str()).unwrap_or(text).len()))
}

/// `?ensure_ends_with`
#[inline]
pub fn ensure_ends_with<'a>(settings: &Settings, text: &Str<'a>, suffix: &Str<'_>) -> Result<Str<'a>> {
    if text.ends_with(suffix.as_str()) { Ok(text.clone()) } else { joined(settings, text, suffix) }
}

#[inline]
fn joined(settings: &Settings, head: &str, tail: &str) -> Result<Str<'static>> {
    settings.check_size(head.len().saturating_add(tail.len()))?;
    Ok(Str::Shared(Computed::pair(head, tail)))
}

/// `?left_pad`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn left_pad<'a>(
    settings: &Settings,
    text: &Str<'a>,
    width: i64,
    filler: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    text.changed(padded(settings, text, width, filler.map(Str::as_str), Side::Left))
}

/// `?right_pad`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn right_pad<'a>(
    settings: &Settings,
    text: &Str<'a>,
    width: i64,
    filler: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    text.changed(padded(settings, text, width, filler.map(Str::as_str), Side::Right))
}

fn padded(settings: &Settings, text: &str, width: i64, filler: Option<&str>, side: Side) -> Changed {
    if text.len() >= at_least_zero(width)
        && place_of(text, at_least_zero(width)).units >= at_least_zero(width)
    {
        return Ok(Computed::SAME);
    }
    Computed::written(settings, text.len(), &|sink| {
        write_padded(settings, text, width, filler, side, sink, OutputFormat::UNDEFINED)
    })
}

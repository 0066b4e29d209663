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

use crate::text::{add_part, byte_offset, parse_boolean, trimmed_range, utf16_len, utf16_slice};
use crate::{Error, Result, Settings, Str};

/// `?boolean`
pub fn boolean(settings: &Settings, text: &Str<'_>) -> Result<bool> {
    parse_boolean(settings, text)
}

/// `?length`
#[inline]
pub fn length(_: &Settings, text: &Str<'_>) -> Result<i64> {
    Ok(utf16_len(text) as i64)
}

/// `?contains`
#[inline]
pub fn contains(_: &Settings, text: &Str<'_>, part: &Str<'_>) -> Result<bool> {
    Ok(text.contains(part.as_str()))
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
    if part.is_empty() {
        return Ok(from.min(utf16_len(text)) as i64);
    }
    let start = byte_offset(text, from);
    let found = text.get(start..).and_then(|rest| rest.find(part.as_str()));
    Ok(index_at(text, found.map(|offset| start + offset)))
}

/// `?last_index_of`
pub fn last_index_of(_: &Settings, text: &Str<'_>, part: &Str<'_>, from: Option<i64>) -> Result<i64> {
    let from = match from {
        Some(..0) => return Ok(-1),
        Some(from) => at_least_zero(from),
        None => usize::MAX,
    };
    if part.is_empty() {
        return Ok(from.min(utf16_len(text)) as i64);
    }
    // An occurrence that starts by `from` ends by here, if the cut does not fall inside a pair.
    let end = from.saturating_add(utf16_len(part));
    let mut head = text.get(..byte_offset(text, end)).unwrap_or_default().chars();
    if utf16_len(head.as_str()) > end {
        head.next_back();
    }
    Ok(index_at(text, head.as_str().rfind(part.as_str())))
}

fn index_at(text: &str, offset: Option<usize>) -> i64 {
    offset.and_then(|offset| text.get(..offset)).map_or(-1, |head| utf16_len(head) as i64)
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
pub fn substring<'a>(_: &Settings, text: &Str<'a>, from: i64, to: Option<i64>) -> Result<Str<'a>> {
    let length = utf16_len(text) as i64;
    let to = to.unwrap_or(length);
    if let Some(index) = [from, to].into_iter().find(|index| !(0..=length).contains(index)) {
        return Err(Error::invalid(format!("index {index} is outside a string of length {length}")));
    }
    if from > to {
        return Err(Error::invalid(format!("the start, {from}, is after the end, {to}")));
    }
    Ok(utf16_slice(text, at_least_zero(from), at_least_zero(to)))
}

/// `?trim`
#[inline]
pub fn trim<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    Ok(text.part(trimmed_range(text)))
}

/// `?chop_linebreak`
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
pub fn ensure_ends_with<'a>(settings: &Settings, text: &Str<'a>, suffix: &Str<'_>) -> Result<Str<'a>> {
    if text.ends_with(suffix.as_str()) { Ok(text.clone()) } else { joined(settings, text, suffix) }
}

fn joined(settings: &Settings, head: &str, tail: &str) -> Result<Str<'static>> {
    settings.check_size(head.len().saturating_add(tail.len()))?;
    Ok([head, tail].concat().into())
}

/// `?left_pad`
pub fn left_pad<'a>(
    settings: &Settings,
    text: &Str<'a>,
    width: i64,
    filler: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    let missing = at_least_zero(width).saturating_sub(utf16_len(text));
    if missing == 0 {
        return Ok(text.clone());
    }
    Ok((filled(settings, "", filler, 0..missing, text.len())? + text).into())
}

/// `?right_pad`
pub fn right_pad<'a>(
    settings: &Settings,
    text: &Str<'a>,
    width: i64,
    filler: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    let columns = utf16_len(text)..at_least_zero(width);
    if columns.is_empty() {
        return Ok(text.clone());
    }
    Ok(filled(settings, text, filler, columns, 0)?.into())
}

/// `head`, then these columns of an endless row of fillers, with `spare` bytes of room left.
fn filled(
    settings: &Settings,
    head: &str,
    filler: Option<&Str<'_>>,
    columns: std::ops::Range<usize>,
    spare: usize,
) -> Result<String> {
    let filler = Str::from(filler.map_or("                ", Str::as_str));
    let period = utf16_len(&filler);
    if period == 0 {
        return Err(Error::invalid("the filler cannot be an empty string"));
    }
    let bytes_before = |column: usize| {
        let whole = (column / period).saturating_mul(filler.len());
        whole.saturating_add(byte_offset(&filler, column % period))
    };
    let mut start = columns.start % period;
    let mut end = start.saturating_add(columns.len());
    let size = (bytes_before(end) - bytes_before(start)).saturating_add(head.len() + spare);
    settings.check_size(size)?;
    let mut padded = String::new();
    padded.try_reserve_exact(size).map_err(|_| Error::invalid("the width is too large"))?;
    padded.push_str(head);
    while end > 0 {
        padded.push_str(&utf16_slice(&filler, start, end));
        (start, end) = (0, end.saturating_sub(period));
    }
    Ok(padded)
}

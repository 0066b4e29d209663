//! Looking for a string or a regular expression in text.

use std::borrow::Cow;
use std::ops::Range;

use ftl_formats::SearchFlags;

use super::regex::{Regex, SearchCache};
use crate::locale::is_newer_than_java;
use crate::output::{LANES, Lanes, position};
use crate::{Result, Settings, Str};

/// What a built-in looks for. Its flags decide whether that is a regular expression.
#[derive(Clone, Copy)]
pub struct Search<'s> {
    pattern: &'s str,
    cache: Option<&'s SearchCache>,
}

impl<'s> Search<'s> {
    /// With a cache, the regular expression is compiled once for the whole program.
    #[inline]
    pub fn new(text: &'s Str<'_>, cache: Option<&'s SearchCache>) -> Self {
        Self { pattern: text, cache }
    }

    #[inline]
    pub(crate) fn pattern(self) -> &'s str {
        self.pattern
    }

    pub(crate) fn regex(self, settings: &Settings, text: &str, flags: SearchFlags) -> Result<Regex> {
        Regex::get(settings, self.pattern, flags, self.cache, text)
    }

    pub(crate) fn in_text(
        self,
        settings: &Settings,
        text: &'s str,
        flags: SearchFlags,
    ) -> Result<Finder<'s>> {
        Ok(if flags.regex {
            Finder::Regex { text, regex: self.regex(settings, text, flags)? }
        } else if flags.ignore_case {
            Finder::Plain { text: fold(text).into(), part: fold(self.pattern).into() }
        } else {
            Finder::Plain { text: text.into(), part: self.pattern.into() }
        })
    }
}

/// A longer part is worth the tables of the standard search, which never goes back.
const SHORT_PART: usize = 16;

/// Where `part` first occurs, in bytes.
#[inline]
pub(crate) fn find(text: &str, part: &str) -> Option<usize> {
    match *part.as_bytes() {
        [byte] => find_byte(text, byte),
        _ => find_bytes(text, part),
    }
}

fn find_byte(text: &str, byte: u8) -> Option<usize> {
    position(text.as_bytes(), |lanes| lanes.is(byte))
}

fn find_bytes(text: &str, part: &str) -> Option<usize> {
    let (Some(&first), ..=SHORT_PART) = (part.as_bytes().first(), part.len()) else { return text.find(part) };
    let (text, last) = (text.as_bytes(), part.len() - 1);
    let mut from = 0;
    // Few places have both the first and the last byte.
    while let Some(window) = text.get(from..from + last + LANES)
        && let (Some(&starts), Some(&ends)) = (window.first_chunk(), window.last_chunk())
    {
        let mut found = Lanes::new(starts).is(first).and(Lanes::new(ends).is(part.as_bytes()[last])).bits();
        while found != 0 {
            let start = from + found.trailing_zeros() as usize;
            if begins_with(&text[start..], part) {
                return Some(start);
            }
            found &= found - 1;
        }
        from += LANES;
    }
    loop {
        let start = from + position(text.get(from..text.len().checked_sub(last)?)?, |lanes| lanes.is(first))?;
        if begins_with(&text[start..], part) {
            return Some(start);
        }
        from = start + 1;
    }
}

/// Where `part` last occurs, in bytes.
pub(crate) fn find_last(text: &str, part: &str) -> Option<usize> {
    let (Some(&first), ..=SHORT_PART) = (part.as_bytes().first(), part.len()) else {
        return text.rfind(part);
    };
    let (text, mut end) = (text.as_bytes(), text.len());
    while end > 0 {
        let start = end.saturating_sub(LANES);
        let block = &text[start..end];
        let lanes = block.try_into().map_or_else(|_| Lanes::padded(block), Lanes::new);
        end = match (lanes.is(first).bits() & ((1 << block.len()) - 1)).checked_ilog2() {
            Some(lane) if begins_with(&text[start + lane as usize..], part) => {
                return Some(start + lane as usize);
            }
            lane => start + lane.unwrap_or(0) as usize,
        };
    }
    None
}

/// For a few bytes, a loop is faster than a call to `memcmp`.
#[inline]
fn begins_with(text: &[u8], part: &str) -> bool {
    text.len() >= part.len() && text.iter().zip(part.bytes()).all(|(&left, right)| left == right)
}

/// In lower case, but with every character where it was, so that offsets carry over.
fn fold(text: &str) -> String {
    let keeps_size = |letter: char| {
        letter.to_lowercase().map(char::len_utf8).eq([letter.len_utf8()]) && !is_newer_than_java(letter)
    };
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for run in text.split_inclusive(|letter| !keeps_size(letter)) {
        let mapped = run.trim_end_matches(|letter| !keeps_size(letter));
        folded.extend([&mapped.to_lowercase(), run.get(mapped.len()..).unwrap_or_default()]);
    }
    folded
}

/// A search in one text. Ranges are in bytes.
pub(crate) enum Finder<'s> {
    Plain { text: Cow<'s, str>, part: Cow<'s, str> },
    Regex { text: &'s str, regex: Regex },
}

/// One occurrence, and where the search that found it began.
#[derive(Clone)]
pub(crate) struct Found {
    pub(crate) range: Range<usize>,
    pub(crate) searched_from: usize,
}

impl Finder<'_> {
    /// The first occurrence that starts at `from` or later.
    pub(crate) fn find(&self, from: usize) -> Result<Option<Range<usize>>> {
        match self {
            Self::Regex { text, regex } => regex.find(text, from),
            Self::Plain { text, part } => {
                let offset = text.get(from..).and_then(|rest| find(rest, part));
                Ok(offset.map(|offset| from + offset..from + offset + part.len()))
            }
        }
    }

    /// The occurrence that starts last, even if it overlaps an earlier one.
    pub(crate) fn last(&self) -> Result<Option<Range<usize>>> {
        if let Self::Plain { text, part } = self {
            return Ok(find_last(text, part).map(|start| start..start + part.len()));
        }
        let (mut last, mut from) = (None, Some(0));
        while let Some(start) = from
            && let Some(found) = self.find(start)?
        {
            from = self.after_character(found.start);
            last = Some(found);
        }
        Ok(last)
    }

    /// The occurrences from left to right. An empty one may directly follow one that is not.
    pub(crate) fn all(&self) -> impl Iterator<Item = Result<Found>> {
        let mut from = Some(0);
        std::iter::from_fn(move || {
            let searched_from = from.take()?;
            Some(self.find(searched_from).transpose()?.map(|range| {
                from = if range.is_empty() { self.after_character(range.end) } else { Some(range.end) };
                Found { range, searched_from }
            }))
        })
    }

    fn after_character(&self, at: usize) -> Option<usize> {
        let text = match self {
            Self::Plain { text, .. } => &**text,
            Self::Regex { text, .. } => text,
        };
        Some(at + text.get(at..)?.chars().next()?.len_utf8())
    }
}

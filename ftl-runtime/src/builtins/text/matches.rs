//! `?matches` and `?groups`.

use super::search::search_flags;
use crate::text::{Finder, Found, Regex, Search};
use crate::value::{Shared, Types, Value};
use crate::{Result, Settings, Str};

/// `?matches`
pub fn matches<'a>(
    settings: &Settings,
    text: &Str<'a>,
    pattern: Search<'_>,
    flags: Option<&Str<'_>>,
) -> Result<Value<'a>> {
    let regex = pattern.regex(settings, text, search_flags(flags))?;
    // Found at once, because reading an item of a sequence has no way to report a limit.
    let mut parts = Vec::new();
    for found in (Finder::Regex { text, regex: regex.clone() }).all() {
        settings.check_size((parts.len() + 1).saturating_mul(size_of::<Found>()))?;
        parts.push(found?);
    }
    Ok(Value::shared(Matches { subject: Subject { text: text.clone(), regex }, parts }))
}

/// `?matches` where only its boolean is used, which needs no search for the parts.
pub fn matches_entirely(
    settings: &Settings,
    text: &Str<'_>,
    pattern: Search<'_>,
    flags: Option<&Str<'_>>,
) -> Result<bool> {
    pattern.regex(settings, text, search_flags(flags))?.matches_entirely(text)
}

/// `?groups`
pub fn groups<'a>(_: &Settings, value: &Value<'a>) -> Result<Value<'a>> {
    let groups = value.compound().and_then(Shared::groups);
    groups.unwrap_or_else(|| Err(value.mismatch("the result of `?matches` or one of its items")))
}

#[derive(Clone)]
struct Subject<'a> {
    text: Str<'a>,
    regex: Regex,
}

/// Both whether all of the text matches, and the parts that do.
struct Matches<'a> {
    subject: Subject<'a>,
    parts: Vec<Found>,
}

impl<'a> Shared<'a> for Matches<'a> {
    fn types(&self) -> Types {
        Types::BOOLEAN | Types::LISTABLE
    }

    fn scalar(&self, _: &Settings) -> Result<Option<Value<'a>>> {
        Ok(Some(Value::Boolean(self.subject.regex.matches_entirely(&self.subject.text)?)))
    }

    fn length(&self) -> usize {
        self.parts.len()
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        Some(Value::shared(Part { subject: self.subject.clone(), found: self.parts.get(index)?.clone() }))
    }

    /// A group that took no part is empty. If the text does not match, every group is missing.
    fn groups(&self) -> Option<Result<Value<'a>>> {
        let Subject { text, regex } = &self.subject;
        Some(regex.groups(text, None).map(|groups| {
            let unused = groups.iter().any(Option::is_some).then_some(0..0);
            strings(text, groups.into_iter().map(|group| group.or(unused.clone())))
        }))
    }
}

/// A part that matches: a string that has groups.
struct Part<'a> {
    subject: Subject<'a>,
    found: Found,
}

impl<'a> Shared<'a> for Part<'a> {
    fn types(&self) -> Types {
        Types::STRING
    }

    fn scalar(&self, _: &Settings) -> Result<Option<Value<'a>>> {
        Ok(Some(Value::String(self.subject.text.part(self.found.range.clone()))))
    }

    /// A group that took no part is missing.
    fn groups(&self) -> Option<Result<Value<'a>>> {
        let Subject { text, regex } = &self.subject;
        Some(
            regex
                .groups(text, Some(self.found.searched_from))
                .map(|groups| strings(text, groups.into_iter())),
        )
    }
}

fn strings<'a>(text: &Str<'a>, ranges: impl Iterator<Item = Option<std::ops::Range<usize>>>) -> Value<'a> {
    Value::list(ranges.map(|range| Some(Value::String(text.part(range?)))).collect())
}

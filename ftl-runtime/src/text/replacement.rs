//! The replacement of a regular expression's match: `$1`, `${name}` and backslashes.

use std::ops::Range;

use ftl_formats::TranslatedRegex;

use super::append;
use crate::{Error, Result, Settings};

/// Appends the replacement for one match, whose `groups` are ranges of `text`.
pub(crate) fn expand_replacement(
    settings: &Settings,
    out: &mut String,
    mut replacement: &str,
    regex: &TranslatedRegex,
    text: &str,
    groups: &[Option<Range<usize>>],
) -> Result<()> {
    while let Some((plain, special)) =
        replacement.find(['$', '\\']).and_then(|at| replacement.split_at_checked(at))
    {
        append(settings, out, plain)?;
        let piece;
        (piece, replacement) = if let Some(reference) = special.strip_prefix('$') {
            let (group, rest) = group_reference(reference, regex)?;
            let range = groups.get(group).cloned().flatten();
            (range.and_then(|range| text.get(range)).unwrap_or_default(), rest)
        } else {
            let escaped = special.get(1..).unwrap_or_default();
            (escaped.chars().next())
                .and_then(|character| escaped.split_at_checked(character.len_utf8()))
                .ok_or_else(|| Error::invalid("the replacement ends in a backslash"))?
        };
        append(settings, out, piece)?;
    }
    append(settings, out, replacement)
}

/// The group named after a `$`, and what follows.
fn group_reference<'r>(reference: &'r str, regex: &TranslatedRegex) -> Result<(usize, &'r str)> {
    let unknown = || {
        Error::invalid(r"a `$` in the replacement names no group of the pattern; `\$` gives a dollar sign")
    };
    if let Some(braced) = reference.strip_prefix('{') {
        let (name, rest) = braced.split_once('}').ok_or_else(unknown)?;
        return Ok((regex.group_named(name).ok_or_else(unknown)?, rest));
    }
    // A further digit belongs to the number only if there is such a group.
    let (mut group, mut rest) = (None, reference);
    while let Some(digit) = rest.chars().next().and_then(|digit| digit.to_digit(10)) {
        let longer = group.unwrap_or(0) * 10 + digit as usize;
        if longer > regex.groups() {
            break;
        }
        (group, rest) = (Some(longer), rest.get(1..).unwrap_or_default());
    }
    Ok((group.ok_or_else(unknown)?, rest))
}

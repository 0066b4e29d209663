//! The built-ins that look for a string or, given the flag `r`, a regular expression.

use std::ops::Range;

use ftl_formats::SearchFlags;

use super::{collect_parts, joined};
use crate::builtins::lazy;
use crate::output::{Change, Lanes, Sink, is_never_escaped};
use crate::text::{Finder, Found, Search, add_part, append, expand_replacement, find, find_last};
use crate::value::string::{Changed, Computed};
use crate::{Error, OutputFormat, Result, Settings, Str};

pub(super) fn search_flags(letters: Option<&Str<'_>>) -> SearchFlags {
    letters.map_or_else(SearchFlags::default, |letters| SearchFlags::parse(letters))
}

/// `?replace` and `?split` ignore flags that need `r`. The other built-ins refuse them.
fn strict_flags(letters: Option<&Str<'_>>) -> Result<SearchFlags> {
    let flags = search_flags(letters);
    if !flags.regex && (flags.multi_line || flags.dot_all || flags.comments) {
        return Err(Error::invalid("the flags `m`, `s` and `c` need the flag `r`"));
    }
    Ok(flags)
}

/// `?replace`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn replace<'a>(
    settings: &Settings,
    text: &Str<'a>,
    part: Search<'_>,
    replacement: &Str<'_>,
    flags: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    match flags {
        None => text.changed(replaced(settings, text, part.pattern(), replacement)),
        Some(_) => replace_as_flagged(settings, text, part, replacement, search_flags(flags)),
    }
}

fn replaced(settings: &Settings, text: &str, part: &str, replacement: &str) -> Changed {
    if find(text, part).is_none() {
        return Ok(Computed::SAME);
    } else if let (&[from], &[to]) = (part.as_bytes(), replacement.as_bytes())
        && let Some(change) = Change::of_byte(from, to)
    {
        return Ok(Computed::changed(text, change));
    }
    Computed::written(settings, text.len(), &|sink| {
        write_replaced(settings, text, part, replacement, sink, OutputFormat::UNDEFINED)
    })
}

/// Writes what `?replace` gives with no flags.
pub(in crate::builtins) fn write_replaced(
    settings: &Settings,
    mut text: &str,
    part: &str,
    replacement: &str,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let (mut out, mut size) = (sink.out(), text.len());
    if let (&[from], &[to]) = (part.as_bytes(), replacement.as_bytes())
        && let Some(change) = Change::of_byte(from, to).filter(|_| is_never_escaped(to))
    {
        if !escape.is_markup() {
            text = text.get(out.run(text, change, |_| Lanes::all(0))..).unwrap_or_default();
        }
        while !text.is_empty() {
            let mut rest =
                text.get(out.run(text, change, Lanes::may_be_escaped)..).unwrap_or_default().chars();
            let Some(next) = rest.next() else { return Ok(()) };
            out.character(escape, if next == char::from(from) { to.into() } else { next });
            text = rest.as_str();
        }
        return Ok(());
    }
    while let Some((before, found)) = find(text, part).and_then(|at| text.split_at_checked(at)) {
        size = size.saturating_add(replacement.len()) - part.len();
        if replacement.len() > part.len() {
            settings.check_size(size)?;
        }
        out.escaped(escape, before);
        out.escaped(escape, replacement);
        let mut rest = found.get(part.len()..).unwrap_or_default().chars();
        // An empty part occurs around each character.
        if part.is_empty() {
            let Some(next) = rest.next() else { return Ok(()) };
            out.character(escape, next);
        }
        text = rest.as_str();
    }
    out.escaped(escape, text);
    Ok(())
}

fn replace_as_flagged<'a>(
    settings: &Settings,
    text: &Str<'a>,
    part: Search<'_>,
    replacement: &str,
    flags: SearchFlags,
) -> Result<Str<'a>> {
    let finder = part.in_text(settings, text, flags)?;
    let names_groups = flags.regex && replacement.contains(['$', '\\']);
    let mut all = finder.all().take(if flags.first_only { 1 } else { usize::MAX }).peekable();
    if all.peek().is_none() {
        return Ok(text.clone());
    }
    Str::build(|out| {
        out.reserve(text.len());
        let mut copied = 0;
        for found in all {
            let Found { range, searched_from } = found?;
            append(settings, out, text.get(copied..range.start).unwrap_or_default())?;
            match &finder {
                Finder::Regex { regex, .. } if names_groups => {
                    let groups = regex.groups(text, Some(searched_from))?;
                    expand_replacement(settings, out, replacement, regex.syntax(), text, &groups)?;
                }
                _ => append(settings, out, replacement)?,
            }
            copied = range.end;
        }
        append(settings, out, text.get(copied..).unwrap_or_default())
    })
}

/// `?split`
pub fn split<'a>(
    settings: &Settings,
    text: &Str<'a>,
    separator: Search<'_>,
    flags: Option<&Str<'_>>,
) -> Result<Vec<Str<'a>>> {
    let flags = search_flags(flags);
    if !flags.regex && (!flags.ignore_case || separator.pattern().is_empty()) {
        return collect_parts(settings, &mut lazy::split(settings, text, &separator.pattern().into())?);
    }
    let (mut parts, mut start) = (Vec::new(), 0);
    for found in separator.in_text(settings, text, flags)?.all() {
        let Range { start: end, end: next } = found?.range;
        // An empty match at the very start separates nothing.
        if next > 0 {
            add_part(settings, &mut parts, text.part(start..end))?;
            start = next;
        }
    }
    add_part(settings, &mut parts, text.part(start..text.len()))?;
    if flags.regex && start > 0 {
        parts.truncate(parts.iter().rposition(|part| !part.is_empty()).map_or(0, |last| last + 1));
    }
    Ok(parts)
}

/// Defines a built-in that keeps one side of the first or the last separator.
macro_rules! keep {
    ($name:ident, $find:ident, $locate:expr, $side:expr) => {
        #[doc = concat!("`?", stringify!($name), "`")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<'a>(
            settings: &Settings,
            text: &Str<'a>,
            separator: Search<'_>,
            flags: Option<&Str<'_>>,
        ) -> Result<Str<'a>> {
            let (part, end) = (separator.pattern(), text.len());
            let found = match flags {
                None => $find(text, part).map(|start| start..start + part.len()),
                Some(_) => locate_as_flagged(settings, text, separator, flags, $locate)?,
            };
            Ok(text.part($side(found.unwrap_or(end..end), end)))
        }
    };
}

keep!(keep_after, find, first, after);
keep!(keep_after_last, find_last, last, after);
keep!(keep_before, find, first, before);
keep!(keep_before_last, find_last, last, before);

fn locate_as_flagged(
    settings: &Settings,
    text: &str,
    separator: Search<'_>,
    flags: Option<&Str<'_>>,
    locate: fn(&Finder<'_>) -> Result<Option<Range<usize>>>,
) -> Result<Option<Range<usize>>> {
    locate(&separator.in_text(settings, text, strict_flags(flags)?)?)
}

fn last(finder: &Finder<'_>) -> Result<Option<Range<usize>>> {
    finder.last()
}

fn first(finder: &Finder<'_>) -> Result<Option<Range<usize>>> {
    finder.find(0)
}

#[inline]
fn after(separator: Range<usize>, end: usize) -> Range<usize> {
    separator.end..end
}

#[inline]
fn before(separator: Range<usize>, _end: usize) -> Range<usize> {
    0..separator.start
}

/// `?ensure_starts_with`
pub fn ensure_starts_with<'a>(
    settings: &Settings,
    text: &Str<'a>,
    prefix: Search<'_>,
    addition: Option<&Str<'_>>,
    flags: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    let flags = match flags {
        None if addition.is_none() && text.starts_with(prefix.pattern()) => return Ok(text.clone()),
        None if addition.is_none() => return joined(settings, prefix.pattern(), text),
        Some(_) => strict_flags(flags)?,
        None => SearchFlags { regex: true, ..SearchFlags::default() },
    };
    let is_there = match prefix.in_text(settings, text, flags)? {
        Finder::Plain { text, part } => text.starts_with(&*part),
        finder => finder.find(0)?.is_some_and(|found| found.start == 0),
    };
    if is_there {
        Ok(text.clone())
    } else {
        joined(settings, addition.map_or(prefix.pattern(), Str::as_str), text)
    }
}

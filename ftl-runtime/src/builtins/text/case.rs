//! Upper and lower case.

use crate::locale::{Case, Locale};
use crate::output::{Change, Sink, position};
use crate::text::{is_changed_as_first, is_in_case, is_space, write_capitalized, write_in_case};
use crate::value::string::{Changed, Computed};
use crate::{OutputFormat, Result, Settings, Str};

/// `?upper_case`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn upper_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(in_case(settings, text, settings.locale.unless_default(), Case::Upper))
}

/// `?lower_case`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lower_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(in_case(settings, text, settings.locale.unless_default(), Case::Lower))
}

/// `?c_upper_case`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn c_upper_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(in_case(settings, text, None, Case::Upper))
}

/// `?c_lower_case`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn c_lower_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(in_case(settings, text, None, Case::Lower))
}

fn in_case(settings: &Settings, text: &str, locale: Option<&Locale>, case: Case) -> Changed {
    if is_in_case(text, case) {
        return Ok(Computed::SAME);
    } else if locale.is_none_or(Locale::cases_ascii_plainly)
        && position(text.as_bytes(), |lanes| lanes).is_none()
    {
        return Ok(Computed::changed(text, Change::to_case(case == Case::Upper)));
    }
    Computed::written(settings, text.len(), &|sink| {
        write_in_case(text, locale, case, sink, OutputFormat::UNDEFINED);
        Ok(())
    })
}

/// `?cap_first`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn cap_first<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(Ok(with_first_changed(text, Case::Upper)))
}

/// `?uncap_first`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn uncap_first<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(Ok(with_first_changed(text, Case::Lower)))
}

fn with_first_changed(text: &str, case: Case) -> Computed {
    match first_changed(text, case) {
        Some(("", first, rest)) if first.is_ascii() => {
            Computed::joined([first.encode_utf8(&mut [0; 4]), rest])
        }
        Some((space, first, rest)) => Computed::joined([space, first.encode_utf8(&mut [0; 4]), rest]),
        None => Computed::SAME,
    }
}

pub(in crate::builtins) fn write_first_changed(
    text: &str,
    case: Case,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) {
    let mut out = sink.out();
    let Some((space, first, rest)) = first_changed(text, case) else { return out.escaped(escape, text) };
    if !space.is_empty() {
        out.raw(space);
    }
    out.character(escape, first);
    out.escaped(escape, rest);
}

/// The leading white-space, the next character in this case, and the rest, if that changes anything.
#[cfg_attr(not(debug_assertions), inline(always))]
fn first_changed(text: &str, case: Case) -> Option<(&str, char, &str)> {
    match (text.as_bytes().first()?, case) {
        (first @ b'a'..=b'z', Case::Upper) | (first @ b'A'..=b'Z', Case::Lower) => {
            Some(("", char::from(first ^ (b'a' ^ b'A')), text.get(1..)?))
        }
        (b'!'..=b'~', _) => None,
        _ => any_first_changed(text, case),
    }
}

/// Only the first UTF-16 unit is changed, so a pair stays as it is.
fn any_first_changed(text: &str, case: Case) -> Option<(&str, char, &str)> {
    let word = text.trim_start_matches(is_space);
    let mut rest = word.chars();
    let first = rest.next().filter(|&first| is_changed_as_first(first))?;
    let changed = if case == Case::Upper { single_upper_case(first) } else { first.to_lowercase().next()? };
    (changed != first).then_some((text.get(..text.len() - word.len())?, changed, rest.as_str()))
}

/// The capital that is one character, or the letter itself if there is none, as for `ß`.
fn single_upper_case(letter: char) -> char {
    let shifted = |by: u32| char::from_u32(u32::from(letter) + by).unwrap_or(letter);
    let mut capitals = letter.to_uppercase();
    match letter {
        _ if capitals.len() == 1 => capitals.next().unwrap_or(letter),
        // Greek with an iota below has one-character title-case forms.
        'ᾀ'..='ᾇ' | 'ᾐ'..='ᾗ' | 'ᾠ'..='ᾧ' => shifted(8),
        'ᾳ' | 'ῃ' | 'ῳ' => shifted(9),
        _ => letter,
    }
}

/// `?capitalize`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn capitalize<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    text.changed(capitalized(settings, text))
}

fn capitalized(settings: &Settings, text: &str) -> Changed {
    Computed::written(settings, text.len(), &|sink| {
        write_capitalized(text, sink, OutputFormat::UNDEFINED);
        Ok(())
    })
}

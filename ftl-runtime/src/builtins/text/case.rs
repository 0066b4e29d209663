//! Upper and lower case.

use std::borrow::Cow;

use crate::locale::{EN_US, has_other_case};
use crate::text::is_space;
use crate::{Result, Settings, Str};

/// `?upper_case`
pub fn upper_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    changed(settings, text, settings.locale.get().upper_case(text))
}

/// `?lower_case`
pub fn lower_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    changed(settings, text, settings.locale.get().lower_case(text))
}

/// `?c_upper_case`
pub fn c_upper_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    changed(settings, text, EN_US.upper_case(text))
}

/// `?c_lower_case`
pub fn c_lower_case<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    changed(settings, text, EN_US.lower_case(text))
}

/// A change of case at most triples the size, so it is checked afterwards.
fn changed<'a>(settings: &Settings, text: &Str<'a>, mapped: Cow<'_, str>) -> Result<Str<'a>> {
    if mapped == text.as_str() {
        return Ok(text.clone());
    }
    settings.check_size(mapped.len())?;
    Ok(mapped.into_owned().into())
}

/// `?cap_first`
pub fn cap_first<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    Ok(map_first(text, single_upper_case))
}

/// `?uncap_first`
pub fn uncap_first<'a>(_: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    Ok(map_first(text, |letter| letter.to_lowercase().next().unwrap_or(letter)))
}

/// Maps the first UTF-16 unit after any white-space, so a pair stays as it is.
fn map_first<'a>(text: &Str<'a>, map: fn(char) -> char) -> Str<'a> {
    let word = text.trim_start_matches(is_space);
    let mut rest = word.chars();
    match rest.next().filter(|&first| is_mapped(first)).map(|first| (first, map(first))) {
        Some((first, mapped)) if first != mapped => {
            let space = text.get(..text.len() - word.len()).unwrap_or_default();
            Str::joined(&[space, mapped.encode_utf8(&mut [0; 4]), rest.as_str()])
        }
        _ => text.clone(),
    }
}

/// Whether a first letter has another case, and is one UTF-16 unit.
fn is_mapped(first: char) -> bool {
    first.len_utf16() == 1 && has_other_case(first)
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
pub fn capitalize<'a>(settings: &Settings, text: &Str<'a>) -> Result<Str<'a>> {
    let mut capitalized = String::with_capacity(text.len());
    for word in text.split_inclusive([' ', '\t', '\r', '\n']) {
        let mut rest = word.chars();
        match rest.next() {
            Some(first) if is_mapped(first) => capitalized.extend(first.to_uppercase()),
            first => capitalized.extend(first),
        }
        if rest.as_str().is_ascii() {
            capitalized.extend(rest.map(|letter| letter.to_ascii_lowercase()));
        } else {
            capitalized.push_str(&EN_US.lower_case(rest.as_str()));
        }
    }
    changed(settings, text, capitalized.into())
}

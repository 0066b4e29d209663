//! Lines, words and indentation.

use super::{at_least_zero, collect_parts};
use crate::builtins::lazy;
use crate::output::{Lanes, position};
use crate::text::{append, is_space, lines_and_breaks, utf16_len};
use crate::{Error, Result, Settings, Str};

/// `?lines`
pub fn lines<'a>(settings: &Settings, text: &Str<'a>) -> Result<Vec<Str<'a>>> {
    collect_parts(settings, &mut lazy::lines(settings, text)?)
}

/// `?word_list`
pub fn word_list<'a>(settings: &Settings, text: &Str<'a>) -> Result<Vec<Str<'a>>> {
    collect_parts(settings, &mut lazy::word_list(settings, text)?)
}

/// `?indent`
pub fn indent<'a>(
    settings: &Settings,
    text: &Str<'a>,
    prefix: &Str<'_>,
    trim_ends: Option<bool>,
) -> Result<Str<'a>> {
    if prefix.is_empty() {
        return Ok(text.clone());
    }
    let trimmed_prefix = trim_end(prefix, trim_ends);
    Str::build(|indented| {
        for (line, line_break) in lines_and_breaks(text) {
            let line = trim_end(line, trim_ends);
            for piece in [if line.is_empty() { trimmed_prefix } else { prefix }, line, line_break] {
                append(settings, indented, piece)?;
            }
        }
        Ok(())
    })
}

/// `?dedent`
pub fn dedent<'a>(
    _: &Settings,
    text: &Str<'a>,
    prefix: Option<&Str<'_>>,
    trim_ends: Option<bool>,
) -> Result<Str<'a>> {
    let removed = prefix.map_or_else(|| shared_indentation(text), Str::as_str);
    if removed.is_empty() {
        return Ok(text.clone());
    }
    Str::build(|dedented| {
        for (line, line_break) in lines_and_breaks(text) {
            let rest = line.get(common_start(line, removed).len()..).unwrap_or_default();
            dedented.push_str(match prefix {
                Some(_) => trim_end(rest, trim_ends),
                None if indentation(line) == line => "",
                None => rest,
            });
            dedented.push_str(line_break);
        }
        Ok(())
    })
}

fn trim_end(line: &str, trim_ends: Option<bool>) -> &str {
    if trim_ends.unwrap_or(true) { line.trim_end_matches(is_space) } else { line }
}

fn shared_indentation(text: &str) -> &str {
    lines_and_breaks(text)
        .filter_map(|(line, _)| Some(indentation(line)).filter(|&indentation| indentation != line))
        .reduce(common_start)
        .unwrap_or_default()
}

fn indentation(line: &str) -> &str {
    line.strip_suffix(line.trim_start_matches([' ', '\t'])).unwrap_or_default()
}

fn common_start<'t>(text: &'t str, other: &str) -> &'t str {
    let same = text.chars().zip(other.chars()).take_while(|(left, right)| left == right);
    text.get(..same.map(|(character, _)| character.len_utf8()).sum()).unwrap_or_default()
}

/// `?wrap`
pub fn wrap<'a>(
    settings: &Settings,
    text: &Str<'a>,
    width: i64,
    first_prefix: Option<&Str<'_>>,
    other_prefix: Option<&Str<'_>>,
) -> Result<Str<'a>> {
    if width < 1 {
        return Err(Error::invalid(format!("the width must be at least 1, not {width}")));
    }
    let first_prefix = first_prefix.map_or("", Str::as_str);
    let other_prefix = other_prefix.map_or(first_prefix, Str::as_str);
    Str::build(|wrapped| {
        wrapped.push_str(first_prefix);
        let mut column = utf16_len(first_prefix);
        wrapped.reserve(text.len() + 1);
        let is_gap = |lanes: Lanes| lanes.is(b' ').or(lanes.is_within(b'\t', b'\r'));
        let mut rest = text.as_str();
        let words = std::iter::from_fn(|| {
            rest = rest.trim_start_matches([' ', '\t', '\n', '\u{B}', '\u{C}', '\r']);
            let word;
            (word, rest) = rest.split_at_checked(position(rest.as_bytes(), is_gap).unwrap_or(rest.len()))?;
            (!word.is_empty()).then_some(word)
        });
        let is_ascii = text.is_ascii();
        for (index, word) in words.enumerate() {
            let length = if is_ascii { word.len() } else { utf16_len(word) };
            if index > 0 && column + 1 + length > at_least_zero(width) {
                wrapped.push('\n');
                append(settings, wrapped, other_prefix)?;
                column = utf16_len(other_prefix);
            } else if index > 0 {
                wrapped.push(' ');
                column += 1;
            }
            append(settings, wrapped, word)?;
            column += length;
        }
        wrapped.push('\n');
        Ok(())
    })
}

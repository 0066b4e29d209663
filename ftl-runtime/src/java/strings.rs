//! The methods of `String`.

use super::JavaCall;
use crate::text::{self, Finder, Found, Search};
use crate::typed::Operand;
use crate::value::Types;
use crate::{Error, Result, Str, builtins};
use ftl_formats::SearchFlags;
use ftl_formats::java_methods::plain_pattern;

impl<'a, R: Operand<'a>> JavaCall<'_, 'a, R> {
    #[inline]
    pub(super) fn string(&self) -> Result<Str<'a>> {
        self.receiver.as_string().map_or_else(|| self.receiver.value().string(self.settings), Ok)
    }

    /// `length()`
    #[inline]
    pub fn length(self) -> Result<i64> {
        builtins::length(self.settings, &self.string()?)
    }

    /// `isBlank()`
    pub fn is_blank(self) -> Result<bool> {
        Ok(self.string()?.chars().all(text::is_space))
    }

    /// `charAt(index)`
    pub fn char_at(self) -> Result<Str<'a>> {
        let index = self.int_argument(0)?;
        builtins::substring(self.settings, &self.string()?, index, Some(index.saturating_add(1)))
    }

    /// `substring(start)` and `substring(start, end)`
    pub fn substring(self) -> Result<Str<'a>> {
        builtins::substring(self.settings, &self.string()?, self.int_argument(0)?, self.extra_int(1)?)
    }

    /// `subSequence(start, end)`
    pub fn sub_sequence(self) -> Result<Str<'a>> {
        self.substring()
    }

    /// `startsWith(prefix)` and `startsWith(prefix, offset)`
    pub fn starts_with(self) -> Result<bool> {
        let (text, prefix) = (self.string()?, self.string_argument(0)?);
        let rest = match self.extra_int(1)? {
            Some(offset) => builtins::substring(self.settings, &text, offset, None).ok(),
            None => Some(text),
        };
        Ok(rest.is_some_and(|rest| rest.starts_with(prefix.as_str())))
    }

    /// `endsWith(suffix)`
    pub fn ends_with(self) -> Result<bool> {
        builtins::ends_with(self.settings, &self.string()?, &self.string_argument(0)?)
    }

    /// `equalsIgnoreCase(other)`, which is false for `null`.
    pub fn equals_ignore_case(self) -> Result<bool> {
        if self.optional(0).is_none() {
            return self.string().map(|_| false);
        }
        Ok(self.compare_to_ignore_case()? == 0)
    }

    /// `compareToIgnoreCase(other)`
    pub fn compare_to_ignore_case(self) -> Result<i64> {
        let (text, other) = (self.string()?, self.string_argument(0)?);
        Ok(difference(
            &String::from_iter(text.chars().map(folded)),
            &String::from_iter(other.chars().map(folded)),
        ))
    }

    /// `hashCode()`
    pub fn hash_code(self) -> Result<i64> {
        let add = |hash: i32, unit: u16| hash.wrapping_mul(31).wrapping_add(unit.into());
        Ok(self.string()?.encode_utf16().fold(0, add).into())
    }

    /// `concat(tail)`
    pub fn concat(self) -> Result<Str<'a>> {
        let mut text = self.string()?;
        text.append(self.settings, &self.string_argument(0)?)?;
        Ok(text)
    }

    /// `repeat(count)`
    pub fn repeat(self) -> Result<Str<'a>> {
        let (text, count) = (self.string()?, self.int_argument(0)?);
        if count < 0 {
            return Err(Error::invalid(format!("the count is {count}, but it cannot be negative")));
        } else if text.is_empty() {
            return Ok(text);
        }
        let width = (text::utf16_len(&text) as i64).saturating_mul(count);
        builtins::right_pad(self.settings, &Str::EMPTY, width, Some(&text))
    }

    /// `toLowerCase()`
    pub fn to_lower_case(self) -> Result<Str<'a>> {
        builtins::c_lower_case(self.settings, &self.string()?)
    }

    /// `toUpperCase()`
    pub fn to_upper_case(self) -> Result<Str<'a>> {
        builtins::c_upper_case(self.settings, &self.string()?)
    }

    /// `trim()`
    pub fn trim(self) -> Result<Str<'a>> {
        builtins::trim(self.settings, &self.string()?)
    }

    /// `strip()`
    pub fn strip(self) -> Result<Str<'a>> {
        let settings = self.settings;
        JavaCall::new(settings, &self.strip_leading()?, &[]).strip_trailing()
    }

    /// `stripLeading()`
    pub fn strip_leading(self) -> Result<Str<'a>> {
        let text = self.string()?;
        Ok(text.part(text.len() - text.trim_start_matches(text::is_space).len()..text.len()))
    }

    /// `stripTrailing()`
    pub fn strip_trailing(self) -> Result<Str<'a>> {
        let text = self.string()?;
        Ok(text.part(0..text.trim_end_matches(text::is_space).len()))
    }

    /// `replace(part, replacement)`
    pub fn replace(self) -> Result<Str<'a>> {
        self.replace_with("")
    }

    /// `replaceAll(pattern, replacement)`
    pub fn replace_all(self) -> Result<Str<'a>> {
        self.replace_with("r")
    }

    /// `replaceFirst(pattern, replacement)`
    pub fn replace_first(self) -> Result<Str<'a>> {
        self.replace_with("rf")
    }

    fn replace_with(self, flags: &str) -> Result<Str<'a>> {
        let (part, replacement) = (self.string_argument(0)?, self.string_argument(1)?);
        let (part, flags) = match (flags.strip_prefix('r'), plain_pattern(&part)) {
            (Some(others), Some(plain)) if !replacement.contains(['$', '\\']) => (plain, others),
            _ => (part.as_str(), flags),
        };
        let (part, flags) = (Str::from(part), Str::from(flags));
        builtins::replace(
            self.settings,
            &self.string()?,
            Search::new(&part, None),
            &replacement,
            Some(&flags),
        )
    }

    /// `matches(pattern)`
    pub fn matches(self) -> Result<bool> {
        let (text, pattern) = (self.string()?, self.string_argument(0)?);
        if let Some(plain) = plain_pattern(&pattern) {
            return Ok(*text == *plain);
        }
        let regex = Search::new(&pattern, None).regex(self.settings, &text, SearchFlags::default());
        #[cfg(feature = "regex")]
        return regex?.matches_entirely(&text);
        #[cfg(not(feature = "regex"))]
        regex.map(|_| false)
    }

    /// `split(pattern)` and `split(pattern, limit)`
    pub fn split(self) -> Result<Vec<Str<'a>>> {
        let (text, pattern) = (self.string()?, self.string_argument(0)?);
        let limit = self.extra_int(1)?.unwrap_or(0);
        let finder = match plain_pattern(&pattern) {
            Some(part) => Finder::Plain { text: text.as_str().into(), part: part.into() },
            None => Search::new(&pattern, None).in_text(self.settings, &text, SearchFlags::parse("r"))?,
        };
        let (mut parts, mut start) = (Vec::new(), 0);
        for found in finder.all() {
            let Found { range, .. } = found?;
            if parts.len() as i64 + 1 == limit {
                break;
            } else if range.end > 0 {
                text::add_part(self.settings, &mut parts, text.part(start..range.start))?;
                start = range.end;
            }
        }
        text::add_part(self.settings, &mut parts, text.part(start..text.len()))?;
        if limit == 0 && start > 0 {
            parts.truncate(parts.iter().rposition(|part| !part.is_empty()).map_or(0, |last| last + 1));
        }
        Ok(parts)
    }

    /// `toCharArray()`
    pub fn to_char_array(self) -> Result<Vec<Str<'a>>> {
        builtins::split(self.settings, &self.string()?, Search::new(&Str::EMPTY, None), None)
    }

    /// Whether a method that strings and lists share is the string's.
    #[inline]
    pub(super) fn is_string(&self) -> bool {
        self.is(Types::STRING) && !self.is(Types::LISTABLE)
    }
}

/// What `compareTo` gives: the difference of the first units that differ, or else of the lengths.
#[inline]
pub(super) fn difference(left: &str, right: &str) -> i64 {
    match left.encode_utf16().zip(right.encode_utf16()).find(|(left, right)| left != right) {
        Some((left, right)) => i64::from(left) - i64::from(right),
        None => text::utf16_len(left) as i64 - text::utf16_len(right) as i64,
    }
}

/// One letter for all its cases. One whose capital is two letters, such as `ß`, keeps to itself.
#[inline]
fn folded(letter: char) -> char {
    if !crate::locale::has_other_case(letter) {
        return letter;
    }
    let mut capitals = letter.to_uppercase();
    let capital = capitals.next().filter(|_| capitals.len() == 0).unwrap_or(letter);
    capital.to_lowercase().next().unwrap_or(capital)
}

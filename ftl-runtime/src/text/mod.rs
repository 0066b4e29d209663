//! Algorithms on text, behind the string built-ins and a few directives.

mod boolean;
mod case;
mod charset;
mod literal;
mod padding;
pub(crate) mod positions;
#[cfg_attr(not(feature = "regex"), path = "regex_disabled.rs")]
mod regex;
#[cfg(feature = "regex")]
mod regex_engine;
mod replacement;
mod search;
mod space;
mod truncation;
mod utf16;

pub use boolean::{boolean_string, format_boolean};
pub(crate) use boolean::{boolean_word, parse_boolean};
pub(crate) use case::{is_changed_as_first, is_in_case, write_capitalized, write_in_case};
pub(crate) use charset::{Charset, percent_encode, write_percent_encoded};
pub use literal::computer_string;
pub(crate) use literal::{Language, escape_literal, write_computer_string, write_literal};
pub(crate) use padding::{Side, write_padded};
#[cfg(feature = "regex")]
pub(crate) use regex::Regex;
pub use regex::SearchCache;
pub(crate) use replacement::expand_replacement;
pub use search::Search;
pub(crate) use search::{Finder, Found, find, find_last};
pub use space::{compress, compress_to_single_line, is_blank, java_trim, normalize_newlines};
pub(crate) use space::{is_space, lines_and_breaks, trimmed_range};
pub(crate) use truncation::{Boundary, Terminator, truncated};
pub(crate) use utf16::{Place, byte_offset, character_at, place_of, sliced, units_before};
pub use utf16::{utf16_len, utf16_slice};

use crate::{Result, Settings, Str};

/// Appends, unless the string would outgrow the limit.
#[inline]
pub(crate) fn append(settings: &Settings, out: &mut String, tail: &str) -> Result<()> {
    settings.check_size(out.len().saturating_add(tail.len()))?;
    crate::output::push_short(out, tail);
    Ok(())
}

/// Adds to a list of parts, unless the list would outgrow the limit.
#[inline]
pub(crate) fn add_part<'a>(settings: &Settings, parts: &mut Vec<Str<'a>>, part: Str<'a>) -> Result<()> {
    settings.check_size((parts.len() + 1).saturating_mul(size_of::<Str>()))?;
    parts.push(part);
    Ok(())
}

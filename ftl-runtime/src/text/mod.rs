//! Algorithms on text, behind the string built-ins and a few directives.

mod boolean;
mod case;
mod charset;
mod literal;
#[cfg_attr(not(feature = "regex"), path = "regex_disabled.rs")]
mod regex;
#[cfg(feature = "regex")]
mod regex_engine;
mod replacement;
mod search;
mod space;
mod truncation;
mod utf16;

pub(crate) use boolean::parse_boolean;
pub use boolean::{boolean_string, format_boolean};
pub(crate) use case::print_in_case;
pub(crate) use charset::{Charset, percent_encode};
pub use literal::computer_string;
pub(crate) use literal::{Language, escape_literal};
#[cfg(feature = "regex")]
pub(crate) use regex::Regex;
pub use regex::SearchCache;
pub(crate) use replacement::expand_replacement;
pub use search::Search;
pub(crate) use search::{Finder, Found, find};
pub use space::{compress, compress_to_single_line, is_blank, java_trim, normalize_newlines};
pub(crate) use space::{is_space, lines_and_breaks, trimmed_range};
pub(crate) use truncation::{Boundary, Terminator, truncated};
pub(crate) use utf16::byte_offset;
pub use utf16::{utf16_len, utf16_slice};

use crate::{Result, Settings, Str};

/// Appends, unless the string would outgrow the limit.
#[inline]
pub(crate) fn append(settings: &Settings, out: &mut String, tail: &str) -> Result<()> {
    settings.check_size(out.len().saturating_add(tail.len()))?;
    out.push_str(tail);
    Ok(())
}

/// Adds to a list of parts, unless the list would outgrow the limit.
#[inline]
pub(crate) fn add_part<'a>(settings: &Settings, parts: &mut Vec<Str<'a>>, part: Str<'a>) -> Result<()> {
    settings.check_size((parts.len() + 1).saturating_mul(size_of::<Str>()))?;
    parts.push(part);
    Ok(())
}

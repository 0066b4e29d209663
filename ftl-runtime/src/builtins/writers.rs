//! Built-ins that print their result without holding it first.
//!
//! There is one for each built-in that the table marks with `has_writer`. It takes what the function
//! of the same name in [`builtins`](super) takes, then the output and the escaping.

use crate::locale::Case;
use crate::output::Out;
use crate::text::print_in_case;
use crate::value::Escaping;
use crate::{Result, Settings, Str};

/// `${text?upper_case}`
#[inline]
pub fn upper_case(settings: &Settings, text: &Str<'_>, out: &mut Out<'_>, at: Escaping) -> Result<()> {
    print_in_case(settings, text, Case::Upper, out, at.strings);
    Ok(())
}

/// `${text?lower_case}`
#[inline]
pub fn lower_case(settings: &Settings, text: &Str<'_>, out: &mut Out<'_>, at: Escaping) -> Result<()> {
    print_in_case(settings, text, Case::Lower, out, at.strings);
    Ok(())
}

/// `${text?ensure_ends_with(suffix)}`
#[inline]
pub fn ensure_ends_with(
    _: &Settings,
    text: &Str<'_>,
    suffix: &Str<'_>,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    out.escaped(at.strings, text);
    if !text.ends_with(suffix.as_str()) {
        out.escaped(at.strings, suffix);
    }
    Ok(())
}

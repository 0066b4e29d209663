//! Shortening text to a length.

use crate::text::{Boundary, Place, Terminator, truncated};
use crate::value::string::Computed;
use crate::{Error, Result, Settings, Str};

/// Defines a built-in that cuts at one kind of boundary.
macro_rules! truncate {
    ($name:ident, $boundary:ident) => {
        #[doc = concat!("`?", stringify!($name), "`")]
        pub fn $name<'a>(
            settings: &Settings,
            text: &Str<'a>,
            length: i64,
            terminator: Option<&Str<'_>>,
            terminator_length: Option<i64>,
        ) -> Result<Str<'a>> {
            let truncation = Truncation { length, terminator_length, boundary: Boundary::$boundary };
            truncation.with_text(settings, text, terminator.map_or("[...]", Str::as_str))
        }
    };
}

truncate!(truncate, Either);
truncate!(truncate_c, Character);
truncate!(truncate_w, Word);

/// The arguments that every kind of truncation has.
pub(in crate::builtins) struct Truncation {
    pub(in crate::builtins) length: i64,
    pub(in crate::builtins) terminator_length: Option<i64>,
    pub(in crate::builtins) boundary: Boundary,
}

impl Truncation {
    /// What stays of the text and the gap after it, or `None` if all of it fits.
    pub(in crate::builtins) fn cut<'t>(
        &self,
        text: &'t str,
        mut terminator: Terminator,
    ) -> Result<Option<(&'t str, &'t str)>> {
        let unsigned = |length: i64| match length {
            0.. => Ok(usize::try_from(length).unwrap_or(usize::MAX)),
            _ => Err(Error::invalid(format!("a length cannot be negative, and this is {length}"))),
        };
        let length = unsigned(self.length)?;
        terminator.length = self.terminator_length.map_or(Ok(terminator.length), unsigned)?;
        // No unit takes more than three bytes.
        let fits = text.len() <= length
            || text.len() / 3 <= length
                && Place::default().advanced(text, length.saturating_add(1)).units <= length;
        Ok((!fits).then(|| truncated(text, length, terminator, self.boundary)))
    }

    pub(in crate::builtins) fn with_text<'a>(
        &self,
        settings: &Settings,
        text: &Str<'a>,
        terminator: &str,
    ) -> Result<Str<'a>> {
        let Some((kept, gap)) = self.cut(text, Terminator::of_text(terminator))? else {
            return Ok(text.clone());
        };
        settings.check_size(kept.len() + gap.len() + terminator.len())?;
        Ok(Str::Shared(Computed::joined([kept, gap, terminator])))
    }
}

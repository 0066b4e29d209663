//! What stands in for regular expressions without the `regex` feature.

use std::ops::Range;

use ftl_formats::{SearchFlags, TranslatedRegex};

use crate::{Error, Result, Settings};

/// Would keep the regular expression of one place in a template compiled.
#[derive(Default)]
pub struct SearchCache(());

impl SearchCache {
    /// An empty cache, for a `static`.
    pub const fn new() -> Self {
        Self(())
    }
}

pub(crate) enum Regex {}

impl Regex {
    pub(crate) fn get(
        _: &Settings,
        _: &str,
        _: SearchFlags,
        _: Option<&SearchCache>,
        _: &str,
    ) -> Result<Self> {
        Err(Error::invalid("regular expressions need the `regex` feature of `ftl-template`"))
    }

    pub(crate) fn syntax(&self) -> &TranslatedRegex {
        match *self {}
    }

    pub(crate) fn find(&self, _: &str, _: usize) -> Result<Option<Range<usize>>> {
        match *self {}
    }

    pub(crate) fn groups(&self, _: &str, _: Option<usize>) -> Result<Vec<Option<Range<usize>>>> {
        match *self {}
    }
}

//! Locales: their symbols for numbers and dates, their case mapping and their order of strings.
#![allow(dead_code)]

mod symbols;

use std::borrow::Cow;

pub(crate) use symbols::{DateSymbols, NumberSymbols};

use crate::{Error, Result};

/// A language, with an optional country and variant.
#[derive(Clone, Debug)]
pub(crate) struct Locale {}

pub(crate) static EN_US: Locale = Locale {};

impl Locale {
    pub(crate) fn named(name: &str) -> Result<Self> {
        if name == "en_US" { Ok(Self {}) } else { Err(Error::invalid("unknown locale")) }
    }

    /// The name, as `.locale` prints it.
    pub(crate) fn name(&self) -> &str {
        "en_US"
    }

    pub(crate) fn language(&self) -> &str {
        "en"
    }

    pub(crate) fn country(&self) -> &str {
        "US"
    }

    pub(crate) fn variant(&self) -> &str {
        ""
    }

    pub(crate) fn numbers(&self) -> &NumberSymbols {
        &symbols::US_NUMBERS
    }

    pub(crate) fn dates(&self) -> &DateSymbols {
        &symbols::US_DATES
    }

    /// Whether ASCII text changes case as it does in English.
    pub(crate) fn cases_ascii_plainly(&self) -> bool {
        true
    }

    pub(crate) fn upper_case<'a>(&self, text: &'a str) -> Cow<'a, str> {
        Cow::Owned(text.to_uppercase())
    }

    pub(crate) fn lower_case<'a>(&self, text: &'a str) -> Cow<'a, str> {
        Cow::Owned(text.to_lowercase())
    }

    pub(crate) fn collator(&self) -> Result<Collator> {
        Ok(Collator {})
    }
}

/// The order of strings in a locale.
pub(crate) struct Collator {}

impl Collator {
    /// Appends bytes that compare as the text does.
    pub(crate) fn sort_key(&self, text: &str, key: &mut Vec<u8>) {
        key.extend_from_slice(text.to_lowercase().as_bytes());
    }
}

//! Locales: their symbols for numbers and dates, their case mapping and their order of strings.
//!
//! All of it gives the results of JDK 17. `docs/locales.md` says where the data comes from.

mod case;
#[cfg_attr(not(feature = "locales"), path = "english_only.rs")]
mod catalog;
mod collator;
mod name;
mod symbols;
#[cfg(feature = "locales")]
mod tailorings;
#[cfg(test)]
mod tests;
mod weights;
#[cfg(feature = "locales")]
mod zone_names;

pub(crate) use case::{Case, has_other_case, is_newer_than_java};
pub(crate) use collator::Collator;
use name::Name;
pub(crate) use symbols::{DateSymbols, NumberSymbols};

use crate::Result;
use std::sync::OnceLock;

/// A language, with an optional country and variant, and how it writes numbers and dates.
#[derive(Clone, Debug)]
pub(crate) struct Locale {
    name: Name,
    numbers: NumberSymbols,
    dates: DateSymbols,
    collator: OnceLock<Collator>,
}

pub(crate) static EN_US: Locale = Locale {
    name: Name::EN_US,
    numbers: symbols::US_NUMBERS,
    dates: symbols::US_DATES,
    collator: OnceLock::new(),
};

impl Locale {
    /// The locale that a template means by a name like `de_DE`.
    pub(crate) fn named(name: &str) -> Result<Self> {
        Self::load(Name::parse(name))
    }

    /// The locale that a language tag like `de-DE` means.
    pub(crate) fn tagged(tag: &str) -> Result<Self> {
        Self::load(catalog::parse_tag(tag)?)
    }

    fn load(name: Name) -> Result<Self> {
        let (numbers, dates) = catalog::symbols(&name)?;
        Ok(Self { name, numbers, dates, collator: OnceLock::new() })
    }

    /// The name, as `.locale` prints it.
    pub(crate) fn name(&self) -> &str {
        &self.name.full
    }

    pub(crate) fn language(&self) -> &str {
        &self.name.language
    }

    pub(crate) fn numbers(&self) -> &NumberSymbols {
        &self.numbers
    }

    #[cfg_attr(not(feature = "dates"), allow(dead_code))]
    pub(crate) fn dates(&self) -> &DateSymbols {
        &self.dates
    }

    /// The locale's order of strings. Its table is read on first use.
    pub(crate) fn collator(&self) -> Result<Collator> {
        Ok(*self.collator.get_or_init(|| {
            #[cfg(feature = "locales")]
            if let Some(table) = tailorings::find(&self.name) {
                return Collator::new(table);
            }
            Collator::new(weights::Table::english())
        }))
    }
}

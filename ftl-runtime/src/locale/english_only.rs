//! The locales that need no feature: `en_US` and `en`.

use super::symbols::{US_DATES, US_NUMBERS};
use super::{DateSymbols, Name, NumberSymbols};
use crate::{Error, Result};

pub(super) fn parse_tag(tag: &str) -> Result<Name> {
    let name = Name::parse(&tag.replace('-', "_"));
    if name.variant.is_empty() { Ok(name) } else { Err(needs_feature(tag)) }
}

pub(super) fn symbols(name: &Name) -> Result<(NumberSymbols, DateSymbols)> {
    match (&*name.language, &*name.country) {
        ("en", "US") if name.variant != "POSIX" => Ok((US_NUMBERS, US_DATES)),
        ("en", "") => {
            let numbers = NumberSymbols { currency_symbol: "¤", currency_code: "XXX", ..US_NUMBERS };
            Ok((numbers, US_DATES))
        }
        _ => Err(needs_feature(&name.full)),
    }
}

fn needs_feature(name: &str) -> Error {
    Error::invalid(format!(
        "the locale {name:?} is not available: without the `locales` feature of ftl-template \
         there are only \"en_US\" and \"en\""
    ))
}

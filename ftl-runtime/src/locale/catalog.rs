//! The symbols of every locale, read from `data/symbols.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

use icu_locale_core::LanguageIdentifier;

use super::{DateSymbols, Name, NumberSymbols};
use crate::{Error, Result};

/// The file, cut into lines. A locale's own lines are read when it is asked for.
#[derive(Default)]
struct Catalog {
    groups: Vec<&'static str>,
    locales: Rows,
    countries: Rows,
    currencies: Rows,
}

type Rows = HashMap<&'static str, &'static str>;

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
    let mut catalog = Catalog::default();
    let mut section = "";
    for line in include_str!("data/symbols.txt").lines() {
        let rows = match (section, line) {
            (_, "[groups]" | "[locales]" | "[countries]" | "[currencies]") => {
                section = line;
                continue;
            }
            ("[groups]", _) => {
                catalog.groups.push(line);
                continue;
            }
            ("[locales]", _) => &mut catalog.locales,
            ("[countries]", _) => &mut catalog.countries,
            ("[currencies]", _) => &mut catalog.currencies,
            _ => continue,
        };
        rows.extend(line.split_once('\t'));
    }
    catalog
});

/// Reads a BCP 47 language tag that has no extensions.
pub(super) fn parse_tag(tag: &str) -> Result<Name> {
    let Ok(id) = LanguageIdentifier::try_from_str(tag) else {
        return Err(Error::invalid(format!(
            "{tag:?} is not a locale: write it like \"de\", \"de_DE\" or \"zh-Hant-TW\""
        )));
    };
    // ICU4X puts variants in lower case, and the JDK's are in upper case.
    let variant = id.variants.first().map(|variant| variant.as_str().to_ascii_uppercase());
    Ok(Name::new(
        id.language.as_str(),
        id.script.as_ref().map_or("", |script| script.as_str()),
        id.region.as_ref().map_or("", |region| region.as_str()),
        &variant.unwrap_or_default(),
    ))
}

pub(super) fn symbols(name: &Name) -> Result<(NumberSymbols, DateSymbols)> {
    let found = name.fallbacks().find_map(|key| CATALOG.locales.get_key_value(key.as_str()));
    let Some((key, row)) = found.filter(|_| name.full != "ja_JP_JP") else {
        return Err(unavailable(name));
    };
    let (mut numbers, mut dates) = read_locale(key, row);
    // Only the rows without a country have currencies of other countries.
    if let Some(currencies) = CATALOG.currencies.get(key).filter(|_| !name.country.is_empty()) {
        move_to_country(&name.country, currencies, &mut numbers, &mut dates);
    }
    Ok((numbers, dates))
}

fn unavailable(name: &Name) -> Error {
    let reason = if name.full == "ja_JP_JP" {
        "the Japanese imperial calendar is not supported; use \"ja_JP\""
    } else if name.language.contains('-') {
        "put `_` between the language and the country, as in \"de_DE\""
    } else {
        "there is no data for its language"
    };
    Error::invalid(format!("the locale {:?} is not available: {reason}", name.full))
}

fn read_locale(source: &'static str, row: &str) -> (NumberSymbols, DateSymbols) {
    #[rustfmt::skip]
    let [
        signs, currency, number_patterns, eras, months, short_months, standalone_months,
        short_standalone_months, weekdays, short_weekdays, am_pm, week, date_patterns,
        time_patterns, date_time_patterns, utc_names, gmt_names,
    ] = groups(row);
    let numbers = read_numbers(signs, currency, number_patterns);
    let [before, after, year_offset] = fields(eras);
    let [first_day, minimal_days] = fields(week);
    let dates = DateSymbols {
        zero_digit: numbers.zero_digit,
        minus: numbers.minus,
        eras: [before, after],
        year_offset: year_offset.parse().unwrap_or(0),
        months: fields(months),
        short_months: fields(short_months),
        standalone_months: fields(standalone_months),
        short_standalone_months: fields(short_standalone_months),
        weekdays: fields(weekdays),
        short_weekdays: fields(short_weekdays),
        am_pm: fields(am_pm),
        first_day_of_week: first_day.parse().unwrap_or(1),
        minimal_days_in_first_week: minimal_days.parse().unwrap_or(1),
        date_patterns: fields(date_patterns),
        time_patterns: fields(time_patterns),
        date_time_patterns: fields(date_time_patterns),
        utc_names: fields(utc_names),
        gmt_names: fields(gmt_names),
        source,
    };
    (numbers, dates)
}

fn read_numbers(signs: &'static str, currency: &'static str, patterns: &'static str) -> NumberSymbols {
    #[rustfmt::skip]
    let [
        zero, decimal, grouping, monetary_decimal, monetary_grouping, minus, percent, per_mille,
        exponent, infinity, nan,
    ] = fields(signs);
    let [currency_symbol, currency_code] = fields(currency);
    let [number_pattern, currency_pattern, percent_pattern] = fields(patterns);
    let character = |field: &str| field.chars().next().unwrap_or_default();
    NumberSymbols {
        zero_digit: character(zero),
        decimal_separator: character(decimal),
        grouping_separator: character(grouping),
        monetary_decimal_separator: character(monetary_decimal),
        monetary_grouping_separator: character(monetary_grouping),
        minus,
        percent,
        per_mille,
        exponent,
        infinity,
        nan,
        currency_symbol,
        currency_code,
        number_pattern,
        currency_pattern,
        percent_pattern,
    }
}

/// Gives a language the currency and the week of a country in which it is not at home.
fn move_to_country(country: &str, currencies: &str, numbers: &mut NumberSymbols, dates: &mut DateSymbols) {
    let row = CATALOG.countries.get(country).or_else(|| CATALOG.countries.get("ZZ"));
    let [code, symbol, digits, first_day, minimal_days] = fields(row.unwrap_or(&""));
    let [patterns, own_symbols] = groups(currencies);
    let own_symbol = own_symbols.split('|').find_map(|entry| entry.strip_prefix(code));
    let pattern = digits.parse().ok().and_then(|digits| patterns.split('|').nth(digits));
    numbers.currency_code = code;
    numbers.currency_symbol = own_symbol.unwrap_or(symbol);
    numbers.currency_pattern = pattern.unwrap_or(numbers.currency_pattern);
    dates.first_day_of_week = first_day.parse().unwrap_or(1);
    dates.minimal_days_in_first_week = minimal_days.parse().unwrap_or(1);
}

fn groups<const N: usize>(row: &str) -> [&'static str; N] {
    let mut groups = row.split(' ').filter_map(|n| CATALOG.groups.get(n.parse::<usize>().ok()?));
    std::array::from_fn(|_| groups.next().copied().unwrap_or_default())
}

fn fields<const N: usize>(group: &'static str) -> [&'static str; N] {
    let mut fields = group.split('|');
    std::array::from_fn(|_| fields.next().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::locale::symbols::{US_DATES, US_NUMBERS};

    #[test]
    fn the_built_in_symbols_are_the_recorded_ones() {
        assert_eq!(read_locale("en_US", CATALOG.locales["en_US"]), (US_NUMBERS, US_DATES));
    }

    #[test]
    fn every_row_is_complete() {
        assert!(CATALOG.locales.len() > 1000);
        let widths = [11, 2, 3, 3, 12, 12, 12, 12, 7, 7, 2, 2, 4, 4, 4, 2, 2];
        for (name, row) in &CATALOG.locales {
            assert_eq!(groups(row).map(|group| group.split('|').count()), widths, "{name}");
            assert!(groups::<17>(row).iter().all(|g| !g.split('|').any(str::is_empty)), "{name}");
            for pattern in read_locale(name, row).1.date_time_patterns {
                assert!(pattern.contains("{0}") && pattern.contains("{1}"), "{name}");
            }
        }
    }
}

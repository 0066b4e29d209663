//! Every expected value is what JDK 17 or FreeMarker gives.

use super::*;
use crate::Settings;

/// The recorded samples of one kind, in the locales that this build has.
fn samples(kind: &str) -> Vec<(Locale, Vec<&'static str>)> {
    let mut samples = Vec::new();
    for line in include_str!("data/samples.txt").lines().filter(|line| line.starts_with(kind)) {
        let fields: Vec<_> = line.split('\t').collect();
        if cfg!(feature = "locales") || matches!(fields[1], "en" | "en_US") {
            samples.push((Locale::named(fields[1]).unwrap(), fields[2..].to_vec()));
        }
    }
    assert!(!samples.is_empty());
    samples
}

fn assert_none(disagreements: &[String]) {
    assert!(disagreements.is_empty(), "{}:\n{}", disagreements.len(), disagreements.join("\n"));
}

fn key(locale: &Locale, text: &str) -> Vec<u8> {
    let mut key = Vec::new();
    locale.collator().unwrap().sort_key(text, &mut key);
    key
}

fn sorted(locale: &Locale, words: &str) -> String {
    let mut words: Vec<_> = words.split('|').collect();
    words.sort_by_key(|word| key(locale, word));
    words.join("|")
}

#[test]
fn sorts_as_recorded() {
    let mut disagreements = Vec::new();
    for (locale, words) in samples("order") {
        let mut previous = "";
        for (relation, word) in words.iter().map(|word| word.split_at(1)) {
            let (low, high) = (key(&locale, previous), key(&locale, word));
            if !(if relation == "=" { low == high } else { low < high }) {
                disagreements.push(format!("{}: {previous:?} {relation} {word:?}", locale.name()));
            }
            previous = word;
        }
    }
    assert_none(&disagreements);
}

#[test]
fn changes_case_as_recorded() {
    let mut disagreements = Vec::new();
    for (locale, fields) in samples("case") {
        let found = [locale.upper_case(fields[0]), locale.lower_case(fields[0])];
        if found != fields[1..] {
            disagreements.push(format!("{}: {fields:?}, not {found:?}", locale.name()));
        }
    }
    assert_none(&disagreements);
}

#[test]
fn falls_back_as_recorded() {
    let mut disagreements = Vec::new();
    for (locale, fields) in samples("symbols") {
        let (numbers, dates) = (locale.numbers(), locale.dates());
        let signs = [numbers.zero_digit, numbers.decimal_separator, numbers.grouping_separator];
        let found = [
            &String::from_iter(signs),
            numbers.currency_symbol,
            numbers.currency_code,
            numbers.currency_pattern,
            &format!("{}{}", dates.first_day_of_week, dates.minimal_days_in_first_week),
            dates.short_weekdays[0],
            &dates.date_time_pattern(2, 1),
        ];
        if found != fields[..] {
            disagreements.push(format!("{}: {fields:?}, not {found:?}", locale.name()));
        }
    }
    assert_none(&disagreements);
}

#[cfg(feature = "locales")]
#[test]
fn names_zones_as_recorded() {
    let mut disagreements = Vec::new();
    for (locale, fields) in samples("zone") {
        let name = |long| locale.dates().zone_name(fields[0], fields[1] == "daylight", long);
        let found = [false, true].map(|long| name(long).unwrap_or_default());
        if found != fields[2..] {
            disagreements.push(format!("{}: {fields:?}, not {found:?}", locale.name()));
        }
    }
    assert_none(&disagreements);
}

#[test]
fn spaces_accents_and_case_only_break_ties() {
    assert_eq!(sorted(&EN_US, "a c|a-b|a b|ab|ad"), "ab|a b|a-b|a c|ad");
    assert_eq!(sorted(&EN_US, "ré|Re|rf|re|Ré"), "re|Re|ré|Ré|rf");
    assert_eq!(sorted(&EN_US, "я|af|æ|z|ae|Я"), "ae|æ|af|z|Я|я");
    assert_eq!(key(&EN_US, "e\u{301}\u{1}"), key(&EN_US, "é"));
}

#[test]
fn the_fast_path_gives_the_general_key() {
    for (locale, _) in samples("order") {
        let collator = locale.collator().unwrap();
        for character in '\0'..='\x7F' {
            let text = format!("B{character}ah");
            let (mut fast, mut general) = (vec![7], vec![7]);
            collator.sort_key(&text, &mut fast);
            collator.general_key(&text, &mut general);
            assert_eq!(fast, general, "{}: {text:?}", locale.name());
        }
    }
}

#[test]
fn a_sigma_is_final_by_words() {
    assert_eq!(
        EN_US.lower_case("ΑΣ Σ Α1Σ Α-Σ Α--Σ ΑΣ.Β ΑΣ’Β ΑΣ:Β Α1,2Σ Α.1Σ Α日Σ ªΣ"),
        "ας σ α1ς α-ς α--σ ασ.β ας’β ας:β α1,2ς α.1σ α日σ ªσ"
    );
}

#[test]
fn reads_names() {
    for (text, full) in [
        ("DE_de", "de_DE"),
        ("de DE x y", "de_DE_x"),
        ("de,AT", "de_AT"),
        ("_DE", "de"),
        ("de__x", "de_X"),
        ("iw_IL", "he_IL"),
        ("\"de_DE\"", "de_DE"),
        ("th_TH_TH", "th_TH_TH_#u-nu-thai"),
        ("\"", "\""),
    ] {
        assert_eq!(Name::parse(text).full, full);
    }
    let locale = Locale::named("EN_us_Mac").unwrap();
    assert_eq!((locale.language(), locale.name()), ("en", "en_US_Mac"));
}

#[test]
fn en_us_is_the_default_however_it_is_written() {
    for name in ["en_US", "en-US", "EN_us"] {
        assert!(Settings::new().locale("en").unwrap().locale(name).unwrap().locale.is_default());
    }
}

#[cfg(not(feature = "locales"))]
#[test]
fn other_locales_name_the_feature() {
    for name in ["de_DE", "de-DE", "en_GB", "en_US_POSIX", "en-US-u-nu-thai", ""] {
        let error = Settings::new().locale(name).unwrap_err().to_string();
        assert!(error.contains("`locales` feature"), "{error}");
    }
}

#[cfg(feature = "locales")]
#[test]
fn reads_language_tags() {
    let taiwan = Locale::tagged("zh-hant-tw").unwrap();
    assert_eq!((taiwan.name(), taiwan.dates().short_weekdays[0]), ("zh_TW_#Hant", "週一"));
    let serbian = Locale::tagged("sr-Latn").unwrap();
    assert_eq!((serbian.name(), serbian.dates().months[0]), ("sr__#Latn", "januar"));
    assert_eq!(Locale::tagged("de-Latn-AT").unwrap().dates().months[0], "Jänner");
}

#[cfg(feature = "locales")]
#[test]
fn says_why_a_locale_is_not_available() {
    for (name, reason) in [("xx_DE", "its language"), ("de-DE", "put `_`"), ("ja_JP_JP", "imperial")] {
        assert!(Locale::named(name).unwrap_err().to_string().contains(reason), "{name}");
    }
    assert!(Locale::tagged("de-DE-u-co-phonebk").unwrap_err().to_string().contains("not a locale"));
}

#[cfg(feature = "locales")]
#[test]
fn languages_have_their_own_order() {
    let order = |name, words| sorted(&Locale::named(name).unwrap(), words);
    assert_eq!(order("fr_CA", "côté|coté|côte|cote"), "cote|côte|coté|côté");
    assert_eq!(order("fr", "côte|Côte|Cote|coté"), "Cote|côte|Côte|coté");
    assert_eq!(order("lt", "j|yb|ic|ia"), "ia|yb|ic|j");
    assert_eq!(order("sv", "ö|z|ä|å"), "z|å|ä|ö");
    assert_eq!(order("cs_CZ", "i|ch|h|d"), "d|h|ch|i");
}

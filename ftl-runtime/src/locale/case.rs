//! Upper and lower case, as Java's `String` has them.

use std::borrow::Cow;

use super::Locale;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Case {
    Upper,
    Lower,
}

impl Locale {
    /// Whether ASCII text changes case as it does in English.
    #[inline]
    pub(crate) fn cases_ascii_plainly(&self) -> bool {
        !cfg!(feature = "locales") || !matches!(self.language(), "tr" | "az")
    }

    /// The text in upper case: at most three times as long.
    pub(crate) fn upper_case<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !(text.is_ascii() && self.cases_ascii_plainly()) {
            Cow::Owned(self.change_case(text, Case::Upper))
        } else if text.bytes().any(|byte| byte.is_ascii_lowercase()) {
            Cow::Owned(text.to_ascii_uppercase())
        } else {
            Cow::Borrowed(text)
        }
    }

    /// The text in lower case: at most three times as long.
    pub(crate) fn lower_case<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !(text.is_ascii() && self.cases_ascii_plainly()) {
            Cow::Owned(self.change_case(text, Case::Lower))
        } else if text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            Cow::Owned(text.to_ascii_lowercase())
        } else {
            Cow::Borrowed(text)
        }
    }

    /// The text in either case.
    pub(crate) fn in_case<'a>(&self, text: &'a str, case: Case) -> Cow<'a, str> {
        if case == Case::Upper { self.upper_case(text) } else { self.lower_case(text) }
    }

    /// The character in this case, if that has the same length whatever stands around it.
    #[inline]
    pub(crate) fn changed_alone(&self, character: char, case: Case) -> Option<char> {
        if cfg!(feature = "locales") && matches!(self.language(), "tr" | "az" | "lt") {
            return None;
        }
        let code = u32::from(character);
        // Latin-1 and Cyrillic are common, and need no table.
        let changed = match (character, case) {
            ('a'..='z' | 'à'..='ö' | 'ø'..='þ', Case::Upper) => char::from_u32(code - 32),
            ('A'..='Z' | 'À'..='Ö' | 'Ø'..='Þ', Case::Lower) => char::from_u32(code + 32),
            ('а'..='я', Case::Upper) => char::from_u32(code - 32),
            ('А'..='Я', Case::Lower) => char::from_u32(code + 32),
            (..='´', _) | ('ß'..='ÿ' | 'а'..='џ', Case::Lower) | ('À'..='Þ' | 'Ѐ'..='Я', Case::Upper) => {
                Some(character)
            }
            ('Σ', Case::Lower) => None,
            _ if !has_other_case(character) => Some(character),
            (_, Case::Upper) => only(character.to_uppercase()),
            (_, Case::Lower) => only(character.to_lowercase()),
        };
        changed.filter(|changed| changed.len_utf8() == character.len_utf8())
    }

    /// Follows Unicode, except at the characters where JDK 17 does not.
    fn change_case(&self, text: &str, case: Case) -> String {
        let mut changed = String::with_capacity(text.len());
        let mut done = 0;
        let is_exception = |c: char| self.maps_newly(c) || (c == 'Σ' && case == Case::Lower);
        for (start, exception) in text.match_indices(is_exception) {
            self.push_changed(&text[done..start], case, &mut changed);
            done = start + exception.len();
            changed.push_str(match exception {
                "Σ" if ends_word(&text[..start], &text[done..]) => "ς",
                "Σ" => "σ",
                _ => exception,
            });
        }
        self.push_changed(&text[done..], case, &mut changed);
        changed
    }

    /// Whether ICU4X, which follows a newer Unicode, would change a character that JDK 17 does not.
    #[cfg_attr(not(feature = "locales"), allow(unused_variables))]
    fn maps_newly(&self, character: char) -> bool {
        #[cfg(feature = "locales")]
        if self.language_with_own_cases().is_some() && !has_other_case(character) {
            let mapper = icu_casemap::CaseMapper::new();
            return [mapper.simple_uppercase(character), mapper.simple_lowercase(character)]
                != [character; 2];
        }
        false
    }

    fn push_changed(&self, text: &str, case: Case, changed: &mut String) {
        #[cfg(feature = "locales")]
        if let Some(language) = self.language_with_own_cases() {
            let mapper = icu_casemap::CaseMapper::new();
            return changed.push_str(&match case {
                Case::Upper => mapper.uppercase_to_string(text, &language),
                Case::Lower => mapper.lowercase_to_string(text, &language),
            });
        }
        for character in text.chars() {
            match case {
                _ if !has_other_case(character) => changed.push(character),
                Case::Upper => changed.extend(character.to_uppercase()),
                Case::Lower => changed.extend(character.to_lowercase()),
            }
        }
    }

    /// ICU4X has rules for Greek and Armenian too, but Java does not.
    #[cfg(feature = "locales")]
    fn language_with_own_cases(&self) -> Option<icu_locale_core::LanguageIdentifier> {
        match self.language() {
            "tr" | "az" => Some(icu_locale_core::langid!("tr")),
            "lt" => Some(icu_locale_core::langid!("lt")),
            _ => None,
        }
    }
}

fn only(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if characters.len() == 1 { characters.next() } else { None }
}

/// Whether the character changes with its case in Unicode 13, which JDK 17 has. A pair of cases never
/// changes, so for these the standard library is right whichever version it follows.
pub(crate) fn has_other_case(character: char) -> bool {
    const CASED: &[(u32, u32)] = &include!("data/cased.in");
    let code = u32::from(character);
    match character {
        ..='´' => character.is_ascii_alphabetic(),
        // Cyrillic, and the scripts of East Asia, are common enough to skip the table.
        'Ѐ'..='ҁ' => true,
        '\u{2E00}'..='\u{A63F}' | '\u{AC00}'..='\u{FAFF}' => false,
        _ => CASED
            .get(CASED.partition_point(|&(_, last)| last < code))
            .is_some_and(|&(first, _)| first <= code),
    }
}

/// Whether the character got its other case after Unicode 13.
pub(crate) fn is_newer_than_java(character: char) -> bool {
    !has_other_case(character)
        && (character.to_uppercase().ne([character]) || character.to_lowercase().ne([character]))
}

/// Whether a sigma between these texts is the last letter with a case in its word, and not the first.
fn ends_word(before: &str, after: &str) -> bool {
    word_has_case(&mut before.chars().rev()) && !word_has_case(&mut after.chars())
}

/// Walks away from a letter to the edge of its word, and stops at the first letter with a case.
fn word_has_case(characters: &mut dyn Iterator<Item = char>) -> bool {
    let mut characters = characters.filter(|&character| !is_attached(character));
    let mut after_digit = false;
    while let Some(mut character) = characters.next() {
        let joins = if after_digit { "\"',." } else { "\"'.-_‐‑–—‧" };
        if joins.contains(character) {
            match characters.next() {
                Some(next) if next.is_numeric() == after_digit => character = next,
                _ => return false,
            }
        }
        if is_newer_than_java(character) && !"ƛɤ".contains(character) {
            return false;
        }
        if has_case(character) {
            return true;
        }
        let is_kana_or_han = matches!(character, '\u{3005}'..='\u{30FF}' | '\u{4E00}'..='\u{9FA5}');
        if !character.is_alphanumeric() || is_kana_or_han {
            return false;
        }
        after_digit = character.is_numeric();
    }
    false
}

fn has_case(character: char) -> bool {
    let is_upper_or_title = character.is_uppercase() || character.to_lowercase().ne([character]);
    is_upper_or_title || (character.is_lowercase() && !"ªº".contains(character))
}

/// Combining accents and invisible formatting, which do not end a word.
fn is_attached(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}')
}

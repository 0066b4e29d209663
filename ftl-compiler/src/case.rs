//! The rules of `rename_all`, which are named as in serde.

/// A rule.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "each is named after its rule")]
pub enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

const CASES: [(&str, Case); 8] = [
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("PascalCase", Case::Pascal),
    ("camelCase", Case::Camel),
    ("snake_case", Case::Snake),
    ("SCREAMING_SNAKE_CASE", Case::ScreamingSnake),
    ("kebab-case", Case::Kebab),
    ("SCREAMING-KEBAB-CASE", Case::ScreamingKebab),
];

impl Case {
    /// The rule with this name.
    pub fn named(name: &str) -> Option<Self> {
        CASES.iter().find(|(its, _)| *its == name).map(|(_, case)| *case)
    }

    /// The names of all rules.
    pub fn names() -> [&'static str; 8] {
        CASES.map(|(name, _)| name)
    }

    /// Renames a field in snake case or a variant in Pascal case.
    pub fn apply(self, name: &str) -> String {
        let joined = |separator| words(name).join(separator);
        match self {
            Self::Lower => name.to_lowercase(),
            Self::Upper => name.to_uppercase(),
            Self::Pascal => words(name).iter().map(|word| with_first(word, char::to_uppercase)).collect(),
            Self::Camel => with_first(&Self::Pascal.apply(name), char::to_lowercase),
            Self::Snake => joined("_"),
            Self::ScreamingSnake => joined("_").to_uppercase(),
            Self::Kebab => joined("-"),
            Self::ScreamingKebab => joined("-").to_uppercase(),
        }
    }
}

/// In lower case. A word starts at an underscore or a capital.
fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    for character in name.chars() {
        if character == '_' || character.is_uppercase() && words.last().is_some_and(|word| !word.is_empty()) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| character != '_') {
            word.extend(character.to_lowercase());
        }
    }
    words
}

fn with_first<I: Iterator<Item = char>>(word: &str, change: fn(char) -> I) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(change).chain(characters).collect()
}

#[cfg(test)]
mod tests {
    use super::CASES;

    #[test]
    fn renames_as_serde_does() {
        let renamed = |name| CASES.map(|(_, case)| case.apply(name)).join(" ");
        assert_eq!(renamed("to_do2"), "to_do2 TO_DO2 ToDo2 toDo2 to_do2 TO_DO2 to-do2 TO-DO2");
        assert_eq!(renamed("ToDo"), "todo TODO ToDo toDo to_do TO_DO to-do TO-DO");
    }
}

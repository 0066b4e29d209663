//! Every built-in, declared once.
//!
//! The parser, the compiler, the suggestions and the reference page all read this table. Unless
//! the compiler treats a built-in itself, it calls the runtime function of the same name.

mod date;
mod general;
mod number;
mod sequence;
mod text;
mod usage;

/// What a built-in takes or gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// A string, or a number, date or boolean formatted as `${…}` would. Passed as `&Str`.
    Text,
    /// A string. Passed as `&Str`, returned as `Str`.
    String,
    /// A string to look for, which flags may make a regular expression. Passed as `Search`.
    Search,
    /// The flags of a search. Passed as `&Str`.
    Flags,
    /// A number. Passed as `&Number`, returned as `Number`.
    Number,
    /// A number, cut to a whole one. Passed and returned as `i64`.
    Integer,
    /// A boolean. Passed and returned as `bool`.
    Boolean,
    /// A date, time or date-time. Passed and returned as `Date`.
    Date,
    /// A sequence of strings. Returned as `Vec<Str>`.
    Strings,
    /// Markup. This and the following are passed as `&Value` and returned as `Value`.
    Markup,
    /// A sequence.
    Sequence,
    /// A sequence, or a collection that can only be listed.
    Collection,
    /// A hash.
    Hash,
    /// A node of a tree.
    Node,
    /// A lambda, function or method of one argument.
    Function,
    /// The variable of an enclosing `<#list>`.
    LoopVariable,
    /// Any value.
    Any,
}

/// A Cargo feature that a built-in needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// `dates`
    Dates,
    /// `regex`
    Regex,
    /// `locales`
    Locales,
}

/// One built-in.
#[derive(Debug, PartialEq, Eq)]
pub struct BuiltIn {
    /// The name in snake case.
    pub name: &'static str,
    /// The name in camel case, where it is not the snake-case one with each word capitalised.
    pub irregular_camel_name: Option<&'static str>,
    /// What stands left of the `?`.
    pub operand: Type,
    /// The arguments that must be given, by name.
    pub required: &'static [(&'static str, Type)],
    /// The arguments that may follow. Passed as `Option`s.
    pub optional: &'static [(&'static str, Type)],
    /// Whether the last argument may be repeated.
    pub variadic: bool,
    /// What it gives.
    pub result: Type,
    /// Whether the result may be missing. Returned as an `Option`.
    pub may_be_missing: bool,
    /// Whether the runtime has a function of this name in `writers`, which prints the result without
    /// holding it. That takes the same parameters, and then the output and the escaping.
    pub has_writer: bool,
    /// The feature without which it is a compile error.
    pub feature: Option<Feature>,
    /// One line of Markdown for the reference page.
    pub summary: &'static str,
}

impl BuiltIn {
    const fn new(name: &'static str, operand: Type, result: Type, summary: &'static str) -> Self {
        Self {
            name,
            irregular_camel_name: None,
            operand,
            required: &[],
            optional: &[],
            variadic: false,
            result,
            may_be_missing: false,
            has_writer: false,
            feature: None,
            summary,
        }
    }

    const fn takes(self, required: &'static [(&'static str, Type)]) -> Self {
        Self { required, ..self }
    }

    const fn may_take(self, optional: &'static [(&'static str, Type)]) -> Self {
        Self { optional, ..self }
    }

    const fn variadic(self) -> Self {
        Self { variadic: true, ..self }
    }

    const fn or_missing(self) -> Self {
        Self { may_be_missing: true, ..self }
    }

    const fn writes(self) -> Self {
        Self { has_writer: true, ..self }
    }

    const fn camel(self, name: &'static str) -> Self {
        Self { irregular_camel_name: Some(name), ..self }
    }

    const fn needs(self, feature: Feature) -> Self {
        Self { feature: Some(feature), ..self }
    }

    /// Whether an argument list after the name belongs to the built-in.
    pub fn takes_arguments(&self) -> bool {
        !self.required.is_empty() || !self.optional.is_empty()
    }

    /// The name in camel case.
    pub fn camel_name(&self) -> String {
        self.irregular_camel_name.map_or_else(|| camel_case(self.name), str::to_owned)
    }
}

/// The built-ins by the heading that the reference page gives them.
pub const FAMILIES: [(&str, &[BuiltIn]); 11] = [
    ("Strings", text::TEXT),
    ("Numbers", number::NUMBER),
    ("Dates", date::DATE),
    ("Sequences", sequence::SEQUENCE),
    ("Hashes", sequence::HASH),
    ("Loop variables", sequence::LOOP),
    ("Any value", general::ANY),
    ("Type tests", general::TYPE_TEST),
    ("Nodes", general::NODE),
    ("Evaluated text", general::EVALUATION),
    ("Not available", general::EXCLUDED),
];

/// Every built-in.
pub fn all() -> impl Iterator<Item = &'static BuiltIn> {
    FAMILIES.into_iter().flat_map(|(_, family)| family)
}

/// The built-in of this name, in either spelling.
pub fn find(name: &str) -> Option<&'static BuiltIn> {
    static BY_NAME: std::sync::LazyLock<std::collections::HashMap<String, &BuiltIn>> =
        std::sync::LazyLock::new(|| {
            all()
                .flat_map(|built_in| {
                    [(built_in.name.to_owned(), built_in), (built_in.camel_name(), built_in)]
                })
                .collect()
        });
    BY_NAME.get(name).copied()
}

/// `date_format` as `dateFormat`.
pub(crate) fn camel_case(snake: &str) -> String {
    let mut words = snake.split('_');
    let mut camel = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        camel.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        camel.extend(letters);
    }
    camel
}

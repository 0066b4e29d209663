//! Java's regular expressions, checked and rewritten in the syntax of `fancy-regex`.
//!
//! The two dialects disagree on nearly every shorthand, so the result uses none: flags are applied
//! here, and classes and anchors are spelled out.

mod class;
mod escape;
mod property;
mod reader;
mod structure;

use reader::{Mode, Reader};

/// The longest pattern, in bytes.
const MAX_LENGTH: usize = 1 << 20;

/// The flags of `?replace`, `?split`, `?matches` and their kin. Unknown letters are ignored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchFlags {
    /// `r`: the pattern is a regular expression.
    pub regex: bool,
    /// `i`: case is ignored.
    pub ignore_case: bool,
    /// `f`: only the first occurrence counts.
    pub first_only: bool,
    /// `m`: `^` and `$` match at each line.
    pub multi_line: bool,
    /// `s`: `.` matches line breaks too.
    pub dot_all: bool,
    /// `c`: the pattern may hold white-space and comments.
    pub comments: bool,
}

impl SearchFlags {
    /// Reads the letters.
    pub fn parse(letters: &str) -> Self {
        let mut flags = Self::default();
        for letter in letters.bytes() {
            match letter {
                b'r' => flags.regex = true,
                b'i' => flags.ignore_case = true,
                b'f' => flags.first_only = true,
                b'm' => flags.multi_line = true,
                b's' => flags.dot_all = true,
                b'c' => flags.comments = true,
                _ => {}
            }
        }
        flags
    }
}

/// A regular expression, ready for `fancy-regex`.
#[derive(Clone, Debug)]
pub struct TranslatedRegex {
    source: String,
    groups: usize,
    names: Vec<(String, usize)>,
}

impl TranslatedRegex {
    /// Translates a pattern in Java's syntax.
    ///
    /// # Errors
    ///
    /// A message that says what is wrong, and where in the pattern.
    pub fn new(pattern: &str, flags: SearchFlags) -> Result<Self, String> {
        if pattern.len() > MAX_LENGTH {
            return Err(format!("the regular expression is longer than {MAX_LENGTH} bytes"));
        }
        let mode = Mode {
            ignore_case: flags.ignore_case,
            multi_line: flags.multi_line,
            dot_all: flags.dot_all,
            comments: flags.comments,
            ..Mode::default()
        };
        let translate = |all_groups| {
            let mut translator = Translator {
                reader: Reader::new(pattern, mode),
                groups: 0,
                all_groups,
                highest_reference: 0,
                names: Vec::new(),
                size: 0,
                group_sizes: Vec::new(),
                depth: 0,
                looks_behind: false,
            };
            match translator.whole() {
                Ok(source) => Ok((source, translator)),
                Err(problem) => Err(format!(
                    "the regular expression has {problem} (near character {})",
                    translator.reader.position()
                )),
            }
        };
        let (mut source, Translator { groups, names, highest_reference, .. }) = translate(usize::MAX)?;
        if highest_reference > groups {
            source = translate(groups)?.0;
        }
        Ok(Self { source, groups, names })
    }

    /// The pattern for any text.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The pattern for text that does not end in a line break, where `$` needs no backtracking.
    pub fn source_without_final_break(&self) -> String {
        self.source.replace(structure::END, r"\z")
    }

    /// Whether the text ends in a line break, in the sense of `$`.
    pub fn has_final_break(text: &str) -> bool {
        text.ends_with(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'])
    }

    /// How many groups capture.
    pub fn groups(&self) -> usize {
        self.groups
    }

    /// The number of a named group.
    pub fn group_named(&self, name: &str) -> Option<usize> {
        number_of(&self.names, name)
    }
}

fn number_of(names: &[(String, usize)], name: &str) -> Option<usize> {
    names.iter().find_map(|(other, number)| (other == name).then_some(*number))
}

/// Checks what a built-in searches for. It is a regular expression if `is_regex` or a flag says so.
///
/// # Errors
///
/// As [`TranslatedRegex::new`].
pub fn check_search(pattern: &str, flags: &str, is_regex: bool) -> Result<(), String> {
    let flags = SearchFlags::parse(flags);
    if is_regex || flags.regex { TranslatedRegex::new(pattern, flags).map(drop) } else { Ok(()) }
}

/// The error completes "the regular expression has …".
type Step<T> = Result<T, &'static str>;

struct Translator {
    reader: Reader,
    /// The capturing groups opened so far.
    groups: usize,
    /// Those of the whole pattern, if an earlier pass has counted them.
    all_groups: usize,
    highest_reference: usize,
    names: Vec<(String, usize)>,
    /// How many atoms there are so far, with required repeats and references written out.
    size: usize,
    /// The same for each group that is closed, by its number less one.
    group_sizes: Vec<usize>,
    depth: usize,
    looks_behind: bool,
}

/// A translated part of the pattern.
struct Piece {
    source: String,
    /// How many characters it matches, if that is always the same.
    length: Option<usize>,
}

impl Piece {
    fn new(source: impl Into<String>, length: Option<usize>) -> Self {
        Self { source: source.into(), length }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn refuses_what_java_refuses() {
        let patterns = r"( ) [ [] [^] [b-a] [a-\d] [&&] * a** a{ a{,2} a{2,1} a{99999999999} \ \y \0 \xg \u12
            \x{110000} \c \p{Nope} \p{L \p{IsNope} (?<1>a) (?<a>.)(?<a>.) \k<a> (?z) (?P<a>.) (?#a) [\b] [\1]
            (a)(?<=\1) (?<=(ab)*) (?<=(a|bc){2})";
        for pattern in patterns.split_whitespace() {
            assert!(check_search(pattern, "", true).is_err(), "{pattern}");
            assert!(check_search(pattern, "ir", false).is_err(), "{pattern}");
            assert_eq!(check_search(pattern, "i", false), Ok(()));
        }
    }

    #[test]
    fn accepts_the_oddities_that_java_accepts() {
        for pattern in r"] } []] [^]] [a-] [\d-z] [a&&] a{1}{2} {2} \9 (?) \Q( ^* (?<=a+) \pL".split(' ') {
            assert_eq!(check_search(pattern, "", true), Ok(()), "{pattern}");
        }
    }

    #[test]
    fn the_message_says_what_and_where() {
        let message = check_search("ab[z-a]", "r", false).unwrap_err();
        assert_eq!(message, "the regular expression has a range that runs backwards (near character 6)");
    }

    #[test]
    fn exponential_length_is_an_error() {
        let doubling: String = (1..70).map(|group| format!(r"(\{group}\{group})")).collect();
        for pattern in ["((a{999}){999}){999}", &format!("(a){doubling}")] {
            assert!(check_search(pattern, "", true).unwrap_err().contains("too long"));
        }
    }

    #[test]
    fn deep_nesting_is_an_error() {
        for opening in ["(", "[", "(?:"] {
            assert!(check_search(&opening.repeat(100_000), "", true).unwrap_err().contains("nest"));
        }
    }
}

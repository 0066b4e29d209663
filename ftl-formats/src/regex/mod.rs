//! Java's regular expressions, checked and rewritten in the syntax of `fancy-regex`.
//!
//! The two dialects disagree on nearly every shorthand, so the result uses none: flags are applied
//! here, and classes and anchors are spelled out.

mod class;
mod cost;
mod escape;
mod plan;
mod property;
mod reader;
mod structure;

pub use cost::RegexCost;
pub use plan::RegexPlan;
use plan::Traits;
use reader::{Mode, Reader};

/// The longest pattern, in bytes.
const MAX_LENGTH: usize = 1 << 20;
/// The most memory for a pattern. It is the default `max_value_size`, so that a render takes any
/// pattern that the build took.
const MAX_MEMORY: usize = 256 << 20;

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

/// A regular expression that has been checked, and can be written for `fancy-regex`.
#[derive(Clone, Debug)]
pub struct TranslatedRegex {
    pattern: Box<str>,
    flags: SearchFlags,
    groups: usize,
    names: Vec<(String, usize)>,
    traits: Traits,
    cost: RegexCost,
}

/// A pattern in the syntax of `fancy-regex`.
#[derive(Clone, Debug)]
pub struct RegexSource {
    /// The text.
    pub text: String,
    /// The numbers of the groups that were added, in order. If one takes part in a match, then that
    /// match and all its groups end no later than there.
    pub marks: Vec<usize>,
}

impl TranslatedRegex {
    /// Checks a pattern in Java's syntax.
    ///
    /// # Errors
    ///
    /// A message that says what is wrong, and where in the pattern.
    pub fn new(pattern: &str, flags: SearchFlags) -> Result<Self, String> {
        if pattern.len() > MAX_LENGTH {
            return Err(format!("the regular expression is longer than {MAX_LENGTH} bytes"));
        }
        let mut translator = Translator::new(pattern, flags, usize::MAX, RegexPlan::default());
        translator.translate()?;
        let Translator { groups, names, traits, cost, .. } = translator;
        Ok(Self { pattern: pattern.into(), flags, groups, names, traits, cost })
    }

    /// The memory that any pattern of this many bytes may take.
    pub fn least_memory(length: usize) -> usize {
        length.saturating_mul(cost::PARSED_BYTE)
    }

    /// Whether it was made from these.
    pub fn is(&self, pattern: &str, flags: SearchFlags) -> bool {
        self.flags == flags && *self.pattern == *pattern
    }

    /// About how much memory the engine takes for it.
    pub fn cost(&self) -> RegexCost {
        self.cost
    }

    /// The quickest way to search in this text, or to match it `entirely`. It may read all the text.
    pub fn plan(&self, text: &str, entirely: bool) -> RegexPlan {
        self.traits.plan(text, entirely)
    }

    /// Whether a match by this plan that reaches the end of the text may be false. The default plan
    /// decides that.
    pub fn doubts_end_of(&self, plan: RegexPlan, text: &str) -> bool {
        self.traits.doubts_end_of(plan, text)
    }

    /// Writes the pattern by a plan.
    ///
    /// # Errors
    ///
    /// None that `new` would not have given.
    pub fn source(&self, plan: RegexPlan) -> Result<RegexSource, String> {
        let mut translator = Translator::new(&self.pattern, self.flags, self.groups, plan);
        Ok(RegexSource { text: translator.translate()?, marks: translator.marks })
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
    names: Vec<(String, usize)>,
    /// How many atoms there are so far, with required repeats and references written out.
    size: usize,
    /// The same for each group that is closed, by its number less one.
    group_sizes: Vec<usize>,
    depth: usize,
    looks_behind: bool,
    plan: RegexPlan,
    traits: Traits,
    cost: RegexCost,
    /// How many `$` have been read, outside multi-line mode.
    ends: usize,
    marks: Vec<usize>,
}

impl Translator {
    fn new(pattern: &str, flags: SearchFlags, all_groups: usize, plan: RegexPlan) -> Self {
        let SearchFlags { ignore_case, multi_line, dot_all, comments, .. } = flags;
        Self {
            reader: Reader::new(
                pattern,
                Mode { ignore_case, multi_line, dot_all, comments, ..Mode::default() },
            ),
            groups: 0,
            all_groups,
            names: Vec::new(),
            size: 0,
            group_sizes: Vec::new(),
            depth: 0,
            looks_behind: false,
            plan,
            traits: Traits::default(),
            cost: RegexCost { least: TranslatedRegex::least_memory(pattern.len()), automaton: 0 },
            ends: 0,
            marks: Vec::new(),
        }
    }

    fn translate(&mut self) -> Result<String, String> {
        self.whole().map_err(|problem| {
            format!("the regular expression has {problem} (near character {})", self.reader.position())
        })
    }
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

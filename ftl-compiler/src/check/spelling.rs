//! Guesses at a misspelt name, for warnings, in which rustc cannot list the right ones.

use std::collections::BTreeSet;

/// The names of members and variants that derives have seen, of whatever type.
pub(super) type Names = BTreeSet<String>;

/// The name that was probably meant. Only rustc can tell whether the type in question has it.
pub(super) fn nearest<'n>(wrong: &str, names: &'n Names) -> Option<&'n str> {
    if names.contains(wrong) {
        return None;
    }
    // A crate may have thousands, and few typing errors change both ends of a word.
    let ends =
        |name: &str| [name.bytes().next(), name.bytes().next_back()].map(|end| end.map(|end| end | 0x20));
    let [first, last] = ends(wrong);
    let is_near = |name: &&str| {
        name.len().abs_diff(wrong.len()) <= 2
            && matches!(ends(name), [one, other] if one == first || other == last)
    };
    ftl_syntax::suggest(wrong, names.iter().map(String::as_str).filter(is_near))
}

//! What the compiler needs to know of the crate in order to warn.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

static NAMES: Mutex<Option<Arc<BTreeSet<String>>>> = Mutex::new(None);

/// Notes the name of a member or a variant.
///
/// A warning cannot list the names that a type has, so it guesses among those that earlier derives
/// have seen. rustc checks each guess, so a stale or missing name changes only a warning's advice.
pub fn note_name(name: &str) {
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    Arc::make_mut(names.get_or_insert_default()).insert(name.to_owned());
}

pub fn known_names() -> Arc<BTreeSet<String>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner).clone().unwrap_or_default()
}

/// Whether generated code may set the level of the lints that carry its warnings. It is an error
/// to try in a crate that forbids them, in its root, in the derive's file or by rustc's arguments.
pub fn can_be_shown() -> bool {
    static IS_FORBIDDEN: OnceLock<bool> = OnceLock::new();
    let in_file = |path: &std::path::Path| std::fs::read_to_string(path).is_ok_and(|text| forbids(&text));
    let is_forbidden = IS_FORBIDDEN.get_or_init(|| {
        let arguments: Vec<_> =
            std::env::args_os().filter_map(|argument| argument.into_string().ok()).collect();
        let line = arguments.join(" ").replace("--forbid", "-F").replace("-F=", "-F").replace("-F ", "-F");
        CARRIERS.iter().any(|lint| line.split(' ').any(|flag| flag.strip_prefix("-F") == Some(lint)))
            || arguments.iter().any(|argument| argument.ends_with(".rs") && in_file(argument.as_ref()))
    });
    !is_forbidden && !proc_macro::Span::call_site().local_file().is_some_and(|path| in_file(&path))
}

const CARRIERS: [&str; 2] = ["deprecated", "warnings"];

fn forbids(source: &str) -> bool {
    let lists = source.split("forbid(").skip(1).filter_map(|rest| rest.split(')').next());
    let mut names = lists.flat_map(|list| list.split(|letter: char| letter == ',' || letter.is_whitespace()));
    names.any(|name| CARRIERS.contains(&name))
}

#[cfg(test)]
mod tests {
    use super::forbids;

    #[test]
    fn only_the_lints_that_carry_warnings_count() {
        assert!(forbids("#![forbid(\n    unsafe_code,\n    deprecated,\n)]"));
        assert!(forbids("#![forbid(unsafe_code)]\n#![cfg_attr(test, forbid(warnings))]"));
        assert!(!forbids("#![forbid(unsafe_code, deprecated_safe)]\n#![deny(warnings, deprecated)]"));
    }
}

//! Finds the name that was probably meant.

/// Longer names get no suggestion, which bounds the quadratic comparison.
const MAX_LENGTH: usize = 100;

/// The candidate that `wrong` is most likely a misspelling of, if any is close.
///
/// Letter case, `_` and `-` count for nothing, so `firstName` finds `first_name`. Beyond that, one
/// edit is allowed for every three letters. Of equally close candidates the first wins.
///
/// ```
/// assert_eq!(ftl_syntax::suggest("titel", ["name", "title"]), Some("title"));
/// assert_eq!(ftl_syntax::suggest("price", ["name", "title"]), None);
/// ```
pub fn suggest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    closest(wrong, &mut candidates.into_iter())
}

fn closest<'a>(wrong: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters = folded(wrong);
    if letters.len() > MAX_LENGTH {
        return None;
    }
    candidates
        .filter(|candidate| *candidate != wrong)
        .filter_map(|candidate| {
            let other = folded(candidate);
            let allowed = letters.len().max(other.len()) / 3;
            (letters.len().abs_diff(other.len()) <= allowed)
                .then(|| (distance(&letters, &other), candidate))
                .filter(|(edits, _)| *edits <= allowed)
        })
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, candidate)| candidate)
}

fn folded(name: &str) -> Vec<char> {
    name.chars().filter(|c| !matches!(c, '_' | '-')).flat_map(char::to_lowercase).collect()
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn distance(left: &[char], right: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=right.len()).collect();
    let mut above = row.clone();
    let mut two_above = row.clone();
    for i in 0..left.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..right.len() {
            let replace = above[j] + usize::from(left[i] != right[j]);
            row[j + 1] = replace.min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && left[i] == right[j - 1] && left[i - 1] == right[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[right.len()]
}

//! File patterns, such as `legacy/**/*.ftl`.

/// Whether a path from the template root fits a pattern.
///
/// As in `.gitignore`, a pattern with no slash before its end fits in any folder, and one that ends
/// in a slash fits all that is in a folder. Letter case does not count.
pub fn fits(pattern: &str, path: &str) -> bool {
    let (pattern, path) = (pattern.to_lowercase(), path.to_lowercase());
    let start = (!pattern.trim_end_matches('/').contains('/')).then_some("**");
    let steps = pattern.split('/').filter(|step| !matches!(*step, "" | "."));
    let steps: Vec<&str> =
        start.into_iter().chain(steps).chain(pattern.ends_with('/').then_some("**")).collect();
    let letters = |text: &str| text.chars().collect::<Vec<_>>();
    wildcard(&steps, &path.split('/').collect::<Vec<_>>(), "**", &|step, name| {
        wildcard(&letters(step), &letters(name), '*', &|wanted, letter| wanted == '?' || wanted == letter)
    })
}

/// Matches item by item, with `any` standing for any run. Only the last `any` is ever tried again.
fn wildcard<T: Copy + PartialEq>(pattern: &[T], items: &[T], any: T, fits: &dyn Fn(T, T) -> bool) -> bool {
    let (mut step, mut at, mut retry) = (0, 0, None);
    while at < items.len() {
        (step, at) = match (pattern.get(step), &mut retry) {
            (Some(&wanted), _) if wanted == any => *retry.insert((step + 1, at)),
            (Some(&wanted), _) if fits(wanted, items[at]) => (step + 1, at + 1),
            (_, Some((after, from))) => {
                *from += 1;
                (*after, *from)
            }
            _ => return false,
        };
    }
    pattern[step..].iter().all(|&wanted| wanted == any)
}

#[cfg(test)]
mod tests {
    use super::fits;

    #[test]
    fn stars_stay_within_a_step_and_double_stars_do_not() {
        for (pattern, path, expected) in [
            ("*.ftl", "a/b/c.FTL", true),
            ("*.ftl", "c.ftlh", false),
            ("/*.ftl", "a/c.ftl", false),
            ("a/*.ftl", "a/b/c.ftl", false),
            ("a/**/*.ftl", "a/c.ftl", true),
            ("a/**/*.ftl", "a/b/b/c.ftl", true),
            ("a/**", "b/a/c.ftl", false),
            ("a/", "b/a/c.ftl", true),
            ("caf?.*.ftl", "café.a.b.ftl", true),
        ] {
            assert_eq!(fits(pattern, path), expected, "{pattern} {path}");
        }
    }
}

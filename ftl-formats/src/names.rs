//! Template names: how one is resolved against another, and which files it may stand for.

/// No file has a longer path than this, so a longer name need not be looked up.
pub const MAX_LENGTH: usize = 4096;

/// `name` as seen from the template `base`, with a leading slash and otherwise as it was written.
pub fn absolute(base: &str, name: &str) -> String {
    let scheme_end = |name: &str| name.find("://").filter(|&at| at > 0).map(|at| at + 3);
    let joined = match name.strip_prefix('/') {
        _ if scheme_end(name).is_some() => name.to_owned(),
        Some(rooted) => format!("{}{rooted}", &base[..scheme_end(base).unwrap_or(0)]),
        None => format!("{}{name}", &base[..base.rfind('/').map_or(0, |slash| slash + 1)]),
    };
    if joined.starts_with('/') || scheme_end(&joined).is_some() { joined } else { format!("/{joined}") }
}

/// A name before and after its scheme, such as `component://`. One letter is a drive, not a scheme.
pub fn split_scheme(name: &str) -> (&str, &str) {
    let is_scheme = |word: &str| {
        word.len() > 1
            && word.starts_with(|letter: char| letter.is_ascii_alphabetic())
            && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(&byte))
    };
    name.split_at(name.find("://").filter(|&end| is_scheme(&name[..end])).map_or(0, |end| end + 3))
}

/// The name from the root, with no `.` or `..` steps, unless it leaves the root. It keeps its scheme.
pub fn resolve(base: &str, name: &str) -> Option<String> {
    let absolute = absolute(base, name);
    let (scheme, path) = split_scheme(absolute.trim_start_matches('/'));
    let mut steps = Vec::new();
    for step in path.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()?),
            // These would reach outside the root on Windows.
            _ if step.contains(['\\', '\0']) || (steps.is_empty() && step.contains(':')) => return None,
            _ => steps.push(step),
        }
    }
    Some(scheme.to_owned() + &steps.join("/"))
}

/// Where a resolved name is under the folder that `prefix` stands for. A root has the empty prefix.
pub fn below<'n>(prefix: &str, name: &'n str) -> Option<&'n str> {
    // On Windows, a path with a drive would replace the folder that it is joined to.
    name.strip_prefix(prefix).filter(|rest| !rest.split('/').next().is_some_and(|step| step.contains(':')))
}

/// The paths that a resolved name stands for, best first: a `*` step means this folder or any above.
pub fn acquired(name: &str) -> Vec<String> {
    let steps: Vec<&str> = name.split('/').collect();
    let Some(star) = steps.iter().rposition(|&step| step == "*") else { return vec![name.to_owned()] };
    let folders: Vec<&str> = steps[..star].iter().copied().filter(|&step| step != "*").collect();
    (0..=folders.len())
        .rev()
        .map(|depth| [&folders[..depth], &steps[star + 1..]].concat().join("/"))
        .collect()
}

/// A path before and from its extension, which is where a locale goes.
pub fn split_extension(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('.').unwrap_or(path.len()))
}

/// The paths that a resolved name stands for in a locale such as `de_AT`, best first.
pub fn lookup_order(name: &str, locale: &str) -> Vec<String> {
    let (stem, extension) = split_extension(name);
    let ends = [locale.len()].into_iter().chain(locale.rmatch_indices('_').map(|(at, _)| at));
    let localized = ends.map(|end| format!("{stem}_{}{extension}", &locale[..end]));
    localized.chain([name.to_owned()]).flat_map(|name| acquired(&name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_resolve_within_the_root() {
        assert_eq!(resolve("a/b.ftl", "../c/./d.ftl").as_deref(), Some("c/d.ftl"));
        assert_eq!(resolve("a/b.ftl", "/d.ftl").as_deref(), Some("d.ftl"));
        for name in ["../../d.ftl", "/../d.ftl", "..\\d.ftl", "/c:/d.ftl"] {
            assert_eq!(resolve("a/b.ftl", name), None, "{name}");
        }
    }

    #[test]
    fn a_scheme_is_a_root_of_its_own() {
        let base = "component://shop/a/b.ftl";
        assert_eq!(resolve("a/b.ftl", "component://shop/./c.ftl").as_deref(), Some("component://shop/c.ftl"));
        assert_eq!(resolve(base, "../c.ftl").as_deref(), Some("component://shop/c.ftl"));
        assert_eq!(resolve(base, "/common/c.ftl").as_deref(), Some("component://common/c.ftl"));
        for name in ["../../../c.ftl", "c://d.ftl", "component://c:/d.ftl"] {
            assert_eq!(resolve(base, name), None, "{name}");
        }
        assert_eq!(below("component://shop/", base), Some("a/b.ftl"));
        assert_eq!([below("", base), below("lib/", "lib/c:/d.ftl")], [None, None]);
    }

    #[test]
    fn the_locale_counts_before_the_folder() {
        let expected = ["a/x_de_AT.ftl", "x_de_AT.ftl", "a/x_de.ftl", "x_de.ftl", "a/x.ftl", "x.ftl"];
        assert_eq!(lookup_order("a/*/x.ftl", "de_AT"), expected);
    }
}

//! Which files are templates, by their names.

/// Whether a file has one of FreeMarker's own extensions.
pub fn is_freemarker_file(path: &str) -> bool {
    has_extension(path, &["ftl", "ftlh", "ftlx"])
}

/// Whether a file that is among templates is probably one too.
pub fn is_template_file(path: &str) -> bool {
    is_freemarker_file(path) || has_extension(path, &["html", "htm", "xml", "svg", "txt"])
}

fn has_extension(path: &str, extensions: &[&str]) -> bool {
    path.rsplit_once('.')
        .is_some_and(|(_, its)| extensions.iter().any(|other| other.eq_ignore_ascii_case(its)))
}

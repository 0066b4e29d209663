//! Which root a template is under, where no struct says so.

use ftl_compiler::tools::{Place, plain};
use std::path::{Path, PathBuf};
use walkdir::DirEntry;

/// A place, one of its folders, and how the names of the templates in that folder start.
pub type Anchor = (Place, PathBuf, String);

/// The root of the templates in a folder, if `given`, `ftl.toml` or the name `templates` marks one.
pub fn marked(folder: &Path, given: Option<&Path>) -> Option<Anchor> {
    match given {
        Some(root) => {
            Some(configured(root).filter(|(_, its, _)| its == root).unwrap_or_else(|| rooted_at(root)))
        }
        None => configured(folder)
            .or_else(|| in_crate(folder).find(|it| it.ends_with("templates")).map(rooted_at)),
    }
}

/// Leaves out hidden files, and what Cargo and npm have put there.
pub fn is_searched(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_generated =
        name == "node_modules" || (name == "target" && entry.path().join("CACHEDIR.TAG").exists());
    entry.depth() == 0 || !(name.starts_with('.') || is_generated)
}

/// A folder and those above it, as far as the nearest crate's or repository's own.
pub(crate) fn in_crate(folder: &Path) -> impl Iterator<Item = &Path> {
    let is_top = |folder: &Path| ["Cargo.toml", ".git"].iter().any(|mark| folder.join(mark).exists());
    std::iter::successors(Some(folder), move |folder| folder.parent().filter(|_| !is_top(folder)))
}

fn project_of(folder: &Path) -> Option<&Path> {
    in_crate(folder).find(|folder| folder.join(ftl_project::FILE_NAME).is_file())
}

/// The root of the nearest `ftl.toml` that holds a folder.
fn configured(folder: &Path) -> Option<Anchor> {
    let place = Place::new(project_of(folder)?.to_owned(), None);
    let folders = place.roots().into_iter().map(|root| (String::new(), root)).chain(place.prefixes());
    let (prefix, root) =
        folders.map(|(prefix, root)| (prefix, plain(&root))).find(|(_, root)| folder.starts_with(root))?;
    Some((place, root, prefix))
}

/// A folder as the root. As with `#[template(dir = "…")]`, the rest of `ftl.toml` still holds.
pub fn rooted_at(root: &Path) -> Anchor {
    let package = || in_crate(root).find(|folder| folder.join("Cargo.toml").is_file());
    let project = project_of(root).or_else(package).unwrap_or(root).to_owned();
    (Place::new(project, Some(root.to_string_lossy().into_owned())), root.to_owned(), String::new())
}

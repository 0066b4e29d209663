//! Which files a name may stand for at run time.

use super::Loader;
use ftl_formats::names;
use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;

/// Symbolic links can make a folder hold itself.
const MAX_FOLDER_DEPTH: usize = 16;

/// The names in one folder of any root.
#[derive(Default)]
pub(super) struct Listing {
    files: BTreeSet<String>,
    folders: BTreeSet<String>,
}

impl Loader<'_> {
    /// The paths that a resolved name stands for in some locale.
    pub(crate) fn variants(&self, name: &str) -> Vec<String> {
        let mut paths = Vec::new();
        let mut has_plain = false;
        for wanted in names::acquired(name) {
            let (folder, file) = split_folder(&wanted);
            let stem = names::split_extension(file).0;
            let listing = self.listing(folder);
            for other in listing.files.range(stem.to_owned()..).take_while(|other| other.starts_with(stem)) {
                // The nearest plain file hides those in the folders above it.
                let is_plain = other == file && !std::mem::replace(&mut has_plain, true);
                if is_plain || self.untranslated(other).any(|plain| plain == file) {
                    paths.push(format!("{folder}{other}"));
                }
            }
        }
        paths
    }

    /// The paths that fit a name, written in the template `base`, of which only the ends are known.
    pub(crate) fn fitting(&self, base: &str, prefix: &str, suffix: &str) -> Vec<String> {
        let suffix =
            suffix.rsplit_once("./").or_else(|| suffix.rsplit_once("*/")).map_or(suffix, |(_, end)| end);
        // The last step is unfinished, so a letter stands in for its rest while it is resolved.
        let resolved = if prefix.is_empty() {
            Some("x".to_owned())
        } else {
            names::resolve(base, &format!("{prefix}x"))
        };
        let mut paths = BTreeSet::new();
        for start in resolved.iter().flat_map(|resolved| names::acquired(resolved)) {
            let start = &start[..start.len() - 1];
            let prefixes = self.project.prefixes.iter().map(|(prefix, _)| prefix.as_str());
            for folder in prefixes.filter(|prefix| prefix.starts_with(start)).chain([split_folder(start).0]) {
                self.walk(folder, 0, &mut |path| {
                    let fits = |name: &str| name.starts_with(start) && format!("/{name}").ends_with(suffix);
                    if fits(&path) || self.untranslated(&path).any(|plain| fits(&plain)) {
                        paths.insert(path);
                    }
                });
            }
        }
        paths.into_iter().collect()
    }

    /// The paths of the files beside the one that was not found.
    pub(crate) fn neighbours(&self, name: &str) -> Vec<String> {
        let folder = split_folder(name).0;
        self.listing(folder).files.iter().map(|file| format!("{folder}{file}")).collect()
    }

    /// The names of which this one may be a translation.
    pub(crate) fn untranslated<'n>(&self, name: &'n str) -> impl Iterator<Item = String> + 'n {
        let (stem, extension) = names::split_extension(name);
        let has_locales = self.has_locales;
        stem.match_indices('_').filter_map(move |(at, _)| {
            let locale = &stem[at + 1..];
            let (language, region) = locale.split_once('_').unwrap_or((locale, ""));
            let is_locale = ftl_project::is_language(language)
                && !region.starts_with(|letter: char| letter.is_lowercase())
                && (has_locales || matches!(locale, "en" | "en_US"));
            is_locale.then(|| format!("{}{extension}", &stem[..at]))
        })
    }

    fn walk(&self, folder: &str, depth: usize, visit: &mut dyn FnMut(String)) {
        let listing = self.listing(folder);
        listing
            .files
            .iter()
            .filter(|file| !file.starts_with('.'))
            .for_each(|file| visit(format!("{folder}{file}")));
        for inner in
            listing.folders.iter().filter(|inner| depth < MAX_FOLDER_DEPTH && !inner.starts_with('.'))
        {
            let inner = format!("{folder}{inner}/");
            if !self.leads_back(&inner) {
                self.walk(&inner, depth + 1, visit);
            }
        }
    }

    /// Whether a folder is a link to its parent or to something above that.
    fn leads_back(&self, folder: &str) -> bool {
        self.project.places(folder).any(|place| {
            match (place.parent().map(Path::canonicalize), place.canonicalize()) {
                (Some(Ok(parent)), Ok(folder)) => parent.starts_with(folder),
                _ => false,
            }
        })
    }

    fn listing(&self, folder: &str) -> Rc<Listing> {
        let list = || {
            let mut listing = Listing::default();
            let entries = self.project.places(folder).filter_map(|place| place.read_dir().ok()).flatten();
            for entry in entries.flatten() {
                let is_folder = entry
                    .file_type()
                    .is_ok_and(|kind| kind.is_dir() || (kind.is_symlink() && entry.path().is_dir()));
                if is_folder { &mut listing.folders } else { &mut listing.files }
                    .extend(entry.file_name().into_string());
            }
            for path in self.unsaved.keys() {
                if self.project.places(folder).any(|place| path.parent() == Some(&place)) {
                    listing.files.extend(path.file_name().and_then(|name| name.to_str()).map(str::to_owned));
                }
            }
            Rc::new(listing)
        };
        Rc::clone(self.listings.borrow_mut().entry(folder.to_owned()).or_insert_with(list))
    }
}

/// The folder with its slash, and the file's own name.
fn split_folder(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

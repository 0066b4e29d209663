//! What the interpreter must be given, or must watch, to stand in for compiled code.

use super::Loader;
use super::extensions::is_template_file;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

impl Loader<'_> {
    /// Where each file is that has been loaded, by its path from the root.
    pub(crate) fn loaded_files(&self) -> BTreeMap<String, PathBuf> {
        self.located(self.loaded.borrow().keys().map(|(path, _)| path.clone()))
    }

    /// The same, with all other templates under the roots.
    pub(crate) fn all_files(&self) -> BTreeMap<String, PathBuf> {
        let mut files = self.loaded_files();
        files.append(
            &mut self.located(self.fitting("", "", "").into_iter().filter(|path| is_template_file(path))),
        );
        files
    }

    /// The folders in which a new file could have changed what was compiled.
    pub(crate) fn searched_folders(&self) -> BTreeSet<PathBuf> {
        self.listings.borrow().keys().flat_map(|folder| self.project.places(folder)).collect()
    }

    fn located(&self, paths: impl Iterator<Item = String>) -> BTreeMap<String, PathBuf> {
        let place = |path: &str| self.project.places(path).find(|place| place.is_file());
        paths.filter_map(|path| place(&path).map(|place| (path, place))).collect()
    }
}

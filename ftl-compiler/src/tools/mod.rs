//! What the `ftl` command and build scripts are made of. None of it is stable.

mod check;
mod declarations;
mod kinds;
pub mod names;
mod paths;
mod usage;

pub use check::{Depth, check};
#[cfg(feature = "build")]
pub(crate) use declarations::Declaration;
pub(crate) use declarations::declarations;
pub use usage::{Data, Kind, Member, Method, usage};

use crate::load::{Arena, Loader, project_of};
use crate::{Diagnostic, Features, Request, Root, Source};
use std::path::PathBuf;

/// A set of templates that can include one another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The folder where `ftl.toml` would be.
    pub project: PathBuf,
    /// The template root, in place of the configured ones.
    pub dir: Option<String>,
}

impl Place {
    /// The folders that hold the templates.
    pub fn roots(&self) -> Vec<PathBuf> {
        project_of(&self.request("")).roots
    }

    /// The starts of names that stand for folders of their own, with those folders.
    pub fn prefixes(&self) -> Vec<(String, PathBuf)> {
        project_of(&self.request("")).prefixes
    }

    /// The request for a template whose data may have any name, in a crate with every feature.
    pub fn request(&self, name: &str) -> Request {
        Request {
            project: self.project.clone(),
            dir: self.dir.clone(),
            source: Source::Path(name.to_owned()),
            strict: false,
            fragment: None,
            root: Root { name: "Page".to_owned(), is_open: true, ..Root::default() },
            features: Features { dates: true, regex: true, locales: true },
            library: "::ftl".to_owned(),
        }
    }

    /// Works with one loader, so that each file is parsed once.
    pub(crate) fn with_loader<T: Send>(&self, work: impl Fn(&Loader<'_>) -> T + Sync) -> T {
        crate::on_large_stack(|| work(&Loader::new(&self.request(""), &Arena::default())))
    }
}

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

/// The names of all templates under the roots.
pub(crate) fn all_templates(loader: &Loader<'_>) -> Vec<String> {
    loader.fitting("", "", "").into_iter().filter(|path| is_template_file(path)).collect()
}

/// Sorts mistakes by place. Of those at one place, it keeps the one with the fewest callers.
pub fn each_once(mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    errors.sort_by_cached_key(|error| (error.file.clone(), error.line, error.column, error.callers.len()));
    errors
        .dedup_by(|one, other| (&one.file, one.line, one.column) == (&other.file, other.line, other.column));
    errors
}

/// Runs work that recurses as deep as generated code nests.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    crate::on_large_stack(work)
}

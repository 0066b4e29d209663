//! What the `ftl` command and build scripts are made of. None of it is stable.

mod check;
mod declarations;
mod fallbacks;
mod members;
pub mod names;
mod survey;
mod usage;

pub use crate::load::Unsaved;
pub use crate::load::extensions::{is_freemarker_file, is_template_file};
pub use check::{Depth, check};
pub(crate) use declarations::declarations;
pub use declarations::{Declaration, declarations_in};
pub use fallbacks::fallbacks;
pub use members::{KnownType, wrong_members};
pub(crate) use survey::{Survey, survey};
pub use usage::{Data, Kind, Layout, Member, Method, Page, Parameter, Record, Site, site, usage};

use crate::load::{Arena, Loader, project_of};
use crate::{Diagnostic, Features, Request, Root, Source};
use ftl_syntax::ast::{Node, NodeKind, Template};
use std::path::{Component, Path, PathBuf};

/// A set of templates that can include one another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The folder where `ftl.toml` would be.
    pub project: PathBuf,
    /// The template root, in place of the configured ones.
    pub dir: Option<String>,
    /// What an editor has not saved yet.
    pub unsaved: Unsaved,
}

impl Place {
    /// The templates as they are on the disk.
    pub fn new(project: PathBuf, dir: Option<String>) -> Self {
        Self { project, dir, unsaved: Unsaved::new() }
    }

    /// The settings, with no `.` or `..` in their folders.
    pub fn settings(&self) -> ftl_project::Project {
        with_plain_folders(project_of(&self.request("")))
    }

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
            root: Root {
                name: "Page".to_owned(),
                is_open: true,
                has_interpreter: may_interpret(&self.project),
                ..Root::default()
            },
            features: Features { dates: true, regex: true, locales: true },
            library: "::ftl".to_owned(),
        }
    }

    /// Works with one loader, so that each file is parsed once.
    pub(crate) fn with_loader<T: Send>(&self, work: impl Fn(&Loader<'_>) -> T + Sync) -> T {
        crate::on_large_stack(|| work(&self.loader(&Arena::default())))
    }

    fn loader<'t>(&self, arena: &'t Arena) -> Loader<'t> {
        let mut loader = Loader::new(&self.request(""), arena);
        loader.project = with_plain_folders(loader.project);
        loader.unsaved = self.unsaved.clone();
        loader
    }
}

/// Whether a manifest at or above the folder names a feature that adds the interpreter, or there is none.
fn may_interpret(folder: &Path) -> bool {
    let manifests =
        folder.ancestors().filter_map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).ok());
    let names_it = |text: &str| {
        text.split(['"', '\'']).any(|word| matches!(word.rsplit('/').next(), Some("interpreter" | "reload")))
    };
    manifests.map(|text| names_it(&text)).reduce(|any, this| any || this).unwrap_or(true)
}

fn with_plain_folders(mut project: ftl_project::Project) -> ftl_project::Project {
    let prefixed = project.prefixes.iter_mut().map(|(_, folder)| folder);
    project.roots.iter_mut().chain(prefixed).for_each(|folder| *folder = plain(folder));
    project
}

/// A path with no `.` or `..`. Links stay, since a linked folder is a part of the root that links it.
pub fn plain(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for step in path.components() {
        match step {
            Component::ParentDir => {
                if result.is_symlink() {
                    result = result.canonicalize().unwrap_or(result);
                }
                result.pop();
            }
            step => result.push(step),
        }
    }
    result
}

/// The names of all templates under the roots.
pub(crate) fn all_templates(loader: &Loader<'_>) -> Vec<String> {
    loader.fitting("", "", "").into_iter().filter(|path| is_template_file(path)).collect()
}

/// Whether a template defines macros or functions, and prints nothing.
pub(crate) fn is_library(template: &Template) -> bool {
    let is_silent = |node: &Node| match &node.kind {
        NodeKind::Text(text) => text.trim().is_empty(),
        kind => matches!(
            kind,
            NodeKind::Define(_)
                | NodeKind::Assign { .. }
                | NodeKind::Capture { .. }
                | NodeKind::Import { .. }
                | NodeKind::Setting { .. }
        ),
    };
    !template.definitions.is_empty() && template.body.iter().all(is_silent)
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

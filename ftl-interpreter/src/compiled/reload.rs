//! The feature `reload`: compiled code runs for as long as the files are what it was compiled from.

use super::Request;
use crate::FEATURES;
use crate::library::Library;
use crate::library::disk::{self, Seen};
use ftl_project::{FILE_NAME, Project, listing_key};
use ftl_runtime::output::Sink;
use ftl_runtime::value::Object;
use ftl_runtime::{Result, Settings};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// What the compiler found on the disk. All paths are absolute.
pub struct Watched {
    /// The folder of the crate.
    pub project: &'static str,
    /// The `dir` of the attribute.
    pub dir: Option<&'static str>,
    /// The template roots.
    pub roots: &'static [&'static str],
    /// What `ftl.toml` held, if there was one.
    pub settings: Option<&'static [u8]>,
    /// Each template that it read.
    pub files: &'static [(&'static str, &'static [u8])],
    /// Each folder in which it looked for a template, with the key of its names.
    pub folders: &'static [(&'static str, u64)],
}

/// Watches the files of one template.
pub struct Reloader {
    request: Request,
    watched: Watched,
    state: Mutex<State>,
}

/// How a file or folder last looked, and whether it differed from what the build saw.
type Verdict = Option<(Seen, bool)>;

struct State {
    /// For each file, and then each folder.
    verdicts: Vec<Verdict>,
    /// What `ftl.toml` last held, and the library for that.
    library: Option<(Option<Vec<u8>>, Arc<Library>)>,
}

impl Reloader {
    /// Nothing is looked at before the first render.
    pub const fn new(request: Request, watched: Watched) -> Self {
        Self { request, watched, state: Mutex::new(State { verdicts: Vec::new(), library: None }) }
    }

    /// Interprets the template, unless the compiled code is still right.
    pub fn write(&self, root: &dyn Object, settings: &Settings, sink: &mut Sink<'_>) -> Option<Result<()>> {
        let library = self.library_if_changed()?;
        Some(self.request.write(&library, root, settings, sink))
    }

    fn library_if_changed(&self) -> Option<Arc<Library>> {
        let Watched { project, dir, roots, .. } = self.watched;
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let has_root = roots.iter().any(|root| Path::new(root).is_dir());
        let had_settings = state
            .library
            .as_ref()
            .map_or(self.watched.settings.is_some_and(|held| !held.is_empty()), |(held, _)| {
                held.as_ref().is_some_and(|held| !held.is_empty())
            });
        let file = Path::new(project).join(FILE_NAME);
        let settings =
            disk::after_saving(|| Some(&file), had_settings && has_root).and_then(|_| disk::read(&file).ok());
        let is_changed = match settings.as_deref() != self.watched.settings {
            // New settings may name new roots. With neither, the program has left its sources behind.
            true => has_root || settings.is_some(),
            false => has_root && self.has_edits(&mut state.verdicts),
        };
        if !is_changed {
            state.library = None;
            return None;
        }
        // A mistake in the settings can be mended elsewhere, as by making the folder that they name.
        let kept = state
            .library
            .take()
            .filter(|(held, library)| *held == settings && library.project.errors.is_empty());
        let library = kept.map(|(_, library)| library).unwrap_or_else(|| {
            let mut library = self.request.library(Project::open(Path::new(project), dir, FEATURES));
            (library.reloads, library.follows_links) = (true, true);
            Arc::new(library)
        });
        state.library = Some((settings, Arc::clone(&library)));
        Some(library)
    }

    fn has_edits(&self, verdicts: &mut Vec<Verdict>) -> bool {
        let Watched { files, folders, .. } = self.watched;
        verdicts.resize(files.len() + folders.len(), None);
        let (of_files, of_folders) = verdicts.split_at_mut(files.len());
        let file_differs = |(verdict, (path, bytes)): (&mut Verdict, &(&str, &[u8]))| {
            let now =
                disk::after_saving(|| Some(path), verdict.as_ref().is_some_and(|(seen, _)| seen.has_text()))
                    .map(|(_, seen)| seen);
            judge(verdict, now, || disk::read(Path::new(path)).as_deref() != Ok(*bytes))
        };
        let folder_differs = |(verdict, (path, key)): (&mut Option<_>, &(&str, u64))| {
            judge(verdict, Seen::now(Path::new(path)), || listing_key(Path::new(path)) != *key)
        };
        of_files.iter_mut().zip(files).any(file_differs)
            || of_folders.iter_mut().zip(folders).any(folder_differs)
    }
}

/// What `differs` says, or what it said last time if nothing can have changed since.
fn judge(verdict: &mut Verdict, now: Option<Seen>, differs: impl FnOnce() -> bool) -> bool {
    let known = verdict.take().filter(|(then, _)| now.as_ref().is_some_and(|now| then.vouches_for(now)));
    let differs = known.map_or_else(differs, |(_, differed)| differed);
    *verdict = now.map(|now| (now, differs));
    differs
}

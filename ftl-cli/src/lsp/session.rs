//! The open documents and their workspace. Each of the server's two threads has a session.

use super::positions::{Encoding, Lines};
use super::uri;
use ftl_analysis::{Location, Workspace};
use lsp_types::Uri;
use std::collections::{BTreeMap, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What `initialize` and the command line have settled.
#[derive(Clone)]
pub struct Setup {
    pub folders: Vec<PathBuf>,
    pub root: Option<PathBuf>,
    pub encoding: Encoding,
}

#[derive(Clone)]
pub struct Document {
    /// As the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub text: Arc<str>,
}

pub struct Session {
    pub setup: Setup,
    pub workspace: Workspace,
    pub documents: BTreeMap<PathBuf, Document>,
}

impl Session {
    pub fn new(setup: Setup) -> Self {
        Self {
            workspace: Workspace::new(setup.folders.clone(), setup.root.clone()),
            setup,
            documents: BTreeMap::new(),
        }
    }

    /// Opens or changes a document, or with `None`, closes it. Gives what it was before.
    pub fn edit(&mut self, path: &Path, document: Option<Document>) -> Option<Document> {
        self.workspace.edit(path, document.as_ref().map(|document| Arc::clone(&document.text)));
        match document {
            Some(document) => self.documents.insert(path.to_owned(), document),
            None => self.documents.remove(path),
        }
    }

    /// Runs work whose panic must not end the server. After one, nothing that was cached is trusted.
    pub fn guarded<T>(&mut self, work: impl FnOnce(&Self) -> T) -> Option<T> {
        let result = catch_unwind(AssertUnwindSafe(|| work(self))).ok();
        if result.is_none() {
            for (path, document) in std::mem::replace(self, Self::new(self.setup.clone())).documents {
                self.edit(&path, Some(document));
            }
        }
        result
    }

    pub fn lines(&self, path: &Path) -> Lines {
        Lines::new(self.workspace.text(path).unwrap_or_default(), self.setup.encoding)
    }

    pub fn locations(&self, places: impl IntoIterator<Item = Location>) -> Vec<lsp_types::Location> {
        let mut files = HashMap::new();
        let convert = |Location { path, span }| {
            let uri =
                self.documents.get(&*path).map_or_else(|| uri::from_path(&path), |open| open.uri.clone());
            lsp_types::Location {
                uri,
                range: files.entry(path).or_insert_with_key(|it| self.lines(it)).range(span),
            }
        };
        places.into_iter().map(convert).collect()
    }
}

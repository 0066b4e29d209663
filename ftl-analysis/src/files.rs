//! The text of files: what the editor holds, or else what the disk does.

use ftl_compiler::tools::Unsaved;
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

/// No template is larger, and no Rust file that a person wrote.
const MAX_SIZE: u64 = ftl_syntax::limits::MAX_TEMPLATE_SIZE as u64;

/// When a file or folder last changed, and its size. `None` if it is not there.
type Stamp = Option<(Option<SystemTime>, u64)>;

/// Reads each file once, until it changes. The same text is always the same `Arc`.
#[derive(Default)]
pub(crate) struct Files {
    pub unsaved: Unsaved,
    stamps: RefCell<HashMap<PathBuf, Stamp>>,
    texts: RefCell<HashMap<PathBuf, Option<Arc<str>>>>,
}

impl Files {
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        if let Some(text) = self.unsaved.get(path) {
            return Some(Arc::clone(text));
        } else if let Some(text) = self.texts.borrow().get(path) {
            return text.clone();
        }
        self.watch(path);
        let is_readable =
            path.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.len() <= MAX_SIZE);
        let text = is_readable.then(|| std::fs::read(path).ok()).flatten().map(|bytes| {
            let lossy = |_| String::from_utf8_lossy(&bytes).into_owned();
            Arc::from(ftl_syntax::source::decode(&bytes, None).unwrap_or_else(lossy))
        });
        self.texts.borrow_mut().insert(path.to_owned(), text.clone());
        text
    }

    /// Makes `changes` report a file, or a folder whose entries change. Call it before reading.
    pub fn watch(&self, path: &Path) {
        if !self.stamps.borrow().contains_key(path) {
            self.stamps.borrow_mut().insert(path.to_owned(), stamp(path));
        }
    }

    /// The entries of a folder, in order.
    pub fn entries(&self, folder: &Path) -> Vec<PathBuf> {
        self.watch(folder);
        let mut entries: Vec<_> =
            folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        entries.sort();
        entries
    }

    /// What has changed on the disk since it was read or last reported.
    pub fn changes(&mut self) -> Vec<PathBuf> {
        let mut changed = Vec::new();
        for (path, known) in self.stamps.get_mut() {
            let now = stamp(path);
            if std::mem::replace(known, now) != now {
                self.texts.get_mut().remove(path);
                changed.push(path.clone());
            }
        }
        changed
    }
}

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().map(|metadata| (metadata.modified().ok(), metadata.len()))
}

//! Finds, decodes and parses template files, each once.

mod candidates;
pub(crate) mod extensions;
mod file;
mod inventory;

pub(crate) use file::File;
#[cfg(feature = "build")]
pub(crate) use ftl_project::pattern;
pub(crate) use ftl_project::{Problem, Project};

use crate::Request;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

/// The texts that an editor holds, by paths with no `.` or `..`. They hide the files on the disk.
pub type Unsaved = BTreeMap<PathBuf, Arc<str>>;

/// The settings that hold for a request.
pub(crate) fn project_of(request: &Request) -> Project {
    let mut project = Project::open(&request.project, request.dir.as_deref(), request.features);
    project.java_methods |= request.root.java_methods;
    project
}

/// Owns the files, so that their trees can be borrowed while more are loaded.
#[derive(Default)]
pub(crate) struct Arena(OnceCell<Box<(File, Arena)>>);

/// How a file is to be read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Reading {
    /// As text to print, rather than as a template.
    pub(crate) is_raw: bool,
    pub(crate) encoding: Option<Rc<str>>,
}

/// The files under the template roots.
pub(crate) struct Loader<'t> {
    pub(crate) project: Project,
    pub(crate) unsaved: Unsaved,
    free: Cell<&'t Arena>,
    loaded: RefCell<HashMap<(String, Reading), &'t File>>,
    listings: RefCell<HashMap<String, Rc<candidates::Listing>>>,
    /// Every file that was read from the disk.
    pub(crate) read: RefCell<Vec<PathBuf>>,
    has_locales: bool,
}

impl<'t> Loader<'t> {
    pub(crate) fn new(request: &Request, arena: &'t Arena) -> Self {
        let project = project_of(request);
        Self {
            unsaved: Unsaved::new(),
            free: Cell::new(arena),
            loaded: RefCell::default(),
            listings: RefCell::default(),
            read: RefCell::new(project.file.iter().cloned().collect()),
            project,
            has_locales: request.features.locales,
        }
    }

    /// The file at a path from the root. If it cannot be read or parsed, it says why.
    pub(crate) fn load(&self, path: &str, reading: &Reading) -> &'t File {
        let key = (path.to_owned(), reading.clone());
        if let Some(file) = self.loaded.borrow().get(&key) {
            return file;
        }
        let text = self.read_text(path, reading.encoding.as_deref());
        let options = (!reading.is_raw).then(|| self.project.options(path));
        let file = self.keep(File::new(path, text, options.as_ref()));
        self.loaded.borrow_mut().insert(key, file);
        file
    }

    /// A template that is not on the disk.
    pub(crate) fn inline(&self, path: &str, text: &str) -> &'t File {
        self.keep(File::new(path, Ok(text.to_owned()), Some(&self.project.options(path))))
    }

    /// A template that the compiler wrote, and names the same each time.
    pub(crate) fn synthetic(&self, name: &str, text: &str) -> &'t File {
        let parse = || self.keep(File::new(name, Ok(text.to_owned()), Some(&ftl_syntax::Options::default())));
        self.loaded.borrow_mut().entry((format!("\0{name}"), Reading::default())).or_insert_with(parse)
    }

    fn read_text(&self, path: &str, encoding: Option<&str>) -> Result<String, String> {
        let exists = |place: &PathBuf| self.unsaved.contains_key(place) || place.is_file();
        let place = self.project.places(path).find(exists).ok_or("there is no such template")?;
        if let Some(text) = self.unsaved.get(&place) {
            return Ok(text.to_string());
        }
        let bytes = std::fs::read(&place).map_err(|error| format!("cannot read this file: {error}"))?;
        self.read.borrow_mut().push(place);
        ftl_syntax::source::decode(&bytes, encoding)
    }

    fn keep(&self, file: File) -> &'t File {
        let (file, next) = &**self.free.get().0.get_or_init(|| Box::new((file, Arena::default())));
        self.free.set(next);
        file
    }
}

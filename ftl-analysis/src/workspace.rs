//! The files that an editor works on, and what is kept from one question to the next.

use crate::files::Files;
use crate::places::{self, in_crate};
use crate::rust::{Crates, MANIFEST, Scans};
use crate::site::{Site, files_under};
use crate::template::Source;
use crate::template::tree::NodeKind;
use ftl_compiler::tools::{Place, is_freemarker_file};
use ftl_syntax::Options;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

/// Templates and the Rust code around them. Paths are absolute, with no `.` or `..`.
///
/// Its work recurses as deep as templates nest, so use it within [`on_large_stack`](crate::on_large_stack).
#[derive(Default)]
pub struct Workspace {
    pub(crate) files: Files,
    folders: Vec<PathBuf>,
    given_root: Option<PathBuf>,
    scans: Scans,
    layout: RefCell<Layout>,
}

/// What holds until Rust code, settings or the names of files change.
#[derive(Default)]
struct Layout {
    /// By the folders of the packages that the search started from.
    crates: BTreeMap<Vec<PathBuf>, Rc<Crates>>,
    sites: BTreeMap<Place, Rc<Site>>,
    /// By a folder that has templates.
    surroundings: BTreeMap<PathBuf, Rc<Surroundings>>,
    /// For a folder, the deepest one that holds all its FreeMarker files.
    common_roots: BTreeMap<PathBuf, PathBuf>,
}

struct Surroundings {
    crates: Rc<Crates>,
    /// The places of structs.
    sites: Vec<Rc<Site>>,
    marked: Option<Place>,
}

/// A template, under one of the sets of roots that hold it.
pub(crate) struct Document {
    pub site: Rc<Site>,
    pub source: Rc<Source>,
}

pub(crate) fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

/// Whether a file is read for what it says about templates, and is none itself.
pub(crate) fn is_code(path: &Path) -> bool {
    is_rust(path) || path.ends_with(MANIFEST) || path.ends_with(ftl_project::FILE_NAME)
}

impl Workspace {
    /// `folders` are those that the editor has open. `root` is the template root, if one is given.
    pub fn new(folders: Vec<PathBuf>, root: Option<PathBuf>) -> Self {
        Self { folders, given_root: root, ..Self::default() }
    }

    /// Sets the text that the editor has for a file. With `None`, the disk's counts again.
    pub fn edit(&mut self, path: &Path, text: Option<Arc<str>>) {
        let before = self.files.text(path);
        let was_open = match &text {
            Some(text) => self.files.unsaved.insert(path.to_owned(), Arc::clone(text)),
            None => self.files.unsaved.remove(path),
        };
        let is_new_or_gone = was_open.is_some() != text.is_some() && !path.is_file();
        if is_new_or_gone || self.files.text(path) != before {
            self.forget(path, is_new_or_gone);
        }
    }

    /// Looks for changes on the disk, and says whether there are any.
    pub fn refresh(&mut self) -> bool {
        let changes = self.files.changes();
        changes.iter().for_each(|path| self.forget(path, !path.is_file()));
        !changes.is_empty()
    }

    fn forget(&mut self, path: &Path, changes_layout: bool) {
        if changes_layout || is_code(path) {
            self.layout.take();
        }
        self.layout.get_mut().sites.values().for_each(|site| site.forget(path));
    }

    /// The text that the offsets of answers count in.
    pub fn text(&self, path: &Path) -> Option<Arc<str>> {
        self.files.text(path)
    }

    /// Whether there is Rust code that could give a template its types.
    pub(crate) fn has_crates(&self, path: &Path) -> bool {
        path.parent().is_some_and(|folder| !self.surroundings(folder).crates.is_empty())
    }

    /// The places of the structs that may render templates in or near this file's folder.
    pub(crate) fn sites_around(&self, path: &Path) -> Vec<Rc<Site>> {
        self.surroundings(path.parent().unwrap_or(path)).sites.clone()
    }

    /// A template under each place whose structs lead to it, or else under the root that it seems to have.
    pub(crate) fn documents(&self, path: &Path) -> Vec<Document> {
        let (Some(folder), Some(text)) = (path.parent(), self.files.text(path).filter(|_| !is_code(path)))
        else {
            return Vec::new();
        };
        let document = |site: &Rc<Site>| {
            let name = site.name_of(path)?;
            // An earlier root may have another file of this name.
            let source = site.source(&name, &self.files).filter(|source| *source.path == *path);
            let own = || Rc::new(Source::new(&name, path, Arc::clone(&text), &site.project.options(&name)));
            Some(Document { source: source.unwrap_or_else(own), site: Rc::clone(site) })
        };
        let is_rendered = |Document { site, source }: &Document| {
            !site.pages_among(&site.leading_to(&source.name, &self.files), &self.files).is_empty()
        };
        let around = self.surroundings(folder);
        let (rendered, others): (Vec<_>, _) = around.sites.iter().filter_map(document).partition(is_rendered);
        if !rendered.is_empty() {
            return rendered;
        }
        let marked = around.marked.clone().and_then(|place| document(&self.site(place, &around.crates)));
        let nearest = || others.into_iter().min_by_key(|document| document.source.name.len());
        let guessed =
            || document(&self.site(places::rooted_at(&self.guess_root(path, &text)).0, &around.crates));
        marked.or_else(nearest).or_else(guessed).into_iter().collect()
    }

    fn site(&self, place: Place, crates: &Rc<Crates>) -> Rc<Site> {
        let new = |place: &Place| Rc::new(Site::new(place.clone(), Rc::clone(crates), &self.files));
        Rc::clone(self.layout.borrow_mut().sites.entry(place).or_insert_with_key(new))
    }

    fn surroundings(&self, folder: &Path) -> Rc<Surroundings> {
        if let Some(known) = self.layout.borrow().surroundings.get(folder) {
            return Rc::clone(known);
        }
        for above in in_crate(folder) {
            [MANIFEST, ftl_project::FILE_NAME].iter().for_each(|name| self.files.watch(&above.join(name)));
        }
        let is_package = |folder: &PathBuf| folder.join(MANIFEST).is_file();
        let packages = match in_crate(folder).map(Path::to_owned).find(is_package) {
            Some(package) => vec![package],
            None => self
                .top_of(folder)
                .into_iter()
                .flat_map(|top| self.files.entries(top))
                .filter(is_package)
                .collect(),
        };
        let read = |packages: &Vec<PathBuf>| Rc::new(Crates::around(packages, &self.files, &self.scans));
        let crates = Rc::clone(self.layout.borrow_mut().crates.entry(packages).or_insert_with_key(read));
        let places: BTreeSet<_> = crates.pages().into_iter().map(|page| page.place).collect();
        let given = self.given_root.as_deref().filter(|root| folder.starts_with(root));
        let around = Rc::new(Surroundings {
            sites: places.into_iter().map(|place| self.site(place, &crates)).collect(),
            marked: places::marked(folder, given).map(|(place, ..)| place),
            crates,
        });
        self.layout.borrow_mut().surroundings.insert(folder.to_owned(), Rc::clone(&around));
        around
    }

    /// The folder of the editor that holds this one, or the crate or repository inside it that does.
    fn top_of<'p>(&self, folder: &'p Path) -> Option<&'p Path> {
        in_crate(folder).filter(|above| self.folders.iter().any(|open| above.starts_with(open))).last()
    }

    /// The folder from which the template's absolute names are found, or else the one that holds all templates.
    fn guess_root(&self, path: &Path, text: &Arc<str>) -> PathBuf {
        let folder = path.parent().unwrap_or(path);
        let source = Source::new("", path, Arc::clone(text), &Options::default());
        let absolute = source.all_nodes().find_map(|node| match &node.kind {
            NodeKind::Link { name, .. } => {
                let name = name.literal()?.text.strip_prefix('/')?;
                in_crate(folder).find(|above| above.join(name).is_file())
            }
            _ => None,
        });
        let Some(top) = self.top_of(folder).filter(|_| absolute.is_none()) else {
            return absolute.unwrap_or(folder).to_owned();
        };
        let find = |top: &PathBuf| {
            let mut templates = files_under(top, &self.files);
            templates.retain(|path| is_freemarker_file(&path.to_string_lossy()));
            let holds_all = |above: &&Path| templates.iter().all(|template| template.starts_with(above));
            templates
                .first()
                .and_then(|first| first.ancestors().skip(1).find(holds_all))
                .unwrap_or(top)
                .to_owned()
        };
        let common =
            self.layout.borrow_mut().common_roots.entry(top.to_owned()).or_insert_with_key(find).clone();
        folder.ancestors().find(|above| common.starts_with(above)).unwrap_or(folder).to_owned()
    }
}

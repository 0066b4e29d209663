//! What templates can see of a workspace's Rust code, read from its sources without a build.
//!
//! `scan` lists the items of each file, `Crates` links the files into modules, `resolve` follows a
//! path to an item, `lower` gives a written type its shape, and `members` says what a type has.
//! Whatever one of them cannot follow is unknown, never absent.

mod attributes;
mod items;
mod known;
mod lower;
mod manifest;
mod members;
mod models;
mod resolve;
mod scan;
mod written;

pub(crate) use manifest::NAME as MANIFEST;
pub(crate) use members::Lookup;

use crate::Location;
use crate::files::Files;

use crate::types::Type;
use ftl_compiler::tools::{Place, plain};
use items::{Item, Items, Methods, Model, Syntax, Template};
use manifest::Manifest;
use resolve::Resolved;
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

/// `#[path]` can make a module hold itself, any number of times.
const MAX_SCOPES: usize = 100_000;

/// The items of each file, kept for as long as its text stays the same.
#[derive(Default)]
pub(crate) struct Scans(RefCell<HashMap<PathBuf, Scan>>);

type Scan = (Arc<str>, Rc<Items>);

impl Scans {
    /// While a file has an open bracket or quote, it keeps the items that it had before.
    fn items(&self, files: &Files, path: &Path) -> Option<Rc<Items>> {
        let (text, mut scans) = (files.text(path)?, self.0.borrow_mut());
        let items = match scans.get(path) {
            Some((known, items)) if Arc::ptr_eq(known, &text) => return Some(Rc::clone(items)),
            earlier => scan::scan(&text).map(Rc::new).or_else(|| Some(Rc::clone(&earlier?.1))),
        };
        let items = items.unwrap_or_else(|| Rc::new(Items { hides_methods: true, ..Items::default() }));
        scans.insert(path.to_owned(), (text, Rc::clone(&items)));
        Some(items)
    }
}

/// A package, the members of its workspace that use templates, and their path dependencies.
#[derive(Default)]
pub(crate) struct Crates {
    packages: Vec<Package>,
    scopes: Vec<Scope>,
    /// Each with the scope that it is in.
    models: Vec<(usize, Rc<Model>)>,
    /// By the number of their model.
    methods: HashMap<usize, Vec<(usize, Rc<Methods>)>>,
    members: RefCell<HashMap<usize, Rc<members::Members>>>,
}

struct Package {
    folder: PathBuf,
    manifest: Manifest,
    library: Option<usize>,
    hides_methods: bool,
}

/// A module, or a block with items.
struct Scope {
    items: Rc<Items>,
    file: Arc<Path>,
    package: usize,
    parent: Option<usize>,
    is_block: bool,
    /// For an index into `items.names`, the number of that module's scope or of that model.
    numbers: HashMap<usize, usize>,
}

/// A template, and the struct or variant that it renders.
#[derive(Clone)]
pub(crate) struct Page {
    pub place: Place,
    pub template: Template,
    /// Where the attribute names the template.
    pub origin: Location,
    pub root: Type,
}

struct Builder<'b> {
    crates: Crates,
    files: &'b Files,
    scans: &'b Scans,
}

impl Crates {
    /// The crates that may render the templates of the packages in these folders.
    pub fn around(folders: &[PathBuf], files: &Files, scans: &Scans) -> Self {
        let mut builder = Builder { crates: Self::default(), files, scans };
        let members =
            folders.iter().flat_map(|it| manifest::members(files, &manifest::workspace_of(files, it)));
        let mut pending = folders.to_vec();
        pending.extend(members.filter(|member| Manifest::read(files, member).uses_templates()));
        let mut next = 0;
        while let Some(folder) = pending.get(next).cloned() {
            next += 1;
            if builder.crates.package_in(&folder).is_none() {
                let manifest = Manifest::read(files, &folder);
                pending
                    .extend(manifest.dependencies.iter().filter_map(|dependency| dependency.folder.clone()));
                builder.package(folder, manifest);
            }
        }
        builder.crates.link_methods();
        builder.crates
    }

    fn package_in(&self, folder: &Path) -> Option<usize> {
        self.packages.iter().position(|package| package.folder == folder)
    }

    fn link_methods(&mut self) {
        for scope in 0..self.scopes.len() {
            for block in self.scopes[scope].items.methods.clone() {
                let target = match &block.target.syntax {
                    Syntax::Path(path, _) => self.resolve(scope, path),
                    _ => Resolved::Unknown,
                };
                match target {
                    Resolved::Model(model) => self.methods.entry(model).or_default().push((scope, block)),
                    _ => self.packages[self.scopes[scope].package].hides_methods = true,
                }
            }
        }
    }

    pub fn has_package(&self, folder: &Path) -> bool {
        self.package_in(folder).is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.scopes.is_empty()
    }

    pub fn pages(&self) -> Vec<Page> {
        let mut pages = Vec::new();
        for (number, (scope, model)) in self.models.iter().enumerate() {
            let Scope { file, package, .. } = &self.scopes[*scope];
            pages.extend(model.templates.iter().map(|template| Page {
                place: Place::new(self.packages[*package].folder.clone(), template.dir.clone()),
                template: template.clone(),
                origin: Location { path: Arc::clone(file), span: template.span },
                root: self.root(number, template.variant),
            }));
        }
        pages
    }

    /// Whether a package's build script writes a struct for every page, from its declarations.
    pub fn writes_structs(&self, folder: &Path, files: &Files) -> bool {
        let script =
            self.package_in(folder).and_then(|it| files.text(&self.packages[it].manifest.build_script));
        script.is_some_and(|text| {
            text.contains("Templates::new()") && text.contains(".write(") && !text.contains(".exclude(")
        })
    }
}

impl Builder<'_> {
    fn package(&mut self, folder: PathBuf, manifest: Manifest) {
        let (package, library, targets) =
            (self.crates.packages.len(), manifest.library.clone(), manifest.targets.clone());
        self.crates.packages.push(Package { folder, manifest, library: None, hides_methods: false });
        self.crates.packages[package].library = self.file(&library, true, package, None);
        for target in targets {
            self.file(&target, true, package, None);
        }
    }

    /// A file that `owns_folder` has its modules beside it, as `mod.rs` does.
    fn file(
        &mut self,
        path: &Path,
        owns_folder: bool,
        package: usize,
        parent: Option<usize>,
    ) -> Option<usize> {
        let scopes = &self.crates.scopes;
        let mut above = std::iter::successors(parent, |scope| scopes[*scope].parent);
        if scopes.len() > MAX_SCOPES || above.any(|scope| *scopes[scope].file == *path) {
            return None;
        }
        let (items, beside) = (self.scans.items(self.files, path)?, path.parent()?);
        let folder = if owns_folder { beside.to_owned() } else { path.with_extension("") };
        let scope =
            Scope { items, file: path.into(), package, parent, is_block: false, numbers: HashMap::new() };
        Some(self.scope(scope, &folder, beside))
    }

    /// The files of the scope's modules are in `folder`, and a `#[path]` starts from `base`.
    fn scope(&mut self, scope: Scope, folder: &Path, base: &Path) -> usize {
        let (number, package) = (self.crates.scopes.len(), scope.package);
        let (items, file) = (Rc::clone(&scope.items), Arc::clone(&scope.file));
        self.crates.packages[package].hides_methods |= items.hides_methods;
        self.crates.scopes.push(scope);
        let inner = |items: &Rc<Items>, is_block| {
            let (items, file) = (Rc::clone(items), Arc::clone(&file));
            Scope { items, file, package, parent: Some(number), is_block, numbers: HashMap::new() }
        };
        for (index, named) in items.names.iter().enumerate() {
            let its_number = match &named.item {
                Item::Model(model) => {
                    self.crates.models.push((number, Rc::clone(model)));
                    Some(self.crates.models.len() - 1)
                }
                Item::Module { path, inline: Some(items) } => {
                    let folder = path.as_ref().map_or(folder.join(&named.name), |path| base.join(path));
                    Some(self.scope(inner(items, false), &folder, &folder))
                }
                Item::Module { path: Some(path), .. } => {
                    self.file(&plain(&base.join(path)), true, package, Some(number))
                }
                Item::Module { .. } => {
                    let (stem, parent) = (plain(&folder.join(&named.name)), Some(number));
                    self.file(&stem.with_extension("rs"), false, package, parent)
                        .or_else(|| self.file(&stem.join("mod.rs"), true, package, parent))
                }
                _ => None,
            };
            self.crates.scopes[number].numbers.extend(its_number.map(|its_number| (index, its_number)));
        }
        for block in &items.blocks {
            self.scope(inner(block, true), folder, base);
        }
        number
    }
}

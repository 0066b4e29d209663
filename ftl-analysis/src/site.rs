//! The templates under one set of roots: where a name leads, and which templates lead to which.

use crate::files::Files;
use crate::places::is_searched;
use crate::rust::{Crates, Page};
use crate::template::Source;
use crate::template::tree::{Expr, NodeKind};
use ftl_compiler::tools::{Place, is_template_file};
use ftl_formats::names;
use ftl_project::Project;
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use walkdir::WalkDir;

/// A root may be a folder that holds much else, such as a home folder.
const MAX_ENTRIES: usize = 20_000;

/// For each template, those that include or import it.
type Includers = HashMap<Rc<str>, Vec<Rc<str>>>;

pub(crate) struct Site {
    pub place: Place,
    pub project: Project,
    pub crates: Rc<Crates>,
    pub pages: Vec<Page>,
    /// For each file, the numbers of the pages that render it.
    rendered: OnceCell<HashMap<Rc<str>, Vec<usize>>>,
    names: OnceCell<BTreeSet<Rc<str>>>,
    sources: RefCell<HashMap<Rc<str>, Option<Rc<Source>>>>,
    targets: RefCell<HashMap<String, Vec<Rc<str>>>>,
    includers: RefCell<Option<Rc<Includers>>>,
}

/// The files at any depth in a folder. The folders on the way are watched.
pub(crate) fn files_under(folder: &Path, files: &Files) -> Vec<PathBuf> {
    files.watch(folder);
    let entries = WalkDir::new(folder).follow_links(true).into_iter().filter_entry(is_searched);
    let entries = entries.flatten().take(MAX_ENTRIES).filter(|entry| {
        entry.file_type().is_file() || {
            files.watch(entry.path());
            false
        }
    });
    entries.map(|entry| entry.into_path()).collect()
}

impl Site {
    pub fn new(place: Place, crates: Rc<Crates>, files: &Files) -> Self {
        files.watch(&place.project.join(ftl_project::FILE_NAME));
        let project = place.settings();
        let pages = crates.pages().into_iter().filter(|page| page.place == place).collect();
        let (rendered, names, sources, targets, includers) = Default::default();
        Self { place, project, crates, pages, rendered, names, sources, targets, includers }
    }

    /// Each folder, with how the names of its templates start.
    fn folders(&self) -> impl Iterator<Item = (&str, &PathBuf)> {
        let prefixes = self.project.prefixes.iter().map(|(prefix, folder)| (prefix.as_str(), folder));
        self.project.roots.iter().map(|root| ("", root)).chain(prefixes)
    }

    pub fn name_of(&self, path: &Path) -> Option<Rc<str>> {
        self.folders().find_map(|(prefix, folder)| name_in(prefix, folder, path))
    }

    /// The file that supplies a name.
    pub fn path_of(&self, name: &str, files: &Files) -> Option<PathBuf> {
        self.project.places(name).find(|path| files.unsaved.contains_key(path) || path.is_file())
    }

    /// The names of all files, templates or not.
    pub fn names(&self, files: &Files) -> &BTreeSet<Rc<str>> {
        self.names.get_or_init(|| {
            let mut names = BTreeSet::new();
            for (prefix, folder) in self.folders() {
                let paths = files_under(folder, files);
                names.extend(
                    paths.iter().chain(files.unsaved.keys()).filter_map(|it| name_in(prefix, folder, it)),
                );
            }
            names
        })
    }

    pub fn source(&self, name: &Rc<str>, files: &Files) -> Option<Rc<Source>> {
        let read = || {
            let path = self.path_of(name, files)?;
            Some(Rc::new(Source::new(name, &path, files.text(&path)?, &self.project.options(name))))
        };
        self.sources.borrow_mut().entry(Rc::clone(name)).or_insert_with(read).clone()
    }

    /// Takes note that the text of a file has changed.
    pub fn forget(&self, path: &Path) {
        self.sources.borrow_mut().retain(|_, source| source.as_ref().is_some_and(|it| *it.path != *path));
        self.includers.take();
    }

    /// The files that a literal name may lead to: the plain one, and then its translations.
    pub fn resolve(&self, base: &str, name: &str, files: &Files) -> Vec<Rc<str>> {
        let Some(resolved) = names::resolve(base, name) else { return Vec::new() };
        let find = |resolved: &String| {
            let (wanted, all) = (names::acquired(resolved), self.names(files));
            let plain = wanted.iter().find(|name| self.path_of(name, files).is_some());
            let translations = wanted.iter().flat_map(|name| {
                let (stem, extension) = names::split_extension(name);
                let start: Rc<str> = format!("{stem}_").into();
                let others =
                    all.range(Rc::clone(&start)..).map_while(move |it| Some((it, it.strip_prefix(&*start)?)));
                others.filter_map(move |(other, rest)| {
                    let language = rest.strip_suffix(extension)?.split('_').next()?;
                    ftl_project::is_language(language).then(|| Rc::clone(other))
                })
            });
            plain.map(|name| Rc::from(name.as_str())).into_iter().chain(translations).collect()
        };
        self.targets.borrow_mut().entry(resolved).or_insert_with_key(find).clone()
    }

    /// The same for any name. A computed one leads to the templates that start and end as it does.
    pub fn targets(&self, base: &str, name: &Expr, files: &Files) -> Vec<Rc<str>> {
        if let Some(name) = name.literal() {
            return self.resolve(base, &name.text, files);
        }
        let (start, end) = name.ends();
        // A letter stands in for the rest of the last step.
        let start = names::resolve(base, &format!("{start}x")).filter(|_| !start.is_empty());
        let Some(start) = start.as_ref().and_then(|start| start.strip_suffix('x')) else { return Vec::new() };
        let fits = |name: &&Rc<str>| name.starts_with(start) && name.ends_with(end) && is_template_file(name);
        self.names(files).iter().filter(fits).cloned().collect()
    }

    /// The templates, and the files of any extension that a struct renders.
    pub fn templates(&self, files: &Files) -> BTreeSet<Rc<str>> {
        let templates = self.names(files).iter().filter(|name| is_template_file(name));
        templates.chain(self.rendered(files).keys()).cloned().collect()
    }

    fn rendered(&self, files: &Files) -> &HashMap<Rc<str>, Vec<usize>> {
        self.rendered.get_or_init(|| {
            let mut rendered = HashMap::<_, Vec<_>>::new();
            for (number, page) in self.pages.iter().enumerate() {
                let Some(ftl_compiler::Source::Path(path)) = &page.template.source else { continue };
                self.resolve("", path, files)
                    .into_iter()
                    .for_each(|name| rendered.entry(name).or_default().push(number));
            }
            rendered
        })
    }

    fn includers(&self, files: &Files) -> Rc<Includers> {
        let find = || {
            let mut known = self.templates(files);
            let (mut pending, mut includers) = (Vec::from_iter(known.clone()), Includers::new());
            while let Some(name) = pending.pop() {
                for node in self.source(&name, files).iter().flat_map(|source| source.all_nodes()) {
                    let NodeKind::Link { name: link, .. } = &node.kind else { continue };
                    for target in self.targets(&name, link, files).into_iter().filter(|it| *it != name) {
                        pending.extend(known.insert(Rc::clone(&target)).then(|| Rc::clone(&target)));
                        includers.entry(target).or_default().push(Rc::clone(&name));
                    }
                }
            }
            Rc::new(includers)
        };
        Rc::clone(self.includers.borrow_mut().get_or_insert_with(find))
    }

    fn is_automatic(&self, name: &str) -> bool {
        let imports = self.project.auto_imports.iter().map(|(_, name)| name);
        imports.chain(&self.project.auto_includes).any(|automatic| automatic == name)
    }

    /// Whether another template, or `ftl.toml`, includes or imports this one.
    pub fn is_partial(&self, name: &str, files: &Files) -> bool {
        self.is_automatic(name) || self.includers(files).contains_key(name)
    }

    /// A template and all that lead to it.
    pub fn leading_to(&self, name: &Rc<str>, files: &Files) -> BTreeSet<Rc<str>> {
        let (includers, mut found) = (self.includers(files), BTreeSet::new());
        let mut pending = vec![Rc::clone(name)];
        while let Some(name) = pending.pop() {
            if self.is_automatic(&name) {
                found.extend(self.templates(files).into_iter().chain([name]));
                break;
            } else if found.insert(Rc::clone(&name)) {
                pending.extend(includers.get(&name).into_iter().flatten().cloned());
            }
        }
        found
    }

    /// The structs that render one of these templates, each with that template.
    pub fn pages_among(&self, names: &BTreeSet<Rc<str>>, files: &Files) -> Vec<(Rc<str>, &Page)> {
        let found = names.iter().filter_map(|name| self.rendered(files).get_key_value(name));
        found
            .flat_map(|(name, numbers)| numbers.iter().map(|number| (Rc::clone(name), &self.pages[*number])))
            .collect()
    }
}

fn name_in(prefix: &str, folder: &Path, path: &Path) -> Option<Rc<str>> {
    let steps =
        path.strip_prefix(folder).ok()?.iter().map(|step| step.to_str()).collect::<Option<Vec<_>>>()?;
    Some(format!("{prefix}{}", steps.join("/")).into())
}

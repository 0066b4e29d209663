//! From paths on the command line to templates under a root, and back.

use ftl_analysis::places::{Anchor, is_searched, marked, rooted_at};
use ftl_compiler::Diagnostic;
use ftl_compiler::tools::{Place, is_freemarker_file, is_template_file, plain};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// A template, by its path from the root.
pub struct Located {
    pub place: Place,
    pub name: String,
}

type Found = Result<Located, Box<Diagnostic>>;

pub struct Locator {
    current: PathBuf,
    given_root: Option<PathBuf>,
    /// For each folder: the place and the root that it is under, if anything marks one.
    known: HashMap<PathBuf, Option<Anchor>>,
}

impl Locator {
    pub fn new(root: Option<PathBuf>) -> Self {
        let current = std::env::current_dir().unwrap_or_default();
        Self { given_root: root.map(|root| plain(&current.join(root))), current, known: HashMap::new() }
    }

    pub fn given_root(&self) -> Option<&Path> {
        self.given_root.as_deref()
    }

    /// A file, or the templates at any depth in a folder.
    pub fn templates(&mut self, path: &Path) -> Vec<Found> {
        let folder = plain(&self.current.join(path));
        if !folder.is_dir() {
            return vec![self.file(path)];
        }
        let (mut found, mut files) = (Vec::new(), Vec::new());
        for entry in WalkDir::new(&folder).follow_links(true).into_iter().filter_entry(is_searched) {
            match entry {
                Ok(entry) if entry.file_type().is_file() => files.push(entry.into_path()),
                Err(error) if error.loop_ancestor().is_none() => {
                    let path = error.path().unwrap_or(&folder);
                    let matters = path.is_dir() || is_freemarker_file(&path.to_string_lossy());
                    let cause = error.io_error().filter(|_| matters);
                    found.extend(
                        cause.map(|cause| Err(self.error(path, format!("cannot read this: {cause}")))),
                    );
                }
                _ => {}
            }
        }
        // Beside FreeMarker's own files, an `.html` or `.txt` is a template only under a known root.
        let has_own = files.iter().any(|file| is_freemarker_file(&file.to_string_lossy()));
        for file in files {
            let name = file.to_string_lossy();
            if is_freemarker_file(&name)
                || (is_template_file(&name) && (!has_own || self.root_of(&file).is_some()))
            {
                found.push(self.locate(&file, &folder));
            }
        }
        if found.is_empty() {
            found.push(Err(self.error(&folder, "there are no templates in this folder".to_owned())));
        }
        found
    }

    pub fn file(&mut self, path: &Path) -> Found {
        let file = plain(&self.current.join(path));
        match file.metadata() {
            Ok(metadata) if metadata.is_file() => self.locate(&file, file.parent().unwrap_or(&file)),
            Ok(_) => Err(self.error(&file, "this is not a file".to_owned())),
            Err(error) => Err(self.error(&file, format!("cannot read this: {error}"))),
        }
    }

    fn locate(&mut self, file: &Path, fallback: &Path) -> Found {
        let (place, root, prefix) = self.root_of(file).unwrap_or_else(|| rooted_at(fallback));
        // The file and `--root` may be reached through different links.
        let resolved =
            || Some(file.canonicalize().ok()?.strip_prefix(root.canonicalize().ok()?).ok()?.to_owned());
        let Some(name) = file.strip_prefix(&root).map(Path::to_owned).ok().or_else(resolved) else {
            return Err(self.error(file, format!("this is not under the root `{}`", self.relative(&root))));
        };
        match name.iter().map(|step| step.to_str()).collect::<Option<Vec<_>>>() {
            Some(steps) => Ok(Located { place, name: prefix + &steps.join("/") }),
            None => Err(self.error(file, "the name of a template must be valid Unicode".to_owned())),
        }
    }

    fn root_of(&mut self, file: &Path) -> Option<Anchor> {
        let folder = file.parent()?;
        let find = || marked(folder, self.given_root.as_deref());
        self.known.entry(folder.to_owned()).or_insert_with(find).clone()
    }

    /// The same mistakes, with paths that open from the current folder.
    pub fn shown(&self, place: &Place, mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let others = place.roots().into_iter().chain([place.project.clone()]);
        let folders: Vec<_> =
            place.prefixes().into_iter().chain(others.map(|root| (String::new(), root))).collect();
        let shown = |name: &str| {
            let mut paths =
                folders.iter().filter_map(|(prefix, folder)| Some(folder.join(name.strip_prefix(prefix)?)));
            let path = paths.find(|path| path.is_file());
            path.map_or(name.to_owned(), |path| self.relative(&plain(&path)))
        };
        for error in &mut errors {
            error.file = shown(&error.file);
            for caller in &mut error.callers {
                let name = caller.rsplitn(3, ':').last().unwrap_or_default();
                *caller = shown(name) + &caller[name.len()..];
            }
        }
        errors
    }

    fn relative(&self, path: &Path) -> String {
        let path = path.strip_prefix(&self.current).unwrap_or(path);
        if path.as_os_str().is_empty() { ".".to_owned() } else { path.display().to_string() }
    }

    fn error(&self, path: &Path, message: String) -> Box<Diagnostic> {
        Box::new(Diagnostic { file: self.relative(path), message, ..Diagnostic::default() })
    }
}

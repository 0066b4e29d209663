//! From the name of a template to its code.

mod cache;
pub(crate) mod disk;
pub(crate) mod parse;

use crate::code::File;
use cache::Cache;
use foldhash::HashMap;
use ftl_formats::names;
use ftl_project::Project;
use ftl_runtime::generated::ProjectDefaults;
use ftl_runtime::program::{Steps, mistake};
use ftl_runtime::{Error, ErrorKind, Result, Settings};
use std::borrow::Cow;
use std::sync::Arc;

/// A name with more steps than this stands for no file.
const MAX_NAME_STEPS: usize = 128;
/// How much of a locale's name goes into that of a file.
const MAX_LOCALE_LENGTH: usize = 32;
/// How many paths a name may stand for before trying them counts as work.
const FREE_PATHS: usize = 32;
const STEPS_PER_PATH: usize = 16;

/// A set of templates, and the code of those that have been used.
pub(crate) struct Library {
    pub(crate) project: Project,
    defaults: Option<ProjectDefaults>,
    /// By their paths. They come before the files.
    pub(crate) sources: HashMap<String, Source>,
    /// Whether each render looks for changes to the files.
    pub(crate) reloads: bool,
    /// Whether a symbolic link may lead out of the roots.
    pub(crate) follows_links: bool,
    pub(crate) cache: Cache,
}

/// A template that is held in memory.
pub(crate) enum Source {
    Text(Cow<'static, str>),
    /// As they were in a file.
    Bytes(&'static [u8]),
}

/// A file under the name by which it was asked for.
pub(crate) struct Found {
    pub(crate) name: Box<str>,
    pub(crate) file: Arc<File>,
}

/// How a file is to be read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Reading {
    /// As text to print, rather than as a template.
    pub(crate) is_raw: bool,
    pub(crate) encoding: Option<Box<str>>,
}

impl Reading {
    pub(crate) fn weight(&self) -> usize {
        self.encoding.as_ref().map_or(0, |name| name.len())
    }
}

impl Library {
    pub(crate) fn new(project: Project) -> Self {
        let (sources, cache) = (HashMap::default(), Cache::default());
        let mut library = Self {
            project: Project::default(),
            defaults: None,
            sources,
            reloads: false,
            follows_links: false,
            cache,
        };
        library.set_project(project);
        library
    }

    pub(crate) fn set_project(&mut self, project: Project) {
        self.defaults = (!project.defaults.is_empty()).then(|| ProjectDefaults::named(&project.defaults));
        self.project = project;
        self.cache.clear();
    }

    /// Fails if something is wrong with `ftl.toml`.
    pub(crate) fn require_sound(&self) -> Result<()> {
        self.project
            .errors
            .first()
            .map_or(Ok(()), |error| Err(mistake(ErrorKind::Invalid, &error.to_string())))
    }

    /// The caller's settings, with the project's defaults for whatever the caller did not set.
    pub(crate) fn settings<'s>(&'s self, given: &'s Settings) -> Result<Cow<'s, Settings>> {
        self.defaults.as_ref().map_or(Ok(Cow::Borrowed(given)), |defaults| defaults.under(given))
    }

    /// The template to render, by its name from the root.
    pub(crate) fn main(&self, name: &str, locale: &str) -> Result<Arc<Found>> {
        let reading = Reading::default();
        // Most names are resolved already.
        if let Some(found) = self.cache.found(name, locale, &reading) {
            return Ok(found);
        }
        let found = resolve("", name).map_or(Ok(None), |name| self.find(&name, locale, &reading))?;
        found.ok_or_else(|| not_found("", name))
    }

    /// The template that a resolved name stands for in a locale.
    pub(crate) fn find(&self, name: &str, locale: &str, reading: &Reading) -> Result<Option<Arc<Found>>> {
        if let Some(found) = self.cache.found(name, locale, reading) {
            return Ok(Some(found));
        }
        // A template chooses its locale, whose name could hold steps of its own.
        let is_plain = |letter: &u8| letter.is_ascii_alphanumeric() || b"_-#".contains(letter);
        let plain =
            locale.as_bytes().iter().take(MAX_LOCALE_LENGTH).take_while(|letter| is_plain(letter)).count();
        let paths = names::lookup_order(name, &locale[..plain]);
        Steps::take(paths.len().saturating_sub(FREE_PATHS) * STEPS_PER_PATH)?;
        // Dropping the folders before a `*` can bring a step to the front that is not allowed there.
        let mut paths = paths.iter().filter(|path| names::resolve("", path).as_ref() == Some(path));
        let Some(file) = paths.find_map(|path| self.file(path, reading)) else { return Ok(None) };
        let found = Arc::new(Found { name: name.into(), file });
        if !self.reloads && found.file.problem.is_none() {
            self.cache.keep_found(locale, reading, &found);
        }
        Ok(Some(found))
    }

    /// The code of the file at a path from the root, if there is such a file.
    fn file(&self, path: &str, reading: &Reading) -> Option<Arc<File>> {
        let key = (path.to_owned(), reading.clone());
        let kept = self.cache.file(&key);
        // A file with a mistake is looked at again, since someone is about to mend it.
        if let Some((file, _)) =
            kept.as_ref().filter(|(file, seen)| seen.is_none() || !self.reloads && file.problem.is_none())
        {
            return Some(Arc::clone(file));
        }
        let decoded = |bytes: &[u8]| ftl_syntax::source::decode(bytes, reading.encoding.as_deref());
        let (text, seen) = match self.sources.get(path) {
            Some(Source::Bytes(bytes)) => (decoded(bytes), None),
            Some(Source::Text(text)) => (Ok(text.strip_prefix('\u{FEFF}').unwrap_or(text).to_owned()), None),
            None => {
                let had_text = kept.as_ref().is_some_and(|(file, _)| !file.source.text.is_empty());
                let look = || disk::place(&self.project, path, self.follows_links);
                let Some((place, seen)) = disk::after_saving(look, had_text) else {
                    kept.inspect(|_| self.cache.forget(&key));
                    return None;
                };
                match &kept {
                    Some((file, Some(then))) if then.vouches_for(&seen) => return Some(Arc::clone(file)),
                    _ => (disk::read(&place).and_then(|bytes| decoded(&bytes)), Some(seen)),
                }
            }
        };
        let is_same = |file: &Arc<File>| file.problem.is_none() && text.as_ref() == Ok(&file.source.text);
        let file = kept.map(|(file, _)| file).filter(is_same).unwrap_or_else(|| {
            Arc::new(parse::file(path, text, (!reading.is_raw).then(|| self.project.options(path))))
        });
        self.cache.keep_file(key, &file, seen);
        Some(file)
    }
}

/// The name from the root of what the template `base` calls `name`, unless no file can have it.
pub(crate) fn resolve(base: &str, name: &str) -> Option<String> {
    let resolved = names::resolve(base, Some(name).filter(|name| name.len() < names::MAX_LENGTH)?)?;
    (resolved.matches('/').count() < MAX_NAME_STEPS).then_some(resolved)
}

/// The error for a template that is needed and is not there.
#[cold]
pub(crate) fn not_found(base: &str, name: &str) -> Error {
    let shown: String = name.chars().take(200).collect();
    let message = match names::resolve(base, &shown) {
        Some(resolved) => format!("there is no template {resolved:?}"),
        None => format!("the name {shown:?} leaves the template root"),
    };
    mistake(ErrorKind::TemplateNotFound, &message)
}

//! The type that users render with.

use crate::FEATURES;
use crate::library::{Library, Source, resolve};
use crate::run::{Data, Entry, render};
use ftl_project::Project;
use ftl_runtime::model::InForce;
use ftl_runtime::output::Sink;
use ftl_runtime::program::Steps;
use ftl_runtime::program::hosting::{default_settings, locale_name, output_limit};
use ftl_runtime::{Model, Result, Settings};
use std::path::Path;
use std::{fmt, io};

/// The limit on steps, unless the settings have one.
const MAX_STEPS: u64 = 10_000_000;

/// It is `Send` and `Sync`, and keeps what it has parsed, so make one and share it.
///
/// A render may take 10,000,000 steps, unless [`Settings::max_steps`] says otherwise.
pub struct Engine(Library);

impl Engine {
    /// An engine for the templates in a folder, each of which is read when it is first needed.
    ///
    /// No name leads out of the folder, and no symbolic link does.
    pub fn new(root: impl AsRef<Path>) -> Self {
        Self(Library::new(Project::of_root(root.as_ref().to_owned())))
    }

    /// An engine for these names and texts, which never reads the disk.
    ///
    /// As with a file, the extension of a name sets the escaping.
    pub fn from_sources(sources: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let mut library = Library::new(Project::default());
        let source = |(name, text): (String, String)| Some((resolve("", &name)?, Source::Text(text.into())));
        library
            .sources
            .extend(sources.into_iter().filter_map(|(name, text)| source((name.into(), text.into()))));
        Self(library)
    }

    /// An engine for the templates that a crate in this folder would compile: those in `templates/`,
    /// or those that its `ftl.toml` describes.
    ///
    /// # Errors
    ///
    /// If there is a mistake in `ftl.toml`.
    pub fn from_project(folder: impl AsRef<Path>) -> Result<Self> {
        Self::of(Project::open(folder.as_ref(), None, FEATURES))
    }

    #[doc(hidden)]
    pub fn of(project: Project) -> Result<Self> {
        let library = Library::new(project);
        library.require_sound().map(|()| Self(library))
    }

    /// Applies settings that are written as in `ftl.toml`. Folders count from the current one.
    ///
    /// # Errors
    ///
    /// If there is a mistake in them.
    pub fn configure(mut self, toml: &str) -> Result<Self> {
        let mut project = self.0.project.clone();
        project.configure(toml.as_bytes(), FEATURES);
        self.0.set_project(project);
        self.0.require_sound().map(|()| self)
    }

    /// Whether each render looks for changes to the files that it uses. By default, none does.
    #[must_use]
    pub fn auto_reload(mut self, reloads: bool) -> Self {
        self.0.reloads = reloads;
        self.0.cache.clear();
        self
    }

    /// Whether a symbolic link may lead out of the template root. By default, such a file is not found.
    #[must_use]
    pub fn follow_links(mut self, follows: bool) -> Self {
        self.0.follows_links = follows;
        self.0.cache.clear();
        self
    }

    /// About how much memory the parsed templates may take between renders: 64 MiB by default.
    #[must_use]
    pub fn max_cache_size(mut self, bytes: usize) -> Self {
        self.0.cache.capacity = bytes;
        self.0.cache.clear();
        self
    }

    /// Forgets what has been parsed, so that each file is read again.
    pub fn clear_cache(&self) {
        self.0.cache.clear();
    }

    /// Renders a template into a new string. The data is a struct or a map, or `()` for none.
    ///
    /// # Errors
    ///
    /// If there is no such template or it has a mistake, and else as for a compiled template.
    /// [`Error::kind`](ftl_runtime::Error::kind) says which.
    pub fn render(&self, name: &str, data: &(impl Model + ?Sized)) -> Result<String> {
        self.render_with(name, data, default_settings())
    }

    /// As [`render`](Self::render), with other settings.
    ///
    /// # Errors
    ///
    /// As for `render`.
    pub fn render_with(
        &self,
        name: &str,
        data: &(impl Model + ?Sized),
        settings: &Settings,
    ) -> Result<String> {
        self.run(name, &data, settings, None)
    }

    /// Streams to a writer in large chunks, so the writer needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or if the writer fails. It may have been given a part of
    /// the output by then.
    pub fn write_to(&self, name: &str, data: &(impl Model + ?Sized), writer: impl io::Write) -> Result<()> {
        self.write_to_with(name, data, writer, default_settings())
    }

    /// As [`write_to`](Self::write_to), with other settings.
    ///
    /// # Errors
    ///
    /// As for `write_to`.
    pub fn write_to_with(
        &self,
        name: &str,
        data: &(impl Model + ?Sized),
        mut writer: impl io::Write,
        settings: &Settings,
    ) -> Result<()> {
        self.run(name, &data, settings, Some(&mut writer)).map(drop)
    }

    /// Gives the output, unless a writer takes it.
    fn run(
        &self,
        name: &str,
        data: &dyn Data,
        given: &Settings,
        writer: Option<&mut dyn io::Write>,
    ) -> Result<String> {
        let settings = &*self.0.settings(given)?;
        let _steps = Steps::open_or(settings, MAX_STEPS);
        let _limits = InForce::open(given);
        let main = self.0.main(name, locale_name(settings))?;
        let (entry, limit) =
            (Entry { library: &self.0, main: &main, fragment: None }, output_limit(settings));
        let Some(writer) = writer else {
            return Sink::collect(&main.file.size_hint, limit, |sink| render(entry, data, settings, sink));
        };
        let mut sink = Sink::stream(writer, limit);
        let result = render(entry, data, settings, &mut sink);
        sink.finish(result).map(|()| String::new())
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Engine").field("roots", &self.0.project.roots).finish_non_exhaustive()
    }
}

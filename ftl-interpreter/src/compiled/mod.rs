//! What generated code calls when it leaves a template to the interpreter.

mod reload;

pub use reload::{Reloader, Watched};

use crate::FEATURES;
use crate::library::{Library, Source};
use crate::run::{Data, Entry, render};
use ftl_project::Project;
use ftl_runtime::output::Sink;
use ftl_runtime::program::hosting::locale_name;
use ftl_runtime::value::{Object, Value};
use ftl_runtime::{Result, Settings};
use std::sync::OnceLock;

/// What `#[template(…)]` asks for.
pub struct Request {
    /// The name of the main template.
    pub name: &'static str,
    /// Its text, if that is in the attribute.
    pub source: Option<&'static str>,
    /// The one macro to render, and the fields that are its arguments.
    pub fragment: Option<(&'static str, &'static [&'static str])>,
    /// Whether the attribute asks for Java's everyday methods.
    pub java_methods: bool,
}

/// A template that uses `?eval` or `?interpret`, with the files that it can reach.
pub struct Embedded {
    request: Request,
    /// `ftl.toml`, which may be empty.
    settings: &'static [u8],
    /// By their paths from the root.
    files: &'static [(&'static str, &'static [u8])],
    library: OnceLock<Library>,
}

impl Embedded {
    /// Nothing is parsed before the first render.
    pub const fn new(
        request: Request,
        settings: &'static [u8],
        files: &'static [(&'static str, &'static [u8])],
    ) -> Self {
        Self { request, settings, files, library: OnceLock::new() }
    }

    /// Writes the template.
    pub fn write(&self, root: &dyn Object, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
        self.request.write(self.library.get_or_init(|| self.library()), root, settings, sink)
    }

    fn library(&self) -> Library {
        let mut project = Project::default();
        project.configure(self.settings, FEATURES);
        (project.roots, project.prefixes) = (Vec::new(), Vec::new());
        // With `dir`, a root may do without the automatic templates.
        let is_there = |name: &String| self.files.iter().any(|(path, _)| path == name);
        project.auto_imports.retain(|(_, name)| is_there(name));
        project.auto_includes.retain(is_there);
        let mut library = self.request.library(project);
        library
            .sources
            .extend(self.files.iter().map(|(path, bytes)| ((*path).to_owned(), Source::Bytes(bytes))));
        library
    }
}

impl Request {
    fn library(&self, mut project: Project) -> Library {
        project.java_methods |= self.java_methods;
        let mut library = Library::new(project);
        library.sources.extend(self.source.map(|text| (self.name.to_owned(), Source::Text(text.into()))));
        library
    }

    fn write(
        &self,
        library: &Library,
        root: &dyn Object,
        given: &Settings,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        library.require_sound()?;
        let settings = &*library.settings(given)?;
        let main = library.main(self.name, locale_name(settings))?;
        render(Entry { library, main: &main, fragment: self.fragment }, &Root(root), settings, sink)
    }
}

struct Root<'a>(&'a dyn Object);

impl Data for Root<'_> {
    fn value(&self) -> Option<Value<'_>> {
        Some(Value::Object(self.0))
    }
}

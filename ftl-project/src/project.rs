//! The settings that hold for all templates of a crate.

use crate::project_file::Origin;
use crate::{Diagnostic, FILE_NAME, Levels, pattern};
use ftl_formats::names;
use ftl_syntax::{Options, OutputFormat};
use std::path::{Path, PathBuf};

/// Where templates are and how they are read.
#[derive(Clone, Debug, Default)]
pub struct Project {
    /// The crate's `ftl.toml`, if it has one.
    pub file: Option<PathBuf>,
    /// The first root that has a file supplies it.
    pub roots: Vec<PathBuf>,
    /// The starts of names that stand for other folders, longest first. They come before the roots.
    pub prefixes: Vec<(String, PathBuf)>,
    /// The directives that the data supplies. A final `*` stands for any ending.
    pub(super) directives: Vec<String>,
    /// Whether strings, numbers and collections have Java's everyday methods.
    pub java_methods: bool,
    /// The namespace and template name of what every main template imports.
    pub auto_imports: Vec<(String, String)>,
    /// What every main template includes before its own text.
    pub auto_includes: Vec<String>,
    /// Names and values that hold as if `<#setting>` had set them, unless the caller did.
    pub defaults: Vec<(String, String)>,
    /// What is done about each kind of warning.
    pub lints: Levels,
    /// What is wrong with the settings.
    pub errors: Vec<Diagnostic>,
    /// The first pattern that fits a path gives its format.
    pub(super) output_formats: Vec<(String, OutputFormat)>,
    pub(super) syntax: Options,
}

/// The Cargo features that decide what a template may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// `dates`
    pub dates: bool,
    /// `regex`
    pub regex: bool,
    /// `locales`
    pub locales: bool,
}

impl Project {
    /// The project in a folder, with its `ftl.toml` if it has one. `dir` replaces the roots.
    pub fn open(folder: &Path, dir: Option<&str>, features: Features) -> Self {
        let mut project = Self::of_root(folder.join(dir.unwrap_or("templates")));
        project.file = Some(folder.join(FILE_NAME)).filter(|file| file.is_file());
        if let Some(file) = &project.file {
            let bytes = std::fs::read(file).map_err(|error| format!("cannot read this file: {error}"));
            project.read(bytes, Origin { folder: Some(folder), has_dir: dir.is_some(), features });
        }
        project
    }

    /// The templates in one folder, with no settings.
    pub fn of_root(root: PathBuf) -> Self {
        Self { roots: vec![root], ..Self::default() }
    }

    /// Applies what an `ftl.toml` holds, without looking for the folders and files that it names.
    pub fn configure(&mut self, bytes: &[u8], features: Features) {
        self.read(Ok(bytes.to_vec()), Origin { folder: None, has_dir: false, features });
    }

    /// Where the file or folder with this path from the root may be on the disk, best first.
    pub fn places<'p>(&'p self, path: &'p str) -> impl Iterator<Item = PathBuf> + 'p {
        let prefixes = self.prefixes.iter().map(|(prefix, folder)| (prefix.as_str(), folder));
        let folders = prefixes.chain(self.roots.iter().map(|root| ("", root)));
        folders.filter_map(move |(prefix, folder)| Some(folder.join(names::below(prefix, path)?)))
    }

    /// Whether `ftl.toml` says that the data supplies this directive.
    pub fn declares_directive(&self, name: &str) -> bool {
        let fits = |declared: &String| match declared.strip_suffix('*') {
            Some(start) => name.starts_with(start),
            None => name == declared,
        };
        self.directives.iter().any(fits)
    }

    /// What to do about a name that is not found because no prefix says where its scheme leads.
    pub fn prefix_advice(&self, name: &str) -> Option<String> {
        let (scheme, path) = names::split_scheme(name);
        let folder = path.split_inclusive('/').next().filter(|step| step.ends_with('/')).unwrap_or_default();
        self.places(name).next().is_none().then(|| {
            format!("say where such names lead: in `ftl.toml`, under `[prefixes]`, add `\"{scheme}{folder}\" = \"a/folder\"`")
        })
    }

    /// How to parse the file at this path from the root.
    pub fn options(&self, path: &str) -> Options {
        let configured = self.output_formats.iter().find(|(pattern, _)| pattern::fits(pattern, path));
        let extension = path.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
        // No pattern can turn off the escaping that FreeMarker's own extensions promise.
        let output_format = match (extension.as_deref(), configured) {
            (Some("ftlh"), _) | (Some("html" | "htm"), None) => OutputFormat::HTML,
            (Some("ftlx"), _) | (Some("xml" | "svg"), None) => OutputFormat::XML,
            (_, Some((_, format))) => *format,
            _ => OutputFormat::UNDEFINED,
        };
        Options { output_format, ..self.syntax }
    }
}

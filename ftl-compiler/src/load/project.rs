//! The settings that hold for all templates of a crate.

use super::pattern;
use crate::{Diagnostic, Request};
use ftl_formats::names;
use ftl_syntax::{Options, OutputFormat};
use std::path::PathBuf;

/// Where templates are and how they are read.
#[derive(Debug, Default)]
pub(crate) struct Project {
    /// The crate's `ftl.toml`, if it has one.
    pub(crate) file: Option<PathBuf>,
    /// The first root that has a file supplies it.
    pub(crate) roots: Vec<PathBuf>,
    /// The starts of names that stand for other folders, longest first. They come before the roots.
    pub(crate) prefixes: Vec<(String, PathBuf)>,
    /// The directives that the data supplies. A final `*` stands for any ending.
    pub(super) directives: Vec<String>,
    /// Whether strings, numbers and collections have Java's everyday methods.
    pub(crate) java_methods: bool,
    /// The namespace and template name of what every main template imports.
    pub(crate) auto_imports: Vec<(String, String)>,
    /// What every main template includes before its own text.
    pub(crate) auto_includes: Vec<String>,
    /// Names and values that hold as if `<#setting>` had set them, unless the caller did.
    pub(crate) defaults: Vec<(String, String)>,
    /// What is wrong with the settings.
    pub(crate) errors: Vec<Diagnostic>,
    /// The first pattern that fits a path gives its format.
    pub(super) output_formats: Vec<(String, OutputFormat)>,
    pub(super) syntax: Options,
}

impl Project {
    pub(crate) fn new(request: &Request) -> Self {
        let mut project = Self {
            file: Some(request.project.join(super::project_file::NAME)).filter(|file| file.is_file()),
            roots: vec![request.project.join(request.dir.as_deref().unwrap_or("templates"))],
            java_methods: request.root.java_methods,
            ..Self::default()
        };
        project.read_file(request);
        project
    }

    /// Where the file or folder with this path from the root may be on the disk, best first.
    pub(crate) fn places<'p>(&'p self, path: &'p str) -> impl Iterator<Item = PathBuf> + 'p {
        let prefixes = self.prefixes.iter().map(|(prefix, folder)| (prefix.as_str(), folder));
        let folders = prefixes.chain(self.roots.iter().map(|root| ("", root)));
        folders.filter_map(move |(prefix, folder)| Some(folder.join(names::below(prefix, path)?)))
    }

    /// Whether `ftl.toml` says that the data supplies this directive.
    #[cfg_attr(not(feature = "tools"), allow(dead_code, reason = "the derive sees the data"))]
    pub(crate) fn declares_directive(&self, name: &str) -> bool {
        let fits = |declared: &String| match declared.strip_suffix('*') {
            Some(start) => name.starts_with(start),
            None => name == declared,
        };
        self.directives.iter().any(fits)
    }

    /// What to do about a name that is not found because no prefix says where its scheme leads.
    pub(crate) fn prefix_advice(&self, name: &str) -> Option<String> {
        let (scheme, path) = names::split_scheme(name);
        let folder = path.split_inclusive('/').next().filter(|step| step.ends_with('/')).unwrap_or_default();
        self.places(name).next().is_none().then(|| {
            format!("say where such names lead: in `ftl.toml`, under `[prefixes]`, add `\"{scheme}{folder}\" = \"a/folder\"`")
        })
    }

    /// How to parse the file at this path from the root.
    pub(crate) fn options(&self, path: &str) -> Options {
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

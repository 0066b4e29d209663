//! The settings that hold for all templates of a crate.

use super::pattern;
use crate::{Diagnostic, Request};
use ftl_syntax::{Options, OutputFormat};
use std::path::PathBuf;

/// Where templates are and how they are read.
#[derive(Debug, Default)]
pub(crate) struct Project {
    /// The crate's `ftl.toml`, if it has one.
    pub(crate) file: Option<PathBuf>,
    /// The first root that has a file supplies it.
    pub(crate) roots: Vec<PathBuf>,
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
            ..Self::default()
        };
        project.read_file(request);
        project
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

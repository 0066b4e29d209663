//! The settings that hold for all templates of a crate.

use crate::{Diagnostic, Request};
use ftl_syntax::{Options, OutputFormat};
use std::path::PathBuf;

/// Where templates are and how they are read.
#[derive(Debug, Default)]
pub(crate) struct Project {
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
}

impl Project {
    pub(super) fn new(request: &Request) -> Self {
        Self {
            roots: vec![request.project.join(request.dir.as_deref().unwrap_or("templates"))],
            ..Self::default()
        }
    }

    /// How to parse the file at this path from the root.
    pub(super) fn options(&self, path: &str) -> Options {
        let output_format =
            match path.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
                Some("ftlh" | "html" | "htm") => OutputFormat::HTML,
                Some("ftlx" | "xml" | "svg") => OutputFormat::XML,
                _ => OutputFormat::UNDEFINED,
            };
        Options { output_format, ..Options::default() }
    }
}

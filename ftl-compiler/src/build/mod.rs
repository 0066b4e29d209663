//! For build scripts: a struct for each template of a folder, and rebuilds when the folder changes.

mod fields;
mod pages;
mod structs;

use crate::load::project_of;
use crate::tools::Place;
use std::path::PathBuf;
use std::{env, fs, io};

/// Compiles a folder of templates into Rust source with one struct for each page.
#[derive(Clone, Debug)]
pub struct Templates {
    dir: Option<String>,
    excluded: Vec<String>,
    library: Option<String>,
}

impl Templates {
    /// The templates under the roots in `ftl.toml`, or else under `templates/`.
    #[must_use]
    pub fn new() -> Self {
        Self { dir: None, excluded: Vec::new(), library: None }
    }

    /// Takes the templates from another folder, relative to the crate.
    #[must_use]
    pub fn dir(mut self, folder: &str) -> Self {
        self.dir = Some(folder.to_owned());
        self
    }

    /// Makes no struct for the files that fit a pattern, such as `widgets/**` or `*.txt`.
    #[must_use]
    pub fn exclude(mut self, pattern: &str) -> Self {
        self.excluded.push(pattern.to_owned());
        self
    }

    /// The name by which the crate depends on this library, if it is not `ftl`.
    #[must_use]
    pub fn crate_name(mut self, name: &str) -> Self {
        self.library = Some(name.replace('-', "_"));
        self
    }

    /// Writes the structs to a file of this name in `OUT_DIR`, and tracks the templates.
    ///
    /// Mistakes in templates are reported when the crate that includes the file is compiled.
    ///
    /// # Errors
    ///
    /// Outside a build script, if a template root is not a folder, or if the file cannot be written.
    pub fn write(&self, file_name: &str) -> io::Result<()> {
        let (place, target) = (self.place()?, cargo_folder("OUT_DIR")?.join(file_name));
        self.track()?;
        let library = self.library.as_deref().unwrap_or("ftl");
        let code = place.with_loader(|loader| {
            structs::module(&pages::find(&place, loader, &self.excluded), self.dir.as_deref(), library)
        });
        fs::write(target, code)
    }

    /// Makes Cargo rebuild the crate when a template is added, removed or edited.
    ///
    /// # Errors
    ///
    /// Outside a build script, or if a template root is not a folder.
    pub fn track(&self) -> io::Result<()> {
        let project = project_of(&self.place()?.request(""));
        let prefixed = project.prefixes.iter().map(|(_, folder)| folder);
        for path in project.file.iter().chain(&project.roots).chain(prefixed) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        let Some(root) = project.roots.iter().find(|root| !root.is_dir()) else { return Ok(()) };
        // The cause may be in `ftl.toml`, and no derive will get to report it.
        project.errors.iter().for_each(|error| eprintln!("{error}"));
        Err(io::Error::new(io::ErrorKind::NotFound, format!("there is no folder `{}`", root.display())))
    }

    fn place(&self) -> io::Result<Place> {
        Ok(Place::new(cargo_folder("CARGO_MANIFEST_DIR")?, self.dir.clone()))
    }
}

impl Default for Templates {
    fn default() -> Self {
        Self::new()
    }
}

fn cargo_folder(variable: &str) -> io::Result<PathBuf> {
    let missing = || io::Error::other(format!("`{variable}` is not set; call this from a build script"));
    env::var_os(variable).map(PathBuf::from).ok_or_else(missing)
}

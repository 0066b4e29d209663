//! What `Cargo.toml` says about a package: its targets, its dependencies and its workspace.

use crate::files::Files;
use ftl_compiler::tools::plain;
use std::path::{Path, PathBuf};
use toml_span::Value;

pub(crate) const NAME: &str = "Cargo.toml";
const LIBRARY_PACKAGE: &str = "ftl-template";
const DEPENDENCY_TABLES: [&str; 3] = ["dependencies", "dev-dependencies", "build-dependencies"];

/// The kinds of targets, and the folder where Cargo finds each by itself.
const TARGETS: [(&str, &str); 4] =
    [("bin", "src/bin"), ("example", "examples"), ("test", "tests"), ("bench", "benches")];

#[derive(Default)]
pub(super) struct Manifest {
    /// The name by which other crates use its library.
    pub library_name: String,
    pub library: PathBuf,
    /// The root files of its other crates. Not all of them exist.
    pub targets: Vec<PathBuf>,
    pub build_script: PathBuf,
    pub dependencies: Vec<Dependency>,
}

pub(super) struct Dependency {
    /// Its key, with underscores.
    pub key: String,
    /// The crate's own name. This library is always `ftl`.
    pub name: String,
    pub is_renamed: bool,
    /// The folder of a path dependency.
    pub folder: Option<PathBuf>,
}

/// A key that holds `/` would be taken as two, so this is not `Value::pointer`.
fn get<'v, 'de>(value: &'v Value<'de>, keys: &[&str]) -> Option<&'v Value<'de>> {
    keys.iter().try_fold(value, |value, key| value.as_table()?.get(*key))
}

fn text<'v>(value: &'v Value<'_>, keys: &[&str]) -> Option<&'v str> {
    get(value, keys)?.as_str()
}

fn items<'v, 'de>(
    value: &'v Value<'de>,
    keys: &[&str],
) -> impl Iterator<Item = &'v Value<'de>> + use<'v, 'de> {
    get(value, keys).and_then(Value::as_array).into_iter().flatten()
}

fn with_document<T>(files: &Files, folder: &Path, read: impl FnOnce(&Value<'_>) -> T) -> Option<T> {
    let text = files.text(&folder.join(NAME))?;
    toml_span::parse(&text).ok().map(|document| read(&document))
}

/// The folder of the workspace that a package is in, or else its own.
pub(super) fn workspace_of(files: &Files, package: &Path) -> PathBuf {
    let is_workspace = |folder: &&Path| {
        with_document(files, folder, |document| get(document, &["workspace"]).is_some()) == Some(true)
    };
    package.ancestors().find(is_workspace).unwrap_or(package).to_owned()
}

/// The folders of a workspace's members, its own among them.
pub(super) fn members(files: &Files, workspace: &Path) -> Vec<PathBuf> {
    let expand = |pattern: &str| {
        pattern.split('/').fold(vec![workspace.to_owned()], |folders, step| match step.split_once('*') {
            None => folders.iter().map(|folder| plain(&folder.join(step))).collect(),
            Some((start, end)) => {
                let fits =
                    |name: &str| name.starts_with(start) && name.ends_with(end.trim_start_matches('*'));
                let entries = folders.iter().flat_map(|folder| files.entries(folder));
                entries
                    .filter(|entry| fits(&entry.file_name().unwrap_or_default().to_string_lossy()))
                    .collect()
            }
        })
    };
    let listed = |document: &Value<'_>| -> Vec<PathBuf> {
        items(document, &["workspace", "members"]).filter_map(Value::as_str).flat_map(expand).collect()
    };
    [vec![workspace.to_owned()], with_document(files, workspace, listed).unwrap_or_default()].concat()
}

impl Manifest {
    /// While the file cannot be parsed, the package is taken to have Cargo's usual layout.
    pub fn read(files: &Files, folder: &Path) -> Self {
        let mut manifest = Self {
            library: folder.join("src/lib.rs"),
            targets: vec![folder.join("src/main.rs")],
            build_script: folder.join("build.rs"),
            ..Self::default()
        };
        for entry in TARGETS.iter().flat_map(|(_, inner)| files.entries(&folder.join(inner))) {
            if entry.extension().is_some_and(|extension| extension == "rs") {
                manifest.targets.push(entry);
            } else if entry.is_dir() && !entry.join(NAME).exists() {
                manifest.targets.push(entry.join("main.rs"));
            }
        }
        with_document(files, folder, |document| manifest.apply(files, folder, document));
        manifest.targets.push(manifest.build_script.clone());
        manifest.targets.sort();
        manifest.targets.dedup();
        manifest
    }

    fn apply(&mut self, files: &Files, folder: &Path, document: &Value<'_>) {
        let file = |value, keys: &[&str]| text(value, keys).map(|path| plain(&folder.join(path)));
        let package = text(document, &["package", "name"]).unwrap_or_default();
        self.library_name = text(document, &["lib", "name"]).unwrap_or(package).replace('-', "_");
        self.library = file(document, &["lib", "path"]).unwrap_or(self.library.clone());
        self.build_script = file(document, &["package", "build"]).unwrap_or(self.build_script.clone());
        for (kind, _) in TARGETS {
            self.targets.extend(items(document, &[kind]).filter_map(|target| file(target, &["path"])));
        }
        let platforms =
            get(document, &["target"]).and_then(Value::as_table).into_iter().flat_map(|it| it.values());
        for owner in platforms.chain([document]) {
            for (key, entry) in
                DEPENDENCY_TABLES.iter().filter_map(|name| get(owner, &[name])?.as_table()).flatten()
            {
                let inherited = get(entry, &["workspace"]).and_then(|_| {
                    let workspace = workspace_of(files, folder);
                    with_document(files, &workspace, |document| {
                        let entry = get(document, &["workspace", "dependencies", &key.name])?;
                        Some(Dependency::read(&key.name, entry, &workspace))
                    })?
                });
                self.dependencies
                    .push(inherited.unwrap_or_else(|| Dependency::read(&key.name, entry, folder)));
            }
        }
        if package == LIBRARY_PACKAGE {
            self.dependencies.push(Dependency::read(LIBRARY_PACKAGE, document, folder));
        }
    }

    pub fn uses_templates(&self) -> bool {
        self.dependencies.iter().any(|dependency| dependency.name == "ftl")
    }
}

impl Dependency {
    fn read(key: &str, entry: &Value<'_>, base: &Path) -> Self {
        let package = text(entry, &["package"]);
        let is_renamed = package.is_some();
        if package.unwrap_or(key) == LIBRARY_PACKAGE {
            let key = if is_renamed { key.replace('-', "_") } else { "ftl".to_owned() };
            return Self { key, name: "ftl".to_owned(), is_renamed, folder: None };
        }
        let folder = text(entry, &["path"]).map(|path| plain(&base.join(path)));
        Self {
            key: key.replace('-', "_"),
            name: package.unwrap_or(key).replace('-', "_"),
            is_renamed,
            folder,
        }
    }
}

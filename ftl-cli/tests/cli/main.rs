//! The `ftl` command, through its binary.

mod check;
mod lints;
mod members;
mod porting;
mod render;
mod settings;
mod source;

use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// A folder with files in it.
struct Folder(TempDir);

/// What the command did.
#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::Builder::new().prefix("mes modèles ").tempdir().unwrap());
        // Keeps the search for settings from leaving the folder.
        folder.write("Cargo.toml", b"");
        files.iter().for_each(|(path, text)| folder.write(path, text.as_bytes()));
        folder
    }

    fn write(&self, path: &str, bytes: &[u8]) {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn run(&self, arguments: &[&str]) -> Run {
        run_in(self.0.path(), arguments)
    }

    /// The `file:line:column: message (help)` of each mistake that `ftl check` finds.
    fn mistakes(&self, arguments: &[&str]) -> Vec<String> {
        let run = self.run(&[&["check", "--format", "json"], arguments].concat());
        let found: Vec<serde_json::Value> = serde_json::from_str(&run.out).unwrap();
        assert_eq!(run.status, i32::from(!found.is_empty()), "{run:?}");
        let line = |mistake: &serde_json::Value| {
            let first = mistake["rendered"].as_str().unwrap().lines().next().unwrap().replace('\\', "/");
            first + &mistake["help"].as_str().map(|help| format!(" ({help})")).unwrap_or_default()
        };
        found.iter().map(line).collect()
    }

    /// Asserts that the check finds one mistake for each of these beginnings, and no other.
    #[track_caller]
    fn assert_finds(&self, arguments: &[&str], expected: &[&str]) {
        let found = self.mistakes(arguments);
        let fits = found.iter().zip(expected).all(|(found, start)| found.starts_with(start));
        assert!(fits && found.len() == expected.len(), "{found:#?}");
    }
}

fn run_in(folder: &Path, arguments: &[&str]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ftl"));
    let output = command.args(arguments).current_dir(folder).env_remove("CLICOLOR_FORCE").output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

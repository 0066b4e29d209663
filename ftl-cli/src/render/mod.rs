//! `ftl render`: a template and data files in, text out.

mod data;
mod formats;
mod output;

use crate::locate::{Located, Locator};
use data::Data;
use formats::{DataFile, Format};
use ftl_compiler::Diagnostic;
use ftl_interpreter::Engine;
use ftl_runtime::{Error, ErrorKind, Settings};
use std::io::{self, IsTerminal};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The template
    template: PathBuf,
    /// JSON, YAML, TOML or XML files, or `-` for standard input. Later ones override earlier ones
    #[arg(value_name = "DATA")]
    files: Vec<PathBuf>,
    /// The same as DATA
    #[arg(short, long = "data", value_name = "DATA")]
    data: Vec<PathBuf>,
    /// The format of the data [default: by its extension, or else by its content]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Sets a variable to a string, over the data. With dots, the name is that of a member
    #[arg(short = 'D', long = "define", value_name = "NAME=VALUE", value_parser = definition)]
    definitions: Vec<(String, String)>,
    /// The locale, such as `de_DE` [default: that of ftl.toml, or en_US]
    #[arg(long, value_parser = |name: &str| checked(name, Settings::locale))]
    locale: Option<String>,
    /// The time zone, such as `Europe/Paris` [default: that of ftl.toml, or UTC]
    #[arg(long, alias = "timezone", value_name = "ZONE", value_parser = |id: &str| checked(id, Settings::time_zone))]
    time_zone: Option<String>,
    /// The file to write. It is replaced only if the render succeeds [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((name, value)) if !name.split('.').any(str::is_empty) => Ok((name.to_owned(), value.to_owned())),
        _ => Err("write it as `name=value`"),
    }
}

fn checked(value: &str, set: fn(Settings, &str) -> ftl_runtime::Result<Settings>) -> Result<String, String> {
    set(Settings::new(), value).map(|_| value.to_owned()).map_err(|error| error.to_string())
}

/// Renders, or says why not, in the form of the compiler's messages.
pub fn run(locator: &mut Locator, arguments: &Arguments) -> Result<(), String> {
    let Located { place, name } = locator.file(&arguments.template).map_err(|error| error.to_string())?;
    let project = place.settings();
    if let Some(error) = locator.shown(&place, project.errors.clone()).first() {
        return Err(error.to_string());
    }
    let paths = || arguments.files.iter().chain(&arguments.data);
    let files = paths().map(|path| DataFile::read(path, arguments.format)).collect::<Result<Vec<_>, _>>()?;
    let mut data = Data::default();
    for file in &files {
        data.add(file.parse()?);
    }
    arguments.definitions.iter().for_each(|(name, value)| data.define(name, value));

    let shown = |error: Error| {
        let path_of = |name: &str| {
            locator.shown(&place, vec![Diagnostic { file: name.into(), ..Diagnostic::default() }])
        };
        let mut message = with_paths(&error.to_string(), |name| path_of(name).remove(0).file);
        if error.kind() == ErrorKind::Missing && files.is_empty() && !io::stdin().is_terminal() {
            message += "\nhelp: to read the data from standard input, give `-` after the template";
        }
        message
    };
    let engine = Engine::of(project).map_err(shown)?.follow_links(true);
    let settings = settings(arguments).map_err(shown)?;
    output::write(arguments.output.as_deref(), |writer| engine.write_to_with(&name, &data, writer, &settings))
        .map_err(|failure| failure.describe(shown))
}

/// The user wrote the template, and can end the command, so it may take any number of steps.
fn settings(Arguments { locale, time_zone, .. }: &Arguments) -> ftl_runtime::Result<Settings> {
    let settings = Settings::new().max_steps(u64::MAX);
    let settings = locale.iter().try_fold(settings, |settings, name| settings.locale(name))?;
    time_zone.iter().try_fold(settings, |settings, id| settings.time_zone(id))
}

/// The message of a render, with each template's name replaced.
fn with_paths(message: &str, path_of: impl Fn(&str) -> String) -> String {
    let line = |(index, line): (usize, &str)| {
        let start =
            if index == 0 { Some("") } else { line.starts_with("reached from ").then_some("reached from ") };
        let Some((start, rest)) = start.map(|start| (start, &line[start.len()..])) else {
            return line.to_owned();
        };
        let position = rest.split(": ").next().unwrap_or_default();
        match position.rsplitn(3, ':').nth(2) {
            Some(name) => format!("{start}{}{}", path_of(name), &rest[name.len()..]),
            None => line.to_owned(),
        }
    };
    message.split('\n').enumerate().map(line).collect::<Vec<_>>().join("\n")
}

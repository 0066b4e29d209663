//! The `ftl` command.

mod check;
mod expand;
mod locate;
mod lsp;
mod render;
mod report;
mod starter;

use clap::{Parser, Subcommand};
use ftl_compiler::Diagnostic;
use ftl_compiler::tools::{self, Depth, Page, names};
use locate::{Located, Locator};
use report::Format;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Checks and renders FreeMarker templates, and shows what ftl-template makes of them.
#[derive(Parser)]
#[command(
    name = "ftl",
    version,
    after_help = "Exit status: 0 if all is well, 1 for mistakes, 2 for wrong usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The template root [default: a root in ftl.toml, the nearest `templates` folder, or the given folder]
    #[arg(long, global = true, value_name = "FOLDER")]
    root: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Check syntax, includes, macro calls and built-ins, without building
    Check {
        /// Templates, or folders to search for them
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Take each file on its own, and accept whatever FreeMarker parses
        #[arg(long)]
        syntax_only: bool,
        /// Exit with 1 for a warning too
        #[arg(long)]
        deny_warnings: bool,
        /// How to print mistakes
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
    },
    /// Render a template with JSON, YAML, TOML or XML data
    Render(render::Arguments),
    /// List the data that templates read, and print starter structs for it
    Vars {
        /// A template, or a folder of pages
        path: PathBuf,
    },
    /// Print the Rust that a template compiles into
    Expand {
        /// The template
        file: PathBuf,
        /// List the places that fall to a dynamic value instead, each with its reason
        #[arg(long)]
        dynamic: bool,
    },
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
}

type Mistakes = Vec<Diagnostic>;

fn main() -> ExitCode {
    let Arguments { command, root } = Arguments::parse();
    let mut locator = Locator::new(root.clone());
    let outcome = match command {
        Command::Lsp { .. } => return lsp::serve(root.as_deref()),
        Command::Check { paths, syntax_only, deny_warnings, format } => {
            let checked =
                check::check(&mut locator, &paths, if syntax_only { Depth::Syntax } else { Depth::Full });
            let passes = checked.errors.is_empty() && (checked.warnings.is_empty() || !deny_warnings);
            (passes, report::checked(&checked, format))
        }
        Command::Render(arguments) => match render::run(&mut locator, &arguments) {
            Ok(()) => (true, Ok(())),
            Err(message) => (false, report::mistakes(&[message])),
        },
        Command::Vars { path } if path.is_dir() => starter::folder(&mut locator, &path),
        Command::Vars { path } => print(describe(&mut locator, &path, starter::page)),
        Command::Expand { file, dynamic: false } => print(describe(&mut locator, &file, expand::source)),
        Command::Expand { file, dynamic: true } => {
            let find = |located: &Located, page: &Page| {
                Ok((located.place.clone(), expand::dynamic_places(located, page)))
            };
            let found = describe(&mut locator, &file, find);
            print(found.map(|(place, places)| expand::listed(&locator.shown(&place, places))))
        }
    };
    match outcome {
        // A reader such as `head` may leave early.
        (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            ExitCode::FAILURE
        }
        (true, _) => ExitCode::SUCCESS,
        (false, _) => ExitCode::FAILURE,
    }
}

/// What `write` makes of a template and the data that it reads.
fn describe<T>(
    locator: &mut Locator,
    file: &Path,
    write: impl FnOnce(&Located, &Page) -> Result<T, Mistakes>,
) -> Result<T, Mistakes> {
    let located = locator.file(file).map_err(|error| vec![*error])?;
    let text = tools::usage(&located.place, &located.name).and_then(|data| write(&located, &data));
    text.map_err(|errors| locator.shown(&located.place, errors))
}

fn print(result: Result<String, Mistakes>) -> (bool, io::Result<()>) {
    match result {
        Ok(text) => (true, io::stdout().write_all(text.as_bytes())),
        Err(errors) => (false, report::mistakes(&errors)),
    }
}

/// The name of the struct for a template.
fn struct_name(located: &Located) -> String {
    names::pascal_case(names::stem(&located.name))
}

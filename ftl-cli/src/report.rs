//! Prints mistakes, for people or for programs.

use anstyle::{AnsiColor, Style};
use ftl_compiler::Diagnostic;
use serde_json::{Value, json};
use std::io::{self, Write};

const ERROR: Style = AnsiColor::Red.on_default().bold();
const NOTE: Style = AnsiColor::Cyan.on_default().bold();
const BOLD: Style = Style::new().bold();

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// With source lines, on standard error
    Text,
    /// One array, on standard output
    Json,
}

/// Reports a check of `count` templates.
pub fn checked(count: usize, errors: &[Diagnostic], format: Format) -> io::Result<()> {
    if let Format::Json = format {
        return writeln!(io::stdout(), "{:#}", errors.iter().map(to_json).collect::<Value>());
    }
    mistakes(errors)?;
    let counted = |count: usize, what: &str| match count {
        0 => format!("no {what}s"),
        1 => format!("1 {what}"),
        _ => format!("{count} {what}s"),
    };
    writeln!(io::stderr(), "checked {}: {}", counted(count, "template"), counted(errors.len(), "mistake"))
}

/// Prints mistakes as the build does, in colour if standard error is a terminal.
pub fn mistakes(errors: &[impl ToString]) -> io::Result<()> {
    let mut out = anstream::stderr().lock();
    for error in errors {
        let text = error.to_string();
        let mut lines = text.lines();
        let mut block =
            format!("{ERROR}error{ERROR:#}: {BOLD}{}{BOLD:#}\n", lines.next().unwrap_or_default());
        for line in lines {
            block += &match (line.strip_prefix("help:"), line.trim_start().starts_with('|')) {
                (Some(help), _) => format!("{NOTE}help{NOTE:#}:{help}\n"),
                (_, true) => line.replacen('^', &format!("{ERROR}^"), 1) + &format!("{ERROR:#}\n"),
                _ => format!("{line}\n"),
            };
        }
        writeln!(out, "{block}")?;
    }
    Ok(())
}

fn to_json(error: &Diagnostic) -> Value {
    let known = |number: u32| (error.line > 0).then_some(number);
    json!({
        "file": error.file,
        "line": known(error.line),
        "column": known(error.column),
        "message": error.message,
        "help": error.help,
        "reached_from": error.callers,
        "rendered": error.to_string(),
    })
}

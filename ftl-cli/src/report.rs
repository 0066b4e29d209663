//! Prints mistakes, for people or for programs.

use crate::check::Checked;
use anstyle::{AnsiColor, Style};
use ftl_compiler::Diagnostic;
use serde_json::{Value, json};
use std::io::{self, Write};

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const NOTE: Style = AnsiColor::Cyan.on_default().bold();
const BOLD: Style = Style::new().bold();

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// With source lines, on standard error
    Text,
    /// One array, on standard output
    Json,
}

/// Reports a check.
pub fn checked(Checked { count, errors, warnings }: &Checked, format: Format) -> io::Result<()> {
    if let Format::Json = format {
        let all = errors
            .iter()
            .map(|it| to_json(it, "error"))
            .chain(warnings.iter().map(|it| to_json(it, "warning")));
        return writeln!(io::stdout(), "{:#}", all.collect::<Value>());
    }
    print(warnings, "warning", WARNING)?;
    mistakes(errors)?;
    let counted = |count: usize, what: &str| match count {
        0 => format!("no {what}s"),
        1 => format!("1 {what}"),
        _ => format!("{count} {what}s"),
    };
    let (templates, errors) = (counted(*count, "template"), counted(errors.len(), "mistake"));
    let warnings =
        if warnings.is_empty() { String::new() } else { format!(", {}", counted(warnings.len(), "warning")) };
    writeln!(io::stderr(), "checked {templates}: {errors}{warnings}")
}

/// Prints mistakes as the build does, in colour if standard error is a terminal.
pub fn mistakes(errors: &[impl ToString]) -> io::Result<()> {
    print(errors, "error", ERROR)
}

fn print(errors: &[impl ToString], severity: &str, style: Style) -> io::Result<()> {
    let mut out = anstream::stderr().lock();
    for error in errors {
        let text = error.to_string();
        let mut lines = text.lines();
        let mut block =
            format!("{style}{severity}{style:#}: {BOLD}{}{BOLD:#}\n", lines.next().unwrap_or_default());
        for line in lines {
            block += &match (line.strip_prefix("help:"), line.trim_start().starts_with('|')) {
                (Some(help), _) => format!("{NOTE}help{NOTE:#}:{help}\n"),
                (_, true) => line.replacen('^', &format!("{style}^"), 1) + &format!("{style:#}\n"),
                _ => format!("{line}\n"),
            };
        }
        writeln!(out, "{block}")?;
    }
    Ok(())
}

fn to_json(error: &Diagnostic, severity: &str) -> Value {
    let known = |number: u32| (error.line > 0).then_some(number);
    json!({
        "severity": severity,
        "lint": error.lint,
        "file": error.file,
        "line": known(error.line),
        "column": known(error.column),
        "message": error.message,
        "help": error.help,
        "reached_from": error.callers,
        "rendered": error.to_string(),
    })
}

//! The text of one file, and the places in it.

use crate::{Diagnostic, Problem};
use ftl_syntax::ast::Span;
use ftl_syntax::source::{Lines, Location, caret_width, is_plain};

/// A file's path and text.
#[derive(Debug)]
pub struct Text {
    /// From the template root.
    pub path: String,
    /// Decoded.
    pub text: String,
    lines: Lines,
}

impl Text {
    /// Finds the lines of a text.
    pub fn new(path: &str, text: String) -> Self {
        Self { path: path.to_owned(), lines: Lines::new(&text), text }
    }

    /// Where a span starts, and how wide its caret is.
    pub fn locate(&self, span: Span) -> (Location, usize) {
        (self.lines.locate(&self.text, span.start), caret_width(&self.text, span))
    }

    /// `path:line:column`
    pub fn position(&self, span: Span) -> String {
        let (line, column) = self.lines.position(&self.text, span.start);
        format!("{}:{line}:{column}", self.path)
    }

    /// The line on which a span starts, from 1.
    pub fn line(&self, span: Span) -> u32 {
        self.lines.number(span.start)
    }

    /// The source of an expression, on one line and cut short, to name it in a message.
    pub fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 60;
        let text = self.text.get(span.start as usize..span.end as usize).unwrap_or_default();
        if text.len() <= LONGEST && is_plain(text) {
            return text.to_owned();
        }
        let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
        let shown: String = letters.by_ref().take(LONGEST).collect();
        if letters.next().is_some() { shown + "…" } else { shown }
    }

    /// A problem in this file, with the positions of the calls that led there.
    pub fn diagnostic(&self, problem: Problem, callers: Vec<String>) -> Diagnostic {
        let (Location { line, column, excerpt, caret_offset }, width) = self.locate(problem.span);
        let margin = " ".repeat(line.to_string().len());
        let excerpt =
            format!("{line} | {excerpt}\n{margin} | {}{}", " ".repeat(caret_offset), "^".repeat(width));
        let Problem { message, help, .. } = problem;
        Diagnostic {
            file: self.path.clone(),
            line,
            column,
            message,
            excerpt,
            callers,
            help,
            ..Diagnostic::default()
        }
    }
}

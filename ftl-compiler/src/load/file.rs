//! One template file.

use crate::Diagnostic;
use ftl_syntax::Options;
use ftl_syntax::ast::{Span, Template};
use ftl_syntax::source::{Lines, Location, caret_width, is_plain};

/// A file's text and tree, or what is wrong with it.
pub(crate) struct File {
    /// From the template root.
    pub(crate) path: String,
    pub(crate) text: String,
    lines: Lines,
    /// `None` for a file that is printed as it is, or has problems.
    pub(crate) template: Option<Template>,
    pub(crate) problems: Vec<Problem>,
}

/// What is wrong at a place in a file.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) span: Span,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
}

impl Problem {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None }
    }

    pub(crate) fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    pub(crate) fn advice(self, help: &str) -> Self {
        self.help(help.to_owned())
    }

    /// Adds "did you mean" if one of the names is close to the wrong one.
    pub(crate) fn suggest<'n>(self, wrong: &str, names: impl IntoIterator<Item = &'n str>) -> Self {
        match ftl_syntax::suggest(wrong, names) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

impl File {
    pub(crate) fn new(path: &str, text: Result<String, String>, options: Option<&Options>) -> Self {
        let mut problems = Vec::new();
        let text = text.unwrap_or_else(|message| {
            problems.push(Problem::new(Span::default(), message));
            String::new()
        });
        let template = options.filter(|_| problems.is_empty()).and_then(|options| {
            let failed = |errors: Vec<ftl_syntax::SyntaxError>| {
                problems.extend(
                    errors.into_iter().map(|error| Problem::new(error.span, error.message).help(error.help)),
                );
            };
            ftl_syntax::parse(&text, options).map_err(failed).ok()
        });
        Self { path: path.to_owned(), lines: Lines::new(&text), text, template, problems }
    }

    /// Where a span starts, and how wide its caret is.
    pub(crate) fn locate(&self, span: Span) -> (Location, usize) {
        (self.lines.locate(&self.text, span.start), caret_width(&self.text, span))
    }

    /// `path:line:column`
    pub(crate) fn position(&self, span: Span) -> String {
        let (line, column) = self.lines.position(&self.text, span.start);
        format!("{}:{line}:{column}", self.path)
    }

    pub(crate) fn line(&self, span: Span) -> u32 {
        self.lines.number(span.start)
    }

    /// The source of an expression, on one line and cut short, to name it in a message.
    pub(crate) fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 60;
        let text = self.text.get(span.start as usize..span.end as usize).unwrap_or_default();
        if text.len() <= LONGEST && is_plain(text) {
            return text.to_owned();
        }
        let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
        let shown: String = letters.by_ref().take(LONGEST).collect();
        if letters.next().is_some() { shown + "…" } else { shown }
    }

    pub(crate) fn diagnostic(&self, problem: Problem, callers: Vec<String>) -> Diagnostic {
        let (Location { line, column, excerpt, caret_offset }, width) = self.locate(problem.span);
        let margin = " ".repeat(line.to_string().len());
        let excerpt =
            format!("{line} | {excerpt}\n{margin} | {}{}", " ".repeat(caret_offset), "^".repeat(width));
        let Problem { message, help, .. } = problem;
        Diagnostic { file: self.path.clone(), line, column, message, excerpt, callers, help }
    }
}

//! One template file.

use ftl_project::{Problem, Text};
use ftl_syntax::Options;
use ftl_syntax::ast::{Span, Template};
use std::ops::Deref;

/// A file's text and tree, or what is wrong with it.
pub(crate) struct File {
    source: Text,
    /// `None` for a file that is printed as it is, or has problems.
    pub(crate) template: Option<Template>,
    pub(crate) problems: Vec<Problem>,
}

impl File {
    pub(crate) fn new(path: &str, text: Result<String, String>, options: Option<&Options>) -> Self {
        let mut problems = Vec::new();
        let text = text.unwrap_or_else(|message| {
            problems.push(Problem::new(Span::default(), message));
            String::new()
        });
        let template = options.filter(|_| problems.is_empty()).and_then(|options| {
            let failed = |errors: Vec<_>| problems.extend(errors.into_iter().map(Problem::from));
            ftl_syntax::parse(&text, options).map_err(failed).ok()
        });
        Self { source: Text::new(path, text), template, problems }
    }
}

impl Deref for File {
    type Target = Text;

    fn deref(&self) -> &Text {
        &self.source
    }
}

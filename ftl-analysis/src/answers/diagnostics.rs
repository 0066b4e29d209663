//! What is wrong with a file, by the compiler's own checks.

use super::fixes::{self, Fix};
use crate::Location;
use crate::rust::MANIFEST;
use crate::site::Site;
use crate::workspace::{Document, Workspace, is_rust};
use ftl_compiler::Diagnostic;
use ftl_compiler::tools::{self, Depth, Place};
use ftl_syntax::ast::Span;
use ftl_syntax::source::caret_width;
use std::path::Path;
use std::sync::Arc;

/// A mistake or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// Its place in the file. For a mistake in another file, the call or include that leads there.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// How to fix it.
    pub help: Option<String>,
    /// The name of its lint, if it has one.
    pub name: Option<String>,
    /// Whether it is only a warning.
    pub is_warning: bool,
    /// The other places that it concerns, each with what it is.
    pub related: Vec<(Location, &'static str)>,
    /// The edit that its help suggests.
    pub fix: Option<Fix>,
}

/// Some editors keep a byte-order mark in the text. The compiler never sees one.
fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

/// The offset of a line and a column in characters, both from 1.
fn offset(text: &str, line: u32, column: u32) -> u32 {
    let is_break = |(at, letter): &(usize, char)| {
        *letter == '\n' || (*letter == '\r' && !text[*at..].starts_with("\r\n"))
    };
    let mut starts = [text.len() - without_mark(text).len()]
        .into_iter()
        .chain(text.char_indices().filter(is_break).map(|(at, _)| at + 1));
    let start = starts.nth(line.saturating_sub(1) as usize).unwrap_or(text.len());
    let inside = text[start..].char_indices().nth(column.saturating_sub(1) as usize);
    inside.map_or(text.len(), |(at, _)| start + at) as u32
}

/// The text that a message underlines.
pub(super) fn underlined(text: &str, diagnostic: &Diagnostic) -> Span {
    let start = offset(text, diagnostic.line, diagnostic.column);
    let carets = diagnostic.excerpt.len() - diagnostic.excerpt.trim_end_matches('^').len();
    let line = text[start as usize..].char_indices().take_while(|(_, letter)| !matches!(letter, '\n' | '\r'));
    let ends = line.map(|(at, letter)| start + (at + letter.len_utf8()) as u32).take(carets);
    let end = ends.take_while(|end| caret_width(text, Span { start, end: *end }) <= carets).last();
    Span { start, end: end.unwrap_or(start) }
}

impl Finding {
    pub(super) fn new(span: Span, diagnostic: &Diagnostic) -> Self {
        Self {
            span,
            message: diagnostic.message.clone(),
            help: diagnostic.help.clone(),
            name: diagnostic.lint.map(str::to_owned),
            is_warning: diagnostic.is_warning,
            related: Vec::new(),
            fix: None,
        }
    }
}

impl Workspace {
    /// What is wrong with a template, with an `ftl.toml`, or with the inline templates of a Rust file.
    pub fn findings(&self, path: &Path) -> Vec<Finding> {
        if is_rust(path) {
            return self.inline_findings(path);
        }
        let (documents, mut findings) = (self.documents(path), Vec::new());
        if let Some(document) = documents.first() {
            let mut mistakes =
                tools::check(&self.place_of(document), &[document.source.name.to_string()], Depth::Full);
            let manifest = self.files.text(&document.site.place.project.join(MANIFEST));
            if manifest.is_some_and(|text| text.contains("interpreter")) {
                mistakes.retain(|mistake| !mistake.message.ends_with("needs the feature `interpreter`"));
            }
            findings.extend(mistakes.iter().filter_map(|mistake| self.finding(document, mistake)));
        }
        for document in &documents {
            let warnings = self.wrong_members(
                &document.site,
                &self.place_of(document),
                &[document.source.name.clone()].into(),
            );
            let warnings = warnings.iter().filter_map(|warning| self.finding(document, warning));
            findings.extend(warnings.map(|finding| Finding { is_warning: true, ..finding }));
        }
        findings.sort_by_key(|finding| (finding.span.start, finding.is_warning));
        findings.dedup_by(|one, other| (one.span, &one.message) == (other.span, &other.message));
        findings
    }

    /// The site as the editor has it. The document stands in for a file of its name in an earlier root.
    fn place_of(&self, Document { site, source }: &Document) -> Place {
        let mut unsaved = self.files.unsaved.clone();
        if let Some(path) = site.path_of(&source.name, &self.files).filter(|path| *path != *source.path) {
            unsaved.insert(path, Arc::clone(&source.text));
        }
        unsaved
            .values_mut()
            .filter(|text| without_mark(text).len() < text.len())
            .for_each(|text| *text = without_mark(text).into());
        Place { unsaved, ..site.place.clone() }
    }

    fn file_of(&self, site: &Site, name: &str) -> Option<(Arc<Path>, Arc<str>)> {
        let path = site.path_of(name, &self.files).unwrap_or_else(|| site.place.project.join(name));
        Some((path.as_path().into(), self.files.text(&path)?))
    }

    /// `None` for a mistake in another file to which this one does not lead.
    fn finding(&self, Document { site, source }: &Document, diagnostic: &Diagnostic) -> Option<Finding> {
        let caller = |caller: &String| {
            let mut parts = caller.rsplitn(3, ':');
            let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
            let (path, text) = self.file_of(site, parts.next()?)?;
            let start = offset(&text, line, column);
            Some(Location { path, span: Span { start, end: start } })
        };
        let callers: Vec<_> = diagnostic.callers.iter().filter_map(caller).collect();
        if diagnostic.file == *source.name {
            let span = underlined(&source.text, diagnostic);
            return Some(Finding {
                related: callers.into_iter().map(|caller| (caller, "reached from here")).collect(),
                fix: diagnostic.help.as_ref().and_then(|help| fixes::suggested(&source.text, span, help)),
                ..Finding::new(span, diagnostic)
            });
        }
        let span = match callers.iter().find(|caller| caller.path == source.path) {
            Some(caller) => source.piece_at(caller.span.start).map_or(caller.span, |piece| piece.span),
            None if diagnostic.file == ftl_project::FILE_NAME => Span::default(),
            None => return None,
        };
        let Diagnostic { file, line, message, .. } = diagnostic;
        let origin = self
            .file_of(site, file)
            .map(|(path, text)| Location { path, span: underlined(&text, diagnostic) });
        Some(Finding {
            message: format!("{file}:{line}: {message}"),
            related: origin.map(|origin| (origin, "the mistake is here")).into_iter().collect(),
            ..Finding::new(span, diagnostic)
        })
    }
}

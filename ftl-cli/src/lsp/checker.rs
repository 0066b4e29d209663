//! The thread that keeps diagnostics current, so that a long check delays no other answer.

use super::positions::Lines;
use super::requests::parameters;
use super::session::{Document, Session, Setup};
use super::transport::{self, Refusal};
use ftl_analysis::Finding;
use lsp_server::Request;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticRelatedInformation,
    DiagnosticSeverity, PublishDiagnosticsNotification, PublishDiagnosticsParams, TextEdit, Uri,
    WorkspaceEdit,
};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

/// Editors tell a server only of the files that it is attached to, so it looks at the others this often.
const LOOK_INTERVAL: Duration = Duration::from_millis(500);

pub enum Job {
    /// With no document, it is closed.
    Edit(PathBuf, Option<Document>),
    /// Something may have changed on the disk.
    Look,
    /// A request for quick fixes.
    Fixes(Request),
    /// Says when all diagnostics are sent.
    Finish(Sender<()>),
}

struct Checker {
    session: Session,
    /// The documents to check. The last comes first.
    stale: Vec<PathBuf>,
    /// What was last sent for each document, unless it has been edited since.
    sent: HashMap<PathBuf, (Vec<Finding>, Vec<Diagnostic>)>,
}

pub fn run(setup: Setup, jobs: &Receiver<Job>) {
    let mut checker = Checker { session: Session::new(setup), stale: Vec::new(), sent: HashMap::new() };
    loop {
        // Edits that wait come before checks, which they would outdate.
        let job = jobs.recv_timeout(if checker.stale.is_empty() { LOOK_INTERVAL } else { Duration::ZERO });
        match job {
            Ok(Job::Edit(path, document)) => checker.edit(path, document),
            Ok(Job::Fixes(request)) => transport::respond(request.id, checker.fixes(request.params)),
            Ok(Job::Finish(done)) => {
                while checker.check_next() {}
                let _ = done.send(());
            }
            Err(RecvTimeoutError::Timeout) if checker.check_next() => {}
            Ok(Job::Look) | Err(RecvTimeoutError::Timeout) => checker.look(),
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

fn publish(uri: Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
    transport::notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams {
        uri,
        version,
        diagnostics,
    });
}

impl Checker {
    fn edit(&mut self, path: PathBuf, document: Option<Document>) {
        let is_closed = document.is_none();
        if let Some(closed) = self.session.edit(&path, document).filter(|_| is_closed) {
            publish(closed.uri, None, Vec::new());
        }
        self.session.workspace.refresh();
        self.sent.remove(&path);
        self.outdate_all();
    }

    fn look(&mut self) {
        if self.session.workspace.refresh() {
            self.outdate_all();
        }
    }

    /// The edited documents are checked first.
    fn outdate_all(&mut self) {
        self.stale = self.session.documents.keys().cloned().collect();
        self.stale.sort_by_key(|path| !self.sent.contains_key(path));
    }

    fn check_next(&mut self) -> bool {
        self.stale.pop().map(|path| self.check(&path)).is_some()
    }

    fn check(&mut self, path: &Path) {
        let findings = self.session.guarded(|session| session.workspace.findings(path)).unwrap_or_default();
        let (lines, Some(document)) = (self.session.lines(path), self.session.documents.get(path)) else {
            return;
        };
        let diagnostics: Vec<_> = findings.iter().map(|finding| self.diagnostic(finding, &lines)).collect();
        if self.sent.get(path).is_none_or(|(_, sent)| *sent != diagnostics) {
            publish(document.uri.clone(), Some(document.version), diagnostics.clone());
        }
        self.sent.insert(path.to_owned(), (findings, diagnostics));
    }

    fn diagnostic(&self, finding: &Finding, lines: &Lines) -> Diagnostic {
        let places = self.session.locations(finding.related.iter().map(|(place, _)| place.clone()));
        let related = places.into_iter().zip(&finding.related);
        let related = related.map(|(location, (_, what))| DiagnosticRelatedInformation {
            location,
            message: (*what).to_owned(),
        });
        let help = finding.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        Diagnostic {
            range: lines.range(finding.span),
            severity: Some(if finding.is_warning {
                DiagnosticSeverity::Warning
            } else {
                DiagnosticSeverity::Error
            }),
            code: finding.name.clone().map(Into::into),
            source: Some("ftl".to_owned()),
            message: format!("{}{help}", finding.message).into(),
            related_information: (!finding.related.is_empty()).then(|| related.collect()),
            ..Diagnostic::default()
        }
    }

    fn fixes(&mut self, given: Value) -> Result<Value, Refusal> {
        let CodeActionParams { text_document, range, context, .. } = parameters(given)?;
        let (path, lines) = self.session.file(&text_document);
        if let Some(at) = self.stale.iter().position(|stale| *stale == path) {
            self.stale.remove(at);
            self.check(&path);
        }
        let is_wanted = context.only.is_none_or(|kinds| kinds.contains(&CodeActionKind::QuickFix));
        let all = self
            .sent
            .get(&path)
            .filter(|_| is_wanted)
            .into_iter()
            .flat_map(|(all, sent)| all.iter().zip(sent));
        // The cursor need only be on the line.
        let near = all
            .filter(|(_, it)| it.range.start.line <= range.end.line && range.start.line <= it.range.end.line);
        let mut near: Vec<_> = near.collect();
        near.sort_by_key(|(_, it)| it.range.end < range.start || range.end < it.range.start);
        let actions = near.into_iter().filter_map(|(finding, diagnostic)| {
            let fix = finding.fix.as_ref()?;
            let edit = TextEdit { range: lines.range(fix.span), new_text: fix.text.clone() };
            let changes = Some([(text_document.uri.clone(), vec![edit])].into());
            Some(CodeAction {
                title: format!("Change to `{}`", fix.text),
                kind: Some(CodeActionKind::QuickFix),
                diagnostics: Some(vec![diagnostic.clone()]),
                is_preferred: Some(true),
                edit: Some(WorkspaceEdit { changes, ..WorkspaceEdit::default() }),
                ..CodeAction::default()
            })
        });
        Ok(json!(actions.collect::<Vec<_>>()))
    }
}

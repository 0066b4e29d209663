//! `ftl lsp`: the Language Server Protocol around `ftl_analysis::Workspace`.

mod checker;
mod handshake;
mod positions;
mod requests;
mod session;
mod tokens;
mod transport;
mod uri;

use checker::Job;
use ftl_analysis::on_large_stack;
use ftl_compiler::tools::plain;
use lsp_server::{ErrorCode, Message, Notification, Request};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    TextDocumentContentChangeEvent as Change,
};
use positions::Lines;
use requests::parameters;
use serde_json::{Value, json};
use session::{Document, Session};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};
use std::time::Duration;
use transport::{Refusal, respond};

/// How long `shutdown` waits for the diagnostics that are still to be sent.
const LAST_CHECK: Duration = Duration::from_secs(2);

struct Server {
    session: Session,
    checker: Sender<Job>,
    is_shut_down: bool,
}

/// Serves until `exit` or the end of the input. It succeeds if `shutdown` came before.
pub fn serve(root: Option<&Path>) -> ExitCode {
    let root = root.and_then(|root| std::path::absolute(root).ok()).map(|root| plain(&root));
    on_large_stack(|| {
        let (mut input, mut server) = (std::io::stdin().lock(), None::<Server>);
        while let Some(message) = transport::receive(&mut input) {
            match (message, &mut server) {
                (Message::Notification(notification), _) if notification.method == "exit" => break,
                (Message::Request(request), None) if request.method == "initialize" => {
                    server = Some(Server::start(request, root.clone()));
                }
                (Message::Request(request), None) => {
                    respond(
                        request.id,
                        Err((ErrorCode::ServerNotInitialized, "send `initialize` first".to_owned())),
                    );
                }
                (Message::Request(request), Some(server)) => server.request(request),
                // A notification has no answer, so a malformed one is dropped.
                (Message::Notification(notification), Some(server)) => {
                    drop(server.notification(notification))
                }
                (Message::Notification(_), None) | (Message::Response(_), _) => {}
            }
        }
        if server.is_some_and(|server| server.is_shut_down) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    })
}

impl Server {
    fn start(request: Request, root: Option<PathBuf>) -> Self {
        let setup = handshake::setup(&request.params, root);
        respond(request.id, Ok(json!(handshake::result(setup.encoding))));
        let (session, (checker, jobs)) = (Session::new(setup.clone()), mpsc::channel());
        let jobs = Mutex::new(jobs);
        std::thread::spawn(move || {
            on_large_stack(|| jobs.lock().map(|jobs| checker::run(setup.clone(), &jobs)).is_ok())
        });
        Self { session, checker, is_shut_down: false }
    }

    fn tell(&self, job: Job) {
        let _ = self.checker.send(job);
    }

    fn request(&mut self, request: Request) {
        let result = match request.method.as_str() {
            _ if self.is_shut_down => Err((ErrorCode::InvalidRequest, "the server is shut down".to_owned())),
            "initialize" => Err((ErrorCode::InvalidRequest, "the server is initialized already".to_owned())),
            "textDocument/codeAction" => return self.tell(Job::Fixes(request)),
            "shutdown" => {
                let (done, finished) = mpsc::channel();
                self.tell(Job::Finish(done));
                let _ = finished.recv_timeout(LAST_CHECK);
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            method => {
                self.session.workspace.refresh();
                let answer = self.session.guarded(|session| session.answer(method, request.params));
                answer.unwrap_or_else(|| {
                    Err((ErrorCode::InternalError, "a bug in ftl; see its log".to_owned()))
                })
            }
        };
        respond(request.id, result);
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> Result<(), Refusal> {
        match method.as_str() {
            _ if self.is_shut_down => {}
            "textDocument/didOpen" => {
                let item = parameters::<DidOpenTextDocumentParams>(params)?.text_document;
                let document = Document { uri: item.uri, version: item.version, text: item.text.into() };
                self.edit(uri::to_path(&document.uri.0), Some(document));
            }
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document, content_changes } = parameters(params)?;
                let (uri, version) = (text_document.text_document_identifier.uri, text_document.version);
                let (path, encoding) = (uri::to_path(&uri.0), self.session.setup.encoding);
                let before = self.session.workspace.text(&path).unwrap_or_default();
                let text = content_changes.into_iter().fold(before, |text, change| match change {
                    Change::TextDocumentContentChangePartial(part) => {
                        Lines::new(text, encoding).replaced(part.range, &part.text)
                    }
                    Change::TextDocumentContentChangeWholeDocument(whole) => whole.text.into(),
                });
                self.edit(path, Some(Document { uri, version, text }));
            }
            "textDocument/didClose" => {
                self.edit(
                    uri::to_path(&parameters::<DidCloseTextDocumentParams>(params)?.text_document.uri.0),
                    None,
                );
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.tell(Job::Look),
            _ => {}
        }
        Ok(())
    }

    fn edit(&mut self, path: PathBuf, document: Option<Document>) {
        self.session.edit(&path, document.clone());
        self.tell(Job::Edit(path, document));
    }
}

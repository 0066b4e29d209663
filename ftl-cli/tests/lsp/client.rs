//! An editor for the tests.

use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{fs, thread};
use tempfile::TempDir;

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub folder: PathBuf,
    pub server: Child,
    messages: Receiver<Value>,
    /// By URI, the parameters of the last `publishDiagnostics`.
    pub published: HashMap<String, Value>,
    texts: HashMap<String, String>,
    /// The id of the last request, or the last version of a document.
    count: i32,
    temporary: Option<TempDir>,
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut lines = output.lines().map_while(Result::ok);
    let length = lines.next()?.strip_prefix("Content-Length: ").expect("a header").parse().unwrap();
    lines.next()?;
    Some(serde_json::from_reader(output.take(length)).unwrap())
}

/// In UTF-16 units.
fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({"line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count()})
}

fn offset(text: &str, position: &Value) -> usize {
    let mut places = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    places.find(|at| self::position(text, *at) == *position).expect("a position in the text")
}

impl Client {
    /// A server that has had no message yet.
    pub fn silent(folder: &Path) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ftl"));
        command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });
        let (published, texts) = Default::default();
        Self { folder: folder.to_owned(), server, messages, published, texts, count: 0, temporary: None }
    }

    /// The same in a new folder with these files.
    pub fn silent_with(files: &[(&str, &str)]) -> Self {
        let temporary = tempfile::Builder::new().prefix("mes modèles #1 ").tempdir().unwrap();
        let mut client = Self::silent(temporary.path());
        client.temporary = Some(temporary);
        // Keeps the search for a crate from leaving the folder.
        client.write(".git/HEAD", "");
        files.iter().for_each(|(path, text)| client.write(path, text));
        client
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let mut client = Self::silent_with(files);
        client.initialize(&json!({}));
        client
    }

    /// Gives the server's capabilities.
    pub fn initialize(&mut self, capabilities: &Value) -> Value {
        let result = self.ask("initialize", json!({"rootUri": self.uri(""), "capabilities": capabilities}));
        self.notify("initialized", json!({}));
        result["capabilities"].clone()
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn uri(&self, path: &str) -> String {
        let path = self.folder.join(path).to_str().unwrap().replace('\\', "/");
        let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        format!("file:///{}", path.trim_start_matches('/').bytes().map(escaped).collect::<String>())
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_ref().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    pub fn receive(&mut self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE).expect("a message from the server");
        if let Some(uri) = message["params"]["uri"].as_str() {
            self.published.insert(uri.to_owned(), message["params"].clone());
        }
        message
    }

    /// Gives the whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.count += 1;
        let id = self.count;
        self.send(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string());
        std::iter::repeat_with(|| self.receive()).find(|message| message["id"] == id).unwrap()
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let response = self.request(method, params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// Opens or replaces a document, and gives the parameters that name it and its cursor.
    pub fn type_in(&mut self, path: &str, marked: &str) -> Value {
        let (uri, text) = (self.uri(path), marked.replace('‸', ""));
        self.count += 1;
        let document = json!({"uri": uri, "version": self.count, "languageId": "ftl", "text": text});
        match self.texts.insert(uri.clone(), text.clone()) {
            None => self.notify("textDocument/didOpen", json!({"textDocument": document})),
            Some(_) => self.notify(
                "textDocument/didChange",
                json!({"textDocument": document, "contentChanges": [{"text": text}]}),
            ),
        }
        let position = position(marked, marked.find('‸').unwrap_or(0));
        json!({"textDocument": {"uri": uri}, "position": position, "context": {"includeDeclaration": true, "triggerKind": 1}})
    }

    pub fn close(&mut self, path: &str) {
        self.texts.remove(&self.uri(path));
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(path)}}));
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, path: &str, marked: &str) -> Value {
        let cursor = self.type_in(path, marked);
        self.ask(&format!("textDocument/{method}"), cursor)
    }

    /// The labels, in order and with spaces between them.
    pub fn complete(&mut self, path: &str, marked: &str) -> String {
        let items = self.ask_at("completion", path, marked);
        items
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item["label"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The text without its fences.
    pub fn hover(&mut self, path: &str, marked: &str) -> String {
        let hover = self.ask_at("hover", path, marked);
        let lines = hover["contents"]["value"].as_str().unwrap_or_default().lines();
        lines.filter(|line| !line.starts_with("```") && !line.is_empty()).collect::<Vec<_>>().join("\n")
    }

    /// The `path:line:text` of each location in the answer.
    pub fn places(&mut self, method: &str, path: &str, marked: &str) -> Vec<String> {
        let locations = self.ask_at(method, path, marked);
        let show = |location: &Value| {
            let path = location["uri"].as_str().unwrap().strip_prefix(&self.uri("")).unwrap();
            let line = location["range"]["start"]["line"].as_u64().unwrap() + 1;
            format!("{path}:{line}:{}", self.text_in(path, &location["range"]))
        };
        locations.as_array().unwrap().iter().map(show).collect()
    }

    fn text(&self, path: &str) -> String {
        self.texts
            .get(&self.uri(path))
            .cloned()
            .unwrap_or_else(|| fs::read_to_string(self.folder.join(path)).unwrap())
    }

    pub fn text_in(&self, path: &str, range: &Value) -> String {
        let text = self.text(path);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].to_owned()
    }

    pub fn applied(&self, path: &str, edit: &Value) -> String {
        let mut text = self.text(path);
        let range = offset(&text, &edit["range"]["start"])..offset(&text, &edit["range"]["end"]);
        text.replace_range(range, edit["newText"].as_str().unwrap());
        text
    }

    /// The server has sent a document's diagnostics by the time that it answers this.
    pub fn fixes(&mut self, path: &str) -> Value {
        let range = json!({"start": {"line": 0, "character": 0}, "end": {"line": 9999, "character": 0}});
        let params =
            json!({"textDocument": {"uri": self.uri(path)}, "range": range, "context": {"diagnostics": []}});
        self.ask("textDocument/codeAction", params)
    }

    fn last_diagnostics(&self, path: &str) -> Vec<String> {
        let show = |diagnostic: &Value| {
            let severity = if diagnostic["severity"] == 1 { "error" } else { "warning" };
            let message = diagnostic["message"].as_str().unwrap().replace('\n', "; ");
            format!("{severity} at {}: {message}", self.text_in(path, &diagnostic["range"]))
        };
        self.published[&self.uri(path)]["diagnostics"].as_array().unwrap().iter().map(show).collect()
    }

    /// The `severity at text: message` of each diagnostic of an open document.
    pub fn diagnostics(&mut self, path: &str) -> Vec<String> {
        self.fixes(path);
        self.last_diagnostics(path)
    }

    pub fn check(&mut self, path: &str, text: &str) -> Vec<String> {
        self.type_in(path, text);
        self.diagnostics(path)
    }

    /// Sends nothing, and waits until a document has this many diagnostics.
    pub fn await_diagnostics(&mut self, path: &str, count: usize) -> Vec<String> {
        while self.last_diagnostics(path).len() != count {
            self.receive();
        }
        self.last_diagnostics(path)
    }
}

/// The server survives a panic, so only its log tells of one.
impl Drop for Client {
    fn drop(&mut self) {
        let (_, mut log) = (self.server.kill(), String::new());
        self.server.stderr.take().unwrap().read_to_string(&mut log).unwrap();
        self.server.wait().unwrap();
        assert!(log.is_empty() || thread::panicking(), "{log}");
    }
}

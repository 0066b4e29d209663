//! What the editor and the server tell each other first.

use super::positions::Encoding;
use super::session::Setup;
use super::{tokens, uri};
use lsp_types::{
    CompletionOptions, InitializeResult, PositionEncodingKind, SemanticTokensOptions, ServerCapabilities,
    ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::Value;
use std::path::PathBuf;

/// Reads only what it needs, so that a capability in an odd form cannot fail the start.
pub fn setup(parameters: &Value, root: Option<PathBuf>) -> Setup {
    let list = |pointer| parameters.pointer(pointer).and_then(Value::as_array).into_iter().flatten();
    let uris = list("/workspaceFolders").map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
    let offers = |name: &str| list("/capabilities/general/positionEncodings").any(|offered| offered == name);
    let encoding = match (offers("utf-8"), offers("utf-32")) {
        (true, _) => Encoding::Utf8,
        (_, true) => Encoding::Utf32,
        _ => Encoding::Utf16,
    };
    Setup { folders: uris.filter_map(Value::as_str).map(uri::to_path).collect(), root, encoding }
}

pub fn result(encoding: Encoding) -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..TextDocumentSyncOptions::default()
    };
    let triggers = [".", "?", "#", "@", "{", "/", "\""].map(str::to_owned);
    let tokens =
        SemanticTokensOptions { legend: tokens::legend(), full: Some(true.into()), ..Default::default() };
    let capabilities = ServerCapabilities {
        position_encoding: Some(match encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }),
        text_document_sync: Some(sync.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(triggers.into()),
            ..Default::default()
        }),
        hover_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        references_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        ..ServerCapabilities::default()
    };
    let server = ServerInfo { name: "ftl".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    InitializeResult { capabilities, server_info: Some(server) }
}

//! Each request, as a question to the workspace.

use super::positions::Lines;
use super::session::Session;
use super::transport::Refusal;
use super::{tokens, uri};
use ftl_analysis::{Completion, Heading, Role};
use lsp_server::ErrorCode;
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, DefinitionParams, DocumentSymbol,
    DocumentSymbolParams, FoldingRange, FoldingRangeKind, FoldingRangeParams, Hover, HoverParams,
    MarkupContent, MarkupKind, ReferenceParams, SemanticTokensParams, SymbolKind, TextDocumentIdentifier,
    TextDocumentPositionParams, TextEdit,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::path::PathBuf;

pub fn parameters<P: DeserializeOwned>(value: Value) -> Result<P, Refusal> {
    serde_json::from_value(value).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

impl Session {
    pub fn answer(&self, method: &str, given: Value) -> Result<Value, Refusal> {
        Ok(match method {
            "textDocument/completion" => json!(self.completion(&parameters(given)?)),
            "textDocument/hover" => json!(self.hover(&parameters(given)?)),
            "textDocument/definition" => {
                let (path, _, offset) =
                    self.cursor(&parameters::<DefinitionParams>(given)?.text_document_position_params);
                json!(self.locations(self.workspace.definitions(&path, offset)))
            }
            "textDocument/references" => {
                let ReferenceParams { context, text_document_position_params: cursor, .. } =
                    parameters(given)?;
                let (path, _, offset) = self.cursor(&cursor);
                json!(self.locations(self.workspace.references(&path, offset, context.include_declaration)))
            }
            "textDocument/documentSymbol" => {
                let (path, lines) = self.file(&parameters::<DocumentSymbolParams>(given)?.text_document);
                json!(symbols(self.workspace.outline(&path), &lines))
            }
            "textDocument/foldingRange" => json!(self.folds(&parameters(given)?)),
            "textDocument/semanticTokens/full" => {
                let (path, lines) = self.file(&parameters::<SemanticTokensParams>(given)?.text_document);
                json!(tokens::encode(&self.workspace.highlights(&path), &lines))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
        })
    }

    pub fn file(&self, document: &TextDocumentIdentifier) -> (PathBuf, Lines) {
        let path = uri::to_path(&document.uri.0);
        let lines = self.lines(&path);
        (path, lines)
    }

    fn cursor(&self, cursor: &TextDocumentPositionParams) -> (PathBuf, Lines, u32) {
        let (path, lines) = self.file(&cursor.text_document);
        let offset = lines.offset(cursor.position);
        (path, lines, offset)
    }

    fn completion(&self, parameters: &CompletionParams) -> Vec<CompletionItem> {
        let (path, lines, offset) = self.cursor(&parameters.text_document_position_params);
        let completions = self.workspace.completions(&path, offset);
        let range = lines.range(completions.typed);
        let item = |(rank, Completion { label, text, role, detail, doc })| CompletionItem {
            kind: Some(match role {
                Role::Variable | Role::LoopVariable | Role::Parameter => CompletionItemKind::Variable,
                Role::Field => CompletionItemKind::Field,
                Role::Method => CompletionItemKind::Method,
                Role::Macro | Role::Function | Role::BuiltIn => CompletionItemKind::Function,
                Role::Namespace => CompletionItemKind::Module,
                Role::Keyword => CompletionItemKind::Keyword,
                Role::File if label.ends_with('/') => CompletionItemKind::Folder,
                Role::File => CompletionItemKind::File,
            }),
            label,
            detail,
            documentation: doc.map(|doc| markdown(doc).into()),
            sort_text: Some(format!("{rank:05}")),
            text_edit: Some(TextEdit { range, new_text: text }.into()),
            ..CompletionItem::default()
        };
        completions.items.into_iter().enumerate().map(item).collect()
    }

    fn hover(&self, parameters: &HoverParams) -> Option<Hover> {
        let (path, lines, offset) = self.cursor(&parameters.text_document_position_params);
        let (span, text) = self.workspace.hover(&path, offset)?;
        Some(Hover { contents: markdown(text).into(), range: Some(lines.range(span)) })
    }

    /// The line of an end tag stays visible.
    fn folds(&self, parameters: &FoldingRangeParams) -> Vec<FoldingRange> {
        let (path, lines) = self.file(&parameters.text_document);
        let folds = self.workspace.folds(&path).into_iter().map(|fold| FoldingRange {
            start_line: lines.position(fold.span.start).line,
            end_line: lines.position(fold.span.end).line.saturating_sub(u32::from(!fold.is_comment)),
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        });
        folds.filter(|fold| fold.start_line < fold.end_line).collect()
    }
}

fn symbols(headings: Vec<Heading>, lines: &Lines) -> Vec<DocumentSymbol> {
    let symbol = |Heading { name, role, detail, span, name_span, children }| {
        let kind = match role {
            Role::Macro | Role::Function => SymbolKind::Function,
            Role::Namespace => SymbolKind::Namespace,
            Role::File => SymbolKind::File,
            _ => SymbolKind::Variable,
        };
        let children = Some(symbols(children, lines));
        DocumentSymbol::new(
            name,
            Some(detail),
            kind,
            None,
            None,
            lines.range(span),
            lines.range(name_span),
            children,
        )
    };
    headings.into_iter().map(symbol).collect()
}

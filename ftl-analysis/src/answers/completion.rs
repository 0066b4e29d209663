//! What can be typed at a cursor.
//!
//! A word is put at the cursor, so that `${user.` reads as a member and `<#` as a directive.

use super::built_ins::fitting;
use crate::template::tree::NodeKind;
use crate::template::{Source, touches};
use crate::types::{Role, Shape, Symbol, Type};
use crate::walk::{Findings, Offer};
use crate::workspace::{Document, Workspace};
use ftl_formats::names;
use ftl_syntax::ast::Span;
use ftl_syntax::lenient::{self, Form, Kind, Piece, Token};
use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

const STAND_IN: &str = "cursor";

/// What can be typed at a cursor, best first.
#[derive(Debug, Default)]
pub struct Completions {
    /// The start of a word that is typed already, which each item replaces.
    pub typed: Span,
    /// The choices. The editor narrows them to those that fit what is typed.
    pub items: Vec<Completion>,
}

/// One choice.
#[derive(Debug)]
pub struct Completion {
    /// Its name.
    pub label: String,
    /// What to insert.
    pub text: String,
    /// What it is.
    pub role: Role,
    /// Its type or signature.
    pub detail: Option<String>,
    /// Markdown.
    pub doc: Option<String>,
}

impl Completion {
    fn word(label: &str, role: Role) -> Self {
        Self { label: label.to_owned(), text: label.to_owned(), role, detail: None, doc: None }
    }

    fn of(symbol: &Symbol) -> Self {
        let escaped =
            |letter| if "-.:#".contains(letter) { format!("\\{letter}") } else { String::from(letter) };
        Self {
            label: symbol.name.to_string(),
            text: symbol.name.chars().map(escaped).collect(),
            role: symbol.role,
            detail: symbol.signature.as_deref().map(str::to_owned).or_else(|| symbol.ty.describe()),
            doc: symbol.doc.as_deref().map(str::to_owned),
        }
    }
}

/// The innermost token at an offset.
fn token_at(piece: &Piece, offset: u32) -> Option<&Token> {
    let token = piece.tokens.iter().find(|token| token.span.start <= offset && offset < token.span.end)?;
    token.parts.iter().find_map(|part| token_at(part, offset)).or(Some(token))
}

impl Workspace {
    /// What can be typed at an offset in a template, which need not parse.
    pub fn completions(&self, path: &Path, offset: u32) -> Completions {
        let documents = self.documents(path);
        let Some(document) = documents.first() else { return Completions::default() };
        let Some((before, after)) = document.source.text.split_at_checked(offset as usize) else {
            return Completions::default();
        };
        let varied = |Document { site, source }: &Document| {
            let text = [before, STAND_IN, after].concat().into();
            Rc::new(Source::new(&source.name, path, text, &site.project.options(&source.name)))
        };
        let source = varied(document);
        let Some(piece) = source.piece_at(offset) else { return Completions::default() };
        let (word, token) = (source.slice(piece.name()), token_at(piece, offset));
        let is_first = token.zip(piece.tokens.first()).is_some_and(|(token, first)| token.span == first.span);
        let (start, mut items) = match (piece.form, token.map(|token| (token.kind, token.span.start))) {
            (Form::Start, None) if touches(piece.name(), offset) => (piece.name().start, directives(&source)),
            (Form::End | Form::CallEnd, _) => (piece.name().start, open_tag(&source, piece)),
            (Form::Start, Some((Kind::String | Kind::UnclosedString, start)))
                if is_first && matches!(word, "include" | "import") =>
            {
                let folder =
                    before[start as usize + 1..].rsplit_once('/').map_or(0, |(folder, _)| folder.len() + 1);
                let typed = start + 1 + folder as u32;
                (typed, self.file_names(document, source.slice(Span { start: start + 1, end: typed })))
            }
            (Form::Start, Some((Kind::Identifier, start))) if is_first && word == "setting" => {
                (start, lenient::SETTINGS.iter().map(|name| Completion::word(name, Role::Keyword)).collect())
            }
            (_, Some((kind @ (Kind::Identifier | Kind::String | Kind::UnclosedString), start))) => {
                let mut found = Findings::default();
                documents
                    .iter()
                    .for_each(|it| found.add_template(it, &varied(it), Some(offset), &self.files));
                let mut items = offered(&found, document);
                let is_callee = piece.form == Form::Call && is_first;
                if is_callee {
                    let is_callable = |item: &Completion| matches!(item.role, Role::Macro | Role::Namespace);
                    items.sort_by_key(|item| !is_callable(item));
                }
                if kind != Kind::Identifier {
                    items.iter_mut().for_each(|item| item.text.clone_from(&item.label));
                }
                (start + u32::from(kind != Kind::Identifier), items)
            }
            _ => return Completions::default(),
        };
        let mut seen = HashSet::new();
        items.retain(|item| seen.insert((item.label.clone(), item.text.ends_with('='))));
        Completions { typed: Span { start: start.min(offset), end: offset }, items }
    }

    /// The files and folders in a folder that is written as a template's name starts.
    fn file_names(&self, Document { site, source }: &Document, folder: &str) -> Vec<Completion> {
        let resolved = names::resolve(&source.name, &format!("{folder}x")).unwrap_or_default();
        let Some(start) = resolved.strip_suffix('x') else { return Vec::new() };
        let others = site.names(&self.files).iter().filter(|name| **name != source.name);
        let entries = others.filter_map(|name| name.strip_prefix(start)?.split_inclusive('/').next());
        entries.map(|entry| Completion::word(entry, Role::File)).collect()
    }
}

/// Whether a template spells built-ins and directives in camel case. It may not mix the two ways.
fn prefers_camel_case(source: &Source) -> bool {
    let is_camel = |span| {
        let word = source.slice(span);
        word.contains(char::is_uppercase) && !word.contains(STAND_IN)
    };
    source.pieces.iter().any(|piece| {
        let is_built_in = |pair: &[Token]| {
            pair[0].kind == Kind::Question && ftl_syntax::builtins::find(source.slice(pair[1].span)).is_some()
        };
        (piece.form == Form::Start && is_camel(piece.name()))
            || piece.tokens.windows(2).any(|pair| is_built_in(pair) && is_camel(pair[1].span))
    })
}

fn directives(source: &Source) -> Vec<Completion> {
    let is_camel = prefers_camel_case(source);
    let item = |(name, _, example): (&str, _, &str)| {
        let name = if is_camel { name.to_owned() } else { name.to_ascii_lowercase() };
        Completion { detail: Some(format!("<#{name}{example}>")), ..Completion::word(&name, Role::Keyword) }
    };
    lenient::directives().map(item).collect()
}

/// The innermost tag that an end tag could close.
fn open_tag(source: &Source, end_tag: &Piece) -> Vec<Completion> {
    let around =
        source.all_nodes().filter(|node| node.tag.end <= end_tag.span.start && end_tag.span.start < node.end);
    let is_call = end_tag.form == Form::CallEnd;
    let fitting =
        around.filter(|node| matches!(node.kind, NodeKind::Call { .. }) == is_call && &*node.word != "sep");
    let word = |node: &Rc<crate::template::tree::Node>| match is_call {
        true => Completion::word(&node.word[1..], Role::Macro),
        false => {
            let start = node.tag.start + 2;
            Completion::word(source.slice(Span { start, end: start + node.word.len() as u32 }), Role::Keyword)
        }
    };
    fitting.last().map(word).into_iter().collect()
}

fn offered(found: &Findings, Document { site, source }: &Document) -> Vec<Completion> {
    let operand = |offer: &Offer| match offer {
        Offer::Members(_, ty) | Offer::BuiltIns { operand: ty, .. } => ty.is_known(),
        _ => false,
    };
    // Where one caller tells the type, those that do not would only add noise.
    let is_known = found.offers.iter().any(operand);
    let used = |owner: &Type| {
        let Shape::Data(path) = &owner.shape else { return Vec::new() };
        let names = found.paths.iter().filter_map(|other| other.strip_prefix(&**path)?.strip_prefix('.'));
        let role = if path.is_empty() { Role::Variable } else { Role::Field };
        let names = names.filter(|name| !name.contains(['.', '[', '(']));
        names.map(|name| Completion::of(&Symbol::new(name, role, Type::default()))).collect()
    };
    let (is_camel, mut items) = (prefers_camel_case(source), Vec::new());
    for offer in found.offers.iter().filter(|offer| !is_known || operand(offer)) {
        match offer {
            Offer::Variables(symbols, owner) | Offer::Members(symbols, owner) => {
                items.extend(symbols.iter().map(|symbol| Completion::of(symbol)).chain(used(owner)));
            }
            Offer::Parameters(parameters) => {
                let named = parameters.iter().map(|parameter| Completion::of(parameter));
                items.extend(named.map(|item| Completion { text: format!("{}=", item.text), ..item }));
            }
            Offer::BuiltIns { operand, is_loop_variable } => {
                items.extend(fitting(operand, *is_loop_variable, &site.crates).into_iter().map(|built_in| {
                    let name = if is_camel { built_in.camel_name().into() } else { built_in.name.into() };
                    Completion::of(&Symbol { name, ..Symbol::of_built_in(built_in) })
                }));
            }
            Offer::SpecialVariables => {
                items.extend(
                    lenient::SPECIAL_VARIABLES.iter().map(|name| Completion::word(name, Role::Keyword)),
                );
            }
        }
    }
    items
}

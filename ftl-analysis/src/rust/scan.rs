//! Finds the items of a Rust file among its tokens.
//!
//! Only what templates can see goes to syn. That is quick, and a half-written function spoils nothing.

use super::attributes::{self, is_punct};
use super::items::{Alias, Item, Items, Named};
use super::models;
use super::written::Text;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::parse::{Parse, Parser};
use syn::{Attribute, UseTree};

/// Items in blocks that nest deeper are not seen.
const MAX_BLOCK_DEPTH: usize = 32;
/// syn recurses at brackets and prefixes, so an item with more of them is not parsed.
const MAX_NESTING_TOKENS: usize = 4096;

/// `None` if the brackets or quotes of the text do not match.
pub(super) fn scan(text: &str) -> Option<Items> {
    let items = text.parse().ok().map(|tokens| block(tokens, Text(text), 0));
    // Each text would otherwise stay in memory for as long as the thread lives.
    proc_macro2::extra::invalidate_current_thread_spans();
    items
}

fn braces(token: &TokenTree) -> Option<&Group> {
    if let TokenTree::Group(group) = token {
        Some(group).filter(|it| it.delimiter() == Delimiter::Brace)
    } else {
        None
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// Whether any token at any depth passes a test.
fn contains(tokens: &[TokenTree], mut test: impl FnMut(&TokenTree) -> bool) -> bool {
    let mut pending = tokens.to_vec();
    while let Some(token) = pending.pop() {
        if test(&token) {
            return true;
        } else if let TokenTree::Group(group) = token {
            pending.extend(group.stream());
        }
    }
    false
}

fn is_too_nested(tokens: &[TokenTree]) -> bool {
    let mut count = 0;
    contains(tokens, |token| {
        let is_plain = [':', ',', '#', '=', '>'].into_iter().any(|plain| is_punct(token, plain));
        count += usize::from(matches!(token, TokenTree::Group(_) | TokenTree::Punct(_)) && !is_plain);
        count > MAX_NESTING_TOKENS
    })
}

fn parse<T: Parse>(tokens: &[TokenTree]) -> Option<T> {
    if is_too_nested(tokens) { None } else { syn::parse2(tokens.iter().cloned().collect()).ok() }
}

/// Whether this is the `[ftl::methods]` of an attribute.
fn is_methods_attribute(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket
        && group.stream().into_iter().any(|token| is_word(&token, "methods")))
}

/// The tokens of one item or statement.
struct Chunk<'t> {
    all: &'t [TokenTree],
    attributes: &'t [TokenTree],
    is_public: bool,
    /// From the keyword on.
    rest: &'t [TokenTree],
}

impl<'t> Chunk<'t> {
    fn first_of(tokens: &'t [TokenTree]) -> Self {
        let mut at = 0;
        while matches!(&tokens[at..], [hash, TokenTree::Group(_), ..] if is_punct(hash, '#')) {
            at += 2;
        }
        let attributes = &tokens[..at];
        let is_public = tokens.get(at).is_some_and(|token| is_word(token, "pub"));
        if is_public {
            at += 1 + usize::from(matches!(tokens.get(at + 1), Some(TokenTree::Group(_))));
        }
        let end = match &tokens[at..] {
            [hash, bang, TokenTree::Group(_), ..] if is_punct(hash, '#') && is_punct(bang, '!') => at + 3,
            rest => {
                let is_use = rest.first().is_some_and(|token| is_word(token, "use"));
                let ends = |token| is_punct(token, ';') || (!is_use && braces(token).is_some());
                rest.iter().position(ends).map_or(tokens.len(), |last| at + last + 1)
            }
        };
        Self { all: &tokens[..end], attributes, is_public, rest: &tokens[at..end] }
    }
}

fn block(tokens: TokenStream, text: Text<'_>, depth: usize) -> Items {
    let (tokens, mut items) = (tokens.into_iter().collect::<Vec<_>>(), Items::default());
    let mut rest = &tokens[..];
    while !rest.is_empty() && depth < MAX_BLOCK_DEPTH {
        let chunk = Chunk::first_of(rest);
        rest = &rest[chunk.all.len()..];
        items.read(&chunk, text, depth);
    }
    items
}

impl Items {
    fn read(&mut self, chunk: &Chunk<'_>, text: Text<'_>, depth: usize) {
        let word = |at: usize| match chunk.rest.get(at) {
            Some(TokenTree::Ident(ident)) => ident.unraw().to_string(),
            _ => String::new(),
        };
        let (keyword, name, body) = (word(0), word(1), chunk.rest.last().and_then(braces));
        let item = match keyword.as_str() {
            "struct" | "enum" => {
                let is_derived =
                    contains(chunk.attributes, |it| is_word(it, "Model") || is_word(it, "Template"));
                let model = is_derived.then(|| models::model(&parse(chunk.all)?, text)).flatten();
                model.map_or(Item::Opaque, |model| Item::Model(Rc::new(model)))
            }
            "trait" => Item::Model(Rc::new(models::of_trait(&name))),
            "type" => parse(chunk.all).map_or(Item::Opaque, |alias: syn::ItemType| {
                Item::Alias(Rc::new(Alias {
                    parameters: text.parameters(&alias.generics),
                    ty: text.ty(&alias.ty),
                }))
            }),
            "mod" => {
                let tokens = chunk.attributes.iter().filter(|_| !is_too_nested(chunk.attributes)).cloned();
                let attributes = Attribute::parse_outer.parse2(tokens.collect()).unwrap_or_default();
                let path = attributes::values(&attributes, "path").next();
                Item::Module { path, inline: body.map(|body| Rc::new(block(body.stream(), text, depth + 1))) }
            }
            "use" => {
                if let Some(item) = parse::<syn::ItemUse>(chunk.rest) {
                    let start = item.leading_colon.iter().map(|_| String::new()).collect();
                    self.import(&item.tree, start, chunk.is_public);
                }
                return;
            }
            "extern" if name == "crate" && word(3) == "as" => {
                let path =
                    if word(2) == "self" { vec!["crate".to_owned()] } else { vec![String::new(), word(2)] };
                return self.names.push(Named {
                    name: word(4),
                    is_public: chunk.is_public,
                    item: Item::Use(path),
                });
            }
            _ => return self.read_other(chunk, text, depth),
        };
        self.names.push(Named { name, is_public: chunk.is_public, item });
    }

    /// An `impl` block, a function, a statement or a macro.
    fn read_other(&mut self, chunk: &Chunk<'_>, text: Text<'_>, depth: usize) {
        let body = chunk.rest.last().and_then(braces);
        let path_length =
            chunk.rest.iter().take_while(|it| matches!(it, TokenTree::Ident(_)) || is_punct(it, ':'));
        let path_length = path_length.count();
        if path_length > 0 && chunk.rest.get(path_length).is_some_and(|token| is_punct(token, '!')) {
            let is_include = is_word(&chunk.rest[path_length - 1], "include");
            let is_generated = is_include && contains(chunk.rest, |token| is_word(token, "env"));
            self.includes_generated |= is_generated;
            self.hides_methods |= (is_include && !is_generated) || contains(chunk.rest, is_methods_attribute);
        } else if let Some(body) = body.filter(|_| chunk.attributes.iter().any(is_methods_attribute)) {
            let head = chunk.all[..chunk.all.len() - 1].iter().cloned();
            match parse(&head.chain([without_bodies(body)]).collect::<Vec<_>>()) {
                Some(block) => self.methods.push(Rc::new(models::methods(&block, text))),
                None => self.hides_methods = true,
            }
        } else if let Some(body) = body {
            let inner = block(body.stream(), text, depth + 1);
            let is_used = |named: &Named| matches!(named.item, Item::Model(_) | Item::Module { .. });
            self.hides_methods |= inner.hides_methods;
            if inner.names.iter().any(is_used) || !inner.blocks.is_empty() || !inner.methods.is_empty() {
                self.blocks.push(Rc::new(inner));
            }
        }
    }

    fn import(&mut self, tree: &UseTree, mut path: Vec<String>, is_public: bool) {
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.unraw().to_string());
                return self.import(&step.tree, path, is_public);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, path.clone(), is_public));
            }
            UseTree::Glob(_) => return self.globs.push((path, is_public)),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.unraw().to_string())),
        };
        if last != "self" || path.is_empty() {
            path.push(last.unraw().to_string());
        }
        let name = name.or_else(|| path.last().cloned()).unwrap_or_default();
        self.names.push(Named { name, is_public, item: Item::Use(path) });
    }
}

fn without_bodies(block: &Group) -> TokenTree {
    let emptied = |token: TokenTree| match braces(&token) {
        Some(_) => Group::new(Delimiter::Brace, TokenStream::new()).into(),
        None => token,
    };
    Group::new(Delimiter::Brace, block.stream().into_iter().map(emptied).collect()).into()
}

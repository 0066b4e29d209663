//! Reads attributes as the derives do, but takes what it does not know without complaint.

use super::written::span;
use ftl_compiler::case::Case;
use ftl_syntax::ast::Span;
use proc_macro2::{TokenStream, TokenTree};
use std::rc::Rc;
use syn::{Attribute, Expr, Lit, LitStr, Meta};

/// The attributes that cannot add a field to the item that they are on.
const INERT: &str = "allow cfg cfg_attr deny deprecated doc expect forbid ftl must_use non_exhaustive repr \
    serde skip template warn";

/// The entries of all `#[name(key, key = "text", …)]` of one name.
pub(super) struct Options(Vec<(String, Option<(String, Span)>)>);

impl Options {
    /// Those under `cfg_attr` count as if its condition held.
    pub fn of(attributes: &[Attribute], name: &str) -> Self {
        let mut options = Self(Vec::new());
        for attribute in attributes {
            match &attribute.meta {
                Meta::List(list) if last_name(attribute) == name => options.read(list.tokens.clone()),
                Meta::List(list) if list.path.is_ident("cfg_attr") => {
                    for pair in list.tokens.clone().into_iter().collect::<Vec<_>>().windows(2) {
                        if let [TokenTree::Ident(its), TokenTree::Group(group)] = pair
                            && its == name
                        {
                            options.read(group.stream());
                        }
                    }
                }
                _ => {}
            }
        }
        options
    }

    fn read(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for entry in tokens.split(|token| is_punct(token, ',')) {
            let mut sides = entry.splitn(2, |token| is_punct(token, '='));
            let key = sides.next().into_iter().flatten().rfind(|token| matches!(token, TokenTree::Ident(_)));
            let value =
                sides.next().and_then(|value| syn::parse2::<LitStr>(value.iter().cloned().collect()).ok());
            self.0.extend(key.map(|key| (key.to_string(), value.map(|value| (value.value(), span(&value))))));
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(its, _)| its == key)
    }

    /// Whether there is a key beside these.
    pub fn has_other_than(&self, keys: &[&str]) -> bool {
        self.0.iter().any(|(key, _)| !keys.contains(&key.as_str()))
    }

    pub fn literal(&self, key: &str) -> Option<(String, Span)> {
        self.0.iter().find(|(its, _)| its == key)?.1.clone()
    }

    pub fn text(&self, key: &str) -> Option<String> {
        Some(self.literal(key)?.0)
    }

    pub fn case(&self, key: &str) -> Option<Case> {
        Case::named(&self.text(key)?)
    }
}

pub(super) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub(super) fn last_name(attribute: &Attribute) -> String {
    attribute.path().segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default()
}

/// Whether an attribute macro may change the item before the derives see it.
pub(super) fn may_be_rewritten(attributes: &[Attribute]) -> bool {
    let mut before = attributes.iter().map(last_name).take_while(|name| name != "derive");
    before.any(|name| !INERT.split(' ').any(|inert| inert == name))
}

/// The values of all `#[name = "text"]`.
pub(super) fn values<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = String> + 'a {
    attributes.iter().filter_map(move |attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident(name) => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        },
        _ => None,
    })
}

/// The doc comment.
pub(super) fn doc(attributes: &[Attribute]) -> Option<Rc<str>> {
    let lines =
        values(attributes, "doc").map(|line| line.strip_prefix(' ').unwrap_or(&line).trim_end().to_owned());
    let text = lines.collect::<Vec<_>>().join("\n");
    (!text.trim().is_empty()).then(|| text.trim().into())
}

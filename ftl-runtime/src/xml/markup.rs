//! Nodes as XML text, with the prefixes of the template in place of the document's.

use super::item::{Attribute, Item, Node, attributes, written_name};
use crate::node::Prefixes;
use roxmltree::NodeType;
use std::collections::HashMap;

/// Writes one piece of markup.
pub(super) struct Writer<'a> {
    /// The element that declares the namespaces.
    top: Option<Node<'a>>,
    declarations: String,
    prefix_of: HashMap<&'a str, String>,
    text: String,
}

impl<'a> Writer<'a> {
    /// A writer for this node and what is in it.
    pub(super) fn new(item: Item<'a>, prefixes: Prefixes<'a>) -> Self {
        let top = match item {
            Item::Node(node) if node.is_root() => node.first_element_child(),
            Item::Attribute(element, _) => Some(element),
            _ => item.element(),
        };
        let mut writer =
            Self { top, declarations: String::new(), prefix_of: HashMap::new(), text: String::new() };
        writer.choose_prefixes(prefixes);
        writer
    }

    /// Gives each namespace of an element the template's prefix, or else one of `a`, `b` and so on.
    fn choose_prefixes(&mut self, prefixes: Prefixes<'a>) {
        let default = prefixes.uri("D").filter(|uri| !uri.is_empty());
        let mut spare = (1..).map(letters).filter(|prefix| prefixes.uri(prefix).is_none());
        let (mut uris, mut has_bare_element) = (Vec::new(), false);
        let nodes = self.top.iter().flat_map(Node::descendants);
        for uri in nodes.filter_map(|node| Item::Node(node).uri()) {
            has_bare_element |= uri.is_empty();
            let (uri, prefix) = match (uri, default) {
                ("", None) => continue,
                ("", Some(default)) => (default, Some("D")),
                _ => (uri, prefixes.required(uri)),
            };
            let chosen = self.prefix_of.entry(uri).or_insert_with(|| {
                uris.push(uri);
                if prefix.is_none() { spare.next().unwrap_or_default() } else { String::new() }
            });
            if let Some(prefix) = prefix {
                prefix.clone_into(chosen);
            }
        }
        match default {
            Some(default) if has_bare_element => push_attribute(&mut self.declarations, "", "xmlns", default),
            Some(default) if self.prefix_of.insert(default, String::new()).is_none() => uris.push(default),
            _ => {}
        }
        for uri in uris {
            match self.prefix_of.get(uri).map_or("", String::as_str) {
                "" => push_attribute(&mut self.declarations, "", "xmlns", uri),
                prefix => push_attribute(&mut self.declarations, "xmlns", prefix, uri),
            }
        }
    }

    /// `@@markup` of each of these.
    pub(super) fn markup(mut self, items: &[Item<'a>]) -> String {
        for item in items {
            match *item {
                Item::Node(node) => self.tree(node),
                Item::Attribute(element, attribute) => self.attribute(element, attribute),
                Item::AttributeText(_, attribute) => push_text(&mut self.text, attribute.value()),
            }
        }
        self.text
    }

    /// `@@start_tag`
    pub(super) fn start_tag(mut self, element: Node<'a>) -> String {
        self.open(element, ">");
        self.text
    }

    /// `@@end_tag`
    pub(super) fn end_tag(mut self, element: Node<'a>) -> String {
        self.close(element);
        self.text
    }

    /// `@@attributes_markup`
    pub(super) fn attributes(mut self, element: Node<'a>) -> String {
        attributes(element).into_iter().for_each(|attribute| self.attribute(element, attribute));
        self.text.trim_ascii_start().to_owned()
    }

    fn tree(&mut self, top: Node<'a>) {
        let mut unclosed: Vec<Node<'a>> = Vec::new();
        for node in top.descendants() {
            while let Some(element) = unclosed.pop_if(|element| node.parent() != Some(*element)) {
                self.close(element);
            }
            match node.node_type() {
                NodeType::Root => {}
                NodeType::Element if node.has_children() => {
                    self.open(node, ">");
                    unclosed.push(node);
                }
                NodeType::Element => self.open(node, " />"),
                NodeType::Text => push_text(&mut self.text, node.text().unwrap_or_default()),
                NodeType::Comment => self.text.extend(["<!--", node.text().unwrap_or_default(), "-->"]),
                NodeType::PI => {
                    let parts =
                        node.pi().map(|pi| ["<?", pi.target, " ", pi.value.unwrap_or_default(), "?>"]);
                    self.text.extend(parts.into_iter().flatten());
                }
            }
        }
        unclosed.into_iter().rev().for_each(|element| self.close(element));
    }

    fn open(&mut self, element: Node<'a>, end: &str) {
        self.tag("<", element);
        if self.top == Some(element) {
            self.text.push_str(&self.declarations);
        }
        attributes(element).into_iter().for_each(|attribute| self.attribute(element, attribute));
        self.text.push_str(end);
    }

    fn close(&mut self, element: Node<'a>) {
        self.tag("</", element);
        self.text.push('>');
    }

    fn tag(&mut self, start: &str, element: Node<'a>) {
        let name = element.tag_name();
        let prefix = name.namespace().and_then(|uri| self.prefix_of.get(uri));
        self.text.push_str(start);
        push_name(&mut self.text, prefix.map_or("", String::as_str), name.name());
    }

    fn attribute(&mut self, element: Node<'a>, attribute: Attribute<'a>) {
        let (prefix, name) = match attribute.namespace().and_then(|uri| self.prefix_of.get(uri)) {
            Some(prefix) => (prefix.as_str(), attribute.name()),
            None => ("", written_name(element, attribute)),
        };
        push_attribute(&mut self.text, prefix, name, attribute.value());
    }
}

/// 1 is `a`, 26 is `z`, and 27 is `aa`.
fn letters(mut number: usize) -> String {
    let mut text = String::new();
    while number > 0 {
        text.insert(0, char::from(b'a' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    text
}

fn push_name(text: &mut String, prefix: &str, name: &str) {
    text.extend([prefix, if prefix.is_empty() { "" } else { ":" }, name]);
}

fn push_attribute(text: &mut String, prefix: &str, name: &str, value: &str) {
    text.push(' ');
    push_name(text, prefix, name);
    text.extend(["=\"", &escaped(value).replace('"', "&quot;"), "\""]);
}

fn push_text(text: &mut String, content: &str) {
    text.push_str(&escaped(content).replace("]]>", "]]&gt;"));
}

fn escaped(content: &str) -> String {
    content.replace('&', "&amp;").replace('<', "&lt;")
}

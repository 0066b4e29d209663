//! The nodes of a document as the DOM has them, in which attributes are nodes too.

use crate::{Error, ErrorKind, Result, Str};
use roxmltree::NodeType;

pub(super) type Node<'a> = roxmltree::Node<'a, 'a>;
pub(super) type Attribute<'a> = roxmltree::Attribute<'a, 'a>;

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Node(Node<'a>),
    /// An attribute, with its element.
    Attribute(Node<'a>, Attribute<'a>),
    /// The text node that is an attribute's only child.
    AttributeText(Node<'a>, Attribute<'a>),
}

/// The name of an attribute with the prefix that the document gave it.
pub(super) fn written_name<'a>(element: Node<'a>, attribute: Attribute<'a>) -> &'a str {
    let written = element.document().input_text().get(attribute.range_qname());
    written.filter(|written| written.ends_with(attribute.name())).unwrap_or(attribute.name())
}

/// The attributes of an element, which FreeMarker lists by name and not in the document's order.
pub(super) fn attributes(element: Node<'_>) -> Vec<Attribute<'_>> {
    let mut attributes: Vec<_> = element.attributes().collect();
    attributes.sort_by_key(|attribute| written_name(element, *attribute));
    attributes
}

/// The text nodes among these, end to end.
fn joined_text<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Str<'a> {
    let mut parts = nodes.filter(Node::is_text).filter_map(|node| node.text());
    let mut text = Str::from(parts.next().unwrap_or_default());
    parts.for_each(|part| text.push_str(part));
    text
}

impl<'a> Item<'a> {
    pub(super) fn node(self) -> Option<Node<'a>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    pub(super) fn element(self) -> Option<Node<'a>> {
        self.node().filter(Node::is_element)
    }

    pub(super) fn kind(self) -> &'static str {
        match self {
            Self::Attribute(..) => "attribute",
            Self::AttributeText(..) => "text",
            Self::Node(node) => match node.node_type() {
                NodeType::Root => "document",
                NodeType::Element => "element",
                NodeType::PI => "pi",
                NodeType::Comment => "comment",
                NodeType::Text => "text",
            },
        }
    }

    pub(super) fn name(self) -> Str<'a> {
        match self {
            Self::Attribute(_, attribute) => attribute.name().into(),
            Self::AttributeText(..) => "@text".into(),
            Self::Node(node) => match node.node_type() {
                NodeType::Root => "@document".into(),
                NodeType::Element => node.tag_name().name().into(),
                NodeType::PI => ["@pi$", node.pi().map_or("", |pi| pi.target)].concat().into(),
                NodeType::Comment => "@comment".into(),
                NodeType::Text => "@text".into(),
            },
        }
    }

    /// The namespace. It is empty for an element that has none.
    pub(super) fn uri(self) -> Option<&'a str> {
        match self {
            Self::Attribute(_, attribute) => attribute.namespace(),
            _ => self.element().map(|element| element.tag_name().namespace().unwrap_or_default()),
        }
    }

    pub(super) fn parent(self) -> Option<Self> {
        match self {
            Self::Node(node) => node.parent().map(Self::Node),
            Self::Attribute(element, _) => Some(Self::Node(element)),
            Self::AttributeText(element, attribute) => Some(Self::Attribute(element, attribute)),
        }
    }

    pub(super) fn children(self) -> Vec<Self> {
        match self {
            Self::Node(node) => node.children().map(Self::Node).collect(),
            Self::Attribute(element, attribute) => vec![Self::AttributeText(element, attribute)],
            Self::AttributeText(..) => Vec::new(),
        }
    }

    /// `@@text`: all the text in it, at any depth.
    pub(super) fn text(self) -> Str<'a> {
        match self {
            Self::Node(node) => joined_text(node.descendants()),
            Self::Attribute(..) => Str::EMPTY,
            Self::AttributeText(_, attribute) => attribute.value().into(),
        }
    }

    /// The string that it also is.
    pub(super) fn string(self) -> Result<Str<'a>> {
        let node = match self {
            Self::Node(node) => node,
            Self::Attribute(_, attribute) | Self::AttributeText(_, attribute) => {
                return Ok(attribute.value().into());
            }
        };
        if let Some(child) = node.first_element_child() {
            let (name, child) = (self.name(), child.tag_name().name());
            let message =
                format!("the element `{name}` is no string, as it holds `{child}`; `@@text` gives its text");
            return Err(Error::new(ErrorKind::Type, message));
        }
        Ok(match node.pi() {
            Some(instruction) => instruction.value.unwrap_or_default().into(),
            None if node.is_element() => joined_text(node.children()),
            None => node.text().unwrap_or_default().into(),
        })
    }
}

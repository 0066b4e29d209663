//! The keys of nodes: `name`, `@name`, `*`, `**` and those that start with `@@`.

use super::item::{Item, Node, attributes, written_name};
use super::markup::Writer;
use super::values::{found, list};
use crate::node::Prefixes;
use crate::value::Value;
use crate::{Error, Result, Settings, Str};

/// A key that selects nodes.
#[derive(Clone, Copy)]
enum Step<'k> {
    Children,
    Descendants,
    Attributes,
    Child(&'k str),
    Attribute(&'k str),
}

impl<'k> Step<'k> {
    fn parse(key: &'k str) -> Result<Self> {
        match (key, key.strip_prefix('@')) {
            ("*", _) => Ok(Self::Children),
            ("**", _) => Ok(Self::Descendants),
            ("@@" | "@*", _) => Ok(Self::Attributes),
            (_, Some(name)) if is_name(name) => Ok(Self::Attribute(name)),
            _ if is_name(key) => Ok(Self::Child(key)),
            _ => Err(Error::invalid(format!(
                "XPath is not supported, and {key:?} is not a name, `@name`, `*`, `**` or an `@@` key"
            ))),
        }
    }

    fn select<'a>(self, node: Node<'a>, prefixes: Prefixes<'a>, items: &mut Vec<Item<'a>>) {
        let children = node.children().filter(Node::is_element).map(Item::Node);
        let of_node = |attribute| Item::Attribute(node, attribute);
        match self {
            Self::Children => items.extend(children),
            Self::Descendants => {
                items.extend(node.descendants().skip(1).filter(Node::is_element).map(Item::Node))
            }
            Self::Attributes => items.extend(attributes(node).into_iter().map(of_node)),
            Self::Child(name) => {
                items.extend(children.filter(|child| prefixes.matches(name, &child.name(), child.uri())));
            }
            Self::Attribute(name) => {
                let as_written = node.attributes().find(|attribute| written_name(node, *attribute) == name);
                let by_prefix = || {
                    let (prefix, local) = name.split_once(':')?;
                    node.attribute_node((prefixes.uri(prefix)?, local))
                };
                items.extend(as_written.or_else(by_prefix).map(of_node));
            }
        }
    }
}

fn is_name(key: &str) -> bool {
    let is_allowed = |letter: char| !letter.is_ascii() || letter.is_alphanumeric() || "_-.:".contains(letter);
    key.starts_with(|first: char| !first.is_ascii_digit() && !"-.".contains(first))
        && key.chars().all(is_allowed)
        && !key.contains("::")
}

/// The rest of a key such as `@@text`.
fn special(key: &str) -> Option<&str> {
    key.strip_prefix("@@").filter(|rest| !rest.is_empty())
}

/// The keys that give the text of a list, as well as of one node.
fn content<'a>(item: Item<'a>, key: &str, prefixes: Prefixes<'a>) -> Option<Str<'a>> {
    match key {
        "text" => Some(item.text()),
        "markup" => Some(Writer::new(item, prefixes).markup(&[item]).into()),
        "nested_markup" => Some(Writer::new(item, prefixes).markup(&item.children()).into()),
        _ => None,
    }
}

/// `node[key]`
pub(super) fn of_one<'a>(item: Item<'a>, key: &str, prefixes: Prefixes<'a>) -> Result<Option<Value<'a>>> {
    let unfit = || Error::invalid(format!("an XML node of the type `{}` has no key {key:?}", item.kind()));
    let Some(special) = special(key) else {
        let step = Step::parse(key)?;
        let is_for_elements = matches!(step, Step::Attributes | Step::Attribute(_));
        let node = item.node().filter(|node| node.is_element() || (node.is_root() && !is_for_elements));
        let (node, mut items) = (node.ok_or_else(unfit)?, Vec::new());
        step.select(node, prefixes, &mut items);
        let is_single = matches!(step, Step::Child(_) | Step::Attribute(_));
        let is_root_element = node.is_root() && matches!(step, Step::Children);
        return Ok(Some(if is_single || is_root_element { found(items) } else { list(items) }));
    };
    let writer = || Writer::new(item, prefixes);
    let text = match (special, item.element()) {
        ("local_name", _) => Some(item.name()),
        ("namespace", _) => item.uri().filter(|uri| !uri.is_empty()).map(Str::from),
        ("qname", _) => qualified_name(item, prefixes),
        ("start_tag", Some(element)) => Some(writer().start_tag(element).into()),
        ("end_tag", Some(element)) => Some(writer().end_tag(element).into()),
        ("attributes_markup", Some(element)) => Some(writer().attributes(element).into()),
        ("previous_sibling_element", Some(element)) => return Ok(Some(neighbour(element.prev_siblings()))),
        ("next_sibling_element", Some(element)) => return Ok(Some(neighbour(element.next_siblings()))),
        _ => Some(content(item, special, prefixes).ok_or_else(unfit)?),
    };
    Ok(text.map(Value::String))
}

/// `nodes[key]`, for none or several.
pub(super) fn of_many<'a>(items: &[Item<'a>], key: &str, prefixes: Prefixes<'a>) -> Result<Value<'a>> {
    // The nodes may lie in one another, so a result can be far larger than the document. A member
    // is read without the render's settings, which leaves the default limit.
    let limits = Settings::new();
    match special(key) {
        Some(special @ ("text" | "markup" | "nested_markup")) => {
            let mut text = Str::EMPTY;
            let mut parts = items.iter().filter_map(|item| content(*item, special, prefixes));
            parts.try_for_each(|part| text.append(&limits, &part))?;
            Ok(Value::String(text))
        }
        Some(_) => {
            Err(Error::invalid(format!("the key {key:?} needs one XML node, but there are {}", items.len())))
        }
        None => {
            let (step, mut selected) = (Step::parse(key)?, Vec::new());
            for element in items.iter().filter_map(|item| item.element()) {
                step.select(element, prefixes, &mut selected);
                limits.check_size(size_of_val(&*selected))?;
            }
            Ok(found(selected))
        }
    }
}

/// The name as the template would write it, unless it has no prefix for the namespace.
fn qualified_name<'a>(item: Item<'a>, prefixes: Prefixes<'a>) -> Option<Str<'a>> {
    let Some(uri) = item.uri().filter(|uri| !uri.is_empty()) else { return Some(item.name()) };
    Some(match prefixes.required(uri)? {
        "" if item.element().is_some() => item.name(),
        "" => format!("D:{}", item.name()).into(),
        prefix => format!("{prefix}:{}", item.name()).into(),
    })
}

/// The element after the first of these, unless text other than white space comes between them.
fn neighbour<'a>(siblings: impl Iterator<Item = Node<'a>>) -> Value<'a> {
    let has_words =
        |node: &Node<'a>| node.is_text() && node.text().is_some_and(|text| !text.trim_ascii().is_empty());
    let nearest = siblings.skip(1).find(|node| node.is_element() || has_words(node));
    found(nearest.filter(Node::is_element).map(Item::Node).into_iter().collect())
}

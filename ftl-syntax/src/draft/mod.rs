//! The tree as it is written, with the comments and trim tags that white-space stripping looks at.

mod assemble;
mod text;
mod whitespace;

pub(crate) use text::Text;

use crate::ast::{Definition, Escaping, Expr, NodeKind, Span};

/// An index into the draft's elements.
pub(crate) type Id = usize;

/// The element that holds the top level.
pub(crate) const ROOT: Id = 0;

pub(crate) struct Draft<'a> {
    elements: Vec<Element<'a>>,
}

pub(crate) struct Element<'a> {
    pub content: Content<'a>,
    pub span: Span,
    pub escaping: Escaping,
    /// The lines of its first and last characters. A line break belongs to the line that it ends.
    pub first_line: u32,
    pub last_line: u32,
    pub links: Links,
}

#[derive(Default)]
pub(crate) struct Links {
    parent: Option<Id>,
    previous: Option<Id>,
    next: Option<Id>,
    first_child: Option<Id>,
    last_child: Option<Id>,
}

pub(crate) enum Content<'a> {
    Text(Text<'a>),
    Comment,
    /// `<#t>`, `<#lt>` or `<#rt>`; with neither side, `<#nt>`.
    Trim {
        left: bool,
        right: bool,
    },
    /// A node whose bodies are still empty. Where it has several, each child is one of them.
    Node(Box<NodeKind>),
    Definition(Box<Definition>),
    /// One body of an if, list, switch or attempt, with the expressions that select it.
    Section(Vec<Expr>),
    /// One of several assignments in a tag. It only marks the lines that it is on.
    Assignment,
    /// The root, the body of an attempt, or a directive that only changes how its body is parsed.
    Group {
        stays_if_empty: bool,
    },
}

impl Element<'_> {
    fn group(stays_if_empty: bool, escaping: Escaping) -> Self {
        let (span, links) = Default::default();
        Self {
            content: Content::Group { stays_if_empty },
            span,
            escaping,
            first_line: 0,
            last_line: 0,
            links,
        }
    }
}

impl<'a> Draft<'a> {
    pub fn new(escaping: Escaping) -> Self {
        Self { elements: vec![Element::group(true, escaping)] }
    }

    /// Adds `element` as the last child of `parent`.
    pub fn append(&mut self, parent: Id, mut element: Element<'a>) -> Id {
        let id = self.elements.len();
        let previous = self[parent].links.last_child.replace(id);
        match previous {
            Some(previous) => self[previous].links.next = Some(id),
            None => self[parent].links.first_child = Some(id),
        }
        element.links = Links { parent: Some(parent), previous, ..Links::default() };
        self.elements.push(element);
        id
    }

    /// Makes an element that has no end tag reach as far as its last child.
    pub fn end_at_last_child(&mut self, id: Id) {
        if let Some(last) = self[id].links.last_child {
            self[id].last_line = self[last].last_line;
        }
    }

    /// Drops the content of `parent` so far, if it is a single text.
    pub fn remove_lone_text(&mut self, parent: Id) {
        if let [only] = self.children(parent)[..]
            && matches!(self[only].content, Content::Text(_))
        {
            self.remove(only);
        }
    }

    /// Leaves `parent` with exactly one child, by putting none or several into a group on no line.
    pub fn gather_children(&mut self, parent: Id) {
        let children = self.children(parent);
        if children.len() == 1 {
            return;
        }
        let links = &mut self[parent].links;
        let (first_child, last_child) = (links.first_child.take(), links.last_child.take());
        let group = self.append(parent, Element::group(false, self[parent].escaping));
        (self[group].links.first_child, self[group].links.last_child) = (first_child, last_child);
        for child in children {
            self[child].links.parent = Some(group);
        }
    }

    fn remove(&mut self, id: Id) {
        let Links { parent: Some(parent), previous, next, .. } = self[id].links else { return };
        match previous {
            Some(previous) => self[previous].links.next = next,
            None => self[parent].links.first_child = next,
        }
        match next {
            Some(next) => self[next].links.previous = previous,
            None => self[parent].links.last_child = previous,
        }
    }

    fn children(&self, parent: Id) -> Vec<Id> {
        std::iter::successors(self[parent].links.first_child, |child| self[*child].links.next).collect()
    }
}

impl<'a> std::ops::Index<Id> for Draft<'a> {
    type Output = Element<'a>;

    fn index(&self, id: Id) -> &Element<'a> {
        &self.elements[id]
    }
}

impl std::ops::IndexMut<Id> for Draft<'_> {
    fn index_mut(&mut self, id: Id) -> &mut Self::Output {
        &mut self.elements[id]
    }
}

//! Turns the stripped draft into the syntax tree.

use super::{Content, Draft, Id, ROOT};
use crate::ast::{Arm, Definition, Expr, Node, NodeKind};
use std::rc::Rc;

struct Assembler<'a> {
    draft: Draft<'a>,
    definitions: Vec<Rc<Definition>>,
}

impl Draft<'_> {
    /// The top level, and the definitions at any depth.
    pub fn assemble(self) -> (Vec<Node>, Vec<Rc<Definition>>) {
        let mut assembler = Assembler { draft: self, definitions: Vec::new() };
        (assembler.body(ROOT), assembler.definitions)
    }
}

impl<'a> Assembler<'a> {
    fn take(&mut self, id: Id) -> Content<'a> {
        std::mem::replace(&mut self.draft[id].content, Content::Comment)
    }

    fn body(&mut self, parent: Id) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.extend(&mut nodes, parent);
        nodes
    }

    fn extend(&mut self, nodes: &mut Vec<Node>, parent: Id) {
        for id in self.draft.children(parent) {
            let (span, escaping) = (self.draft[id].span, self.draft[id].escaping);
            let kind = match self.take(id) {
                Content::Text(text) => {
                    if let Some(Node { kind: NodeKind::Text(earlier), span: whole, .. }) = nodes.last_mut() {
                        earlier.push_str(&text.value);
                        whole.end = span.end;
                        continue;
                    }
                    NodeKind::Text(text.value.into_owned())
                }
                Content::Node(mut kind) => {
                    self.fill(&mut kind, id);
                    *kind
                }
                Content::Definition(definition) => NodeKind::Define(self.define(*definition, id)),
                _ => {
                    self.extend(nodes, id);
                    continue;
                }
            };
            nodes.push(Node { kind, span, escaping });
        }
    }

    fn define(&mut self, definition: Definition, id: Id) -> Rc<Definition> {
        let definition = Rc::new(Definition { body: self.body(id), ..definition });
        self.definitions.push(Rc::clone(&definition));
        definition
    }

    fn fill(&mut self, kind: &mut NodeKind, id: Id) {
        match kind {
            NodeKind::If { branches, otherwise } => {
                for (mut condition, body) in self.sections(id) {
                    match condition.pop() {
                        Some(condition) => branches.push((condition, body)),
                        None => *otherwise = body,
                    }
                }
            }
            NodeKind::Switch { arms, .. } => {
                arms.extend(self.sections(id).into_iter().map(|(values, body)| Arm { values, body }));
            }
            NodeKind::Attempt { body, recover } => {
                if let Some(section) = self.draft[id].links.last_child {
                    self.draft.remove(section);
                    *body = self.body(id);
                    *recover = self.body(section);
                }
            }
            NodeKind::List { body, otherwise, .. } => {
                for (part, child) in [body, otherwise].into_iter().zip(self.draft.children(id)) {
                    *part = self.body(child);
                }
            }
            NodeKind::Items { body, .. }
            | NodeKind::Sep(body)
            | NodeKind::Capture { body, .. }
            | NodeKind::Call { body, .. }
            | NodeKind::Compress(body) => *body = self.body(id),
            _ => {}
        }
    }

    /// Skips the white-space and comments before the first case of a switch.
    fn sections(&mut self, parent: Id) -> Vec<(Vec<Expr>, Vec<Node>)> {
        let mut sections = Vec::new();
        for id in self.draft.children(parent) {
            if let Content::Section(selectors) = self.take(id) {
                sections.push((selectors, self.body(id)));
            }
        }
        sections
    }
}

//! The outline of a template, and what can be folded in it.

use crate::template::Source;
use crate::template::tree::{Name, Node, NodeKind};
use crate::types::Role;
use crate::workspace::Workspace;
use ftl_syntax::ast::{Scope, Span};
use ftl_syntax::lenient::Form;
use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

/// A macro, function, import, include or variable.
#[derive(Debug)]
pub struct Heading {
    /// Its name, never blank.
    pub name: String,
    /// Which of them it is.
    pub role: Role,
    /// Its tag, on one line.
    pub detail: String,
    /// All of it.
    pub span: Span,
    /// Its name's place.
    pub name_span: Span,
    /// What its body declares.
    pub children: Vec<Heading>,
}

/// A part that can be hidden.
#[derive(Debug)]
pub struct Fold {
    /// From the start of its first tag to that of its end tag, or the whole of a comment.
    pub span: Span,
    /// Whether it is a comment.
    pub is_comment: bool,
}

impl Workspace {
    /// What a template declares, in the order of the text.
    pub fn outline(&self, path: &Path) -> Vec<Heading> {
        let mut headings = Vec::new();
        if let Some(document) = self.documents(path).first() {
            outline(&document.source, &document.source.nodes, &mut HashSet::new(), &mut headings);
        }
        headings
    }

    /// The bodies, branches and comments of a template, however few lines they have.
    pub fn folds(&self, path: &Path) -> Vec<Fold> {
        let Some(document) = self.documents(path).pop() else { return Vec::new() };
        let comments = document.source.pieces.iter().filter(|piece| piece.form == Form::Comment);
        let mut folds: Vec<_> =
            comments.map(|comment| Fold { span: comment.span, is_comment: true }).collect();
        for node in document.source.all_nodes() {
            let Some(end_tag) = node.end_tag else { continue };
            let dividers = node.body.iter().filter(|inner| matches!(inner.kind, NodeKind::Divider(_)));
            let starts: Vec<_> =
                [node].into_iter().chain(dividers).map(|it| it.tag.start).chain([end_tag.start]).collect();
            let branches = starts.windows(2).map(|pair| Span { start: pair[0], end: pair[1] });
            folds.extend(branches.map(|span| Fold { span, is_comment: false }));
        }
        folds.sort_by_key(|fold| fold.span.start);
        folds
    }
}

/// A variable is listed at its first assignment.
fn outline(
    source: &Source,
    nodes: &[Rc<Node>],
    seen: &mut HashSet<(Rc<str>, bool)>,
    headings: &mut Vec<Heading>,
) {
    const LONGEST_DETAIL: usize = 100;
    for node in nodes {
        let heading = |name: &Name, role, children| {
            let tag: String = source.slice(node.tag).chars().take(LONGEST_DETAIL).collect();
            (!name.text.trim().is_empty()).then(|| Heading {
                name: name.text.to_string(),
                role,
                detail: tag.split_whitespace().collect::<Vec<_>>().join(" "),
                span: Span { start: node.tag.start, end: node.end },
                name_span: name.span,
                children,
            })
        };
        match &node.kind {
            NodeKind::Define(definition) => {
                let mut children = Vec::new();
                outline(source, &node.body, &mut HashSet::new(), &mut children);
                // A macro inside another belongs to the file all the same.
                let (inner, children) = children
                    .into_iter()
                    .partition(|it: &Heading| matches!(it.role, Role::Macro | Role::Function));
                let role = if definition.is_function { Role::Function } else { Role::Macro };
                headings.extend(heading(&definition.name, role, children).into_iter().chain::<Vec<_>>(inner));
                continue;
            }
            NodeKind::Link { alias: Some(alias), .. } => {
                headings.extend(heading(alias, Role::Namespace, Vec::new()))
            }
            NodeKind::Link { name, .. } => {
                headings.extend(name.literal().and_then(|it| heading(it, Role::File, Vec::new())))
            }
            NodeKind::Assign { scope, targets, .. } => {
                let first = targets
                    .iter()
                    .filter(|(name, _)| seen.insert((Rc::clone(&name.text), *scope == Scope::Local)));
                headings.extend(first.filter_map(|(name, _)| heading(name, Role::Variable, Vec::new())));
            }
            _ => {}
        }
        outline(source, &node.body, seen, headings);
    }
}

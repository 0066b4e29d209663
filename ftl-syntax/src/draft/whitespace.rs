//! White-space stripping.
//!
//! A line that holds only tags loses its indentation and its line break. To print the same bytes as
//! FreeMarker, "holds only tags" is decided as it is there: by the leaves of the tree that share
//! the line, visited in the order of the text, with each body tidied as soon as it is done. So
//! start and end tags are invisible, and a `<#t>` no longer counts once its directive has ended.
//!
//! Only a text that holds the start of a line looks along its lines, which keeps the pass linear.

use super::text::{first_line_length, is_blank, is_space, reaches_line_break};
use super::{Content, Draft, Id, Links, ROOT, Text};
use crate::ast::NodeKind;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Before,
    After,
}

/// The trim tags on one side of a text that concern it.
#[derive(Default)]
struct Trims {
    /// How many cut the text's end on that side.
    cutting: usize,
    /// Whether there is an `<#nt>`.
    keeping: bool,
}

impl<'a> Draft<'a> {
    /// Applies the trim tags and, if `automatic`, strips the lines that hold only tags.
    pub fn strip_whitespace(&mut self, automatic: bool) {
        self.strip_body(ROOT, automatic);
    }

    fn strip_body(&mut self, parent: Id, automatic: bool) {
        let children = self.children(parent);
        for &child in &children {
            match &self[child].content {
                Content::Text(text) if text.has_line_start() => self.strip_text(child, automatic),
                _ => self.strip_body(child, automatic),
            }
        }
        // A template that is nothing but white-space keeps it.
        let drops_blanks = automatic && children.len() > 1;
        for child in children {
            if self.is_dispensable(child, drops_blanks) {
                self.remove(child);
            }
        }
    }

    fn strip_text(&mut self, id: Id, automatic: bool) {
        let Content::Text(Text { value, starts_line }) = &self[id].content else { return };
        if value.is_empty() {
            return;
        }
        let mut text = Text { value: value.clone(), starts_line: *starts_line };

        let after = self.trims(id, Side::After);
        if after.cutting > 0 {
            text.unindent_last_line();
        }
        let before = self.trims(id, Side::Before);
        let is_start_settled = match before.cutting {
            0 => before.keeping,
            count => self.cut_first_lines(id, &mut text, count),
        };

        let opens_template = self[ROOT].links.first_child == Some(id);
        if automatic && !opens_template && text.has_line_start() {
            let last_line = text.last_line_start();
            let strips_end = after.cutting == 0
                && !after.keeping
                && is_blank(&text.value[last_line..])
                && self.is_line_silent(id, Side::After);
            let first_line = first_line_length(&text.value).unwrap_or(0);
            let strips_start = !is_start_settled
                && is_blank(&text.value[..first_line])
                && self.is_line_silent(id, Side::Before);
            let end = if strips_end { last_line } else { text.value.len() };
            text.keep(if strips_start { first_line } else { 0 }, end);
        }
        self[id].content = Content::Text(text);
    }

    /// Applies `count` of `<#rt>`, each of which ends one more line if the first is not blank.
    /// Returns whether that settles the start of the text.
    fn cut_first_lines(&mut self, id: Id, text: &mut Text<'a>, count: usize) -> bool {
        let Some(length) = first_line_length(&text.value) else { return false };
        if is_blank(&text.value[..length]) {
            text.keep(length, text.value.len());
            text.starts_line = true;
            self[id].first_line += 1;
            return true;
        }
        let blank_tail = text.value.bytes().rev().take_while(|byte| *byte <= b' ').count();
        let drops_blank_tail = self.allows_dropping_tail(id);
        let (mut joined, mut rest) = (String::new(), &*text.value);
        let mut ended = 0;
        while ended < count
            && let Some(length) = first_line_length(rest)
        {
            joined.push_str(&rest[..length]);
            joined.truncate(joined.trim_end_matches(is_space).len());
            rest = &rest[length..];
            if drops_blank_tail && rest.len() <= blank_tail {
                rest = "";
            }
            ended += 1;
        }
        text.value = Cow::Owned(joined + rest);
        ended == count
    }

    /// Whether the line that a text ends on is trimmed on the left or prints nothing more.
    fn allows_dropping_tail(&self, id: Id) -> bool {
        self.trims(id, Side::After).cutting > 0
            || !self.line_mates(id, Side::After).any(|mate| self.prints_towards(mate, Side::After))
    }

    fn trims(&self, id: Id, side: Side) -> Trims {
        let mut trims = Trims::default();
        for mate in self.line_mates(id, side) {
            if let Content::Trim { left, right } = self[mate].content {
                trims.cutting += usize::from(if side == Side::After { left } else { right });
                trims.keeping |= !left && !right;
            }
        }
        trims
    }

    fn is_line_silent(&self, id: Id, side: Side) -> bool {
        let facing = if side == Side::After { Side::Before } else { Side::After };
        !self.line_mates(id, side).any(|mate| self.prints_towards(mate, facing))
    }

    /// Whether a leaf puts something on the line at its `end`.
    fn prints_towards(&self, id: Id, end: Side) -> bool {
        match &self[id].content {
            Content::Text(_) if self.is_dispensable(id, true) => false,
            Content::Text(text) if end == Side::Before => !reaches_line_break(text.value.chars()),
            Content::Text(text) => !reaches_line_break(text.value.chars().rev()),
            Content::Node(kind) => matches!(**kind, NodeKind::Interpolation(_)),
            _ => false,
        }
    }

    /// The leaves on one side of `id` that touch its line on that side, nearest first.
    fn line_mates(&self, id: Id, side: Side) -> impl Iterator<Item = Id> {
        std::iter::successors(self.next_leaf(id, side), move |leaf| self.next_leaf(*leaf, side)).take_while(
            move |leaf| match side {
                Side::Before => self[*leaf].last_line == self[id].first_line,
                Side::After => self[*leaf].first_line == self[id].last_line,
            },
        )
    }

    fn next_leaf(&self, mut id: Id, side: Side) -> Option<Id> {
        let sibling = |links: &Links| if side == Side::After { links.next } else { links.previous };
        let child = |links: &Links| if side == Side::After { links.first_child } else { links.last_child };
        while sibling(&self[id].links).is_none() {
            id = self[id].links.parent?;
        }
        id = sibling(&self[id].links)?;
        while let Some(child) = child(&self[id].links).filter(|_| !self.prints_elsewhere(id)) {
            id = child;
        }
        Some(id)
    }

    /// Such an element is a leaf when seen from outside.
    fn prints_elsewhere(&self, id: Id) -> bool {
        match &self[id].content {
            Content::Node(kind) => matches!(**kind, NodeKind::Capture { .. }),
            content => matches!(content, Content::Definition(_)),
        }
    }

    fn is_dispensable(&self, id: Id, automatic: bool) -> bool {
        let links = &self[id].links;
        match &self[id].content {
            Content::Text(text) => {
                let is_quiet = |sibling: Option<Id>| {
                    sibling.map_or(links.parent == Some(ROOT), |sibling| self.is_declaration(sibling))
                };
                text.value.is_empty()
                    || (automatic
                        && is_quiet(links.previous)
                        && is_quiet(links.next)
                        && is_blank(&text.value))
            }
            Content::Trim { .. } => true,
            Content::Group { stays_if_empty } => !stays_if_empty && links.first_child.is_none(),
            Content::Node(kind) => matches!(**kind, NodeKind::Compress(_)) && links.first_child.is_none(),
            _ => false,
        }
    }

    /// White-space between two such elements is dropped, however many lines it has.
    fn is_declaration(&self, id: Id) -> bool {
        match &self[id].content {
            Content::Node(kind) => {
                matches!(**kind, NodeKind::Assign { .. } | NodeKind::Setting { .. } | NodeKind::Import { .. })
            }
            content => matches!(content, Content::Definition(_) | Content::Comment),
        }
    }
}

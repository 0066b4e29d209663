//! The parts of the data, and the forms that they can take.

use super::java::{Made, Methods};
use crate::ir::Kinds;
use std::rc::Rc;

/// The root of what several templates share. Their own roots follow it.
pub(super) const SHARED: usize = 0;

/// How a part of the data is reached from the part that holds it.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Step {
    Member(Rc<str>),
    Method(Rc<str>),
    /// One of Java's methods, which a struct need not have.
    Java(Rc<str>),
    Item,
    Key,
}

/// What a part can be in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Text,
    Number,
    Boolean,
    Date,
    Sequence,
    Map,
    Markup,
    Callable,
    Record,
    TextRecord,
    Dynamic,
}

impl Form {
    pub(super) fn kinds(self) -> Kinds {
        match self {
            Self::Text => Kinds::TEXT,
            Self::Number => Kinds::NUMBER,
            Self::Boolean => Kinds::BOOLEAN,
            Self::Date => Kinds::DATE,
            Self::Sequence => Kinds::SEQUENCE,
            Self::Map | Self::Record => Kinds::HASH,
            Self::Markup => Kinds::MARKUP,
            Self::Callable => Kinds::CALLABLE,
            Self::TextRecord => Kinds::HASH | Kinds::TEXT,
            Self::Dynamic => Kinds::ANY,
        }
    }
}

/// Where the arguments at one position come from.
#[derive(Clone, Default)]
pub(super) struct Argument {
    pub(super) parts: Vec<usize>,
    /// The types of those that the templates make themselves.
    pub(super) made: Vec<Kinds>,
}

/// A part of the data.
#[derive(Default)]
pub(super) struct Part {
    pub(super) parent: Option<(usize, Step)>,
    /// In the order of their first use.
    pub(super) children: Vec<usize>,
    pub(super) is_optional: bool,
    /// What its uses suggest without demanding it. Later hints count for more.
    pub(super) hints: Vec<Kinds>,
    /// Whether a template asks what type it has.
    pub(super) is_tested: bool,
    /// Whether a member is read by its getter.
    pub(super) has_getters: bool,
    pub(super) methods: Methods,
    pub(super) made: Option<Made>,
    /// Whether it has both members and items, so that its members are items too.
    pub(super) is_map: bool,
    /// For the result of a method: how many arguments the calls have, and which.
    pub(super) counts: Vec<usize>,
    pub(super) arguments: Vec<Argument>,
}

/// The parts, each after the one that holds it.
pub(super) struct Tree(pub(super) Vec<Part>);

impl Tree {
    pub(super) fn steps(&self, part: usize) -> impl Iterator<Item = (&Step, usize)> {
        self.0[part].children.iter().filter_map(|&child| Some((&self.0[child].parent.as_ref()?.1, child)))
    }

    pub(super) fn child(&self, part: usize, step: &Step) -> Option<usize> {
        self.steps(part).find(|(its, _)| *its == step).map(|(_, child)| child)
    }

    /// The child at this step, which is added if it is new.
    pub(super) fn reach(&mut self, part: usize, step: Step) -> usize {
        self.reach_through_java(part, &step).unwrap_or_else(|| {
            let is_entry = self.0[part].is_map && matches!(step, Step::Member(_));
            self.add(part, if is_entry { Step::Item } else { step })
        })
    }

    pub(super) fn add(&mut self, part: usize, step: Step) -> usize {
        self.child(part, &step).unwrap_or_else(|| {
            let child = self.0.len();
            self.0[part].children.push(child);
            self.0.push(Part { parent: Some((part, step)), ..Part::default() });
            child
        })
    }

    /// The part, and those that hold it.
    pub(super) fn line(&self, part: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(part), |&part| Some(self.0[part].parent.as_ref()?.0))
    }

    pub(super) fn has_members(&self, part: usize) -> bool {
        self.steps(part).any(|(step, _)| matches!(step, Step::Member(_) | Step::Method(_)))
    }

    /// Whether it has methods or getters, as only a struct does.
    pub(super) fn is_called(&self, part: usize) -> bool {
        self.0[part].has_getters || self.steps(part).any(|(step, _)| matches!(step, Step::Method(_)))
    }

    /// Turns the parts that are read both by name and by computed key into maps. Tells if there were any.
    pub(super) fn merge_maps(&mut self) -> bool {
        let is_mixed = |part: &usize| {
            self.0[*part].parent.is_some()
                && !self.is_called(*part)
                && self.has_members(*part)
                && self.child(*part, &Step::Item).is_some()
        };
        let mixed: Vec<usize> = (0..self.0.len()).filter(is_mixed).collect();
        for &part in &mixed {
            let kept = self.steps(part).filter(|(step, _)| !matches!(step, Step::Member(_)));
            self.0[part].children = kept.map(|(_, child)| child).collect();
            self.0[part].is_map = true;
        }
        !mixed.is_empty()
    }

    /// The forms that the steps from a part leave open, likeliest first.
    pub(super) fn forms(&self, index: usize) -> Vec<Form> {
        use Form::{Boolean, Callable, Date, Map, Markup, Number, Record, Sequence, Text, TextRecord};
        let part = &self.0[index];
        let mut forms = match (self.child(index, &Step::Item), &part.parent) {
            (_, None) => vec![Record],
            _ if self.has_members(index) => vec![Record, TextRecord],
            (_, Some((_, Step::Key))) => vec![Text, Number, Boolean],
            _ if part.is_map => vec![Map],
            (Some(item), _) if !self.has_members(item) => vec![Map, Sequence, Text],
            (Some(_), _) => vec![Map, Sequence],
            (None, _) => vec![Text, Number, Boolean, Date, Sequence, Map, Markup, Callable],
        };
        for &likely in &part.hints {
            forms.sort_by_key(|form| !form.kinds().intersects(likely));
        }
        forms
    }
}

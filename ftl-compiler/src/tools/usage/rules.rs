//! What must hold of the parts of the data for a template to compile.

use crate::ir::Kinds;
use std::rc::Rc;

/// A condition on the forms of parts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Rule {
    /// The part has one of these types.
    Is(usize, Kinds),
    All(Rc<[Rule]>),
    Any(Rc<[Rule]>),
}

impl Rule {
    pub(super) fn fixed(holds: bool) -> Self {
        if holds { Self::All(Rc::default()) } else { Self::Any(Rc::default()) }
    }

    pub(super) fn all(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::combined(rules, true)
    }

    pub(super) fn any(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::combined(rules, false)
    }

    fn combined(rules: impl IntoIterator<Item = Self>, needs_all: bool) -> Self {
        let (decisive, mut flat) = (Self::fixed(!needs_all), Vec::new());
        for rule in rules {
            let parts = match (&rule, needs_all) {
                _ if rule == decisive => return decisive,
                (Self::All(parts), true) | (Self::Any(parts), false) => parts,
                _ => std::slice::from_ref(&rule),
            };
            for part in parts {
                flat.extend((!flat.contains(part)).then(|| part.clone()));
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if needs_all => Self::All(flat.into()),
            _ => Self::Any(flat.into()),
        }
    }

    pub(super) fn holds(&self, is: &impl Fn(usize, Kinds) -> bool) -> bool {
        match self {
            Self::Is(part, kinds) => is(*part, *kinds),
            Self::All(rules) => rules.iter().all(|rule| rule.holds(is)),
            Self::Any(rules) => rules.iter().any(|rule| rule.holds(is)),
        }
    }

    /// Each part that it asks about, and what for.
    pub(super) fn demands(&self) -> Vec<(usize, Kinds)> {
        match self {
            Self::Is(part, kinds) => vec![(*part, *kinds)],
            Self::All(rules) | Self::Any(rules) => rules.iter().flat_map(Self::demands).collect(),
        }
    }
}

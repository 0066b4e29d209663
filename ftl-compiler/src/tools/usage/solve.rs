//! Chooses a form for each part of the data.
//!
//! Each part starts with every form that its steps allow. Forms that break more rules than the others
//! are struck out, and then the likeliest of the rest is taken. What still breaks a rule is dynamic.

use super::rules::Rule;
use super::tree::{Form, Step, Tree};
use crate::ir::Kinds;

/// The form of each part, and the rules about it or about what it holds.
pub(super) struct Solution<'s> {
    tree: &'s Tree,
    /// The forms that are left, likeliest first.
    forms: Vec<Vec<Form>>,
    rules: Vec<Vec<&'s Rule>>,
}

pub(super) fn solve<'s>(tree: &'s Tree, rules: &'s [Rule]) -> Solution<'s> {
    let parts = 0..tree.0.len();
    let mut solution = Solution {
        tree,
        forms: parts.clone().map(|part| tree.forms(part)).collect(),
        rules: vec![Vec::new(); tree.0.len()],
    };
    for rule in rules {
        for part in rule.demands().into_iter().flat_map(|(part, _)| tree.line(part)) {
            let its = &mut solution.rules[part];
            its.extend((!its.last().is_some_and(|&last| std::ptr::eq(last, rule))).then_some(rule));
        }
    }
    for part in parts.clone().filter(|&part| tree.0[part].is_tested && !tree.is_called(part)) {
        solution.loosen(part);
    }
    for is_final in [false, false, true] {
        for part in parts.clone() {
            solution.narrow(part);
            solution.forms[part].truncate(if is_final { 1 } else { usize::MAX });
        }
    }
    rules.iter().for_each(|rule| solution.mend(rule));
    solution
}

impl Solution<'_> {
    /// The form of a part, which that of the part that holds it may decide.
    pub(super) fn form(&self, part: usize) -> Form {
        self.inherited(part).unwrap_or(self.forms[part][0])
    }

    fn inherited(&self, part: usize) -> Option<Form> {
        let (owner, step) = self.tree.0[part].parent.as_ref()?;
        let only = if let [form] = self.forms[*owner][..] { Some(form) } else { None };
        let form = self.inherited(*owner).or(only);
        if let Some(made) = self.tree.0[part].made {
            return Some(if form == Some(Form::Dynamic) { Form::Dynamic } else { made.form() });
        }
        match (form?, step) {
            (Form::Map, _) => None,
            (_, Step::Key) | (Form::Text, _) => Some(Form::Text),
            (Form::Dynamic, _) | (Form::Record | Form::TextRecord, Step::Item) => Some(Form::Dynamic),
            _ => None,
        }
    }

    fn holds(&self, rule: &Rule) -> bool {
        rule.holds(&|part, kinds| match self.inherited(part) {
            Some(form) => form.kinds().intersects(kinds),
            None => self.forms[part].iter().any(|form| form.kinds().intersects(kinds)),
        })
    }

    fn broken(&self, part: usize) -> usize {
        self.rules[part].iter().filter(|rule| !self.holds(rule)).count()
    }

    /// What takes a number in brackets is more likely a sequence than a map with such keys.
    fn broken_by_string_keys(&mut self, part: usize) -> usize {
        let Some(key) = self.tree.child(part, &Step::Key) else { return 0 };
        let forms = std::mem::replace(&mut self.forms[key], vec![Form::Text]);
        let broken = self.broken(part);
        self.forms[key] = forms;
        broken
    }

    fn narrow(&mut self, part: usize) {
        if self.forms[part].len() == 1 {
            return;
        }
        let forms = std::mem::take(&mut self.forms[part]);
        let score = |form| {
            self.forms[part] = vec![form];
            (form, (self.broken(part), self.broken_by_string_keys(part)))
        };
        let scored: Vec<_> = forms.into_iter().map(score).collect();
        let fewest = scored.iter().map(|(_, broken)| *broken).min();
        self.forms[part] =
            scored.into_iter().filter(|(_, broken)| Some(*broken) == fewest).map(|(form, _)| form).collect();
    }

    /// Makes a part dynamic, if there is a Rust type for that in its place.
    fn loosen(&mut self, part: usize) {
        if self.tree.0[part].parent.as_ref().is_some_and(|(_, step)| *step != Step::Key) {
            self.forms[part] = vec![Form::Dynamic];
        }
    }

    /// Makes as few parts dynamic as a broken rule needs, and rather those that hold nothing.
    fn mend(&mut self, rule: &Rule) {
        if self.holds(rule) {
            return;
        }
        let mut parts: Vec<usize> = rule.demands().into_iter().map(|(part, _)| part).collect();
        // A character of a string, or its length, can only change with the string.
        let holder = |&part: &usize| self.tree.line(part).find(|&part| self.inherited(part).is_none());
        parts = parts.iter().filter_map(holder).collect();
        parts.sort_by_key(|&part| (self.tree.0[part].children.is_empty(), part));
        parts.dedup();
        let before: Vec<_> = parts.iter().map(|&part| (part, self.forms[part].clone())).collect();
        parts.iter().for_each(|&part| self.loosen(part));
        let is_mended = self.holds(rule);
        for (part, forms) in before {
            let loose = std::mem::replace(&mut self.forms[part], forms);
            if is_mended && !self.holds(rule) {
                self.forms[part] = loose;
            }
        }
    }

    /// Why no one type fits a part.
    pub(super) fn reason(&self, part: usize) -> String {
        if self.tree.0[part].is_tested {
            return "a template asks what type it has".to_owned();
        }
        let shape = self.tree.forms(part).into_iter().map(Form::kinds).reduce(|all, kinds| all | kinds);
        let shape = if self.tree.has_members(part) { Some(Kinds::HASH) } else { shape };
        let demands = self.rules[part].iter().filter_map(|rule| match rule {
            Rule::Is(its, kinds) if *its == part => Some(*kinds),
            _ => None,
        });
        let mut needs: Vec<Kinds> = shape.into_iter().chain(demands).collect();
        // A struct can be a string too, so that is no conflict.
        needs.retain(|need| !self.tree.has_members(part) || !need.intersects(Kinds::TEXT));
        needs.sort_by_key(|need| need.each().count());
        let word = |need: Kinds| need.each().next().map(Kinds::describe).unwrap_or_default();
        for (index, &one) in needs.iter().enumerate() {
            if let Some(&other) = needs[index + 1..].iter().find(|other| !other.intersects(one)) {
                return format!("it is used as {} and as {}", word(one), word(other));
            }
        }
        match needs.first() {
            Some(&Kinds::NODE) => "it is used as a node; see `ftl::Tree`".to_owned(),
            _ => "it is combined with values of several types".to_owned(),
        }
    }
}

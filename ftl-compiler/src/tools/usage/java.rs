//! Tells strings, numbers and collections from beans, by the Java methods that are called on them.

use super::tree::{Form, Step, Tree};
use ftl_formats::java_methods::{JavaMethod, JavaResult, JavaType};

/// Whose methods a part has.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Methods {
    #[default]
    Undecided,
    Java,
    Own,
}

/// The result of a Java method, which the data does not hold.
#[derive(Clone, Copy)]
pub(super) enum Made {
    Plain(Form),
    Texts,
    /// A view of the map that is this part, or of its keys or its values.
    Entries(usize),
    Entry(usize),
    Keys(usize),
    Values(usize),
}

impl Made {
    pub(super) fn form(self) -> Form {
        match self {
            Self::Plain(form) => form,
            Self::Entry(_) => Form::TextRecord,
            Self::Texts | Self::Entries(_) | Self::Keys(_) | Self::Values(_) => Form::Sequence,
        }
    }
}

impl Tree {
    /// Whether this call is one of Java's. `equals` and `toString` are, on anything but a root.
    pub(super) fn is_java(&self, part: usize, name: &str) -> bool {
        let part = &self.0[part];
        let has_all = part.methods == Methods::Java || part.made.is_some();
        let mut methods = JavaMethod::named(name);
        part.parent.is_some() && methods.any(|method| has_all || method.receiver == JavaType::Any)
    }

    /// Where a step leads if it is a Java method, or starts from the result of one.
    pub(super) fn reach_through_java(&mut self, part: usize, step: &Step) -> Option<usize> {
        let (step, made) = match (self.0[part].made, step) {
            (Some(Made::Keys(map)), Step::Item) => return Some(self.reach(map, Step::Key)),
            (Some(Made::Values(map)), Step::Item) => return Some(self.reach(map, Step::Item)),
            (Some(Made::Entry(map)), Step::Member(name)) => {
                return Some(self.reach(map, if &**name == "key" { Step::Key } else { Step::Item }));
            }
            (Some(Made::Entries(map)), Step::Item) => (Step::Item, Made::Entry(map)),
            (Some(Made::Texts), Step::Item) => (Step::Item, Made::Plain(Form::Text)),
            (_, Step::Method(name)) => {
                // A list stands for its iterator too.
                let result = match &**name {
                    "next" if self.is_java(part, "iterator") => JavaResult::Item,
                    "hasNext" if self.is_java(part, "iterator") => JavaResult::Boolean,
                    _ => JavaMethod::named(name).next().filter(|_| self.is_java(part, name))?.result,
                };
                let made = match (result, &**name) {
                    (JavaResult::Item, _) | (_, "getOrDefault") => return Some(self.reach(part, Step::Item)),
                    (_, "values") => Made::Values(part),
                    (JavaResult::Part | JavaResult::Items | JavaResult::Dynamic, _) => return Some(part),
                    (JavaResult::Keys, _) => Made::Keys(part),
                    (JavaResult::Entries, _) => Made::Entries(part),
                    (JavaResult::Texts, _) => Made::Texts,
                    (JavaResult::Text, _) => Made::Plain(Form::Text),
                    (JavaResult::Int | JavaResult::Number, _) => Made::Plain(Form::Number),
                    (JavaResult::Boolean, _) => Made::Plain(Form::Boolean),
                };
                (Step::Java(name.clone()), made)
            }
            _ => return None,
        };
        let child = self.add(part, step);
        self.0[child].made = Some(made);
        Some(child)
    }

    /// Gives Java's methods to the parts that need no others. Tells if that changed any.
    pub(super) fn sort_methods(&mut self) -> bool {
        let mut has_changed = false;
        for part in 0..self.0.len() {
            let methods = match self.0[part].methods {
                _ if !self.is_called(part)
                    || self.0[part].parent.is_none()
                    || self.0[part].made.is_some() =>
                {
                    continue;
                }
                Methods::Undecided if self.has_one_java_type(part) => Methods::Java,
                Methods::Java => Methods::Own,
                _ => continue,
            };
            let kept = self.steps(part).filter(|(step, _)| !matches!(step, Step::Method(_) | Step::Java(_)));
            self.0[part].children = kept.map(|(_, child)| child).collect();
            self.0[part].methods = methods;
            has_changed = true;
        }
        has_changed
    }

    fn has_one_java_type(&self, part: usize) -> bool {
        use JavaType::{Boolean, Date, List, Map, Number, Text};
        let has_step = |ty, (step, child): (&Step, usize)| match step {
            Step::Method(name) => self.0[child].counts.iter().all(|&count| {
                JavaMethod::named(name).any(|method| method.receiver == ty && method.takes(count))
            }),
            // A bean with a method `size` has members too, but only a map is read by computed keys.
            Step::Member(_) => ty == Map && self.child(part, &Step::Item).is_some(),
            _ => true,
        };
        !self.0[part].has_getters
            && [Text, Number, Boolean, Date, List, Map]
                .iter()
                .any(|&ty| self.steps(part).all(|step| has_step(ty, step)))
    }
}

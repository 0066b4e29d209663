//! Reads the chosen forms out as types.

use super::data::{Data, Kind, Member, Method, Parameter, Record};
use super::solve::Solution;
use super::tree::{Argument, Form, Step, Tree};
use crate::ir::Kinds;

/// A method with more parameters than this takes the rest as a slice.
const MAX_PARAMETERS: usize = 8;

pub(super) fn record(tree: &Tree, solution: &Solution<'_>, part: usize) -> Record {
    Describer { tree, solution }.record(part)
}

struct Describer<'d> {
    tree: &'d Tree,
    solution: &'d Solution<'d>,
}

impl Describer<'_> {
    fn record(&self, part: usize) -> Record {
        let mut record =
            Record { is_text: self.solution.form(part) == Form::TextRecord, ..Record::default() };
        for (step, child) in self.tree.steps(part) {
            let member = |name: &str| Member { name: name.to_owned(), data: self.data(child) };
            match step {
                Step::Member(name) => record.members.push(member(name)),
                Step::Method(name) => {
                    record.methods.push(Method { result: member(name), parameters: self.parameters(child) })
                }
                Step::Java(_) | Step::Item | Step::Key => {}
            }
        }
        record
    }

    fn data(&self, part: usize) -> Data {
        Data { kind: self.kind(part), is_optional: self.tree.0[part].is_optional }
    }

    fn kind(&self, part: usize) -> Kind {
        let inner = |step| self.tree.child(part, &step).map_or(Kind::String, |child| self.kind(child));
        // A guard on a key of a map is about the key, not about a value that is `None`.
        let item = || Box::new(Data { kind: inner(Step::Item), is_optional: false });
        match self.solution.form(part) {
            Form::Text => Kind::String,
            Form::Number => Kind::Number,
            Form::Boolean => Kind::Boolean,
            Form::Date => Kind::Date,
            Form::Markup => Kind::Markup,
            Form::Callable => Kind::Callable,
            Form::Sequence => Kind::Sequence(item()),
            Form::Map => Kind::Map(Box::new(inner(Step::Key)), item()),
            Form::Record | Form::TextRecord => Kind::Record(self.record(part)),
            Form::Dynamic => Kind::Dynamic(self.solution.reason(part)),
        }
    }

    fn parameters(&self, method: usize) -> Vec<Parameter> {
        let part = &self.tree.0[method];
        let fewest = part.counts.iter().min().map_or(0, |&count| count.min(MAX_PARAMETERS));
        let most = part.counts.iter().max().copied().unwrap_or(0);
        let parameter =
            |index: usize| part.arguments.get(index).map_or(Parameter::Any, |it| self.parameter(it));
        (0..fewest).map(parameter).chain((most > fewest).then_some(Parameter::Rest)).collect()
    }

    fn parameter(&self, Argument { parts, made }: &Argument) -> Parameter {
        let made = made.iter().map(|&kinds| match kinds {
            Kinds::TEXT => Some(Kind::String),
            Kinds::NUMBER => Some(Kind::Number),
            Kinds::BOOLEAN => Some(Kind::Boolean),
            Kinds::DATE => Some(Kind::Date),
            _ => None,
        });
        let mut kinds = made.chain(parts.iter().map(|&part| self.can_pass(part).then(|| self.kind(part))));
        match kinds.next().flatten() {
            Some(kind) if kinds.all(|other| other.as_ref() == Some(&kind)) => Parameter::Typed(kind),
            _ => Parameter::Any,
        }
    }

    /// Whether a parameter can have the type of this part.
    fn can_pass(&self, part: usize) -> bool {
        match self.solution.form(part) {
            Form::Text | Form::Number | Form::Boolean | Form::Date => true,
            _ if self.tree.0[part].made.is_some() => false,
            Form::Sequence => self.tree.child(part, &Step::Item).is_none_or(|item| self.can_pass(item)),
            Form::Record | Form::TextRecord => self.tree.0[part].parent.is_some() && !self.takes_parts(part),
            _ => false,
        }
    }

    /// Whether a method in this part is given data, which may be the part itself.
    fn takes_parts(&self, part: usize) -> bool {
        let is_plain = |&part: &usize| self.tree.0[part].children.is_empty();
        self.tree.0[part].arguments.iter().any(|argument| !argument.parts.iter().all(is_plain))
            || self.tree.0[part].children.iter().any(|&child| self.takes_parts(child))
    }
}

//! The data that a template reads.

use super::kinds::Solver;
use super::paths::{Paths, ROOT, Step};
use super::{Place, each_once};
use crate::Diagnostic;
use crate::ir::{Kinds, Ty};
use crate::tools::survey;

/// A part of the data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data {
    /// What it is used as.
    pub kind: Kind,
    /// Whether the template allows for it to be missing.
    pub is_optional: bool,
}

/// The likeliest of the types that fit all uses of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A string, or anything that is only printed.
    String,
    /// A number.
    Number,
    /// A boolean.
    Boolean,
    /// A date, a time or both.
    Date,
    /// What is called as a macro or passed as a function.
    Callable,
    /// A sequence of such items.
    Sequence(Box<Data>),
    /// A hash with such values, whose keys the template does not know.
    Map(Box<Data>),
    /// A hash with these members and methods.
    Record(Vec<Member>, Vec<Method>),
}

/// A named part of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// As the template writes it.
    pub name: String,
    /// Its value.
    pub data: Data,
}

/// A method that a template calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    /// Its name, and what it returns.
    pub result: Member,
    /// What it is given.
    pub parameters: Vec<Kind>,
}

/// The root of the data that a template and all that it reaches read.
///
/// # Errors
/// The template's mistakes, if it has any.
pub fn usage(place: &Place, name: &str) -> Result<Kind, Vec<Diagnostic>> {
    place.with_loader(|loader| {
        let survey = survey(&place.request(name), loader);
        let errors = [&loader.project.errors[..], &survey.errors[..survey.notes.top_level_errors]].concat();
        if !errors.is_empty() {
            return Err(each_once(errors));
        }
        let mut solver = Solver::solve(Paths::new(&survey.types, &survey.notes), &survey.notes);
        Ok(solver.record(ROOT, true))
    })
}

impl Solver<'_> {
    /// A method may be given its own owner, so the types of parameters come `with_parameters` off.
    fn data(&mut self, node: usize, with_parameters: bool) -> Data {
        let kind = match (self.kind(node), self.paths.nodes[node].children.first()) {
            (Kinds::SEQUENCE, Some(&(Step::Item, item))) => {
                Kind::Sequence(self.data(item, with_parameters).into())
            }
            (_, Some(&(Step::Item, item))) => Kind::Map(self.data(item, with_parameters).into()),
            (_, Some(_)) => self.record(node, with_parameters),
            (kinds, None) => plain(kinds),
        };
        Data { kind, is_optional: self.paths.nodes[node].is_optional }
    }

    fn record(&mut self, node: usize, with_parameters: bool) -> Kind {
        let (mut members, mut methods) = (Vec::new(), Vec::new());
        for (step, child) in self.paths.nodes[node].children.clone() {
            let data = self.data(child, with_parameters);
            match step {
                Step::Member(name) => members.push(Member { name: name.to_string(), data }),
                Step::Method(name) => {
                    let arguments = self.paths.nodes[child].arguments.clone().into_iter();
                    let parameters =
                        arguments.filter(|_| with_parameters).map(|ty| self.parameter(ty)).collect();
                    methods.push(Method { result: Member { name: name.to_string(), data }, parameters });
                }
                Step::Item => {}
            }
        }
        Kind::Record(members, methods)
    }

    fn parameter(&mut self, argument: Option<Ty>) -> Kind {
        let ty = argument.unwrap_or(Ty::STR);
        match (self.paths.types.kinds(ty), self.paths.resolve(ty).first()) {
            (Some(kinds), _) => plain(kinds),
            (_, Some(&node)) if !self.paths.types.is_text_sum(ty) => self.data(node, false).kind,
            _ => Kind::String,
        }
    }
}

/// The type of a value whose parts are not used.
fn plain(kinds: Kinds) -> Kind {
    let text = || Box::new(Data { kind: Kind::String, is_optional: false });
    match kinds {
        Kinds::NUMBER => Kind::Number,
        Kinds::BOOLEAN => Kind::Boolean,
        Kinds::DATE => Kind::Date,
        Kinds::CALLABLE => Kind::Callable,
        Kinds::SEQUENCE => Kind::Sequence(text()),
        Kinds::HASH => Kind::Map(text()),
        _ => Kind::String,
    }
}

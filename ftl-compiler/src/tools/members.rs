//! Finds wrong members without a build, by answering the questions that rustc would be asked.
//!
//! An answer may be "unknown". A demand is reported only if it fails whatever those answers are.

use super::Place;
use crate::evaluate::evaluate;
use crate::ir::{Demand, FIRST, Flag, SECOND, Shape, Test, Ty, Types};
use crate::load::Arena;
use crate::{Diagnostic, Request};
use std::collections::HashMap;

/// A Rust type, as far as it is known. The default is a type of which nothing is.
pub trait KnownType: Clone + Default {
    /// Whether it has a member, or with `is_call` a method, and the type that this gives.
    fn member(&self, name: &str, is_call: bool) -> (Option<bool>, Self);
    /// The names of its members and methods.
    fn members(&self) -> Vec<String>;
    /// The names that can be called on it, getters among them.
    fn methods(&self) -> Vec<String>;
    /// An item of a sequence, or a value of a map.
    fn item(&self) -> Self;
    /// A key of a map.
    fn key(&self) -> Self;
    /// Whether a value can be missing.
    fn is_optional(&self) -> Option<bool>;
    /// Whether both are known, and templates see no difference between them.
    fn is_like(&self, other: &Self) -> bool;
    /// Its name in a message.
    fn name(&self) -> String;
}

/// The members, methods and variables that templates use and their data lacks.
///
/// Call it within [`on_large_stack`](super::on_large_stack).
pub fn wrong_members<T: KnownType>(place: &Place, pages: Vec<(Request, T)>) -> Vec<Diagnostic> {
    let (arena, mut found) = (Arena::default(), Vec::new());
    let mut loader = place.loader(&arena);
    let has_java_methods = loader.project.java_methods;
    for (request, root) in pages {
        loader.project.java_methods = has_java_methods || request.root.java_methods;
        let program = evaluate(&request, &loader);
        let mut judge = Judge { types: &program.types, root, known: HashMap::new(), answers: HashMap::new() };
        found.extend(program.demands.iter().filter_map(|demand| judge.failure(demand)));
    }
    super::each_once(found)
}

struct Judge<'j, T> {
    types: &'j Types,
    root: T,
    known: HashMap<Ty, Option<T>>,
    answers: HashMap<Flag, Option<bool>>,
}

impl<'j, T: KnownType> Judge<'j, T> {
    /// The owner and name of a member, and whether it is called.
    fn step(&self, ty: Ty) -> Option<(Ty, &'j str, bool)> {
        match self.types.shape(ty) {
            Shape::Member(owner, name) => Some((*owner, name, false)),
            Shape::Returned(owner, name) => Some((*owner, name, true)),
            _ => None,
        }
    }

    /// The member whose existence a flag demands, after the excuses that come before it.
    fn demanded(&self, flag: Flag) -> Option<Ty> {
        match *self.types.test(flag) {
            Test::Found(ty) => Some(ty),
            Test::Or(_, conclusion) => self.demanded(conclusion),
            _ => None,
        }
    }

    fn failure(&mut self, demand: &Demand) -> Option<Diagnostic> {
        let (owner, name, is_call) = self.step(self.demanded(demand.holds)?)?;
        if self.holds(demand.holds) != Some(false) {
            return None;
        }
        let owner = self.known(owner)?;
        let members = owner.members();
        let listed = if members.is_empty() { "none".to_owned() } else { members.join(", ") };
        let filled = |text: &String| {
            text.replace(FIRST, &format!("`{}`", owner.name()))
                .replace(&format!(", if any: {SECOND}"), &format!(": {SECOND}"))
                .replace(SECOND, &listed)
        };
        let choices = if is_call { owner.methods() } else { members.clone() };
        let meant = ftl_syntax::suggest(name, choices.iter().map(String::as_str));
        let Diagnostic { message, help, .. } = &demand.diagnostic;
        let help = match (help, meant) {
            (Some(help), _) if help.starts_with("did you mean") => Some(help.clone()),
            (_, Some(meant)) => Some(format!("did you mean `{meant}`?")),
            _ => help.as_ref().map(filled),
        };
        Some(Diagnostic { message: filled(message), help, ..demand.diagnostic.clone() })
    }

    /// `None` if no value can have the type.
    fn known(&mut self, ty: Ty) -> Option<T> {
        if let Some(known) = self.known.get(&ty) {
            return known.clone();
        }
        let known = match *self.types.shape(ty) {
            _ if ty == Ty::ABSENT => None,
            Shape::Root => Some(self.root.clone()),
            Shape::Member(..) | Shape::Returned(..) => {
                self.member(ty).filter(|(is_found, _)| *is_found != Some(false)).map(|(_, member)| member)
            }
            Shape::Item(whole) | Shape::Indexed(whole, _) => self.known(whole).map(|whole| whole.item()),
            Shape::Key(whole) => self.known(whole).map(|whole| whole.key()),
            Shape::Part(same) | Shape::OrEmpty(same, _) | Shape::Parameter { first: same, .. } => {
                self.known(same)
            }
            Shape::Kept(inner, flag) => match self.holds(flag) {
                Some(true) => self.known(inner),
                Some(false) => None,
                None => self.known(inner).map(|_| T::default()),
            },
            Shape::OrValue(inner, flag) if self.holds(flag) == Some(true) => self.known(inner),
            Shape::Join(left, right) => match (self.known(left), self.known(right)) {
                (Some(left), Some(right)) if !left.is_like(&right) => Some(T::default()),
                (left, right) => left.or(right),
            },
            _ => Some(T::default()),
        };
        self.known.insert(ty, known.clone());
        known
    }

    fn member(&mut self, ty: Ty) -> Option<(Option<bool>, T)> {
        let (owner, name, is_call) = self.step(ty)?;
        Some(self.known(owner)?.member(name, is_call))
    }

    fn holds(&mut self, flag: Flag) -> Option<bool> {
        if let Some(answer) = self.answers.get(&flag) {
            return *answer;
        }
        let answer = self.answer(flag);
        self.answers.insert(flag, answer);
        answer
    }

    fn answer(&mut self, flag: Flag) -> Option<bool> {
        match *self.types.test(flag) {
            Test::Yes => Some(true),
            Test::No => Some(false),
            Test::Not(inner) => Some(!self.holds(inner)?),
            Test::And(left, right) => self.either_is(false, left, right),
            Test::Or(left, right) => self.either_is(true, left, right),
            Test::Found(ty) => self.member(ty)?.0,
            Test::Optional(ty) => self.known(ty)?.is_optional(),
            Test::Gaps(ty) => self.known(ty)?.item().is_optional(),
            Test::Same(left, right) => self.known(left)?.is_like(&self.known(right)?).then_some(true),
            _ => None,
        }
    }

    /// `decisive` if one of the flags is so, and its opposite if neither is.
    fn either_is(&mut self, decisive: bool, left: Flag, right: Flag) -> Option<bool> {
        let answers = [self.holds(left), self.holds(right)];
        if answers.contains(&Some(decisive)) { Some(decisive) } else { answers[0].and(answers[1]) }
    }
}

//! The tree of the paths into the data that a template takes.

use crate::evaluate::Notes;
use crate::ir::{Flag, Shape, Test, Ty, Types};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The number of the root among the nodes.
pub(super) const ROOT: usize = 0;

/// How a part of the data is reached from the part that holds it.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Step {
    Member(Rc<str>),
    Method(Rc<str>),
    Item,
}

/// A part of the data.
#[derive(Default)]
pub(super) struct Node {
    /// In the order of their first use.
    pub(super) children: Vec<(Step, usize)>,
    pub(super) is_optional: bool,
    /// For the result of a method: the type of each argument.
    pub(super) arguments: Vec<Option<Ty>>,
    /// Whether it has both members and items, so that its members are items too.
    is_map: bool,
}

pub(super) struct Paths<'s> {
    pub(super) types: &'s Types,
    pub(super) nodes: Vec<Node>,
    /// The questions that the checks are made of, each after its operands.
    pub(super) questions: Vec<Flag>,
    reads: HashSet<Ty>,
    resolved: HashMap<Ty, Rc<[usize]>>,
}

impl<'s> Paths<'s> {
    pub(super) fn new(types: &'s Types, notes: &Notes) -> Self {
        let (reads, questions) = (notes.reads.iter().copied().collect(), questions(types, &notes.checks));
        let mut paths =
            Self { types, nodes: vec![Node::default()], questions, reads, resolved: HashMap::new() };
        loop {
            paths.grow(notes);
            let has_both = |node: &&mut Node| {
                let has = |wanted: fn(&Step) -> bool| node.children.iter().any(|(step, _)| wanted(step));
                has(|step| *step == Step::Item) && has(|step| matches!(step, Step::Member(_)))
            };
            let Some(map) = paths.nodes[1..].iter_mut().find(has_both) else { return paths };
            map.is_map = true;
            map.children.retain(|(step, _)| *step == Step::Item);
            paths.resolved.clear();
        }
    }

    fn grow(&mut self, notes: &Notes) {
        notes.reads.iter().for_each(|&ty| drop(self.resolve(ty)));
        for flag in self.questions.clone() {
            match *self.types.test(flag) {
                Test::Found(ty) | Test::Meets(ty, _) => drop(self.resolve(ty)),
                Test::Pairs(left, right, _) => drop((self.resolve(left), self.resolve(right))),
                Test::Accepts(method, index, Some(argument)) => {
                    self.resolve(argument);
                    for &node in &*self.resolve(method) {
                        let arguments = &mut self.nodes[node].arguments;
                        arguments.resize(arguments.len().max(index + 1), None);
                        arguments[index].get_or_insert(argument);
                    }
                }
                _ => {}
            }
        }
        for &ty in &notes.guarded {
            self.resolve(ty).iter().for_each(|&node| self.nodes[node].is_optional = true);
        }
    }

    /// The parts of the data that a value of this type may be.
    pub(super) fn resolve(&mut self, ty: Ty) -> Rc<[usize]> {
        if let Some(nodes) = self.resolved.get(&ty) {
            return Rc::clone(nodes);
        }
        let mut nodes = match self.types.shape(ty) {
            Shape::Root => vec![ROOT],
            // The data is only the fallback of a variable that the template sets.
            Shape::Member(Ty::ROOT, _) if !self.reads.contains(&ty) => Vec::new(),
            Shape::Member(owner, name) => self.step(*owner, &Step::Member(Rc::clone(name))),
            Shape::Returned(owner, name) => self.step(*owner, &Step::Method(Rc::clone(name))),
            Shape::Item(whole) | Shape::Indexed(whole, _) => self.items(*whole),
            shape => operands(shape).into_iter().flat_map(|ty| self.resolve(ty).to_vec()).collect(),
        };
        nodes.sort_unstable();
        nodes.dedup();
        Rc::clone(self.resolved.entry(ty).or_insert(nodes.into()))
    }

    fn items(&mut self, whole: Ty) -> Vec<usize> {
        match self.types.shape(whole) {
            Shape::List(item, _) => self.resolve(*item).to_vec(),
            Shape::Member(..) | Shape::Returned(..) | Shape::Item(_) | Shape::Indexed(..) => {
                self.step(whole, &Step::Item)
            }
            shape => operands(shape).into_iter().flat_map(|ty| self.items(ty)).collect(),
        }
    }

    fn step(&mut self, owner: Ty, step: &Step) -> Vec<usize> {
        let owners = self.resolve(owner);
        let child = |&owner: &usize| {
            let (next, node) = (self.nodes.len(), &mut self.nodes[owner]);
            let step = if node.is_map { &Step::Item } else { step };
            if let Some((_, child)) = node.children.iter().find(|(its, _)| its == step) {
                return *child;
            }
            node.children.push((step.clone(), next));
            self.nodes.push(Node::default());
            next
        };
        owners.iter().map(child).collect()
    }
}

/// The types that a value of a derived type may have come from.
pub(super) fn operands(shape: &Shape) -> Vec<Ty> {
    match shape {
        Shape::Part(inner) | Shape::OrEmpty(inner, _) | Shape::Kept(inner, _) => vec![*inner],
        Shape::Join(left, right) => vec![*left, *right],
        Shape::Total(seed, addends) => addends.iter().chain([seed]).copied().collect(),
        _ => Vec::new(),
    }
}

fn questions(types: &Types, checks: &[Flag]) -> Vec<Flag> {
    let (mut seen, mut pending) = (HashSet::new(), checks.to_vec());
    while let Some(flag) = pending.pop() {
        match *types.test(flag) {
            _ if !seen.insert(flag) => {}
            Test::And(left, right) | Test::Or(left, right) => pending.extend([left, right]),
            Test::Not(inner) => pending.push(inner),
            _ => {}
        }
    }
    let mut questions: Vec<Flag> = seen.into_iter().collect();
    questions.sort_by_key(|flag| flag.0);
    questions
}

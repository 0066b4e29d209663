//! From the compiler's types and questions to parts of the data and rules for them.

use super::rules::Rule;
use super::tree::{Argument, Part, SHARED, Step, Tree};
use crate::ir::{Flag, Kinds, Shape, Test, Ty, Types};
use crate::tools::Survey;
use ftl_formats::java_methods::{JavaMethod, JavaType, getter_keys};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// What some templates do with their data. The root of the one at an index is the part after that index.
pub(super) struct Uses {
    pub(super) tree: Tree,
    pub(super) rules: Vec<Rule>,
    /// For each template, whether it calls one of Java's methods.
    pub(super) calls_java: Vec<bool>,
}

pub(super) fn gather(surveys: &[&Survey], shared: &HashSet<&str>) -> Uses {
    let questions: Vec<_> = surveys.iter().map(|survey| questions(survey)).collect();
    let mut with_arguments = HashSet::new();
    for (Survey { types, .. }, questions) in surveys.iter().zip(&questions) {
        with_arguments.extend(questions.iter().filter_map(|&flag| match *types.test(flag) {
            Test::Takes(method, 1..) => name_of(types.shape(method)),
            _ => None,
        }));
    }
    let mut tree = Tree((0..=surveys.len()).map(|_| Part::default()).collect());
    loop {
        let (mut rules, mut seen, mut calls_java) = (Vec::new(), HashSet::new(), Vec::new());
        for (index, (Survey { types, notes, .. }, questions)) in surveys.iter().zip(&questions).enumerate() {
            let mut gatherer = Gatherer {
                tree: &mut tree,
                types,
                root: index + 1,
                shared,
                with_arguments: &with_arguments,
                reads: notes.reads.iter().copied().collect(),
                resolved: HashMap::new(),
                rules: HashMap::new(),
                calls_java: notes.calls_java,
            };
            notes.reads.iter().for_each(|&ty| drop(gatherer.resolve(ty)));
            questions.iter().for_each(|&flag| gatherer.visit(flag));
            notes.guarded.iter().for_each(|&ty| gatherer.each(ty, |part| part.is_optional = true));
            notes.tested.iter().for_each(|&ty| gatherer.each(ty, |part| part.is_tested = true));
            notes.hints.iter().for_each(|&(ty, kinds)| gatherer.each(ty, |part| part.hints.push(kinds)));
            for &check in &notes.checks {
                let rule = gatherer.rule(check, true);
                let parts = if let Rule::All(parts) = &rule { parts } else { std::slice::from_ref(&rule) };
                rules.extend(parts.iter().filter(|&part| seen.insert(part.clone())).cloned());
            }
            calls_java.push(gatherer.calls_java);
        }
        if !tree.sort_methods() && !tree.merge_maps() {
            return Uses { tree, rules, calls_java };
        }
        tree.0.iter_mut().for_each(|part| part.arguments.clear());
    }
}

/// The questions that the checks are made of, in the order in which they came up.
fn questions(Survey { types, notes, .. }: &Survey) -> Vec<Flag> {
    let (mut seen, mut pending) = (HashSet::new(), notes.checks.clone());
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

fn name_of(shape: &Shape) -> Option<&str> {
    if let Shape::Member(_, name) | Shape::Returned(_, name) = shape { Some(name) } else { None }
}

struct Gatherer<'g> {
    tree: &'g mut Tree,
    types: &'g Types,
    root: usize,
    shared: &'g HashSet<&'g str>,
    /// The names of methods that are no getters, whatever they look like.
    with_arguments: &'g HashSet<&'g str>,
    reads: HashSet<Ty>,
    resolved: HashMap<Ty, Rc<[usize]>>,
    rules: HashMap<(Flag, bool), Rule>,
    calls_java: bool,
}

impl Gatherer<'_> {
    fn each(&mut self, ty: Ty, mut change: impl FnMut(&mut Part)) {
        self.resolve(ty).iter().for_each(|&part| change(&mut self.tree.0[part]));
    }

    fn visit(&mut self, flag: Flag) {
        match *self.types.test(flag) {
            // What `?c` takes is mostly a number.
            Test::Meets(ty, need) if need == Kinds::TEXT | Kinds::NUMBER | Kinds::BOOLEAN => {
                self.each(ty, |part| {
                    part.hints.insert(0, if is_named_as_flag(part) { Kinds::BOOLEAN } else { Kinds::NUMBER });
                });
            }
            Test::Found(ty) | Test::Meets(ty, _) => drop(self.resolve(ty)),
            Test::Pairs(left, right, _) => drop((self.resolve(left), self.resolve(right))),
            Test::Takes(method, count) => self.each(method, |part| part.counts.push(count)),
            Test::Accepts(method, index, Some(ty)) => {
                let mut argument = Argument { parts: Vec::new(), made: Vec::new() };
                self.add_sources(ty, &mut argument);
                self.each(method, |part| {
                    part.arguments.resize(part.arguments.len().max(index + 1), Argument::default());
                    part.arguments[index].parts.extend(&argument.parts);
                    part.arguments[index].made.extend(&argument.made);
                });
            }
            _ => {}
        }
    }

    fn add_sources(&mut self, ty: Ty, argument: &mut Argument) {
        let (parts, operands) = (self.resolve(ty), self.operands(ty));
        match self.types.kinds(ty) {
            Some(kinds) => argument.made.push(kinds),
            None if self.types.is_text_sum(ty) => argument.made.push(Kinds::TEXT),
            None if operands.is_empty() => argument.parts.extend(&*parts),
            None => operands.into_iter().for_each(|operand| self.add_sources(operand, argument)),
        }
    }

    /// The types that a value of a derived type may have come from.
    fn operands(&self, ty: Ty) -> Vec<Ty> {
        match self.types.shape(ty) {
            // The variable that a missing item would fall back on. No item that is made here is missing.
            Shape::Kept(_, flag) if matches!(self.types.test(*flag), Test::Gaps(_)) => Vec::new(),
            Shape::Part(inner) | Shape::OrEmpty(inner, _) | Shape::Kept(inner, _) => vec![*inner],
            Shape::Parameter { first, .. } | Shape::OrValue(first, _) => vec![*first],
            Shape::Join(left, right) => vec![*left, *right],
            Shape::Total(seed, addends) => addends.iter().chain([seed]).copied().collect(),
            _ => Vec::new(),
        }
    }

    /// The parts of the data that a value of this type may be.
    fn resolve(&mut self, ty: Ty) -> Rc<[usize]> {
        if let Some(parts) = self.resolved.get(&ty) {
            return Rc::clone(parts);
        }
        let shape = self.types.shape(ty);
        let mut parts = match shape {
            Shape::Root => vec![self.root],
            // The data is only the fallback of a variable that the template sets.
            Shape::Member(Ty::ROOT, name) if !self.reads.contains(&ty) && !self.shared.contains(&**name) => {
                Vec::new()
            }
            Shape::Member(owner, name) => self.step(*owner, name, &Step::Member(Rc::clone(name))),
            Shape::Returned(owner, name) => {
                let member =
                    getter_keys(name).into_iter().next().filter(|_| !self.with_arguments.contains(&**name));
                self.each(*owner, |part| part.has_getters |= member.is_some());
                self.step(
                    *owner,
                    name,
                    &member.map_or(Step::Method(Rc::clone(name)), |key| Step::Member(key.into())),
                )
            }
            Shape::Item(whole) | Shape::Indexed(whole, _) => self.items(*whole),
            Shape::Key(whole) => self.step(*whole, "", &Step::Key),
            _ => self.operands(ty).into_iter().flat_map(|ty| self.resolve(ty).to_vec()).collect(),
        };
        parts.sort_unstable();
        parts.dedup();
        // A default, or what is added to a value, shows what the value is. Anything joins with a string.
        let beside = self.operands(ty).into_iter().filter_map(|operand| self.types.kinds(operand));
        let empty = if let Shape::OrEmpty(_, kinds) = shape { Some(*kinds) } else { None };
        for kinds in beside.chain(empty).filter(|kinds| !kinds.intersects(Kinds::TEXT)).collect::<Vec<_>>() {
            parts.iter().for_each(|&part| self.tree.0[part].hints.push(kinds));
        }
        Rc::clone(self.resolved.entry(ty).or_insert(parts.into()))
    }

    fn items(&mut self, whole: Ty) -> Vec<usize> {
        match self.types.shape(whole) {
            Shape::List(item, _) => self.resolve(*item).to_vec(),
            Shape::Member(..) | Shape::Returned(..) | Shape::Item(_) | Shape::Indexed(..) => {
                self.step(whole, "", &Step::Item)
            }
            _ => self.operands(whole).into_iter().flat_map(|ty| self.items(ty)).collect(),
        }
    }

    fn step(&mut self, owner: Ty, name: &str, step: &Step) -> Vec<usize> {
        let is_shared = self.shared.contains(name);
        let owners = self.resolve(owner);
        let reach = |&owner: &usize| {
            self.tree.reach(if owner == self.root && is_shared { SHARED } else { owner }, step.clone())
        };
        owners.iter().map(reach).collect()
    }

    /// What makes sure that a question gets this answer. No code counts as dead because of a type.
    fn rule(&mut self, flag: Flag, answer: bool) -> Rule {
        if let Some(rule) = self.rules.get(&(flag, answer)) {
            return rule.clone();
        }
        let rule = match (self.types.test(flag), answer) {
            (&Test::Not(inner), _) => self.rule(inner, !answer),
            (&Test::And(left, right), true) | (&Test::Or(left, right), false) => {
                Rule::all([self.rule(left, answer), self.rule(right, answer)])
            }
            (&Test::And(left, right) | &Test::Or(left, right), _) => {
                Rule::any([self.rule(left, answer), self.rule(right, answer)])
            }
            (&Test::Meets(ty, need), true) => self.meets(ty, need),
            (&Test::Meets(ty, need), false) => {
                let others =
                    Kinds::ANY.each().filter(|kind| !kind.intersects(need)).reduce(|all, kind| all | kind);
                // Both sides of a type test are meant to run.
                let is_open = self.resolve(ty).iter().any(|&part| self.tree.0[part].is_tested);
                others
                    .filter(|_| !is_open && self.operands(ty).is_empty())
                    .map_or(Rule::fixed(false), |others| self.meets(ty, others))
            }
            (&Test::Pairs(left, right, pairing), true) => {
                let needs = pairing.same.each().chain(pairing.mixed);
                Rule::any(needs.map(|need| Rule::all([self.meets(left, need), self.meets(right, need)])))
            }
            (&Test::Takes(method, count), true) => self.java_call(method, count.checked_sub(1), None),
            (&Test::Accepts(method, index, argument), true) => self.java_call(method, Some(index), argument),
            // The records are made so that these hold.
            (Test::Yes | Test::Found(_) | Test::Takes(..) | Test::Accepts(..), _) => Rule::fixed(answer),
            (Test::No, _) => Rule::fixed(!answer),
            _ => Rule::fixed(false),
        };
        self.rules.insert((flag, answer), rule.clone());
        rule
    }

    /// Where a call is Java's, its receiver must have a method that takes an argument at this index.
    fn java_call(&mut self, method: Ty, index: Option<usize>, argument: Option<Ty>) -> Rule {
        let Shape::Returned(owner, name) = self.types.shape(method) else { return Rule::fixed(true) };
        let mut rules = Vec::new();
        for &part in &*self.resolve(*owner) {
            if !self.tree.is_java(part, name) || self.tree.0[part].has_getters {
                continue;
            }
            self.calls_java = true;
            if is_named_as_plural(&self.tree.0[part]) {
                self.tree.0[part].hints.insert(0, Kinds::SEQUENCE | Kinds::HASH);
            }
            let methods = JavaMethod::named(name).filter(|method| index < Some(method.parameters.len()));
            rules.push(Rule::any(methods.map(|method| {
                let is_key =
                    method.receiver == JavaType::Map && index == Some(0) && method.name != "containsValue";
                let need = index.map(|index| if is_key { JavaType::Text } else { method.parameters[index] });
                let takes =
                    argument.zip(need).map(|(argument, need)| self.meets(argument, Kinds::of_java(need)));
                Rule::all(takes.into_iter().chain([Rule::Is(part, Kinds::of_java(method.receiver))]))
            })));
        }
        Rule::all(rules)
    }

    /// Whichever part a value comes from must meet the need.
    fn meets(&mut self, ty: Ty, need: Kinds) -> Rule {
        self.types
            .kinds(ty)
            .map_or_else(|| self.sources_meet(ty, need), |kinds| Rule::fixed(kinds.intersects(need)))
    }

    fn sources_meet(&mut self, ty: Ty, need: Kinds) -> Rule {
        let operands = self.operands(ty);
        match self.types.shape(ty) {
            Shape::Total(Ty::STR, _) => Rule::fixed(need.intersects(Kinds::TEXT)),
            Shape::Total(..) if need.intersects(Kinds::TEXT) && need.intersects(Kinds::NUMBER) => {
                Rule::fixed(true)
            }
            Shape::Total(..) if need.intersects(Kinds::TEXT) => {
                let parts = self.resolve(ty);
                Rule::any(parts.iter().map(|&part| Rule::Is(part, need)))
            }
            _ if operands.is_empty() => Rule::all(self.resolve(ty).iter().map(|&part| Rule::Is(part, need))),
            _ => Rule::all(operands.into_iter().map(|operand| self.sources_meet(operand, need))),
        }
    }
}

/// `isAdmin`, `has_photo`, `searchEnabled` and their kin.
fn is_named_as_flag(part: &Part) -> bool {
    let Some((_, Step::Member(name) | Step::Method(name))) = &part.parent else { return false };
    let name = crate::tools::names::snake_case(name);
    let (first, last) = (name.split('_').next(), name.rsplit('_').next());
    matches!(first, Some("is" | "has" | "can" | "should" | "show" | "allow" | "use"))
        || matches!(last, Some("enabled" | "disabled" | "required" | "visible" | "active" | "checked"))
}

fn is_named_as_plural(part: &Part) -> bool {
    let Some((_, Step::Member(name) | Step::Method(name))) = &part.parent else { return false };
    (name.ends_with('s') && !name.ends_with("ss") && !name.ends_with("us")) || name.ends_with("List")
}

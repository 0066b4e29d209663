//! Macros and functions. A body runs once for each list of argument types.

use super::{Env, Offer, Variables, Walk};
use crate::template::Source;
use crate::template::tree::{Definition, Expr, Name, Node, NodeKind};
use crate::types::{Role, Shape, Symbol, Type};
use std::rc::Rc;

/// With this bound, a walk takes time in proportion to the text.
const MAX_SIGNATURES: usize = 8;

/// For each parameter, the type of its argument if one is given.
type Signature = Vec<Option<Type>>;

pub(super) struct Callee {
    node: Rc<Node>,
    source: Rc<Source>,
    namespace: usize,
    symbol: Rc<Symbol>,
    runs: Vec<(Signature, Outcome)>,
}

#[derive(Clone, Default)]
pub(super) struct Outcome {
    /// What `<#nested>` passes to the caller's body.
    pub nested: Vec<Type>,
    pub returned: Type,
}

#[derive(Default)]
pub(super) struct Frame {
    pub variables: Variables,
    pub outcome: Outcome,
}

fn definition(node: &Node) -> Option<&Definition> {
    if let NodeKind::Define(definition) = &node.kind { Some(definition) } else { None }
}

impl Walk<'_> {
    /// Defines the macros and functions of the current file, which hold from its start.
    pub(super) fn define_all(&mut self) {
        let (source, namespace) = (Rc::clone(&self.env.source), self.env.namespace);
        for node in source.all_nodes() {
            let Some(Definition { name, is_function, doc, .. }) = definition(node) else { continue };
            let origin = source.at(name.span);
            if self.namespaces[namespace]
                .get(&name.text)
                .is_some_and(|it| it.origin.as_ref() == Some(&origin))
            {
                continue;
            }
            let role = if *is_function { Role::Function } else { Role::Macro };
            let symbol = Rc::new(Symbol {
                signature: Some(
                    source.slice(node.tag).split_whitespace().collect::<Vec<_>>().join(" ").into(),
                ),
                doc: doc.clone(),
                ..Symbol::new(&name.text, role, Shape::Definition(self.callees.len()).into()).at(origin)
            });
            self.note(name, &symbol);
            self.namespaces[namespace].insert(Rc::clone(&name.text), Rc::clone(&symbol));
            let (node, source) = (Rc::clone(node), Rc::clone(&source));
            self.callees.push(Callee { node, source, namespace, symbol, runs: Vec::new() });
        }
    }

    /// Runs what nobody has called, the first in the text first, as it is likelier to call the others.
    pub(super) fn run_uncalled(&mut self) {
        let mut number = 0;
        while let Some(callee) = self.callees.get(number) {
            if callee.runs.is_empty() && self.is_of_interest(&callee.source) {
                self.run_callee(number, Vec::new());
            }
            number += 1;
        }
    }

    pub(super) fn call_expression(&mut self, callee: &Expr, arguments: &[Expr]) -> Type {
        let (ty, is_called) = match callee {
            Expr::Variable(name) => self.variable(name, true),
            Expr::Member(target, name) => {
                let owner = self.evaluate(target);
                self.member(&owner, name, true)
            }
            _ => (self.evaluate(callee), false),
        };
        let arguments = self.evaluate_all(arguments);
        if is_called { ty } else { self.call_value(&ty, arguments) }
    }

    pub(super) fn call_value(&mut self, function: &Type, arguments: Vec<Type>) -> Type {
        match &function.shape {
            Shape::Definition(number) => {
                self.run_callee(*number, arguments.into_iter().map(Some).collect()).returned
            }
            Shape::Function(result) => Type::clone(result),
            Shape::Data(path) => Type::data(&format!("{path}()")),
            _ => Type::default(),
        }
    }

    /// `<@callee …>`. Gives the types of its body's parameters.
    pub(super) fn call_directive(&mut self, callee: &Expr, arguments: &[(Option<Name>, Expr)]) -> Vec<Type> {
        let Shape::Definition(number) = self.evaluate(callee).shape else {
            arguments.iter().for_each(|(_, value)| drop(self.evaluate(value)));
            return Vec::new();
        };
        let parameters = self.parameters(number);
        let is_given = |parameter: &Symbol| {
            arguments.iter().flat_map(|(name, _)| name).any(|it| it.text == parameter.name)
        };
        let left =
            |_: &Self| Offer::Parameters(parameters.iter().filter(|it| !is_given(it)).cloned().collect());
        let (has_names, mut signature) =
            (arguments.iter().any(|(name, _)| name.is_some()), vec![None; parameters.len()]);
        for (index, (name, value)) in arguments.iter().enumerate() {
            // A lone word may be the start of a parameter's name, and among named arguments it must be.
            match (name, value.leftmost()) {
                (Some(name), _) => self.offer(name, left),
                (None, Expr::Variable(word)) if has_names || index == 0 => self.offer(word, left),
                _ => {}
            }
            if name.is_none() && has_names {
                continue;
            }
            let ty = self.evaluate(value);
            let place = match name {
                Some(name) => parameters.iter().position(|parameter| parameter.name == name.text),
                None => Some(index).filter(|index| *index < parameters.len()),
            };
            if let (Some(name), Some(place)) = (name, place) {
                self.note(name, &Rc::new(Symbol { ty: ty.clone(), ..Symbol::clone(&parameters[place]) }));
            }
            if let Some(place) = place {
                signature[place] = Some(ty);
            }
        }
        self.run_callee(number, signature).nested
    }

    fn parameters(&self, number: usize) -> Vec<Rc<Symbol>> {
        let Callee { node, source, symbol, .. } = &self.callees[number];
        let parameters = definition(node).into_iter().flat_map(|definition| &definition.parameters);
        let describe = |(name, default): &(Name, Option<Expr>)| {
            let need = if default.is_some() { "An optional" } else { "A required" };
            let doc = format!("{need} parameter of `{}`.", symbol.signature.as_deref().unwrap_or_default());
            let parameter =
                Symbol::new(&name.text, Role::Parameter, Type::default()).at(source.at(name.span));
            Rc::new(Symbol { doc: Some(doc.into()), ..parameter })
        };
        parameters.map(describe).collect()
    }

    fn run_callee(&mut self, number: usize, mut signature: Signature) -> Outcome {
        let Callee { node, source, namespace, runs, .. } = &mut self.callees[number];
        let node = Rc::clone(node);
        let Some(definition) = definition(&node) else { return Outcome::default() };
        signature.resize(definition.parameters.len(), None);
        let same = runs.iter().find(|(earlier, _)| *earlier == signature);
        if let Some((_, outcome)) = same.or(runs.get(MAX_SIGNATURES - 1)) {
            return outcome.clone();
        }
        // A recursive call finds this entry, and so ends.
        let run = runs.len();
        runs.push((signature.clone(), Outcome::default()));
        let env = Env { frame: Some(Frame::default()), ..Env::new(Rc::clone(source), *namespace) };
        let outer = std::mem::replace(&mut self.env, env);
        let given =
            definition.parameters.iter().map(|(name, default)| (name, default.as_ref())).zip(signature);
        for ((name, default), ty) in given.chain(definition.catch_all.iter().map(|name| ((name, None), None)))
        {
            let default = default.map(|default| self.evaluate(default)).unwrap_or_default();
            let symbol = self.declare(name, Role::Parameter, ty.unwrap_or_default().or(default));
            self.env.frame.get_or_insert_default().variables.insert(Rc::clone(&name.text), symbol);
        }
        self.body(&node.body);
        let outcome = std::mem::replace(&mut self.env, outer).frame.unwrap_or_default().outcome;
        self.callees[number].runs[run].1 = outcome.clone();
        outcome
    }
}

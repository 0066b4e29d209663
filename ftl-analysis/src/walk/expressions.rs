//! The type of each kind of expression.

use super::{GLOBALS, MAIN, Offer, Walk};
use crate::template::tree::{Expr, Name, Operator};
use crate::types::{Role, Shape, Symbol, Type};
use ftl_syntax::ast::Span;
use std::rc::Rc;

impl Walk<'_> {
    pub(super) fn evaluate(&mut self, expression: &Expr) -> Type {
        match expression {
            Expr::Missing => Type::default(),
            Expr::Number => Shape::Number.into(),
            Expr::Boolean => Shape::Boolean.into(),
            Expr::Text(_, parts) => {
                self.evaluate_all(parts);
                Shape::Text.into()
            }
            Expr::Sequence(items) => {
                Type::sequence(self.evaluate_all(items).into_iter().fold(Type::default(), Type::or))
            }
            Expr::Hash(span, entries) => self.hash(*span, entries),
            Expr::Variable(name) => self.variable(name, false).0,
            Expr::Special(name) => self.special(name),
            Expr::Member(target, name) => {
                let owner = self.evaluate(target);
                // `price?string.currency` names a format.
                let is_format =
                    matches!(&**target, Expr::BuiltIn(_, built_in, _) if &*built_in.text == "string");
                if is_format { owner } else { self.member(&owner, name, false).0 }
            }
            Expr::Index(target, key) => self.index(target, key),
            Expr::Call(callee, arguments) => self.call_expression(callee, arguments),
            Expr::BuiltIn(target, name, arguments) => self.built_in(target, name, arguments),
            Expr::Lambda(..) => self.apply(expression, Type::default()),
            Expr::Default(target, default) => {
                let (value, default) = (self.evaluate(target), self.evaluate(default));
                Type { is_optional: false, ..value.or(default) }
            }
            Expr::Operation(operator, operands) => {
                let types = self.evaluate_all(operands);
                match operator {
                    Operator::Arithmetic => Shape::Number.into(),
                    Operator::Sum => sum(types),
                    Operator::Range => Type::sequence(Shape::Number.into()),
                    Operator::Test => Shape::Boolean.into(),
                }
            }
        }
    }

    pub(super) fn evaluate_all(&mut self, expressions: &[Expr]) -> Vec<Type> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    fn hash(&mut self, span: Span, entries: &[(Expr, Expr)]) -> Type {
        let mut members = Vec::new();
        for (key, value) in entries {
            self.evaluate(key);
            let ty = self.evaluate(value);
            if let Some(name) = key.literal() {
                let symbol =
                    Rc::new(Symbol::new(&name.text, Role::Field, ty).at(self.env.source.at(name.span)));
                self.note(name, &symbol);
                members.push(symbol);
            }
        }
        let is_open = members.len() < entries.len();
        Type::hash(self.env.source.at(span), members, is_open)
    }

    fn index(&mut self, target: &Expr, key: &Expr) -> Type {
        let owner = self.evaluate(target);
        if let Some(name) = key.literal() {
            return self.member(&owner, name, false).0;
        }
        match (self.evaluate(key).shape, &owner.shape) {
            (_, Shape::Text) => Shape::Text.into(),
            (Shape::Sequence(_), _) => Type::sequence(owner.item()),
            _ => owner.item(),
        }
    }

    fn special(&mut self, name: &Name) -> Type {
        self.offer(name, |_| Offer::SpecialVariables);
        let shape = match name.text.to_ascii_lowercase().replace('_', "").as_str() {
            "datamodel" => return self.root.clone(),
            "main" => Shape::Namespace(MAIN),
            "globals" => Shape::Namespace(GLOBALS),
            "namespace" => Shape::Namespace(self.env.namespace),
            "now" => Shape::Date,
            "node" | "currentnode" => Shape::Node,
            "autoesc" => Shape::Boolean,
            "args" | "locals" | "vars" | "pass" | "getoptionaltemplate" | "localeobject" => Shape::Unknown,
            _ => Shape::Text,
        };
        shape.into()
    }
}

fn sum(terms: Vec<Type>) -> Type {
    let has = |shape: Shape| terms.iter().any(|term| term.shape == shape);
    if has(Shape::Text) {
        return Shape::Text.into();
    }
    let literals = terms
        .iter()
        .filter_map(|term| if let Shape::Hash(literal) = &term.shape { Some(literal) } else { None });
    if let Some(first) = literals.clone().next() {
        let mut members: Vec<_> = literals.flat_map(|literal| literal.members.iter().cloned()).collect();
        members.sort_by(|one, other| one.name.cmp(&other.name));
        members.dedup_by(|one, other| one.name == other.name);
        return Type::hash(first.origin.clone(), members, true);
    }
    Type { written: None, is_optional: false, ..terms.into_iter().fold(Type::default(), Type::or) }
}

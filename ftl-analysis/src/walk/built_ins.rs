//! The results of built-ins: by their table, or from the operand for those that keep its type.

use super::{Offer, Walk};
use crate::template::tree::{Expr, Name};
use crate::types::{Role, Shape, Symbol, Type};
use ftl_syntax::builtins::{self, BuiltIn};
use std::rc::Rc;

impl Symbol {
    pub fn of_built_in(built_in: &BuiltIn) -> Self {
        let required = built_in.required.iter().map(|(name, _)| (*name).to_owned());
        let optional = built_in.optional.iter().map(|(name, _)| format!("[{name}]"));
        let parameters: Vec<_> =
            required.chain(optional).chain(built_in.variadic.then(|| "…".to_owned())).collect();
        let list = if parameters.is_empty() { String::new() } else { format!("({})", parameters.join(", ")) };
        Self {
            signature: Some(format!("?{}{list}", built_in.name).into()),
            doc: Some(built_in.summary.into()),
            ..Self::new(built_in.name, Role::BuiltIn, Type::default())
        }
    }
}

impl Walk<'_> {
    pub(super) fn built_in(&mut self, target: &Expr, name: &Name, arguments: &[Expr]) -> Type {
        let operand = self.evaluate(target);
        self.offer(name, |walk| {
            let local = |name: &Name| walk.env.locals.iter().rfind(|local| local.name == name.text);
            let is_loop_variable =
                matches!(target, Expr::Variable(name) if local(name).is_some_and(|it| it.role == Role::LoopVariable));
            Offer::BuiltIns { operand: operand.clone(), is_loop_variable }
        });
        let Some(built_in) = builtins::find(&name.text) else {
            self.evaluate_all(arguments);
            return Type::default();
        };
        let symbol = self
            .found
            .built_ins
            .entry(built_in.name)
            .or_insert_with(|| Rc::new(Symbol::of_built_in(built_in)));
        let symbol = Rc::clone(symbol);
        self.note(name, &symbol);
        let takes_function = built_in.required.iter().any(|(_, ty)| *ty == builtins::Type::Function);
        let given: Vec<_> = match takes_function {
            true => arguments.iter().map(|function| self.apply(function, operand.item())).collect(),
            false => self.evaluate_all(arguments),
        };
        let any = |types: &mut dyn Iterator<Item = Type>| types.fold(Type::default(), Type::or);
        match built_in.name {
            "filter" | "take_while" | "drop_while" | "reverse" | "sequence" | "sort" | "sort_by"
            | "values" => Type::sequence(operand.item()),
            "first" | "last" | "min" | "max" => operand.item(),
            "chunk" => Type::sequence(Type::sequence(operand.item())),
            "keys" => Type::sequence(operand.key()),
            "map" => Type::sequence(any(&mut given.into_iter())),
            "then" | "item_cycle" => any(&mut given.into_iter()),
            "switch" => any(&mut given.into_iter().skip(1).step_by(2)),
            "default" | "if_exists" | "with_args" | "with_args_last" => {
                operand.or(any(&mut given.into_iter()))
            }
            _ => result(built_in.result),
        }
    }

    /// What a lambda, function or method gives for one argument.
    pub(super) fn apply(&mut self, function: &Expr, argument: Type) -> Type {
        let Expr::Lambda(parameter, body) = function else {
            let function = self.evaluate(function);
            return self.call_value(&function, vec![argument]);
        };
        let parameter = self.declare(parameter, Role::Parameter, argument);
        self.env.locals.push(parameter);
        let result = self.evaluate(body);
        self.env.locals.pop();
        result
    }
}

fn result(ty: builtins::Type) -> Type {
    use builtins::Type::{Boolean, Date, Integer, Markup, Node, Number, Sequence, String, Strings};
    let shape = match ty {
        String => Shape::Text,
        Number | Integer => Shape::Number,
        Boolean => Shape::Boolean,
        Date => Shape::Date,
        Markup => Shape::Markup,
        Node => Shape::Node,
        Strings => return Type::sequence(Shape::Text.into()),
        Sequence => return Type::sequence(Type::default()),
        _ => Shape::Unknown,
    };
    shape.into()
}

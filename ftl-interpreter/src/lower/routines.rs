//! Macros and functions, their calls, and assignments.

use super::Lowering;
use super::expressions::bare;
use super::scopes::Locals;
use crate::code::{Argument, Assignment, Call, Change, Expr, Home, Kind, Parameter, Routine, Target};
use foldhash::HashMap;
use ftl_formats::sort_as_java_map;
use ftl_runtime::value::Signature;
use ftl_syntax::ast::{self, Arguments, Arithmetic, Definition, ExprKind, Name, Node, Span};

impl Lowering {
    pub(super) fn routine(&mut self, number: u32, definition: &Definition) -> Routine {
        let declared = definition.parameters.iter().map(|parameter| &parameter.name);
        let mut names: Vec<Box<str>> =
            declared.chain(&definition.catch_all).map(|name| name.text.as_str().into()).collect();
        // A local can be read before the text assigns it, so the first try only finds the names.
        let (bindings, weight) = (self.bindings.len(), self.weight);
        loop {
            let routine = self.routine_with(number, definition, &names);
            let mut undeclared = std::mem::take(&mut self.locals).undeclared;
            if undeclared.is_empty() {
                return routine;
            }
            undeclared.sort_unstable();
            undeclared.dedup();
            names.append(&mut undeclared);
            self.bindings.truncate(bindings);
            self.weight = weight;
        }
    }

    fn routine_with(&mut self, number: u32, definition: &Definition, names: &[Box<str>]) -> Routine {
        let Definition { name, is_function, parameters, catch_all, reads_args, escaping, body } = definition;
        self.locals = Locals::default();
        let mut own = HashMap::default();
        for name in names {
            let slot = self.new_slots(1);
            own.insert(self.bind(name, slot).symbol, slot);
        }
        self.locals.own = Some(own);
        self.locals.args = reads_args.then(|| self.new_slots(1));
        (self.escaping, self.parts) = (Some(*escaping), parameters.len());

        let mut retries = 0;
        let parameter = |(slot, ast::Parameter { name, default }): (u32, &ast::Parameter)| {
            self.reads.clear();
            let default = default.as_ref().map(|default| self.expression(default));
            let later = slot + 1..parameters.len() as u32;
            let mut read = self.reads.iter().filter_map(|symbol| self.locals.own.as_ref()?.get(symbol));
            retries += usize::from(read.any(|slot| later.contains(slot)));
            Parameter { default, span: name.span }
        };
        let lowered = (0..).zip(parameters).map(parameter).collect();
        self.is_silent = *is_function;
        let body = self.block_after(self.parts, body);
        self.is_silent = false;
        Routine {
            signature: Signature {
                name: name.text.as_str().into(),
                number,
                is_function: *is_function,
                parameters: names[..parameters.len()].into(),
                has_catch_all: catch_all.is_some(),
            },
            symbol: self.symbol(&name.text),
            span: name.span,
            parameters: lowered,
            retries,
            locals: names.into(),
            args: self.locals.args,
            slots: self.locals.slots,
            body,
        }
    }

    pub(super) fn call(
        &mut self,
        (callee, arguments): (&ast::Expr, &Arguments),
        variables: &[Name],
        body: &[Node],
        span: Span,
    ) -> Call {
        let (escaping, lowered) = (self.escaping(), self.expression(callee));
        let mut given: Vec<(Option<&str>, &ast::Expr)> = match arguments {
            Arguments::Named(named) => named.iter().map(|(name, value)| (Some(&*name.text), value)).collect(),
            Arguments::Positional(values) => values.iter().map(|value| (None, value)).collect(),
        };
        sort_as_java_map(&mut given, |(name, _)| name.unwrap_or_default());
        let captures = matches!(&bare(callee).kind, ExprKind::Variable(name) if name == "capture_output");
        let captured = captures.then(|| self.captured_by(&given, span)).flatten();
        let argument = |&(name, value): &(Option<&str>, _)| Argument {
            name: name.map(Box::from),
            value: self.expression(value),
        };
        let arguments = given.iter().map(argument).collect();
        // What `?interpret` gives reads the variables around its call, and takes no arguments.
        let scope = if given.is_empty() { self.exposed_scope() } else { self.locals.scope };
        let first = self.new_slots(variables.len());
        let body = self.scoped(|this| {
            for (variable, slot) in variables.iter().zip(first..) {
                this.bind(&variable.text, slot);
            }
            (!body.is_empty()).then(|| this.audible_block(body))
        });
        let variables = first..first + variables.len() as u32;
        Call { callee: lowered, arguments, variables, body, captured, escaping, scope, span }
    }

    /// The variable that the arguments of `capture_output` name, if they name just one by a literal.
    fn captured_by(&mut self, given: &[(Option<&str>, &ast::Expr)], span: Span) -> Option<Target> {
        let mut named = given.iter().filter_map(|(name, value)| {
            let scope = match (*name)? {
                "var" => ast::Scope::Namespace,
                "local" => ast::Scope::Local,
                "global" => ast::Scope::Global,
                _ => return None,
            };
            let ExprKind::String(text) = &bare(value).kind else { return None };
            Some((scope, Name { text: text.clone(), span }))
        });
        let (Some((scope, name)), None) = (named.next(), named.next()) else { return None };
        let namespace = given.iter().find(|(name, _)| *name == Some("namespace")).map(|(_, value)| *value);
        Some(self.target(scope, &name, namespace))
    }

    pub(super) fn target(&mut self, scope: ast::Scope, name: &Name, namespace: Option<&ast::Expr>) -> Target {
        let symbol = self.symbol(&name.text);
        let home = match (scope, namespace, &self.locals.own) {
            (ast::Scope::Global, ..) => Home::Global,
            (ast::Scope::Local, _, Some(own)) => match own.get(&symbol).zip(self.binding_of(symbol)) {
                Some((&slot, binding)) => Home::Local(slot, binding),
                None => {
                    self.locals.undeclared.push(name.text.as_str().into());
                    Home::Namespace
                }
            },
            (_, None, _) => Home::Namespace,
            (_, Some(namespace), _) => Home::In(self.expression(namespace)),
        };
        Target { home, symbol, span: name.span }
    }

    pub(super) fn assignment(
        &mut self,
        scope: ast::Scope,
        ast::Assignment { name, operator, value }: &ast::Assignment,
        namespace: Option<&ast::Expr>,
    ) -> Assignment {
        self.count_part();
        let target = self.target(scope, name, namespace);
        self.reads.clear();
        if operator.is_some() {
            // An update reads the variable first.
            self.variable(&name.text);
        }
        let calls = self.calls;
        let change = match (operator, value) {
            (operator, None) => {
                let one = Expr { kind: Kind::Integer(1), span: name.span };
                Change::Calculate(operator.unwrap_or(Arithmetic::Add), one)
            }
            (Some(Arithmetic::Add), Some(value)) => Change::Append(None, Box::new([self.expression(value)])),
            (Some(operator), Some(value)) => Change::Calculate(*operator, self.expression(value)),
            (None, Some(ast::Expr { kind: ExprKind::Arithmetic { first, rest }, .. }))
                if matches!(&first.kind, ExprKind::Variable(first) if *first == name.text)
                    && rest.iter().all(|(operator, _)| *operator == Arithmetic::Add) =>
            {
                let first = self.expression(first);
                Change::Append(Some(first), rest.iter().map(|(_, term)| self.expression(term)).collect())
            }
            (None, Some(value)) => Change::Set(self.expression(value)),
        };
        let is_hidden =
            matches!(target.home, Home::Local(slot, binding) if self.bindings[binding as usize].slot != slot);
        let is_in_place = operator.is_some() && self.calls == calls && !is_hidden;
        let is_top_level = self.depth == 1 && self.locals.own.is_none();
        Assignment {
            target,
            change,
            is_in_place,
            reads: if is_top_level { self.reads[..].into() } else { Box::default() },
        }
    }
}

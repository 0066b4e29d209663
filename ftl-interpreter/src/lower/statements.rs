//! Blocks and directives.

use super::{Lowering, PARTS_PER_STEP};
use crate::code::{
    Block, Capture, Expr, Import, Include, Kind, List, ListBody, Loop, Reference, Statement, Switch, Visit,
};
use ftl_runtime::program::Flow;
use ftl_syntax::ast::{self, Arm, ExprKind, LoopVariables, Node, NodeKind, Span};

impl Lowering {
    pub(super) fn block(&mut self, nodes: &[Node]) -> Block {
        self.block_after(0, nodes)
    }

    /// A block that also accounts for the work of this many other parts.
    pub(super) fn block_after(&mut self, parts: usize, nodes: &[Node]) -> Block {
        let outer = (self.escaping, std::mem::replace(&mut self.parts, parts));
        let (mut statements, is_deep) = self.deeper(|this| {
            let mut statements = Vec::with_capacity(nodes.len());
            nodes.iter().for_each(|node| this.add(node, &mut statements));
            statements
        });
        let span = nodes.first().map(|node| node.span).unwrap_or_default();
        if self.parts >= PARTS_PER_STEP {
            statements.insert(0, Statement::Work(self.parts / PARTS_PER_STEP, span));
        }
        (self.escaping, self.parts) = outer;
        if is_deep { Box::new([Statement::Deep(statements.into(), span)]) } else { statements.into() }
    }

    /// A block whose text counts even in a function, as something may capture it.
    pub(super) fn audible_block(&mut self, nodes: &[Node]) -> Block {
        let was_silent = std::mem::replace(&mut self.is_silent, false);
        let block = self.block(nodes);
        self.is_silent = was_silent;
        block
    }

    fn add(&mut self, node: &Node, statements: &mut Vec<Statement>) {
        self.escaping = Some(node.escaping);
        self.count_part();
        match &node.kind {
            NodeKind::Text(_) if self.is_silent => {}
            NodeKind::Text(text) => match statements.last_mut() {
                Some(Statement::Print(print)) if print.after.is_empty() => print.after = text.as_str().into(),
                _ => statements.push(Statement::Text(text.as_str().into())),
            },
            NodeKind::Interpolation(value) => self.add_interpolation(value, statements),
            NodeKind::Assign { scope, assignments, namespace } => {
                let lowered =
                    assignments.iter().map(|each| self.assignment(*scope, each, namespace.as_ref()));
                statements.extend(lowered.map(|assignment| Statement::Assign(Box::new(assignment))));
            }
            kind => statements.push(self.statement(kind, node.span)),
        }
    }

    fn statement(&mut self, kind: &NodeKind, span: Span) -> Statement {
        match kind {
            NodeKind::If { branches, otherwise } => self.conditional(branches, otherwise),
            NodeKind::List { source, variables, body, otherwise } => {
                self.list(source, variables.as_ref(), body, otherwise)
            }
            NodeKind::Items { variables, body } => self.items(variables, body, span),
            NodeKind::Sep(body) => self.separator(body, span),
            NodeKind::Switch { value, arms, falls_through } => self.switch(value, arms, *falls_through),
            NodeKind::Capture { scope, name, namespace, body } => {
                let (escaping, target) = (self.escaping(), self.target(*scope, name, namespace.as_ref()));
                Statement::Capture(Box::new(Capture { target, body: self.audible_block(body), escaping }))
            }
            NodeKind::Call { callee, arguments, variables, body } => {
                Statement::Call(Box::new(self.call((callee, arguments), variables, body, span)))
            }
            NodeKind::Attempt { body, recover } => Statement::Attempt(self.block(body), self.block(recover)),
            NodeKind::Compress(body) => Statement::Compress(self.block(body)),
            _ => self.leaf(kind, span),
        }
    }

    /// A directive with no body. Apart, so that the frames of the recursion stay small.
    #[inline(never)]
    fn leaf(&mut self, kind: &NodeKind, span: Span) -> Statement {
        match kind {
            NodeKind::Break => Statement::Jump(Flow::Break),
            NodeKind::Continue => Statement::Jump(Flow::Continue),
            NodeKind::Return(None) => Statement::Jump(Flow::Return),
            NodeKind::Return(Some(value)) => Statement::Return(self.boxed(value)),
            NodeKind::Define(definition) => Statement::Define(self.numbers[&definition.name.span.start]),
            NodeKind::Nested(values) => Statement::Nested(self.expressions(values), span),
            NodeKind::Include { name, parse, encoding, ignore_missing } => {
                Statement::Include(Box::new(Include {
                    template: self.reference(name, parse.is_none() && encoding.is_none(), span),
                    parse: self.optional(parse),
                    encoding: self.optional(encoding),
                    ignore_missing: self.optional(ignore_missing),
                }))
            }
            NodeKind::Import { name, namespace } => {
                let (template, alias) = (self.reference(name, true, span), self.symbol(&namespace.text));
                Statement::Import(Box::new(Import { template, alias }))
            }
            NodeKind::Setting { name, value } => {
                Statement::Setting(name.text.as_str().into(), self.boxed(value))
            }
            NodeKind::Stop(reason) => Statement::Stop(self.optional(reason).map(Box::new), span),
            NodeKind::Visit { node, using } => self.visit(false, Some(node), using, span),
            NodeKind::Recurse { node, using } => self.visit(true, node.as_ref(), using, span),
            NodeKind::Fallback => Statement::Fallback(self.escaping(), span),
            _ => Statement::Flush,
        }
    }

    fn optional(&mut self, expression: &Option<ast::Expr>) -> Option<Expr> {
        expression.as_ref().map(|expression| self.expression(expression))
    }

    fn conditional(&mut self, branches: &[(ast::Expr, Vec<Node>)], otherwise: &[Node]) -> Statement {
        let mut lowered = Vec::with_capacity(branches.len());
        for (condition, body) in branches {
            lowered.push((self.condition(condition), self.block(body)));
        }
        Statement::If(lowered.into(), self.block(otherwise))
    }

    fn switch(&mut self, value: &ast::Expr, arms: &[Arm], falls_through: bool) -> Statement {
        let (value, mut lowered) = (self.expression(value), Vec::with_capacity(arms.len()));
        for Arm { values, body } in arms {
            lowered.push((self.expressions(values), self.block(body)));
        }
        Statement::Switch(Box::new(Switch { value, arms: lowered.into(), falls_through }))
    }

    fn list(
        &mut self,
        source: &ast::Expr,
        variables: Option<&LoopVariables>,
        body: &[Node],
        otherwise: &[Node],
    ) -> Statement {
        let source = self.source(source);
        let (body, is_hash) = match variables {
            Some(variables) => {
                (ListBody::Loop(self.each(variables, body, source.span)), variables.second.is_some())
            }
            None => {
                let slot = self.new_slots(1);
                let outer = (self.locals.waiting.replace((slot, None)), self.locals.position.take());
                let body = ListBody::Around(self.block(body), slot);
                let is_hash = matches!(self.locals.waiting, Some((_, Some(true))));
                (self.locals.waiting, self.locals.position) = outer;
                (body, is_hash)
            }
        };
        Statement::List(Box::new(List { source, is_hash, body, otherwise: self.block(otherwise) }))
    }

    fn items(&mut self, variables: &LoopVariables, body: &[Node], span: Span) -> Statement {
        let Some((slot, is_hash)) = &mut self.locals.waiting else { return Statement::Work(0, span) };
        is_hash.get_or_insert(variables.second.is_some());
        let slot = *slot;
        Statement::Items(Box::new(self.each(variables, body, span)), slot)
    }

    fn each(&mut self, LoopVariables { first, second }: &LoopVariables, body: &[Node], span: Span) -> Loop {
        let (item, position, exposures) =
            (self.new_slots(1 + usize::from(second.is_some())), self.new_slots(2), self.locals.exposures);
        let outer = self.locals.position.replace(position);
        let body = self.scoped(|this| {
            for (name, slot) in [first].into_iter().chain(second).zip(item..) {
                this.bind_in_loop(name, slot, position);
            }
            this.block(body)
        });
        self.locals.position = outer;
        let if_read =
            |slot| (self.locals.exposures != exposures || self.locals.read.contains(&slot)).then_some(slot);
        Loop { item, index: if_read(position), has_next: if_read(position + 1), body, span }
    }

    fn separator(&mut self, body: &[Node], span: Span) -> Statement {
        let kind = self.locals.position.map_or(Kind::Boolean(true), |position| self.slot(position + 1));
        Statement::If(Box::new([(Expr { kind, span }, self.block(body))]), Box::default())
    }

    fn reference(&mut self, name: &ast::Expr, has_no_options: bool, span: Span) -> Reference {
        let number = (has_no_options && matches!(name.kind, ExprKind::String(_))).then_some(self.references);
        self.references += u32::from(number.is_some());
        Reference { name: self.expression(name), number, scope: self.exposed_scope(), span }
    }

    fn visit(
        &mut self,
        is_recursion: bool,
        node: Option<&ast::Expr>,
        using: &Option<ast::Expr>,
        span: Span,
    ) -> Statement {
        let (node, using) = (node.map(|node| self.expression(node)), self.optional(using));
        let (escaping, scope) = (self.escaping(), self.exposed_scope());
        Statement::Visit(Box::new(Visit { is_recursion, node, using, escaping, scope, span }))
    }
}

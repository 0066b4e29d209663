//! Bodies, and the directives that need no file of their own.

mod assignments;
mod computed;
mod escapes;
mod lists;
mod nodes;
mod print;
mod settings;
mod switch;
mod templates;

pub(crate) use lists::Listing;
pub(super) use templates::main_template;

use super::Evaluator;
use super::state::{Enclosure, Switch};
use super::value::Val;
use crate::ir::{ClosureKind, Failing, Failure, Fault, Jump, Op, Statement, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, Node, NodeKind, Span};

/// Past this many statements, code goes into closures: rustc takes more than linear time on one
/// large body, and in a debug build every local has its own place on the stack.
const MAX_BODY: usize = 700;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn body(&mut self, mut nodes: &'t [Node]) {
        while let [node, rest @ ..] = nodes
            && self.is_reachable()
        {
            let is_printed =
                |node: &Node| matches!(node.kind, NodeKind::Text(_) | NodeKind::Interpolation(_));
            let is_small = nodes.len() < 4 && nodes.iter().all(is_printed);
            // A closure cannot pass on the value of a `<#return>`.
            if self.code.size() > MAX_BODY && !is_small && !self.control.is_in_function() {
                nodes = self.part_of(nodes);
            } else {
                self.node(node);
                nodes = rest;
            }
        }
    }

    /// Puts some of the nodes in a closure, and gives the rest.
    fn part_of(&mut self, mut nodes: &'t [Node]) -> &'t [Node] {
        let (mut part, span) = (Val::never(), nodes[0].span);
        let jumps = self.apart(|this| {
            let jumps;
            (part, jumps) = this.closure(ClosureKind::Part, Vec::new(), |this| {
                while let [node, rest @ ..] = nodes
                    && this.code.size() <= MAX_BODY
                {
                    this.node(node);
                    nodes = if this.is_reachable() { rest } else { &[] };
                }
            });
            jumps
        });
        let flow = self.apply(Ty::VALUE, Op::RunPart, &[&part], Failing::Within);
        self.follow(&flow, &jumps);
        if !self.is_reachable() {
            self.failure(Fault::Invalid, &Problem::new(span, "this cannot be reached"));
        }
        nodes
    }

    fn node(&mut self, node: &'t Node) {
        self.env.escaping = node.escaping;
        let is_advised = self.demands.set_advised(false);
        match &node.kind {
            NodeKind::Text(text) => self.text(text),
            NodeKind::Assign { scope, assignments, namespace } => {
                self.assign(*scope, assignments, namespace.as_ref())
            }
            NodeKind::Capture { scope, name, namespace, body } => {
                self.capture(*scope, name, namespace.as_ref(), body)
            }
            _ => self.block(|this, _| this.directive(node)),
        }
        self.demands.set_advised(is_advised);
    }

    fn directive(&mut self, node: &'t Node) {
        let span = node.span;
        match &node.kind {
            NodeKind::Interpolation(value) => self.printing(|this| this.interpolation(value)),
            NodeKind::If { branches, otherwise } => self.conditional(branches, otherwise),
            NodeKind::List { source, variables, body, otherwise } => {
                self.list(source, variables.as_ref(), body, otherwise)
            }
            NodeKind::Items { variables, body } => self.items(variables, body, span),
            NodeKind::Sep(body) => self.separator(body),
            NodeKind::Break => self.jump(Jump::Break, None),
            NodeKind::Continue => self.jump(Jump::Continue, None),
            NodeKind::Switch { value, arms, falls_through } => self.switch(value, arms, *falls_through),
            NodeKind::Define(definition) => self.define(definition),
            NodeKind::Call { callee, arguments, variables, body } => {
                self.call_directive(callee, arguments, variables, body, span);
            }
            NodeKind::Nested(values) => self.nested(values, span),
            NodeKind::Return(value) => {
                let returned = value.as_ref().map(|value| self.argument(value).excused());
                self.jump(Jump::Return, returned);
            }
            NodeKind::Attempt { body, recover } => self.attempt(body, recover),
            NodeKind::Include { name, parse, encoding, ignore_missing } => {
                self.include(name, [parse, encoding, ignore_missing].map(Option::as_ref), span);
            }
            NodeKind::Import { name, namespace } => {
                let val = self.evaluate_as(name, Self::text_of);
                self.import(&val, &namespace.text, name.span, span);
            }
            NodeKind::Setting { name, value } => self.setting(name, value),
            NodeKind::Compress(body) => self.printing(|this| {
                let mark = this.marked(Op::Compress, |this| this.body(body));
                this.perform(Op::Compress, &[&mark]);
            }),
            NodeKind::Flush => self.perform(Op::Flush, &[]),
            NodeKind::Stop(reason) => self.stop(reason.as_ref(), span),
            NodeKind::Visit { node, using } => self.visit(Some(node), using.as_ref(), false, span),
            NodeKind::Recurse { node, using } => self.visit(node.as_ref(), using.as_ref(), true, span),
            NodeKind::Fallback => self.run_dynamically(Op::Fallback(self.env.escaping), &[], span),
            NodeKind::Text(_) | NodeKind::Assign { .. } | NodeKind::Capture { .. } => {}
        }
    }

    fn conditional(&mut self, branches: &'t [(Expr, Vec<Node>)], otherwise: &'t [Node]) {
        let escaping = self.env.escaping;
        self.block(|this, block| {
            for (condition, body) in branches {
                if this.is_reachable() {
                    this.env.escaping = escaping;
                    this.demands.set_advised(false);
                    let condition = this.condition(condition);
                    this.branch(&condition, true, |this| {
                        this.body(body);
                        this.leave(block, None);
                    });
                }
            }
            this.body(otherwise);
        });
    }

    fn attempt(&mut self, body: &'t [Node], recover: &'t [Node]) {
        let (mark, live) = (self.mark(), self.flow.live);
        let marked = Val::local(Ty::VALUE, mark);
        self.block(|this, block| {
            this.catch(|this| {
                this.enclosed(Enclosure::Mark(Op::Rollback, mark), |this| this.body(body));
                this.perform(Op::Commit, &[&marked]);
                this.flow.live = live;
                this.leave(block, None);
            });
            let fault = this.apply(Ty::VALUE, Op::Recoverable, &[], Failing::Within);
            this.perform(Op::Rollback, &[&marked]);
            if this.facts.is(Switch::ReadsError) {
                this.bind(Ty::VALUE, Op::Recover, &[&fault]);
            }
            // The recovery ends with its block, so there must be one.
            this.control.depth += 1;
            this.body(recover);
            this.leave(block, None);
            this.control.depth -= 1;
        });
    }

    fn stop(&mut self, reason: Option<&'t Expr>, span: Span) {
        let reason = reason
            .map_or(Val::string("the template stopped"), |reason| self.evaluate_as(reason, Self::text_of));
        let failure = Failure::Stop(self.operand(&reason), self.site(span));
        self.code.push(Statement::Fail(failure));
        self.control.counts.jumps += 1;
        self.flow.is_reachable = false;
    }
}

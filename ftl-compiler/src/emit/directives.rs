//! Bodies, and the directives that need no file of their own.

use super::jumps::{Enclosure, Jump};
use super::{Pass, Val};
use crate::infer::{Flag, Kinds, Switch};
use crate::load::Problem;
use ftl_formats::{check_date_format, check_number_format};
use ftl_syntax::ast::{Expr, Name, Node, NodeKind, Span};
use ftl_syntax::builtins::Feature;

/// Past this many bytes of Rust, code goes into closures: rustc takes more than linear time on one
/// large body, and in a debug build every local has its own place on the stack.
const MAX_BODY: usize = 40_000;

impl<'t> Pass<'_, 't> {
    pub(super) fn body(&mut self, mut nodes: &'t [Node]) {
        while !nodes.is_empty() && self.is_reachable() {
            let is_small = nodes.len() < 4
                && nodes
                    .iter()
                    .all(|node| matches!(node.kind, NodeKind::Text(_) | NodeKind::Interpolation(_)));
            // A closure cannot pass on the value of a `<#return>`.
            let in_function = || {
                self.function.enclosures.iter().any(|enclosure| matches!(enclosure, Enclosure::Function(_)))
            };
            nodes = if self.function.code.size > MAX_BODY && !is_small && !in_function() {
                self.chunk_of(nodes)
            } else {
                self.first_of(nodes)
            };
        }
    }

    /// Writes some of the nodes as a closure, and gives the rest.
    fn chunk_of(&mut self, mut nodes: &'t [Node]) -> &'t [Node] {
        let (flow, fail) = (self.name("t"), self.fail("e"));
        let jumps = self.apart(|pass| {
            pass.closure(&format!("let {flow} = match apart(&mut out, &mut |sink|"), |pass| {
                while !nodes.is_empty() && pass.is_reachable() && pass.function.code.size <= MAX_BODY {
                    nodes = pass.first_of(nodes);
                }
                if !pass.is_reachable() {
                    nodes = &[];
                }
            })
        });
        emit!(self, ") {{ Ok(v) => v, Err(e) => {fail} }};");
        self.follow(&flow, &jumps);
        if !self.is_reachable() {
            emit!(self, "match never() {{}};");
        }
        nodes
    }

    /// Writes the first node, or the first two if they go better together, and gives the rest.
    fn first_of(&mut self, nodes: &'t [Node]) -> &'t [Node] {
        let (before, node, rest) = match nodes {
            [
                Node { kind: NodeKind::Text(text), .. },
                node @ Node { kind: NodeKind::Interpolation(_), .. },
                rest @ ..,
            ] => (&**text, node, rest),
            [node, rest @ ..] => ("", node, rest),
            [] => return nodes,
        };
        self.env.escaping = node.escaping;
        match &node.kind {
            NodeKind::Text(text) => self.text(text),
            NodeKind::Assign { scope, assignments, namespace } => {
                self.assign(*scope, assignments, namespace.as_ref())
            }
            NodeKind::Capture { scope, name, namespace, body } => {
                self.capture(*scope, name, namespace.as_ref(), body)
            }
            _ => self.block(|pass, _| pass.directive(before, node)),
        }
        rest
    }

    fn directive(&mut self, before: &str, node: &'t Node) {
        let span = node.span;
        match &node.kind {
            NodeKind::Interpolation(value) => self.printing(|pass| pass.interpolation(before, value)),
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
                self.call_directive(callee, arguments, variables, body, span)
            }
            NodeKind::Nested(values) => self.nested(values, span),
            NodeKind::Return(value) => {
                let returned = value.as_ref().map(|value| self.argument(value));
                self.jump(Jump::Return, returned.map(|val| Val { absence: None, ..val }));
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
            NodeKind::Compress(body) => self.printing(|pass| {
                let close = |mark: &str| format!("{{ let v = out.take({mark}); out.raw(&compressed(&v)); }}");
                let mark = pass.marked(close, |pass| pass.body(body));
                emit!(pass, "{}", close(&mark));
            }),
            NodeKind::Flush => emit!(self, "out.flush();"),
            NodeKind::Stop(reason) => self.stop(reason.as_ref(), span),
            NodeKind::Visit { node, using } => self.visit("visit", Some(node), using.as_ref(), span),
            NodeKind::Recurse { node, using } => self.visit("recurse", node.as_ref(), using.as_ref(), span),
            NodeKind::Fallback => self.fallback(span),
            NodeKind::Text(_) | NodeKind::Assign { .. } | NodeKind::Capture { .. } => {}
        }
    }

    fn conditional(&mut self, branches: &'t [(Expr, Vec<Node>)], otherwise: &'t [Node]) {
        let escaping = self.env.escaping;
        self.block(|pass, block| {
            for (condition, body) in branches {
                if pass.is_reachable() {
                    pass.env.escaping = escaping;
                    let condition = pass.condition(condition);
                    pass.branch(&condition, true, |pass| {
                        pass.body(body);
                        pass.leave(block, None);
                    });
                }
            }
            pass.body(otherwise);
        });
    }

    fn attempt(&mut self, body: &'t [Node], recover: &'t [Node]) {
        let (mark, live) = (self.mark(), self.function.flow.live);
        self.block(|pass, block| {
            let (fault, _) = pass.catch(|pass| {
                pass.enclosed(Enclosure::Mark(format!("out.rollback({mark});")), |pass| pass.body(body));
                emit!(pass, "out.commit({mark});");
                pass.function.flow.live = live;
                pass.leave(block, None);
            });
            let fail = pass.fail(&fault);
            emit!(pass, "if !{fault}.is_recoverable() {{ {fail} }} out.rollback({mark});");
            if pass.facts().is(Switch::ReadsError) {
                emit!(pass, "let _recovery = {}.recover({fault});", pass.context());
            }
            // The recovery ends with its Rust block, so there must be one.
            pass.function.depth += 1;
            pass.body(recover);
            pass.leave(block, None);
            pass.function.depth -= 1;
        });
    }

    fn stop(&mut self, reason: Option<&'t Expr>, span: Span) {
        let reason = reason
            .map_or(Val::string("the template stopped"), |reason| self.evaluate_as(reason, Self::text_of));
        let (reason, fail) = (self.code(&reason), self.fail_at(span));
        emit!(self, "{{ let e = mistake(ErrorKind::Stopped, &{reason}); {fail} }};");
        self.function.counts.jumps += 1;
        self.function.flow.is_reachable = false;
    }

    fn setting(&mut self, name: &Name, value: &'t Expr) {
        self.facts().set(Switch::ChangesSettings);
        if name.text == "boolean_format" {
            self.facts().set(Switch::FormatsBooleans);
        }
        let val = self.required(value);
        if self.types().meets(val.ty, Kinds::BOOLEAN | Kinds::NUMBER) != Flag::YES {
            self.need(&val, Kinds::TEXT | Kinds::NUMBER, value.span);
        }
        let verdict = match (name.text.as_str(), val.as_string()) {
            ("number_format", Some(format)) => check_number_format(format),
            ("date_format" | "time_format" | "datetime_format", Some(format)) => check_date_format(format),
            ("boolean_format", Some(format)) if !format.contains(',') && **format != *"c" => {
                Err("a boolean format is two words with a comma between them, such as `yes,no`, or `c`"
                    .to_owned())
            }
            ("locale", Some(locale)) if !matches!(&**locale, "en" | "en_US" | "JVM default") => {
                self.lacks(Feature::Locales, &format!("the locale `{locale}`"), value.span);
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(message) = verdict {
            self.mistake(Problem::new(value.span, message));
        }
        let code = format!("{}.set({:?}, &{})", self.context(), name.text, self.value(&val));
        self.run(&code, value.span);
    }
}

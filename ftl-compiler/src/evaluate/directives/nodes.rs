//! `<#visit>`, `<#recurse>` and `ns_prefixes`.

use crate::evaluate::Evaluator;
use crate::evaluate::state::Switch;
use crate::evaluate::syntax::bare;
use crate::evaluate::value::Val;
use crate::ir::{Kinds, Op, Ty};
use ftl_syntax::ast::{Expr, ExprKind, Span};
use std::rc::Rc;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn visit(
        &mut self,
        node: Option<&'t Expr>,
        using: Option<&'t Expr>,
        recurses: bool,
        span: Span,
    ) {
        let node = node.map_or(Val::missing(), |node| self.of_kinds(node, Kinds::NODE));
        let using = using.map_or(Val::missing(), |using| self.handler_namespaces(using));
        let (namespace, escaping) = (self.env.namespace, self.env.escaping);
        self.facts.set(Switch::Exposes(namespace));
        self.run_dynamically(Op::Visit { namespace, escaping, recurses }, &[&node, &using], span);
    }

    /// What follows `using`.
    fn handler_namespaces(&mut self, using: &'t Expr) -> Val {
        let ExprKind::Sequence(items) = &bare(using).kind else {
            return self.handler_namespace(using, Kinds::HASH | Kinds::SEQUENCE);
        };
        let items = items.iter().map(|item| self.handler_namespace(item, Kinds::HASH)).collect();
        self.sequence(items)
    }

    /// A value of these kinds, or the namespace of the template that a string names.
    fn handler_namespace(&mut self, expression: &'t Expr, kinds: Kinds) -> Val {
        let val = self.required(expression);
        if [Ty::LITERAL, Ty::STR].contains(&val.ty) {
            return self.imported(&val, expression.span, expression.span);
        }
        self.need(&val, kinds, expression.span);
        val
    }

    /// The prefixes of the current template, if it has any.
    fn prefixes(&self) -> Option<Rc<[(String, String)]>> {
        let entries = &self.env.source.file.template.as_ref()?.ns_prefixes;
        (!entries.is_empty()).then(|| entries.as_slice().into())
    }

    /// Makes the current template's prefixes those of its namespace, unless it is only included there.
    pub(crate) fn declare_prefixes(&mut self) {
        let namespace = self.env.namespace;
        let is_own = self.names.namespaces.get(namespace).trim_start_matches('/') == &*self.env.source.name;
        if let Some(prefixes) = self.prefixes().filter(|_| is_own) {
            self.perform(Op::DeclarePrefixes(namespace, prefixes), &[]);
        }
    }

    /// A value that reads names by the current template's prefixes, should it be a node.
    pub(crate) fn prefixed(&mut self, val: Val) -> Val {
        let is_inert =
            val.constant().is_some() || [Ty::ABSENT, Ty::ROOT, Ty::LITERAL, Ty::STR].contains(&val.ty);
        let Some(prefixes) = self.prefixes().filter(|_| !is_inert) else { return val };
        Val {
            term: self.bind(val.ty, Op::Prefixed(prefixes), &[&val]).term,
            path: self.strict_path(&val),
            ..val
        }
    }
}

//! `<#visit>`, `<#recurse>`, `<#fallback>` and `ns_prefixes`.

use super::expressions::bare;
use super::{Pass, Val};
use crate::infer::{Kinds, Switch, Ty};
use ftl_syntax::ast::{Expr, ExprKind, Span};

impl<'t> Pass<'_, 't> {
    pub(super) fn visit(
        &mut self,
        method: &str,
        node: Option<&'t Expr>,
        using: Option<&'t Expr>,
        span: Span,
    ) {
        let node = node.map_or(Val::missing(), |node| {
            let val = self.required(node);
            self.need(&val, Kinds::NODE, node.span);
            val
        });
        let using = using.map_or(Val::missing(), |using| self.handler_namespaces(using));
        let namespace = self.env.namespace;
        self.facts().set(Switch::Exposes(namespace));
        let call = format!(
            "{method}(sink, {}, {}, {namespace}, {})",
            self.optional_value(&node),
            self.optional_value(&using),
            self.escaping()
        );
        self.printing(|pass| drop(pass.call_context(&call, span)));
    }

    pub(super) fn fallback(&mut self, span: Span) {
        let call = format!("fallback(sink, {})", self.escaping());
        self.printing(|pass| drop(pass.call_context(&call, span)));
    }

    /// What follows `using`.
    fn handler_namespaces(&mut self, using: &'t Expr) -> Val {
        let ExprKind::Sequence(items) = &bare(using).kind else {
            return self.handler_namespace(using, Kinds::HASH | Kinds::SEQUENCE);
        };
        let items: Vec<Val> = items.iter().map(|item| self.handler_namespace(item, Kinds::HASH)).collect();
        self.sequence(&items)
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

    /// The `Prefixes` of the current template, if it has any.
    fn prefixes(&mut self) -> Option<String> {
        let entries = &self.env.source.file.template.as_ref()?.ns_prefixes;
        (!entries.is_empty())
            .then(|| self.shared_item("const", "Prefixes", &format!("new(&{entries:?})"), ""))
    }

    /// Makes the current template's prefixes those of its namespace, unless it is only included there.
    pub(super) fn declare_prefixes(&mut self) {
        let namespace = self.env.namespace;
        let is_own = self.program.namespaces.get(namespace).trim_start_matches('/') == &*self.env.source.name;
        if let Some(prefixes) = self.prefixes().filter(|_| is_own) {
            let context = self.context();
            emit!(self, "{context}.declare_prefixes({namespace}, {prefixes});");
        }
    }

    /// A value that reads names by the current template's prefixes, should it be a node.
    pub(super) fn prefixed(&mut self, val: Val) -> Val {
        let is_inert =
            val.constant().is_some() || [Ty::ABSENT, Ty::ROOT, Ty::LITERAL, Ty::STR].contains(&val.ty);
        let Some(prefixes) = self.prefixes().filter(|_| !is_inert) else { return val };
        let code = format!("Operand::prefixed(&{}, {prefixes})", self.code(&val));
        Val { form: self.bind(val.ty, &code).form, path: val.identity(), ..val }
    }
}

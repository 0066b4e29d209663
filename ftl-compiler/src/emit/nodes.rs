//! `<#visit>`, `<#recurse>` and `<#fallback>`.

use super::{Pass, Val};
use crate::infer::{Kinds, Switch};
use ftl_syntax::ast::{Expr, Span};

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
        let using = using.map_or(Val::missing(), |using| self.required(using));
        let namespace = self.env.namespace;
        self.facts().set(Switch::Exposes(namespace));
        let call = format!(
            "{method}(sink, {}, {}, {namespace})",
            self.optional_value(&node),
            self.optional_value(&using)
        );
        self.printing(|pass| drop(pass.call_context(&call, span)));
    }

    pub(super) fn fallback(&mut self, span: Span) {
        self.printing(|pass| drop(pass.call_context("fallback(sink)", span)));
    }
}

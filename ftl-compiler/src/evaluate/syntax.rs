//! Questions that the syntax tree answers by itself.

use ftl_syntax::ast::{Arguments, Expr, ExprKind, LoopVariables, Node, NodeKind, RangeEnd};

/// What it costs to expand a body once more.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Weight {
    /// Its nodes and expressions, with long text counting as several.
    pub(crate) size: usize,
    /// How often it says `<#nested>`.
    pub(crate) nested: usize,
    /// Whether any of those passes a value.
    pub(crate) passes_values: bool,
}

pub(crate) fn weigh(nodes: &[Node]) -> Weight {
    let mut weight = Weight::default();
    let mut pending = vec![nodes];
    while let Some(nodes) = pending.pop() {
        for node in nodes {
            let (expressions, bodies) = parts_of(&node.kind);
            weight.size += 1 + expressions.into_iter().map(size_of_expression).sum::<usize>();
            match &node.kind {
                NodeKind::Text(text) => weight.size += text.len() / 256,
                NodeKind::Nested(values) => {
                    weight.nested += 1;
                    weight.passes_values |= !values.is_empty();
                }
                _ => {}
            }
            pending.extend(bodies);
        }
    }
    weight
}

/// Whether an expression names a variable for which `wanted` holds.
pub(crate) fn mentions(expression: &Expr, wanted: &mut dyn FnMut(&str) -> bool) -> bool {
    match &expression.kind {
        ExprKind::Variable(name) => wanted(name),
        ExprKind::Lambda { parameter, body } => {
            mentions(body, &mut |name| name != parameter.text && wanted(name))
        }
        kind => operands_of(kind).into_iter().any(|operand| mentions(operand, wanted)),
    }
}

/// Whether a body does nothing with a variable but print it, alone or through a method. Its being a
/// constant then decides nothing. `is_function` says which names are no methods.
pub(crate) fn only_prints(nodes: &[Node], name: &str, is_function: &dyn Fn(&str) -> bool) -> bool {
    let is_free = |expression: &Expr| !mentions(expression, &mut |other| other == name);
    let is_itself =
        |expression: &Expr| matches!(expression.kind, ExprKind::Variable(_)) || is_free(expression);
    nodes.iter().all(|node| match &node.kind {
        NodeKind::Interpolation(Expr { kind: ExprKind::Call { callee, arguments }, .. })
            if matches!(&callee.kind, ExprKind::Variable(method) if !is_function(method)) =>
        {
            is_free(callee) && arguments.iter().all(is_itself)
        }
        NodeKind::Interpolation(value) => is_itself(value),
        NodeKind::Include { .. } | NodeKind::Import { .. } => false,
        kind => {
            let (expressions, bodies) = parts_of(kind);
            expressions.into_iter().all(is_free) && bodies.into_iter().all(|body| only_prints(body, name, is_function))
        }
    })
}

/// Whether a body has a `<#return>`.
pub(crate) fn has_return(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| {
        matches!(node.kind, NodeKind::Return(_)) || parts_of(&node.kind).1.into_iter().any(has_return)
    })
}

/// An expression without the parentheses around it.
pub(crate) fn bare(mut expression: &Expr) -> &Expr {
    while let ExprKind::Parenthesized(inner) = &expression.kind {
        expression = inner;
    }
    expression
}

/// The address of a part of a syntax tree, which identifies it.
pub(crate) fn address<T: ?Sized>(part: &T) -> usize {
    std::ptr::from_ref(part).addr()
}

fn size_of_expression(expression: &Expr) -> usize {
    1 + operands_of(&expression.kind).into_iter().map(size_of_expression).sum::<usize>()
}

fn parts_of(kind: &NodeKind) -> (Vec<&Expr>, Vec<&[Node]>) {
    match kind {
        NodeKind::Interpolation(value)
        | NodeKind::Import { name: value, .. }
        | NodeKind::Include { name: value, .. } => (vec![value], vec![]),
        NodeKind::If { branches, otherwise } => {
            let (conditions, mut bodies): (Vec<_>, Vec<_>) =
                branches.iter().map(|(test, body)| (test, &body[..])).unzip();
            bodies.push(otherwise);
            (conditions, bodies)
        }
        NodeKind::List { source, body, otherwise, .. } => (vec![source], vec![body, otherwise]),
        NodeKind::Items { body, .. }
        | NodeKind::Sep(body)
        | NodeKind::Capture { body, .. }
        | NodeKind::Compress(body) => (vec![], vec![body]),
        NodeKind::Switch { value, arms, .. } => {
            let values = arms.iter().flat_map(|arm| &arm.values).chain([value]);
            (values.collect(), arms.iter().map(|arm| &arm.body[..]).collect())
        }
        NodeKind::Assign { assignments, .. } => {
            (assignments.iter().flat_map(|each| &each.value).collect(), vec![])
        }
        NodeKind::Call { arguments: Arguments::Named(named), body, .. } => {
            (named.iter().map(|(_, value)| value).collect(), vec![body])
        }
        NodeKind::Call { arguments: Arguments::Positional(values), body, .. } => {
            (values.iter().collect(), vec![body])
        }
        NodeKind::Nested(values) => (values.iter().collect(), vec![]),
        NodeKind::Return(value) | NodeKind::Stop(value) => (value.iter().collect(), vec![]),
        NodeKind::Attempt { body, recover } => (vec![], vec![body, recover]),
        _ => (vec![], vec![]),
    }
}

fn operands_of(kind: &ExprKind) -> Vec<&Expr> {
    match kind {
        ExprKind::Boolean(_)
        | ExprKind::Number(_)
        | ExprKind::String(_)
        | ExprKind::Variable(_)
        | ExprKind::Special(_) => vec![],
        ExprKind::Interpolated(all) | ExprKind::Sequence(all) | ExprKind::And(all) | ExprKind::Or(all) => {
            all.iter().collect()
        }
        ExprKind::Numeric { value: only, .. }
        | ExprKind::Member { target: only, .. }
        | ExprKind::Lambda { body: only, .. }
        | ExprKind::Exists(only)
        | ExprKind::Parenthesized(only)
        | ExprKind::Not(only)
        | ExprKind::Sign { operand: only, .. }
        | ExprKind::Range { start: only, end: RangeEnd::Unbounded } => vec![only],
        ExprKind::Hash(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
        ExprKind::Index { target: left, key: right }
        | ExprKind::Compare { left, right, .. }
        | ExprKind::Range {
            start: left,
            end: RangeEnd::Inclusive(right) | RangeEnd::Exclusive(right) | RangeEnd::Length(right),
        } => {
            vec![left, right]
        }
        ExprKind::Call { callee, arguments } => arguments.iter().chain([&**callee]).collect(),
        ExprKind::BuiltIn { target, arguments, .. } => {
            arguments.iter().flatten().chain([&**target]).collect()
        }
        ExprKind::Default { target, default } => default.as_deref().into_iter().chain([&**target]).collect(),
        ExprKind::Arithmetic { first, rest } => {
            rest.iter().map(|(_, operand)| operand).chain([&**first]).collect()
        }
    }
}

/// The variables of the first `<#items>` that belongs to a list with this body.
pub(crate) fn find_items(body: &[Node]) -> Option<&LoopVariables> {
    body.iter().find_map(|node| match &node.kind {
        NodeKind::Items { variables, .. } => Some(variables),
        NodeKind::List { otherwise, .. } => find_items(otherwise),
        kind => parts_of(kind).1.into_iter().find_map(find_items),
    })
}

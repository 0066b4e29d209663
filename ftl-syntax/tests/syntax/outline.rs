//! Prints trees in a form that shows their structure.

use ftl_syntax::ast::{Arguments, Expr, ExprKind, Name, Node, NodeKind, RangeEnd};

fn joined<T>(items: impl IntoIterator<Item = T>, separator: &str, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(separator)
}

fn list<'a>(items: impl IntoIterator<Item = &'a Expr>) -> String {
    joined(items, ", ", expression)
}

fn names<'a>(names: impl IntoIterator<Item = &'a Name>) -> String {
    joined(names, ", ", |name| name.text.clone())
}

/// The expression in FTL, with parentheses around every prefix and infix operation.
pub fn expression(expr: &Expr) -> String {
    let show = expression;
    match &expr.kind {
        ExprKind::Boolean(value) => value.to_string(),
        ExprKind::Number(text) | ExprKind::Variable(text) => text.clone(),
        ExprKind::String(text) => format!("{text:?}"),
        ExprKind::Interpolated(parts) => format!("concat({})", list(parts)),
        ExprKind::Numeric { value, min_fraction, max_fraction } => {
            format!("#({}; m{min_fraction}M{max_fraction})", show(value))
        }
        ExprKind::Sequence(items) => format!("[{}]", list(items)),
        ExprKind::Hash(entries) => {
            format!("{{{}}}", joined(entries, ", ", |(key, value)| format!("{}: {}", show(key), show(value))))
        }
        ExprKind::Special(name) => format!(".{name}"),
        ExprKind::Member { target, name } => format!("{}.{}", show(target), name.text),
        ExprKind::Index { target, key } => format!("{}[{}]", show(target), show(key)),
        ExprKind::Call { callee, arguments } => format!("({})({})", show(callee), list(arguments)),
        ExprKind::BuiltIn { target, built_in, arguments, .. } => {
            let arguments = joined(arguments, "", |arguments| format!("({})", list(arguments)));
            format!("{}?{}{arguments}", show(target), built_in.name)
        }
        ExprKind::Lambda { parameter, body } => format!("{} -> {}", parameter.text, show(body)),
        ExprKind::Default { target, default } => format!("({}!{})", show(target), list(default.as_deref())),
        ExprKind::Exists(target) => format!("{}??", show(target)),
        ExprKind::Parenthesized(inner) => format!("({})", show(inner)),
        ExprKind::Not(operand) => format!("(!{})", show(operand)),
        ExprKind::Sign { negative, operand } => {
            format!("({}{})", if *negative { '-' } else { '+' }, show(operand))
        }
        ExprKind::Arithmetic { first, rest } => {
            let rest = joined(rest, "", |(operator, operand)| {
                format!(" {} {}", ["+", "-", "*", "/", "%"][*operator as usize], show(operand))
            });
            format!("({}{rest})", show(first))
        }
        ExprKind::Range { start, end } => match end {
            RangeEnd::Inclusive(end) => format!("({}..{})", show(start), show(end)),
            RangeEnd::Exclusive(end) => format!("({}..<{})", show(start), show(end)),
            RangeEnd::Length(length) => format!("({}..*{})", show(start), show(length)),
            RangeEnd::Unbounded => format!("({}..)", show(start)),
        },
        ExprKind::Compare { left, operator, right } => {
            format!(
                "({} {} {})",
                show(left),
                ["==", "!=", "<", "<=", ">", ">="][*operator as usize],
                show(right)
            )
        }
        ExprKind::And(operands) => format!("({})", joined(operands, " && ", show)),
        ExprKind::Or(operands) => format!("({})", joined(operands, " || ", show)),
    }
}

/// Text as it is, and each directive as `name(arguments){body}`.
pub fn body(nodes: &[Node]) -> String {
    joined(nodes, "", |node| self::node(&node.kind))
}

fn node(kind: &NodeKind) -> String {
    let block = |name: &str, head: String, nodes: &[Node]| format!("{name}({head}){{{}}}", body(nodes));
    let otherwise =
        |nodes: &[Node]| if nodes.is_empty() { String::new() } else { format!("else{{{}}}", body(nodes)) };
    match kind {
        NodeKind::Text(text) => text.clone(),
        NodeKind::Interpolation(value) => format!("${{{}}}", expression(value)),
        NodeKind::If { branches, otherwise: rest } => {
            joined(branches, "", |(condition, nodes)| block("if", expression(condition), nodes))
                + &otherwise(rest)
        }
        NodeKind::List { source, variables, body, otherwise: rest } => {
            let variables = joined(variables, "", |pair| {
                format!(" as {}", names([&pair.first].into_iter().chain(&pair.second)))
            });
            block("list", expression(source) + &variables, body) + &otherwise(rest)
        }
        NodeKind::Items { variables, body } => block("items", variables.first.text.clone(), body),
        NodeKind::Sep(body) => block("sep", String::new(), body),
        NodeKind::Switch { value, arms, falls_through } => {
            let name = if *falls_through { "case" } else { "on" };
            let arms = joined(arms, "", |arm| block(name, list(&arm.values), &arm.body));
            format!("switch({}){arms}", expression(value))
        }
        NodeKind::Assign { scope, assignments, namespace } => {
            let assignments = joined(assignments, ", ", |assignment| {
                let operator = joined(assignment.operator, "", |operator| format!("{operator:?}"));
                format!("{} {operator}= {}", assignment.name.text, list(&assignment.value))
            });
            format!("{scope:?}[{}]({assignments})", list(namespace))
        }
        NodeKind::Capture { scope, name, namespace, body } => {
            block(&format!("{scope:?}[{}]", list(namespace)), name.text.clone(), body)
        }
        NodeKind::Define(definition) => {
            let parameters = joined(&definition.parameters, ", ", |parameter| {
                format!("{}={}", parameter.name.text, list(&parameter.default))
            });
            let head = format!("{parameters}; {}", names(&definition.catch_all));
            block(&format!("define {}", definition.name.text), head, &definition.body)
        }
        NodeKind::Call { callee, arguments, variables, body } => {
            let arguments = match arguments {
                Arguments::Positional(values) => list(values),
                Arguments::Named(named) => {
                    joined(named, " ", |(name, value)| format!("{}={}", name.text, expression(value)))
                }
            };
            block(&format!("@{}", expression(callee)), format!("{arguments}; {}", names(variables)), body)
        }
        NodeKind::Attempt { body, recover } => block("attempt", String::new(), body) + &otherwise(recover),
        NodeKind::Compress(body) => block("compress", String::new(), body),
        NodeKind::Nested(values) => format!("nested({})", list(values)),
        NodeKind::Return(value) => format!("return({})", list(value)),
        NodeKind::Stop(reason) => format!("stop({})", list(reason)),
        NodeKind::Include { name, parse, encoding, ignore_missing } => {
            format!(
                "include({}; {}; {}; {})",
                expression(name),
                list(parse),
                list(encoding),
                list(ignore_missing)
            )
        }
        NodeKind::Import { name, namespace } => format!("import({} as {})", expression(name), namespace.text),
        NodeKind::Setting { name, value } => format!("setting({}={})", name.text, expression(value)),
        NodeKind::Visit { node, using } => format!("visit({}; {})", expression(node), list(using)),
        NodeKind::Recurse { node, using } => format!("recurse({}; {})", list(node), list(using)),
        NodeKind::Break | NodeKind::Continue | NodeKind::Flush | NodeKind::Fallback => format!("{kind:?}"),
    }
}

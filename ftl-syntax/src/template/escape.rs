//! `<#escape x as rule>`: each interpolation inside it becomes the rule, with its value for `x`.

use crate::ast::{Expr, ExprKind, RangeEnd};
use crate::builtins::Type;
use crate::error::{Result, error};
use crate::expression::too_deep;
use crate::limits::{MAX_ESCAPE_GROWTH, MAX_EXPRESSION_DEPTH};

/// The `<#escape>`s seen so far.
#[derive(Default)]
pub(super) struct Escapes {
    rules: Vec<Rule>,
    /// Rules that repeat their placeholder multiply when nested, so all copies share one budget.
    growth: usize,
}

struct Rule {
    placeholder: String,
    /// Already inside the outer rules.
    expr: Expr,
    size: Size,
    outer: Option<usize>,
}

#[derive(Clone, Copy)]
struct Size {
    /// Nodes, with long texts counting for several.
    weight: usize,
    height: usize,
}

impl Escapes {
    /// Adds a rule inside `outer`, and gives its index.
    pub fn declare(&mut self, outer: Option<usize>, placeholder: String, mut rule: Expr) -> Result<usize> {
        check_lambdas(&mut rule, &placeholder)?;
        let mut expr = self.apply(outer, rule)?;
        self.rules.push(Rule { placeholder, size: measure(&mut expr), expr, outer });
        Ok(self.rules.len() - 1)
    }

    pub fn outer(&self, rule: usize) -> Option<usize> {
        self.rules[rule].outer
    }

    pub fn apply(&mut self, rule: Option<usize>, mut value: Expr) -> Result<Expr> {
        let Some(rule) = rule.map(|rule| &self.rules[rule]) else { return Ok(value) };
        let size = measure(&mut value);
        let mut result = rule.expr.clone();
        let mut places = Vec::new();
        find_placeholders(&mut result, &rule.placeholder, 0, &mut places);

        let copies = places.len().saturating_sub(1).saturating_mul(size.weight);
        self.growth = self.growth.saturating_add(copies).saturating_add(rule.size.weight);
        if self.growth > MAX_ESCAPE_GROWTH {
            let message =
                format!("`#escape` grows this template past the limit of {MAX_ESCAPE_GROWTH} expressions");
            return Err(error(value.span, message).help("move the rule into a function, and call that"));
        }
        for (place, depth) in places {
            if depth + size.height > MAX_EXPRESSION_DEPTH {
                return Err(too_deep(value.span));
            }
            place.clone_from(&value);
        }
        // A mistake in the whole is reported at the interpolation, not at the rule.
        result.span = value.span;
        Ok(result)
    }
}

/// Collects each use of `name`, with the number of nodes above it.
fn find_placeholders<'a>(
    expr: &'a mut Expr,
    name: &str,
    depth: usize,
    places: &mut Vec<(&'a mut Expr, usize)>,
) {
    if matches!(&expr.kind, ExprKind::Variable(variable) if variable == name) {
        return places.push((expr, depth));
    }
    let kept = match &expr.kind {
        // FreeMarker replaces nothing inside a string literal.
        ExprKind::Interpolated(_) => return,
        ExprKind::BuiltIn { built_in, .. } => usize::from(built_in.operand == Type::LoopVariable),
        _ => 0,
    };
    for child in children(expr).into_iter().skip(kept) {
        find_placeholders(child, name, depth + 1, places);
    }
}

fn check_lambdas(expr: &mut Expr, placeholder: &str) -> Result<()> {
    match &expr.kind {
        ExprKind::Lambda { parameter, .. } if parameter.text == placeholder => {
            Err(error(parameter.span, format!("`{placeholder}` already stands for the value to escape"))
                .help("give the lambda's parameter another name"))
        }
        _ => children(expr).into_iter().try_for_each(|child| check_lambdas(child, placeholder)),
    }
}

fn measure(expr: &mut Expr) -> Size {
    let text = match &expr.kind {
        ExprKind::String(text) | ExprKind::Number(text) | ExprKind::Variable(text) => text.len(),
        ExprKind::Member { name, .. } | ExprKind::Lambda { parameter: name, .. } => name.text.len(),
        _ => 0,
    };
    let mut size = Size { weight: 1 + text / size_of::<Expr>(), height: 1 };
    for child in children(expr) {
        let child = measure(child);
        size = Size { weight: size.weight + child.weight, height: size.height.max(child.height + 1) };
    }
    size
}

/// In the order of the text.
fn children(expr: &mut Expr) -> Vec<&mut Expr> {
    use ExprKind::*;
    match &mut expr.kind {
        Boolean(_) | Number(_) | String(_) | Variable(_) | Special(_) => Vec::new(),
        Interpolated(items) | Sequence(items) | And(items) | Or(items) => items.iter_mut().collect(),
        Hash(entries) => entries.iter_mut().flat_map(|(key, value)| [key, value]).collect(),
        Numeric { value: only, .. }
        | Member { target: only, .. }
        | BuiltIn { target: only, arguments: None, .. }
        | Lambda { body: only, .. }
        | Default { target: only, default: None }
        | Exists(only)
        | Parenthesized(only)
        | Not(only)
        | Sign { operand: only, .. }
        | Range { start: only, end: RangeEnd::Unbounded } => vec![only],
        Index { target: left, key: right }
        | Default { target: left, default: Some(right) }
        | Compare { left, right, .. }
        | Range {
            start: left,
            end: RangeEnd::Inclusive(right) | RangeEnd::Exclusive(right) | RangeEnd::Length(right),
        } => vec![left, right],
        Call { callee: first, arguments } | BuiltIn { target: first, arguments: Some(arguments), .. } => {
            [&mut **first].into_iter().chain(arguments).collect()
        }
        Arithmetic { first, rest } => {
            [&mut **first].into_iter().chain(rest.iter_mut().map(|(_, operand)| operand)).collect()
        }
    }
}

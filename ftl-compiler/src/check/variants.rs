//! `status == "Baned"`: a comparison that no variant of an enum passes.

use super::reporter::Reporter;
use super::spelling::{Names, nearest};
use crate::ir::{Failing, Op, Operand, Program, Site, Statement, Test};
use ftl_project::Lint;
use ftl_syntax::ast::Comparison;

pub(super) fn check(program: &Program<'_>, names: &Names, reporter: &mut Reporter<'_, '_>) {
    let mut bodies: Vec<&[Statement]> = program.functions.iter().map(|function| &*function.body).collect();
    while let Some(body) = bodies.pop() {
        for statement in body {
            bodies.push(super::body_of(statement));
            if let Statement::Let { operation, failing: Failing::At(site), .. } = statement
                && let Op::Compare(Comparison::Equal | Comparison::NotEqual) = operation.op
                && let [left, right] = &*operation.operands
            {
                compared(program, (left, right), *site, names, reporter);
                compared(program, (right, left), *site, names, reporter);
            }
        }
    }
}

fn compared(
    program: &Program<'_>,
    (value, literal): (&Operand, &Operand),
    site: Site,
    names: &Names,
    reporter: &mut Reporter<'_, '_>,
) {
    let Some(text) = literal.as_string().filter(|text| !text.is_empty()) else { return };
    if reporter.types.kinds(value.ty).is_some() {
        return;
    }
    let message = format!("this enum has no variant {text:?}, so the two are never equal");
    let help = "write a variant's name as templates see it: with its case, and after any `rename`";
    let diagnostic = super::diagnostic(program, site, message, help.to_owned());
    let mut fires = reporter.types.ask(Test::LacksVariant(value.ty, text.clone()));
    if let Some(right) = nearest(text, names) {
        let lacks = reporter.types.ask(Test::LacksVariant(value.ty, right.into()));
        let exists = reporter.types.not(lacks);
        fires = reporter.suggest(Lint::UnknownVariant, fires, &diagnostic, (right, exists));
    }
    reporter.report(Lint::UnknownVariant, fires, diagnostic);
}

//! Questions for rustc. Each gets a trait that only `Yes` implements, so that rustc fails with the
//! template's message, or, if it only warns, a method that is deprecated for `No`.

use super::witnesses::Witnesses;
use crate::ir::{FIRST, Named, Question, SECOND};
use std::fmt::Write;

/// The traits, and the statements that ask. These are never run, so only their types are checked.
pub(super) fn ask(questions: &[Question], witnesses: &mut Witnesses<'_>, runtime: &str) -> (String, String) {
    let (mut traits, mut calls) = (String::new(), String::new());
    for (index, Question { holds, message, named, .. }) in
        questions.iter().filter(|it| it.lint.is_none()).enumerate()
    {
        let mut message = message.replace('{', "{{").replace('}', "}}");
        let [mut generics, mut names, mut parameters, mut arguments] = [const { String::new() }; 4];
        for ((&named, mark), name) in named.iter().zip([FIRST, SECOND]).zip(["A", "B"]) {
            if let Some(witness) = witness_of(named, witnesses) {
                let article = if matches!(named, Named::Type(_)) { "of the type " } else { "" };
                message = message.replace(mark, &format!("{article}`{{{name}}}`"));
                let _ = write!(generics, "{name}: ?::core::marker::Sized, ");
                let _ = write!(names, "{name}, ");
                let _ = write!(parameters, "_: {runtime}::Ty<{name}>, ");
                let _ = write!(arguments, "{witness}, ");
            }
        }
        let name = format!("TemplateCheck{index}");
        let _ = writeln!(
            traits,
            "#[diagnostic::on_unimplemented(message = {message:?}, label = \"in this template\")]\n\
             trait {name}<{generics}> {{ fn holds({parameters}_: &Self) {{}} }}\n\
             #[diagnostic::do_not_recommend] impl<{generics}> {name}<{names}> for {runtime}::Yes {{}}"
        );
        let _ = writeln!(calls, "{name}::holds({arguments}&{});", witnesses.flag(*holds));
    }
    warn(questions, witnesses, runtime, (&mut traits, &mut calls));
    (
        traits,
        if calls.is_empty() {
            calls
        } else {
            format!("let _ = () else {{\n{}{calls}return None }};\n", witnesses.take_code())
        },
    )
}

/// Adds the items and the statements for the questions that only warn.
///
/// rustc says nothing of a deprecated name that a derive wrote, but does if a macro has passed it on.
fn warn(
    questions: &[Question],
    witnesses: &mut Witnesses<'_>,
    runtime: &str,
    (items, calls): (&mut String, &mut String),
) {
    let [mut loud, mut quiet, mut uses] = [const { String::new() }; 3];
    let warnings = questions.iter().filter_map(|question| Some((question.lint?, question)));
    for (index, (lint, Question { holds, message, .. })) in warnings.enumerate() {
        let method = format!("{lint}_{index}");
        let _ = writeln!(loud, "#[deprecated(note = {message:?})] fn {method}(&self) {{}}");
        let _ = writeln!(quiet, "fn {method}(&self) {{}}");
        let _ = writeln!(uses, "__FtlLint({}).{method}();", witnesses.flag(*holds));
    }
    if !uses.is_empty() {
        let _ = writeln!(
            items,
            "struct __FtlLint<__F>(__F);\nimpl __FtlLint<{runtime}::No> {{\n{loud}}}\n\
             trait __FtlQuiet {{\n{quiet}}}\nimpl<__F> __FtlQuiet for __FtlLint<__F> {{}}"
        );
        // The attribute keeps a warning from failing a build that denies rustc's own.
        let _ = writeln!(
            calls,
            "macro_rules! __ftl_lints {{ () => {{\n{uses}}} }}\n#[warn(warnings, deprecated)] {{ __ftl_lints!(); }}"
        );
    }
}

/// The witness of the type by whose name rustc says what a message names.
fn witness_of(named: Named, witnesses: &mut Witnesses<'_>) -> Option<String> {
    Some(match named {
        Named::Nothing => return None,
        Named::Type(ty) | Named::Owner(ty) => format!("{}.subject()", witnesses.of(ty)),
        Named::Siblings(ty) => format!("{}.names()", witnesses.accessor(ty)),
        Named::Parameter(ty, index) => format!("{}.parameter::<{index}>()", witnesses.accessor(ty)),
    })
}

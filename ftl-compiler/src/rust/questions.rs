//! Questions for rustc. Each gets a trait that only `Yes` implements, so that rustc fails with the
//! template's message.

use super::witnesses::Witnesses;
use crate::ir::{FIRST, Named, Question, SECOND};
use std::fmt::Write;

/// The traits, and the statements that ask. These are never run, so only their types are checked.
pub(super) fn ask(questions: &[Question], witnesses: &mut Witnesses<'_>, runtime: &str) -> (String, String) {
    let (mut traits, mut calls) = (String::new(), String::new());
    for (index, Question { holds, message, named }) in questions.iter().enumerate() {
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
    (
        traits,
        if calls.is_empty() {
            calls
        } else {
            format!("let _ = () else {{\n{}{calls}return None }};\n", witnesses.take_code())
        },
    )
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

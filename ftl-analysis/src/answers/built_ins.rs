//! Which built-ins are worth offering for a type.

use crate::rust::Crates;
use crate::types::{Shape, Type};
use ftl_syntax::builtins::{self, BuiltIn, FAMILIES, Type as Operand};

/// The types that a value is, by the words of the table. Empty if it may be anything.
fn kinds(ty: &Type, crates: &Crates) -> Vec<Operand> {
    match &ty.shape {
        Shape::Unknown | Shape::Data(_) => Vec::new(),
        Shape::Text => vec![Operand::String],
        Shape::Number => vec![Operand::Number],
        Shape::Boolean => vec![Operand::Boolean],
        Shape::Date => vec![Operand::Date],
        Shape::Markup => vec![Operand::Markup],
        Shape::Node => vec![Operand::Node, Operand::String, Operand::Sequence],
        Shape::Sequence(_) => vec![Operand::Sequence],
        Shape::Map(..) | Shape::Hash(_) | Shape::Namespace(_) => vec![Operand::Hash],
        Shape::Function(_) | Shape::Definition(_) => vec![Operand::Function],
        Shape::Record(record) => {
            let (is_text, is_hash) = crates.facets(record);
            is_text.then_some(Operand::String).into_iter().chain(is_hash.then_some(Operand::Hash)).collect()
        }
    }
}

/// What a built-in is meant for, which is less than the table says that it takes. Empty for anything.
fn operands(built_in: &'static BuiltIn) -> &'static [Operand] {
    use Operand::{Any, Boolean, Collection, Date, Function, Hash, Markup, Number, Sequence, String, Text};
    match (&built_in.operand, built_in.name) {
        (Text, _) => &[String],
        (Collection, _) => &[Sequence],
        (Any, "size") => &[Sequence, Hash],
        (Any, "c" | "cn") => &[String, Number, Boolean],
        (Any, "string") => &[String, Number, Boolean, Date],
        (Any, "esc" | "no_esc") => &[String, Markup],
        (Any, "date" | "time" | "datetime") => &[String, Date],
        (Any, "groups" | "blank_to_null" | "empty_to_null" | "trim_to_null") => &[String],
        (Any, "namespace" | "with_args" | "with_args_last") => &[Function],
        (Any, _) => &[],
        (operand, _) => std::slice::from_ref(operand),
    }
}

/// Those for this very type come before those for any.
pub(super) fn fitting(operand: &Type, is_loop_variable: bool, crates: &Crates) -> Vec<&'static BuiltIn> {
    let kinds = kinds(operand, crates);
    // Those that evaluate text need a feature, and are no habit to encourage.
    let [.., (_, evaluating), (_, excluded)] = FAMILIES;
    let fits = |built_in: &&'static BuiltIn| match operands(built_in) {
        _ if evaluating.iter().chain(excluded).any(|other| other.name == built_in.name) => false,
        [Operand::LoopVariable] => is_loop_variable,
        operands => kinds.is_empty() || operands.is_empty() || operands.iter().any(|it| kinds.contains(it)),
    };
    let mut all: Vec<_> = builtins::all().filter(fits).collect();
    all.sort_by_key(|built_in| operands(built_in).is_empty());
    all
}

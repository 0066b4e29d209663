//! The operation behind each built-in.
//!
//! Most just call the runtime's function of their name, by code that `build.rs` writes from the table
//! of built-ins. Those in the modules here decide themselves what to evaluate, and when.

mod choices;
mod formats;
mod sequences;

use super::{At, Evaluated, Frame, Machine, Outcome, count_bytes};
use crate::code::Applied;
use ftl_runtime::builtins::{self, writers};
use ftl_runtime::output::Sink;
use ftl_runtime::text::Search;
use ftl_runtime::value::Value;
use ftl_runtime::{Date, Number, Result, Str};
use ftl_syntax::ast::Span;

/// Evaluates a built-in.
pub(crate) type Operation = for<'a> fn(&mut Machine<'a>, &Frame<'_, 'a>, &'a Applied) -> Evaluated<'a>;

/// Prints a built-in without holding its result.
pub(crate) type Writer =
    for<'a> fn(&mut Machine<'a>, &Frame<'_, 'a>, &'a Applied, &mut Sink<'_>) -> Outcome<()>;

/// The operation of this name.
pub(crate) fn operation(name: &str) -> Option<Operation> {
    let families =
        [of_runtime, choices::operation, choices::type_test, formats::operation, sequences::operation];
    families.into_iter().find_map(|family| family(name))
}

#[allow(clippy::get_first, clippy::iter_skip_zero, reason = "each argument is read by its index")]
fn of_runtime(name: &str) -> Option<Operation> {
    Some(include!(concat!(env!("OUT_DIR"), "/operations.rs")))
}

/// The writer of this name, if the runtime has one.
#[allow(clippy::get_first, reason = "each argument is read by its index")]
pub(crate) fn writer(name: &str) -> Option<Writer> {
    Some(include!(concat!(env!("OUT_DIR"), "/writers.rs")))
}

/// What a function of the runtime returns.
trait Returned<'a> {
    fn into_value(self) -> Option<Value<'a>>;
}

macro_rules! returned {
    ($($type:ty => $convert:expr;)*) => {$(
        impl<'a> Returned<'a> for $type {
            #[inline]
            fn into_value(self) -> Option<Value<'a>> {
                Some(self).map($convert)
            }
        }
    )*};
}

returned! {
    Value<'a> => std::convert::identity;
    Str<'a> => Value::String;
    &'a str => Value::from;
    Number => Value::Number;
    i64 => Value::from;
    bool => Value::Boolean;
    Date => Value::Date;
    Vec<Str<'a>> => |texts| Value::list(texts.into_iter().map(Returned::into_value).collect());
}

impl<'a, T: Returned<'a>> Returned<'a> for Option<T> {
    #[inline]
    fn into_value(self) -> Option<Value<'a>> {
        self?.into_value()
    }
}

/// The value of a built-in whose function gave this.
#[inline]
fn finish<'a>(result: Result<impl Returned<'a>>, span: Span) -> Evaluated<'a> {
    let value = result.at(span)?.into_value();
    if let Some(Value::String(text)) = &value {
        count_bytes(text.len()).at(span)?;
    }
    Ok(value)
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_built_in_of_the_table_has_an_operation_or_a_kind_of_its_own() {
        let lowered = "drop_while exists filter has_next index is_last map sequence take_while";
        let excluded = ["api", "new"];
        for built_in in ftl_syntax::builtins::all().filter(|built_in| built_in.feature.is_none()) {
            let name = built_in.name;
            let needs_one = !lowered.split(' ').chain(excluded).any(|other| other == name);
            assert_eq!(super::operation(name).is_some(), needs_one, "?{name}");
        }
    }
}

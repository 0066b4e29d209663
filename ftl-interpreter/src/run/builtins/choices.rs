//! The built-ins that test a value, or choose among values.

use super::{Operation, Returned, finish};
use crate::code::Applied;
use crate::run::{Evaluated, Fault, Frame, Machine, Outcome};
use ftl_runtime::program::hosting::{mismatch, without_arguments};
use ftl_runtime::program::with_arguments;
use ftl_runtime::typed::{self, Operand};
use ftl_runtime::value::{Callable, Types, Value};
use ftl_runtime::{DateKind, Str};

pub(super) fn operation(name: &str) -> Option<Operation> {
    Some(match name {
        "has_content" => |machine, frame, used| {
            let value = machine.evaluate(frame, &used.target)?;
            finish(value.map_or(Ok(false), |value| value.has_content(&machine.settings)), used.target.span)
        },
        "if_exists" => |machine, frame, used| {
            Ok(machine.evaluate(frame, &used.target)?.or_else(|| Some(typed::nothing())))
        },
        "default" => |machine, frame, used| {
            let first = machine.evaluate(frame, &used.target)?;
            used.arguments.iter().try_fold(first, |first, next| Ok(first.or(machine.evaluate(frame, next)?)))
        },
        "blank_to_null" => |machine, frame, used| to_null(machine, frame, used, typed::blank_to_null),
        "empty_to_null" => |machine, frame, used| to_null(machine, frame, used, typed::empty_to_null),
        "trim_to_null" => |machine, frame, used| to_null(machine, frame, used, typed::trim_to_null),
        "then" => |machine, frame, used| {
            let chosen = &used.arguments[usize::from(!machine.condition(frame, &used.target)?)];
            machine.required(frame, chosen).map(Some)
        },
        "switch" => switch,
        "with_args" => |machine, frame, used| with_given(machine, frame, used, false),
        "with_args_last" => |machine, frame, used| with_given(machine, frame, used, true),
        "namespace" => |machine, frame, used| {
            let value = machine.required(frame, &used.target)?;
            let Value::Callable(Callable::Loaded(_, unit)) = without_arguments(&value).0 else {
                return Err(Fault::At(mismatch(&value, "a macro or a function"), used.span));
            };
            Ok(Some(machine.namespaces.value(machine.units.get(*unit).namespace)))
        },
        "eval" => |machine, frame, used| machine.eval(frame, used),
        "interpret" => |machine, frame, used| machine.interpret(frame, used),
        "uncalled" => |machine, frame, used| machine.uncalled(frame, used),
        "counter" => |machine, frame, used| by_index(machine, frame, used, |index| index + 1),
        "is_first" => |machine, frame, used| by_index(machine, frame, used, |index| index == 0),
        "is_odd_item" => |machine, frame, used| by_index(machine, frame, used, |index| index & 1 == 0),
        "is_even_item" => |machine, frame, used| by_index(machine, frame, used, |index| index & 1 == 1),
        "item_parity" => {
            |machine, frame, used| by_index(machine, frame, used, |index| ["odd", "even"][index as usize & 1])
        }
        "item_parity_cap" => {
            |machine, frame, used| by_index(machine, frame, used, |index| ["Odd", "Even"][index as usize & 1])
        }
        "item_cycle" => |machine, frame, used| {
            let turn = machine.integer(frame, &used.target)? as usize % used.arguments.len();
            let values = used.arguments.iter().map(|value| machine.evaluate(frame, value));
            Ok(values.collect::<Outcome<Vec<_>>>()?.swap_remove(turn))
        },
        _ => return None,
    })
}

pub(super) fn type_test(name: &str) -> Option<Operation> {
    macro_rules! is {
        (Types::$types:ident) => {
            |machine, frame, used| Ok(machine.required(frame, &used.target)?.is(Types::$types).into_value())
        };
        (DateKind::$kind:ident) => {
            |machine, frame, used| {
                let value = machine.required(frame, &used.target)?;
                Ok(typed::is_date_of(&value, &machine.settings, DateKind::$kind).into_value())
            }
        };
    }
    Some(match name {
        "is_string" => is!(Types::STRING),
        "is_number" => is!(Types::NUMBER),
        "is_boolean" => is!(Types::BOOLEAN),
        "is_date" | "is_date_like" => is!(Types::DATE),
        "is_markup_output" => is!(Types::MARKUP),
        "is_sequence" | "is_indexable" => is!(Types::SEQUENCE),
        "is_enumerable" => is!(Types::LISTABLE),
        "is_hash" => is!(Types::HASH),
        "is_node" => is!(Types::NODE),
        "is_hash_ex" => is!(Types::KEYS),
        "is_collection" => is!(Types::COLLECTION),
        "is_collection_ex" => is!(Types::SIZED),
        "is_macro" => is!(Types::MACRO),
        "is_method" => is!(Types::METHOD),
        "is_directive" => is!(Types::CALLED_BY_TAG),
        "is_transform" => is!(Types::TRANSFORM),
        "is_date_only" => is!(DateKind::Date),
        "is_time" => is!(DateKind::Time),
        "is_datetime" => is!(DateKind::DateTime),
        "is_unknown_date_like" | "has_api" => is!(Types::NONE),
        _ => return None,
    })
}

fn to_null<'a>(
    machine: &mut Machine<'a>,
    frame: &Frame<'_, 'a>,
    used: &'a Applied,
    keep: fn(Str<'a>) -> Option<Str<'a>>,
) -> Evaluated<'a> {
    let Some(value) = machine.evaluate(frame, &used.target)? else { return Ok(None) };
    finish(value.string(&machine.settings).map(keep), used.target.span)
}

/// A built-in of a loop variable. Its target is the loop's index.
fn by_index<'a, T: Returned<'a>>(
    machine: &mut Machine<'a>,
    frame: &Frame<'_, 'a>,
    used: &'a Applied,
    of: fn(i64) -> T,
) -> Evaluated<'a> {
    Ok(machine.peek(frame, &used.target).and_then(Operand::as_int).and_then(|index| of(index).into_value()))
}

fn switch<'a>(machine: &mut Machine<'a>, frame: &Frame<'_, 'a>, used: &'a Applied) -> Evaluated<'a> {
    let value = machine.required(frame, &used.target)?;
    for pair in used.arguments.chunks(2) {
        if pair.len() == 1 || machine.is_case(frame, &value, &pair[0])? {
            return machine.required(frame, &pair[pair.len() - 1]).map(Some);
        }
    }
    Err(Fault::invalid("the value equals none of the cases, and there is no default", used.span))
}

fn with_given<'a>(
    machine: &mut Machine<'a>,
    frame: &Frame<'_, 'a>,
    used: &'a Applied,
    goes_last: bool,
) -> Evaluated<'a> {
    let (target, given) =
        (machine.required(frame, &used.target)?, machine.required(frame, &used.arguments[0])?);
    finish(with_arguments(&target, &given, &machine.settings, goes_last), used.span)
}

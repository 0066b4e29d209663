//! The built-ins that turn a value of any type into text, markup, a number or a date.

use super::{Operation, finish};
use ftl_runtime::DateKind;
use ftl_runtime::program::absolute_name;
use ftl_runtime::typed;

pub(super) fn operation(name: &str) -> Option<Operation> {
    /// Calls a function with the operand, the settings and what else is given.
    macro_rules! on_value {
        ($function:ident, |$used:ident| $($rest:expr),*) => {
            |machine, frame, $used| {
                let value = machine.required(frame, &$used.target)?;
                finish(typed::$function(&value, &machine.settings, $($rest),*), $used.span)
            }
        };
        ($function:ident) => { on_value!($function, |used|) };
    }
    Some(match name {
        "c" => |machine, frame, used| {
            let value = machine.required(frame, &used.target)?;
            finish(typed::computer(&value, &machine.settings), used.target.span)
        },
        "cn" => |machine, frame, used| match machine.evaluate(frame, &used.target)? {
            Some(value) => finish(typed::computer(&value, &machine.settings), used.target.span),
            None => finish(typed::computer_null(&machine.settings), used.span),
        },
        "string" => |machine, frame, used| {
            let [if_true, if_false] = &*used.arguments else {
                let value = machine.required(frame, &used.target)?;
                return finish(typed::stringify(&value, &machine.settings), used.span);
            };
            let flag = machine.condition(frame, &used.target)?;
            let (if_true, if_false) = (machine.text(frame, if_true)?, machine.text(frame, if_false)?);
            finish(Ok(if flag { if_true } else { if_false }), used.span)
        },
        "date" => on_value!(dated, |used| DateKind::Date, None, None),
        "time" => on_value!(dated, |used| DateKind::Time, None, None),
        "datetime" => on_value!(dated, |used| DateKind::DateTime, None, None),
        "long" => on_value!(long_number),
        "number" => on_value!(parsed_number),
        "esc" => on_value!(marked_up, |used| used.escaping, false),
        "no_esc" => on_value!(marked_up, |used| used.escaping, true),
        "markup_string" => on_value!(markup_string),
        "absolute_template_name" => |machine, frame, used| {
            let name = machine.text(frame, &used.target)?;
            let base = used.arguments.first().map(|base| machine.string(frame, base)).transpose()?;
            finish(Ok(absolute_name(frame.unit.name(), base.as_deref(), &name)), used.span)
        },
        _ => return None,
    })
}

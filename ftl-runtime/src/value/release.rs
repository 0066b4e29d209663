//! Drops nested values without recursion, since a loop can nest them to any depth.

use super::{Callable, Shared, Value};
use std::rc::Rc;

/// Drops the values, and with them whatever only they hold.
pub(crate) fn all<'a>(values: impl Iterator<Item = Value<'a>>) {
    drain(values.filter(may_nest).collect());
}

/// Drops what a value holds. Whatever implements `take_parts` calls this when it is dropped.
pub(crate) fn parts_of(shared: &mut dyn Shared<'_>) {
    let mut parts = Vec::new();
    shared.take_parts(&mut parts);
    drain(parts);
}

fn drain(mut pending: Vec<Value<'_>>) {
    while let Some(mut value) = pending.pop() {
        move_parts(&mut value, &mut pending);
    }
}

fn may_nest(value: &Value<'_>) -> bool {
    matches!(
        value,
        Value::List(_) | Value::Spliced(_) | Value::Hash(_) | Value::Callable(_) | Value::Shared(_)
    )
}

/// Empties a value that is not shared, so that its own drop goes no deeper.
fn move_parts<'a>(value: &mut Value<'a>, pending: &mut Vec<Value<'a>>) -> Option<()> {
    match value {
        Value::List(list) => pending.extend(Rc::get_mut(list)?.items.drain(..).flatten().filter(may_nest)),
        Value::Spliced(spliced) => pending.extend(Rc::get_mut(spliced)?.drain().filter(may_nest)),
        Value::Shared(shared) => Rc::get_mut(shared)?.take_parts(pending),
        Value::Hash(hash) | Value::Callable(Callable::Include(_, hash)) => {
            pending.extend(Rc::get_mut(hash)?.drain().filter(may_nest))
        }
        Value::Callable(Callable::Partial(partial)) => pending.extend(Rc::get_mut(partial)?.drain()),
        _ => {}
    }
    Some(())
}

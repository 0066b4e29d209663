//! Ways around the copies that most of a simple page's time would go to. None changes a result.

use super::{At, Fault, Frame, Machine, Outcome};
use crate::code::{Expr, Kind, Member};
use ftl_runtime::Str;
use ftl_runtime::value::{Object, Types, Value};

impl<'a> Machine<'a> {
    /// The value of a local variable, where it lies.
    #[inline]
    pub(super) fn peek(&self, frame: &Frame<'_, 'a>, expr: &Expr) -> Option<&Value<'a>> {
        let (Kind::Local(slot, _) | Kind::Slot(slot)) = expr.kind else { return None };
        self.stack[frame.base + slot as usize].as_ref()
    }

    /// Lends the value of an expression that must not be missing, where it first comes to lie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lend<T>(
        &mut self,
        frame: &Frame<'_, 'a>,
        expr: &'a Expr,
        work: impl FnOnce(&Self, &Value<'a>) -> Outcome<T>,
    ) -> Outcome<T> {
        if let Kind::Member(member) = &expr.kind {
            if let Some(&Value::Object(object)) = self.peek(frame, &member.target) {
                let result = Object::member(object, &member.name);
                let Ok(Some(value)) = &result else { return Err(absent(object, member, expr, result.err())) };
                let outcome = work(self, value);
                if owns_nothing(value) {
                    std::mem::forget(result);
                }
                return outcome;
            }
        } else if let Some(value) = self.peek(frame, expr) {
            return work(self, value);
        }
        match self.evaluate(frame, expr) {
            Ok(Some(ref value)) => work(self, value),
            Ok(None) => Err(Fault::Missing(expr.span)),
            Err(fault) => Err(fault),
        }
    }
}

/// Why a part of the data has given no member. A getter must not run twice, but only a hash has one.
#[cold]
fn absent(object: &dyn Object, member: &Member, whole: &Expr, error: Option<ftl_runtime::Error>) -> Fault {
    let result = match error {
        Some(error) => Err(error),
        None if object.types().intersects(Types::HASH) => Ok(None),
        None => Value::Object(object).member(&member.name),
    };
    result.at(member.span).err().unwrap_or(Fault::Missing(whole.span))
}

#[inline]
fn owns_nothing(value: &Value<'_>) -> bool {
    match value {
        Value::Object(_) | Value::String(Str::Borrowed(_)) | Value::Boolean(_) => true,
        Value::Number(number) => number.as_int().is_some(),
        _ => false,
    }
}

/// Sets a slot, with no call to drop what owns nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn put<'a>(slot: &mut Option<Value<'a>>, value: Option<Value<'a>>) {
    if slot.as_ref().is_none_or(owns_nothing) {
        std::mem::forget(std::mem::replace(slot, value));
    } else {
        *slot = value;
    }
}

//! The interface of code that is compiled out of line.

use super::{Context, Fault, Flow};
use crate::Error;
use crate::output::{Out, Sink};
use crate::value::Value;

/// How a unit ended, and what it returned.
pub type Outcome<'a> = (Flow, Option<Value<'a>>);

/// The body of a call, which takes the values of `<#nested>`.
pub type Nested<'c, 'a> = dyn FnMut(&mut Sink<'_>, &[Option<Value<'a>>]) -> Result<Flow, Fault> + 'c;

/// What a unit is called with.
pub struct Call<'c, 'a> {
    /// One value for each parameter and then the catch-all; for an include, the caller's locals.
    pub arguments: &'c mut [Option<Value<'a>>],
    /// The body.
    pub nested: Option<&'c mut Nested<'c, 'a>>,
    /// The name of the calling template.
    pub caller: &'static str,
}

/// The macros, functions and files that are compiled out of line, by number.
pub trait Units {
    /// Runs one.
    fn run<'a>(
        &'a self,
        unit: u32,
        context: &Context<'a>,
        sink: &mut Sink<'_>,
        call: Call<'_, 'a>,
    ) -> Result<Outcome<'a>, Fault>;
}

/// Runs for a number that no unit has.
pub fn no_unit<'a>() -> Result<Outcome<'a>, Fault> {
    Err(Fault::At(Error::invalid("this macro belongs to another template"), u32::MAX))
}

/// An argument of a unit.
#[inline]
pub fn take_value<'a>(arguments: &mut [Option<Value<'a>>], index: usize) -> Option<Value<'a>> {
    arguments.get_mut(index)?.take()
}

/// A value of `<#nested>`.
#[inline]
pub fn nth_value<'a>(values: &[Option<Value<'a>>], index: usize) -> Option<Value<'a>> {
    values.get(index)?.clone()
}

type Part<'c> = dyn FnMut(&mut Sink<'_>) -> Result<Flow, Fault> + 'c;

/// Runs a part of a large body, which the optimiser must not put back into it.
#[inline]
pub fn apart(out: &mut Out<'_>, part: &mut Part<'_>) -> Result<Flow, Fault> {
    #[inline(never)]
    fn call(sink: &mut Sink<'_>, part: &mut Part<'_>) -> Result<Flow, Fault> {
        part(sink)
    }
    out.with_sink(|sink| call(sink, part))
}

//! The interface of code that is compiled out of line.

use super::raising::{or_fault, raise};
use super::{Context, Fault, Flow, compressed};
use crate::ErrorKind;
use crate::output::{Mark, Out, Sink};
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
pub fn no_unit<'a>() -> Option<Outcome<'a>> {
    raise(ErrorKind::Invalid, "this macro belongs to another template", u32::MAX);
    None
}

/// Runs a unit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_unit<'c, 'a>(
    context: &Context<'a>,
    unit: u32,
    out: &mut Out<'_>,
    arguments: &'c mut [Option<Value<'a>>],
    nested: Option<&'c mut Nested<'c, 'a>>,
    caller: &'static str,
) -> crate::Result<Outcome<'a>> {
    out.with_sink(|sink| context.run(unit, sink, Call { arguments, nested, caller }))
}

/// Gives a closure the type of the body of a dynamic call. The context is there for its lifetime.
#[inline]
pub fn dynamic_body<'a, B: FnMut(&mut Sink<'_>, &[Option<Value<'a>>]) -> Option<Flow>>(
    _: &Context<'a>,
    body: B,
) -> B {
    body
}

/// Such a body as a [`Nested`].
#[inline]
pub fn as_nested<'a>(
    body: &mut impl FnMut(&mut Sink<'_>, &[Option<Value<'a>>]) -> Option<Flow>,
) -> impl FnMut(&mut Sink<'_>, &[Option<Value<'a>>]) -> Result<Flow, Fault> {
    move |sink, values| or_fault(body(sink, values))
}

/// Ends `<#compress>`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn compress_since(out: &mut Out<'_>, mark: Mark) {
    let text = out.take(mark);
    out.raw(&compressed(&text));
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

type Part<'c> = dyn FnMut(&mut Sink<'_>) -> Option<Flow> + 'c;

/// Gives a closure the type of a part of a large body.
#[inline]
pub fn part<F: FnMut(&mut Sink<'_>) -> Option<Flow>>(part: F) -> F {
    part
}

/// Runs such a part, which the optimiser must not put back into its body.
#[inline]
pub fn apart(out: &mut Out<'_>, part: &mut Part<'_>) -> Option<Flow> {
    #[inline(never)]
    fn call(sink: &mut Sink<'_>, part: &mut Part<'_>) -> Option<Flow> {
        part(sink)
    }
    out.with_sink(|sink| call(sink, part))
}

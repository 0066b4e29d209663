//! Bodies that are compiled once for the types of their arguments, as closures that can call themselves.
//!
//! `A` is the tuple of a routine's arguments, `N` that of what it passes to the body of its call, and `R`
//! its result. A call gives `None` if it fails.

use super::raising::{done, raise_error, stopped};
use super::{Depth, Flow, Program};
use crate::Settings;
use crate::output::{Out, Sink};
use crate::typed::{Join, Operand, Ty};
use std::cell::RefCell;
use std::marker::PhantomData;

/// The body of a call, if it has one.
pub type Given<'c, N> = Option<&'c mut (dyn FnMut(&mut Sink<'_>, N) -> Option<Flow> + 'c)>;

/// Where a call stands and, if it counts towards the limits, the settings that hold those.
pub type CallSite<'s> = (&'static Program, u32, Option<&'s Settings>);

/// A macro, a function or an included file.
pub struct Routine<F: ?Sized, A, N, R>(PhantomData<fn(A, N) -> R>, F);

/// A routine as it sees itself.
pub struct Itself<'r, A, N, R>(&'r Body<'r, A, N, R>);

type Body<'r, A, N, R> = dyn Fn(&Itself<'_, A, N, R>, &mut Sink<'_>, A, Given<'_, N>) -> Option<R> + 'r;

/// Makes a routine. The first argument is there only for its type.
#[inline]
pub fn routine<A, N, R, F>(_: (A, N, R), body: F) -> Routine<F, A, N, R>
where
    F: Fn(&Itself<'_, A, N, R>, &mut Sink<'_>, A, Given<'_, N>) -> Option<R>,
{
    Routine(PhantomData, body)
}

impl<A, N, R, F> Routine<F, A, N, R>
where
    F: Fn(&Itself<'_, A, N, R>, &mut Sink<'_>, A, Given<'_, N>) -> Option<R>,
{
    /// Runs it.
    #[inline]
    pub fn call(
        &self,
        out: &mut Out<'_>,
        site: CallSite<'_>,
        arguments: A,
        given: Given<'_, N>,
    ) -> Option<R> {
        traced(out, site, |sink| self.1(&Itself(&self.1), sink, arguments, given))
    }

    /// Gives a closure the type of a body for it.
    #[inline]
    pub fn body<B: FnMut(&mut Sink<'_>, N) -> Option<Flow>>(&self, body: B) -> B {
        body
    }
}

impl<A, N, R> Itself<'_, A, N, R> {
    /// Runs it again.
    #[inline]
    pub fn call(
        &self,
        out: &mut Out<'_>,
        site: CallSite<'_>,
        arguments: A,
        given: Given<'_, N>,
    ) -> Option<R> {
        traced(out, site, |sink| self.0(self, sink, arguments, given))
    }

    /// As [`Routine::body`].
    #[inline]
    pub fn body<B: FnMut(&mut Sink<'_>, N) -> Option<Flow>>(&self, body: B) -> B {
        body
    }
}

/// `<#nested values>`
#[inline]
pub fn run_body<N>(
    given: &mut Given<'_, N>,
    out: &mut Out<'_>,
    site: CallSite<'_>,
    values: N,
) -> Option<Flow> {
    let Some(body) = given else { return Some(Flow::Next) };
    traced(out, site, |sink| body(sink, values))
}

/// Makes a call, and adds its place to a failure.
#[cfg_attr(not(debug_assertions), inline(always))]
fn traced<R>(
    out: &mut Out<'_>,
    (program, site, limits): CallSite<'_>,
    call: impl FnOnce(&mut Sink<'_>) -> Option<R>,
) -> Option<R> {
    let _depth = match limits {
        Some(_) if out.failed() && stopped(out, site) => return None,
        Some(settings) => Some(done(Depth::enter(settings), site)?),
        None => None,
    };
    let result = out.with_sink(call);
    if result.is_none() {
        raise_error(program.pending_error(), site);
    }
    result
}

/// An argument as the type `P` of a recursive body's parameter, which is its own or one that holds it.
#[inline]
pub fn fitted<'a, P: Operand<'a>, H: Operand<'a>>(rule: impl Join<P, H>, argument: Option<H>) -> Option<P> {
    match rule.narrowed(argument) {
        Ok(same) => same,
        Err(other) => P::from_value(other.value()),
    }
}

/// A variable that routines share with the code around them.
pub struct Home<H>(RefCell<Option<H>>);

impl<H: Clone> Home<H> {
    /// Its value.
    #[inline]
    pub fn get(&self) -> Option<H> {
        self.0.borrow().clone()
    }

    /// Sets or empties it.
    #[inline]
    pub fn set(&self, value: Option<H>) {
        drop(self.0.replace(value));
    }
}

impl<H> Ty<H> {
    /// An empty shared variable of this type.
    #[inline]
    pub fn home(self) -> Home<H> {
        Home(RefCell::new(None))
    }
}

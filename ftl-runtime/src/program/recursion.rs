//! Closures that call themselves, for recursive macros on typed data.

use super::{Depth, Fault, Flow};
use crate::Settings;
use crate::output::{Out, Sink};

type Body<'c, A> = dyn Fn(Again<'_, A>, &mut Sink<'_>, A) -> Result<Flow, Fault> + 'c;

/// What a closure calls itself through.
pub struct Again<'c, A>(&'c Body<'c, A>);

/// Runs `body`, which may call itself with other arguments of the same type.
#[inline]
pub fn recursive<A>(
    out: &mut Out<'_>,
    arguments: A,
    body: impl Fn(Again<'_, A>, &mut Sink<'_>, A) -> Result<Flow, Fault>,
) -> Result<Flow, Fault> {
    out.with_sink(|sink| body(Again(&body), sink, arguments))
}

impl<A> Again<'_, A> {
    /// Calls the closure from the place `site`.
    #[inline]
    pub fn call(
        &self,
        out: &mut Out<'_>,
        settings: &Settings,
        site: u32,
        arguments: A,
    ) -> Result<Flow, Fault> {
        let _depth = Depth::enter(settings).map_err(|error| Fault::At(error, site))?;
        if out.failed() {
            return Err(Fault::At(out.failure(), site));
        }
        out.with_sink(|sink| self.0(Again(self.0), sink, arguments))
    }
}

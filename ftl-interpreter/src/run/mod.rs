//! Runs code. A [`Machine`] is the state of one render, and a [`Frame`] says where in it the code is.
//!
//! The functions that recurse keep their frames small, by leaving each case to a function of its own.

mod assignments;
mod builtins;
mod calls;
mod evaluated;
mod expressions;
mod fault;
mod frame;
mod lists;
mod namespaces;
mod nodes;
mod pipelines;
mod printing;
mod routines;
mod shortcuts;
mod start;
mod statements;
mod templates;
mod units;
mod variables;

pub(crate) use builtins::{Operation, Writer, operation, writer};
pub(crate) use start::{Data, Entry, render};

use crate::library::{Found, Library};
use elsa::FrozenVec;
use fault::{At, Evaluated, Fault, Outcome};
use frame::Frame;
use ftl_runtime::program::Steps;
use ftl_runtime::program::hosting::{Current, Visiting};
use ftl_runtime::value::Value;
use ftl_runtime::{Error, Result};
use std::sync::Arc;

/// How many bytes of text an operation reads for one step.
const BYTES_PER_STEP: usize = 1 << 10;

/// The state of one render. Values borrow from the data and from the code alike, for `'a`.
pub(crate) struct Machine<'a> {
    library: &'a Library,
    /// Keeps the code that the render has loaded, even if the library lets go of it.
    loaded: &'a FrozenVec<Arc<Found>>,
    data: Value<'a>,
    settings: Current<'a>,
    /// The slots of all running frames.
    stack: Vec<Option<Value<'a>>>,
    /// Where they end. The slots after that are empty.
    top: usize,
    namespaces: namespaces::Namespaces<'a>,
    units: units::Units<'a>,
    /// The lists whose `<#items>` have yet to run.
    waiting: Vec<Option<lists::Listing<'a>>>,
    /// What a `<#return>` carries out to its function.
    returned: Option<Value<'a>>,
    /// What each running `<#recover>` recovers from.
    errors: Vec<Error>,
    visiting: Visiting<'a>,
    /// What `.template_name` gives.
    legacy_name: &'a str,
}

/// Takes the steps for working through this much text.
#[inline]
fn count_bytes(bytes: usize) -> Result<()> {
    if bytes < BYTES_PER_STEP { Ok(()) } else { Steps::take(bytes / BYTES_PER_STEP) }
}

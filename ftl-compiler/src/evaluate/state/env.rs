//! Where in the templates a pass is, and what can be seen from there.

use super::{Recursion, Source};
use crate::evaluate::directives::Listing;
use crate::evaluate::value::Val;
use crate::ir::{Local, Ty};
use ftl_syntax::OutputFormat;
use ftl_syntax::ast::{Escaping, Name, Node, Span};
use std::rc::Rc;

/// What kind of function is being made.
pub(crate) struct Role {
    pub(crate) is_unit: bool,
    /// The file may never run, so nothing in it fails the build.
    pub(crate) is_candidate: bool,
    /// What `.template_name` gives.
    pub(crate) legacy_name: Rc<str>,
}

impl Role {
    pub(crate) fn main(name: &Rc<str>) -> Self {
        Self { is_unit: false, is_candidate: false, legacy_name: Rc::clone(name) }
    }
}

#[derive(Clone)]
pub(crate) struct Env<'t> {
    pub(crate) source: Source<'t>,
    pub(crate) escaping: Escaping,
    pub(crate) namespace: u32,
    pub(crate) expansion: u32,
    pub(crate) locals: Option<Rc<Binding>>,
    pub(crate) frame: Option<Rc<Frame<'t>>>,
    /// In a file that is included as a unit, a hash of the includer's locals.
    pub(crate) outer: Option<Val>,
    /// The innermost loop, for `<#sep>`.
    pub(crate) position: Option<Position>,
    /// The `<#list>` that waits for its `<#items>`.
    pub(crate) listing: Option<Rc<Listing<'t>>>,
    /// The bodies that this code is written within, to tell recursion from nesting.
    pub(crate) active: Option<Rc<Active>>,
}

/// A macro, function or file that is being expanded.
pub(crate) struct Active {
    /// The address of its definition or file.
    pub(crate) body: usize,
    /// The types of the arguments that it was given.
    pub(crate) arguments: Vec<Option<Ty>>,
    pub(crate) recursion: Option<Rc<Recursion>>,
    pub(crate) outer: Option<Rc<Active>>,
}

/// A variable that cannot be assigned: of a loop, a lambda or a nested body.
pub(crate) struct Binding {
    pub(crate) name: Rc<str>,
    pub(crate) val: Val,
    /// A lambda's parameter hides outer variables even while it is missing.
    pub(crate) always_hides: bool,
    pub(crate) position: Option<Position>,
    pub(crate) outer: Option<Rc<Binding>>,
}

/// The locals that say where a loop is.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) index: Local,
    pub(crate) has_next: Local,
}

/// One running macro or function.
pub(crate) struct Frame<'t> {
    pub(crate) scope: u32,
    pub(crate) nested: Nested<'t>,
    pub(crate) caller: Val,
}

/// What `<#nested>` runs.
#[derive(Clone)]
pub(crate) enum Nested<'t> {
    Nothing,
    Inline {
        variables: &'t [Name],
        body: &'t [Node],
        env: Box<Env<'t>>,
    },
    /// Whatever the routine was given, in this local.
    Given {
        body: Local,
        is_guarded: bool,
    },
    /// Whatever the unit was given.
    Dynamic,
}

impl<'t> Env<'t> {
    pub(crate) fn new(source: Source<'t>, namespace: u32, expansion: u32) -> Self {
        Self {
            source,
            escaping: Escaping { format: OutputFormat::UNDEFINED, auto: false },
            namespace,
            expansion,
            locals: None,
            frame: None,
            outer: None,
            position: None,
            listing: None,
            active: None,
        }
    }

    pub(crate) fn bind(&mut self, name: &str, val: Val, always_hides: bool, position: Option<Position>) {
        let outer = self.locals.take();
        self.locals = Some(Rc::new(Binding { name: name.into(), val, always_hides, position, outer }));
    }

    pub(crate) fn find_active(&self, body: usize) -> Option<Rc<Active>> {
        std::iter::successors(self.active.clone(), |active| active.outer.clone())
            .find(|active| active.body == body)
    }

    /// Innermost first.
    pub(crate) fn visible_locals(&self) -> impl Iterator<Item = &Rc<Binding>> {
        std::iter::successors(self.locals.as_ref(), |local| local.outer.as_ref())
    }

    /// The source of an expression of the current file, for a message.
    pub(crate) fn quote(&self, span: Span) -> String {
        self.source.file.quote(span)
    }
}

impl Position {
    pub(crate) fn index(self) -> Val {
        Val::local(Ty::INT, self.index)
    }

    pub(crate) fn has_next(self) -> Val {
        Val::local(Ty::BOOL, self.has_next)
    }
}

//! Where in the templates a pass is, and what can be seen from there.

use super::lists::Listing;
use super::{Pass, Val, address};
use crate::infer::Ty;
use crate::load::File;
use ftl_syntax::OutputFormat;
use ftl_syntax::ast::{Definition, Escaping, Name, Node, Span};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A file under the name by which it was asked for. They differ after a localized lookup.
#[derive(Clone)]
pub(super) struct Source<'t> {
    pub(super) name: Rc<str>,
    pub(super) file: &'t File,
}

/// A reference that is equal only to itself.
pub(super) struct ByAddress<'t, T>(pub(super) &'t T);

/// One way by which the pass reaches a body.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Expansion<'t> {
    /// The top of a Rust function: the main one, or a unit by a number of its own.
    Start(usize),
    /// A call, include or `<#nested>` within another expansion, and the address of what it expands.
    Within { outer: u32, file: ByAddress<'t, File>, span: Span, body: usize },
}

/// A macro or function, and the namespace in which its definition ran.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Callee<'t> {
    pub(super) definition: ByAddress<'t, Definition>,
    pub(super) source: Source<'t>,
    pub(super) namespace: u32,
}

#[derive(Clone)]
pub(super) struct Env<'t> {
    pub(super) source: Source<'t>,
    pub(super) escaping: Escaping,
    pub(super) namespace: u32,
    pub(super) expansion: u32,
    pub(super) locals: Option<Rc<Local>>,
    pub(super) frame: Option<Rc<Frame<'t>>>,
    /// In a file that is included as a unit, a hash of the includer's locals.
    pub(super) outer: Option<Val>,
    /// The innermost loop, for `<#sep>`.
    pub(super) position: Option<Rc<Position>>,
    /// The `<#list>` that waits for its `<#items>`.
    pub(super) listing: Option<Rc<Listing<'t>>>,
    /// The bodies that this code is written within, to tell recursion from nesting.
    pub(super) active: Option<Rc<Active>>,
}

/// A macro, function or file that is being expanded.
pub(super) struct Active {
    /// The address of its definition or file.
    pub(super) body: usize,
    /// The types of the arguments that it was given.
    pub(super) arguments: Vec<Option<Ty>>,
    pub(super) recursion: Option<Recursion>,
    pub(super) outer: Option<Rc<Active>>,
}

/// A macro that is being written as a closure.
pub(super) struct Recursion {
    pub(super) callee: u32,
    /// The Rust local through which it calls itself.
    pub(super) name: String,
    pub(super) parameters: Vec<Ty>,
}

/// A variable that cannot be assigned: of a loop, a lambda or a nested body.
pub(super) struct Local {
    pub(super) name: Rc<str>,
    pub(super) val: Val,
    /// A lambda's parameter hides outer variables even while it is missing.
    pub(super) always_hides: bool,
    pub(super) position: Option<Rc<Position>>,
    pub(super) outer: Option<Rc<Local>>,
}

/// The Rust locals that say where a loop is. Each is computed only if it is used.
#[derive(Default)]
pub(super) struct Position {
    pub(super) index: String,
    pub(super) has_next: String,
    pub(super) uses_index: Cell<bool>,
    pub(super) uses_has_next: Cell<bool>,
}

/// One running macro or function.
pub(super) struct Frame<'t> {
    pub(super) scope: u32,
    pub(super) nested: Nested<'t>,
    pub(super) caller: Val,
}

/// What `<#nested>` runs.
#[derive(Clone)]
pub(super) enum Nested<'t> {
    Nothing,
    Inline {
        variables: &'t [Name],
        body: &'t [Node],
        env: Box<Env<'t>>,
    },
    /// Whatever the unit was given.
    Dynamic,
}

impl<'t> Env<'t> {
    pub(super) fn new(source: Source<'t>, namespace: u32, expansion: u32) -> Self {
        let escaping = Escaping { format: OutputFormat::UNDEFINED, auto: false };
        Self {
            source,
            escaping,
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

    pub(super) fn bind(&mut self, name: &str, val: Val, always_hides: bool, position: Option<Rc<Position>>) {
        self.locals = Some(Rc::new(Local {
            name: name.into(),
            val,
            always_hides,
            position,
            outer: self.locals.take(),
        }));
    }

    pub(super) fn find_active(&self, body: usize) -> Option<Rc<Active>> {
        std::iter::successors(self.active.clone(), |active| active.outer.clone())
            .find(|active| active.body == body)
    }

    /// Innermost first.
    pub(super) fn visible_locals(&self) -> impl Iterator<Item = &Rc<Local>> {
        std::iter::successors(self.locals.as_ref(), |local| local.outer.as_ref())
    }
}

impl Position {
    pub(super) fn index(&self) -> Val {
        self.uses_index.set(true);
        Val::new(Ty::INT, self.index.as_str())
    }

    pub(super) fn has_next(&self) -> Val {
        self.uses_has_next.set(true);
        Val::new(Ty::BOOL, self.has_next.as_str())
    }
}

impl<'t> Pass<'_, 't> {
    pub(super) fn within<T>(&mut self, env: Env<'t>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.env, env);
        let result = work(self);
        self.env = outer;
        result
    }

    /// The expansion of `body` from a place in the current file.
    pub(super) fn expansion(&mut self, span: Span, body: usize) -> u32 {
        let (outer, file) = (self.env.expansion, ByAddress(self.env.source.file));
        self.program.expansions.intern(Expansion::Within { outer, file, span, body })
    }

    /// The source of an expression of the current file, for a message.
    pub(super) fn quote(&self, span: Span) -> String {
        self.env.source.file.quote(span)
    }
}

impl<T> Clone for ByAddress<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T> PartialEq for ByAddress<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> Eq for ByAddress<'_, T> {}

impl<T> Hash for ByAddress<'_, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        address(self.0).hash(state);
    }
}

impl PartialEq for Source<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && std::ptr::eq(self.file, other.file)
    }
}

impl Eq for Source<'_> {}

impl Hash for Source<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        address(self.file).hash(state);
    }
}

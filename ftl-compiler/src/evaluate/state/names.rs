//! The numbers that facts mention, which must stay the same from one pass to the next.

use super::Signature;
use crate::evaluate::syntax::address;
use crate::ir::Interner;
use crate::load::File;
use ftl_syntax::ast::{Definition, Span};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A file under the name by which it was asked for. They differ after a localized lookup.
#[derive(Clone)]
pub(crate) struct Source<'t> {
    pub(crate) name: Rc<str>,
    pub(crate) file: &'t File,
}

/// A reference that is equal only to itself.
pub(crate) struct ByAddress<'t, T>(pub(crate) &'t T);

/// A macro or function, and the namespace in which its definition ran.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Callee<'t> {
    pub(crate) definition: ByAddress<'t, Definition>,
    pub(crate) source: Source<'t>,
    pub(crate) namespace: u32,
}

/// One way by which a pass reaches a body.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Expansion<'t> {
    /// The top of the main function, or of a unit by a number of its own.
    Start(usize),
    /// A call, include or `<#nested>` within another expansion, and the address of what it expands.
    Within { outer: u32, file: ByAddress<'t, File>, span: Span, body: usize, is_routine: bool },
}

/// The call or include that began an expansion.
pub(crate) struct Origin<'t> {
    pub(crate) file: &'t File,
    pub(crate) span: Span,
    pub(crate) outer: u32,
    /// Other calls may run the same code.
    pub(crate) is_routine: bool,
}

#[derive(Default)]
pub(crate) struct Names<'t> {
    expansions: Interner<Expansion<'t>>,
    pub(crate) callees: Interner<Callee<'t>>,
    /// By the name of the template that fills each.
    pub(crate) namespaces: Interner<Rc<str>>,
    pub(crate) signatures: Interner<Signature>,
}

impl<'t> Names<'t> {
    pub(crate) fn new(main: &Rc<str>) -> Self {
        let mut names = Self::default();
        names.namespaces.intern(Rc::clone(main));
        names.namespaces.intern("\0globals".into());
        names
    }

    /// The expansion at the top of a function.
    pub(crate) fn start(&mut self, body: usize) -> u32 {
        self.expansions.intern(Expansion::Start(body))
    }

    /// The expansion of a body from a place.
    pub(crate) fn expansion(
        &mut self,
        Origin { file, span, outer, is_routine }: Origin<'t>,
        body: usize,
    ) -> u32 {
        self.expansions.intern(Expansion::Within { outer, file: ByAddress(file), span, body, is_routine })
    }

    pub(crate) fn origin(&self, expansion: u32) -> Option<Origin<'t>> {
        match *self.expansions.get(expansion) {
            Expansion::Start(_) => None,
            Expansion::Within { outer, file: ByAddress(file), span, is_routine, .. } => {
                Some(Origin { file, span, outer, is_routine })
            }
        }
    }

    /// The positions of the calls that led to an expansion, innermost first.
    pub(crate) fn callers(&self, expansion: u32) -> Vec<String> {
        let origins = std::iter::successors(self.origin(expansion), |origin| self.origin(origin.outer));
        origins.map(|origin| origin.file.position(origin.span)).collect()
    }

    pub(crate) fn definition(&self, callee: u32) -> &'t Definition {
        self.callees.get(callee).definition.0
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

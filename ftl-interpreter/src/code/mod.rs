//! A template as the interpreter runs it. It never changes once it is loaded, so threads share it.

mod expressions;
mod statements;

pub(crate) use expressions::*;
pub(crate) use statements::*;

use ftl_project::{Problem, Text};
use ftl_runtime::output::SizeHint;
use ftl_runtime::value::Signature;
use ftl_syntax::ast::Span;

/// The place of a local variable in the frame of its macro, function or file.
pub(crate) type Slot = u32;

/// The number of a name among the [`File::symbols`].
pub(crate) type Symbol = u32;

/// The innermost local variable that a place can see, as its number among the [`File::bindings`].
pub(crate) type Scope = Option<u32>;

/// One file, or one text that `?eval` or `?interpret` was given.
pub(crate) struct File {
    pub(crate) source: Text,
    /// Why it cannot run, if it cannot be read or parsed.
    pub(crate) problem: Option<Problem>,
    pub(crate) body: Block,
    /// How many slots the top level has.
    pub(crate) slots: u32,
    pub(crate) routines: Box<[Routine]>,
    /// The name of each variable that it reads or writes.
    pub(crate) symbols: Box<[Box<str>]>,
    pub(crate) bindings: Box<[Binding]>,
    /// How many includes and imports have a literal name.
    pub(crate) references: u32,
    /// The header's `ns_prefixes`.
    pub(crate) prefixes: Box<[(String, String)]>,
    /// About how many bytes it takes.
    pub(crate) weight: usize,
    pub(crate) size_hint: SizeHint,
}

/// A macro or a function.
pub(crate) struct Routine {
    pub(crate) signature: Signature,
    pub(crate) symbol: Symbol,
    /// Of its name.
    pub(crate) span: Span,
    pub(crate) parameters: Box<[Parameter]>,
    /// How often the defaults are tried before one may fail, as a default can name a later parameter.
    pub(crate) retries: usize,
    /// The names of its first slots: the parameters, the catch-all and what `<#local>` assigns.
    pub(crate) locals: Box<[Box<str>]>,
    /// The slot of `.args`, if it reads that.
    pub(crate) args: Option<Slot>,
    pub(crate) slots: u32,
    pub(crate) body: Block,
}

pub(crate) struct Parameter {
    pub(crate) default: Option<Expr>,
    /// Of its name.
    pub(crate) span: Span,
}

/// A local variable: of a macro, a loop, a lambda or a nested body.
pub(crate) struct Binding {
    pub(crate) symbol: Symbol,
    pub(crate) slot: Slot,
    /// The next variable that the same places can see.
    pub(crate) outer: Scope,
    /// The variable of the same name that shows while this one is missing.
    pub(crate) hidden: Scope,
    /// A lambda's parameter hides other variables even while it is missing.
    pub(crate) always_hides: bool,
    /// For the variable of a loop, the slot of its index. The next says whether an item follows.
    pub(crate) position: Option<Slot>,
}

impl File {
    pub(crate) fn name_of(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol as usize]
    }
}

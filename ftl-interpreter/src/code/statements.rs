//! Statements.

use super::{Argument, Expr, Scope, Slot, Symbol};
use crate::run::Writer;
use ftl_formats::SimplePattern;
use ftl_runtime::program::Flow;
use ftl_runtime::typed::FormatCache;
use ftl_runtime::value::Escaping;
use ftl_syntax::ast::{Arithmetic, Span};

pub(crate) type Block = Box<[Statement]>;

/// With a tag of its own, which is quicker to test than one that is packed into a field.
#[repr(u8)]
pub(crate) enum Statement {
    Text(Box<str>),
    Print(Box<Print>),
    If(Box<[(Expr, Block)]>, Block),
    List(Box<List>),
    /// `<#items>`, and the slot that says where its list waits.
    Items(Box<Loop>, Slot),
    Jump(Flow),
    Return(Box<Expr>),
    Switch(Box<Switch>),
    Assign(Box<Assignment>),
    Capture(Box<Capture>),
    /// The routine with this number.
    Define(u32),
    Call(Box<Call>),
    Nested(Box<[Expr]>, Span),
    Attempt(Block, Block),
    Include(Box<Include>),
    Import(Box<Import>),
    Setting(Box<str>, Box<Expr>),
    Compress(Block),
    Flush,
    Stop(Option<Box<Expr>>, Span),
    Visit(Box<Visit>),
    Fallback(Escaping, Span),
    /// Takes these steps for a large block, so that the limit on steps bounds the work.
    Work(usize, Span),
    /// A block that nests so deep that the stack is checked first.
    Deep(Block, Span),
}

/// `before${value}after`
pub(crate) struct Print {
    pub(crate) before: Box<str>,
    pub(crate) value: Expr,
    pub(crate) after: Box<str>,
    pub(crate) manner: Manner,
    pub(crate) escaping: Escaping,
    pub(crate) span: Span,
}

/// What is printed of a value. Each has a function in the runtime that builds no string.
#[repr(u8)]
pub(crate) enum Manner {
    Plain,
    /// `!`, and what is printed if the value is missing.
    Or(Block),
    Computer,
    Trusted,
    /// The value is a built-in that has this writer.
    Written(Writer),
    /// `?string(format)`, with what a literal format is parsed into.
    Formatted(Expr, Option<SimplePattern>, Option<Box<FormatCache>>),
    /// `?join(arguments)`
    Joined(Box<[Expr]>),
}

pub(crate) struct List {
    pub(crate) source: Expr,
    pub(crate) is_hash: bool,
    pub(crate) body: ListBody,
    pub(crate) otherwise: Block,
}

pub(crate) enum ListBody {
    Loop(Loop),
    /// A body that holds `<#items>`, and the slot that tells it where the list waits.
    Around(Block, Slot),
}

pub(crate) struct Loop {
    /// The slot of an item or a key. That of a hash's value follows.
    pub(crate) item: Slot,
    /// The slots of the index, and of whether an item follows, if the body reads them.
    pub(crate) index: Option<Slot>,
    pub(crate) has_next: Option<Slot>,
    pub(crate) body: Block,
    pub(crate) span: Span,
}

pub(crate) struct Switch {
    pub(crate) value: Expr,
    /// The default has no values.
    pub(crate) arms: Box<[(Box<[Expr]>, Block)]>,
    pub(crate) falls_through: bool,
}

pub(crate) struct Assignment {
    pub(crate) target: Target,
    pub(crate) change: Change,
    /// Whether it updates a variable by an operand that cannot assign to anything.
    pub(crate) is_in_place: bool,
    /// At the top level, the variables that it reads.
    pub(crate) reads: Box<[Symbol]>,
}

/// The variable that is assigned.
pub(crate) struct Target {
    pub(crate) home: Home,
    pub(crate) symbol: Symbol,
    /// Of its name.
    pub(crate) span: Span,
}

pub(crate) enum Home {
    /// Its slot, and the innermost local variable of its name, from which an update starts.
    Local(Slot, u32),
    Namespace,
    Global,
    In(Expr),
}

pub(crate) enum Change {
    Set(Expr),
    /// `x = x + terms`, or with no first part, `x += term`.
    Append(Option<Expr>, Box<[Expr]>),
    /// Any other update, which takes numbers only.
    Calculate(Arithmetic, Expr),
}

pub(crate) struct Capture {
    pub(crate) target: Target,
    pub(crate) body: Block,
    pub(crate) escaping: Escaping,
}

/// `<@callee arguments; variables>body</@>`
pub(crate) struct Call {
    pub(crate) callee: Expr,
    /// In the order in which FreeMarker evaluates them.
    pub(crate) arguments: Box<[Argument]>,
    pub(crate) variables: std::ops::Range<Slot>,
    pub(crate) body: Option<Block>,
    /// What the arguments name, should the callee be `capture_output`.
    pub(crate) captured: Option<Target>,
    pub(crate) escaping: Escaping,
    pub(crate) scope: Scope,
    pub(crate) span: Span,
}

/// The name of a template.
pub(crate) struct Reference {
    pub(crate) name: Expr,
    /// If it always stands for the same file in a locale, its number among those of its file.
    pub(crate) number: Option<u32>,
    pub(crate) scope: Scope,
    /// Of the directive.
    pub(crate) span: Span,
}

pub(crate) struct Include {
    pub(crate) template: Reference,
    pub(crate) parse: Option<Expr>,
    pub(crate) encoding: Option<Expr>,
    pub(crate) ignore_missing: Option<Expr>,
}

pub(crate) struct Import {
    pub(crate) template: Reference,
    pub(crate) alias: Symbol,
}

/// `<#visit>` or `<#recurse>`
pub(crate) struct Visit {
    pub(crate) is_recursion: bool,
    pub(crate) node: Option<Expr>,
    pub(crate) using: Option<Expr>,
    pub(crate) escaping: Escaping,
    pub(crate) scope: Scope,
    pub(crate) span: Span,
}

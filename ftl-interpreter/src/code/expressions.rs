//! Expressions.

use super::{Scope, Slot, Symbol};
use crate::run::Operation;
use ftl_runtime::text::SearchCache;
use ftl_runtime::typed::FormatCache;
use ftl_runtime::value::Escaping;
use ftl_runtime::{DateKind, Result};
use ftl_syntax::ast::{Arithmetic, Comparison, Span};

pub(crate) struct Expr {
    pub(crate) kind: Kind,
    /// With any parentheses around it. A kind that can fail by itself has the span for that.
    pub(crate) span: Span,
}

/// With a tag of its own, which is quicker to test than one that is packed into a field.
#[repr(u8)]
pub(crate) enum Kind {
    Boolean(bool),
    Integer(i64),
    /// The digits, and how many of them follow the point.
    Decimal(i64, u8),
    LongNumber(Box<str>),
    String(Box<str>),
    /// What a loop or a call has put in a slot.
    Slot(Slot),
    /// A local variable: its slot, and its binding for when that is empty.
    Local(Slot, u32),
    /// A variable of an includer, of the namespace, of the globals or of the data.
    Variable(Symbol),
    /// `.globals.name`, or if the flag is not set, `.data_model.name`.
    Global(Box<str>, bool),
    Special(Special),
    Sequence(Box<[Expr]>),
    Hash(Box<[(Expr, Expr)]>),
    Numeric(Box<Numeric>),
    Member(Box<Member>),
    Index(Box<Index>),
    Formatted(Box<Formatted>),
    Call(Box<Invocation>),
    OptionalTemplate(Box<[Expr]>, Scope),
    BuiltIn(Box<Applied>),
    Pipeline(Box<Pipeline>),
    /// The `?size` of a pipeline, which need not count beyond this.
    Count(Box<Expr>, i64),
    Default(Box<Expr>, Option<Box<Expr>>),
    Exists(Box<Expr>),
    /// An expression of which any part may be missing.
    Lenient(Box<Expr>),
    Not(Box<Expr>),
    /// `-operand` if the flag is set, and else `+operand`.
    Sign(bool, Box<Expr>),
    Arithmetic(Box<Expr>, Box<[(Arithmetic, Expr)]>),
    Range(Box<RangeOf>),
    Compare(Box<Compared>),
    /// `||` if the flag is set, and else `&&`.
    Logic(bool, Box<[Expr]>),
    /// An expression that nests so deep that the stack is checked first.
    Deep(Box<Expr>),
    /// What the compiler would have refused.
    Mistake(Box<str>, Span),
}

#[derive(Clone, Copy)]
pub(crate) enum Special {
    CallerTemplateName,
    CurrentTemplateName,
    DataModel,
    Error,
    Globals,
    Lang,
    Locale,
    Locals,
    Main,
    MainTemplateName,
    Namespace,
    Node,
    Now,
    OutputEncoding,
    Pass,
    TemplateName,
    TimeZone,
    UrlEscapingCharset,
    Vars(Scope),
}

/// `#{value; m1M2}`
pub(crate) struct Numeric {
    pub(crate) value: Expr,
    pub(crate) min_fraction: u8,
    pub(crate) max_fraction: u8,
}

/// `target.name` or `target["name"]`
pub(crate) struct Member {
    pub(crate) target: Expr,
    pub(crate) name: Box<str>,
    /// Of the name.
    pub(crate) span: Span,
}

/// `target[key]`
pub(crate) struct Index {
    pub(crate) target: Expr,
    pub(crate) key: Expr,
    pub(crate) span: Span,
}

/// `?string`, `?date`, `?time` or `?datetime` with a format after it, in any of the three ways.
pub(crate) struct Formatted {
    pub(crate) target: Expr,
    /// The kind of date to read, unless it is `?string`.
    pub(crate) reads: Option<DateKind>,
    pub(crate) format: Expr,
    /// If the format is in brackets, where it may turn out to be an index: the span of the whole.
    pub(crate) brackets: Option<Span>,
    /// Present if the format is a literal.
    pub(crate) cache: Option<FormatCache>,
    /// Of the built-in's name.
    pub(crate) span: Span,
}

/// `callee(arguments)`
pub(crate) struct Invocation {
    pub(crate) callee: Expr,
    /// Whether the callee is written `owner.name` or `name`, so that a method comes before a member.
    pub(crate) is_named: bool,
    pub(crate) arguments: Box<[Argument]>,
}

pub(crate) struct Argument {
    pub(crate) name: Option<Box<str>>,
    pub(crate) value: Expr,
}

/// `target?name(arguments)`
pub(crate) struct Applied {
    pub(crate) operation: Operation,
    pub(crate) target: Expr,
    /// As many as the table of built-ins allows.
    pub(crate) arguments: Box<[Expr]>,
    /// Of the name.
    pub(crate) span: Span,
    pub(crate) escaping: Escaping,
    pub(crate) scope: Scope,
    /// Present if it may search by a literal regular expression.
    pub(crate) search: Option<SearchCache>,
}

/// A source of items, and what `?filter` and its kin do to each.
pub(crate) struct Pipeline {
    pub(crate) source: Expr,
    pub(crate) stages: Box<[Stage]>,
    /// Whether `?sequence` has allowed the result to be held in memory.
    pub(crate) may_be_held: bool,
}

pub(crate) struct Stage {
    pub(crate) action: Action,
    /// The body of a lambda, or what gives a function.
    pub(crate) function: Expr,
    /// The slot of a lambda's parameter.
    pub(crate) parameter: Option<Slot>,
    /// The steps that a large lambda takes, beyond that of its item.
    pub(crate) work: usize,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Filter,
    Map,
    TakeWhile,
    DropWhile,
}

pub(crate) struct RangeOf {
    pub(crate) start: Expr,
    /// What follows the dots, and what makes a range of both.
    pub(crate) end: Option<(Expr, MakeRange)>,
    pub(crate) span: Span,
}

pub(crate) type MakeRange = fn(i64, i64) -> Result<ftl_runtime::value::Range>;

pub(crate) struct Compared {
    pub(crate) left: Expr,
    pub(crate) operator: Comparison,
    pub(crate) right: Expr,
    pub(crate) span: Span,
}

impl Applied {
    pub(crate) fn search_cache(&self) -> Option<&SearchCache> {
        self.search.as_ref()
    }
}

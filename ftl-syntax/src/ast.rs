//! The syntax tree.
//!
//! Whatever is settled by the text alone is gone from it: comments, `<#noparse>`, `<#t>` and its
//! kin, `<#escape>`, `<#outputformat>` and `<#autoesc>`. `<#foreach>` is a list, and `<#call>` and
//! `<#transform>` are calls. Long flat input (`a + b + …`, `<#elseif>`) stays flat.
#![allow(missing_docs, reason = "fields are named for the FTL syntax that their type or variant shows")]

use crate::builtins::BuiltIn;
use ftl_formats::OutputFormat;
use std::rc::Rc;

/// A range of bytes in the template's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// An identifier with its escapes resolved, or a quoted name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A parsed file.
#[derive(Clone, Debug)]
pub struct Template {
    /// The format at the top level, after the header.
    pub escaping: Escaping,
    /// The header's `ns_prefixes`: prefix and URI.
    pub ns_prefixes: Vec<(String, String)>,
    pub body: Vec<Node>,
    /// Every macro and function at any depth, in the order of the text.
    pub definitions: Vec<Rc<Definition>>,
    /// Every comment's text, between its marks.
    pub comments: Vec<Span>,
}

/// The output format at a place, and whether interpolations escape for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Escaping {
    pub format: OutputFormat,
    /// Never true for a format that is not markup.
    pub auto: bool,
}

/// A piece of text, an interpolation or a directive.
#[derive(Clone, Debug)]
pub struct Node {
    pub kind: NodeKind,
    /// The start tag only, for a directive with a body.
    pub span: Span,
    /// What holds at this node, and so for its own expressions.
    pub escaping: Escaping,
}

/// What a node is.
#[derive(Clone, Debug)]
pub enum NodeKind {
    /// Never empty.
    Text(String),
    /// `${value}` or `[=value]`, inside the expressions of the `<#escape>`s around it.
    Interpolation(Expr),
    /// `<#if>` and each `<#elseif>`, then `<#else>`.
    If {
        branches: Vec<(Expr, Vec<Node>)>,
        otherwise: Vec<Node>,
    },
    /// `<#list source as variables>`; with no variables, the body holds `<#items>`.
    List {
        source: Expr,
        variables: Option<LoopVariables>,
        body: Vec<Node>,
        otherwise: Vec<Node>,
    },
    Items {
        variables: LoopVariables,
        body: Vec<Node>,
    },
    Sep(Vec<Node>),
    Break,
    Continue,
    /// `<#switch>`. With `<#case>` arms fall through and `<#break>` leaves it; with `<#on>` neither.
    Switch {
        value: Expr,
        arms: Vec<Arm>,
        falls_through: bool,
    },
    /// `<#assign a = 1 b += 2 in namespace>`, `<#local>` or `<#global>`.
    Assign {
        scope: Scope,
        assignments: Vec<Assignment>,
        namespace: Option<Expr>,
    },
    /// `<#assign name in namespace>body</#assign>`, or the same with `<#local>` or `<#global>`.
    Capture {
        scope: Scope,
        name: Name,
        namespace: Option<Expr>,
        body: Vec<Node>,
    },
    Define(Rc<Definition>),
    /// `<@callee arguments; variables>body</@>`; an empty body is no body.
    Call {
        callee: Expr,
        arguments: Arguments,
        variables: Vec<Name>,
        body: Vec<Node>,
    },
    Nested(Vec<Expr>),
    Return(Option<Expr>),
    Attempt {
        body: Vec<Node>,
        recover: Vec<Node>,
    },
    Include {
        name: Expr,
        parse: Option<Expr>,
        encoding: Option<Expr>,
        ignore_missing: Option<Expr>,
    },
    Import {
        name: Expr,
        namespace: Name,
    },
    /// `<#setting name=value>`, with the name in snake case.
    Setting {
        name: Name,
        value: Expr,
    },
    Compress(Vec<Node>),
    Flush,
    Stop(Option<Expr>),
    Visit {
        node: Expr,
        using: Option<Expr>,
    },
    Recurse {
        node: Option<Expr>,
        using: Option<Expr>,
    },
    Fallback,
}

/// `as item` or `as key, value`.
#[derive(Clone, Debug)]
pub struct LoopVariables {
    pub first: Name,
    pub second: Option<Name>,
}

/// `<#case value>`, `<#on values>` or, with no values, `<#default>`.
#[derive(Clone, Debug)]
pub struct Arm {
    pub values: Vec<Expr>,
    pub body: Vec<Node>,
}

/// Where an assignment puts its variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Namespace,
    Local,
    Global,
}

/// `name = value` or `name += value`. For `name++` and `name--` the value is `None`.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: Name,
    pub operator: Option<Arithmetic>,
    pub value: Option<Expr>,
}

/// A `<#macro>` or a `<#function>`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub is_function: bool,
    pub parameters: Vec<Parameter>,
    /// `rest...`
    pub catch_all: Option<Name>,
    /// Whether `.args` occurs in it.
    pub reads_args: bool,
    /// What holds at the start tag, and so for the defaults.
    pub escaping: Escaping,
    pub body: Vec<Node>,
}

/// A parameter of a macro or function.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub default: Option<Expr>,
}

/// The arguments of `<@…>`. A call with none is `Positional`.
#[derive(Clone, Debug)]
pub enum Arguments {
    Named(Vec<(Name, Expr)>),
    Positional(Vec<Expr>),
}

/// An expression.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// What an expression is.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Boolean(bool),
    /// Decimal digits as written, with an optional fraction and no sign. `0xFF` is `255`.
    Number(String),
    /// A literal with no interpolation, its escapes resolved.
    String(String),
    /// A string literal with interpolations: its parts in order, the plain ones as `String`.
    Interpolated(Vec<Expr>),
    /// `#{value; m1M2}`, in text or in a string. The digits are those that the format implies.
    Numeric {
        value: Box<Expr>,
        min_fraction: u8,
        max_fraction: u8,
    },
    Sequence(Vec<Expr>),
    Hash(Vec<(Expr, Expr)>),
    Variable(String),
    /// `.name`, in snake case; `.current_node` is `node`.
    Special(&'static str),
    /// `target.name`
    Member {
        target: Box<Expr>,
        name: Name,
    },
    /// `target[key]`
    Index {
        target: Box<Expr>,
        key: Box<Expr>,
    },
    /// `callee(arguments)`
    Call {
        callee: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// `target?name`. One that can take arguments holds the argument list that directly follows it.
    BuiltIn {
        target: Box<Expr>,
        built_in: &'static BuiltIn,
        name_span: Span,
        arguments: Option<Vec<Expr>>,
    },
    /// `parameter -> body`, only as an argument of a built-in that takes a function.
    Lambda {
        parameter: Name,
        body: Box<Expr>,
    },
    /// `target!default` or `target!`
    Default {
        target: Box<Expr>,
        default: Option<Box<Expr>>,
    },
    /// `target??`
    Exists(Box<Expr>),
    Parenthesized(Box<Expr>),
    Not(Box<Expr>),
    /// `-operand` or `+operand`
    Sign {
        negative: bool,
        operand: Box<Expr>,
    },
    /// Operators of one precedence, applied from the left.
    Arithmetic {
        first: Box<Expr>,
        rest: Vec<(Arithmetic, Expr)>,
    },
    Range {
        start: Box<Expr>,
        end: RangeEnd,
    },
    Compare {
        left: Box<Expr>,
        operator: Comparison,
        right: Box<Expr>,
    },
    And(Vec<Expr>),
    Or(Vec<Expr>),
}

/// `+`, `-`, `*`, `/` or `%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// `==`, `!=`, `<`, `<=`, `>` or `>=`, in any spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// What follows a range's start.
#[derive(Clone, Debug)]
pub enum RangeEnd {
    /// `..end`
    Inclusive(Box<Expr>),
    /// `..<end` or `..!end`
    Exclusive(Box<Expr>),
    /// `..*length`
    Length(Box<Expr>),
    /// `..`
    Unbounded,
}

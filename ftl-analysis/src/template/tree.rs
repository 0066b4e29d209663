//! A tree that any text has. It keeps names and their places, and leaves out what gives no type.

use ftl_syntax::ast::{Scope, Span};
use std::rc::Rc;

/// An identifier with its escapes resolved, or the inside of a string.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Expr {
    /// Where an operand should be and is not.
    Missing,
    Number,
    Boolean,
    /// A string and its interpolations.
    Text(Name, Vec<Expr>),
    Sequence(Vec<Expr>),
    /// With the place of its brace.
    Hash(Span, Vec<(Expr, Expr)>),
    Variable(Name),
    Special(Name),
    Member(Box<Expr>, Name),
    Index(Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    BuiltIn(Box<Expr>, Name, Vec<Expr>),
    Lambda(Name, Box<Expr>),
    Default(Box<Expr>, Box<Expr>),
    /// A run of operands, and the operator among them that is applied last.
    Operation(Operator, Vec<Expr>),
}

/// In the order in which they are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Operator {
    Arithmetic,
    Sum,
    Range,
    Test,
}

/// An interpolation, or a tag with its body.
#[derive(Debug)]
pub(crate) struct Node {
    pub kind: NodeKind,
    /// The directive in lower case, or `@` and the callee. Empty for an interpolation.
    pub word: Rc<str>,
    pub tag: Span,
    pub end_tag: Option<Span>,
    /// Where the last thing in it ends.
    pub end: u32,
    pub body: Vec<Rc<Node>>,
}

#[derive(Debug)]
pub(crate) enum NodeKind {
    /// It only evaluates these.
    Plain(Vec<Expr>),
    /// `<#else>` or its kin, which stands in the body that it divides.
    Divider(Vec<Expr>),
    /// `<#list>`, or with no source, `<#items>`.
    List {
        source: Option<Expr>,
        variables: Vec<Name>,
    },
    /// A name with no value captures the body.
    Assign {
        scope: Scope,
        targets: Vec<(Name, Option<Expr>)>,
        namespace: Option<Expr>,
    },
    Define(Definition),
    Call {
        callee: Expr,
        arguments: Vec<(Option<Name>, Expr)>,
        variables: Vec<Name>,
    },
    Nested(Vec<Expr>),
    Return(Expr),
    /// `<#include>`, or with an alias, `<#import>`.
    Link {
        name: Expr,
        alias: Option<Name>,
        options: Vec<Expr>,
    },
    Escape(Name, Expr),
}

/// A `<#macro>` or `<#function>`.
#[derive(Debug)]
pub(crate) struct Definition {
    pub name: Name,
    pub is_function: bool,
    pub parameters: Vec<(Name, Option<Expr>)>,
    pub catch_all: Option<Name>,
    /// The comment right before it.
    pub doc: Option<Rc<str>>,
}

impl Expr {
    /// What the expression starts with.
    pub fn leftmost(&self) -> &Self {
        match self {
            Self::Operation(_, operands) => operands.first().map_or(self, Self::leftmost),
            _ => self,
        }
    }

    /// A string with no interpolation.
    pub fn literal(&self) -> Option<&Name> {
        match self {
            Self::Text(text, parts) if parts.is_empty() => Some(text),
            _ => None,
        }
    }

    /// The literal start and end of a string that is partly computed.
    pub fn ends(&self) -> (&str, &str) {
        match self {
            Self::Text(text, parts) if parts.is_empty() => (&text.text, &text.text),
            Self::Text(Name { text, .. }, _) => (
                text.split(['$', '#', '[']).next().unwrap_or_default(),
                text.rsplit(['}', ']']).next().unwrap_or_default(),
            ),
            Self::Operation(Operator::Sum, operands) => {
                (operands.first().map_or("", |it| it.ends().0), operands.last().map_or("", |it| it.ends().1))
            }
            _ => ("", ""),
        }
    }
}

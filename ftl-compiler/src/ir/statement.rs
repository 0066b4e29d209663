//! What a body is made of.

use super::{Operand, Operation, Site, Ty};
use ftl_syntax::ast::Escaping;
use ftl_syntax::builtins::BuiltIn;
use std::rc::Rc;

/// A name for a value. No two statements of a program bind the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Local(pub(crate) u32);

/// The name of a block or a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub(crate) u32);

/// One step of a body. A failure goes to the nearest [`Catch`](Self::Catch) or ends its closure or function.
#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Text(String),
    Print(Print),
    /// Runs an operation, and names its result unless there is none.
    Let {
        local: Option<Local>,
        operation: Operation,
        failing: Failing,
    },
    /// Names the content of an optional value, or fails.
    Require {
        local: Local,
        value: Operand,
        failure: Failure,
    },
    /// Replaces a counter or a flag that `Let` named.
    Assign {
        local: Local,
        value: Operand,
    },
    /// Makes a [`Home`](super::Home).
    Declare(Local),
    /// Fills a home, or empties it if the value is missing.
    Store {
        home: Local,
        value: Operand,
    },
    /// A body that [`Leave`](Self::Leave) ends. With a result, every way out gives one.
    Block {
        label: Label,
        result: Option<Binding>,
        body: Vec<Statement>,
    },
    Leave {
        label: Label,
        value: Option<Operand>,
    },
    /// Runs the body if a boolean is true, or, with `content`, if an optional value is there.
    If {
        test: Operand,
        content: Option<Local>,
        body: Vec<Statement>,
    },
    Loop {
        label: Label,
        head: Head,
        body: Vec<Statement>,
    },
    Break(Label),
    Continue(Label),
    /// A body that ends only by a jump or a failure. What follows it runs after a failure.
    Catch(Vec<Statement>),
    Fail(Failure),
    Closure(Closure),
    /// Ends the closure or function, with a jump for its caller to make or a value to return.
    Exit {
        jump: Option<Jump>,
        value: Option<Operand>,
    },
}

/// A local with its type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binding {
    pub(crate) local: Local,
    pub(crate) ty: Ty,
    pub(crate) is_optional: bool,
}

/// How an operation can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failing {
    Never,
    At(Site),
    /// By its own error, or by a missing result.
    Missing(Site),
    /// By a failure of a body that it ran, which has its place already.
    Within,
}

/// A failure that a statement makes.
#[derive(Clone, Debug)]
pub(crate) enum Failure {
    Missing(Site),
    /// One that the compiler foresaw, with its message.
    Foreseen(Fault, Rc<str>, Site),
    /// `<#stop reason>`
    Stop(Operand, Site),
}

/// The kind of a foreseen failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Invalid,
    Missing,
    TemplateNotFound,
}

/// What keeps a loop going.
#[derive(Clone, Debug)]
pub(crate) enum Head {
    /// The next item of an iterator, and its key if it lists a hash. Both are optional values.
    Next {
        iterator: Local,
        key: Option<Local>,
        item: Local,
    },
    While(Operand),
}

/// A directive that ends the innermost construct that is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jump {
    Break,
    Continue,
    Return,
}

/// Writes a value, between two texts.
#[derive(Clone, Debug)]
pub(crate) struct Print {
    pub(crate) style: Style,
    /// The value, and then the arguments of the style.
    pub(crate) operands: Vec<Operand>,
    /// What to write as it is if the value is missing. Without it, a missing value fails.
    pub(crate) fallback: Option<Rc<str>>,
    pub(crate) escaping: Escaping,
    pub(crate) site: Site,
    pub(crate) before: String,
    pub(crate) after: String,
}

impl Print {
    /// Whether a text is printed as it is, in any format.
    pub(crate) fn leaves_alone(escaping: Escaping, text: &str) -> bool {
        !escaping.auto || !text.contains(['<', '>', '&', '"', '\'', '\\', '{', '}'])
    }
}

/// How a value becomes text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    /// `?c`
    Computer,
    /// `?no_esc`
    Trusted,
    /// As `Plain`, but markup is an error.
    Text,
    /// `?string(format)`
    Formatted,
    /// A built-in that writes its result as it makes it.
    Written(&'static BuiltIn),
}

/// A body that is named where it stands, and runs when an operation calls it.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    pub(crate) local: Local,
    pub(crate) kind: ClosureKind,
    /// Each is an optional value.
    pub(crate) parameters: Vec<(Local, Ty)>,
    pub(crate) body: Vec<Statement>,
}

/// What calls a [`Closure`].
#[derive(Clone, Debug)]
pub(crate) enum ClosureKind {
    /// A piece of a large body, which runs once.
    Part,
    /// The body of a dynamic call. Its parameters are dynamic.
    DynamicBody,
    /// The body of a call to this routine.
    Body(Local),
    /// A macro, function or file, compiled for one signature. It may call itself by its own local.
    Routine {
        /// The body that a call gives it.
        given: Local,
        /// The types of what `<#nested>` passes to that body.
        passes: Vec<Ty>,
        /// For a function, the type of its optional result.
        result: Option<Ty>,
    },
}

//! A program as Rust. Only this folder knows Rust's syntax and the runtime's names.
//!
//! The code compiles whatever the template says, since every operation takes an operand of any type.
//! Mistakes are found beside it; see [`questions`]. Each name that it binds starts with `__`, because a
//! constant or a unit struct in the user's module would turn a plain one into a pattern.

mod calls;
mod closures;
mod handover;
mod items;
mod operations;
mod printing;
mod questions;
mod sites;
mod statements;
mod tables;
mod values;
mod witnesses;

pub(crate) use items::items;

use crate::ir::{Binding, Label, Local, Program, Ty};
use std::collections::{HashMap, HashSet};
use tables::Tables;
use witnesses::Witnesses;

/// Writes one function.
struct Printer<'p, 't> {
    program: &'p Program<'t>,
    tables: &'p mut Tables,
    witnesses: Witnesses<'p>,
    code: String,
    /// The locals that are references to their values.
    borrowed: HashSet<Local>,
    /// The result of each block that has begun.
    blocks: HashMap<Label, Option<Binding>>,
    /// The types that each routine takes, and that each routine's body does.
    signatures: HashMap<Local, Vec<Ty>>,
    /// The innermost closure, or else the function.
    frame: Frame,
}

/// What a `return` ends.
#[derive(Clone, Copy)]
struct Frame {
    returns: Returns,
    /// The number of the innermost catch within it.
    catch: Option<usize>,
}

/// What a closure or function gives, in an `Option` that is `None` after a failure.
#[derive(Clone, Copy)]
enum Returns {
    Nothing,
    Flow,
    Value(Ty),
    Outcome,
}

impl<'p, 't> Printer<'p, 't> {
    fn new(program: &'p Program<'t>, tables: &'p mut Tables, returns: Returns) -> Self {
        Self {
            program,
            witnesses: Witnesses::new(&program.types, tables.runtime().to_owned(), tables.is_open),
            tables,
            code: String::new(),
            borrowed: HashSet::new(),
            blocks: HashMap::new(),
            signatures: HashMap::new(),
            frame: Frame { returns, catch: None },
        }
    }

    fn line(&mut self, line: &str) {
        self.code.push_str(line);
        self.code.push('\n');
    }

    /// The `&Settings` of this moment.
    fn settings(&mut self) -> &'static str {
        if self.program.changes_settings {
            self.context();
            "&__cx.settings()"
        } else {
            "__s"
        }
    }

    /// The `&Context`.
    fn context(&mut self) -> &'static str {
        self.tables.uses_context = true;
        "__cx"
    }
}

fn name(Local(number): Local) -> String {
    format!("__v{number}")
}

fn label(Label(number): Label) -> String {
    format!("'__l{number}")
}

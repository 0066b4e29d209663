//! The statements that have been made. A construct is made from the inside out: its body is added
//! here first, and then taken off the end and wrapped.

use crate::ir::{Home, Label, Local, Preset, Statement, Term, Ty};
use std::collections::HashMap;

#[derive(Default)]
pub(crate) struct Code {
    statements: Vec<Statement>,
    names: u32,
    /// The statements, at any depth, in the innermost closure or function.
    size: usize,
    homes: HashMap<Local, Home>,
    presets: Vec<Preset>,
}

impl Code {
    pub(crate) fn local(&mut self) -> Local {
        self.names += 1;
        Local(self.names)
    }

    pub(crate) fn label(&mut self) -> Label {
        Label(self.local().0)
    }

    pub(crate) fn push(&mut self, statement: Statement) {
        self.size += 1;
        self.statements.push(statement);
    }

    /// Where the next statement goes.
    pub(crate) fn position(&self) -> usize {
        self.statements.len()
    }

    /// The statements since a position, to be the body of a construct.
    pub(crate) fn body_since(&mut self, position: usize) -> Vec<Statement> {
        self.statements.split_off(position)
    }

    /// Adds what turned out to be needed before the statements since a position.
    pub(crate) fn insert(&mut self, position: usize, statements: impl IntoIterator<Item = Statement>) {
        self.statements.splice(position..position, statements);
    }

    /// Whether a value is the result of the last statement, which is a block that starts after a position.
    pub(crate) fn ends_in_result(&self, position: usize, term: &Term) -> bool {
        let Some(Statement::Block { result: Some(result), .. }) = self.statements[position..].last() else {
            return false;
        };
        *term == Term::Local(result.local)
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// Sets the size, as a closure starts or ends, and gives what it was.
    pub(crate) fn replace_size(&mut self, size: usize) -> usize {
        std::mem::replace(&mut self.size, size)
    }

    /// The statement that declares a home, whose type is now known.
    pub(crate) fn declaration(&mut self, home: Local, ty: Ty) -> Statement {
        self.homes.insert(home, Home { ty, is_shared: false });
        Statement::Declare(home)
    }

    /// Changes the type of a home that has been declared, and gives the new one.
    pub(crate) fn widen_home(&mut self, home: Local, widen: impl FnOnce(Ty) -> Ty) -> Ty {
        let home = self.homes.entry(home).or_insert(Home { ty: Ty::ABSENT, is_shared: false });
        home.ty = widen(home.ty);
        home.ty
    }

    /// Whether nothing has run yet that a setting could change.
    pub(crate) fn is_only_text(&self) -> bool {
        self.statements.iter().all(|statement| matches!(statement, Statement::Text(_)))
    }

    pub(crate) fn add_preset(&mut self, preset: Preset) {
        self.presets.push(preset);
    }

    pub(crate) fn finish(self) -> (HashMap<Local, Home>, Vec<Preset>) {
        (self.homes, self.presets)
    }
}

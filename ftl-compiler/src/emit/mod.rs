//! Runs a template as far as the build can, and writes Rust for the rest.
//!
//! Each expression becomes a [`Val`]: a constant, or an immutable Rust local. Calls and includes
//! are expanded where they stand, so their bodies see the types of their arguments. What cannot be
//! expanded becomes a unit: a function of its own, on dynamic values.

/// Appends a line of Rust.
macro_rules! emit {
    ($pass:expr, $($format:tt)*) => {{
        let line = format!($($format)*);
        $pass.function.code.push(line)
    }};
}

mod assemble;
mod assignments;
mod blocks;
mod budget;
mod builtins;
mod calls;
mod checks;
mod choices;
mod code;
mod concatenation;
mod convert;
mod definitions;
mod directives;
mod env;
mod expressions;
mod formats;
mod guards;
mod jumps;
mod lists;
mod members;
mod nested;
mod nodes;
mod notes;
mod operators;
mod pipelines;
mod print;
mod recursion;
mod searches;
mod sequences;
mod sites;
mod special;
mod switch;
mod templates;
mod units;
mod val;
mod variables;
mod witnesses;

#[cfg(feature = "tools")]
pub(crate) use notes::{Notes, Survey, survey};

use crate::infer::{Facts, Interner, Types, Variable, Weight};
use crate::load::{File, Loader};
use crate::{Compiled, Diagnostic, Request};
use code::Function;
use env::{Callee, Env, Expansion};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use val::Val;

/// The namespace of the main template.
const MAIN: u32 = 0;
/// The namespace of `<#global>`.
const GLOBALS: u32 = 1;

/// What outlives a pass. Numbers that facts mention must stay the same from one pass to the next.
#[derive(Default)]
struct Program<'t> {
    types: Types,
    facts: Facts,
    expansions: Interner<Expansion<'t>>,
    callees: Interner<Callee<'t>>,
    /// By the name of the template that fills each.
    namespaces: Interner<Rc<str>>,
    /// By the address of the body.
    weights: HashMap<usize, Weight>,
}

/// One run over a template and everything that it reaches.
struct Pass<'p, 't> {
    request: &'p Request,
    loader: &'p Loader<'t>,
    program: &'p mut Program<'t>,
    main: env::Source<'t>,
    /// The Rust function that is being written.
    function: Function,
    /// Where in the templates the pass is.
    env: Env<'t>,
    sites: Interner<sites::Site<'t>>,
    units: units::Units<'t>,
    budget: budget::Budget,
    slots: Interner<Variable>,
    /// The statics that functions share.
    statics: Interner<String>,
    errors: Vec<Diagnostic>,
    reported: HashSet<(String, u32, u32)>,
    uses_context: bool,
    /// Present if a tool runs the pass.
    notes: Option<notes::Notes>,
}

pub(crate) fn compile(request: &Request, loader: &Loader<'_>) -> Compiled {
    Program::default().settle(request, loader, false, |pass, functions| pass.assemble(functions))
}

impl<'t> Program<'t> {
    /// Runs passes until one learns nothing, and gives what `finish` makes of that one.
    fn settle<T>(
        &mut self,
        request: &Request,
        loader: &Loader<'t>,
        takes_notes: bool,
        finish: impl FnOnce(&mut Pass<'_, 't>, Vec<Function>) -> T,
    ) -> T {
        let (name, file) = templates::main_template(request, loader);
        self.namespaces.intern(Rc::clone(&name));
        self.namespaces.intern("\0globals".into());
        loop {
            let mut pass = Pass::new(request, loader, self, Rc::clone(&name), file);
            pass.notes = takes_notes.then(Default::default);
            let functions = pass.functions();
            if !pass.program.facts.next_pass() {
                return finish(&mut pass, functions);
            }
        }
    }
}

impl<'p, 't> Pass<'p, 't> {
    fn new(
        request: &'p Request,
        loader: &'p Loader<'t>,
        program: &'p mut Program<'t>,
        name: Rc<str>,
        file: &'t File,
    ) -> Self {
        let main = env::Source { name, file };
        let expansion = program.expansions.intern(Expansion::Start(0));
        Self {
            request,
            loader,
            program,
            env: Env::new(main.clone(), MAIN, expansion),
            main,
            function: Function::default(),
            sites: Interner::default(),
            units: units::Units::default(),
            budget: budget::Budget::new(request.strict),
            slots: Interner::default(),
            statics: Interner::default(),
            errors: loader.project.errors.clone(),
            reported: HashSet::new(),
            uses_context: false,
            notes: None,
        }
    }

    fn types(&mut self) -> &mut Types {
        &mut self.program.types
    }

    fn facts(&mut self) -> &mut Facts {
        &mut self.program.facts
    }
}

/// The address of a part of a syntax tree, which identifies it.
fn address<T: ?Sized>(part: &T) -> usize {
    std::ptr::from_ref(part).addr()
}

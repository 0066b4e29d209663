//! Runs a template as far as the build can, and leaves a [`Program`] for the rest.
//!
//! Each expression becomes a [`Val`](value::Val): a constant, or a local that never changes. A call
//! is expanded where it stands, or becomes a routine that is compiled once for its signature. What
//! can be neither becomes a unit: a function of its own, on dynamic values.
//!
//! Whether a variable needs storage, and of what type, shows only after the code that depends on it.
//! So a pass records such [`Facts`], and is repeated until it learns nothing new.

mod builtins;
mod calls;
mod control;
mod directives;
mod expressions;
mod functions;
mod mistakes;
mod state;
mod steps;
mod storage;
mod syntax;
mod value;

pub(crate) use state::Notes;

use crate::Request;
use crate::ir::{Evaluation, Program, Types};
use crate::load::Loader;
use state::{
    Budget, Code, Control, Demands, Env, Facts, Flow, Names, Role, Routines, Sites, Source, Units, Variables,
};

/// The namespace of the main template.
const MAIN: u32 = 0;
/// The namespace of `<#global>`.
const GLOBALS: u32 = 1;

/// One run over a template and everything that it reaches.
///
/// It holds no state but through its owners, each of which keeps its own invariant; see [`state`].
struct Evaluator<'p, 't> {
    request: &'p Request,
    loader: &'p Loader<'t>,
    main: Source<'t>,

    // What outlives a pass
    types: &'p mut Types,
    facts: &'p mut Facts,
    names: &'p mut Names<'t>,

    // What belongs to a pass
    code: Code,
    sites: Sites<'t>,
    demands: Demands,
    notes: state::Notebook,
    budget: Budget,
    units: Units<'t>,

    // What belongs to the function that is being made
    role: Role,
    env: Env<'t>,
    flow: Flow,
    control: Control,
    variables: Variables,
    routines: Routines,
}

/// The program for a request.
pub(crate) fn evaluate<'t>(request: &Request, loader: &Loader<'t>) -> Program<'t> {
    let mut program = settle(request, loader, false).0;
    if program.evaluation.is_some() {
        program.drop_code();
    }
    program
}

/// As [`evaluate`], with what only the tools ask about.
#[cfg(feature = "tools")]
pub(crate) fn survey<'t>(request: &Request, loader: &Loader<'t>) -> (Program<'t>, Notes) {
    settle(request, loader, true)
}

/// Runs passes until one learns nothing.
fn settle<'t>(request: &Request, loader: &Loader<'t>, takes_notes: bool) -> (Program<'t>, Notes) {
    let main = directives::main_template(request, loader);
    let (mut types, mut facts, mut names) = (Types::default(), Facts::default(), Names::new(&main.name));
    types.is_strict = request.strict;
    loop {
        let mut evaluator = Evaluator {
            request,
            loader,
            main: main.clone(),
            env: Env::new(main.clone(), MAIN, names.start(0)),
            types: &mut types,
            facts: &mut facts,
            names: &mut names,
            code: Code::default(),
            sites: Sites::default(),
            demands: Demands::new(request.strict),
            notes: state::Notebook::new(takes_notes),
            budget: Budget::new(request.strict),
            units: Units::default(),
            role: Role::main(&main.name),
            flow: Flow::default(),
            control: Control::default(),
            variables: Variables::default(),
            routines: Routines::default(),
        };
        let functions = evaluator.functions();
        let Evaluator { code, sites, demands, notes, units, .. } = evaluator;
        if facts.next_pass() {
            continue;
        }
        let ((homes, presets), (slots, callables)) = (code.finish(), units.finish(&facts));
        let program = Program {
            types,
            functions,
            demands: demands.finish(),
            places: sites.finish(&names),
            homes,
            slots,
            callables,
            presets,
            changes_settings: facts.is(state::Switch::ChangesSettings),
            evaluation: match facts.is(state::Switch::Interprets) {
                true => Some(Evaluation::Templates),
                false => facts.is(state::Switch::Evaluates).then_some(Evaluation::Expressions),
            },
            main: main.file,
            format: main.file.template.as_ref().map(|template| template.escaping.format),
        };
        return (program, notes.finish());
    }
}

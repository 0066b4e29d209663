//! A whole program, and the tables that its statements refer to by number.

use super::{Demand, Local, Statement, Ty, Types};
use crate::load::File;
use ftl_syntax::OutputFormat;
use ftl_syntax::ast::{Definition, Span};
use std::collections::HashMap;
use std::rc::Rc;

/// A template and everything that it reaches.
pub(crate) struct Program<'t> {
    pub(crate) types: Types,
    /// The main function, and then each unit: a body on dynamic values that is called by its number.
    pub(crate) functions: Vec<Function>,
    /// What must hold for the template to be right, in the order in which evaluation met it.
    pub(crate) demands: Vec<Demand>,
    /// By [`Site`].
    pub(crate) places: Vec<Place<'t>>,
    pub(crate) homes: HashMap<Local, Home>,
    /// The namespace and name of each variable that units share. A hidden one has neither.
    pub(crate) slots: Vec<Option<(u32, Rc<str>)>>,
    /// The macros and functions that exist as values, by the number in their constant.
    pub(crate) callables: HashMap<u32, Callable<'t>>,
    pub(crate) presets: Vec<Preset>,
    /// Whether `<#setting>` runs anywhere but among the presets.
    pub(crate) changes_settings: bool,
    /// What text the template makes into code, if any. It is then the interpreter that runs it.
    pub(crate) evaluation: Option<Evaluation>,
    pub(crate) main: &'t File,
    /// The output format of the main file, if it parsed.
    pub(crate) format: Option<OutputFormat>,
}

/// What a template evaluates while it runs.
#[derive(Clone, Copy)]
pub(crate) enum Evaluation {
    /// By `?eval`.
    Expressions,
    /// By `?interpret`, and perhaps expressions as well.
    Templates,
}

impl Program<'_> {
    /// Leaves only the demands, for a template that is checked but not compiled.
    pub(crate) fn drop_code(&mut self) {
        self.functions = vec![Function { body: vec![Statement::Exit { jump: None, value: None }] }];
        self.presets.clear();
        self.slots.clear();
    }
}

/// The main body or a unit.
#[derive(Default)]
pub(crate) struct Function {
    pub(crate) body: Vec<Statement>,
}

/// The number of a [`Place`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site(pub(crate) u32);

/// Where in the templates a statement can fail.
#[derive(Clone, Copy)]
pub(crate) struct Place<'t> {
    pub(crate) file: &'t File,
    pub(crate) span: Span,
    /// The call or include whose expansion this is in. A shared body learns its caller at run time.
    pub(crate) caller: Option<Site>,
}

/// A local that can be stored to, and starts empty.
#[derive(Clone, Copy)]
pub(crate) struct Home {
    pub(crate) ty: Ty,
    /// Whether a routine uses it that does not declare it.
    pub(crate) is_shared: bool,
}

/// What a dynamic call must know about a macro or function.
pub(crate) struct Callable<'t> {
    pub(crate) definition: &'t Definition,
    pub(crate) unit: u32,
    pub(crate) namespace: u32,
}

/// A `<#setting>` with a literal value that runs before anything else, and so holds throughout.
pub(crate) struct Preset {
    pub(crate) name: String,
    pub(crate) value: Rc<str>,
    pub(crate) site: Site,
}

//! The bodies that one function has compiled out of line, by what they were compiled for.

use super::{State, Variable};
use crate::ir::{Constant, Flag, Local, Ty};
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// What a routine runs.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    Callee(u32),
    /// A file under a name, in a namespace and perhaps a macro's scope, and the locals that it sees.
    File {
        name: Rc<str>,
        namespace: u32,
        frame: Option<u32>,
        locals: Vec<Rc<str>>,
    },
}

/// What a routine knows about one argument.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Given {
    Constant(Constant),
    Typed {
        ty: Ty,
        optional: Option<Flag>,
        /// For a boolean: whether the types allow it to be false, and true.
        outcomes: [Flag; 2],
        is_advisory: bool,
    },
}

/// All that decides what a body compiles into, but for the variables that it reads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    /// The address of the definition or file.
    pub(crate) body: usize,
    pub(crate) target: Target,
    pub(crate) arguments: Vec<Given>,
    pub(crate) legacy_name: Rc<str>,
}

/// A routine that has been made.
pub(crate) struct Instance {
    pub(crate) local: Local,
    pub(crate) scope: u32,
    /// The type of each argument as it is passed. A constant is not.
    pub(crate) parameters: Vec<Option<Ty>>,
    /// For a function, the type of its result and whether that can be missing.
    pub(crate) result: Option<(Ty, Flag)>,
    /// Whether a call counts towards the limits, as that of a unit does.
    pub(crate) is_guarded: bool,
    pub(crate) is_advisory: bool,
    /// What its mistakes were looked for under.
    pub(crate) live: Flag,
    /// The outer variables that it reads, as they were when it was made.
    pub(crate) assumed: Vec<(Variable, State)>,
    pub(crate) writes: Vec<Variable>,
    /// The size of what it expands.
    pub(crate) cost: usize,
}

/// A routine that is being made, and calls itself.
pub(crate) struct Recursion {
    pub(crate) callee: u32,
    /// It has nothing to say about variables yet.
    pub(crate) instance: Instance,
    /// The arguments of its first call.
    pub(crate) arguments: Vec<Given>,
    /// For each parameter, the types that its recursive calls pass.
    pub(crate) passed: RefCell<Vec<Vec<Ty>>>,
}

/// What a routine that is being made has looked at.
#[derive(Default)]
pub(crate) struct Watch {
    local: Option<Local>,
    pub(crate) read: BTreeSet<Variable>,
    /// The frames that have started within it.
    pub(crate) frames: HashSet<u32>,
    /// It calls a routine that is being made around it, and so exists only there.
    pub(crate) is_confined: bool,
}

#[derive(Default)]
pub(crate) struct Routines {
    instances: HashMap<u32, Vec<Rc<Instance>>>,
    /// The signatures that a call has had.
    called: HashSet<u32>,
    /// How many routines each body has, by its address.
    counts: HashMap<usize, usize>,
    open: Vec<Watch>,
}

impl Routines {
    /// Notes a call, and tells whether one had this signature before.
    pub(crate) fn is_called_again(&mut self, signature: u32) -> bool {
        !self.called.insert(signature)
    }

    pub(crate) fn instances(&self, signature: u32) -> Vec<Rc<Instance>> {
        self.instances.get(&signature).cloned().unwrap_or_default()
    }

    pub(crate) fn count(&self, body: usize) -> usize {
        self.counts.get(&body).copied().unwrap_or(0)
    }

    pub(crate) fn begin(&mut self, body: usize, local: Local) {
        *self.counts.entry(body).or_default() += 1;
        self.open.push(Watch { local: Some(local), ..Watch::default() });
    }

    pub(crate) fn end(&mut self) -> Watch {
        self.open.pop().unwrap_or_default()
    }

    pub(crate) fn keep(&mut self, signature: u32, instance: Rc<Instance>) {
        self.instances.entry(signature).or_default().push(instance);
    }

    pub(crate) fn note_read(&mut self, variable: Variable) {
        if let Some(watch) = self.open.last_mut() {
            watch.read.insert(variable);
        }
    }

    pub(crate) fn note_frame(&mut self, scope: u32) {
        if let Some(watch) = self.open.last_mut() {
            watch.frames.insert(scope);
        }
    }

    /// The frames that have started within the innermost routine that is being made.
    pub(crate) fn frames(&self) -> HashSet<u32> {
        self.open.last().map(|watch| watch.frames.clone()).unwrap_or_default()
    }

    /// Notes a call of a routine that is being made.
    pub(crate) fn note_recursion(&mut self, routine: Local) {
        let within = self.open.iter_mut().rev().take_while(|watch| watch.local != Some(routine));
        within.for_each(|watch| watch.is_confined = true);
    }
}

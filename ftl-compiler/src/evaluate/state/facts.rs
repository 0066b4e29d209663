//! What a pass finds out too late to use: which variables need storage, of what type, and who
//! writes them. Facts only grow, so the passes come to an end.

use crate::evaluate::value::Val;
use crate::ir::{Constant, Interner, Ty, Types};
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// A variable whose type still changes after this many passes depends on itself, and is dynamic.
const MAX_REVISIONS: u8 = 4;

/// What holds variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scope {
    Namespace(u32),
    /// One expansion of a macro or function.
    Frame(u32),
    /// What includers pass to the files that run as units.
    Includer,
}

/// The number of a name in a scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Variable(pub(crate) u32);

/// Something that is true of the whole program once any part makes it so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Switch {
    ChangesSettings,
    FormatsBooleans,
    ReadsError,
    /// `?eval` can be reached.
    Evaluates,
    /// `?interpret` can be reached, so a name may be defined where no template shows it.
    Interprets,
    /// A body that is passed to a unit holds `<#break>`, `<#continue>` or `<#return>`.
    JumpsFromBodies,
    /// Every variable of this namespace can be reached by name at run time.
    Exposes(u32),
    ExposesAll,
    /// This callee calls itself.
    Recurses(u32),
    /// This parameter of a recursive callee is given another type than by the first call.
    Varies(u32, usize),
    /// The body at this address assigns to a variable that is not its own.
    Assigns(usize),
    /// More than one call has the signature with this number.
    Repeats(u32),
    /// An includer has a local of this name.
    Passes(Variable),
    /// The variable is read where its value depends on the way there, so it needs a Rust local.
    Stores(Variable),
    /// The variable needs a slot instead, because a unit uses it.
    Shares(Variable),
    /// The variable is the target of `+=`.
    Appends(Variable),
}

/// All that is ever assigned to one variable.
#[derive(Clone)]
pub(crate) struct Assigned {
    pub(crate) ty: Ty,
    /// The value, if it is always the same.
    pub(crate) constant: Option<Constant>,
    /// The macros and functions that it can be, if it is nothing else.
    pub(crate) definitions: Option<Vec<u32>>,
    pub(crate) is_advisory: bool,
    revisions: u8,
    revised_in: u32,
}

#[derive(Default)]
pub(crate) struct Facts {
    variables: Interner<(Scope, Rc<str>)>,
    assigned: HashMap<Variable, Assigned>,
    /// Each that is set, and the pass that set it.
    switches: HashMap<Switch, u32>,
    /// By expansion and the address of the loop's node.
    loop_writes: HashMap<(u32, usize), BTreeSet<Variable>>,
    unit_writes: BTreeSet<Variable>,
    /// What this pass has relied on, and so must be repeated for if it changes.
    consulted_variables: HashSet<Variable>,
    consulted_switches: HashSet<Switch>,
    pass: u32,
    changed: bool,
}

impl Facts {
    /// Ends a pass, and tells whether it relied on something that it then found to be wrong.
    pub(crate) fn next_pass(&mut self) -> bool {
        self.consulted_variables.clear();
        self.consulted_switches.clear();
        self.pass += 1;
        std::mem::take(&mut self.changed)
    }

    pub(crate) fn variable(&mut self, scope: Scope, name: &str) -> Variable {
        Variable(self.variables.intern((scope, name.into())))
    }

    pub(crate) fn scope_of(&self, variable: Variable) -> Scope {
        self.variables.get(variable.0).0
    }

    pub(crate) fn name_of(&self, variable: Variable) -> &Rc<str> {
        &self.variables.get(variable.0).1
    }

    /// Whether no template can name the variable.
    pub(crate) fn is_hidden(&self, variable: Variable) -> bool {
        self.name_of(variable).starts_with('\0')
    }

    /// Whether the variables of a namespace can be reached by name at run time.
    pub(crate) fn is_exposed(&mut self, namespace: u32) -> bool {
        self.is(Switch::Exposes(namespace)) || self.is(Switch::ExposesAll)
    }

    /// The variables of a scope that are assigned anywhere.
    pub(crate) fn names_in(&self, scope: Scope) -> impl Iterator<Item = &Rc<str>> {
        let numbered = (0..).map(Variable).zip(self.variables.items());
        numbered
            .filter(move |(variable, (its, name))| {
                *its == scope && !name.starts_with('\0') && self.assigned.contains_key(variable)
            })
            .map(|(_, (_, name))| name)
    }

    pub(crate) fn is(&mut self, switch: Switch) -> bool {
        self.consulted_switches.insert(switch);
        self.switches.contains_key(&switch)
    }

    pub(crate) fn set(&mut self, switch: Switch) {
        if !self.switches.contains_key(&switch) {
            self.switches.insert(switch, self.pass);
            self.changed |= self.consulted_switches.contains(&switch);
        }
    }

    /// Whether this pass is the first to have set a switch.
    pub(crate) fn is_new(&self, switch: Switch) -> bool {
        self.switches.get(&switch) == Some(&self.pass)
    }

    pub(crate) fn assigned(&mut self, variable: Variable) -> Option<Assigned> {
        self.consulted_variables.insert(variable);
        self.assigned.get(&variable).cloned()
    }

    pub(crate) fn assign(&mut self, types: &mut Types, variable: Variable, val: &Val) {
        let (ty, constant, definitions) = (val.ty, val.constant(), val.definitions());
        let is_consulted = self.consulted_variables.contains(&variable);
        let Some(assigned) = self.assigned.get_mut(&variable) else {
            let first = Assigned {
                ty,
                constant: constant.cloned(),
                definitions,
                is_advisory: val.is_advisory,
                revisions: 0,
                revised_in: self.pass,
            };
            self.assigned.insert(variable, first);
            self.changed |= is_consulted;
            return;
        };
        if assigned.constant.take_if(|only| Some(&*only) != constant).is_some() {
            self.changed |= is_consulted;
        }
        let all = assigned.definitions.as_ref().zip(definitions).map(|(known, more)| {
            known.iter().copied().chain(more.into_iter().filter(|id| !known.contains(id))).collect()
        });
        if all != assigned.definitions || (val.is_advisory && !assigned.is_advisory) {
            assigned.definitions = all;
            assigned.is_advisory |= val.is_advisory;
            self.changed |= is_consulted;
        }
        let joined = types.join(assigned.ty, ty);
        if joined != assigned.ty {
            assigned.revisions +=
                u8::from(std::mem::replace(&mut assigned.revised_in, self.pass) != self.pass);
            assigned.ty = if assigned.revisions > MAX_REVISIONS { Ty::VALUE } else { joined };
            self.changed |= is_consulted;
        }
    }

    pub(crate) fn loop_writes(&self, key: (u32, usize)) -> Vec<Variable> {
        self.loop_writes.get(&key).into_iter().flatten().copied().collect()
    }

    pub(crate) fn add_loop_writes(&mut self, key: (u32, usize), variables: &[Variable]) {
        for &variable in variables {
            self.changed |= self.loop_writes.entry(key).or_default().insert(variable);
        }
    }

    /// The variables that a dynamic call may change.
    pub(crate) fn unit_writes(&self) -> Vec<Variable> {
        self.unit_writes.iter().copied().collect()
    }

    pub(crate) fn is_written_by_unit(&self, variable: Variable) -> bool {
        self.unit_writes.contains(&variable)
    }

    pub(crate) fn add_unit_write(&mut self, variable: Variable) {
        self.changed |= self.unit_writes.insert(variable);
        self.set(Switch::Shares(variable));
    }
}

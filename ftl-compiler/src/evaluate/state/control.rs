//! What stands between a statement and the end of its function.

use super::Changes;
use crate::evaluate::value::Val;
use crate::ir::{Flag, Jump, Label, Local, Op};
use std::rc::Rc;

/// What holds at a point of the code, apart from the variables.
#[derive(Clone)]
pub(crate) struct Flow {
    pub(crate) is_reachable: bool,
    /// Whether a mistake here fails the build. It does not where the types rule the code out, or
    /// where the template is ready for it to fail.
    pub(crate) live: Flag,
    /// The paths that a guard has shown not to be missing. Only a strict template needs them.
    pub(crate) present: Vec<Rc<str>>,
}

impl Default for Flow {
    fn default() -> Self {
        Self { is_reachable: true, live: Flag::YES, present: Vec::new() }
    }
}

/// The constructs that are open.
#[derive(Default)]
pub(crate) struct Control {
    pub(crate) blocks: Vec<OpenBlock>,
    pub(crate) enclosures: Vec<Enclosure>,
    /// How many constructs are open that are sure to stay. A block may turn out not to be needed.
    pub(crate) depth: usize,
    /// Output is dropped, as in a function or an import.
    pub(crate) is_silent: bool,
    pub(crate) counts: Counts,
}

/// How often something has happened, so that a construct can tell whether it did inside it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub(crate) jumps: u32,
    pub(crate) loops: u32,
    /// Writes to a variable of a namespace.
    pub(crate) assignments: u32,
    /// Marks, and calls that may make some.
    pub(crate) marks: u32,
    /// Reads of a variable that is appended to in place.
    pub(crate) shared_reads: u32,
}

/// Branches that will meet again.
pub(crate) struct OpenBlock {
    pub(crate) label: Label,
    pub(crate) start: usize,
    pub(crate) journal: usize,
    pub(crate) depth: usize,
    pub(crate) live: Flag,
    pub(crate) counts: Counts,
    pub(crate) exits: Vec<Exit>,
    /// The one way out, if all the code before it is straight. Then the block is not needed.
    pub(crate) direct: Option<(Option<Val>, Flow)>,
}

/// One way out of a block.
pub(crate) struct Exit {
    pub(crate) changes: Changes,
    pub(crate) flow: Flow,
    pub(crate) val: Option<Val>,
}

/// The place of a block among the open ones.
#[derive(Clone, Copy)]
pub(crate) struct BlockId(pub(crate) usize);

/// A construct that a jump or a failure meets on its way out.
pub(crate) enum Enclosure {
    Catch(Guarded),
    /// A mark is open, and this operation closes it.
    Mark(Op, Local),
    Loop {
        label: Label,
        body: BlockId,
    },
    Switch(BlockId),
    Macro(BlockId),
    Function(BlockId),
    /// A closure, and the jumps that it hands to its caller.
    Closure(Vec<Jump>),
}

/// What the code inside a guard has found out about the values that it needs.
#[derive(Clone)]
pub(crate) struct Guarded {
    pub(crate) can_succeed: Flag,
    pub(crate) paths: Vec<Rc<str>>,
}

impl Control {
    /// How deep the program nests here.
    pub(crate) fn nesting(&self) -> usize {
        self.blocks.len() + self.depth
    }

    /// Whether every run of the function gets here.
    pub(crate) fn is_straight(&self) -> bool {
        self.depth == 0 && self.blocks.iter().all(|block| block.exits.is_empty())
    }

    pub(crate) fn is_in_function(&self) -> bool {
        self.enclosures.iter().any(|enclosure| matches!(enclosure, Enclosure::Function(_)))
    }

    /// The innermost guard or attempt.
    pub(crate) fn guard(&mut self) -> Option<&mut Guarded> {
        self.enclosures.iter_mut().rev().find_map(|enclosure| match enclosure {
            Enclosure::Catch(guarded) => Some(guarded),
            _ => None,
        })
    }
}

//! Branches that meet again: a labelled Rust block, the ways out of it, and what holds after it.

use super::code::Gap;
use super::val::Consequence;
use super::variables::Changes;
use super::{Pass, Val};
use crate::infer::{Flag, Ty};
use std::rc::Rc;

/// What holds at a point of the code, apart from the variables.
#[derive(Clone)]
pub(super) struct Flow {
    pub(super) is_reachable: bool,
    /// Whether a mistake here fails the build. It does not where the types rule the code out, or
    /// where the template is ready for it to fail.
    pub(super) live: Flag,
    /// The paths that a guard has shown not to be missing. Only a strict template needs them.
    pub(super) present: Vec<Rc<str>>,
}

pub(super) struct Block {
    label: String,
    pub(super) start: Gap,
    journal: usize,
    depth: usize,
    unwrapped: usize,
    live: Flag,
    jumps: u32,
    shared_reads: u32,
    exits: Vec<Exit>,
    /// The one way out, if all the code before it is straight. Then no Rust block is needed.
    direct: Option<(Option<Val>, Flow)>,
}

struct Exit {
    gap: Gap,
    changes: Changes,
    flow: Flow,
    val: Option<Val>,
}

/// The place of a block in the stack of open ones.
#[derive(Clone, Copy)]
pub(super) struct BlockId(pub(super) usize);

impl Default for Flow {
    fn default() -> Self {
        Self { is_reachable: true, live: Flag::YES, present: Vec::new() }
    }
}

impl Pass<'_, '_> {
    pub(super) fn is_reachable(&self) -> bool {
        self.function.flow.is_reachable
    }

    /// Writes a block that gives no value.
    pub(super) fn block(&mut self, body: impl FnOnce(&mut Self, BlockId)) {
        let block = self.open();
        body(self, block);
        self.close(None);
    }

    /// Writes a block that gives what `body` returns, or what it leaves with.
    pub(super) fn value_block(&mut self, body: impl FnOnce(&mut Self, BlockId) -> Val) -> Val {
        let block = self.open();
        let last = body(self, block);
        match self.close(Some(last)) {
            Some(val) => val,
            // The block never ends. What follows is dead, but must still be valid Rust.
            None => Val::new(Ty::ABSENT, "never()"),
        }
    }

    fn open(&mut self) -> BlockId {
        let (label, start) = (self.name("'b"), self.function.code.gap());
        let function = &mut self.function;
        function.blocks.push(Block {
            label,
            start,
            journal: function.variables.checkpoint(),
            depth: function.depth,
            unwrapped: function.unwrapped.len(),
            live: function.flow.live,
            jumps: function.counts.jumps,
            shared_reads: function.counts.shared_reads,
            exits: Vec::new(),
            direct: None,
        });
        BlockId(function.blocks.len() - 1)
    }

    /// Jumps to the end of a block.
    pub(super) fn leave(&mut self, BlockId(index): BlockId, val: Option<Val>) {
        let function = &mut self.function;
        if !function.flow.is_reachable {
            return;
        }
        let blocks = &function.blocks[index..];
        if blocks[0].depth == function.depth && blocks.iter().all(|block| block.exits.is_empty()) {
            function.blocks[index].direct = Some((val, function.flow.clone()));
        } else {
            let exit = self.exit(self.function.blocks[index].journal, val);
            self.function.blocks[index].exits.push(exit);
        }
        self.function.flow.is_reachable = false;
    }

    fn exit(&mut self, journal: usize, val: Option<Val>) -> Exit {
        let changes = self.changes_since(journal);
        Exit { gap: self.function.code.gap(), changes, flow: self.function.flow.clone(), val }
    }

    /// Runs `then`, which must leave, if the boolean is `outcome`. What follows knows that it is not.
    pub(super) fn branch(&mut self, condition: &Val, outcome: bool, then: impl FnOnce(&mut Self)) {
        match condition.as_boolean() {
            _ if !self.is_reachable() => {}
            Some(known) if known == outcome => then(self),
            Some(_) => {}
            None => {
                let head = format!("if {}{}", if outcome { "" } else { "!" }, self.code(condition));
                self.aside(&head, condition.consequence(outcome), then);
                self.assume(condition.consequence(!outcome));
            }
        }
    }

    /// Writes `head { … }` for code that leaves, and forgets what that code did.
    pub(super) fn aside(&mut self, head: &str, assumed: Consequence, body: impl FnOnce(&mut Self)) {
        let (journal, flow) = (self.function.variables.checkpoint(), self.function.flow.clone());
        self.assume(assumed);
        self.braces(head, body);
        self.function.variables.rewind(journal);
        self.function.flow = flow;
    }

    pub(super) fn assume(&mut self, consequence: Consequence) {
        self.function.flow.live = self.program.types.and(self.function.flow.live, consequence.possible);
        if self.is_strict() {
            self.function.flow.present.extend(consequence.present);
        }
    }

    /// `if condition { then } else { otherwise }`
    pub(super) fn either(
        &mut self,
        condition: &Val,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        self.block(|pass, block| {
            pass.branch(condition, true, |pass| {
                then(pass);
                pass.leave(block, None);
            });
            if pass.is_reachable() {
                otherwise(pass);
            }
        });
    }

    fn close(&mut self, last: Option<Val>) -> Option<Val> {
        let mut block = self.function.blocks.pop()?;
        if let Some((val, flow)) = block.direct {
            self.function.flow = flow;
            return val;
        }
        // A copy of a variable must be dropped before it is appended to, or it is copied in turn.
        let must_drop = self.function.counts.shared_reads != block.shared_reads && self.is_reachable();
        if block.exits.is_empty() && !must_drop {
            return last.filter(|_| self.is_reachable());
        }
        if self.is_reachable() {
            block.exits.push(self.exit(block.journal, last));
        }
        self.function.counts.shared_reads = block.shared_reads;
        self.function.unwrapped.truncate(block.unwrapped);
        self.function.variables.rewind(block.journal);
        self.merge_changes(block.exits.iter().map(|exit| &exit.changes).collect());
        self.function.flow = self.merged_flow(&block);
        self.write_exits(&block)
    }

    fn merged_flow(&mut self, block: &Block) -> Flow {
        let mut flow = block.exits[0].flow.clone();
        let has_jumps = self.function.counts.jumps != block.jumps;
        for exit in &block.exits[1..] {
            flow.present.retain(|path| exit.flow.present.contains(path));
            flow.live = if has_jumps { self.types().or(flow.live, exit.flow.live) } else { flow.live };
        }
        Flow { live: if has_jumps { flow.live } else { block.live }, ..flow }
    }

    fn write_exits(&mut self, Block { label, start, exits, .. }: &Block) -> Option<Val> {
        let vals: Vec<&Val> = exits.iter().filter_map(|exit| exit.val.as_ref()).collect();
        let constant = vals.first().filter(|first| {
            vals.iter().all(|val| val.constant().is_some() && val.constant() == first.constant())
        });
        if vals.is_empty() || constant.is_some() {
            self.function.code.fill(*start, format!("{label}: {{"));
            exits.iter().for_each(|exit| self.function.code.fill(exit.gap, format!("break {label};")));
            emit!(self, "}}");
            return constant.map(|&val| val.clone());
        }
        let ty = vals.iter().fold(Ty::ABSENT, |ty, val| self.types().join(ty, val.ty));
        let optional = exits.iter().filter_map(Exit::optional).reduce(|all, flag| self.types().or(all, flag));
        for (exit, val) in exits.iter().zip(&vals) {
            let code =
                if optional.is_some() { self.converted_option(val, ty) } else { self.converted(val, ty) };
            self.function.code.fill(exit.gap, format!("break {label} {code};"));
        }
        let name = self.name("t");
        self.function.code.fill(*start, format!("let {name} = {label}: {{"));
        emit!(self, "}};");
        let merged = Val { optional, ..Val::new(ty, name) };
        Some(match vals[..] {
            [only] => Val { form: merged.form, optional, ..only.clone() },
            _ => Val { ends: common_ends(&vals), ..merged },
        })
    }
}

impl Exit {
    /// If the value that leaves here is an `Option`, whether it can be `None`.
    fn optional(&self) -> Option<Flag> {
        let val = self.val.as_ref()?;
        let is_proven = val.path.as_ref().is_some_and(|path| self.flow.present.contains(path));
        val.optional.map(|flag| if is_proven { Flag::NO } else { flag })
    }
}

fn common_ends(vals: &[&Val]) -> Option<Rc<(String, String)>> {
    let (prefix, suffix) =
        vals.iter().map(|val| val.known_ends()).reduce(|(prefix, suffix), (start, end)| {
            let shared =
                |left: &mut dyn Iterator<Item = char>, right: &mut dyn Iterator<Item = char>| -> usize {
                    left.zip(right)
                        .take_while(|(left, right)| left == right)
                        .map(|(letter, _)| letter.len_utf8())
                        .sum()
                };
            let (front, back) = (
                shared(&mut prefix.chars(), &mut start.chars()),
                shared(&mut suffix.chars().rev(), &mut end.chars().rev()),
            );
            (prefix[..front].to_owned(), suffix[suffix.len() - back..].to_owned())
        })?;
    Some(Rc::new((prefix, suffix)))
}

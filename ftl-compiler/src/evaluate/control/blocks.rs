//! Branches that meet again: a block, the ways out of it, and what holds after it.

use crate::evaluate::Evaluator;
use crate::evaluate::state::{BlockId, Exit, Flow, OpenBlock};
use crate::evaluate::value::{Consequence, Parts, Val};
use crate::ir::{Binding, Flag, Local, Op, Statement, Term, Ty};
use std::rc::Rc;

impl Evaluator<'_, '_> {
    pub(crate) fn is_reachable(&self) -> bool {
        self.flow.is_reachable
    }

    /// Evaluates a block that gives no value.
    pub(crate) fn block(&mut self, body: impl FnOnce(&mut Self, BlockId)) {
        let block = self.open();
        body(self, block);
        self.close(None);
    }

    /// Evaluates a block that gives what `body` returns, or what it leaves with.
    pub(crate) fn value_block(&mut self, body: impl FnOnce(&mut Self, BlockId) -> Val) -> Val {
        let block = self.open();
        let last = body(self, block);
        self.close(Some(last)).unwrap_or_else(Val::never)
    }

    fn open(&mut self) -> BlockId {
        self.control.blocks.push(OpenBlock {
            label: self.code.label(),
            start: self.code.position(),
            journal: self.variables.checkpoint(),
            depth: self.control.depth,
            live: self.flow.live,
            counts: self.control.counts,
            exits: Vec::new(),
            direct: None,
        });
        BlockId(self.control.blocks.len() - 1)
    }

    /// Jumps to the end of a block.
    pub(crate) fn leave(&mut self, BlockId(index): BlockId, val: Option<Val>) {
        if !self.is_reachable() {
            return;
        }
        let blocks = &self.control.blocks[index..];
        if blocks[0].depth == self.control.depth && blocks.iter().all(|block| block.exits.is_empty()) {
            self.control.blocks[index].direct = Some((val, self.flow.clone()));
        } else {
            self.exit(index, val);
        }
        self.flow.is_reachable = false;
    }

    fn exit(&mut self, index: usize, val: Option<Val>) {
        // A macro or a namespace must exist at run time only if the ways out differ; see `close`.
        let value = val.as_ref().map(|val| crate::ir::Operand {
            term: val.term.clone(),
            ty: val.ty,
            is_optional: val.optional.is_some(),
        });
        let block = &mut self.control.blocks[index];
        self.code.push(Statement::Leave { label: block.label, value });
        block.exits.push(Exit {
            changes: self.variables.changes_since(block.journal),
            flow: self.flow.clone(),
            val,
        });
    }

    /// Evaluates the body of a construct that is sure to stay, and gives its statements.
    pub(crate) fn nest<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> (Vec<Statement>, T) {
        let start = self.code.position();
        self.control.depth += 1;
        let result = body(self);
        self.control.depth -= 1;
        (self.code.body_since(start), result)
    }

    /// Evaluates code whose locals end with it.
    pub(crate) fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let (label, (body, result)) = (self.code.label(), self.nest(body));
        self.code.push(Statement::Block { label, result: None, body });
        result
    }

    /// Evaluates code that runs if a boolean is true. It is for the caller to account for its effects.
    pub(crate) fn when<T>(&mut self, test: &Val, body: impl FnOnce(&mut Self) -> T) -> T {
        self.conditionally(test, None, body)
    }

    fn conditionally<T>(
        &mut self,
        test: &Val,
        content: Option<Local>,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (test, (body, result)) = (self.operand(test), self.nest(body));
        self.code.push(Statement::If { test, content, body });
        result
    }

    /// Runs `then`, which must leave, if the boolean is `outcome`. What follows knows that it is not.
    pub(crate) fn branch(&mut self, condition: &Val, outcome: bool, then: impl FnOnce(&mut Self)) {
        match condition.as_boolean() {
            _ if !self.is_reachable() => {}
            Some(known) if known == outcome => then(self),
            Some(_) => {}
            None => {
                let test =
                    if outcome { condition.clone() } else { self.pure(Ty::BOOL, Op::Not, &[condition]) };
                self.aside(&test, None, condition.consequence(outcome), then);
                self.assume(condition.consequence(!outcome));
            }
        }
    }

    /// Evaluates the body of an `If` that leaves, and forgets what it did.
    pub(crate) fn aside(
        &mut self,
        test: &Val,
        content: Option<Local>,
        assumed: Consequence,
        body: impl FnOnce(&mut Self),
    ) {
        let (journal, flow) = (self.variables.checkpoint(), self.flow.clone());
        self.assume(assumed);
        self.conditionally(test, content, body);
        self.variables.rewind(journal);
        self.flow = flow;
    }

    pub(crate) fn assume(&mut self, consequence: Consequence) {
        self.flow.live = self.types.and(self.flow.live, consequence.possible);
        if self.is_strict() {
            self.flow.present.extend(consequence.present);
        }
    }

    /// `if condition { then } else { otherwise }`
    pub(crate) fn either(
        &mut self,
        condition: &Val,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        self.block(|this, block| {
            this.branch(condition, true, |this| {
                then(this);
                this.leave(block, None);
            });
            if this.is_reachable() {
                otherwise(this);
            }
        });
    }

    /// As `either`, as a value.
    pub(crate) fn choose(
        &mut self,
        condition: &Val,
        then: impl FnOnce(&mut Self) -> Val,
        otherwise: impl FnOnce(&mut Self) -> Val,
    ) -> Val {
        self.value_block(|this, block| {
            this.branch(condition, true, |this| {
                let val = then(this);
                this.leave(block, Some(val));
            });
            if this.is_reachable() { otherwise(this) } else { Val::missing() }
        })
    }

    fn close(&mut self, last: Option<Val>) -> Option<Val> {
        let index = self.control.blocks.len().checked_sub(1)?;
        let open = &self.control.blocks[index];
        // A copy of a variable must be dropped before it is appended to, or it is copied in turn.
        let must_drop = self.control.counts.shared_reads != open.counts.shared_reads && self.is_reachable();
        if open.direct.is_some() || (open.exits.is_empty() && !must_drop) {
            let Some((val, flow)) = self.control.blocks.pop()?.direct else {
                return last.filter(|_| self.is_reachable());
            };
            self.flow = flow;
            return val;
        }
        if self.is_reachable() {
            self.exit(index, last);
        }
        let block = self.control.blocks.pop()?;
        self.control.counts.shared_reads = block.counts.shared_reads;
        self.variables.rewind(block.journal);
        self.merge_changes(&block.exits.iter().map(|exit| &exit.changes).collect::<Vec<_>>());
        self.flow = self.merged_flow(&block);
        let (result, val) = self.merged_value(&block.exits);
        let body = self.code.body_since(block.start);
        self.code.push(Statement::Block { label: block.label, result, body });
        val
    }

    fn merged_flow(&mut self, block: &OpenBlock) -> Flow {
        let mut flow = block.exits[0].flow.clone();
        let has_jumps = self.control.counts.jumps != block.counts.jumps;
        for exit in &block.exits[1..] {
            flow.present.retain(|path| exit.flow.present.contains(path));
            flow.live = if has_jumps { self.types.or(flow.live, exit.flow.live) } else { flow.live };
        }
        Flow { live: if has_jumps { flow.live } else { block.live }, ..flow }
    }

    /// The result of a block, unless it has none or that is a constant, and its value.
    fn merged_value(&mut self, exits: &[Exit]) -> (Option<Binding>, Option<Val>) {
        let vals: Vec<&Val> = exits.iter().filter_map(|exit| exit.val.as_ref()).collect();
        let Some(&first) = vals.first() else { return (None, None) };
        let is_advisory = vals.iter().any(|val| val.is_advisory);
        if first.constant().is_some() && vals.iter().all(|val| val.constant() == first.constant()) {
            return (None, Some(Val { is_advisory, ..first.clone() }));
        }
        self.operands(vals.iter().copied().filter(|val| matches!(val.term, Term::Constant(_))));
        let ty = vals.iter().fold(Ty::ABSENT, |ty, val| self.types.join(ty, val.ty));
        let optional = exits.iter().filter_map(optional_of).reduce(|all, flag| self.types.or(all, flag));
        let local = self.code.local();
        let parts = common_definitions(&vals).map(Rc::new);
        let merged = match vals[..] {
            [only] => Val { term: Term::Local(local), optional, parts, ..only.clone() },
            _ => Val { optional, ends: common_ends(&vals), parts, is_advisory, ..Val::local(ty, local) },
        };
        (Some(Binding { local, ty, is_optional: optional.is_some() }), Some(merged))
    }
}

/// If the value that leaves is optional, whether it can be missing.
fn optional_of(exit: &Exit) -> Option<Flag> {
    let val = exit.val.as_ref()?;
    let is_proven = val.path.as_ref().is_some_and(|path| exit.flow.present.contains(path));
    val.optional.map(|flag| if is_proven { Flag::NO } else { flag })
}

/// The macros and functions among which values choose, if they are nothing else.
pub(crate) fn common_definitions(vals: &[&Val]) -> Option<Parts> {
    let mut ids = vals.iter().map(|val| val.definitions()).collect::<Option<Vec<_>>>()?.concat();
    ids.sort_unstable();
    ids.dedup();
    (!ids.is_empty()).then_some(Parts::Definitions(ids))
}

fn common_ends(vals: &[&Val]) -> Option<Rc<(String, String)>> {
    let shared = |left: &mut dyn Iterator<Item = char>, right: &mut dyn Iterator<Item = char>| -> usize {
        left.zip(right).take_while(|(left, right)| left == right).map(|(letter, _)| letter.len_utf8()).sum()
    };
    let ends = vals.iter().map(|val| val.known_ends()).reduce(|(prefix, suffix), (start, end)| {
        let front = shared(&mut prefix.chars(), &mut start.chars());
        let back = shared(&mut suffix.chars().rev(), &mut end.chars().rev());
        (prefix[..front].to_owned(), suffix[suffix.len() - back..].to_owned())
    });
    ends.map(Rc::new)
}

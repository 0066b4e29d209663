//! For each local, what binds it; and for each place that holds values, all that is put there.

use crate::check::body_of;
use crate::ir::{
    Closure, ClosureKind, Constant, Head, Label, Local, Op, Operand, Operation, Program, Statement, Term,
};
use std::collections::HashMap;

/// Something that values flow into.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Holder {
    Local(Local),
    Block(Label),
    Slot(i64),
    /// By the routine and the position.
    Parameter(Local, usize),
    /// What `<#nested>` passes, by the routine and the position.
    Passed(Local, usize),
    /// By the unit and the position.
    Argument(usize, usize),
    Result(Local),
}

/// One way in which a holder gets a value.
#[derive(Clone, Copy)]
pub(super) enum Source<'p> {
    Operand(&'p Operand),
    Operation(&'p Operation),
    Holder(Holder),
    /// An item or a key that an iterator gives.
    ItemOf(Local),
    /// The output of the statements that follow this mark.
    Captured(Local),
}

#[derive(Default)]
pub(super) struct Definitions<'p> {
    sources: HashMap<Holder, Vec<Source<'p>>>,
    pub(super) closures: HashMap<Local, &'p Closure>,
    /// By their mark, the statements whose output is captured or dropped.
    pub(super) withheld: HashMap<Local, &'p [Statement]>,
    pub(super) sets_number_format: bool,
}

/// What the statements that are being read belong to.
#[derive(Clone, Copy)]
struct Owner {
    unit: Option<usize>,
    routine: Option<Local>,
}

pub(super) fn integer(operand: &Operand) -> Option<i64> {
    if let Term::Constant(Constant::Integer(number)) = operand.term { Some(number) } else { None }
}

impl<'p> Definitions<'p> {
    pub(super) fn of(program: &'p Program<'_>) -> Self {
        let mut definitions = Self::default();
        for (index, function) in program.functions.iter().enumerate() {
            definitions.body(&function.body, Owner { unit: index.checked_sub(1), routine: None });
        }
        definitions
    }

    pub(super) fn sources(&self, holder: Holder) -> &[Source<'p>] {
        self.sources.get(&holder).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, holder: Holder, source: Source<'p>) {
        self.sources.entry(holder).or_default().push(source);
    }

    fn bind(&mut self, local: Local, source: Source<'p>) {
        self.add(Holder::Local(local), source);
    }

    fn body(&mut self, body: &'p [Statement], owner: Owner) {
        let mut marks = HashMap::new();
        for (index, statement) in body.iter().enumerate() {
            if let Statement::Let { local, operation, .. } = statement {
                let mark = operation.operands.first().and_then(Operand::as_local);
                match (&operation.op, local, mark) {
                    (Op::Mark, Some(local), _) => drop(marks.insert(*local, index + 1)),
                    (Op::Capture(_) | Op::Rollback, _, Some(mark)) => {
                        self.withheld.extend(marks.remove(&mark).map(|start| (mark, &body[start..index])));
                    }
                    _ => {}
                }
            }
            let owner = self.statement(statement, owner);
            self.body(body_of(statement), owner);
        }
    }

    /// Notes what a statement binds, and gives the owner of its body.
    fn statement(&mut self, statement: &'p Statement, owner: Owner) -> Owner {
        match statement {
            Statement::Let { local, operation, .. } => self.operation(*local, operation, owner),
            Statement::Require { local, value, .. }
            | Statement::Assign { local, value }
            | Statement::Store { home: local, value }
            | Statement::If { content: Some(local), test: value, .. } => {
                self.bind(*local, Source::Operand(value))
            }
            Statement::Block { label, result: Some(result), .. } => {
                self.bind(result.local, Source::Holder(Holder::Block(*label)));
            }
            Statement::Leave { label, value: Some(value) } => {
                self.add(Holder::Block(*label), Source::Operand(value))
            }
            Statement::Loop { head: Head::Next { iterator, key, item }, .. } => {
                key.iter().chain([item]).for_each(|local| self.bind(*local, Source::ItemOf(*iterator)));
            }
            Statement::Exit { value: Some(value), .. } => {
                owner
                    .routine
                    .iter()
                    .for_each(|routine| self.add(Holder::Result(*routine), Source::Operand(value)));
            }
            Statement::Closure(closure) => return self.closure(closure, owner),
            _ => {}
        }
        owner
    }

    fn closure(&mut self, closure: &'p Closure, owner: Owner) -> Owner {
        self.closures.insert(closure.local, closure);
        for (position, (local, _)) in closure.parameters.iter().enumerate() {
            let holder = match closure.kind {
                ClosureKind::Body(routine) => Holder::Passed(routine, position),
                _ => Holder::Parameter(closure.local, position),
            };
            self.bind(*local, Source::Holder(holder));
        }
        let ClosureKind::Routine { given, .. } = closure.kind else { return owner };
        self.closures.insert(given, closure);
        Owner { routine: Some(closure.local), ..owner }
    }

    fn operation(&mut self, local: Option<Local>, operation: &'p Operation, owner: Owner) {
        let operands = &*operation.operands;
        let first = operands.first().and_then(Operand::as_local);
        let mut source = Source::Operation(operation);
        match (&operation.op, first) {
            (Op::Add | Op::AddText | Op::TryAdd | Op::Collect(_) | Op::AddToSorter, Some(total)) => {
                operands[1..].iter().for_each(|term| self.bind(total, Source::Operand(term)));
            }
            (Op::KeepExtreme { home, .. }, _) => {
                operands.iter().for_each(|value| self.bind(*home, Source::Operand(value)));
            }
            (Op::StoreSlot, _) => {
                if let [slot, value] = operands
                    && let Some(slot) = integer(slot)
                {
                    self.add(Holder::Slot(slot), Source::Operand(value));
                }
            }
            (Op::CallRoutine { has_body, .. }, Some(routine)) => {
                self.pass(&operands[1 + usize::from(*has_body)..], |at| Holder::Parameter(routine, at));
                source = Source::Holder(Holder::Result(routine));
            }
            (Op::RunBody { .. }, Some(given)) => {
                if let Some(routine) = self.closures.get(&given).map(|routine| routine.local) {
                    self.pass(&operands[1..], |at| Holder::Passed(routine, at));
                }
            }
            (Op::RunUnit { has_body, .. }, _) => {
                if let [unit, arguments @ ..] = &operands[usize::from(*has_body)..]
                    && let Some(unit) = integer(unit)
                {
                    self.pass(arguments, |at| Holder::Argument(unit as usize, at));
                }
            }
            (Op::Argument(position), _) => {
                source = owner.unit.map_or(source, |unit| Source::Holder(Holder::Argument(unit, *position)));
            }
            (Op::Capture(_), Some(mark)) => source = Source::Captured(mark),
            (Op::Set, _) => {
                let name = operands.first().and_then(Operand::as_string);
                self.sets_number_format |=
                    name.is_some_and(|name| matches!(&**name, "number_format" | "numberFormat"));
            }
            _ => {}
        }
        local.into_iter().for_each(|local| self.bind(local, source));
    }

    fn pass(&mut self, values: &'p [Operand], holder: impl Fn(usize) -> Holder) {
        values.iter().enumerate().for_each(|(at, value)| self.add(holder(at), Source::Operand(value)));
    }
}

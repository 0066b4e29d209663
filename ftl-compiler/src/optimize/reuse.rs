//! Uses an earlier result in place of reading the same thing again.

use crate::Root;
use crate::ir::{Constant, Failing, Local, Op, Operand, Operation, Shape, Statement, Term, Ty, Types};
use std::collections::HashMap;
use std::rc::Rc;

/// What a statement reads.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    /// Of a local, or else of the root.
    Member(Option<Local>, Ty),
    /// A name in the root, under a variable if there is one.
    Root(Option<Local>, Rc<str>),
    Named(Local, Constant),
    Keyed(Local, Local),
    Content(Local),
}

/// The results that the current statement can see.
#[derive(Default)]
struct Visible {
    results: HashMap<Key, Local>,
    added: Vec<Key>,
}

impl Visible {
    fn add(&mut self, key: Key, result: Local) {
        self.results.insert(key.clone(), result);
        self.added.push(key);
    }

    /// Runs work on a body, whose results end with it.
    fn within(&mut self, work: impl FnOnce(&mut Self)) {
        let start = self.added.len();
        work(self);
        for key in self.added.drain(start..) {
            self.results.remove(&key);
        }
    }
}

fn key_of(Operation { op, operands }: &Operation) -> Option<Key> {
    match (op, &operands[..]) {
        (Op::Member(ty), [Operand { term: Term::Root, .. }]) => Some(Key::Member(None, *ty)),
        (Op::Member(ty), [owner]) => Some(Key::Member(Some(owner.as_local()?), *ty)),
        (Op::RootEntry(name), []) => Some(Key::Root(None, Rc::clone(name))),
        (Op::RootEntry(name), [variable]) => Some(Key::Root(Some(variable.as_local()?), Rc::clone(name))),
        (Op::Entry | Op::Keyed, [owner, Operand { term: Term::Constant(name), .. }]) => {
            Some(Key::Named(owner.as_local()?, name.clone()))
        }
        (Op::Keyed, [owner, key]) => Some(Key::Keyed(owner.as_local()?, key.as_local()?)),
        _ => None,
    }
}

/// Drops each second reading of a field of the root or of dynamic data. Any other member may be a
/// getter, which FreeMarker would run again.
pub(super) fn reads(body: &mut Vec<Statement>, types: &Types, root: &Root) {
    let is_fixed = |operation: &Operation| match operation.op {
        Op::Member(ty) => match types.shape(ty) {
            Shape::Member(Ty::ROOT, name) => root.fields.iter().any(|field| field.name == **name),
            shape => matches!(shape, Shape::Dynamic(_)),
        },
        Op::RootEntry(_) => true,
        Op::Entry | Op::Keyed => types.is_data(operation.operands[0].ty),
        _ => false,
    };
    drop_repeats(body, &is_fixed, &mut Visible::default(), &mut HashMap::new());
}

fn drop_repeats(
    body: &mut Vec<Statement>,
    is_fixed: &dyn Fn(&Operation) -> bool,
    visible: &mut Visible,
    renamed: &mut HashMap<Local, Local>,
) {
    body.retain_mut(|statement| {
        for operand in statement.operands_mut() {
            operand.rename(&|local| renamed.get(&local).copied());
        }
        let read = match statement {
            Statement::Let { local: Some(local), operation, .. } if is_fixed(operation) => {
                key_of(operation).zip(Some(*local))
            }
            Statement::Require { local, value, .. } => {
                value.as_local().map(|value| (Key::Content(value), *local))
            }
            _ => None,
        };
        if let Some((key, local)) = read {
            if let Some(&earlier) = visible.results.get(&key) {
                renamed.insert(local, earlier);
                return false;
            }
            visible.add(key, local);
        } else if let Some(inner) = statement.body_mut() {
            visible.within(|visible| drop_repeats(inner, is_fixed, visible, renamed));
        }
        true
    });
}

/// Lets a lookup that was tested and is made again take the earlier result, should its owner be a map.
pub(super) fn lookups(body: &mut [Statement]) {
    repeat_lookups(body, &mut Visible::default());
}

fn repeat_lookups(body: &mut [Statement], visible: &mut Visible) {
    for statement in body {
        for operand in statement.operands_mut() {
            if let Term::Read(operation) = &mut operand.term {
                repeat(operation, visible);
            }
        }
        if let Statement::Let { local: Some(local), operation, failing } = statement {
            if let Some(key) = repeat(operation, visible).filter(|_| matches!(failing, Failing::At(_))) {
                visible.add(key, *local);
            }
        } else if let Some(inner) = statement.body_mut() {
            visible.within(|visible| repeat_lookups(inner, visible));
        }
    }
}

/// Makes a lookup use an earlier one. If there is none, gives its key.
fn repeat(operation: &mut Operation, visible: &Visible) -> Option<Key> {
    let key = key_of(operation).filter(|key| !matches!(key, Key::Member(None, _) | Key::Root(..)))?;
    let Some(&earlier) = visible.results.get(&key) else { return Some(key) };
    let owner = operation.operands[0].clone();
    let again = Operand { term: Term::Read(Box::new(operation.clone())), ty: Ty::VALUE, is_optional: true };
    *operation = Operation::new(Op::Again, [Operand::local(earlier, Ty::VALUE), owner, again]);
    None
}

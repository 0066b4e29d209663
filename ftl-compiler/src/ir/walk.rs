//! The parts of statements, for the passes that treat all alike.

use super::{Failure, Head, Local, Op, Operand, Operation, Statement, Term};

impl Statement {
    /// The values that it uses itself, apart from its body.
    pub(crate) fn operands_mut(&mut self) -> &mut [Operand] {
        match self {
            Self::Print(print) => &mut print.operands,
            Self::Let { operation, .. } => &mut operation.operands,
            Self::Require { value, .. }
            | Self::Assign { value, .. }
            | Self::Store { value, .. }
            | Self::If { test: value, .. }
            | Self::Loop { head: Head::While(value), .. }
            | Self::Fail(Failure::Stop(value, _)) => std::slice::from_mut(value),
            Self::Leave { value, .. } | Self::Exit { value, .. } => value.as_mut_slice(),
            _ => &mut [],
        }
    }

    pub(crate) fn body_mut(&mut self) -> Option<&mut Vec<Self>> {
        match self {
            Self::Block { body, .. }
            | Self::If { body, .. }
            | Self::Loop { body, .. }
            | Self::Catch(body) => Some(body),
            Self::Closure(closure) => Some(&mut closure.body),
            _ => None,
        }
    }

    /// Gives each local that it uses itself, apart from its body.
    pub(crate) fn each_use(&mut self, visit: &mut dyn FnMut(Local)) {
        match self {
            Self::Assign { local, .. }
            | Self::Store { home: local, .. }
            | Self::Loop { head: Head::Next { iterator: local, .. }, .. } => visit(*local),
            Self::Let { operation, .. } => return operation.each_use(visit),
            Self::Closure(super::Closure { kind: super::ClosureKind::Body(routine), .. }) => visit(*routine),
            _ => {}
        }
        for operand in self.operands_mut() {
            operand.each_use(visit);
        }
    }

    /// Gives each local that it uses, at any depth.
    pub(crate) fn each_use_within(&mut self, visit: &mut dyn FnMut(Local)) {
        self.each_use(visit);
        for statement in self.body_mut().into_iter().flatten() {
            statement.each_use_within(visit);
        }
    }

    /// The local that it names for the statements after it.
    pub(crate) fn binds(&self) -> Option<Local> {
        match self {
            Self::Let { local, .. } => *local,
            Self::Require { local, .. } | Self::Declare(local) => Some(*local),
            Self::Block { result, .. } => result.map(|result| result.local),
            Self::Closure(closure) => Some(closure.local),
            _ => None,
        }
    }

    /// The locals that it names for its own body.
    pub(crate) fn binds_within(&self) -> Vec<Local> {
        match self {
            Self::If { content, .. } => content.iter().copied().collect(),
            Self::Loop { head: Head::Next { key, item, .. }, .. } => {
                key.iter().chain([item]).copied().collect()
            }
            Self::Closure(closure) => {
                let mut locals: Vec<Local> = closure.parameters.iter().map(|(local, _)| *local).collect();
                if let super::ClosureKind::Routine { given, .. } = closure.kind {
                    locals.extend([given, closure.local]);
                }
                locals
            }
            _ => Vec::new(),
        }
    }
}

impl Operation {
    fn each_use(&self, visit: &mut dyn FnMut(Local)) {
        if let Op::Load(home) | Op::Take(home) | Op::KeepExtreme { home, .. } = self.op {
            visit(home);
        }
        for operand in &self.operands {
            operand.each_use(visit);
        }
    }
}

impl Operand {
    pub(crate) fn each_use(&self, visit: &mut dyn FnMut(Local)) {
        match &self.term {
            Term::Local(local) => visit(*local),
            Term::Pure(operation) | Term::Read(operation) => operation.each_use(visit),
            _ => {}
        }
    }

    /// Uses other locals for those that `replacement` gives one for.
    pub(crate) fn rename(&mut self, replacement: &dyn Fn(Local) -> Option<Local>) {
        match &mut self.term {
            Term::Local(local) => *local = replacement(*local).unwrap_or(*local),
            Term::Pure(operation) | Term::Read(operation) => {
                operation.operands.iter_mut().for_each(|operand| operand.rename(replacement));
            }
            _ => {}
        }
    }
}

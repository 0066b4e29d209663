//! The statements that most code is made of.

use super::Evaluator;
use super::state::{Env, Origin, Switch, Unit};
use super::value::Val;
use crate::ir::{Constant, Failing, Kinds, Local, Op, Operand, Operation, Site, Statement, Term, Ty};
use ftl_syntax::ast::Span;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn constant(&mut self, constant: Constant) -> Val {
        let kinds = match constant {
            Constant::Missing => return Val::missing(),
            Constant::Boolean(flag) => return Val::boolean(flag),
            Constant::Integer(number) => return Val::integer(number),
            Constant::String(text) => return Val::string(text),
            Constant::Empty => Kinds::EMPTY,
            Constant::Namespace(_) => Kinds::HASH,
            Constant::Definition(_) | Constant::Pass | Constant::Transform(_) => Kinds::CALLABLE,
        };
        Val::new(self.types.value(kinds), Term::Constant(constant))
    }

    /// A value for the program to use. That makes a macro or a namespace exist at run time.
    pub(super) fn operand(&mut self, val: &Val) -> Operand {
        match val.term {
            Term::Constant(Constant::Namespace(namespace)) => self.facts.set(Switch::Exposes(namespace)),
            Term::Constant(Constant::Definition(id)) => {
                // A macro in a namespace that is reached by name need not be meant for this data.
                let unit = match self.facts.is_exposed(self.names.callees.get(id).namespace) {
                    true => self.units.want(Unit::Callee(id), false, false),
                    false => self.unit(Unit::Callee(id)),
                };
                self.units.add_callable(id, self.names.callees.get(id), unit);
            }
            _ => {}
        }
        Operand { term: val.term.clone(), ty: val.ty, is_optional: val.optional.is_some() }
    }

    pub(super) fn operands<'v>(&mut self, vals: impl IntoIterator<Item = &'v Val>) -> Vec<Operand> {
        vals.into_iter().map(|val| self.operand(val)).collect()
    }

    /// Adds an operation, and gives its result.
    pub(super) fn apply(&mut self, ty: Ty, op: Op, vals: &[&Val], failing: Failing) -> Val {
        let local = self.code.local();
        self.push_operation(Some(local), op, vals, failing);
        Val::local(ty, local)
    }

    pub(super) fn push_operation(&mut self, local: Option<Local>, op: Op, vals: &[&Val], failing: Failing) {
        let operation = Operation::new(op, self.operands(vals.iter().copied()));
        self.code.push(Statement::Let { local, operation, failing });
    }

    /// The result of an operation that cannot fail.
    pub(super) fn bind(&mut self, ty: Ty, op: Op, vals: &[&Val]) -> Val {
        self.apply(ty, op, vals, Failing::Never)
    }

    /// As `bind`, for a dynamic value of these kinds.
    pub(super) fn bind_value(&mut self, kinds: Kinds, op: Op, vals: &[&Val]) -> Val {
        let ty = self.types.value(kinds);
        self.bind(ty, op, vals)
    }

    /// The result of an operation that can fail.
    pub(super) fn fallible(&mut self, ty: Ty, op: Op, vals: &[&Val], span: Span) -> Val {
        let site = self.site(span);
        self.apply(ty, op, vals, Failing::At(site))
    }

    /// As `bind`, but the operation is repeated at each use.
    pub(super) fn pure(&mut self, ty: Ty, op: Op, vals: &[&Val]) -> Val {
        Val::pure(ty, op, self.operands(vals.iter().copied()))
    }

    /// Adds an operation that has no result and cannot fail.
    pub(super) fn perform(&mut self, op: Op, vals: &[&Val]) {
        self.push_operation(None, op, vals, Failing::Never);
    }

    /// Adds an operation that has no result and can fail.
    pub(super) fn run(&mut self, op: Op, vals: &[&Val], span: Span) {
        let site = self.site(span);
        self.push_operation(None, op, vals, Failing::At(site));
    }

    /// A counter or a flag, for `set` to change.
    pub(super) fn mutable(&mut self, start: &Val) -> Val {
        self.bind(start.ty, Op::Convert(start.ty), &[start])
    }

    pub(super) fn set(&mut self, mutable: &Val, val: &Val) {
        if let Term::Local(local) = mutable.term {
            let value = self.operand(val);
            self.code.push(Statement::Assign { local, value });
        }
    }

    pub(super) fn store(&mut self, home: Local, val: &Val) {
        let value = self.operand(val);
        self.code.push(Statement::Store { home, value });
    }

    /// Writes literal text.
    pub(super) fn text(&mut self, text: &str) {
        if !self.control.is_silent && !text.is_empty() {
            self.code.push(Statement::Text(text.to_owned()));
        }
    }

    pub(super) fn site(&mut self, span: Span) -> Site {
        self.sites.add(self.env.source.file, span, self.env.expansion)
    }

    pub(super) fn within<T>(&mut self, env: Env<'t>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.env, env);
        let result = work(self);
        self.env = outer;
        result
    }

    /// The expansion of `body` from a place in the current file.
    pub(super) fn expansion(&mut self, span: Span, body: usize, is_routine: bool) -> u32 {
        let origin = Origin { file: self.env.source.file, span, outer: self.env.expansion, is_routine };
        self.names.expansion(origin, body)
    }

    /// Asks for a unit, and gives its number.
    pub(super) fn unit(&mut self, unit: Unit<'t>) -> u32 {
        let is_live = self.flow.live == crate::ir::Flag::YES && !self.demands.is_advisory();
        self.units.want(unit, is_live, !self.role.is_candidate)
    }
}

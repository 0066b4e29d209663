//! `<#assign>`, `<#local>` and `<#global>`.

use crate::evaluate::state::{Scope, State, Switch, Variable};
use crate::evaluate::value::{Absence, Val};
use crate::evaluate::{Evaluator, GLOBALS};
use crate::ir::{Constant, Failing, Flag, Kinds, Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{self, Arithmetic, Assignment, Expr, ExprKind, Name, Node, Span};
use std::rc::Rc;

/// Where an assignment goes.
pub(crate) enum Target {
    Variable(Variable),
    /// The slot with this number, for a namespace that is chosen at run time, and what that may be.
    Slot(Val, Vec<Variable>),
}

impl<'t> Evaluator<'_, 't> {
    pub(crate) fn assign(
        &mut self,
        scope: ast::Scope,
        assignments: &'t [Assignment],
        namespace: Option<&'t Expr>,
    ) {
        for assignment in assignments {
            self.demands.set_advised(false);
            let target = self.target(scope, &assignment.name.text, namespace);
            match (&target, appended_terms(assignment)) {
                (&Target::Variable(variable), Some(terms))
                    if matches!(self.state(variable), State::Stored { .. }) =>
                {
                    self.append(variable, assignment, &terms);
                }
                _ => {
                    let val = self.advising(|this| {
                        this.value_block(|this, _| this.assigned_value(&target, assignment))
                    });
                    self.store_in(target, val);
                }
            }
        }
    }

    pub(crate) fn target(&mut self, scope: ast::Scope, name: &str, namespace: Option<&'t Expr>) -> Target {
        let scope = match (scope, namespace, &self.env.frame) {
            (ast::Scope::Global, ..) => Scope::Namespace(GLOBALS),
            (ast::Scope::Local, _, Some(frame)) => Scope::Frame(frame.scope),
            (_, None, _) => Scope::Namespace(self.env.namespace),
            (_, Some(namespace), _) => {
                let val = self.required(namespace);
                let Some(Constant::Namespace(number)) = val.constant() else {
                    return self.dynamic_target(&val, name, namespace.span);
                };
                Scope::Namespace(*number)
            }
        };
        Target::Variable(self.facts.variable(scope, name))
    }

    fn dynamic_target(&mut self, namespace: &Val, name: &str, span: Span) -> Target {
        self.need(namespace, Kinds::HASH, span);
        let mut variables = Vec::new();
        for number in (0..self.names.namespaces.items().len() as u32).filter(|&number| number != GLOBALS) {
            if self.facts.is_exposed(number) {
                let variable = self.facts.variable(Scope::Namespace(number), name);
                self.slot(variable);
                variables.push(variable);
            }
        }
        Target::Slot(self.fallible(Ty::INT, Op::SlotIn, &[namespace, &Val::string(name)], span), variables)
    }

    pub(crate) fn store_in(&mut self, target: Target, val: Val) {
        match target {
            Target::Variable(variable) => self.write(variable, val),
            Target::Slot(slot, variables) => {
                self.perform(Op::StoreSlot, &[&slot, &val]);
                for variable in variables {
                    self.facts.assign(self.types, variable, &Val { ty: Ty::VALUE, ..Val::never() });
                    self.facts.add_unit_write(variable);
                }
                self.forget_unit_writes();
            }
        }
    }

    fn assigned_value(
        &mut self,
        target: &Target,
        Assignment { name, operator, value }: &'t Assignment,
    ) -> Val {
        let Some(operator) = *operator else {
            return value.as_ref().map_or(Val::missing(), |value| self.required(value));
        };
        let old = self.old_value(target, name);
        let Some(value) = value else {
            return self.calculate(operator, (&old, name.span), (&Val::integer(1), name.span), name.span);
        };
        let right = self.required(value);
        match operator {
            Arithmetic::Add => self.sum(vec![(old, name.span), (right, value.span)], name.span),
            _ => self.calculate(operator, (&old, name.span), (&right, value.span), value.span),
        }
    }

    /// What `+=` and its kin start from. They look only in the scope that they assign to, which for
    /// `<#local>` includes the loop variables.
    fn old_value(&mut self, target: &Target, name: &Name) -> Val {
        let mut old = match target {
            Target::Variable(variable) => match self.facts.scope_of(*variable) {
                Scope::Frame(_) => self.local_variable(&name.text, name.span),
                _ => self.read(*variable),
            },
            Target::Slot(slot, _) => self.bind(Ty::VALUE, Op::LoadSlot, &[slot]).maybe(Flag::YES),
        };
        self.demands.advise_if(old.is_advisory);
        if old.is_missing() {
            let message = format!("`{}` has no value yet in the scope that this assigns to", name.text);
            let problem =
                Problem::new(name.span, message).advice("assign it first with `=` and the same directive");
            old.absence = Some(Rc::new(Absence { found: Flag::NO, problem, member: None }));
        }
        self.present(old, name.span)
    }

    /// Adds to a variable in place, so that a loop of these takes linear time.
    fn append(&mut self, variable: Variable, assignment: &'t Assignment, terms: &[&'t Expr]) {
        let name = &assignment.name;
        self.facts.set(Switch::Appends(variable));
        let shared_reads = self.control.counts.shared_reads;
        let append = |this: &mut Self| {
            // Its block ends the copy that reading the variable makes.
            let position = this.code.position();
            let start = this.advising(|this| {
                this.value_block(|this, _| match assignment.operator {
                    Some(_) => this.old_value(&Target::Variable(variable), name),
                    None => {
                        let val = this.variable(&name.text, name.span);
                        this.present(val, name.span)
                    }
                })
            });
            let is_own = this.code.ends_in_result(position, &start.term);
            let terms: Vec<Val> =
                terms.iter().map(|term| this.value_block(|this, _| this.required(term))).collect();
            let ty = this.appended_type(&start, &terms, assignment);
            if ty == Ty::ABSENT {
                return this.write_through(variable, Val::never());
            }
            let total = this.bind(ty, if is_own { Op::Resume(ty) } else { Op::Start(ty) }, &[&start]);
            this.put(variable, &Val::missing());
            let operands: Vec<&Val> = [&total].into_iter().chain(&terms).collect();
            let outcome = this.apply(Ty::VALUE, Op::TryAdd, &operands, Failing::Never);
            let is_advisory = this.demands.is_advisory() || ty == Ty::TEXTS;
            this.write_through(variable, Val { is_advisory, ..total });
            this.run(Op::Outcome, &[&outcome], name.span);
        };
        self.apart(|this| {
            this.scoped(append);
            Vec::<()>::new()
        });
        self.control.counts.shared_reads = shared_reads;
    }

    /// One type that holds the variable before and after each term is added.
    fn appended_type(&mut self, start: &Val, terms: &[Val], assignment: &'t Assignment) -> Ty {
        let span = assignment.value.as_ref().map_or(assignment.name.span, |value| value.span);
        terms.iter().fold(start.ty, |ty, term| {
            let sum = self.sum_type(ty, (term, span), assignment.name.span);
            let is_enough = self.types.holds(sum, ty) || !self.types.is_text_sum(sum) && ty == start.ty;
            if is_enough || sum == Ty::ABSENT { sum } else { Ty::VALUE }
        })
    }

    /// `<#assign name>body</#assign>`
    pub(super) fn capture(
        &mut self,
        scope: ast::Scope,
        name: &Name,
        namespace: Option<&'t Expr>,
        body: &'t [Node],
    ) {
        let escaping = self.env.escaping;
        let mark = self.marked(Op::Rollback, |this| this.body(body));
        if self.is_reachable() {
            let val = match escaping.format.is_markup() {
                true => self.bind_value(Kinds::MARKUP, Op::Capture(Some(escaping)), &[&mark]),
                false => self.bind(Ty::STR, Op::Capture(None), &[&mark]),
            };
            let target = self.target(scope, &name.text, namespace);
            self.store_in(target, val);
        }
    }
}

/// What `x += a` or `x = x + a + b` adds.
fn appended_terms(Assignment { name, operator, value }: &Assignment) -> Option<Vec<&Expr>> {
    match (operator, value.as_ref()?) {
        (Some(Arithmetic::Add), value) => Some(vec![value]),
        (None, Expr { kind: ExprKind::Arithmetic { first, rest }, .. }) => {
            let is_itself = matches!(&first.kind, ExprKind::Variable(first) if *first == name.text);
            rest.iter()
                .map(|(operator, term)| (is_itself && *operator == Arithmetic::Add).then_some(term))
                .collect()
        }
        _ => None,
    }
}

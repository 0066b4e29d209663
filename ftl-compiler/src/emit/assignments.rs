//! `<#assign>`, `<#local>` and `<#global>`.

use super::val::Absence;
use super::variables::State;
use super::{GLOBALS, Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Scope, Switch, Ty, Variable};
use crate::load::Problem;
use ftl_syntax::ast::{self, Arithmetic, Assignment, Expr, ExprKind, Name, Node, Span};
use std::rc::Rc;

/// Where an assignment goes.
pub(super) enum Target {
    Variable(Variable),
    /// The slot whose number is in this Rust local, for a namespace that is chosen at run time.
    Slot(String, Vec<Variable>),
}

impl<'t> Pass<'_, 't> {
    pub(super) fn assign(
        &mut self,
        scope: ast::Scope,
        assignments: &'t [Assignment],
        namespace: Option<&'t Expr>,
    ) {
        for assignment in assignments {
            let target = self.target(scope, &assignment.name.text, namespace);
            let terms = appended_terms(assignment);
            match (&target, terms) {
                (&Target::Variable(variable), Some(terms))
                    if matches!(self.state(variable), State::Stored { .. }) =>
                {
                    self.append(variable, assignment, &terms);
                }
                _ => {
                    let val = self.value_block(|pass, _| pass.assigned_value(&target, assignment));
                    self.store_in(target, val);
                }
            }
        }
    }

    pub(super) fn target(&mut self, scope: ast::Scope, name: &str, namespace: Option<&'t Expr>) -> Target {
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
        Target::Variable(self.facts().variable(scope, name))
    }

    fn dynamic_target(&mut self, namespace: &Val, name: &str, span: Span) -> Target {
        self.need(namespace, Kinds::HASH, span);
        let mut variables = Vec::new();
        for number in (0..self.program.namespaces.items().len() as u32).filter(|&number| number != GLOBALS) {
            if self.facts().is(Switch::Exposes(number)) || self.facts().is(Switch::ExposesAll) {
                let variable = self.facts().variable(Scope::Namespace(number), name);
                self.slot(variable);
                variables.push(variable);
            }
        }
        let code = format!("{}.slot_in(&{}, {name:?})", self.context(), self.value(namespace));
        Target::Slot(self.unwrap(&code, span), variables)
    }

    pub(super) fn store_in(&mut self, target: Target, val: Val) {
        match target {
            Target::Variable(variable) => self.write(variable, val),
            Target::Slot(slot, variables) => {
                emit!(self, "cx.store({slot}, {});", self.optional_value(&val));
                for variable in variables {
                    let program = &mut *self.program;
                    program.facts.assign(&mut program.types, variable, Ty::VALUE, None);
                    program.facts.add_unit_write(variable);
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
            Target::Variable(variable) => match self.facts().scope_of(*variable) {
                Scope::Frame(_) => self.local_variable(&name.text, name.span),
                Scope::Namespace(_) => self.read(*variable),
            },
            Target::Slot(slot, _) => self.bind(Ty::VALUE, &format!("cx.load({slot})")).maybe(Flag::YES),
        };
        if old.is_missing() {
            let problem = Problem::new(
                name.span,
                format!("`{}` has no value yet in the scope that this assigns to", name.text),
            )
            .advice("assign it first with `=` and the same directive");
            old.absence = Some(Rc::new(Absence { found: Flag::NO, problem, member: None }));
        }
        self.present(old, name.span)
    }

    /// Adds to a variable in place, so that a loop of these takes linear time.
    fn append(&mut self, variable: Variable, assignment: &'t Assignment, terms: &[&'t Expr]) {
        let (name, total, result) = (&assignment.name, self.name("t"), self.name("t"));
        self.facts().set(Switch::Appends(variable));
        let shared_reads = self.function.counts.shared_reads;
        self.apart(|pass| {
            pass.braces("", |pass| {
                let (start, start_gap) = pass.braces(&format!("let mut {total} ="), |pass| {
                    let start = match assignment.operator {
                        Some(_) => pass.old_value(&Target::Variable(variable), name),
                        None => {
                            let val = pass.variable(&name.text, name.span);
                            pass.present(val, name.span)
                        }
                    };
                    (start, pass.function.code.gap())
                });
                emit!(pass, ";");
                let terms: Vec<Val> =
                    terms.iter().map(|term| pass.value_block(|pass, _| pass.required(term))).collect();
                let ty = pass.appended_type(&start, &terms, assignment);
                let adoption = format!("{}.adopt(&{})", pass.witness(ty), pass.code(&start));
                pass.function.code.fill(start_gap, adoption);
                pass.release(variable);
                emit!(pass, "let mut {result} = Ok(());");
                for term in &terms {
                    emit!(
                        pass,
                        "if {result}.is_ok() {{ {result} = Total::add(&mut {total}, {}, &{}); }}",
                        pass.settings(),
                        pass.code(term)
                    );
                }
                pass.write_through(variable, Val::new(ty, total.as_str()));
                pass.run(&result, name.span);
            });
            Vec::<()>::new()
        });
        self.function.counts.shared_reads = shared_reads;
    }

    /// One type that holds the variable before and after each term is added.
    fn appended_type(&mut self, start: &Val, terms: &[Val], assignment: &'t Assignment) -> Ty {
        let span = assignment.value.as_ref().map_or(assignment.name.span, |value| value.span);
        terms.iter().fold(start.ty, |ty, term| {
            let sum = self.sum_type(ty, (term, span), assignment.name.span);
            if self.types().holds(sum, ty) || !self.types().is_text_sum(sum) && ty == start.ty {
                sum
            } else {
                Ty::VALUE
            }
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
        let (is_markup, escaping) = (self.env.escaping.format.is_markup(), self.escaping());
        let text = self.captured(body);
        if self.is_reachable() {
            let val = match is_markup {
                true => self.bind_value(Kinds::MARKUP, &format!("captured({text}, {escaping})")),
                false => self.bind(Ty::STR, &format!("Str::from({text})")),
            };
            let target = self.target(scope, &name.text, namespace);
            self.store_in(target, val);
        }
    }

    /// Runs a body, and gives the Rust expression that takes its output as a `String`.
    pub(super) fn captured(&mut self, body: &'t [Node]) -> String {
        format!("out.take({})", self.marked(|mark| format!("out.rollback({mark});"), |pass| pass.body(body)))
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

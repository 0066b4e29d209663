//! Whether a body is expanded where it is called, or compiled once for all calls with one signature.
//!
//! Expanding pays for a body that is small, is called once, or folds away under its arguments. It also
//! keeps all that is known about variables, so a body that assigns to any is expanded while the budget lasts.

use super::definitions::Call;
use super::routines::{Plan, Purpose};
use crate::evaluate::Evaluator;
use crate::evaluate::state::{Env, Given, Signature, Source, Switch, Target};
use crate::evaluate::syntax::{address, only_prints};
use crate::evaluate::value::{Parts, Val};
use crate::ir::{Constant, Flag};
use ftl_syntax::ast::{Node, Span};

/// A body of up to this many nodes and expressions costs little more than a call does.
const SMALL: usize = 40;
/// How deep the program may nest where an expansion or a routine starts.
const MAX_NESTING: usize = 200;
/// How many routines a body may have before further signatures go to its unit.
const MAX_ROUTINES: usize = 8;

impl<'t> Evaluator<'_, 't> {
    /// Makes a call that keeps the types of its arguments, unless only a unit will do.
    pub(super) fn call_typed(&mut self, call: Call<'_, 't>) -> Option<Val> {
        let Call { id, definition, .. } = call;
        if !self.may_expand(&definition.body, self.units.is_checked(id)) {
            return None;
        }
        let Some(ticket) = self.budget.permit(&definition.body, self.env.source.file, call.span) else {
            let plan = self.call_plan(call, Purpose::PastBudget);
            return self
                .may_add(&plan)
                .then(|| self.unchecked(true, |this| this.call_planned(&plan, call)))?;
        };
        if !self.demands.is_unchecked() {
            self.units.set_checked(id);
        }
        let weight = self.budget.weight(&definition.body);
        let has_values = weight.passes_values && call.body.is_some_and(|body| !body.nodes.is_empty());
        let plan = if self.facts.is(Switch::Recurses(id)) {
            Some(self.call_plan(call, Purpose::Recursion))
        } else if weight.size > SMALL && !has_values && !has_parts(call.values) {
            Some(self.call_plan(call, Purpose::Sharing)).filter(|plan| self.is_shared(&plan.signature))
        } else {
            None
        };
        let result =
            plan.and_then(|plan| self.call_planned(&plan, call)).unwrap_or_else(|| self.expand(call));
        self.budget.leave(ticket);
        Some(result)
    }

    /// Includes a file with the types of the locals that it sees, and tells whether that could be done.
    pub(crate) fn include_typed(&mut self, source: &Source<'t>, span: Span) -> bool {
        let body = source.file.template.as_ref().map_or(&[][..], |template| &template.body);
        if !self.may_expand(body, false) {
            return false;
        }
        let Some(ticket) = self.budget.permit(body, self.env.source.file, span) else {
            let plan = self.include_plan(source, Purpose::PastBudget);
            return self.may_add(&plan)
                && self.unchecked(true, |this| this.include_planned(&plan, source, span));
        };
        let plan =
            (self.budget.weight(body).size > SMALL).then(|| self.include_plan(source, Purpose::Sharing));
        let plan = plan.filter(|plan| !has_parts(&plan.values) && self.is_shared(&plan.signature));
        if !plan.is_some_and(|plan| self.include_planned(&plan, source, span)) {
            let expansion = self.expansion(span, address(source.file), false);
            self.include_here(Env { expansion, source: source.clone(), ..self.env.clone() });
        }
        self.budget.leave(ticket);
        true
    }

    pub(super) fn include_here(&mut self, env: Env<'t>) {
        let (file, assignments) = (address(env.source.file), self.control.counts.assignments);
        self.within(env, |this| this.run_file(|_| {}));
        if self.control.counts.assignments != assignments {
            self.facts.set(Switch::Assigns(file));
        }
    }

    /// In a unit the arguments are dynamic already, so a large body is better left to its own unit,
    /// which all functions share, unless it has yet to be checked.
    fn may_expand(&mut self, body: &[Node], is_checked: bool) -> bool {
        let is_spare =
            self.role.is_unit && (is_checked || self.flow.live == Flag::NO && self.role.is_candidate);
        self.control.nesting() <= MAX_NESTING && !(is_spare && self.budget.weight(body).size > SMALL)
    }

    fn may_add(&self, plan: &Plan) -> bool {
        !self.is_strict() && !self.role.is_unit && plan.signature.arguments.len() < 64
    }

    /// Whether a body may get another routine.
    pub(super) fn has_room_for(&self, plan: &Plan) -> bool {
        plan.purpose != Purpose::PastBudget || self.routines.count(plan.signature.body) < MAX_ROUTINES
    }

    /// Notes a call, and tells whether it and others with its signature are to share a routine.
    fn is_shared(&mut self, signature: &Signature) -> bool {
        let (body, number) = (signature.body, self.names.signatures.intern(signature.clone()));
        if self.routines.is_called_again(number) && !self.facts.is(Switch::Assigns(body)) {
            self.facts.set(Switch::Repeats(number));
        }
        !self.is_strict() && self.facts.is(Switch::Repeats(number)) && !self.facts.is(Switch::Assigns(body))
    }

    fn call_plan(&mut self, Call { id, definition, values, .. }: Call<'_, 't>, purpose: Purpose) -> Plan {
        let file = self.names.callees.get(id).source.file;
        let definitions = file.template.iter().flat_map(|template| &template.definitions);
        let is_function = |name: &str| definitions.clone().any(|other| other.name.text == name);
        let decides = |index: usize| match (purpose, definition.parameters.get(index)) {
            (Purpose::Sharing, Some(parameter)) => {
                let has_defaults = definition.parameters.iter().any(|other| {
                    other.default.as_ref().is_some_and(|default| {
                        crate::evaluate::syntax::mentions(default, &mut |name| name == parameter.name.text)
                    })
                });
                has_defaults || !only_prints(&definition.body, &parameter.name.text, &is_function)
            }
            _ => purpose == Purpose::Sharing,
        };
        let mut values = values.to_vec();
        values.extend(self.caller_argument(id));
        let arguments = values.iter().enumerate().map(|(index, val)| given(val, || decides(index))).collect();
        self.plan(address(definition), Target::Callee(id), arguments, values, purpose)
    }

    /// The name of the calling template, if the callee may ask for it.
    pub(super) fn caller_argument(&self, id: u32) -> Option<Val> {
        let text = &self.names.callees.get(id).source.file.text;
        (text.contains("caller_template_name") || text.contains("callerTemplateName"))
            .then(|| Val::string(self.env.source.name.clone()))
    }

    fn include_plan(&mut self, source: &Source<'t>, purpose: Purpose) -> Plan {
        let text = &source.file.text;
        let sees_all = ["include", "import", ".vars", "get_optional", "getOptional", "\\"]
            .iter()
            .any(|word| text.contains(word));
        let (locals, values): (_, Vec<Val>) =
            self.bindings().into_iter().filter(|(name, _)| sees_all || text.contains(&**name)).unzip();
        let frame = self.env.frame.as_ref().map(|frame| frame.scope);
        let target = Target::File { name: source.name.clone(), namespace: self.env.namespace, frame, locals };
        let arguments = values.iter().map(|val| given(val, || purpose == Purpose::Sharing)).collect();
        self.plan(address(source.file), target, arguments, values, purpose)
    }

    fn plan(
        &self,
        body: usize,
        target: Target,
        arguments: Vec<Given>,
        values: Vec<Val>,
        purpose: Purpose,
    ) -> Plan {
        Plan {
            signature: Signature { body, target, arguments, legacy_name: self.role.legacy_name.clone() },
            values,
            purpose,
        }
    }
}

/// Whether a routine would have to be given whole what an expansion takes in parts.
fn has_parts(values: &[Val]) -> bool {
    values.iter().any(|val| {
        val.ends.is_some() && val.parts.is_none()
            || !matches!(val.parts.as_deref(), None | Some(Parts::Terms(_)))
    })
}

/// What a routine is to know about an argument. It knows a plain constant only if that `decides` something.
fn given(val: &Val, decides: impl Fn() -> bool) -> Given {
    match val.constant() {
        Some(Constant::Boolean(_) | Constant::Integer(_) | Constant::String(_)) if !decides() => {}
        Some(constant) => return Given::Constant(constant.clone()),
        None => {}
    }
    let outcomes = [false, true].map(|outcome| val.clone().opaque().consequence(outcome).possible);
    Given::Typed { ty: val.ty, optional: val.optional, outcomes, is_advisory: val.is_advisory }
}

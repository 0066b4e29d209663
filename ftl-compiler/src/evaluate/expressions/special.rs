//! The special variables, such as `.vars` and `.locale`.

use crate::evaluate::state::{Scope, Switch};
use crate::evaluate::syntax::bare;
use crate::evaluate::value::Val;
use crate::evaluate::{Evaluator, GLOBALS, MAIN};
use crate::ir::{Constant, Flag, Kinds, Op, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Span};
use ftl_syntax::builtins::Feature;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The release of FreeMarker whose language this is.
const VERSION: &str = "2.3.35";

impl Evaluator<'_, '_> {
    pub(super) fn special(&mut self, name: &str, span: Span) -> Val {
        match name {
            "auto_esc" => Val::boolean(self.env.escaping.auto),
            "output_format" => Val::string(self.env.escaping.format.to_string()),
            "version" | "incompatible_improvements" => Val::string(VERSION),
            "current_template_name" => Val::string(self.env.source.name.clone()),
            "main_template_name" => Val::string(self.main.name.clone()),
            "template_name" => Val::string(self.role.legacy_name.clone()),
            "caller_template_name" => match &self.env.frame {
                Some(frame) => frame.caller.clone(),
                None => self.mistake(Problem::new(span, "only a macro or function has a caller")),
            },
            "args" => self.frame_variable("\0args"),
            "data_model" => self.bind_value(Kinds::HASH, Op::DataModel, &[]),
            "main" => self.constant(Constant::Namespace(MAIN)),
            "namespace" => self.constant(Constant::Namespace(self.env.namespace)),
            "pass" => self.constant(Constant::Pass),
            "locals" if self.env.frame.is_none() => Val::missing(),
            "locals" => {
                let variables = self.frame_variables();
                self.hash_of(&variables)
            }
            "globals" => self.layered(Vec::new()),
            "vars" => {
                let layers =
                    vec![self.visible_locals(false), self.constant(Constant::Namespace(self.env.namespace))];
                self.layered(layers)
            }
            "locale" | "locale_object" => self.bind(Ty::STR, Op::Locale, &[]),
            "lang" => self.bind(Ty::STR, Op::Language, &[]),
            "time_zone" => self.bind(Ty::STR, Op::TimeZone, &[]),
            "output_encoding" => self.bind(Ty::STR, Op::OutputEncoding, &[]),
            "url_escaping_charset" => self.bind(Ty::STR, Op::UrlCharset, &[]).maybe(Flag::YES),
            "now" => self
                .lacks(Feature::Dates, "`.now`", span)
                .unwrap_or_else(|| self.fallible(Ty::DATE, Op::Now, &[], span)),
            "error" => {
                self.facts.set(Switch::ReadsError);
                self.fallible(Ty::STR, Op::Error, &[], span)
            }
            "node" | "current_node" => self.bind(Ty::VALUE, Op::CurrentNode, &[]).maybe(Flag::YES),
            _ => self.refuse(Problem::new(span, format!("`.{name}` must be called where it is named"))),
        }
    }

    /// `.vars.name` and the like, which need no hash when the name is known.
    pub(super) fn special_member(&mut self, target: &Expr, name: &str, span: Span) -> Option<Val> {
        match bare(target).kind {
            _ if name.starts_with('\0') => None,
            ExprKind::Special("vars") => Some(self.variable(name, span)),
            ExprKind::Special("data_model") => Some(self.root_variable(name, span)),
            ExprKind::Special("globals") => Some(self.global_variable(name, span)),
            ExprKind::Special("locals") if self.env.frame.is_some() => Some(self.frame_variable(name)),
            _ => None,
        }
    }

    fn frame_variable(&mut self, name: &str) -> Val {
        let Some(frame) = &self.env.frame else { return Val::missing() };
        let variable = self.facts.variable(Scope::Frame(frame.scope), name);
        self.read(variable)
    }

    fn frame_variables(&mut self) -> Vec<(Rc<str>, Val)> {
        let names = self.env.frame.iter().flat_map(|frame| self.facts.names_in(Scope::Frame(frame.scope)));
        let names: BTreeSet<Rc<str>> = names.cloned().collect();
        names.into_iter().map(|name| (name.clone(), self.frame_variable(&name))).collect()
    }

    /// The variables of the loops, lambdas and nested bodies around this place, outermost first.
    pub(crate) fn bindings(&self) -> Vec<(Rc<str>, Val)> {
        let mut variables = Vec::new();
        for local in self.env.visible_locals().collect::<Vec<_>>().into_iter().rev() {
            variables.push((local.name.clone(), local.val.clone()));
            if let Some(position) = local.position {
                variables.push((format!("{}_index", local.name).into(), position.index()));
                variables.push((format!("{}_has_next", local.name).into(), position.has_next()));
            }
        }
        variables
    }

    /// A hash of the variables of the running macro, and of the loops and includers around this place.
    pub(crate) fn visible_locals(&mut self, is_for_unit: bool) -> Val {
        let variables = [self.frame_variables(), self.bindings()].concat();
        for (name, _) in variables.iter().filter(|_| is_for_unit) {
            let variable = self.facts.variable(Scope::Includer, name);
            self.facts.set(Switch::Passes(variable));
        }
        match self.env.outer.clone() {
            Some(outer) if variables.is_empty() => outer,
            Some(outer) => {
                let own = self.hash_of(&variables);
                self.bind_value(Kinds::HASH, Op::Over, &[&outer, &own])
            }
            None => self.hash_of(&variables),
        }
    }

    fn hash_of(&mut self, variables: &[(Rc<str>, Val)]) -> Val {
        let (names, vals): (_, Vec<&Val>) =
            variables.iter().map(|(name, val)| (Rc::clone(name), val)).unzip();
        self.bind_value(Kinds::HASH, Op::Locals(names), &vals)
    }

    /// A hash that looks through these, the globals and the data.
    fn layered(&mut self, mut layers: Vec<Val>) -> Val {
        layers.extend([self.constant(Constant::Namespace(GLOBALS)), Val::root()]);
        self.bind_value(Kinds::HASH, Op::Layered, &layers.iter().collect::<Vec<_>>())
    }
}

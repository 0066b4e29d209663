//! The special variables, such as `.vars` and `.locale`.

use super::expressions::bare;
use super::{GLOBALS, MAIN, Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Scope, Switch, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Span};
use ftl_syntax::builtins::Feature;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The release of FreeMarker whose language this is.
const VERSION: &str = "2.3.35";

impl<'t> Pass<'_, 't> {
    pub(super) fn special(&mut self, name: &str, span: Span) -> Val {
        match name {
            "auto_esc" => Val::boolean(self.env.escaping.auto),
            "output_format" => Val::string(self.env.escaping.format.to_string()),
            "version" | "incompatible_improvements" => Val::string(VERSION),
            "current_template_name" => Val::string(self.env.source.name.clone()),
            "main_template_name" => Val::string(self.main.name.clone()),
            "template_name" => Val::string(self.function.legacy_name.clone()),
            "caller_template_name" => match &self.env.frame {
                Some(frame) => frame.caller.clone(),
                None => self.mistake(Problem::new(span, "only a macro or function has a caller")),
            },
            "args" => self.frame_variable("\0args"),
            "data_model" => self.bind_value(Kinds::HASH, "data_model(root)"),
            "main" => self.constant(Constant::Namespace(MAIN)),
            "namespace" => self.constant(Constant::Namespace(self.env.namespace)),
            "pass" => self.constant(Constant::Pass),
            "locals" if self.env.frame.is_none() => Val::missing(),
            "locals" => self.hash_of_locals(false),
            "globals" => self.layered(Vec::new()),
            "vars" => {
                let layers =
                    vec![self.hash_of_locals(true), self.constant(Constant::Namespace(self.env.namespace))];
                self.layered(layers)
            }
            "locale" | "locale_object" => self.setting_value("locale"),
            "lang" | "time_zone" | "output_encoding" => self.setting_value(name),
            "url_escaping_charset" => self.setting_value("url_charset").maybe(Flag::YES),
            "now" => self.lacks(Feature::Dates, "`.now`", span).unwrap_or_else(|| {
                let code = format!("Date::now({})", self.settings());
                self.bind(Ty::DATE, &code)
            }),
            "error" => {
                self.facts().set(Switch::ReadsError);
                let code = format!("{}.error()", self.context());
                self.fallible(Ty::STR, &code, span)
            }
            "node" | "current_node" => {
                let code = format!("{}.node()", self.context());
                self.bind(Ty::VALUE, &code).maybe(Flag::YES)
            }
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
        let Some(scope) = self.env.frame.as_ref().map(|frame| Scope::Frame(frame.scope)) else {
            return Val::missing();
        };
        let variable = self.facts().variable(scope, name);
        self.read(variable)
    }

    fn setting_value(&mut self, name: &str) -> Val {
        let code = format!("current_{name}({})", self.settings());
        self.bind(Ty::STR, &code)
    }

    /// The variables of the running macro, and perhaps of the loops and includers around this place.
    pub(super) fn hash_of_locals(&mut self, with_loops: bool) -> Val {
        let frame =
            self.env.frame.iter().flat_map(|frame| self.program.facts.names_in(Scope::Frame(frame.scope)));
        let mut variables: Vec<(Rc<str>, Val)> = Vec::new();
        for name in frame.cloned().collect::<BTreeSet<_>>() {
            variables.push((name.clone(), self.frame_variable(&name)));
        }
        let locals: Vec<_> = self.env.visible_locals().filter(|_| with_loops).collect();
        for local in locals.into_iter().rev() {
            variables.push((local.name.clone(), local.val.clone()));
            if let Some(position) = &local.position {
                variables.push((format!("{}_index", local.name).into(), position.index()));
                variables.push((format!("{}_has_next", local.name).into(), position.has_next()));
            }
        }
        let entries: Vec<String> =
            variables.iter().map(|(name, val)| format!("({name:?}, {})", self.optional_value(val))).collect();
        let own = format!("locals(Vec::from([{}]))", entries.join(", "));
        let code = match self.env.outer.clone().filter(|_| with_loops) {
            Some(outer) => format!("over(&{}, {own})", self.code(&outer)),
            None => own,
        };
        self.bind_value(Kinds::HASH, &code)
    }

    /// A hash that looks through these, the globals and the data.
    fn layered(&mut self, mut layers: Vec<Val>) -> Val {
        layers.extend([self.constant(Constant::Namespace(GLOBALS)), Self::root()]);
        let codes: Vec<String> = layers.iter().map(|layer| self.converted(layer, Ty::VALUE)).collect();
        self.bind_value(Kinds::HASH, &format!("layered(Vec::from([{}]))", codes.join(", ")))
    }
}

//! Variables: the places where a name is looked for, in their order.

use super::members::renaming;
use crate::evaluate::state::{Binding, Scope, Switch};
use crate::evaluate::value::{Absence, Val};
use crate::evaluate::{Evaluator, GLOBALS};
use crate::ir::{Constant, Flag, Op, Shape, Ty};
use crate::load::Problem;
use ftl_syntax::ast::Span;
use std::rc::Rc;

/// The filters of output that FreeMarker defines for every template.
const TRANSFORMS: [&str; 5] =
    ["capture_output", "compress", "html_escape", "normalize_newlines", "xml_escape"];

/// A place where a variable may be.
#[derive(Clone)]
enum Layer {
    Local(Rc<Binding>),
    Scope(Scope),
    /// The locals of whatever included this unit.
    Includer(Val),
    Root,
}

impl Evaluator<'_, '_> {
    pub(crate) fn variable(&mut self, name: &str, span: Span) -> Val {
        let mut layers = self.layers(name);
        layers.push(Layer::Root);
        self.look_through(&layers, name, span, false)
    }

    /// A variable that the templates set, whatever the data holds.
    pub(crate) fn template_variable(&mut self, name: &str, span: Span) -> Val {
        self.look_through(&self.layers(name), name, span, false)
    }

    /// A loop variable, a parameter of a nested body, or a variable of the running macro or function.
    pub(crate) fn local_variable(&mut self, name: &str, span: Span) -> Val {
        let mut layers = self.layers(name);
        layers.retain(|layer| matches!(layer, Layer::Local(_) | Layer::Scope(Scope::Frame(_))));
        self.look_through(&layers, name, span, false)
    }

    /// `.globals.name`
    pub(super) fn global_variable(&mut self, name: &str, span: Span) -> Val {
        self.look_through(&[Layer::Scope(Scope::Namespace(GLOBALS)), Layer::Root], name, span, false)
    }

    fn layers(&self, name: &str) -> Vec<Layer> {
        let answers = |local: &&Rc<Binding>| match name.strip_prefix(&*local.name) {
            Some("_index" | "_has_next") => local.position.is_some(),
            rest => rest == Some(""),
        };
        let locals = self.env.visible_locals().filter(answers).cloned().map(Layer::Local);
        let frame = self.env.frame.as_ref().map(|frame| Layer::Scope(Scope::Frame(frame.scope)));
        let namespaces =
            [self.env.namespace, GLOBALS].map(|namespace| Layer::Scope(Scope::Namespace(namespace)));
        locals.chain(frame).chain(self.env.outer.clone().map(Layer::Includer)).chain(namespaces).collect()
    }

    fn look_through(&mut self, layers: &[Layer], name: &str, span: Span, is_fallback: bool) -> Val {
        let Some((layer, mut outer)) = layers.split_first() else { return Val::missing() };
        let val = match layer {
            Layer::Local(local) => match (&name[local.name.len()..], local.position) {
                ("_index", Some(position)) => position.index(),
                ("_has_next", Some(position)) => position.has_next(),
                _ if local.always_hides => return local.val.clone(),
                _ => {
                    // A missing item falls back on the data only where the data is known to have its name.
                    if !self.request.root.is_open && !self.is_field(name) && !local.val.is_missing() {
                        outer = if let [inner @ .., Layer::Root] = outer { inner } else { outer };
                    }
                    local.val.clone()
                }
            },
            Layer::Scope(scope) => {
                let variable = self.facts.variable(*scope, name);
                self.read(variable)
            }
            Layer::Includer(locals) if self.may_hold(layer, name) => {
                self.member(locals, name, span, span).excused()
            }
            Layer::Includer(_) => {
                self.demands.advise_if(true);
                // The file may never be chosen, so to the tools what it reads is optional data.
                let is_read = !is_fallback && self.notes.open().is_some();
                let val = self.look_through(outer, name, span, !is_read);
                self.notes.guard(&val);
                return if is_read { val.excused() } else { val };
            }
            Layer::Root if is_fallback => return self.root_variable(name, span).excused(),
            Layer::Root => {
                let val = self.root_variable(name, span);
                let file = self.env.source.file;
                self.notes.write(|notes| {
                    notes.reads.push(val.ty);
                    notes.readers.push((file.path.clone(), name.to_owned()));
                });
                return val;
            }
        };
        if val.is_missing() {
            return self.look_through(outer, name, span, is_fallback);
        } else if val.can_be_missing() == Flag::NO || !outer.iter().any(|layer| self.may_hold(layer, name)) {
            return val;
        }
        let is_over_root =
            outer.iter().all(|layer| matches!(layer, Layer::Root) || !self.may_hold(layer, name))
                && !outer.iter().any(|layer| matches!(layer, Layer::Includer(_)));
        if val.ty == Ty::ROOT_DATA && is_over_root && self.is_root_data(name) && !TRANSFORMS.contains(&name) {
            return self.fallible(val.ty, Op::RootEntry(name.into()), &[&val], span).maybe(Flag::YES);
        }
        self.or_else(val, |this| this.look_through(outer, name, span, true))
    }

    fn may_hold(&mut self, layer: &Layer, name: &str) -> bool {
        match layer {
            Layer::Scope(scope) => {
                let variable = self.facts.variable(*scope, name);
                self.facts.assigned(variable).is_some()
            }
            Layer::Includer(_) => {
                let variable = self.facts.variable(Scope::Includer, name);
                self.facts.is(Switch::Passes(variable))
            }
            _ => true,
        }
    }

    fn is_field(&self, name: &str) -> bool {
        self.request.root.fields.iter().any(|field| field.name == name)
    }

    /// Whether a name can only be in flattened dynamic data, as far as the derive has seen.
    fn is_root_data(&self, name: &str) -> bool {
        let parts = &self.request.root.dynamic;
        parts.has_rest && parts.methods.is_empty() && !self.is_field(name) && !self.request.strict
    }

    pub(crate) fn root_variable(&mut self, name: &str, span: Span) -> Val {
        let val = if self.is_root_data(name) {
            self.fallible(Ty::ROOT_DATA, Op::RootEntry(name.into()), &[], span).maybe(Flag::YES)
        } else if self.request.root.is_dynamic(name) && !self.request.strict {
            let ty = self.types.intern(Shape::Dynamic(name.into()));
            self.fallible(ty, Op::Member(ty), &[&Val::root()], span).maybe(Flag::YES)
        } else {
            self.member(&Val::root(), name, span, span)
        };
        if self.is_field(name) {
            return val.excused();
        } else if let Some(transform) = TRANSFORMS.into_iter().find(|&transform| transform == name) {
            let transform = self.constant(Constant::Transform(transform));
            let is_hidden = self.request.root.is_open && name != "capture_output";
            return if is_hidden { self.or_else(val, |_| transform).excused() } else { transform };
        } else if val.absence.is_none() || val.ty == Ty::ABSENT {
            return val;
        }
        let problem = self.unknown_name(name, span, "variable");
        Val { absence: Some(Rc::new(Absence { found: val.can_exist(), problem, member: None })), ..val }
    }

    /// The mistake of using a name that neither the templates nor the root define.
    pub(crate) fn unknown_name(&self, name: &str, span: Span, what: &str) -> Problem {
        let root = &self.request.root;
        let problem = Problem::new(span, format!("unknown {what} `{name}`"));
        if root.is_open || self.flow.live == Flag::NO {
            return problem.help(format!("no template sets it, and `{}` has no such field", root.name));
        }
        let fields = || root.fields.iter().map(|field| field.name.as_str());
        if let Some((field, advice)) = renaming(name).filter(|(field, _)| fields().any(|its| its == field)) {
            return problem.help(format!("did you mean `{field}`? {advice}"));
        }
        let frame = self.env.frame.as_ref().map(|frame| Scope::Frame(frame.scope));
        let scopes = frame.into_iter().chain([self.env.namespace, GLOBALS].map(Scope::Namespace));
        let variables = scopes.flat_map(|scope| self.facts.names_in(scope)).map(|name| &**name);
        let names = self.env.visible_locals().map(|local| &*local.name).chain(variables).chain(fields());
        let mut help = match fields().collect::<Vec<_>>().join(", ") {
            list if list.is_empty() => {
                format!("no template sets it before this, and `{}` has no fields", root.name)
            }
            list => format!("no template sets it before this, and the fields of `{}` are: {list}", root.name),
        };
        if self.request.fragment.is_some() {
            help.push_str("; a fragment skips the top-level assignments that read data");
        }
        problem.help(help).suggest(name, names.filter(|&other| other != name))
    }
}

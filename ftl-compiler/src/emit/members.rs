//! Names: variables, members and indexes.

use super::builtins::built_in_hint;
use super::checks::{FIRST, SECOND};
use super::env::Local;
use super::expressions::bare;
use super::val::Absence;
use super::{GLOBALS, Pass, Val};
use crate::infer::{Constant, Flag, Kinds, Scope, Shape, Test, Ty};
use crate::load::Problem;
use ftl_syntax::ast::{Expr, ExprKind, Name, Span};
use std::rc::Rc;

/// The filters of output that FreeMarker defines for every template.
const TRANSFORMS: [&str; 5] =
    ["capture_output", "compress", "html_escape", "normalize_newlines", "xml_escape"];

/// A place where a variable may be.
#[derive(Clone)]
enum Layer {
    Local(Rc<Local>),
    Scope(Scope),
    Hash(Val),
    Root,
}

impl<'t> Pass<'_, 't> {
    pub(super) fn variable(&mut self, name: &str, span: Span) -> Val {
        let layers = self.layers(name).into_iter().chain([Layer::Root]).collect::<Vec<_>>();
        self.look_through(&layers, name, span, false)
    }

    /// A variable that the templates set, whatever the data holds.
    pub(super) fn template_variable(&mut self, name: &str, span: Span) -> Val {
        self.look_through(&self.layers(name), name, span, false)
    }

    /// A loop variable, a parameter of a nested body, or a variable of the running macro or function.
    pub(super) fn local_variable(&mut self, name: &str, span: Span) -> Val {
        let mut layers = self.layers(name);
        layers.retain(|layer| matches!(layer, Layer::Local(_) | Layer::Scope(Scope::Frame(_))));
        self.look_through(&layers, name, span, false)
    }

    /// `.globals.name`
    pub(super) fn global_variable(&mut self, name: &str, span: Span) -> Val {
        self.look_through(&[Layer::Scope(Scope::Namespace(GLOBALS)), Layer::Root], name, span, false)
    }

    fn layers(&self, name: &str) -> Vec<Layer> {
        let answers = |local: &&Rc<Local>| match name.strip_prefix(&*local.name) {
            Some("_index" | "_has_next") => local.position.is_some(),
            rest => rest == Some(""),
        };
        let locals = self.env.visible_locals().filter(answers).cloned().map(Layer::Local);
        let frame = self.env.frame.as_ref().map(|frame| Layer::Scope(Scope::Frame(frame.scope)));
        let namespaces =
            [self.env.namespace, GLOBALS].map(|namespace| Layer::Scope(Scope::Namespace(namespace)));
        locals.chain(frame).chain(self.env.outer.clone().map(Layer::Hash)).chain(namespaces).collect()
    }

    fn look_through(&mut self, layers: &[Layer], name: &str, span: Span, is_fallback: bool) -> Val {
        let Some((layer, mut outer)) = layers.split_first() else { return Val::missing() };
        let val = match layer {
            Layer::Local(local) => match (&name[local.name.len()..], &local.position) {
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
                let variable = self.facts().variable(*scope, name);
                self.read(variable)
            }
            Layer::Hash(hash) => Val { absence: None, ..self.member(hash, name, span, span) },
            Layer::Root if is_fallback => return Val { absence: None, ..self.root_variable(name, span) },
            Layer::Root => {
                let val = self.root_variable(name, span);
                self.note(|notes| notes.reads.push(val.ty));
                return val;
            }
        };
        if val.is_missing() {
            return self.look_through(outer, name, span, is_fallback);
        } else if !outer.iter().any(|layer| self.may_hold(layer, name)) {
            return val;
        }
        self.or_else(val, |pass| pass.look_through(outer, name, span, true))
    }

    fn may_hold(&mut self, layer: &Layer, name: &str) -> bool {
        let Layer::Scope(scope) = layer else { return true };
        let variable = self.facts().variable(*scope, name);
        self.facts().assigned(variable).is_some()
    }

    fn is_field(&self, name: &str) -> bool {
        self.request.root.fields.iter().any(|field| field.name == name)
    }

    pub(super) fn root() -> Val {
        Val::new(Ty::ROOT, "root")
    }

    pub(super) fn root_variable(&mut self, name: &str, span: Span) -> Val {
        let val = self.member(&Self::root(), name, span, span);
        if self.is_field(name) {
            return Val { absence: None, ..val };
        } else if let Some(transform) = TRANSFORMS.into_iter().find(|&transform| transform == name) {
            let transform = self.constant(Constant::Transform(transform));
            let is_hidden = self.request.root.is_open && name != "capture_output";
            return if is_hidden {
                Val { absence: None, ..self.or_else(val, |_| transform) }
            } else {
                transform
            };
        }
        let problem = self.unknown_name(name, span, "variable");
        Val { absence: Some(Rc::new(Absence { found: val.can_exist(), problem, member: None })), ..val }
    }

    /// The mistake of using a name that neither the templates nor the root define.
    pub(super) fn unknown_name(&mut self, name: &str, span: Span, what: &str) -> Problem {
        let root = &self.request.root;
        let problem = Problem::new(span, format!("unknown {what} `{name}`"));
        if root.is_open || self.function.flow.live == Flag::NO {
            return problem.help(format!("no template sets it, and `{}` has no such field", root.name));
        }
        let fields = || root.fields.iter().map(|field| field.name.as_str());
        let frame = self.env.frame.as_ref().map(|frame| Scope::Frame(frame.scope));
        let scopes = frame.into_iter().chain([self.env.namespace, GLOBALS].map(Scope::Namespace));
        let variables = scopes.flat_map(|scope| self.program.facts.names_in(scope)).map(|name| &**name);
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

    /// `target.name`
    pub(super) fn member_expression(&mut self, target: &'t Expr, name: &Name) -> Val {
        if let Some(val) = self.named_format(target, &Val::string(name.text.as_str()), name.span) {
            return val;
        } else if let Some(val) = self.special_member(target, &name.text, name.span) {
            return val;
        }
        let owner = self.owner(target);
        self.member(&owner, &name.text, target.span, name.span)
    }

    /// What stands before a `.` or a `[`.
    pub(super) fn owner(&mut self, target: &'t Expr) -> Val {
        let (mut val, call) = self.unfetched(target);
        if let Some(absence) = val.absence.as_ref().filter(|_| self.is_guard_after(target.span)) {
            let advice =
                "a guard covers only the last step; put the whole path in parentheses, as in `(a.b)??`";
            let problem = absence.problem.clone();
            let problem = if problem.help.as_ref().is_some_and(|help| help.starts_with("did")) {
                problem
            } else {
                problem.advice(advice)
            };
            val.absence = Some(Rc::new(Absence { problem, ..**absence }));
        }
        let val = self.fetch((val, call), target.span);
        self.need_known(&val, target.span);
        self.prefixed(val)
    }

    /// Whether the path that starts with this span ends in `??` or `!`.
    fn is_guard_after(&self, span: Span) -> bool {
        let rest = self.env.source.file.text.get(span.end as usize..).unwrap_or_default();
        let rest = rest.trim_start_matches(|letter: char| letter.is_alphanumeric() || "._".contains(letter));
        rest.starts_with("??") || (rest.starts_with('!') && !rest.starts_with("!="))
    }

    pub(super) fn member(&mut self, owner: &Val, name: &str, owner_span: Span, span: Span) -> Val {
        if let Some(Constant::Namespace(namespace)) = owner.constant() {
            return self.namespace_member(*namespace, name, owner_span, span);
        }
        self.member_of(owner, name, &format!("`{}`", self.quote(owner_span)), span)
    }

    /// The member of a value that a message calls `text`.
    pub(super) fn member_of(&mut self, owner: &Val, name: &str, text: &str, span: Span) -> Val {
        if owner.ty == Ty::ABSENT {
            return owner.clone();
        }
        let code = self.code(owner);
        let (val, absence) = if let Some(kinds) = self.types().kinds(owner.ty) {
            let lookup = format!("Value::member(&{}, {name:?})", self.value(owner));
            let problem =
                Problem::new(span, format!("{text} is {}, so it has no member `{name}`", kinds.describe()));
            let found = Flag::of(kinds.intersects(Kinds::HASH));
            (
                self.read_member(Ty::VALUE, lookup, span).maybe(Flag::YES),
                Absence { found, problem, member: None },
            )
        } else {
            let ty = self.types().intern(Shape::Member(owner.ty, name.into()));
            let lookup = format!("{}.get(&{code}, {name:?})", self.accessor(ty));
            let optional = if self.types().may_be_empty(owner.ty) {
                Flag::YES
            } else {
                self.types().ask(Test::Optional(ty))
            };
            let problem =
                Problem::new(span, format!("{text} is of the type {FIRST}, which has no member `{name}`"));
            let absence = Absence {
                found: self.types().ask(Test::Found(ty)),
                problem: problem.help(format!("its members: {SECOND}{}", built_in_hint(name))),
                member: Some(ty),
            };
            (self.read_member(ty, lookup, span).maybe(optional), absence)
        };
        Val { absence: Some(Rc::new(absence)), path: self.path_to(owner, name), ..val }
    }

    fn read_member(&mut self, ty: Ty, call: String, span: Span) -> Val {
        let name = self.unwrap(&call, span);
        self.function.code.note_fetch(&name, call);
        Val::new(ty, name)
    }

    pub(super) fn path_to(&self, owner: &Val, step: &str) -> Option<Rc<str>> {
        self.request.strict.then(|| Some(format!("{}.{step:?}", owner.identity()?).into())).flatten()
    }

    pub(super) fn namespace_member(
        &mut self,
        namespace: u32,
        name: &str,
        owner_span: Span,
        span: Span,
    ) -> Val {
        let variable = self.facts().variable(Scope::Namespace(namespace), name);
        let val = self.read(variable);
        if !val.is_missing() {
            return val;
        }
        let names = self.program.facts.names_in(Scope::Namespace(namespace)).map(|name| &**name);
        let problem =
            Problem::new(span, format!("the namespace `{}` has no `{name}`", self.quote(owner_span)))
                .suggest(name, names.filter(|&other| other != name));
        Val { absence: Some(Rc::new(Absence { found: Flag::NO, problem, member: None })), ..val }
    }

    /// `target[key]`
    pub(super) fn index_expression(&mut self, target: &'t Expr, key: &'t Expr, span: Span) -> Val {
        if Self::is_pipeline(target) {
            return self.index_lazily(target, key, span);
        }
        // For these, the key decides what the target means, and evaluating the target has no effect.
        let is_late = Self::takes_named_format(target) || matches!(bare(target).kind, ExprKind::Special(_));
        let owner = (!is_late).then(|| self.owner(target));
        let index = self.required(key);
        if let Some(val) = self.named_format(target, &index, key.span) {
            return val;
        } else if let Some(val) =
            index.as_string().and_then(|name| self.special_member(target, name, key.span))
        {
            return val;
        }
        let owner = owner.unwrap_or_else(|| self.owner(target));
        self.index(&owner, &index, target.span, key.span, span)
    }

    pub(super) fn index(
        &mut self,
        owner: &Val,
        key: &Val,
        owner_span: Span,
        key_span: Span,
        span: Span,
    ) -> Val {
        if let Some(name) = key.as_string() {
            return self.member(owner, name, owner_span, key_span);
        }
        self.need(key, Kinds::TEXT | Kinds::NUMBER | Kinds::SEQUENCE, key_span);
        let (code, key_code, settings) = (self.code(owner), self.code(key), self.settings());
        if key.ty == Ty::RANGE {
            self.need(owner, Kinds::SEQUENCE | Kinds::PLAIN, owner_span);
            let part = self.types().part(owner.ty);
            return self.fallible(part, &format!("Operand::slice(&{code}, {settings}, {key_code})"), span);
        }
        self.need_indexable(owner, key, owner_span, key_span);
        let val = if self.types().is_value(key.ty) {
            let keyed = format!("Value::keyed(&{}, {settings}, &{key_code})", self.value(owner));
            self.fallible(Ty::VALUE, &keyed, span)
        } else {
            let item = self.types().item(owner.ty);
            self.fallible(item, &format!("keyed(&{code}, &{key_code}, {settings})"), span)
        };
        let path = key.identity().and_then(|key| self.path_to(owner, &format!("[{key}]")));
        Val { path, ..val.maybe(Flag::YES) }
    }

    fn need_indexable(&mut self, owner: &Val, key: &Val, owner_span: Span, key_span: Span) {
        let types = self.types();
        let (is_hash, keys) = (types.meets(owner.ty, Kinds::HASH), types.key(owner.ty));
        let [is_name, is_position] =
            [Kinds::TEXT, Kinds::NUMBER | Kinds::SEQUENCE].map(|kinds| types.meets(key.ty, kinds));
        let (has_items, has_numbers) =
            (types.meets(owner.ty, Kinds::SEQUENCE | Kinds::PLAIN), types.meets(keys, Kinds::NUMBER));
        let takes_position = types.or(has_items, has_numbers);
        let (by_name, by_position) = (types.and(is_hash, is_name), types.and(takes_position, is_position));
        let holds = types.or(by_name, by_position);
        let named = [owner.ty, key.ty].map(super::checks::Named::Type);
        self.check(holds, named, |pass| {
            let (owner, key) = (pass.quote(owner_span), pass.quote(key_span));
            Problem::new(
                key_span,
                format!("`{owner}` is {FIRST}, so it cannot be indexed by `{key}`, which is {SECOND}"),
            )
            .advice("a sequence or a string takes a number, and a hash takes a string")
        });
    }
}

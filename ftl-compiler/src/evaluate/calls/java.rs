//! Java's everyday methods, and getters on dynamic hashes, with the option `java_methods`.
//!
//! Only rustc knows whether a receiver has a method of its own, so a call is a choice between that
//! and Java's. The side that its type rules out has a type that vanishes from the result.

use super::Argument;
use crate::evaluate::Evaluator;
use crate::evaluate::mistakes::UNNAMED;
use crate::evaluate::value::{Consequence, Val};
use crate::ir::{Constant, FIRST, Flag, Kinds, Named, Op, Shape, Test, Trait, Ty};
use crate::load::Problem;
use ftl_formats::check_search;
use ftl_formats::java_methods::{JavaMethod, JavaResult, advice, getter_keys, plain_pattern};
use ftl_syntax::ast::{Expr, Name, Span};
use std::rc::Rc;

/// `owner.name(arguments)`
struct Call<'c> {
    owner: &'c Val,
    owner_span: Span,
    name: &'c Name,
    arguments: Vec<Argument>,
    /// The methods of this name, each with whether the owner can be its receiver.
    methods: Vec<(&'static JavaMethod, Flag)>,
}

impl<'t> Evaluator<'_, 't> {
    pub(super) fn has_java_methods(&self) -> bool {
        self.request.root.java_methods || self.loader.project.java_methods
    }

    /// `owner.name(arguments)`, if that may be Java's.
    pub(super) fn call_java(
        &mut self,
        owner: &Val,
        owner_span: Span,
        name: &Name,
        arguments: &'t [Expr],
    ) -> Option<Val> {
        let kinds = self.types.kinds(owner.ty);
        let is_defined = |(key, val): &(Rc<str>, Val)| **key == *name.text && val.definitions().is_some();
        if owner.ty == Ty::ABSENT
            || matches!(owner.constant(), Some(Constant::Namespace(_)))
            || owner.entries().is_some_and(|entries| entries.iter().any(is_defined))
            // The tools tell a bean from a collection by all that is called on it.
            || (kinds.is_none() && self.notes.open().is_some())
        {
            return None;
        }
        let keys = if arguments.is_empty() { getter_keys(&name.text) } else { Vec::new() };
        let methods: Vec<_> = JavaMethod::named(&name.text).filter(|_| owner.ty != Ty::ROOT).collect();
        if keys.is_empty() && methods.is_empty() {
            return None;
        } else if !self.has_java_methods() {
            let kinds = kinds.filter(|kinds| !kinds.intersects(Kinds::HASH))?;
            let message = format!(
                "`{}` is {}, which has no method `{}`",
                self.env.quote(owner_span),
                kinds.describe(),
                name.text
            );
            return Some(self.mistake(Problem::new(name.span, message).advice(&advice(&name.text)?)));
        }
        let is_map = self.is_map(owner.ty);
        let receives = |method: &'static JavaMethod| match Kinds::of_java(method.receiver) {
            Kinds::HASH => (method, is_map),
            kinds => (method, self.types.meets(owner.ty, kinds)),
        };
        let methods: Vec<_> = methods.into_iter().map(receives).collect();
        let is_getter = if keys.is_empty() { Flag::NO } else { is_map };
        if is_getter == Flag::NO && methods.iter().all(|(_, receives)| *receives == Flag::NO) {
            return None;
        }
        self.notes.write(|notes| notes.calls_java = true);
        let call = Call { owner, owner_span, name, arguments: self.positional(arguments), methods };
        Some(self.own_or_java(&call, is_map, is_getter, &keys))
    }

    /// Whether a value can have any key, as a map or JSON can and a struct cannot.
    fn is_map(&mut self, ty: Ty) -> Flag {
        if self.types.kinds(ty).is_some() {
            return self.types.meets(ty, Kinds::HASH);
        }
        let stranger = self.types.intern(Shape::Member(ty, "\0".into()));
        self.types.ask(Test::Found(stranger))
    }

    fn own_or_java(&mut self, call: &Call<'_>, is_map: Flag, is_getter: Flag, keys: &[String]) -> Val {
        let (owner, name) = (call.owner, &call.name.text);
        let found = match self.types.kinds(owner.ty) {
            Some(_) => is_map,
            None => {
                let returned = self.types.intern(Shape::Returned(owner.ty, name.as_str().into()));
                self.types.ask(Test::Found(returned))
            }
        };
        let types = &mut *self.types;
        let is_method = call.methods.iter().fold(Flag::NO, |any, (_, receives)| types.or(any, *receives));
        let (applies, lacks_own) = (types.or(is_method, is_getter), types.implies(found, is_map));
        // Where Java has no such method either, the call of one's own reports it.
        let may_be_own = types.implies(applies, found);
        let [is_getter, is_method] = [is_getter, is_method].map(|flag| types.and(lacks_own, flag));

        let mut optional = Flag::NO;
        let result = self.value_block(|this, block| {
            let mut side = |this: &mut Self, live: Flag, make: &dyn Fn(&mut Self) -> Val| {
                let val = make(this);
                let missing = this.types.and(live, val.can_be_missing());
                optional = this.types.or(optional, missing);
                let val = this.kept_if(val, live);
                this.leave(block, Some(val));
            };
            if may_be_own != Flag::NO {
                let is_own = this.bind(
                    Ty::BOOL,
                    Op::HasOwnMethod { found, is_map },
                    &[owner, &Val::string(name.as_str())],
                );
                this.aside(&is_own, None, Consequence::only_if(may_be_own), |this| {
                    side(this, found, &|this| {
                        this.call_own(owner, call.owner_span, call.name, call.arguments.clone())
                    });
                });
            }
            let getter = |this: &mut Self| {
                let item = this.types.item(owner.ty);
                this.fallible(item, Op::Getter(keys.to_vec()), &[owner], call.name.span).maybe(Flag::YES)
            };
            if is_method == Flag::NO {
                side(this, is_getter, &getter);
            } else {
                if is_getter != Flag::NO {
                    let is_hash = this.bind(Ty::BOOL, Op::Is(Trait::Hash), &[owner]);
                    this.aside(&is_hash, None, Consequence::only_if(is_getter), |this| {
                        side(this, is_getter, &getter)
                    });
                }
                let live = this.flow.live;
                side(this, is_method, &|this| {
                    this.assume(Consequence::only_if(is_method));
                    let val = this.java_method(call);
                    this.flow.live = live;
                    val
                });
            }
            Val::missing()
        });
        let path = self.path_to(owner, &format!("{name}()")).filter(|_| call.arguments.is_empty());
        Val { optional: result.optional.map(|_| optional), path, ..result }
    }

    /// The value, in a type that does not count in a join unless the flag holds.
    fn kept_if(&mut self, val: Val, flag: Flag) -> Val {
        match self.types.kept(val.ty, flag) {
            kept if kept == val.ty || matches!(self.types.shape(val.ty), Shape::Returned(..)) => val,
            kept => self.bind(kept, Op::Keep(kept), &[&val]).maybe(Flag::YES),
        }
    }

    fn java_method(&mut self, call: &Call<'_>) -> Val {
        let (owner, span, method) = (call.owner, call.name.span, call.methods[0].0);
        let arguments = self.java_arguments(call);
        let vals: Vec<&Val> = [owner].into_iter().chain(&arguments).collect();
        let (item, gaps) = (self.types.item(owner.ty), self.types.gaps(owner.ty));
        let ty = match method.result {
            JavaResult::Text | JavaResult::Texts => Ty::STR,
            JavaResult::Int => Ty::INT,
            JavaResult::Number => Ty::NUMBER,
            JavaResult::Boolean => Ty::BOOL,
            JavaResult::Item | JavaResult::Items => item,
            JavaResult::Keys => self.types.key(owner.ty),
            JavaResult::Part => self.types.part(owner.ty),
            JavaResult::Entries => self.types.value(Kinds::SEQUENCE),
            JavaResult::Dynamic => Ty::VALUE,
        };
        let val = self.fallible(ty, Op::Java(method.name), &vals, span);
        match method.result {
            JavaResult::Texts => {
                let buffer = self.bind(ty, Op::WithoutGaps, &[&val]);
                self.list_of(ty, Flag::NO, &buffer)
            }
            JavaResult::Items => self.list_of(ty, gaps, &val),
            JavaResult::Keys => self.list_of(ty, Flag::NO, &val),
            JavaResult::Item => {
                let is_hash = self.types.meets(owner.ty, Kinds::HASH);
                val.maybe(self.types.or(is_hash, gaps))
            }
            JavaResult::Dynamic => val.maybe(Flag::YES),
            _ => val,
        }
    }

    /// The arguments, which must fit one of the methods that the receiver has.
    fn java_arguments(&mut self, call: &Call<'_>) -> Vec<Val> {
        let (name, count) = (&call.name.text, call.arguments.len());
        let methods: Vec<_> = call.methods.iter().filter(|(method, _)| method.takes(count)).collect();
        let takes = methods.iter().fold(Flag::NO, |any, (_, receives)| self.types.or(any, *receives));
        self.check(takes, UNNAMED, |_| {
            let plural = if count == 1 { "" } else { "s" };
            Problem::new(call.name.span, format!("`{name}` does not take {count} argument{plural}"))
        });
        let mut vals = Vec::new();
        for (index, Argument { val, span, .. }) in call.arguments.iter().enumerate() {
            let needs = || {
                methods.iter().map(|(method, receives)| (Kinds::of_java(method.parameters[index]), *receives))
            };
            for (need, receives) in needs().filter(|(need, _)| *need != Kinds::ANY) {
                // A dynamic receiver may be of a type whose method takes something else.
                let (meets, known) = (self.types.meets(val.ty, need), self.types.known(call.owner.ty));
                let is_certain = if needs().all(|(other, _)| other == need) {
                    receives
                } else {
                    self.types.and(receives, known)
                };
                let holds = self.types.implies(is_certain, meets);
                self.check(holds, [Named::Type(val.ty), Named::Nothing], |this| {
                    let text = this.env.quote(*span);
                    Problem::new(
                        *span,
                        format!("`{name}` takes {} here, but `{text}` is {FIRST}", need.describe()),
                    )
                });
            }
            let takes_null = needs().any(|(need, _)| need == Kinds::ANY);
            vals.push(if takes_null { val.clone() } else { self.present(val.clone(), *span) });
            self.need_known(val, *span);
        }
        self.check_java_pattern(call);
        vals
    }

    fn check_java_pattern(&mut self, call: &Call<'_>) {
        let ("matches" | "replaceAll" | "replaceFirst" | "split", [first, ..]) =
            (&*call.name.text, &call.arguments[..])
        else {
            return;
        };
        let Some(pattern) = first.val.as_string().filter(|pattern| plain_pattern(pattern).is_none()) else {
            return;
        };
        let problem = match check_search(pattern, "", true) {
            Err(message) => Problem::new(first.span, message),
            Ok(()) if self.request.features.regex => return,
            Ok(()) => Problem::new(first.span, "a regular expression needs the feature `regex`")
                .advice("add `features = [\"regex\"]` to `ftl-template` in Cargo.toml"),
        };
        self.check(Flag::NO, UNNAMED, |_| problem);
    }
}

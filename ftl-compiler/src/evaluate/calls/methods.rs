//! Calls of methods that are written in Rust.

use super::Argument;
use crate::evaluate::Evaluator;
use crate::evaluate::builtins::built_in_hint;
use crate::evaluate::mistakes::UNNAMED;
use crate::evaluate::value::{Absence, Val};
use crate::ir::{FIRST, Flag, Named, Op, SECOND, Shape, Test, Ty};
use crate::load::Problem;
use ftl_formats::java_methods::advice;
use ftl_syntax::ast::{Expr, Name, Span};
use std::rc::Rc;

/// The runtime answers questions about arguments up to this position, which no method reaches.
const MAX_POSITION: usize = 32;

impl<'t> Evaluator<'_, 't> {
    /// `name(arguments)`, where no template has set the name.
    pub(super) fn call_root_method(&mut self, name: &str, arguments: &'t [Expr], span: Span) -> Val {
        let file = self.env.source.file;
        self.notes.write(|notes| notes.readers.push((file.path.clone(), name.to_owned())));
        let callee = Name { text: name.to_owned(), span };
        if self.request.root.is_open
            && let Some(result) = self.call_java(&Val::root(), span, &callee, arguments)
        {
            return result;
        }
        let arguments = self.positional(arguments);
        self.call_on_root(name, arguments, span)
    }

    fn call_on_root(&mut self, name: &str, arguments: Vec<Argument>, span: Span) -> Val {
        if self.request.root.is_dynamic(name) && !self.request.strict {
            return self.call_by_name(&Val::root(), name, arguments, span);
        }
        let problem = self.unknown_name(name, span, "function");
        self.call_method(&Val::root(), name, arguments, problem)
    }

    /// Whether a value comes from the data, rather than being of the template's own making.
    pub(super) fn has_rust_methods(&self, owner: &Val) -> bool {
        self.types.is_data(owner.ty) || self.types.kinds(owner.ty).is_none()
    }

    /// `owner.name(arguments)`, by what the owner itself has.
    pub(super) fn call_own(
        &mut self,
        owner: &Val,
        owner_span: Span,
        name: &Name,
        arguments: Vec<Argument>,
    ) -> Val {
        if owner.ty == Ty::ROOT {
            return self.call_on_root(&name.text, arguments, name.span);
        } else if self.types.is_data(owner.ty) {
            return self.call_by_name(owner, &name.text, arguments, name.span);
        } else if !self.has_rust_methods(owner) {
            let callee = self.callee_in(owner, owner_span, name);
            let callee = self.present(callee, name.span);
            return self.call_function(&callee, arguments, name.span);
        }
        let message = format!(
            "`{}` is of the type {FIRST}, which has no method `{}`",
            self.env.quote(owner_span),
            name.text
        );
        let hint = match advice(&name.text).filter(|_| !self.has_java_methods()) {
            Some(advice) => format!("; for a string, number or collection, {advice}"),
            None => built_in_hint(&name.text),
        };
        let help =
            format!("templates see the methods in `#[ftl::methods]`; its members, if any: {SECOND}{hint}");
        self.call_method(owner, &name.text, arguments, Problem::new(name.span, message).help(help))
    }

    fn call_by_name(&mut self, owner: &Val, name: &str, arguments: Vec<Argument>, span: Span) -> Val {
        let (name, values) = (Val::string(name), arguments.iter().map(|argument| &argument.val));
        let vals: Vec<&Val> = [owner, &name].into_iter().chain(values).collect();
        self.fallible(Ty::VALUE, Op::MethodByName, &vals, span).maybe(Flag::YES)
    }

    fn call_method(&mut self, owner: &Val, name: &str, arguments: Vec<Argument>, absent: Problem) -> Val {
        let (ty, span) = (self.types.intern(Shape::Returned(owner.ty, name.into())), absent.span);
        let absence = Absence { found: self.types.ask(Test::Found(ty)), problem: absent, member: Some(ty) };
        let is_advisory = self.demands.is_advisory();
        self.notice_absence(&Val { absence: Some(Rc::new(absence)), is_advisory, ..Val::missing() });
        let takes = self.types.ask(Test::Takes(ty, arguments.len().min(MAX_POSITION)));
        self.check(takes, UNNAMED, |_| {
            let plural = if arguments.len() == 1 { "" } else { "s" };
            Problem::new(span, format!("`{name}` does not take {} argument{plural}", arguments.len()))
        });
        let argument = |(index, argument): (usize, _)| {
            self.method_argument(ty, takes, index.min(MAX_POSITION), argument)
        };
        let values: Vec<Val> = arguments.iter().enumerate().map(argument).collect();
        let optional = self.types.ask(Test::Optional(ty));
        let path = self.path_to(owner, &format!("{name}()")).filter(|_| arguments.is_empty());
        let vals: Vec<&Val> = [owner].into_iter().chain(&values).collect();
        Val { path, ..self.fallible(ty, Op::Method(ty), &vals, span).maybe(optional) }
    }

    fn method_argument(&mut self, method: Ty, takes: Flag, index: usize, argument: &Argument) -> Val {
        let (val, span) = (argument.val.clone(), argument.span);
        let accepts = self.types.ask(Test::Accepts(method, index, Some(val.ty)));
        let holds = self.types.implies(takes, accepts);
        self.check(holds, [Named::Parameter(method, index), Named::Type(val.ty)], |this| {
            Problem::new(
                span,
                format!("the method takes {FIRST} here, but `{}` is {SECOND}", this.env.quote(span)),
            )
        });
        if self.is_strict() {
            self.need_known(&val, span);
            let (optional, accepts) =
                (self.can_be_missing(&val), self.types.ask(Test::Accepts(method, index, None)));
            let holds = self.types.implies(optional, accepts);
            self.check(holds, UNNAMED, |this| {
                let text = this.env.quote(span);
                Problem::new(span, format!("`{text}` can be missing, but the method takes no `Option` here"))
            });
        }
        val
    }
}

//! A macro that calls itself, as a Rust closure that keeps the types of its first arguments.
//!
//! A recursive call with other types goes to the macro's unit, as any other would.

use super::env::{Callee, Frame, Nested, Recursion};
use super::val::Consequence;
use super::{Pass, Val, address};
use crate::infer::{Flag, Shape, Switch, Ty};
use ftl_syntax::ast::{Definition, ExprKind, Span};

impl<'t> Pass<'_, 't> {
    /// Whether a recursive macro is worth a closure, and can be one.
    pub(super) fn suits_closure(&mut self, id: u32, definition: &Definition, values: &[Val]) -> bool {
        let types = &self.program.types;
        let has_data = values.iter().any(|val| types.kinds(val.ty).is_none());
        // A macro or namespace as an argument is known only while it stays a constant.
        let are_plain = values.iter().all(|val| val.constant().is_none() || !types.is_value(val.ty));
        has_data
            && are_plain
            && !definition.is_function
            && !self.function.is_silent
            && self.weight(&definition.body).nested == 0
            && !self.facts().is(Switch::Assigns(id))
    }

    /// The first call of a macro that `suits_closure`.
    pub(super) fn enter_closure(&mut self, id: u32, callee: &Callee<'t>, scope: u32, values: &[Val]) {
        let definition = callee.definition.0;
        let recursion =
            Recursion { callee: id, name: self.name("r"), parameters: parameter_types(definition, values) };
        let first: String = values
            .iter()
            .zip(&recursion.parameters)
            .map(|(val, &ty)| self.converted_option(val, ty) + ", ")
            .collect();
        let names: Vec<String> = values.iter().map(|_| self.name("t")).collect();
        let (caller, fail) = (self.name("t"), self.fail("e"));
        let pattern =
            format!("({}{caller},)", names.iter().map(|name| name.clone() + ", ").collect::<String>());
        let head = format!(
            "if let Err(e) = recursive(&mut out, ({first}{:?},), |{}, sink, {pattern}|",
            self.env.source.name, recursion.name
        );
        let parameters = (0..).zip(names.iter().zip(&recursion.parameters)).map(|(index, (name, &ty))| {
            let has_default =
                definition.parameters.get(index).is_some_and(|parameter| parameter.default.is_some());
            Val::new(ty, name.as_str()).maybe(Flag::of(has_default))
        });
        let parameters = parameters.collect();
        let frame = Frame { scope, nested: Nested::Nothing, caller: Val::new(Ty::LITERAL, caller) };
        let assignments = self.function.counts.assignments;
        self.repeated(address(definition), |pass| {
            pass.closure(&head, |pass| {
                pass.with_own_homes(|pass| drop(pass.enter(callee, frame, parameters, Some(recursion))))
            })
        });
        emit!(self, ") {{ {fail} }}");
        // A closure that calls itself cannot change what it captures.
        if self.function.counts.assignments != assignments {
            self.facts().set(Switch::Assigns(id));
        }
    }

    /// A call from within the closure. `dynamically` makes it if an argument has another type.
    pub(super) fn call_again(
        &mut self,
        recursion: &Recursion,
        values: &[Val],
        span: Span,
        dynamically: impl FnOnce(&mut Self),
    ) {
        let names: Vec<String> = values.iter().map(|_| self.name("t")).collect();
        let narrowed: String = values
            .iter()
            .zip(&recursion.parameters)
            .map(|(val, &ty)| self.narrowed(val, ty) + ", ")
            .collect();
        let head = format!(
            "if let ({}) = ({narrowed})",
            names.iter().map(|name| format!("Some({name}), ")).collect::<String>()
        );
        let arguments = format!("({}, {:?},)", names.join(", "), self.env.source.name);
        self.block(|pass, block| {
            pass.aside(&head, Consequence { possible: Flag::YES, present: Vec::new() }, |pass| {
                pass.printing(|pass| {
                    let (settings, site, fail) = (pass.settings(), pass.site(span, false), pass.fail("e"));
                    emit!(
                        pass,
                        "if let Err(e) = {}.call(&mut out, {settings}, {site}, {arguments}) {{ {fail} }}",
                        recursion.name
                    );
                });
                pass.leave(block, None);
            });
            dynamically(pass);
        });
    }

    /// An `Option<Option<T>>`, which is `None` if the value is not of the type.
    fn narrowed(&mut self, val: &Val, ty: Ty) -> String {
        if self.types().holds(ty, val.ty) {
            return format!("Some({})", self.converted_option(val, ty));
        }
        let pair = self.types().intern(Shape::Join(ty, val.ty));
        format!("Join::narrowed({}, {})", self.accessor(pair), self.converted_option(val, val.ty))
    }
}

/// The types of the first arguments, widened so that they hold what is computed from them.
fn parameter_types(definition: &Definition, values: &[Val]) -> Vec<Ty> {
    let widened = |(index, val): (usize, &Val)| {
        let default = definition.parameters.get(index).and_then(|parameter| parameter.default.as_ref());
        match (val.ty, default.map(|default| &default.kind)) {
            (Ty::INT, _) | (Ty::ABSENT, Some(ExprKind::Number(_))) => Ty::NUMBER,
            (Ty::LITERAL, _) | (Ty::ABSENT, Some(ExprKind::String(_))) => Ty::STR,
            (Ty::ABSENT, Some(ExprKind::Boolean(_))) => Ty::BOOL,
            (ty, _) => ty,
        }
    };
    values.iter().enumerate().map(widened).collect()
}

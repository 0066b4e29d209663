//! Calls whose callee is known only at run time.

use super::arguments::bind;
use super::{Argument, Call, Context, Flow, Nested, Outcome};
use crate::output::Sink;
use crate::value::{Callable, Definition, Escaping, Partial, Types, Value};
use crate::{Error, ErrorKind, Result};

impl<'a> Context<'a> {
    /// `<@callee arguments>nested</@>`
    pub fn call_directive(
        &self,
        callee: &Value<'a>,
        sink: &mut Sink<'_>,
        arguments: Vec<Argument<'a>>,
        mut nested: Option<&mut Nested<'_, 'a>>,
        caller: &'static str,
        escaping: Escaping,
    ) -> Result<Flow> {
        if let Some((definition, partial)) = definition_of(callee) {
            if definition.is_function {
                return Err(wrong_call(definition, "a function; call it as `${name(…)}`"));
            }
            let arguments = &mut bind(definition, partial, arguments)?;
            let nested = nested.map(|nested| nested as _);
            return Ok(self.run(definition.unit, sink, Call { arguments, nested, caller })?.0);
        }
        match flattened(callee, arguments) {
            (Value::Callable(Callable::Pass), _) => Ok(Flow::Next),
            (Value::Callable(Callable::Include(unit, locals)), arguments) => {
                if !arguments.is_empty() || nested.is_some() {
                    return Err(Error::invalid(
                        "the `include` of an optional template takes no arguments and no body",
                    ));
                }
                let arguments = &mut [Some(Value::Hash(locals.clone()))];
                Ok(self.run(*unit, sink, Call { arguments, nested: None, caller })?.0)
            }
            (Value::Callable(Callable::Transform(name)), arguments) => {
                self.transform(name, sink, &arguments, &mut nested)
            }
            (Value::Callable(Callable::Directive(directive)), arguments) => {
                self.run_directive(*directive, sink, arguments, nested, escaping.format)
            }
            (callee, _) => Err(callee.unusable_as(Types::DIRECTIVE, "a macro or a directive")),
        }
    }

    /// `callee(arguments)`
    pub fn call_function(
        &self,
        callee: &Value<'a>,
        sink: &mut Sink<'_>,
        arguments: Vec<Option<Value<'a>>>,
        caller: &'static str,
    ) -> Result<Option<Value<'a>>> {
        let arguments = arguments.into_iter().map(|value| (None, value)).collect();
        let returned = |outcome: Outcome<'a>| outcome.1;
        if let Some((definition, partial)) = definition_of(callee) {
            if !definition.is_function {
                return Err(wrong_call(definition, "a macro; call it as `<@name …/>`"));
            }
            let arguments = &mut bind(definition, partial, arguments)?;
            return self.run(definition.unit, sink, Call { arguments, nested: None, caller }).map(returned);
        }
        match flattened(callee, arguments) {
            (Value::Callable(Callable::Import(unit)), arguments) if arguments.is_empty() => {
                self.run(*unit, sink, Call { arguments: &mut [], nested: None, caller }).map(returned)
            }
            (Value::Callable(Callable::Import(_)), _) => {
                Err(Error::invalid("the `import` of an optional template takes no arguments"))
            }
            (method, arguments) => {
                let arguments: Vec<_> = arguments.into_iter().map(|(_, value)| value).collect();
                method.call_method(&self.settings(), &arguments)
            }
        }
    }
}

impl<'a> Value<'a> {
    /// What `self.name(…)` calls: a method, or else the member.
    pub fn callee(&self, name: &str) -> Result<Option<Self>> {
        match self.compound().and_then(|compound| compound.method(name)) {
            Some(method) => Ok(Some(method)),
            None => self.member(name),
        }
    }

    /// Refuses what `?filter` and its kin could not call, even if they have no item to call it with.
    pub fn require_function(&self) -> Result<()> {
        let is_function = definition_of(self).is_some_and(|(definition, _)| definition.is_function);
        if is_function || self.is(Types::METHOD) {
            Ok(())
        } else {
            Err(self.mismatch("a function or a lambda"))
        }
    }
}

fn definition_of<'v, 'a>(callee: &'v Value<'a>) -> Option<(&'static Definition, Option<&'v Partial<'a>>)> {
    let (target, partial) = match callee {
        Value::Callable(Callable::Partial(partial)) => (&partial.target, Some(&**partial)),
        _ => (callee, None),
    };
    if let Value::Callable(Callable::Definition(definition)) = target {
        Some((definition, partial))
    } else {
        None
    }
}

/// The callee behind any number of `?with_args`, and all its arguments. Of two with one name, the
/// one that was given later comes later.
fn flattened<'v, 'a>(
    mut callee: &'v Value<'a>,
    mut arguments: Vec<Argument<'a>>,
) -> (&'v Value<'a>, Vec<Argument<'a>>) {
    while let Value::Callable(Callable::Partial(partial)) = callee {
        let at = if partial.goes_last && !partial.is_named { arguments.len() } else { 0 };
        arguments.splice(at..at, partial.arguments.iter().cloned());
        callee = &partial.target;
    }
    (callee, arguments)
}

fn wrong_call(definition: &Definition, advice: &str) -> Error {
    Error::new(
        ErrorKind::Type,
        format!("`{}` is {}", definition.name, advice.replace("name", definition.name)),
    )
}

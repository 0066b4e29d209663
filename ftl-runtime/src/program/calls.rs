//! Calls whose callee is known only at run time.

use super::arguments::bind;
use super::transforms::transform;
use super::{Argument, Call, Context, Current, Flow, Nested, Outcome};
use crate::directive::run_directive;
use crate::output::Sink;
use crate::value::{Callable, Escaping, Partial, Types, Value};
use crate::{Error, ErrorKind, OutputFormat, Result, Settings};

/// The body of a call, as something other than a macro runs it.
pub type Body<'b, 'a> = dyn FnMut(&mut Sink<'_>, &[Option<Value<'a>>]) -> Result<Flow> + 'b;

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
        match without_arguments(callee) {
            (Value::Callable(Callable::Definition(definition)), partial) => {
                if definition.is_function {
                    return Err(wrong_call(definition.name, true));
                }
                let arguments = &mut bind(definition.declared(), partial, arguments)?;
                let nested = nested.map(|nested| nested as _);
                Ok(self.run(definition.unit, sink, Call { arguments, nested, caller })?.0)
            }
            (Value::Callable(Callable::Include(unit, locals)), partial)
                if arguments.is_empty() && nested.is_none() && partial.is_none_or(Partial::is_empty) =>
            {
                let arguments = &mut [Some(Value::Hash(locals.clone()))];
                Ok(self.run(*unit, sink, Call { arguments, nested: None, caller })?.0)
            }
            _ => {
                let has_body = nested.is_some();
                let body: &mut Body<'_, 'a> = &mut |sink, values| self.nested(&mut nested, sink, values);
                let body = has_body.then_some(body);
                call_foreign(callee, self.settings(), sink, arguments, body, escaping.format)
            }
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
        let returned = |outcome: Outcome<'a>| outcome.1;
        match without_arguments(callee) {
            (Value::Callable(Callable::Definition(definition)), partial) => {
                if !definition.is_function {
                    return Err(wrong_call(definition.name, false));
                }
                let arguments = arguments.into_iter().map(|value| (None, value)).collect();
                let arguments = &mut bind(definition.declared(), partial, arguments)?;
                self.run(definition.unit, sink, Call { arguments, nested: None, caller }).map(returned)
            }
            (Value::Callable(Callable::Import(unit)), partial)
                if arguments.is_empty() && partial.is_none_or(Partial::is_empty) =>
            {
                self.run(*unit, sink, Call { arguments: &mut [], nested: None, caller }).map(returned)
            }
            _ => call_method(callee, &self.settings(), arguments),
        }
    }
}

/// `<@callee arguments>body</@>` in a template of this format, for a callee that is no macro.
pub fn call_foreign<'a>(
    callee: &Value<'a>,
    settings: Current<'a>,
    sink: &mut Sink<'_>,
    arguments: Vec<Argument<'a>>,
    body: Option<&mut Body<'_, 'a>>,
    format: OutputFormat,
) -> Result<Flow> {
    match flattened(callee, arguments) {
        (Value::Callable(Callable::Pass), _) => Ok(Flow::Next),
        (Value::Callable(Callable::Include(..)), _) => Err(misused_include()),
        (Value::Callable(Callable::Transform(name)), arguments) => {
            transform(name, &settings, sink, &arguments, body)
        }
        (Value::Callable(Callable::Directive(directive)), arguments) => {
            run_directive(*directive, settings, sink, arguments, body, format)
        }
        (callee, _) => Err(callee.unusable_as(Types::DIRECTIVE, "a macro or a directive")),
    }
}

/// `callee(arguments)`, for a callee that is no function of a template.
pub fn call_method<'a>(
    callee: &Value<'a>,
    settings: &Settings,
    arguments: Vec<Option<Value<'a>>>,
) -> Result<Option<Value<'a>>> {
    match callee {
        Value::Callable(Callable::Import(_)) => {
            Err(Error::invalid("the `import` of an optional template takes no arguments"))
        }
        Value::Callable(Callable::Partial(_)) => {
            let (method, all) = flattened(callee, arguments.into_iter().map(|value| (None, value)).collect());
            call_method(method, settings, all.into_iter().map(|(_, value)| value).collect())
        }
        _ => callee.call_method(settings, &arguments),
    }
}

/// Fails for `<@callee; variables/>` if the callee can have none.
pub fn allow_loop_variables(callee: &Value<'_>) -> Result<()> {
    if matches!(callee, Value::Callable(Callable::Include(..))) { Err(misused_include()) } else { Ok(()) }
}

#[cold]
fn misused_include() -> Error {
    Error::invalid("the `include` of an optional template takes no arguments, no loop variables and no body")
}

impl Partial<'_> {
    /// Whether it adds no argument.
    pub fn is_empty(&self) -> bool {
        self.arguments.is_empty()
    }
}

impl<'a> Value<'a> {
    /// What `self.name(…)` calls: a method, or else the member.
    pub fn callee(&self, name: &str) -> Result<Option<Self>> {
        match self.compound().and_then(|compound| compound.method(name)) {
            Some(method) => Ok(Some(method)),
            None => self.member(name).map_err(|error| crate::java::explain(self, name, error)),
        }
    }

    /// Refuses what `?filter` and its kin could not call, even if they have no item to call it with.
    pub fn require_function(&self) -> Result<()> {
        if without_arguments(self).0.is_function() || self.is(Types::METHOD) {
            Ok(())
        } else {
            Err(self.mismatch("a function or a lambda"))
        }
    }

    /// Whether it is a function of a template.
    pub(super) fn is_function(&self) -> bool {
        match self {
            Self::Callable(Callable::Definition(definition)) => definition.is_function,
            Self::Callable(Callable::Loaded(signature, _)) => signature.is_function,
            _ => false,
        }
    }
}

/// What `?with_args` was applied to, and what it gave; or else the callee itself.
#[inline]
pub fn without_arguments<'v, 'a>(callee: &'v Value<'a>) -> (&'v Value<'a>, Option<&'v Partial<'a>>) {
    match callee {
        Value::Callable(Callable::Partial(partial)) => (&partial.target, Some(&**partial)),
        _ => (callee, None),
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

/// The error for calling a function as a macro, or a macro as a function.
#[cold]
pub fn wrong_call(name: &str, is_function: bool) -> Error {
    let message = match is_function {
        true => format!("`{name}` is a function; call it as `${{{name}(…)}}`"),
        false => format!("`{name}` is a macro; call it as `<@{name} …/>`"),
    };
    Error::new(ErrorKind::Type, message)
}

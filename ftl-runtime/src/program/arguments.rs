//! Matching arguments to parameters, where the compiler could not.

use crate::value::{Callable, Definition, Hash, Partial, Types, Value};
use crate::{Error, ErrorKind, Result, Settings, Str};
use std::rc::Rc;

/// A value that may be missing, with its name if it has one.
pub type Argument<'a> = (Option<Str<'a>>, Option<Value<'a>>);

/// What the arguments of a macro or function are matched against.
pub struct Parameters<'p, Name> {
    /// The name of the macro or function.
    pub callee: &'p str,
    /// The names, but for that of the catch-all.
    pub names: &'p [Name],
    /// Whether there is a catch-all.
    pub has_catch_all: bool,
}

impl Definition {
    pub(super) fn declared(&self) -> Parameters<'_, &str> {
        Parameters { callee: self.name, names: self.parameters, has_catch_all: self.has_catch_all }
    }
}

/// The parameters of one call, as they fill.
struct Binder<'p, 'a, Name> {
    declared: Parameters<'p, Name>,
    values: Vec<Option<Value<'a>>>,
    next_position: usize,
    named_rest: Option<Hash<'a>>,
    positional_rest: Option<Vec<Option<Value<'a>>>>,
}

/// A value for each parameter, and then one for the catch-all.
pub fn bind<'a>(
    declared: Parameters<'_, impl AsRef<str>>,
    partial: Option<&Partial<'a>>,
    arguments: Vec<Argument<'a>>,
) -> Result<Vec<Option<Value<'a>>>> {
    let values = vec![None; declared.names.len()];
    let mut binder = Binder { declared, values, next_position: 0, named_rest: None, positional_rest: None };
    let is_named =
        arguments.first().map_or(partial.is_some_and(|partial| partial.is_named), |(name, _)| name.is_some());
    let (mut early, mut late) = (Vec::new(), Vec::new());
    for argument in partial.iter().flat_map(|partial| &partial.arguments) {
        let is_declared = argument.0.as_ref().is_some_and(|name| binder.position_of(name).is_some());
        let goes_last = partial.is_some_and(|partial| partial.goes_last) && !is_declared;
        if goes_last { &mut late } else { &mut early }.push(argument.clone());
    }
    if is_named && late.first().is_some_and(|(name, _)| name.is_none()) {
        return Err(Error::invalid(
            "`?with_args_last` gave arguments by position, so the call cannot name any",
        ));
    }
    for argument in early.into_iter().chain(arguments) {
        binder.add(argument)?;
    }
    for argument in late {
        if !matches!((&argument.0, &binder.named_rest), (Some(name), Some(rest)) if rest.contains(name)) {
            binder.add(argument)?;
        }
    }
    Ok(binder.finish(is_named))
}

impl<'a, Name: AsRef<str>> Binder<'_, 'a, Name> {
    fn position_of(&self, name: &str) -> Option<usize> {
        self.declared.names.iter().position(|parameter| parameter.as_ref() == name)
    }

    fn add(&mut self, (name, value): Argument<'a>) -> Result<()> {
        let Parameters { callee, names: parameters, has_catch_all } = &self.declared;
        let position = name.as_ref().map_or(Some(self.next_position), |name| self.position_of(name));
        self.next_position += usize::from(name.is_none());
        match (position.and_then(|position| self.values.get_mut(position)), name) {
            (Some(parameter), _) => *parameter = value,
            (None, Some(name)) if *has_catch_all => {
                self.named_rest.get_or_insert_default().insert(name, value)
            }
            (None, None) if *has_catch_all => self.positional_rest.get_or_insert_default().push(value),
            (None, Some(name)) => {
                return Err(Error::invalid(format!("`{callee}` has no parameter `{name}`")));
            }
            (None, None) => {
                return Err(Error::invalid(format!(
                    "`{callee}` takes at most {} arguments",
                    parameters.len()
                )));
            }
        }
        if self.named_rest.is_some() && self.positional_rest.is_some() {
            return Err(Error::invalid(format!(
                "the catch-all of `{callee}` gets both named and positional arguments"
            )));
        }
        Ok(())
    }

    fn finish(mut self, is_named: bool) -> Vec<Option<Value<'a>>> {
        if self.declared.has_catch_all {
            self.values.push(Some(match (self.named_rest, self.positional_rest) {
                (Some(named), _) => Value::Hash(Rc::new(named)),
                (None, None) if is_named => Value::hash([]),
                (None, positional) => Value::list(positional.unwrap_or_default()),
            }));
        }
        self.values
    }
}

/// `target?with_args(arguments)`, or `?with_args_last`.
pub fn with_arguments<'a>(
    target: &Value<'a>,
    arguments: &Value<'a>,
    settings: &Settings,
    goes_last: bool,
) -> Result<Value<'a>> {
    let types = target.types();
    let target = match target {
        // For a macro or function, later arguments replace the earlier ones altogether.
        Value::Callable(Callable::Partial(partial)) if types == Types::MACRO => &partial.target,
        _ if target.is(Types::MACRO | Types::METHOD | Types::DIRECTIVE) => target,
        _ => return Err(target.mismatch("a macro, a function, a method or a directive")),
    };
    let is_named = !arguments.is(Types::SEQUENCE);
    let arguments = if is_named && (target.is_function() || target.is(Types::METHOD)) {
        return Err(arguments.mismatch("a sequence of arguments"));
    } else if is_named {
        let named = |(key, value): (Value<'a>, _)| Ok((Some(key.string(settings)?), value));
        arguments.entries()?.into_iter().map(named).collect::<Result<_>>()?
    } else if target.is(Types::DIRECTIVE) {
        return Err(arguments.mismatch("a hash of arguments"));
    } else {
        settings.check_size(arguments.sequence_length()?.saturating_mul(size_of::<Argument<'_>>()))?;
        arguments.listed()?.map(|value| (None, value)).collect()
    };
    let partial = Partial { target: target.clone(), arguments, types, is_named, goes_last };
    Ok(Value::Callable(Callable::Partial(Rc::new(partial))))
}

/// `.args`: a sequence in a function, and a hash in a macro.
pub fn macro_arguments<'a>(
    declared: Vec<(&'a str, Option<Value<'a>>)>,
    rest: Option<Value<'a>>,
    is_function: bool,
) -> Result<Value<'a>> {
    let rest = rest.unwrap_or(Value::Empty);
    if is_function {
        return Ok(Value::list(declared.into_iter().map(|(_, value)| value).chain(rest.listed()?).collect()));
    }
    let mut entries: Vec<_> = declared.into_iter().map(|(name, value)| (Str::from(name), value)).collect();
    if rest.is(Types::KEYS) {
        for (key, value) in rest.entries()? {
            entries.push((key.key_text()?, value));
        }
    } else if rest.size()? > 0 {
        return Err(Error::new(
            ErrorKind::Type,
            "a macro that reads `.args` needs names for its extra arguments",
        ));
    }
    Ok(Value::hash(entries))
}

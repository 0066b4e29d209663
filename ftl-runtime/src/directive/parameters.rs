//! The named arguments of a directive.

use crate::model::{Parameter, Scratch};
use crate::program::{Argument, Current};
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Str};

/// The parameters that a template gave to a [`Directive`](super::Directive).
pub struct Parameters<'a> {
    given: Vec<(Str<'a>, Option<Value<'a>>)>,
    settings: Current<'a>,
    scratch: Scratch<'a>,
}

impl<'a> Parameters<'a> {
    /// Of two arguments with one name, the later one counts.
    pub(super) fn new(arguments: Vec<Argument<'a>>, settings: Current<'a>) -> Result<Self> {
        let unnamed =
            || Error::new(ErrorKind::Type, "a directive written in Rust takes only named arguments");
        let named = arguments.into_iter().rev().map(|(name, value)| Ok((name.ok_or_else(unnamed)?, value)));
        let mut given = named.collect::<Result<Vec<_>>>()?;
        given.sort_by(|(left, _), (right, _)| left.as_str().cmp(right));
        given.dedup_by(|(left, _), (right, _)| left.as_str() == right.as_str());
        Ok(Self { given, settings, scratch: Scratch::new() })
    }

    /// A parameter, as any type that a method can take. Ask for an `Option` if it may be left out.
    ///
    /// # Errors
    ///
    /// If it is missing, is of another type, or would lose something in the conversion.
    pub fn get<'h, T: Parameter<'h>>(&'h self, name: &str) -> Result<T> {
        let value = self.given.iter().find(|(given, _)| given.as_str() == name);
        self.scratch
            .convert(value.and_then(|(_, value)| value.as_ref()), &self.settings)
            .map_err(|error| Error::new(error.kind(), format!("the parameter `{name}`: {error}")))
    }

    /// The names of all that were given, sorted.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.given.iter().map(|(name, _)| name.as_str())
    }

    /// Refuses a misspelt parameter.
    ///
    /// # Errors
    ///
    /// If one was given whose name is not among these.
    pub fn allow_only(&self, names: &[&str]) -> Result<()> {
        let Some(unknown) = self.names().find(|name| !names.contains(name)) else { return Ok(()) };
        let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        Err(Error::invalid(format!("this directive has no parameter `{unknown}`; it takes: {known}")))
    }
}

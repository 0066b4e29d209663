//! Macros, functions and methods as values.

use super::{Hash, Object, Types, Value, release};
use crate::directive::Directive;
use crate::{Result, Settings, Str};
use std::rc::Rc;

/// Something that a template can call.
#[derive(Clone)]
pub enum Callable<'a> {
    /// A macro or function of a template.
    Definition(&'static Definition),
    /// A macro or function that the interpreter has loaded, and the number of the place that defined it.
    Loaded(&'a Signature, u32),
    /// A Rust method: its receiver, and its number among that type's methods.
    Method(&'a dyn Object, u32),
    /// A directive written in Rust.
    Directive(&'a dyn Directive),
    /// What `?with_args` gives.
    Partial(Rc<Partial<'a>>),
    /// `.pass`
    Pass,
    /// The `include` of an optional template: the unit that runs it, and the locals that it sees.
    Include(u32, Rc<Hash<'a>>),
    /// The `import` of an optional template: the unit that runs it.
    Import(u32),
    /// One of the predefined filters of output, by name.
    Transform(&'static str),
}

/// What a dynamic call must know about a macro or function.
#[derive(Debug)]
pub struct Definition {
    /// Its name.
    pub name: &'static str,
    /// The unit that runs it.
    pub unit: u32,
    /// The namespace that it belongs to.
    pub namespace: u32,
    /// Whether it is a function.
    pub is_function: bool,
    /// The names of its parameters, but for the catch-all.
    pub parameters: &'static [&'static str],
    /// Whether it has a catch-all parameter.
    pub has_catch_all: bool,
}

/// As a [`Definition`], for a template that is loaded at run time.
#[derive(Debug)]
pub struct Signature {
    /// Its name.
    pub name: Box<str>,
    /// Its place among the macros and functions of its file.
    pub number: u32,
    /// Whether it is a function.
    pub is_function: bool,
    /// The names of its parameters, but for the catch-all.
    pub parameters: Box<[Box<str>]>,
    /// Whether it has a catch-all parameter.
    pub has_catch_all: bool,
}

/// A callable with some arguments given.
#[derive(Clone)]
pub struct Partial<'a> {
    pub(crate) target: Value<'a>,
    pub(crate) arguments: Vec<(Option<Str<'a>>, Option<Value<'a>>)>,
    pub(crate) types: Types,
    pub(crate) is_named: bool,
    pub(crate) goes_last: bool,
}

impl<'a> Partial<'a> {
    pub(super) fn drain(&mut self) -> impl Iterator<Item = Value<'a>> {
        let target = std::mem::replace(&mut self.target, Value::Empty);
        self.arguments.drain(..).filter_map(|(_, value)| value).chain([target])
    }
}

impl Drop for Partial<'_> {
    fn drop(&mut self) {
        release::all(self.drain());
    }
}

impl Callable<'_> {
    pub(super) fn types(&self) -> Types {
        match self {
            Self::Definition(_) | Self::Loaded(..) | Self::Pass => Types::MACRO,
            Self::Method(..) | Self::Import(_) => Types::METHOD,
            Self::Partial(partial) => partial.types,
            Self::Directive(_) | Self::Include(..) => Types::DIRECTIVE,
            Self::Transform(_) => Types::TRANSFORM,
        }
    }
}

impl<'a> Value<'a> {
    /// Calls a method written in Rust.
    pub(crate) fn call_method(
        &self,
        settings: &Settings,
        arguments: &[Option<Value<'_>>],
    ) -> Result<Option<Self>> {
        match self {
            Self::Callable(Callable::Method(receiver, index)) => {
                Object::call(*receiver, *index, settings, arguments)
            }
            _ => self.expect(Types::METHOD, "a function or a method")?.call(settings, arguments),
        }
    }
}

//! The state of a render that does not fit in Rust locals. Most typed templates have none.

use super::namespace::Slots;
use super::visiting::Visiting;
use super::{Call, Depth, Fault, Nested, Outcome, Program, Units};
use crate::output::Sink;
use crate::value::Value;
use crate::{Error, Result, Settings, Str};
use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

/// How a body ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// At its end.
    Next,
    /// By `<#break>`.
    Break,
    /// By `<#continue>`.
    Continue,
    /// By `<#return>`.
    Return,
}

/// The variables that units share, and what `<#setting>` and `<#recover>` have set.
pub struct Context<'a> {
    pub(super) program: &'static Program,
    pub(super) slots: Rc<Slots<'a>>,
    pub(super) visiting: Visiting<'a>,
    units: &'a dyn Units,
    given: &'a Settings,
    changed: RefCell<Option<Rc<Settings>>>,
    errors: RefCell<Vec<Str<'a>>>,
    returned: RefCell<Option<Value<'a>>>,
}

/// The settings as they stand at one moment.
#[derive(Clone)]
pub struct Current<'a>(&'a Settings, Option<Rc<Settings>>);

/// Keeps `.error` set while a `<#recover>` runs.
pub struct Recovery<'c, 'a>(&'c Context<'a>);

impl<'a> Context<'a> {
    /// The state at the start of a render.
    pub fn new(program: &'static Program, units: &'a dyn Units, settings: &'a Settings) -> Self {
        let slots = Rc::new(Slots::new(program));
        Self {
            program,
            slots,
            visiting: Visiting::default(),
            units,
            given: settings,
            changed: RefCell::default(),
            errors: RefCell::default(),
            returned: RefCell::default(),
        }
    }

    /// The settings, with the changes made so far.
    #[inline]
    pub fn settings(&self) -> Current<'a> {
        Current(self.given, self.changed.borrow().clone())
    }

    /// The settings, in a program that never changes them.
    #[inline]
    pub fn given_settings(&self) -> &'a Settings {
        self.given
    }

    /// `<#setting name=value>`
    pub fn set(&self, name: &str, value: &Value<'_>) -> Result<()> {
        self.changed.replace(self.settings().with(name, value)?.1);
        Ok(())
    }

    /// Runs a unit.
    #[inline]
    pub fn run(&self, unit: u32, sink: &mut Sink<'_>, call: Call<'_, 'a>) -> Result<Outcome<'a>> {
        let _depth = Depth::enter(self.given)?;
        if sink.failed() {
            return Err(sink.failure());
        }
        self.units.run(unit, self, sink, call).map_err(|fault| self.program.locate(fault))
    }

    /// `<#nested values>`
    #[inline]
    pub fn nested(
        &self,
        body: &mut Option<&mut Nested<'_, 'a>>,
        sink: &mut Sink<'_>,
        values: &[Option<Value<'a>>],
    ) -> Result<Flow> {
        let Some(body) = body else { return Ok(Flow::Next) };
        let _depth = Depth::enter(self.given)?;
        body(sink, values).map_err(|fault| self.program.locate(fault))
    }

    /// Swaps the value that a `<#return>` in the body of a call carries out to its function.
    pub fn hand_over(&self, value: Option<Value<'a>>) -> Option<Value<'a>> {
        self.returned.replace(value)
    }

    /// Sets `.error` until the result is dropped.
    pub fn recover(&self, fault: Fault) -> Recovery<'_, 'a> {
        let message = self.program.locate(fault).to_string();
        self.errors.borrow_mut().push(message.into());
        Recovery(self)
    }

    /// `.error`
    pub fn error(&self) -> Result<Str<'a>> {
        self.errors
            .borrow()
            .last()
            .cloned()
            .ok_or_else(|| Error::invalid("`.error` is set only inside `<#recover>`"))
    }
}

/// A variable may hold its own namespace, so the slots are emptied to break the cycle.
impl Drop for Context<'_> {
    fn drop(&mut self) {
        self.slots.clear();
    }
}

impl<'a> Current<'a> {
    /// The settings at the start of a render.
    #[inline]
    pub fn new(given: &'a Settings) -> Self {
        Self(given, None)
    }

    /// The settings after `<#setting name=value>`.
    pub fn with(&self, name: &str, value: &Value<'_>) -> Result<Self> {
        let mut settings = Settings::clone(self);
        let text = match value {
            Value::Boolean(_) | Value::Number(_) => value.key_text()?,
            _ => value.string(&settings)?,
        };
        settings.set(name, &text)?;
        Ok(Self(self.0, Some(Rc::new(settings))))
    }
}

impl Deref for Current<'_> {
    type Target = Settings;

    #[inline]
    fn deref(&self) -> &Settings {
        self.1.as_deref().unwrap_or(self.0)
    }
}

impl Drop for Recovery<'_, '_> {
    fn drop(&mut self) {
        self.0.errors.borrow_mut().pop();
    }
}

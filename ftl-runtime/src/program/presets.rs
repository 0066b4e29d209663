//! The `<#setting>`s that a template starts with.

use super::{Fault, Program};
use crate::{Result, Settings};
use std::borrow::Cow;
use std::sync::OnceLock;

/// Names, literal values and sites. Over the default settings, they are applied only once.
pub struct Presets {
    values: &'static [(&'static str, &'static str, u32)],
    over_defaults: OnceLock<Settings>,
}

impl Presets {
    /// The settings in the order in which they run.
    pub const fn new(values: &'static [(&'static str, &'static str, u32)]) -> Self {
        Self { values, over_defaults: OnceLock::new() }
    }

    /// The settings of a render, once these have run.
    #[inline]
    pub fn over(&self, given: &Settings, program: &Program) -> Result<Cow<'_, Settings>> {
        match self.over_defaults.get().filter(|_| std::ptr::eq(given, &crate::template::DEFAULTS)) {
            Some(settings) => Ok(Cow::Borrowed(settings)),
            None => self.apply(given, program),
        }
    }

    fn apply(&self, given: &Settings, program: &Program) -> Result<Cow<'_, Settings>> {
        let mut settings = given.clone();
        for &(name, value, site) in self.values {
            settings.set(name, value).map_err(|error| program.locate(Fault::At(error, site)))?;
        }
        Ok(match std::ptr::eq(given, &crate::template::DEFAULTS) {
            true => Cow::Borrowed(self.over_defaults.get_or_init(|| settings)),
            false => Cow::Owned(settings),
        })
    }
}

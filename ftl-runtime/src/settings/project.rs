//! The defaults that a crate's `ftl.toml` gives its templates.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::text::BooleanFormat;
use crate::{Error, Result, Settings};

/// Which settings have been set, of those whose value does not show it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Chosen {
    pub(super) locale: bool,
    pub(super) number_format: bool,
    pub(super) c_format: bool,
    pub(super) time_zone: bool,
}

impl Chosen {
    pub(super) const NONE: Self =
        Self { locale: false, number_format: false, c_format: false, time_zone: false };
}

/// A method of [`Settings`]. Naming each keeps the others, and their data, out of the program.
type Setter = fn(Settings, &str) -> Result<Settings>;

/// The `[defaults]` of `ftl.toml`, parsed at the first render.
#[derive(Debug)]
pub struct ProjectDefaults {
    values: &'static [(Setter, &'static str)],
    parsed: OnceLock<std::result::Result<Settings, String>>,
}

impl ProjectDefaults {
    /// Each value, with what sets it.
    pub const fn new(values: &'static [(Setter, &'static str)]) -> Self {
        Self { values, parsed: OnceLock::new() }
    }

    /// From the names and values of a file that is read at run time.
    pub fn named(values: &[(String, String)]) -> Self {
        let parsed = values.iter().try_fold(Settings::new(), |mut all, (name, value)| match name.as_str() {
            "locale" => all.locale(value),
            "time_zone" => all.time_zone(value),
            _ => all.set(name, value).map(|()| all),
        });
        Self { values: &[], parsed: parsed.map_err(|error| format!("ftl.toml: {error}")).into() }
    }

    /// Sets the one default that a caller cannot, as it decides what compiles.
    pub fn boolean_format(mut settings: Settings, format: &str) -> Result<Settings> {
        settings.set_boolean_format(format)?;
        Ok(settings)
    }

    /// The caller's settings, with these defaults for whatever the caller did not set.
    #[inline]
    pub fn under(&self, given: &Settings) -> Result<Cow<'_, Settings>> {
        match self.parsed.get_or_init(|| self.parse()) {
            Ok(defaults) if std::ptr::eq(given, &crate::template::DEFAULTS) => Ok(Cow::Borrowed(defaults)),
            Ok(defaults) => Ok(Cow::Owned(merged(given.clone(), defaults))),
            Err(message) => Err(Error::invalid(message.clone())),
        }
    }

    #[cold]
    fn parse(&self) -> std::result::Result<Settings, String> {
        let settings = self.values.iter().try_fold(Settings::new(), |all, (set, value)| set(all, value));
        settings.map_err(|error| format!("ftl.toml: {error}"))
    }
}

/// What is taken counts as set, so a template within this one agrees with the page around it.
fn merged(mut settings: Settings, defaults: &Settings) -> Settings {
    let takes = |is_set: &mut bool, has_default: bool| has_default && !std::mem::replace(is_set, true);
    if takes(&mut settings.chosen.locale, defaults.chosen.locale) {
        settings.locale = defaults.locale.clone();
    }
    if takes(&mut settings.chosen.number_format, defaults.chosen.number_format) {
        settings.numbers.take_format(&defaults.numbers);
    }
    if takes(&mut settings.chosen.c_format, defaults.chosen.c_format) {
        settings.numbers.c_format = defaults.numbers.c_format;
    }
    let takes_zone = takes(&mut settings.chosen.time_zone, defaults.chosen.time_zone);
    settings.dates.state.fill_from(&defaults.dates.state, takes_zone);
    if matches!(settings.text.boolean_format, BooleanFormat::Unset) {
        settings.text.boolean_format = defaults.text.boolean_format.clone();
    }
    settings
}
